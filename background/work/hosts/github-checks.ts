/** Judges a commit's checks as the site does. GitHub's list also keeps the runs that were replaced. */
namespace Gangway.GitHubChecks {
  const QUERY = `query Checks($id: ID!, $after: String) {
    node(id: $id) { ... on PullRequest { commits(last: 1) { nodes { commit { oid statusCheckRollup {
      contexts(first: 100, after: $after) {
        pageInfo { hasNextPage endCursor }
        nodes {
          ... on CheckRun {
            name status conclusion startedAt url: detailsUrl
            checkSuite { workflowRun { event workflow { name } } }
          }
          ... on StatusContext { name: context state createdAt link: targetUrl }
        }
      }
    } } } } } }
  }`;
  const RUNNING = /^(QUEUED|IN_PROGRESS|PENDING|WAITING|REQUESTED|EXPECTED)$/;
  export const FAILED = /^(FAILURE|ERROR|TIMED_OUT|STARTUP_FAILURE)$/;
  const HARMLESS = /^(SUCCESS|SKIPPED|NEUTRAL)$/;

  interface Check {
    name: string;
    status?: string;
    conclusion?: string | null;
    state?: string;
    startedAt?: string | null;
    createdAt?: string;
    url?: string | null;
    link?: string | null;
    checkSuite?: { workflowRun: { event: string; workflow: { name: string } } | null };
  }

  type Contexts = { pageInfo: WorkItems.Connection["pageInfo"]; nodes: (Check | null)[] | null };
  type Commit = { oid: string; statusCheckRollup: { contexts: Contexts } | null };
  type Found = { node: { commits: WorkGraph.Nodes<{ commit: Commit }> } | null };

  export async function ending(
    host: WithAccount,
    { item, headCommit, checks: summary }: Work.Standing,
  ): Promise<Work.Ending> {
    const commitIn = (data: Found) => WorkGraph.present(data.node?.commits)[0]?.commit;
    const pick = (data: Found) => commitIn(data)?.statusCheckRollup?.contexts;
    const checks: Check[] = [];
    let isPartial = false;
    for await (const page of Transport.client(host).graphqlPages(QUERY, { id: item.id }, pick)) {
      if (commitIn(page.data)?.oid !== headCommit) {
        return { verdict: "running" };
      }
      checks.push(...page.nodes);
      isPartial ||= page.errors.length > 0;
    }
    return isPartial && summary?.isOnlyCancelled
      ? { verdict: "stopped" }
      : judge(latest(checks), isPartial);
  }

  /** One that hasn't started is the latest of its name. */
  function latest(checks: Check[]): Check[] {
    const timeOf = ({ startedAt, createdAt }: Check) => startedAt ?? createdAt ?? "9";
    const keyOf = ({ name, checkSuite }: Check) =>
      JSON.stringify([
        name,
        checkSuite?.workflowRun?.workflow.name,
        checkSuite?.workflowRun?.event,
      ]);
    const oldestFirst = checks.toSorted((a, b) => timeOf(a).localeCompare(timeOf(b)));
    return [...new Map(oldestFirst.map((check) => [keyOf(check), check])).values()];
  }

  /** A fine-grained token is refused the check runs, and then the summary is all there is. */
  function judge(checks: Check[], isPartial: boolean): Work.Ending {
    const stateOf = ({ conclusion, status, state }: Check) => conclusion ?? status ?? state ?? "";
    if (checks.some((check) => RUNNING.test(stateOf(check)))) {
      return { verdict: "running" };
    }
    const failed = checks.find((check) => FAILED.test(stateOf(check)));
    if (failed || isPartial) {
      return {
        verdict: "failed",
        failed: failed && { name: failed.name, url: failed.url ?? failed.link ?? undefined },
      };
    }
    const isClean = checks.length > 0 && checks.every((check) => HARMLESS.test(stateOf(check)));
    return { verdict: isClean ? "passed" : "stopped" };
  }
}
