/** What has happened to a pull request since the last poll. A false alert is worse than a late one. */
namespace Gangway.PullChanges {
  type Pull = Work.Standing & { ending?: Work.Ending };

  export type Event =
    | { kind: "checks"; ending: Work.Ending }
    | { kind: "approval" | "changes"; login: string }
    | { kind: "conflict" };

  export interface Outcome {
    memory: WatchStates.Memory;
    events: Event[];
    /** Something is running, or is yet to be confirmed. */
    isBusy: boolean;
  }

  export function sightingOf({ headCommit, checks }: Work.Standing): string {
    return [headCommit, checks?.runId, checks?.verdict, checks?.count].join(" ");
  }

  /** For a pull request that is first seen: nothing of how it stands now is news. */
  export function baseline(pull: Pull, now: number): WatchStates.Memory {
    const { hasConflicts, reviews } = pull;
    const settled = hasEnded(pull.checks) ? `${attemptOf(pull)} any` : undefined;
    return {
      seenAt: now,
      sighting: sightingOf(pull),
      settled,
      hasConflicts,
      reviews: reviews?.map(({ key }) => key),
    };
  }

  /** For one that was opened while watching: all that it has is news. */
  export function blank(now: number): WatchStates.Memory {
    return { seenAt: now, hasConflicts: false, reviews: [] };
  }

  export function since(before: WatchStates.Memory, pull: Pull, now: number): Outcome {
    const fresh = pull.reviews?.filter(({ key }) => before.reviews?.includes(key) === false) ?? [];
    const events: Event[] = fresh.map(({ login, isApproval }) => ({
      kind: isApproval ? "approval" : "changes",
      login,
    }));
    if (pull.hasConflicts && before.hasConflicts === false) {
      events.push({ kind: "conflict" });
    }
    const { settled, ending, isBusy } = judgeChecks(before, pull);
    const memory = {
      seenAt: now,
      sighting: sightingOf(pull),
      settled,
      hasConflicts: pull.hasConflicts ?? before.hasConflicts,
      reviews: pull.reviews?.map(({ key }) => key) ?? before.reviews,
    };
    return { memory, isBusy, events: ending ? [...events, { kind: "checks", ending }] : events };
  }

  function judgeChecks({ settled, sighting }: WatchStates.Memory, pull: Pull) {
    const { checks, ending } = pull;
    const isRunning = checks?.verdict === "running";
    if (!hasEnded(checks)) {
      // After a pass, a late check that passes too is no news. After anything else, a second try is.
      const isRetried = isRunning && !settled?.endsWith(" passed");
      return { settled: isRetried ? undefined : settled, isBusy: isRunning };
    }
    const outcome = `${attemptOf(pull)} ${ending?.verdict}`;
    const isAsAtBaseline = settled === `${attemptOf(pull)} any` && sighting === sightingOf(pull);
    if (settled === outcome || isAsAtBaseline) {
      return { settled: hasEnded(ending) ? outcome : settled, isBusy: false };
    }
    // A fast check can end before the slow ones exist.
    const isConfirmed = sighting === sightingOf(pull) && hasEnded(ending);
    const earlier = settled?.endsWith(" any") ? undefined : settled;
    return isConfirmed
      ? { settled: outcome, ending, isBusy: false }
      : { settled: earlier, isBusy: true };
  }

  function attemptOf({ headCommit, checks }: Pull): string {
    return `${headCommit} ${checks?.runId}`;
  }

  function hasEnded(checks?: { verdict: Work.Verdict }): boolean {
    return checks !== undefined && ["passed", "failed", "stopped"].includes(checks.verdict);
  }
}
