/** Reads the open merge requests and issues of a GitLab account, and of a project. */
namespace Gangway.GitLabLists {
  type Account = WithAccount<WithLogin>;
  type Connection = WorkGraph.Nodes<MergeRequests.Node> & {
    count: number;
    pageInfo: WorkGraph.PageInfo;
  };
  type Connections = Partial<Record<string, Connection | null>> | null;

  const PAGE_SIZE = 25;
  const MERGE_REQUESTS = {
    reviewRequests: "reviewRequestedMergeRequests",
    ownPulls: "authoredMergeRequests",
    assignedPulls: "assignedMergeRequests",
  };
  const ISSUES = { assignedIssues: "assigned_to_me", ownIssues: "created_by_me" };

  const listField = (name: string, field: string) =>
    `${name}: ${field}(${MergeRequests.OPEN_NEWEST_FIRST}, first: ${PAGE_SIZE}, after: $after) { count pageInfo { hasNextPage endCursor } nodes { ...Row } }`;

  export async function queues(
    account: Account,
    more?: Work.More,
    signal?: AbortSignal,
  ): Promise<Work.Lists> {
    const isWanted = ([name]: string[]) => !more || more.list === name;
    // Each list has its own query, because together they come near GitLab's limit on complexity.
    const queries = Object.entries(MERGE_REQUESTS)
      .filter(isWanted)
      .map(
        ([name, field]) =>
          `query Queues($after: String) { lists: currentUser { ${listField(name, field)} } }`,
      );
    const api = Transport.client(account).with(issueFilter(more), { signal, fresh: true });
    return combine([
      ...queries.map((query) => mergeRequests(account, query, { after: more?.after }, signal)),
      ...Object.entries(ISSUES)
        .filter(isWanted)
        .map(async ([name, scope]) =>
          issues(account, name, await api.request("GET /issues", { scope }), more),
        ),
    ]);
  }

  export async function inRepository(
    repository: Account & Repository,
    more?: Work.More,
    signal?: AbortSignal,
  ): Promise<Work.Lists> {
    const id = Places.project(repository);
    const query = `query InProject($id: ID!, $after: String) { lists: project(fullPath: $id) { ${listField("pullRequests", "mergeRequests")} } }`;
    const api = Transport.client(repository).with(issueFilter(more), { signal, fresh: true });
    const parts: Promise<Work.Lists>[] = [];
    if (more?.list !== "issues") {
      parts.push(mergeRequests(repository, query, { id, after: more?.after }, signal));
    }
    if (more?.list !== "pullRequests") {
      const request = api.request("GET /projects/{id}/issues", { id });
      parts.push(request.then((reply) => issues(repository, "issues", reply, more)));
    }
    return combine(parts);
  }

  async function mergeRequests(
    account: Account,
    query: string,
    variables: object,
    signal?: AbortSignal,
  ): Promise<Work.Lists> {
    const { data, errors } = await MergeRequests.ask<{ lists: Connections }>(
      account,
      query,
      variables,
      signal,
    );
    const pages = Object.entries(WorkGraph.required(data.lists, errors)).map(([name, list]) => {
      const all = WorkGraph.present(list);
      // GitLab still lists a reviewer who has reviewed.
      const shown = all.filter((node) => {
        const review = MergeRequests.ownReviewOf(node, account.login);
        return name !== "reviewRequests" || !review || review.approval === "removed";
      });
      const after = list?.pageInfo.hasNextPage ? list.pageInfo.endCursor : null;
      const total = (list?.count ?? 0) - (all.length - shown.length);
      return [
        name,
        { items: shown.map((node) => MergeRequests.itemOf(account, node)), total, after },
      ];
    });
    return { pages: Object.fromEntries(pages), gaps: errors };
  }

  function issueFilter(more?: Work.More): Api.IssueFilter {
    return {
      state: "opened",
      order_by: "updated_at",
      per_page: PAGE_SIZE,
      page: more?.after ?? "1",
    };
  }

  function issues(
    account: Account,
    name: string,
    reply: Api.Reply<Api.GitLabIssue[]>,
    more?: Work.More,
  ): Work.Lists {
    const items = reply.data.flatMap(({ id, iid, title, web_url: url, updated_at, author }) => {
      const place = RepoUrl.fromUrl(url, [account]);
      const item = {
        id: `issue-${id}`,
        number: iid,
        title,
        url,
        updatedAt: updated_at,
        author: author?.username ?? "ghost",
      };
      return place ? [{ ...item, repository: Places.repository(place) }] : [];
    });
    const after = Api.linkTo("next", reply) ? String(Number(more?.after ?? 1) + 1) : null;
    // GitLab stops counting at 10,000.
    const total = Number(reply.headers["x-total"] ?? items.length);
    return { pages: { [name]: { items, total, after } }, gaps: [] };
  }

  /** A project can turn off merge requests or issues, so this fails only if every part fails. */
  async function combine(parts: Promise<Work.Lists>[]): Promise<Work.Lists> {
    const outcomes = await Promise.allSettled(parts);
    const lists = outcomes.flatMap((outcome) =>
      outcome.status === "fulfilled" ? outcome.value : [],
    );
    const errors = outcomes.flatMap((outcome) =>
      outcome.status === "rejected" ? outcome.reason : [],
    );
    if (lists.length === 0) {
      throw errors[0];
    }
    return {
      pages: Object.assign({}, ...lists.map(({ pages }) => pages)),
      gaps: [...lists.flatMap(({ gaps }) => gaps), ...errors.map(ApiError.infoOf)],
    };
  }
}
