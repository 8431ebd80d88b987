/** Reads the latest deployment to each environment. */
namespace Gangway.LatestDeployments {
  /**
   * `deployments` includes the running ones. `environments` adds those of rarely used environments.
   */
  const QUERY = `query Deployments($owner: String!, $repo: String!) {
    repository(owner: $owner, name: $repo) {
      deployments(first: 50, orderBy: { field: CREATED_AT, direction: DESC }) { nodes { ...Deployed } }
      environments(first: 100) { nodes { latestCompletedDeployment { ...Deployed } } }
    }
  }
  fragment Deployed on Deployment {
    environment createdAt commitOid ref { name } latestStatus { state environmentUrl logUrl }
  }`;

  interface DeploymentNode {
    environment: string | null;
    createdAt: string;
    commitOid: string;
    ref: { name: string } | null;
    latestStatus: { state: string; environmentUrl: string | null; logUrl: string | null } | null;
  }

  interface QueryResult {
    deployments: WorkGraph.Nodes<DeploymentNode>;
    environments: WorkGraph.Nodes<{ latestCompletedDeployment: DeploymentNode | null }>;
  }

  function latest({ deployments, environments }: QueryResult): Work.Deployment[] {
    const completed = WorkGraph.present(environments).flatMap(
      (environment) => environment.latestCompletedDeployment ?? [],
    );
    const newestFirst = [...WorkGraph.present(deployments), ...completed]
      .map(deploymentOf)
      .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
    const byEnvironment = Map.groupBy(newestFirst, ({ environment }) => environment);
    return [...byEnvironment.values()].flatMap((group) => group.slice(0, 1));
  }

  function deploymentOf(node: DeploymentNode): Work.Deployment {
    const { environment, createdAt, commitOid, ref, latestStatus } = node;
    return {
      environment: environment ?? "Unnamed",
      createdAt,
      source: ref?.name ?? commitOid.slice(0, 7),
      state: latestStatus?.state.toLowerCase() ?? "pending",
      url: latestStatus?.environmentUrl ?? undefined,
      logUrl: latestStatus?.logUrl ?? undefined,
    };
  }

  Router.handle("actions.deployments", async (repository, sender) => {
    const { data, errors } = await SenderAccount.read(sender, repository, (withAccount) =>
      WorkGraph.askRepository<QueryResult>(withAccount, QUERY, {}, sender.signal),
    );
    return { deployments: latest(data), gaps: errors };
  });
}
