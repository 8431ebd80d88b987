/**
 * The rules of the watch's polling, as pure functions: when a poll is due, which pull requests must
 * be read again, and how large a request may be.
 */
namespace Gangway.WatchRules {
  const MINUTE_MS = 60_000;
  const BUSY_INTERVAL_MS = MINUTE_MS;
  const IDLE_INTERVAL_MS = 5 * MINUTE_MS;
  /** For changes that no list reveals, such as a new rule for the target branch. */
  const STATUS_LIFETIME_MS = 60 * MINUTE_MS;

  /**
   * With the saved budget, polls can use 840 points in an hour. That leaves some for the inbox,
   * within a fifth of GitHub's 5,000.
   */
  const POINTS_PER_HOUR = 720;
  const SAVED_BUDGET_MS = 10 * MINUTE_MS;

  const MAX_HALVINGS = 3;
  const RECOVERY_MS = 15 * MINUTE_MS;

  export function dueAt(state: Watch.AccountState, expectsChange: boolean, now: number): number {
    const { attemptedAt, failure, isBusy, budgetFreeAt } = state;
    if (attemptedAt > now) {
      // The clock was set back.
      return 0;
    }
    const pollsSoon = failure ? failure.kind === "offline" : isBusy || expectsChange;
    const interval = pollsSoon ? BUSY_INTERVAL_MS : IDLE_INTERVAL_MS;
    return Math.max(attemptedAt + interval, failure?.until ?? 0, budgetFreeAt);
  }

  /** Each point delays later polls by its share of an hour. Unused time is saved up to a limit. */
  export function afterSpending(budgetFreeAt: number, points: number, now: number): number {
    return Math.max(budgetFreeAt, now - SAVED_BUDGET_MS) + (points * 3_600_000) / POINTS_PER_HOUR;
  }

  /** Whether a pull request's status can have changed since it was read. */
  export function isOutdated(known: Watch.ListedPull, version: string, now: number): boolean {
    const { roles, readAt, isRecentChange, status } = known;
    if (known.version !== version || isRecentChange || now - readAt > STATUS_LIFETIME_MS) {
      return true;
    }
    if (!roles.includes("own")) {
      return false;
    }
    // A re-run, a finished conflict check and a lifted blocker don't change the version.
    const mayChangeChecks = status.checks !== undefined && status.checks.conclusion !== "passed";
    const mayChangeMerge = status.isApproved || status.autoMerge !== undefined;
    return mayChangeChecks || mayChangeMerge || status.isConflictCheckPending;
  }

  export function requestSize(fullSize: number, { halvings }: Watch.Backoff): number {
    return Math.ceil(fullSize / 2 ** halvings);
  }

  /** Returns `undefined` if requests are as small as they get. */
  export function halve({ halvings }: Watch.Backoff, now: number): Watch.Backoff | undefined {
    return halvings < MAX_HALVINGS ? { halvings: halvings + 1, changedAt: now } : undefined;
  }

  /** After a while without a timeout, requests double again. */
  export function recover(backoff: Watch.Backoff, now: number): Watch.Backoff {
    const isDue = backoff.halvings > 0 && Math.abs(now - backoff.changedAt) >= RECOVERY_MS;
    return isDue ? { halvings: backoff.halvings - 1, changedAt: now } : backoff;
  }

  /**
   * GitHub answers a query that takes too long with 502 or 504. Both sites can also answer 200 with
   * an error about a timeout or a resource limit.
   */
  export function suggestsSmallerRequest({ kind, hostMessage = "" }: Api.ErrorInfo): boolean {
    const isOverLimit = /resource limit|time(d )?out|complexity/i.test(hostMessage);
    return kind === "timeout" || kind === "server" || isOverLimit;
  }
}
