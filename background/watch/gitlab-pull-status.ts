/**
 * Reads the status of a GitLab user's merge requests.
 *
 * GitLab limits a query's complexity, and charges for each aliased field in full. A list costs
 * little more than one row, so statuses are read as one list per project.
 */
namespace Gangway.GitLabPullStatus {
  /** A reviewer stays in the list of requests after reviewing, so there is no third list. */
  export const PAGE_SIZES = { requested: 100, own: 100 };

  type ListNode = Pick<
    MergeRequests.Node,
    | "id"
    | "iid"
    | "updatedAt"
    | "project"
    | "diffHeadSha"
    | "draft"
    | "mergeStatusEnum"
    | "reviewers"
    | "approvedBy"
  > & { headPipeline: { id: string; status: string } | null };
  type List = { count: number; pageInfo: WorkGraph.PageInfo; nodes: (ListNode | null)[] | null };

  const BY_NUMBER = `query StatusOfPulls($path: ID!, $iids: [String!]) {
    project(fullPath: $path) { mergeRequests(iids: $iids, first: 25) { nodes { ...Row } } }
  }`;
  const BY_ID = "query StatusOfPull($id: MergeRequestID!) { mergeRequest(id: $id) { ...Row } }";

  /** GitLab names one reason only, from a list that keeps growing. Any other one is a blocker. */
  const MERGE_STATES: Record<string, Watch.MergeState> = {
    MERGEABLE: "mergeable",
    NEED_REBASE: "behind",
    DISCUSSIONS_NOT_RESOLVED: "unresolved",
    UNCHECKED: "unknown",
    CHECKING: "unknown",
  };
  const RECHECK_PAGES = 10;

  export async function list(
    account: AccountSummary,
    { role, size, after }: { role: Watch.Role; size: number; after: string | null },
    signal?: AbortSignal,
  ): Promise<Watch.ListPage> {
    const field = role === "own" ? "authoredMergeRequests" : "reviewRequestedMergeRequests";
    const query = `query ListOfPulls($after: String) { user: currentUser {
      list: ${field}(${MergeRequests.OPEN_NEWEST_FIRST}, first: ${size}, after: $after) {
        count pageInfo { hasNextPage endCursor } nodes { ...Entry }
      }
    } }`;
    type Reply = { user: { list: List | null } | null };
    const { data, errors } = await MergeRequests.ask<Reply>(
      account,
      query,
      { after },
      signal,
      entryFragment,
    );
    const found = WorkGraph.required(data.user?.list, errors);
    const entries = WorkGraph.present(found).map(({ id, iid, project, ...rest }) => ({
      id,
      project: project.fullPath,
      number: Number(iid),
      isDraft: rest.draft ?? false,
      version: JSON.stringify(rest),
    }));
    const { hasNextPage, endCursor } = found.pageInfo;
    return { entries, total: found.count, after: hasNextPage ? endCursor : null, errors };
  }

  /** Reviews are stored apart from the merge request, and may leave its `updatedAt` as it is. */
  function entryFragment(optional: MergeRequests.OptionalField): string {
    const interaction = optional(
      `mergeRequestInteraction { __typename ${optional("reviewState")} }`,
    );
    return `fragment Entry on MergeRequest {
      id iid updatedAt diffHeadSha project { fullPath } headPipeline { id status }
      ${optional("draft")} ${optional("mergeStatusEnum")} ${optional("approvedBy { nodes { username } }")}
      ${optional(`reviewers { nodes { username ${interaction} } }`)}
    }`;
  }

  export async function read(
    account: AccountSummary,
    refs: Watch.PullRef[],
    signal?: AbortSignal,
  ): Promise<Watch.Statuses> {
    const nodes: MergeRequests.Node[] = [];
    const errors: Api.ErrorInfo[] = [];
    async function ask<T>(query: string, variables: object): Promise<T> {
      const answer = await MergeRequests.ask<T>(account, query, variables, signal);
      errors.push(...answer.errors);
      return answer.data;
    }
    for (const [path, own] of Map.groupBy(refs, ({ project }) => project)) {
      if (path) {
        type Reply = { project: { mergeRequests: WorkGraph.Nodes<MergeRequests.Node> } | null };
        const iids = own.map(({ number }) => String(number));
        const { project } = await ask<Reply>(BY_NUMBER, { path, iids });
        nodes.push(...WorkGraph.present(project?.mergeRequests));
      }
    }
    // The project may have been renamed, or a subscription of an earlier release has only an id.
    for (const { id } of refs.filter((ref) => !nodes.some((node) => node.id === ref.id))) {
      const { mergeRequest } = await ask<{ mergeRequest: MergeRequests.Node | null }>(BY_ID, {
        id,
      });
      nodes.push(...(mergeRequest ? [mergeRequest] : []));
    }
    return { statuses: nodes.map((node) => statusOf(account, node)), errors };
  }

