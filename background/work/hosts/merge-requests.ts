/** What is asked of a GitLab merge request, and how it reads in GitHub's words. */
namespace Gangway.MergeRequests {
  interface Reviewer {
    username: string;
    mergeRequestInteraction?: { reviewState?: string | null; updatedAt?: string | null } | null;
  }

  export interface Node {
    id: string;
    iid: string;
    title: string;
    webUrl: string | null;
    state: string;
    createdAt: string;
    updatedAt: string;
    sourceBranch: string;
    diffHeadSha: string | null;
    project: { fullPath: string };
    author?: { username: string } | null;
    sourceProject?: { fullPath: string } | null;
    headPipeline: { id: string; status: string; path: string | null } | null;
    draft?: boolean;
    conflicts?: boolean;
    mergeStatusEnum?: string | null;
    sourceBranchExists?: boolean;
    approved?: boolean;
    approvedBy?: WorkGraph.Nodes<{ username: string }>;
    reviewers?: WorkGraph.Nodes<Reviewer>;
  }

  const CHECKS: Partial<Record<Work.Verdict, string>> = {
    passed: "SUCCESS",
    failed: "FAILURE",
    running: "PENDING",
    blocked: "EXPECTED",
  };
  const OWN_REVIEWS: Record<string, string> = {
    APPROVED: "APPROVED",
    REQUESTED_CHANGES: "CHANGES_REQUESTED",
    REVIEWED: "COMMENTED",
    REVIEW_STARTED: "PENDING",
  };
  /** `UNAPPROVED` is an approval that a push took back. */
  const HAS_REVIEWED = ["APPROVED", "REQUESTED_CHANGES", "REVIEWED"];

  /** Enough to tell when it ends, at a small part of the complexity that a query may have. */
  export const BRIEF = `id iid title webUrl state createdAt updatedAt sourceBranch diffHeadSha
    project { fullPath } headPipeline { id status path }`;

  export function fragment(optional: GitLabGraph.Optional): string {
    const interaction = `mergeRequestInteraction { __typename ${optional("reviewState")} ${optional("updatedAt")} }`;
    const rest = [
      "draft",
      "conflicts",
      "mergeStatusEnum",
      "sourceBranchExists",
      "approved",
      "approvedBy { nodes { username } }",
    ];
    return `fragment Row on MergeRequest {
      ${BRIEF} author { username } sourceProject { fullPath }
      ${rest.map((part) => optional(part)).join(" ")}
      ${optional(`reviewers { nodes { username ${optional(interaction)} } }`)}
    }`;
  }

  export function itemOf(account: WithLogin, node: Node): Work.Standing["item"] {
    const { id, title, updatedAt, sourceProject } = node;
    const repository = Places.repository(Identities.fromName(account, node.project.fullPath, 0));
    const source =
      sourceProject && Places.repository(Identities.fromName(account, sourceProject.fullPath, 0));
    const number = Number(node.iid);
    const hasObjection = reviewsOf(node).some(({ isApproval }) => !isApproval);
    const approval = isApproved(node) ? "APPROVED" : undefined;
    return {
      ...{ id, title, updatedAt, repository, number },
      url: node.webUrl ?? RepoUrl.pageUrl({ ...repository, kind: "pr", pr: number }),
      author: node.author?.username ?? "ghost",
      pull: {
        isDraft: node.draft ?? /^(draft:|\[draft\]|wip:)/i.test(title),
        hasConflicts: conflictsOf(node) ?? false,
        checks: node.headPipeline
          ? CHECKS[GitLabPipelines.verdictOf(node.headPipeline.status)]
          : undefined,
        decision: hasObjection ? "CHANGES_REQUESTED" : approval,
        ownReview: OWN_REVIEWS[interactionOf(node, account.login)?.reviewState ?? ""],
        head: source ? { ...source, kind: "tree", ref: node.sourceBranch } : undefined,
      },
    };
  }

  export function standingOf(account: WithAccount<WithLogin>, node: Node): Work.Standing {
    const { headPipeline: pipeline, state } = node;
    const item = itemOf(account, node);
    const checks = pipeline && {
      verdict: GitLabPipelines.verdictOf(pipeline.status),
      count: 1,
      runId: Number(pipeline.id.split("/").at(-1)),
      url: pipeline.path ? new URL(Places.root(account)).origin + pipeline.path : undefined,
    };
    return {
      item,
      state: state === "merged" || state === "closed" ? state : "open",
      createdAt: Date.parse(node.createdAt),
      headCommit: node.diffHeadSha ?? "",
      checks: checks ?? undefined,
      hasConflicts: conflictsOf(node),
      reviews: node.approvedBy?.nodes && node.reviewers !== null ? reviewsOf(node) : undefined,
      needsChanges: item.pull.decision === "CHANGES_REQUESTED",
      isApproved: item.pull.decision === "APPROVED",
    };
  }

  /** A reviewer stays listed after reviewing. */
  export function reviewingOf(account: WithAccount<WithLogin>, node: Node): Work.Reviewing {
    const { reviewState, updatedAt = "" } = interactionOf(node, account.login) ?? {};
    const hasReviewed = HAS_REVIEWED.includes(reviewState ?? "");
    const takenBack =
      reviewState === "UNAPPROVED" ? { key: reviewState, commit: "earlier" } : undefined;
    return {
      item: itemOf(account, node),
      isRequested: !hasReviewed && !takenBack,
      headCommit: node.diffHeadSha ?? "",
      review: hasReviewed ? { key: `${reviewState} ${updatedAt}` } : takenBack,
    };
  }

  function interactionOf({ reviewers }: Node, login = "") {
    const own = WorkGraph.present(reviewers).find(
      ({ username }) => username.toLowerCase() === login.toLowerCase(),
    );
    return own?.mergeRequestInteraction;
  }

  function reviewsOf({ approvedBy, reviewers }: Node): NonNullable<Work.Standing["reviews"]> {
    const objectors = WorkGraph.present(reviewers).filter(
      ({ mergeRequestInteraction }) => mergeRequestInteraction?.reviewState === "REQUESTED_CHANGES",
    );
    const review =
      (isApproval: boolean) =>
      ({ username }: { username: string }) => {
        return { key: `${username} ${isApproval}`, login: username, isApproval };
      };
    return [...WorkGraph.present(approvedBy).map(review(true)), ...objectors.map(review(false))];
  }

  /** With no approval rules, `approved` is true although nobody has approved. */
  function isApproved({ approved = true, approvedBy }: Node): boolean {
    return approved && WorkGraph.present(approvedBy).length > 0;
  }

  /** `conflicts` is a stored result, which is also true without a branch or commits. */
  function conflictsOf({ conflicts, mergeStatusEnum, sourceBranchExists, diffHeadSha }: Node) {
    const isStale = mergeStatusEnum === null || /CHECK/.test(mergeStatusEnum ?? "");
    return isStale || sourceBranchExists === false || !diffHeadSha ? undefined : conflicts;
  }
}
