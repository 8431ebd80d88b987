/** When an account is next polled. */
namespace Gangway.PollTimes {
  const MINUTE_MS = 60_000;
  /** The shortest alarm that Chromium allows. */
  const OFFLINE_RETRY_MS = 30_000;
  const LONGEST_BACKOFF_MS = 15 * MINUTE_MS;

  export function dueAt(mailbox: Inbox.Mailbox, userMinutes: number, now: number): number {
    const { attemptedAt, answeredAt, hostIntervalMs, failure, failuresInARow } = mailbox;
    if (attemptedAt > now) {
      // The clock was set back.
      return now;
    }
    if (!failure) {
      return attemptedAt + Math.max(userMinutes * MINUTE_MS, hostIntervalMs);
    }
    if (failure.kind === "offline") {
      return Math.max(attemptedAt + OFFLINE_RETRY_MS, answeredAt + hostIntervalMs);
    }
    const backoff = Math.min(MINUTE_MS * 2 ** (failuresInARow - 1), LONGEST_BACKOFF_MS);
    const retryAt = failure.until ?? attemptedAt + backoff;
    return Math.max(retryAt, attemptedAt + Math.max(hostIntervalMs, MINUTE_MS));
  }
}
