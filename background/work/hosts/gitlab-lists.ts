/** Reads the open merge requests and issues of a GitLab account, and of a project. */
namespace Gangway.GitLabLists {
  type Account = WithAccount<WithLogin>;
  type Connection = WorkGraph.Nodes<MergeRequests.Node> & {
    count: number;
    pageInfo: WorkItems.Connection["pageInfo"];
  };
  type Holder = Partial<Record<string, Connection | null>> | null;

  const PAGE = 25;
  const OPEN = "state: opened, sort: UPDATED_DESC";
  const MERGE_REQUESTS = {
    reviewRequests: "reviewRequestedMergeRequests",
    ownPulls: "authoredMergeRequests",
    assignedPulls: "assignedMergeRequests",
  };
  const ISSUES = { assignedIssues: "assigned_to_me", ownIssues: "created_by_me" };

  const listed = (name: string, field: string) =>
    `${name}: ${field}(${OPEN}, first: ${PAGE}, after: $after) { count pageInfo { hasNextPage endCursor } nodes { ...Row } }`;

  export async function queues(
    account: Account,
    more?: Work.More,
    signal?: AbortSignal,
  ): Promise<Work.Lists> {
    const isWanted = ([name]: string[]) => !more || more.list === name;
    const fields = Object.entries(MERGE_REQUESTS)
      .filter(isWanted)
      .map(([name, field]) => listed(name, field));
    const query = `query Queues($after: String) { holder: currentUser { ${fields.join(" ")} } }`;
    const api = Transport.client(account).with(issueFilter(more), { signal, fresh: true });
    return together([
      ...(fields.length > 0 ? [mergeRequests(account, query, { after: more?.after }, signal)] : []),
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
    const query = `query InProject($id: ID!, $after: String) { holder: project(fullPath: $id) { ${listed("pullRequests", "mergeRequests")} } }`;
    const api = Transport.client(repository).with(issueFilter(more), { signal, fresh: true });
    return together([
      ...(more?.list === "issues"
        ? []
        : [mergeRequests(repository, query, { id, after: more?.after }, signal)]),
      ...(more?.list === "pullRequests"
        ? []
        : [
            api
              .request("GET /projects/{id}/issues", { id })
              .then((reply) => issues(repository, "issues", reply, more)),
          ]),
    ]);
  }

  export async function survey(
    account: Account,
    wanted: Parameters<Work.Source["survey"]>[0],
    signal?: AbortSignal,
  ): Promise<Work.Survey> {
    const list = (name: string, field: string) =>
      `${name}: ${field}(${OPEN}, first: 50) { nodes { ...Row } }`;
    const named = wanted.ids.map(
      (id, at) => `named${at}: mergeRequest(id: ${JSON.stringify(id)}) { ${MergeRequests.BRIEF} }`,
    );
    const reviewing = wanted.withReviewing ? list("reviewing", MERGE_REQUESTS.reviewRequests) : "";
    const query = `query Survey { holder: currentUser { ${list("own", MERGE_REQUESTS.ownPulls)} ${reviewing} } ${named.join(" ")} }`;
    type Found = { holder: Holder } & Record<`named${number}`, MergeRequests.Node | null>;
    const { data, errors } = await ask<Found>(account, query, {}, signal);
    const holder = WorkGraph.required(data.holder, errors);
    const standing = (node: MergeRequests.Node) => MergeRequests.standingOf(account, node);
    return {
      own: WorkGraph.present(holder.own).map(standing),
      reviewing: WorkGraph.present(holder.reviewing).map((node) =>
        MergeRequests.reviewingOf(account, node),
      ),
      named: wanted.ids.flatMap((_, at) => data[`named${at}`] ?? []).map(standing),
      gaps: errors,
    };
  }

  export async function pullId(place: WithAccount<Place>): Promise<string> {
    const parameters = { id: Places.project(place), iid: place.pr ?? 0 };
    const { data } = await Transport.client(place).request(
      "GET /projects/{id}/merge_requests/{iid}",
      parameters,
    );
    return `gid://gitlab/MergeRequest/${data.id}`;
  }

  function ask<T>(account: Account, query: string, variables: object, signal?: AbortSignal) {
    return GitLabGraph.ask<T>(
      account,
      (optional) => `${query} ${MergeRequests.fragment(optional)}`,
      variables,
      signal,
    );
  }

  async function mergeRequests(
    account: Account,
    query: string,
    variables: object,
    signal?: AbortSignal,
  ): Promise<Work.Lists> {
    const { data, errors } = await ask<{ holder: Holder }>(account, query, variables, signal);
    const pages = Object.entries(WorkGraph.required(data.holder, errors)).map(([name, list]) => {
      const all = WorkGraph.present(list).map((node) => MergeRequests.reviewingOf(account, node));
      const shown = all.filter(
        ({ isRequested, review }) => name !== "reviewRequests" || isRequested || review?.commit,
      );
      const after = list?.pageInfo.hasNextPage ? list.pageInfo.endCursor : null;
      const total = (list?.count ?? 0) - (all.length - shown.length);
      return [name, { items: shown.map(({ item }) => item), total, after }];
    });
    return { pages: Object.fromEntries(pages), gaps: errors };
  }

  function issueFilter(more?: Work.More): Api.IssueFilter {
    return { state: "opened", order_by: "updated_at", per_page: PAGE, page: more?.after ?? "1" };
  }

  function issues(
    account: Account,
    name: string,
    reply: Api.Reply<Api.GitLabIssue[]>,
    more?: Work.More,
  ): Work.Lists {
    const items = reply.data.flatMap(({ id, iid, title, web_url: url, updated_at, author }) => {
      const place = RepoUrl.fromUrl(url, [account]);
      const facts = {
        id: `issue-${id}`,
        number: iid,
        title,
        url,
        updatedAt: updated_at,
        author: author?.username ?? "ghost",
      };
      return place ? [{ ...facts, repository: Places.repository(place) }] : [];
    });
    const after = Api.linkTo("next", reply) ? String(Number(more?.after ?? 1) + 1) : null;
    // GitLab stops counting at 10,000.
    const total = Number(reply.headers["x-total"] ?? items.length);
    return { pages: { [name]: { items, total, after } }, gaps: [] };
  }

  /** A project may have switched one of the two off, so only a failure of all is a failure. */
  async function together(parts: Promise<Work.Lists>[]): Promise<Work.Lists> {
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
