/** What a poll changes in a mailbox. */
namespace Gangway.PollResults {
  /** Judged by time, so an old thread that comes into view is no news. Nor is the first list. */
  export function news({ watermark }: Inbox.Mailbox, threads: Inbox.Thread[]): Inbox.Thread[] {
    if (!watermark) {
      return [];
    }
    return threads.filter(
      ({ id, updatedAt }) =>
        updatedAt > watermark.updatedAt ||
        (updatedAt === watermark.updatedAt && !watermark.ids.includes(id)),
    );
  }

  export function ofList(
    before: Inbox.Mailbox,
    list: UnreadList.Result,
    now: number,
  ): Partial<Inbox.Mailbox> {
    const threads = underNewestNames(list.threads);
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
      names: withNames(before.names, threads),
      watermark: raised(before.watermark, threads),
      attemptedAt: now,
      answeredAt: now,
      wholeListAt: list.isWhole ? now : before.wholeListAt,
      hostIntervalMs: Number(list.headers["x-poll-interval"]) * 1000 || 0,
      failure: undefined,
      failuresInARow: 0,
    };
  }

  /** The threads stay, so the last count does too. */
  export function ofFailure(before: Inbox.Mailbox, error: unknown, now: number) {
    const failure = ApiError.infoOf(error);
    const earlier = before.failure?.kind === failure.kind ? before.failuresInARow : 0;
    return { failure, failuresInARow: earlier + 1, attemptedAt: now };
  }

  /** Older threads may be from an earlier list, and so from before a rename. */
  function underNewestNames(threads: Inbox.Thread[]): Inbox.Thread[] {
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

  function withNames(known: Inbox.Mailbox["names"], threads: Inbox.Thread[]) {
    const names = { ...known };
    for (const { repositoryId, repository } of threads) {
      names[repositoryId] = [...new Set(names[repositoryId]).add(repository)];
    }
    return names;
  }

  function raised(before: Inbox.Watermark | undefined, threads: Inbox.Thread[]): Inbox.Watermark {
    const updatedAt = Math.max(before?.updatedAt ?? 0, ...threads.map((one) => one.updatedAt));
    const earlier = before?.updatedAt === updatedAt ? before.ids : [];
    const newest = threads.filter((one) => one.updatedAt === updatedAt).map(({ id }) => id);
    return { updatedAt, ids: [...new Set([...earlier, ...newest])] };
  }
}
