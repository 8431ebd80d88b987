/**
 * Reads the status of a GitHub user's pull requests. One GraphQL query, which costs at most 4
 * points of the rate limit, gives all lists with a summary of each pull request's checks. The
 * individual checks are read only to verify a failure.
 */
namespace Gangway.GitHubPullStatus {
  const STATUS_QUERY = `query StatusOfPulls($own: String!, $requested: String!, $reviewed: String!, $ids: [ID!]!, $withReviewing: Boolean!) {
    own: search(query: $own, type: ISSUE, first: 50) { nodes { ...Status } }
    requested: search(query: $requested, type: ISSUE, first: 50) @include(if: $withReviewing) { nodes { ...Reviewing } }
    reviewed: search(query: $reviewed, type: ISSUE, first: 50) @include(if: $withReviewing) { nodes { ...Reviewing } }
    byId: nodes(ids: $ids) { ...Status }
  }
  fragment Reviewing on PullRequest { ...Pull headRefOid viewerLatestReview { id commit { oid } } }
  fragment Status on PullRequest {
    ...Pull state createdAt headRefOid
    latestOpinionatedReviews(first: 50) { nodes { id state author { login } commit { oid } } }
    reviewRequests(first: 50) { nodes { requestedReviewer { ... on User { login } } } }
    commits(last: 1) { nodes { commit { statusCheckRollup { contexts(first: 1) {
      checkRunCountsByState { state count } statusContextCountsByState { state count }
    } } } } }
  } ${GitHubItems.PULL}`;
  const OPEN = "is:pr is:open archived:false sort:updated-desc";
  const SEARCHES = {
    own: `${OPEN} author:@me`,
    requested: `${OPEN} review-requested:@me`,
    reviewed: `${OPEN} reviewed-by:@me -author:@me`,
  };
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
  };

  interface StatusNode extends GitHubItems.PullNode {
    state: "OPEN" | "MERGED" | "CLOSED";
    createdAt: string;
    headRefOid: string;
    latestOpinionatedReviews: WorkGraph.Nodes<Review>;
    reviewRequests: WorkGraph.Nodes<{ requestedReviewer: { login?: string } | null }>;
    commits: WorkGraph.Nodes<{ commit: { statusCheckRollup: Rollup | null } }>;
  }

  interface ReviewingNode extends GitHubItems.PullNode {
    headRefOid: string;
    viewerLatestReview: Omit<Review, "author"> | null;
  }

  interface StatusReply {
    own: WorkGraph.Nodes<StatusNode>;
    requested?: WorkGraph.Nodes<ReviewingNode>;
    reviewed?: WorkGraph.Nodes<ReviewingNode>;
    byId: (StatusNode | null)[] | null;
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

  export async function read(
    account: WithAccount,
    query: Watch.StatusQuery,
    signal?: AbortSignal,
  ): Promise<Watch.Statuses> {
    const { data, errors } = await WorkGraph.ask<StatusReply>(
      account,
      STATUS_QUERY,
      { ...SEARCHES, ...query },
      signal,
    );
    const toStatus = (node: StatusNode) => statusOf(account, node);
    return {
      own: WorkGraph.present(data.own).map(toStatus),
      byId: WorkGraph.present({ nodes: data.byId }).map(toStatus),
      reviewing: [
        ...WorkGraph.present(data.requested).map((node) => reviewStatusOf(account, node, true)),
        ...WorkGraph.present(data.reviewed).map((node) => reviewStatusOf(account, node, false)),
      ],
      partialErrors: errors.filter(({ kind }) => kind !== "not-found"),
    };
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

  function itemOf(host: Host, node: GitHubItems.PullNode) {
    return { ...GitHubItems.itemOf(host, node), pull: GitHubItems.pullOf(host, node) };
  }

  function reviewStatusOf(
    host: Host,
    node: ReviewingNode,
    isRequested: boolean,
  ): Watch.ReviewStatus {
    const own = node.viewerLatestReview;
    const review =
      own?.commit && own.state !== "PENDING" ? { key: own.id, commit: own.commit.oid } : undefined;
    return { item: itemOf(host, node), isRequested, headCommit: node.headRefOid, review };
  }

  function statusOf(host: Host, node: StatusNode): Watch.PullStatus {
    const { reviewDecision, headRefOid, mergeable } = node;
    const decisions = WorkGraph.present(node.latestOpinionatedReviews).filter(({ state }) =>
      ["APPROVED", "CHANGES_REQUESTED"].includes(state),
    );
    const askedAgain = WorkGraph.present(node.reviewRequests).map(
      ({ requestedReviewer }) => requestedReviewer?.login,
    );
    const changeRequests = decisions.filter(({ state }) => state === "CHANGES_REQUESTED");
    // If no rule requires reviews, GitHub gives no `reviewDecision` and keeps an approval after a
    // push. Only an approval of the head commit counts then.
    const isHeadApproved =
      changeRequests.length === 0 && decisions.some(({ commit }) => commit?.oid === headRefOid);
    const reviews = decisions.map(({ id, state, author }) => {
      return { key: id, login: author?.login ?? "ghost", isApproval: state === "APPROVED" };
    });
    return {
      item: itemOf(host, node),
      state: ({ OPEN: "open", MERGED: "merged", CLOSED: "closed" } as const)[node.state],
      createdAt: Date.parse(node.createdAt),
      headCommit: headRefOid,
      checks: checksOf(WorkGraph.present(node.commits)[0]?.commit.statusCheckRollup),
      hasConflicts: mergeable === "UNKNOWN" ? undefined : mergeable === "CONFLICTING",
      reviews: node.latestOpinionatedReviews?.nodes ? reviews : undefined,
      needsChanges: changeRequests.some(({ author }) => !askedAgain.includes(author?.login ?? "")),
      isApproved: reviewDecision ? reviewDecision === "APPROVED" : isHeadApproved,
    };
  }

  /**
   * The rollup's state is FAILURE as soon as one check fails, even while others are running. Only
   * the counts by state show whether all checks have finished.
   */
  function checksOf(rollup: Rollup | null | undefined): Watch.ChecksSummary | undefined {
    if (!rollup) {
      return undefined;
    }
    const { checkRunCountsByState: runs, statusContextCountsByState: statuses } =
      rollup.contexts ?? {};
    const counts = [...(runs ?? []), ...(statuses ?? [])].filter(({ count }) => count > 0);
    const isRunning = [rollup, ...counts].some(({ state }) => RUNNING_STATES.includes(state));
    const finalConclusion = rollup.state === "SUCCESS" ? "passed" : "failed";
    return {
      conclusion: isRunning ? "running" : finalConclusion,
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
    const AFTER_ANY_DATE = "9";
    const timeOf = ({ startedAt, createdAt }: Check) => startedAt ?? createdAt ?? AFTER_ANY_DATE;
    const keyOf = ({ name, checkSuite }: Check) =>
      JSON.stringify([
        name,
        checkSuite?.workflowRun?.workflow.name,
        checkSuite?.workflowRun?.event,
      ]);
    const oldestFirst = checks.toSorted((a, b) => timeOf(a).localeCompare(timeOf(b)));
    return [...new Map(oldestFirst.map((check) => [keyOf(check), check])).values()];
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
    const failed = checks.find((check) => FAILED_STATE.test(stateOf(check)));
    if (failed || isPartial) {
      return {
        conclusion: "failed",
        failed: failed && { name: failed.name, url: failed.url ?? failed.link ?? undefined },
      };
    }
    const havePassed =
      checks.length > 0 && checks.every((check) => PASSED_STATE.test(stateOf(check)));
    return { conclusion: havePassed ? "passed" : "stopped" };
  }
}
