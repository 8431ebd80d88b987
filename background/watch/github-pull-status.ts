/**
 * Reads the status of a GitHub user's pull requests.
 *
 * A search that asks for the checks and `mergeable` of about 50 pull requests times out. So a list
 * asks for as little as reveals a change, and statuses are read by id in small batches. The
 * individual checks are read only to verify a failure.
 */
namespace Gangway.GitHubPullStatus {
  /** The list of the user's own pull requests has the state of their checks, which is slow. */
  export const PAGE_SIZES = { requested: 100, own: 40, reviewed: 100 };

  const LIST_QUERY = `query ListOfPulls($search: String!, $size: Int!, $after: String, $isOwn: Boolean!) {
    search(query: $search, type: ISSUE, first: $size, after: $after) {
      issueCount pageInfo { hasNextPage endCursor }
      nodes { ... on PullRequest {
        id updatedAt isDraft headRefOid
        baseRef @include(if: $isOwn) { target { oid } }
        statusCheckRollup @include(if: $isOwn) { state }
      } }
    }
  }`;
  const STATUS_QUERY = `query StatusOfPulls($ids: [ID!]!) { nodes(ids: $ids) { ...Status } }
  fragment Status on PullRequest {
    ...Pull state createdAt headRefOid mergeStateStatus isInMergeQueue autoMergeRequest { enabledAt }
    repository { viewerPermission }
    viewerLatestReview { id commit { oid } }
    latestOpinionatedReviews(first: 50) { nodes { id submittedAt commit { oid } } }
    reviewThreads(last: 50) { nodes { isResolved } }
    timelineItems(last: 1, itemTypes: [
      ADDED_TO_MERGE_QUEUE_EVENT, REMOVED_FROM_MERGE_QUEUE_EVENT, PULL_REQUEST_COMMIT, HEAD_REF_FORCE_PUSHED_EVENT
    ]) { nodes { ... on RemovedFromMergeQueueEvent { id actor { login } } } }
    commits(last: 1) { nodes { commit {
      checkSuites(last: 50) { nodes { updatedAt } }
      statusCheckRollup { contexts(first: 1) {
        checkRunCountsByState { state count } statusContextCountsByState { state count }
      } }
    } } }
  } ${GitHubItems.PULL}`;
  const OPEN = "is:pr is:open archived:false sort:updated-desc";
  const SEARCHES: Record<Watch.Role, string> = {
    own: `${OPEN} author:@me`,
    requested: `${OPEN} review-requested:@me`,
    reviewed: `${OPEN} reviewed-by:@me -author:@me`,
  };
  const MERGE_STATES: Record<string, Watch.MergeState> = {
    CLEAN: "mergeable",
    HAS_HOOKS: "mergeable",
    // Only checks that aren't required have failed.
    UNSTABLE: "mergeable",
    BEHIND: "behind",
    BLOCKED: "blocked",
    DIRTY: "blocked",
  };
  const MERGE_PERMISSIONS = ["ADMIN", "MAINTAIN", "WRITE"];
  const RUNNING_STATES = ["QUEUED", "IN_PROGRESS", "PENDING", "WAITING", "EXPECTED"];

