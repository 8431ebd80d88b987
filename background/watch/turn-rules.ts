/**
 * Decides which pull requests are listed under "Your turn", and for what reason. It is the user's
 * turn only if there is something that they can do.
 */
namespace Gangway.TurnRules {
  type Memory = Pick<Watch.UserState, "reviewedAt" | "dismissed" | "justReviewed">;

  export interface Rows {
    waiting: Work.Item[];
    dismissed: Work.Item[];
  }

  /** GitHub's search can list a review request for this long after the review. */
  const SEARCH_LAG_MS = 2 * 60_000;

  const BLOCKERS: Partial<Record<Watch.MergeState, Work.TurnReason>> = {
    behind: "behind",
    unresolved: "unresolved",
  };

  /** Both lists have the latest update first. */
  export function rows(pulls: Watch.ListedPull[], memory: Memory, now: number): Rows {
    const all: Rows = { waiting: [], dismissed: [] };
    for (const pull of pulls) {
      const turn = reasonOf(pull, memory, now);
      if (turn) {
        const item = { ...itemWithVerifiedChecks(pull.status), turn };
        const isDismissed = memory.dismissed[item.id] === stateOf(pull.status, turn);
        (isDismissed ? all.dismissed : all.waiting).push(item);
      }
    }
    for (const items of [all.waiting, all.dismissed]) {
      items.sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
    }
    return all;
  }

  /** A dismissed row returns when this changes. */
  export function stateOf(pull: Watch.PullStatus, turn: Work.TurnReason | undefined): string {
    return [turn, pull.item.updatedAt, pull.headCommit].join(" ");
  }

  export function reasonOf({ roles, status }: Watch.ListedPull, memory: Memory, now: number) {
    const { item, state } = status;
    if (item.pull.isDraft || state !== "open") {
      return undefined;
    }
    if (roles.includes("own")) {
      return reasonAsAuthor(status);
    }
    const isJustReviewed = now - (memory.justReviewed[item.id] ?? -Infinity) < SEARCH_LAG_MS;
    return isJustReviewed
      ? undefined
      : reasonAsReviewer(status, roles.includes("requested"), memory.reviewedAt[item.id]);
  }

  /** Updates the memory after a read. Unlisted entries stay, since another token may list them. */
  export function remember(memory: Memory, pulls: Watch.ListedPull[], now: number): Memory {
    const reviewedAt = { ...memory.reviewedAt };
    const dismissed = { ...memory.dismissed };
    const justReviewed = { ...memory.justReviewed };
    for (const pull of pulls) {
      const { item, ownReview, headCommit } = pull.status;
      // GitLab doesn't report which commit was reviewed. The head commit at the time when a review
      // is first seen is used instead. An approval that stays after a push covers the new commit.
      const isNewReview = ownReview?.key !== reviewedAt[item.id]?.key && !ownReview?.approval;
      if (ownReview && !ownReview.commit && (isNewReview || ownReview.approval === "stands")) {
        reviewedAt[item.id] = { key: ownReview.key, commit: headCommit };
      }
      if (!pull.roles.includes("requested") && ownReview?.commit === headCommit) {
        delete justReviewed[item.id];
      }
      // The reason can be absent for a moment, while the site checks for conflicts.
      const turn = reasonOf(pull, { reviewedAt, dismissed, justReviewed }, now);
      if (turn && dismissed[item.id] !== stateOf(pull.status, turn)) {
        delete dismissed[item.id];
      }
    }
    return { reviewedAt, dismissed, justReviewed };
  }

  function reasonAsReviewer(
    { ownReview, headCommit, autoMerge }: Watch.PullStatus,
    isRequested: boolean,
    remembered: Memory["reviewedAt"][string] | undefined,
  ): Work.TurnReason | undefined {
    // GitLab still lists a reviewer who has reviewed. Only GitHub names the reviewed commit.
    const isAnswered = ownReview !== undefined && ownReview.commit === undefined;
    if (isRequested && !isAnswered) {
      return "review";
    }
    if (!ownReview || ownReview.approval === "stands" || autoMerge === "queued") {
      return undefined;
    }
    const isSameReview = remembered?.key === ownReview.key || ownReview.approval === "removed";
    const commit = ownReview.commit ?? (isSameReview ? remembered?.commit : undefined);
    if (commit !== undefined && commit !== headCommit) {
      return "new-commits";
    }
    return ownReview.approval === "removed" ? "unapproved" : undefined;
  }

  function reasonAsAuthor(pull: Watch.PullStatus): Work.TurnReason | undefined {
    const conclusion = (pull.checkResult ?? pull.checks)?.conclusion;
    if (pull.autoMerge === "queued") {
      return undefined;
    }
    if (pull.needsChanges) {
      return "changes";
    }
    if (pull.hasConflicts ?? pull.hadConflicts) {
      return "conflict";
    }
    if (conclusion === "failed") {
      return "failing";
    }
    if (pull.queueRemoval) {
      return "dequeued";
    }
    if (!pull.isApproved || conclusion === "running") {
      return undefined;
    }
    if (conclusion === "blocked" && pull.mayMerge) {
      return "manual";
    }
    const isMergeable = pull.mergeState === "mergeable" && pull.hasConflicts === false;
    const havePassed = !conclusion || conclusion === "passed";
    const isReady = isMergeable && havePassed && pull.mayMerge && !pull.autoMerge;
    return isReady ? "ready" : BLOCKERS[pull.mergeState];
  }

  /** The site's summary may still count a failed run that a later run has replaced. */
  function itemWithVerifiedChecks({ item, checkResult }: Watch.PullStatus) {
    return checkResult?.conclusion === "passed"
      ? { ...item, pull: { ...item.pull, checks: "SUCCESS" } }
      : item;
  }
}
