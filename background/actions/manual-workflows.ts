/**
 * Finds the workflows that can be started manually. The API doesn't list their triggers or inputs,
 * so this reads the workflow files, all in one query.
 */
namespace Gangway.ManualWorkflows {
  const QUERY = `query Workflows($owner: String!, $repo: String!, $folder: String!) {
    repository(owner: $owner, name: $repo) {
      defaultBranchRef { name }
      branches: refs(refPrefix: "refs/heads/", first: 100) { nodes { name } }
      tags: refs(
        refPrefix: "refs/tags/", first: 30, orderBy: { field: TAG_COMMIT_DATE, direction: DESC }
      ) { nodes { name } }
      environments(first: 100) { nodes { name } }
      folder: object(expression: $folder) {
        ... on Tree { entries { name object { ... on Blob { text isTruncated } } } }
      }
    }
  }`;

  type Names = WorkGraph.Nodes<{ name: string }>;

  interface Entry {
    name: string;
    object: { text?: string | null; isTruncated?: boolean } | null;
  }

  interface QueryResult {
    defaultBranchRef: { name: string } | null;
    branches: Names;
    tags: Names;
    environments: Names;
    folder: { entries?: Entry[] | null } | null;
  }

  function readAll(entries: Entry[]): Pick<Work.Workflows, "workflows" | "unreadable"> {
    const workflows: Work.Workflow[] = [];
    const unreadable: Work.Workflows["unreadable"] = [];
    for (const { name: file, object } of entries.filter(({ name }) => /\.ya?ml$/.test(name))) {
      try {
        if (object?.isTruncated) {
          throw Failures.invalid("it is too large");
        }
        const workflow = WorkflowFile.read(file, object?.text ?? "");
        workflows.push(...(workflow ? [workflow] : []));
      } catch (error) {
        unreadable.push({ file, problem: ApiError.infoOf(error).message });
      }
    }
    return { workflows: workflows.sort((a, b) => a.name.localeCompare(b.name)), unreadable };
  }

  function namesIn(connection: Names): string[] {
    return WorkGraph.present(connection).map(({ name }) => name);
  }

  async function read(
    repository: WithAccount<Repository>,
    ref: string | undefined,
    signal: AbortSignal,
  ) {
    const variables = { folder: `${ref ?? "HEAD"}:.github/workflows` };
    const { data, errors } = await WorkGraph.askRepository<QueryResult>(
      repository,
      QUERY,
      variables,
      signal,
    );
    // A missing folder is null with no error. A folder that we may not read is null with an error.
    const folder = errors.length > 0 ? WorkGraph.required(data.folder, errors) : data.folder;
    return {
      ...readAll(folder?.entries ?? []),
      defaultBranch: data.defaultBranchRef?.name ?? "",
      refs: [...namesIn(data.branches), ...namesIn(data.tags)],
      environments: namesIn(data.environments),
    };
  }

  Router.handle("actions.workflows", ({ repository, ref }, sender) =>
    SenderAccount.read(sender, repository, (withAccount) => read(withAccount, ref, sender.signal)),
  );
}
