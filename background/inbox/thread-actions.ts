/**
 * Marks threads as read or done, or unsubscribes from them.
 *
 * The threads are hidden at once, before the site is asked. Those that the site fails to mark are
 * shown again. An action applies to the updates that the user saw, so marking many threads never
 * includes one that arrived later.
 */
namespace Gangway.ThreadActions {
  /**
   * Long enough for polls that had already started, and for a site that marks threads with a delay.
   */
  const HIDDEN_FOR_MS = 3 * 60_000;
  const MAX_RECENTLY_READ = 50;
  const WORKER_ID = crypto.randomUUID();

  interface Job {
    account: AccountSummary;
    source: Inbox.Source;
    threads: Inbox.Thread[];
    /** The threads that the site hasn't marked yet, by id. */
    remaining: Map<string, Inbox.Update>;
  }

  /** Sends the action now. `PendingActions` sends those that can be undone. */
  export async function perform(
    account: AccountSummary,
    action: Inbox.Action,
    seen: Inbox.Update[],
  ): Promise<void> {
    const threads = asSeen(await Mailboxes.get(account), seen);
    await Mailboxes.change(account, (mailbox) => withSending(mailbox, threads));
    await Indicators.update();
    await sendHidden(account, action, threads);
  }

  /** The stored threads for these updates, each with the time that the user saw. */
  export function asSeen({ threads }: Inbox.Mailbox, seen: Inbox.Update[]): Inbox.Thread[] {
    const seenAt = new Map(seen.map(({ id, updatedAt }) => [id, updatedAt]));
    return threads.flatMap((thread) => {
      const updatedAt = seenAt.get(thread.id);
      return updatedAt === undefined ? [] : [{ ...thread, updatedAt }];
    });
  }

  /** Sends the action for threads that `withSending` has hidden. */
  export async function sendHidden(
    account: AccountSummary,
    action: Inbox.Action,
    threads: Inbox.Thread[],
  ): Promise<void> {
    const remaining = new Map(threads.map((thread) => [thread.id, thread]));
    const job = { account, source: InboxSources.of(account), threads, remaining };
    try {
      await KeepAwake.during(send(job, action));
      remaining.clear();
    } finally {
      await Mailboxes.change(account, ({ dismissed, recentlyRead }) => {
        for (const { id } of threads) {
          delete dismissed[id]?.pendingIn;
        }
        const kept = Object.entries(dismissed).filter(([id]) => !remaining.has(id));
        const marked = threads.filter(({ id }) => !remaining.has(id));
        return {
          dismissed: Object.fromEntries(kept),
          recentlyRead: addRecentlyRead(recentlyRead, marked),
        };
      });
      await Indicators.update();
    }
  }

  function addRecentlyRead(earlier: Inbox.Mailbox["recentlyRead"], threads: Inbox.Thread[]) {
    const latest = threads
      .slice(0, MAX_RECENTLY_READ)
      .map((thread) => ({ ...thread, readAt: Date.now() }));
    const others = earlier.filter(({ id }) => !latest.some((one) => one.id === id));
    return [...latest, ...others].slice(0, MAX_RECENTLY_READ);
  }

  async function send(job: Job, action: Inbox.Action): Promise<void> {
    const { account, source, remaining } = job;
    const isBulk = action === "read-all" || action === "read-repository";
    if (isBulk && source.markReadUntil) {
      await markInBulk(job, action === "read-all");
      if (remaining.size > 0) {
        // Marking a single thread also marks its later updates, so poll first to find those.
        await InboxPolling.pollNow(account);
      }
    }
    const threads = isBulk
      ? (await Mailboxes.get(account)).threads.filter((one) => isUnchangedSinceSeen(job, one))
      : job.threads;
    for (const thread of threads) {
      try {
        await sendOne(source, action, thread);
      } catch (error) {
        if (!ApiError.is(error, "not-found")) {
          throw error;
        }
        // The site lists threads of deleted repositories, but can't mark them.
        await Mailboxes.change(account, (mailbox) =>
          withHidden(mailbox, [thread], { until: Infinity }),
        );
      }
      remaining.delete(thread.id);
    }
  }

