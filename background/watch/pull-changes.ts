/**
 * Finds what happened to a pull request, by comparing its status with the previous poll's snapshot.
 * So after a long pause only what is still true becomes an event.
 *
 * A false alert is worse than a late one. A fast check can finish before the slow ones have been
 * created, and the site then reports success too early. So the result of the checks counts only
 * when two polls in a row see the same checks.
 */
namespace Gangway.PullChanges {
  type Pull = Watch.PullStatus;

  /** `id` is the same whoever finds the event, and however often. */
  export type Event = { id: string } & (
    | { kind: "checks"; result: Watch.CheckResult }
    | { kind: "approval" | "changes"; review: Watch.Review }
    | { kind: "conflict" | "dequeued" }
  );

  export interface Options {
    now: number;
    /** The poll is out of turn, too soon after the last one to confirm a result of the checks. */
    isExtra?: boolean;
    /** The user asked for the next result, even if earlier checks of this commit have passed. */
    isSubscribed?: boolean;
  }

  export interface Comparison {
    snapshot: Watch.PullSnapshot;
    events: Event[];
    /** Checks are running, or their result must still be confirmed. */
    awaitsChecks: boolean;
  }

  interface ChecksComparison extends Pick<Watch.PullSnapshot, "lastNotified" | "lastAttempt"> {
    /** Set if the result needs an alert. */
    newResult?: Watch.CheckResult;
    awaitsChecks: boolean;
  }

  /** Stands in `lastNotified` for checks that had finished before watching began. */
  const ANY_CONCLUSION = "any";

  export function checksFingerprint({ headCommit, checks }: Pull): string {
    const parts = [headCommit, checks?.runId, checks?.conclusion, checks?.count];
    return [...parts, ...(checks?.changedAt ? [checks.changedAt] : [])].join(" ");
  }

  /** The first snapshot of an existing pull request. Its current status raises no alert. */
  export function baseline(pull: Pull, now: number): Watch.PullSnapshot {
    return {
      seenAt: now,
      checksFingerprint: checksFingerprint(pull),
      lastNotified: isFinished(pull.checks) ? resultKey(pull, ANY_CONCLUSION) : undefined,
      lastAttempt: pull.checkResult?.attempt,
      hasConflicts: pull.hasConflicts,
      reviews: pull.reviews?.map(({ key }) => key),
      queueRemoval: pull.queueRemoval ?? "",
    };
  }

  /** The first snapshot of a pull request that was opened while watching. All its events are new. */
  export function emptySnapshot(now: number): Watch.PullSnapshot {
    return { seenAt: now, hasConflicts: false, reviews: [], queueRemoval: "" };
  }

  export function compare(before: Watch.PullSnapshot, pull: Pull, options: Options): Comparison {
    const { revision = 0 } = before;
    const events = changesOf(before, pull, (name) => `${pull.item.id} ${revision} ${name}`);
    const { newResult, awaitsChecks, ...notified } = compareChecks(before, pull, options);
    const { isExtra, now } = options;
    let { resultIds = [] } = before;
    if (newResult && !isExtra) {
      // A subscription to the same pull request must get the same id, so it has no revision. Only a
      // result that comes back needs one, such as a pipeline that stops at a second manual job.
      const attempt = newResult.attempt ?? pull.checks?.count;
      const id = `${pull.item.id} ${resultKey(pull, newResult.conclusion)} ${attempt}`;
      const suffix = resultIds.includes(id) ? ` ${revision}` : "";
      events.push({ id: id + suffix, kind: "checks", result: newResult });
      resultIds = [...resultIds.filter((one) => one.includes(pull.headCommit) && one !== id), id];
    }
    const snapshot = {
      ...before,
      ...(!isExtra && { ...notified, checksFingerprint: checksFingerprint(pull) }),
      seenAt: now,
      resultIds,
      revision: revision + Math.sign(events.length),
      hasConflicts: pull.hasConflicts ?? before.hasConflicts,
      reviews: pull.reviews?.map(({ key }) => key) ?? before.reviews,
      queueRemoval: pull.queueRemoval ?? "",
    };
    return { snapshot, events, awaitsChecks: awaitsChecks || Boolean(newResult && isExtra) };
  }

  function changesOf(before: Watch.PullSnapshot, pull: Pull, idOf: (name: string) => string) {
    // If the earlier reviews couldn't be read, no review is known to be new.
    const newReviews = pull.reviews?.filter(({ key }) => before.reviews?.includes(key) === false);
    const events: Event[] = (newReviews ?? []).map((review) => ({
      id: idOf(review.key),
      kind: review.isApproval ? "approval" : "changes",
      review,
    }));
    if (pull.hasConflicts && before.hasConflicts === false) {
      events.push({ id: idOf("conflict"), kind: "conflict" });
    }
    if (pull.queueRemoval && pull.queueRemoval !== (before.queueRemoval ?? pull.queueRemoval)) {
      events.push({ id: idOf("dequeued"), kind: "dequeued" });
    }
    return events;
  }

  function compareChecks(
    before: Watch.PullSnapshot,
    pull: Pull,
    { isSubscribed }: Options,
  ): ChecksComparison {
    const { checks, checkResult } = pull;
    const { lastAttempt } = before;
    const isUnchanged = before.checksFingerprint === checksFingerprint(pull);
    const hadPassed = before.lastNotified?.endsWith(" passed");
    const lastNotified =
      isSubscribed && hadPassed && !isUnchanged ? undefined : before.lastNotified;
    if (!isFinished(checks)) {
      // Checks that run after a failure are a retry, whose result needs a new alert. A late check
      // that runs after a success needs none if it passes too.
      const awaitsChecks = checks?.conclusion === "running";
      const isRetry = awaitsChecks && !hadPassed;
      return { lastNotified: isRetry ? undefined : lastNotified, lastAttempt, awaitsChecks };
    }
    const key = resultKey(pull, checkResult?.conclusion);
    const attempt = checkResult?.attempt;
    const isRerun = Boolean(attempt && lastAttempt && attempt !== lastAttempt);
    const isAsAtBaseline = isUnchanged && lastNotified === resultKey(pull, ANY_CONCLUSION);
    if ((lastNotified === key && !isRerun) || isAsAtBaseline) {
      const known = isFinished(checkResult) ? key : lastNotified;
      return { lastNotified: known, lastAttempt: attempt ?? lastAttempt, awaitsChecks: false };
    }
    if (isUnchanged && isFinished(checkResult)) {
      return {
        lastNotified: key,
        lastAttempt: attempt,
        newResult: checkResult,
        awaitsChecks: false,
      };
    }
    const isFromBaseline = lastNotified?.endsWith(` ${ANY_CONCLUSION}`);
    return {
      lastNotified: isFromBaseline ? undefined : lastNotified,
      lastAttempt,
      awaitsChecks: true,
    };
  }

  function resultKey({ headCommit, checks }: Pull, conclusion: string | undefined): string {
    return `${headCommit} ${checks?.runId} ${conclusion}`;
  }

  function isFinished(checks?: { conclusion: Watch.CheckConclusion }): boolean {
    return checks !== undefined && checks.conclusion !== "running";
  }
}
