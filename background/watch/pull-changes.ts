/**
 * Finds what happened to a pull request, by comparing its status with the previous poll's snapshot.
 *
 * A false alert is worse than a late one. A fast check can finish before the slow ones have been
 * created, and the host then reports success too early. So the result of the checks counts only
 * when two polls in a row see the same checks.
 */
namespace Gangway.PullChanges {
  type Pull = Watch.PullStatusWithResult;

  export type Event =
    | { kind: "checks"; result: Watch.CheckResult }
    | { kind: "approval" | "changes"; login: string }
    | { kind: "conflict" };

  export interface Comparison {
    snapshot: Watch.PullSnapshot;
    events: Event[];
    /** Checks are running, or their result must still be confirmed. */
    isBusy: boolean;
  }

  interface ChecksComparison {
    lastNotified: string | undefined;
    /** Set if the result needs an alert. */
    newResult?: Watch.CheckResult;
    isBusy: boolean;
  }

  /** Stands in `lastNotified` for checks that had finished before watching began. */
  const ANY_CONCLUSION = "any";

  export function checksFingerprint({ headCommit, checks }: Watch.PullStatus): string {
    return [headCommit, checks?.runId, checks?.conclusion, checks?.count].join(" ");
  }

  /** The first snapshot of an existing pull request. Its current status raises no alert. */
  export function baseline(pull: Pull, now: number): Watch.PullSnapshot {
    return {
      seenAt: now,
      checksFingerprint: checksFingerprint(pull),
      lastNotified: isFinished(pull.checks) ? resultKey(pull, ANY_CONCLUSION) : undefined,
      hasConflicts: pull.hasConflicts,
      reviews: pull.reviews?.map(({ key }) => key),
    };
  }

  /** The first snapshot of a pull request that was opened while watching. All its events are new. */
  export function emptySnapshot(now: number): Watch.PullSnapshot {
    return { seenAt: now, hasConflicts: false, reviews: [] };
  }

  export function compare(before: Watch.PullSnapshot, pull: Pull, now: number): Comparison {
    // If the earlier reviews couldn't be read, no review is known to be new.
    const newReviews = pull.reviews?.filter(({ key }) => before.reviews?.includes(key) === false);
    const events: Event[] = (newReviews ?? []).map(({ login, isApproval }) => ({
      kind: isApproval ? "approval" : "changes",
      login,
    }));
    if (pull.hasConflicts && before.hasConflicts === false) {
      events.push({ kind: "conflict" });
    }
    const { lastNotified, newResult, isBusy } = compareChecks(before, pull);
    if (newResult) {
      events.push({ kind: "checks", result: newResult });
    }
    const snapshot = {
      seenAt: now,
      checksFingerprint: checksFingerprint(pull),
      lastNotified,
      hasConflicts: pull.hasConflicts ?? before.hasConflicts,
      reviews: pull.reviews?.map(({ key }) => key) ?? before.reviews,
    };
    return { snapshot, events, isBusy };
  }

  function compareChecks(before: Watch.PullSnapshot, pull: Pull): ChecksComparison {
    const { lastNotified } = before;
    const { checks, checkResult } = pull;
    if (!isFinished(checks)) {
      // Checks that run after a failure are a retry, whose result needs a new alert. A late check
      // that runs after a success needs none if it passes too.
      const isRunning = checks?.conclusion === "running";
      const isRetry = isRunning && !lastNotified?.endsWith(" passed");
      return { lastNotified: isRetry ? undefined : lastNotified, isBusy: isRunning };
    }
    const key = resultKey(pull, checkResult?.conclusion);
    const isUnchanged = before.checksFingerprint === checksFingerprint(pull);
    const isAsAtBaseline = isUnchanged && lastNotified === resultKey(pull, ANY_CONCLUSION);
    if (lastNotified === key || isAsAtBaseline) {
      return { lastNotified: isFinished(checkResult) ? key : lastNotified, isBusy: false };
    }
    if (isUnchanged && isFinished(checkResult)) {
      return { lastNotified: key, newResult: checkResult, isBusy: false };
    }
    const isFromBaseline = lastNotified?.endsWith(` ${ANY_CONCLUSION}`);
    return { lastNotified: isFromBaseline ? undefined : lastNotified, isBusy: true };
  }

  function resultKey({ headCommit, checks }: Pull, conclusion: string | undefined): string {
    return `${headCommit} ${checks?.runId} ${conclusion}`;
  }

  function isFinished(checks?: { conclusion: Watch.CheckConclusion }): boolean {
    return checks !== undefined && ["passed", "failed", "stopped"].includes(checks.conclusion);
  }
}
