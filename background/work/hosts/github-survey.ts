/** Reads how a user's pull requests stand, in one query of at most 4 points. */
namespace Gangway.GitHubSurvey {
  const QUERY = `query Survey($own: String!, $requested: String!, $reviewed: String!, $ids: [ID!]!, $withReviewing: Boolean!) {
    own: search(query: $own, type: ISSUE, first: 50) { nodes { ...Standing } }
    requested: search(query: $requested, type: ISSUE, first: 50) @include(if: $withReviewing) { nodes { ...Reviewing } }
    reviewed: search(query: $reviewed, type: ISSUE, first: 50) @include(if: $withReviewing) { nodes { ...Reviewing } }
    named: nodes(ids: $ids) { ...Standing }
  }
  fragment Reviewing on PullRequest { ...Pull headRefOid viewerLatestReview { id commit { oid } } }
  fragment Standing on PullRequest {
    ...Pull state createdAt headRefOid
    latestOpinionatedReviews(first: 50) { nodes { id state author { login } commit { oid } } }
    reviewRequests(first: 50) { nodes { requestedReviewer { ... on User { login } } } }
    commits(last: 1) { nodes { commit { statusCheckRollup { contexts(first: 1) {
      checkRunCountsByState { state count } statusContextCountsByState { state count }
    } } } } }
  } ${WorkItems.PULL}`;
  const OPEN = "is:pr is:open archived:false sort:updated-desc";
  const SEARCHES = {
    own: `${OPEN} author:@me`,
    requested: `${OPEN} review-requested:@me`,
    reviewed: `${OPEN} reviewed-by:@me -author:@me`,
  };
  const RUNNING = ["QUEUED", "IN_PROGRESS", "PENDING", "WAITING", "EXPECTED"];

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

  interface StandingNode extends WorkItems.PullNode {
    state: "OPEN" | "MERGED" | "CLOSED";
    createdAt: string;
    headRefOid: string;
    latestOpinionatedReviews: WorkGraph.Nodes<Review>;
    reviewRequests: WorkGraph.Nodes<{ requestedReviewer: { login?: string } | null }>;
    commits: WorkGraph.Nodes<{ commit: { statusCheckRollup: Rollup | null } }>;
  }

  interface ReviewingNode extends WorkItems.PullNode {
    headRefOid: string;
    viewerLatestReview: Omit<Review, "author"> | null;
  }

  interface Found {
    own: WorkGraph.Nodes<StandingNode>;
    requested?: WorkGraph.Nodes<ReviewingNode>;
    reviewed?: WorkGraph.Nodes<ReviewingNode>;
    named: (StandingNode | null)[] | null;
  }

  export async function read(
    host: WithAccount,
    wanted: Parameters<Work.Source["survey"]>[0],
    signal?: AbortSignal,
  ): Promise<Work.Survey> {
    const { data, errors } = await WorkGraph.ask<Found>(
      host,
      QUERY,
      { ...SEARCHES, ...wanted },
      signal,
    );
    const standing = (node: StandingNode) => standingOf(host, node);
    return {
      own: WorkGraph.present(data.own).map(standing),
      named: WorkGraph.present({ nodes: data.named }).map(standing),
      reviewing: [
        ...WorkGraph.present(data.requested).map((node) => reviewingOf(host, node, true)),
        ...WorkGraph.present(data.reviewed).map((node) => reviewingOf(host, node, false)),
      ],
      gaps: errors.filter(({ kind }) => kind !== "not-found"),
    };
  }

  export async function pullId(place: WithAccount<Place>): Promise<string> {
    const query = `query PullId($owner: String!, $repo: String!, $number: Int!) {
      repository(owner: $owner, name: $repo) { pullRequest(number: $number) { id } }
    }`;
    type Named = { pullRequest: { id: string } | null };
    const { data, errors } = await WorkGraph.askRepository<Named>(place, query, {
      number: place.pr,
    });
    return WorkGraph.required(data.pullRequest, errors).id;
  }

  function itemOf(host: Host, node: WorkItems.PullNode) {
    return { ...WorkItems.itemOf(host, node), pull: WorkItems.pullOf(host, node) };
  }

  function reviewingOf(host: Host, node: ReviewingNode, isRequested: boolean): Work.Reviewing {
    const own = node.viewerLatestReview;
    const review =
      own?.commit && own.state !== "PENDING" ? { key: own.id, commit: own.commit.oid } : undefined;
    return { item: itemOf(host, node), isRequested, headCommit: node.headRefOid, review };
  }

  function standingOf(host: Host, node: StandingNode): Work.Standing {
    const { reviewDecision, headRefOid, mergeable } = node;
    const verdicts = WorkGraph.present(node.latestOpinionatedReviews).filter(({ state }) =>
      ["APPROVED", "CHANGES_REQUESTED"].includes(state),
    );
    const askedAgain = WorkGraph.present(node.reviewRequests).map(
      ({ requestedReviewer }) => requestedReviewer?.login,
    );
    const objections = verdicts.filter(({ state }) => state === "CHANGES_REQUESTED");
    // Where no rule requires reviews there is no decision, and an approval outlives a push.
    const isApprovedAsItIs =
      objections.length === 0 && verdicts.some(({ commit }) => commit?.oid === headRefOid);
    const reviews = verdicts.map(({ id, state, author }) => {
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
      needsChanges: objections.some(({ author }) => !askedAgain.includes(author?.login ?? "")),
      isApproved: reviewDecision ? reviewDecision === "APPROVED" : isApprovedAsItIs,
    };
  }

  /** The state says that something failed while others still run, so the counts say when all ended. */
  function checksOf(rollup: Rollup | null | undefined): Work.Standing["checks"] {
    if (!rollup) {
      return undefined;
    }
    const { checkRunCountsByState: runs, statusContextCountsByState: statuses } =
      rollup.contexts ?? {};
    const counts = [...(runs ?? []), ...(statuses ?? [])].filter(({ count }) => count > 0);
    const isRunning = [rollup, ...counts].some(({ state }) => RUNNING.includes(state));
    const ended = rollup.state === "SUCCESS" ? "passed" : "failed";
    return {
      verdict: isRunning ? "running" : ended,
      count: counts.reduce((sum, { count }) => sum + count, 0),
      isOnlyCancelled:
        counts.some(({ state }) => state === "CANCELLED") &&
        !counts.some(({ state }) => GitHubChecks.FAILED.test(state)),
    };
  }
}