  function sendOne(source: Inbox.Source, action: Inbox.Action, thread: Inbox.Thread) {
    if (action === "unsubscribe") {
      return source.unsubscribe?.(thread);
    }
    return action === "done" ? source.markDone(thread) : source.markRead(thread);
  }

  /** Marks many threads with one request, wherever that affects none that the user hasn't seen. */
  async function markInBulk(job: Job, isEverything: boolean): Promise<void> {
    const [mailbox, settings] = await Promise.all([Mailboxes.get(job.account), Settings.load()]);
    if (mailbox.unlisted > 0 && InboxFilters.areActive(settings)) {
      return;
    }
    const open = mailbox.threads.filter(
      (thread) => job.remaining.has(thread.id) || !Mailboxes.isDismissed(mailbox, thread),
    );
    if (isEverything && (await markWithOneRequest(job, open))) {
      await Mailboxes.change(job.account, () => ({ unlisted: 0 }));
      return;
    }
    for (const [repository, threads] of Map.groupBy(open, (thread) => thread.repository)) {
      if (repository) {
        await markWithOneRequest(job, threads, repository);
      }
    }
  }

  async function markWithOneRequest(job: Job, threads: Inbox.Thread[], repository?: string) {
    const seen = threads.filter((thread) => isUnchangedSinceSeen(job, thread));
    const until = Math.max(...seen.map(({ updatedAt }) => updatedAt));
    const affected = threads.filter(({ updatedAt }) => updatedAt <= until);
    if (seen.length === 0 || affected.length > seen.length) {
      return false;
    }
    try {
      await job.source.markReadUntil?.(until, repository);
    } catch (error) {
      if (ApiError.is(error, "not-found")) {
        return false;
      }
      throw error;
    }
    // The request may miss a thread without a repository, so that thread is marked separately.
    for (const { id } of seen.filter((thread) => thread.repository)) {
      job.remaining.delete(id);
    }
    return true;
  }

  function isUnchangedSinceSeen({ remaining }: Job, { id, updatedAt }: Inbox.Thread): boolean {
    return remaining.get(id)?.updatedAt === updatedAt;
  }

  /** The changes to a mailbox that hide these updates. */
  export function withHidden(
    { dismissed }: Inbox.Mailbox,
    updates: Inbox.Update[],
    dismissal: Omit<Inbox.Dismissal, "updatedAt">,
  ): Partial<Inbox.Mailbox> {
    const added = Object.fromEntries(
      updates.map(({ id, updatedAt }) => [id, { updatedAt, ...dismissal }]),
    );
    return { dismissed: { ...dismissed, ...added }, wasInterrupted: false };
  }

  /** Like `withHidden`, and also notes that this worker is about to send a request for them. */
  export function withSending(mailbox: Inbox.Mailbox, updates: Inbox.Update[]) {
    const until = Date.now() + HIDDEN_FOR_MS;
    return withHidden(mailbox, updates, { until, pendingIn: WORKER_ID });
  }

  /**
   * Shows the threads again that a stopped worker had hidden but not finished marking. A poll then
   * finds out which of them the site has marked.
   */
  async function restoreInterrupted(): Promise<void> {
    const isInterrupted = ({ pendingIn = WORKER_ID }: Inbox.Dismissal) => pendingIn !== WORKER_ID;
    for (const account of await Accounts.list()) {
      if (Object.values((await Mailboxes.get(account)).dismissed).some(isInterrupted)) {
        await Mailboxes.change(account, ({ dismissed }) => {
          const kept = Object.entries(dismissed).filter(
            ([, dismissal]) => !isInterrupted(dismissal),
          );
          return { dismissed: Object.fromEntries(kept), wasInterrupted: true };
        });
        await InboxPolling.pollNow(account);
      }
    }
  }

  export async function requireAccount(accountId: string): Promise<AccountSummary> {
    const account = await Accounts.summary(accountId);
    if (!account) {
      throw Failures.invalid("That account was disconnected.");
    }
    return account;
  }

  Router.handle("inbox.act", async ({ accountId, action, seen }) =>
    perform(await requireAccount(accountId), action, seen),
  );
  restoreInterrupted();
}
