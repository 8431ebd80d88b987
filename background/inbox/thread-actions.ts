/** Hides threads at once, tells the host, and brings back those that it didn't take. */
namespace Gangway.ThreadActions {
  /** Covers polls that were under way, and a host that marks threads in the background. */
  const HIDDEN_FOR_MS = 3 * 60_000;
  const RECENTLY_READ = 50;
  const RUN_ID = crypto.randomUUID();

  interface Job {
    account: AccountSummary;
    source: Inbox.Source;
    /** What the host hasn't taken yet, by id. */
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
    const acted = (await Mailboxes.get(account)).threads.filter(({ id }) => remaining.has(id));
    await hide(account, seen, { until, pendingIn: RUN_ID });
    await UnreadIndicators.update();
    try {
      await KeepAwake.during(send(job, action));
      remaining.clear();
    } finally {
      await Mailboxes.change(account, ({ dismissed, recentlyRead }) => {
        for (const { id } of seen) {
          delete dismissed[id]?.pendingIn;
        }
        const kept = Object.entries(dismissed).filter(([id]) => !remaining.has(id));
        const taken = acted.filter(({ id }) => !remaining.has(id));
        return { dismissed: Object.fromEntries(kept), recentlyRead: withRead(recentlyRead, taken) };
      });
      await UnreadIndicators.update();
    }
  }

  function withRead(earlier: Inbox.Mailbox["recentlyRead"], threads: Inbox.Thread[]) {
    const latest = threads
      .slice(0, RECENTLY_READ)
      .map((thread) => ({ ...thread, readAt: Date.now() }));
    const others = earlier.filter(({ id }) => !latest.some((one) => one.id === id));
    return [...latest, ...others].slice(0, RECENTLY_READ);
  }

  async function send(job: Job, action: Inbox.Action): Promise<void> {
    const { account, source, remaining } = job;
    const isSweep = action === "read-all" || action === "read-repository";
    if (isSweep && source.markReadUntil) {
      await sweep(job, action === "read-all");
      if (remaining.size > 0) {
        // A request for one thread can't spare its later updates, so look for those first.
        await InboxPolling.pollNow(account);
      }
    }
    const { threads } = await Mailboxes.get(account);
    const isMeant = (thread: Inbox.Thread) =>
      isSweep ? isAsSeen(job, thread) : remaining.has(thread.id);
    for (const thread of threads.filter(isMeant)) {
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

  /** Marks many threads with one request wherever that takes nothing the user didn't see. */
  async function sweep(job: Job, isEverything: boolean): Promise<void> {
    const [mailbox, settings] = await Promise.all([Mailboxes.get(job.account), Settings.load()]);
    if (mailbox.unlisted > 0 && InboxFilters.areActive(settings)) {
      return;
    }
    const open = mailbox.threads.filter(
      (thread) => job.remaining.has(thread.id) || !Mailboxes.isDismissed(mailbox, thread),
    );
    if (isEverything && (await markTogether(job, open))) {
      await Mailboxes.change(job.account, () => ({ unlisted: 0 }));
      return;
    }
    for (const [repository, threads] of Map.groupBy(open, (thread) => thread.repository)) {
      if (repository) {
        await markTogether(job, threads, repository);
      }
    }
  }

  async function markTogether(job: Job, threads: Inbox.Thread[], repository?: string) {
    const seen = threads.filter((thread) => isAsSeen(job, thread));
    const until = Math.max(...seen.map(({ updatedAt }) => updatedAt));
    const reached = threads.filter(({ updatedAt }) => updatedAt <= until);
    if (seen.length === 0 || reached.length > seen.length) {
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
    // One without a repository may outlive this, so it is left to be marked by itself.
    for (const { id } of seen.filter((thread) => thread.repository)) {
      job.remaining.delete(id);
    }
    return true;
  }

  function isAsSeen({ remaining }: Job, { id, updatedAt }: Inbox.Thread): boolean {
    return remaining.get(id)?.updatedAt === updatedAt;
  }

  function hide(
    account: AccountSummary,
    updates: Inbox.Update[],
    terms: Omit<Inbox.Dismissal, "updatedAt">,
  ): Promise<void> {
    const added = Object.fromEntries(
      updates.map(({ id, updatedAt }) => [id, { updatedAt, ...terms }]),
    );
    return Mailboxes.change(account, ({ dismissed }) => ({
      dismissed: { ...dismissed, ...added },
      wasInterrupted: false,
    }));
  }

  /** What an earlier run of the worker hid and never finished with comes back, for a poll to judge. */
  async function restoreInterrupted(): Promise<void> {
    const isOrphan = ({ pendingIn = RUN_ID }: Inbox.Dismissal) => pendingIn !== RUN_ID;
    for (const account of await Accounts.list()) {
      if (Object.values((await Mailboxes.get(account)).dismissed).some(isOrphan)) {
        await Mailboxes.change(account, ({ dismissed }) => {
          const kept = Object.entries(dismissed).filter(([, dismissal]) => !isOrphan(dismissal));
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
