/**
 * The rules of the inbox's polling, as pure functions: when the next poll is due, which
 * notifications are new, and how a poll's result changes the stored mailbox.
 */
namespace Gangway.InboxPollRules {
  const MINUTE_MS = 60_000;
  /** The shortest alarm that Chromium allows. */
  const OFFLINE_RETRY_MS = 30_000;
  const MAX_BACKOFF_MS = 15 * MINUTE_MS;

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
    const backoff = Math.min(MINUTE_MS * 2 ** (failuresInARow - 1), MAX_BACKOFF_MS);
    const retryAt = failure.until ?? attemptedAt + backoff;
    return Math.max(retryAt, attemptedAt + Math.max(hostIntervalMs, MINUTE_MS));
  }

  /**
   * A notification is new if it was updated after the newest one seen so far. So an old
   * notification that moves up into the list isn't new. Nothing in an account's first list is new
   * either.
   */
  export function newThreads(
    { watermark }: Inbox.Mailbox,
    threads: Inbox.Thread[],
  ): Inbox.Thread[] {
    if (!watermark) {
      return [];
    }
    return threads.filter(
      ({ id, updatedAt }) =>
        updatedAt > watermark.updatedAt ||
        (updatedAt === watermark.updatedAt && !watermark.ids.includes(id)),
    );
  }

  export function afterSuccess(
    before: Inbox.Mailbox,
    list: UnreadList.Result,
    now: number,
  ): Partial<Inbox.Mailbox> {
    const threads = withCurrentRepositoryNames(list.threads);
    const listed = new Set(threads.map(({ id }) => id));
    const dismissed = Object.entries(before.dismissed).filter(([id, { until }]) =>
      until === Infinity ? listed.has(id) : until > now,
    );
    const details = Object.entries(before.details).filter(([id]) => listed.has(id));
    return {
      threads,
      unlisted: list.unlisted,
      withheld: list.withheld,
      isPartial: list.headers["x-github-sso"]?.startsWith("partial-results") ?? false,
      dismissed: Object.fromEntries(dismissed),
      details: Object.fromEntries(details),
      names: addRepositoryNames(before.names, threads),
      watermark: advanceWatermark(before.watermark, threads),
      attemptedAt: now,
      answeredAt: now,
      wholeListAt: list.isWhole ? now : before.wholeListAt,
      hostIntervalMs: Number(list.headers["x-poll-interval"]) * 1000 || 0,
      failure: undefined,
      failuresInARow: 0,
    };
  }

  /** Keeps the notifications, so that the badge keeps its last count. */
  export function afterFailure(before: Inbox.Mailbox, error: unknown, now: number) {
    const failure = ApiError.infoOf(error);
    const earlier = before.failure?.kind === failure.kind ? before.failuresInARow : 0;
    return { failure, failuresInARow: earlier + 1, attemptedAt: now };
  }

  /** Older notifications may come from an earlier poll, before their repository was renamed. */
  function withCurrentRepositoryNames(threads: Inbox.Thread[]): Inbox.Thread[] {
    const newest = new Map(threads.toReversed().map((one) => [one.repositoryId, one.repository]));
    return threads.map((thread) => {
      const repository = newest.get(thread.repositoryId) ?? thread.repository;
      if (repository === thread.repository) {
        return thread;
      }
      const url = new URL(thread.url);
      url.pathname = url.pathname.replace(`/${thread.repository}`, () => `/${repository}`);
      return { ...thread, repository, url: url.href };
    });
  }

  function addRepositoryNames(known: Inbox.Mailbox["names"], threads: Inbox.Thread[]) {
    const names = { ...known };
    for (const { repositoryId, repository } of threads) {
      names[repositoryId] = [...new Set(names[repositoryId]).add(repository)];
    }
    return names;
  }

  function advanceWatermark(
    before: Inbox.Watermark | undefined,
    threads: Inbox.Thread[],
  ): Inbox.Watermark {
    const updatedAt = Math.max(before?.updatedAt ?? 0, ...threads.map((one) => one.updatedAt));
    const earlier = before?.updatedAt === updatedAt ? before.ids : [];
    const newest = threads.filter((one) => one.updatedAt === updatedAt).map(({ id }) => id);
    return { updatedAt, ids: [...new Set([...earlier, ...newest])] };
  }
}
