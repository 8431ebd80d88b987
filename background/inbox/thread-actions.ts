/**
 * Marks threads as read or done, or unsubscribes from them.
 *
 * The threads are hidden at once, before the host is asked. Those that the host fails to mark are
 * shown again. An action applies to the updates that the user saw, so marking many threads never
 * includes one that arrived later.
 */
namespace Gangway.ThreadActions {
  /**
   * Long enough for polls that had already started, and for a host that marks threads with a delay.
   */
  const HIDDEN_FOR_MS = 3 * 60_000;
  const MAX_RECENTLY_READ = 50;
  const WORKER_ID = crypto.randomUUID();

  interface Job {
    account: AccountSummary;
    source: Inbox.Source;
    /** The threads that the host hasn't marked yet, by id. */
    remaining: Map<string, Inbox.Update>;
  }

  export async function perform(
    account: AccountSummary,
    action: Inbox.Action,
    seen: Inbox.Update[],
  ): Promise<void> {
    const remaining = new Map(seen.map((update) => [update.id, update]));
    const job = { account, source: InboxSources.of(account), remaining };
    const until = Date.now() + HIDDEN_FOR_MS;
    const selected = (await Mailboxes.get(account)).threads.filter(({ id }) => remaining.has(id));
    await hide(account, seen, { until, pendingIn: WORKER_ID });
    await Indicators.update();
    try {
      await KeepAwake.during(send(job, action));
      remaining.clear();
    } finally {
      await Mailboxes.change(account, ({ dismissed, recentlyRead }) => {
        for (const { id } of seen) {
          delete dismissed[id]?.pendingIn;
        }
        const kept = Object.entries(dismissed).filter(([id]) => !remaining.has(id));
        const marked = selected.filter(({ id }) => !remaining.has(id));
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
    const { threads } = await Mailboxes.get(account);
    const isSelected = (thread: Inbox.Thread) =>
      isBulk ? isUnchangedSinceSeen(job, thread) : remaining.has(thread.id);
    for (const thread of threads.filter(isSelected)) {
      try {
        await sendOne(source, action, thread);
      } catch (error) {
        if (!ApiError.is(error, "not-found")) {
          throw error;
        }
        // The host lists threads of deleted repositories, but can't mark them.
        await hide(account, [thread], { until: Infinity });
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

  function hide(
    account: AccountSummary,
    updates: Inbox.Update[],
    dismissal: Omit<Inbox.Dismissal, "updatedAt">,
  ): Promise<void> {
    const added = Object.fromEntries(
      updates.map(({ id, updatedAt }) => [id, { updatedAt, ...dismissal }]),
    );
    return Mailboxes.change(account, ({ dismissed }) => ({
      dismissed: { ...dismissed, ...added },
      wasInterrupted: false,
    }));
  }

  /**
   * Shows the threads again that a stopped worker had hidden but not finished marking. A poll then
   * finds out which of them the host has marked.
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

  Router.handle("inbox.act", async ({ accountId, action, seen }) => {
    const account = await Accounts.summary(accountId);
    if (!account) {
      throw Failures.invalid("That account was disconnected.");
    }
    await perform(account, action, seen);
  });
  restoreInterrupted();
}