  const CHECKS_QUERY = `query Checks($id: ID!, $after: String) {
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
  const UNFINISHED_STATE = /^(QUEUED|IN_PROGRESS|PENDING|WAITING|REQUESTED|EXPECTED)$/;
  const FAILED_STATE = /^(FAILURE|ERROR|TIMED_OUT|STARTUP_FAILURE)$/;
  const PASSED_STATE = /^(SUCCESS|SKIPPED|NEUTRAL)$/;

  type Counts = { state: string; count: number }[] | null;
  type Rollup = {
    state: string;
    contexts?: { checkRunCountsByState: Counts; statusContextCountsByState: Counts } | null;
  };
  type Review = {
    id: string;
    state: string;
    author: { login: string } | null;
    commit: { oid: string } | null;
    submittedAt: string | null;
  };

  interface StatusNode extends GitHubItems.PullNode {
    state: "OPEN" | "MERGED" | "CLOSED";
    createdAt: string;
    headRefOid: string;
    mergeStateStatus: string;
    isInMergeQueue: boolean;
    autoMergeRequest: object | null;
    repository: { nameWithOwner: string; viewerPermission: string | null };
    viewerLatestReview: Pick<Review, "id" | "state" | "commit"> | null;
    latestOpinionatedReviews: WorkGraph.Nodes<Review>;
    reviewThreads: WorkGraph.Nodes<{ isResolved: boolean }>;
    timelineItems: WorkGraph.Nodes<{ id?: string; actor?: { login: string } | null }>;
    commits: WorkGraph.Nodes<{ commit: HeadCommit }>;
  }

  interface HeadCommit {
    statusCheckRollup: Rollup | null;
    checkSuites: WorkGraph.Nodes<{ updatedAt: string }>;
  }

  interface ListNode {
    id: string;
    updatedAt: string;
    isDraft: boolean;
    headRefOid: string;
    baseRef?: { target: { oid: string } | null } | null;
    statusCheckRollup?: { state: string } | null;
  }

  interface ListReply {
    search: { issueCount: number; pageInfo: WorkGraph.PageInfo; nodes: (ListNode | null)[] | null };
  }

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

  type Contexts = { pageInfo: WorkGraph.PageInfo; nodes: (Check | null)[] | null };
  type Commit = { oid: string; statusCheckRollup: { contexts: Contexts } | null };
  type ChecksReply = { node: { commits: WorkGraph.Nodes<{ commit: Commit }> } | null };

  export async function list(
    account: WithAccount,
    { role, size, after }: { role: Watch.Role; size: number; after: string | null },
    signal?: AbortSignal,
  ): Promise<Watch.ListPage> {
    const variables = { search: SEARCHES[role], size, after, isOwn: role === "own" };
    const { data, errors } = await WorkGraph.ask<ListReply>(account, LIST_QUERY, variables, signal);
    const search = WorkGraph.required(data.search, errors);
    const entries = WorkGraph.present(search).map((node) => {
      const { id, isDraft, updatedAt, headRefOid, baseRef, statusCheckRollup } = node;
      const parts = [updatedAt, headRefOid, baseRef?.target?.oid, statusCheckRollup?.state];
      return { id, isDraft, version: parts.join(" ") };
    });
    const { hasNextPage, endCursor } = search.pageInfo;
    return {
      entries,
      total: search.issueCount,
      after: hasNextPage ? endCursor : null,
      errors: relevantErrors(errors, search.nodes),
    };
  }

  export async function read(
    account: AccountSummary,
    refs: Watch.PullRef[],
    signal?: AbortSignal,
  ): Promise<Watch.Statuses> {
    type Reply = { nodes: (StatusNode | null)[] | null };
    const ids = refs.map(({ id }) => id);
    const { data, errors } = await WorkGraph.ask<Reply>(account, STATUS_QUERY, { ids }, signal);
    return {
      statuses: WorkGraph.present(data).map((node) => statusOf(account, node)),
      errors: relevantErrors(errors, data.nodes),
    };
  }

  /** A fine-grained token is always refused the check suites. That leaves no pull request out. */
  function relevantErrors(errors: Api.ErrorInfo[], nodes: unknown[] | null): Api.ErrorInfo[] {
    const hasAll = nodes !== null && !nodes.includes(null);
    return errors.filter(
      ({ kind, status }) => kind !== "not-found" && !(hasAll && status === 403 && kind !== "sso"),
    );
  }

  export async function pullId(place: WithAccount<Place>): Promise<string> {
    const query = `query PullId($owner: String!, $repo: String!, $number: Int!) {
      repository(owner: $owner, name: $repo) { pullRequest(number: $number) { id } }
    }`;
    type Reply = { pullRequest: { id: string } | null };
    const { data, errors } = await WorkGraph.askRepository<Reply>(place, query, {
      number: place.pr,
    });
    return WorkGraph.required(data.pullRequest, errors).id;
  }

  export async function verifyFailure(
    account: WithAccount,
    { item, headCommit, checks: summary }: Watch.PullStatus,
  ): Promise<Watch.CheckResult> {
    const commitIn = (data: ChecksReply) => WorkGraph.present(data.node?.commits)[0]?.commit;
    const pick = (data: ChecksReply) => commitIn(data)?.statusCheckRollup?.contexts;
    const checks: Check[] = [];
    let isPartial = false;
    for await (const page of Transport.client(account).graphqlPages(
      CHECKS_QUERY,
      { id: item.id },
      pick,
    )) {
      if (commitIn(page.data)?.oid !== headCommit) {
        return { conclusion: "running" };
      }
      checks.push(...page.nodes);
      isPartial ||= page.errors.length > 0;
    }
    return isPartial && summary?.isOnlyCancelled
      ? { conclusion: "stopped" }
      : resultOf(latestRuns(checks), isPartial);
  }

  function statusOf(account: AccountSummary, node: StatusNode): Watch.PullStatus {
    const { headRefOid, mergeable, viewerLatestReview: own } = node;
    const hasOwnReview = own?.commit && own.state !== "PENDING";
    return {
      item: { ...GitHubItems.itemOf(account, node), pull: GitHubItems.pullOf(account, node) },
      state: ({ OPEN: "open", MERGED: "merged", CLOSED: "closed" } as const)[node.state],
      createdAt: Date.parse(node.createdAt),
      headCommit: headRefOid,
      checks: checksOf(WorkGraph.present(node.commits)[0]?.commit),
      hasConflicts: mergeable === "UNKNOWN" ? undefined : mergeable === "CONFLICTING",
      isConflictCheckPending: mergeable === "UNKNOWN",
      ownReview: hasOwnReview ? { key: own.id, commit: own.commit?.oid } : undefined,
      ...reviewsOf(node),
      ...mergingOf(node, account.login),
    };
  }

  function reviewsOf(node: StatusNode) {
    const { reviewDecision, headRefOid, latestOpinionatedReviews } = node;
    const decisions = WorkGraph.present(latestOpinionatedReviews).filter(({ state }) =>
      ["APPROVED", "CHANGES_REQUESTED"].includes(state),
    );
    // If no rule requires reviews, GitHub gives no `reviewDecision` and keeps an approval after a
    // push. Only an approval of the head commit counts then.
    const isHeadApproved =
      decisions.every(({ state }) => state === "APPROVED") &&
      decisions.some(({ commit }) => commit?.oid === headRefOid);
    const hasApprovals = reviewDecision ? reviewDecision === "APPROVED" : isHeadApproved;
    const reviews = decisions.map(({ id, state, author, submittedAt }) => ({
      key: id,
      login: author?.login ?? "ghost",
      isApproval: state === "APPROVED",
      submittedAt: submittedAt ? Date.parse(submittedAt) : undefined,
    }));
    return {
      reviews: latestOpinionatedReviews?.nodes ? reviews : undefined,
      needsChanges: GitHubItems.askedAgain(node, "CHANGES_REQUESTED").includes(false),
      isApproved: hasApprovals && !GitHubItems.askedAgain(node, "APPROVED").includes(true),
    };
  }

  function mergingOf(
    node: StatusNode,
    login: string,
  ): Pick<Watch.PullStatus, "mergeState" | "mayMerge" | "autoMerge" | "queueRemoval"> {
    const { mergeStateStatus, isInMergeQueue, autoMergeRequest, repository } = node;
    const hasOpenThreads = WorkGraph.present(node.reviewThreads).some((one) => !one.isResolved);
    const isUnresolved = mergeStateStatus === "BLOCKED" && hasOpenThreads;
    // Only a removal has an id here. The user knows of a removal that they made themselves.
    const [latest] = WorkGraph.present(node.timelineItems);
    const isRemoved = !isInMergeQueue && latest?.actor?.login !== login;
    const withoutQueue = autoMergeRequest ? "enabled" : undefined;
    return {
      mergeState: isUnresolved ? "unresolved" : (MERGE_STATES[mergeStateStatus] ?? "unknown"),
      mayMerge: MERGE_PERMISSIONS.includes(repository.viewerPermission ?? ""),
      autoMerge: isInMergeQueue ? "queued" : withoutQueue,
      queueRemoval: isRemoved ? latest?.id : undefined,
    };
  }

  /**
   * The rollup's state is FAILURE as soon as one check fails, even while others are running. Only
   * the counts by state show whether all checks have finished.
   */
  function checksOf(commit: HeadCommit | undefined): Watch.ChecksSummary | undefined {
    const rollup = commit?.statusCheckRollup;
    if (!rollup) {
      return undefined;
    }
    const { checkRunCountsByState: runs, statusContextCountsByState: statuses } =
      rollup.contexts ?? {};
    const counts = [...(runs ?? []), ...(statuses ?? [])].filter(({ count }) => count > 0);
    const isRunning = [rollup, ...counts].some(({ state }) => RUNNING_STATES.includes(state));
    const finalConclusion = rollup.state === "SUCCESS" ? "passed" : "failed";
    const conclusion = isRunning ? "running" : finalConclusion;
    const suiteTimes = WorkGraph.present(commit.checkSuites).map(({ updatedAt }) => updatedAt);
    return {
      conclusion,
      changedAt: conclusion === "failed" ? suiteTimes.sort().at(-1) : undefined,
      count: counts.reduce((sum, { count }) => sum + count, 0),
      isOnlyCancelled:
        counts.some(({ state }) => state === "CANCELLED") &&
        !counts.some(({ state }) => FAILED_STATE.test(state)),
    };
  }

  /**
   * GitHub also lists the runs that a re-run has replaced: https://github.com/cli/cli/pull/13563
   *
   * This keeps the latest run of each check, as GitHub's own page does. A run that hasn't started
   * yet is the latest.
   */
  function latestRuns(checks: Check[]): Check[] {
    const keyOf = ({ name, checkSuite }: Check) =>
      JSON.stringify([
        name,
        checkSuite?.workflowRun?.workflow.name,
        checkSuite?.workflowRun?.event,
      ]);
    const oldestFirst = checks.toSorted(byTime);
    return [...new Map(oldestFirst.map((check) => [keyOf(check), check])).values()];
  }

  function byTime(a: Check, b: Check): number {
    const AFTER_ANY_DATE = "9";
    const timeOf = ({ startedAt, createdAt }: Check) => startedAt ?? createdAt ?? AFTER_ANY_DATE;
    return timeOf(a).localeCompare(timeOf(b));
  }

  /**
   * `isPartial` means that some checks couldn't be read, as happens with a fine-grained token. The
   * summary's failure is then accepted.
   */
  function resultOf(checks: Check[], isPartial: boolean): Watch.CheckResult {
    const stateOf = ({ conclusion, status, state }: Check) => conclusion ?? status ?? state ?? "";
    if (checks.some((check) => UNFINISHED_STATE.test(stateOf(check)))) {
      return { conclusion: "running" };
    }
    const failures = checks.filter((check) => FAILED_STATE.test(stateOf(check)));
    const [failed, latest] = [failures[0], failures.toSorted(byTime).at(-1)];
    if (failed || isPartial) {
      return {
        conclusion: "failed",
        failed: failed && { name: failed.name, url: failed.url ?? failed.link ?? undefined },
        attempt: latest?.startedAt ?? latest?.createdAt,
      };
    }
    const havePassed =
      checks.length > 0 && checks.every((check) => PASSED_STATE.test(stateOf(check)));
    return { conclusion: havePassed ? "passed" : "stopped" };
  }
}