  /**
   * After a push to the target branch, GraphQL says "unchecked" until something starts the check.
   * This parameter of the REST list does: https://docs.gitlab.com/api/merge_requests/
   */
  export async function startConflictChecks(account: AccountSummary, signal?: AbortSignal) {
    const parameters = {
      scope: "created_by_me",
      state: "opened",
      with_merge_status_recheck: true,
      order_by: "updated_at",
      per_page: 100,
    } as const;
    const options = { signal, fresh: true, attempts: 1 };
    let count = 0;
    for await (const _ of Transport.client(account).pages(
      "GET /merge_requests",
      parameters,
      options,
    )) {
      count += 1;
      if (count === RECHECK_PAGES) {
        break;
      }
    }
  }

  export async function pullId(place: WithAccount<Place>): Promise<string> {
    const { data } = await Transport.client(place).request(
      "GET /projects/{id}/merge_requests/{iid}",
      { id: Places.project(place), iid: place.pr ?? 0 },
    );
    return `gid://gitlab/MergeRequest/${data.id}`;
  }

  /** Finds the job that failed the pipeline. */
  export async function verifyFailure(
    account: AccountSummary,
    { checks }: Watch.PullStatus,
  ): Promise<Watch.CheckResult> {
    // The pipeline may belong to a fork, so the project is taken from the pipeline's address.
    const project = RepoUrl.fromUrl(checks?.url ?? "", [account]);
    const attempt = checks?.changedAt;
    if (!project || !checks?.runId) {
      return { conclusion: "failed", attempt };
    }
    const { data } = await Transport.client({ ...project, accountId: account.accountId })
      .request("GET /projects/{id}/pipelines/{pipeline_id}/jobs", {
        id: Places.project(project),
        pipeline_id: checks.runId,
        scope: "failed",
        per_page: 100,
      })
      .catch((error) => (AccountSelector.isRefusal(error) ? { data: [] } : Promise.reject(error)));
    const job = data.find(({ allow_failure }) => !allow_failure);
    return { conclusion: "failed", attempt, failed: job && { name: job.name, url: job.web_url } };
  }

  function statusOf(account: AccountSummary, node: MergeRequests.Node): Watch.PullStatus {
    const { headPipeline: pipeline, state } = node;
    const item = MergeRequests.itemOf(account, node);
    const checks = pipeline && {
      conclusion: GitLabPipelines.conclusionOf(pipeline.status),
      count: 1,
      changedAt: (pipeline.status === "FAILED" && pipeline.finishedAt) || undefined,
      runId: Number(pipeline.id.split("/").at(-1)),
      url: pipeline.path ? new URL(Places.root(account)).origin + pipeline.path : undefined,
    };
    const strategy = node.autoMergeStrategy === "merge_train" ? "queued" : "enabled";
    const areReviewsKnown = node.approvedBy?.nodes && node.reviewers !== null;
    return {
      item,
      state: state === "merged" || state === "closed" ? state : "open",
      createdAt: Date.parse(node.createdAt),
      headCommit: node.diffHeadSha ?? "",
      checks: checks ?? undefined,
      hasConflicts: MergeRequests.hasConflicts(node),
      reviews: areReviewsKnown ? MergeRequests.reviewsOf(node) : undefined,
      needsChanges: item.pull.decision === "CHANGES_REQUESTED",
      isApproved: item.pull.decision === "APPROVED",
      isConflictCheckPending: /CHECK/.test(node.mergeStatusEnum ?? ""),
      mergeState: mergeStateOf(node),
      mayMerge: node.userPermissions?.canMerge ?? false,
      autoMerge: node.autoMergeEnabled ? strategy : undefined,
      ownReview: MergeRequests.ownReviewOf(node, account.login),
    };
  }

  /** Servers before 15.6 have no `detailedMergeStatus`, so other blockers are unknown there. */
  function mergeStateOf({ detailedMergeStatus }: MergeRequests.Node): Watch.MergeState {
    return detailedMergeStatus ? (MERGE_STATES[detailedMergeStatus] ?? "blocked") : "unknown";
  }
}
