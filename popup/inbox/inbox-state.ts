/**
 * The inbox that the popup shows, and the user's actions on it.
 *
 * The worker owns the stored inbox, but it may need time to start. So a thread that the user marks
 * is hidden here at once. If the action fails, the thread returns and a message says why.
 */
namespace Gangway.InboxState {
  export interface Undoable {
    id: string;
    action: Inbox.Action;
    entries: Inbox.Entry[];
  }

  const FAILURE_MESSAGES: Record<Inbox.Action, string> = {
    read: "Not marked as read.",
    done: "Not marked as done.",
    unsubscribe: "Not unsubscribed.",
    "read-repository": "Not all were marked as read.",
    "read-all": "Not all were marked as read.",
  };

  const shown = new Observable<Inbox.Filtered[]>();
  /** The threads that are hidden until the worker answers. */
  const hiddenKeys = new Set<string>();
  /** The requests to store or undo an action that the worker hasn't answered yet. */
  const unfinished = new Set<Promise<unknown>>();
  let stored: Inbox.Filtered[] | undefined;
  let latestLoad = 0;

  export function keyOf({ account, thread }: Inbox.Entry): string {
    return `${account.accountId} ${thread.id} ${thread.updatedAt}`;
  }

  /** Calls `listener` once the inbox is read, and after each change, until `signal` aborts. */
  export function watch(listener: (inboxes: Inbox.Filtered[]) => void, signal?: AbortSignal): void {
    shown.watch(listener, signal);
  }

  /** Like opening a notification, this is sent at once and has no Undo. */
  export function markRead(entry: Inbox.Entry): void {
    Popup.notify(null);
    const { accountId } = entry.account;
    const seen = [updateOf(entry)];
    const sending = Messages.send("inbox.act", { accountId, action: "read", seen });
    hideDuring([entry], sending).catch((error) => reportFailure("read", error));
  }

  /** Hides the entries. The worker sends the action a few seconds later, unless it is undone. */
  export function actWithUndo(action: Inbox.Action, entries: Inbox.Entry[]): void {
    Popup.notify(null);
    const storing = Messages.send("inbox.actLater", { action, targets: targetsOf(entries) });
    track(hideDuring(entries, storing).catch((error) => reportFailure(action, error)));
  }

  /** The newest action that the worker has stored and not sent yet. */
  export function latestPending(): Undoable | undefined {
    const all = (stored ?? []).flatMap(({ account, mailbox }) =>
      mailbox.pending.map((pending) => ({ ...pending, account })),
    );
    const latest = all.sort((a, b) => a.sendAt - b.sendAt).at(-1);
    const entries = all
      .filter(({ id }) => id === latest?.id)
      .flatMap(({ account, threads }) => threads.map((thread) => ({ account, thread })));
    return latest && { id: latest.id, action: latest.action, entries };
  }

  export function canUndo(): boolean {
    return unfinished.size > 0 || latestPending() !== undefined;
  }

  /** Undoes the newest action, and returns its entries. */
  export function undo(): Promise<Inbox.Entry[]> {
    // A fast user can press Z before the worker has stored the action, or has undone the last one.
    const undoing = Promise.allSettled([...unfinished]).then(async () => {
      const latest = latestPending();
      if (latest) {
        await Messages.send("inbox.undo", { id: latest.id }).finally(load);
      }
      return latest?.entries ?? [];
    });
    track(undoing);
    return undoing;
  }

  /** Shows why an action failed after its wait, which may have been while the popup was closed. */
  export function reportStoredFailures(): void {
    for (const { account, mailbox } of stored ?? []) {
      if (mailbox.actionFailure) {
        const { action, error } = mailbox.actionFailure;
        // The user may have forgotten the action by now, so the message must say what failed.
        const cause = error.isOutcomeUnknown ? "Marking notifications didn't finish. " : "";
        reportFailure(action, new ApiError({ ...error, message: cause + error.message }));
        mailbox.actionFailure = undefined;
        Mailboxes.change(account, () => ({ actionFailure: undefined })).catch(ApiError.ignore);
      }
    }
  }

  function track(work: Promise<unknown>): void {
    const forget = () => unfinished.delete(work);
    unfinished.add(work);
    work.then(forget, forget);
  }

  function targetsOf(entries: Inbox.Entry[]) {
    const byAccount = Map.groupBy(entries, ({ account }) => account.accountId);
    return [...byAccount].map(([accountId, own]) => ({ accountId, seen: own.map(updateOf) }));
  }

  function updateOf({ thread: { id, updatedAt } }: Inbox.Entry): Inbox.Update {
    return { id, updatedAt };
  }

  export async function open({ account, thread }: Inbox.Entry, inBackground: boolean) {
    Popup.notify(null);
    try {
      await Messages.send("inbox.open", {
        accountId: account.accountId,
        id: thread.id,
        inBackground,
      });
      if (!inBackground) {
        await Popup.finish();
      }
    } catch (error) {
      reportFailure("read", error);
    }
  }

  function reportFailure(action: Inbox.Action, error: unknown): void {
    const info = ApiError.infoOf(error);
    const message = info.isOutcomeUnknown
      ? info.message
      : `${FAILURE_MESSAGES[action]} ${info.message}`;
    Popup.notify(Views.failure({ ...info, message }));
    if (info.kind === "interrupted") {
      // This starts a new worker, which restores the threads that the stopped one had hidden.
      Messages.send("inbox.poll", undefined).catch(ApiError.ignore);
    }
  }

  /** Hides `entries` while `work` runs, and then shows the stored inbox again. */
  async function hideDuring(entries: Inbox.Entry[], work: Promise<unknown>): Promise<void> {
    const keys = entries.map(keyOf);
    for (const key of keys) {
      hiddenKeys.add(key);
    }
    publish();
    try {
      await work;
    } finally {
      await load();
      for (const key of keys) {
        hiddenKeys.delete(key);
      }
      publish();
    }
  }

  function withoutHidden(inbox: Inbox.Filtered): Inbox.Filtered {
    const { account } = inbox;
    if (hiddenKeys.size === 0) {
      return inbox;
    }
    const remaining = inbox.shown.filter((thread) => !hiddenKeys.has(keyOf({ account, thread })));
    return {
      ...inbox,
      shown: remaining,
      count: inbox.count - inbox.shown.length + remaining.length,
    };
  }

  async function load(): Promise<void> {
    const started = performance.now();
    const inboxes = await PageUser.filter(await Mailboxes.allFiltered(), ({ account }) => account);
    if (started >= latestLoad) {
      latestLoad = started;
      stored = inboxes;
      publish();
    }
  }

  function publish(): void {
    if (stored) {
      shown.set(stored.map(withoutHidden));
    }
  }

  Mailboxes.onChange(load);
  PageUser.onChange(load);
  ShownUser.onChange(load);
  Settings.onChange(load);
  // Start now, while the tab's other scripts are still loading.
  load();
}
