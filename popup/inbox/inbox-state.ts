/**
 * The inbox that the popup shows, and the user's actions on it.
 *
 * The worker owns the stored inbox, but it may need time to start. So a thread that the user marks
 * is hidden here at once. If the action fails, the thread returns and a message says why.
 */
namespace Gangway.InboxState {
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
  let stored: Inbox.Filtered[] | undefined;
  let latestLoad = 0;

  export function keyOf({ account, thread }: Inbox.Entry): string {
    return `${account.accountId} ${thread.id} ${thread.updatedAt}`;
  }

  /** Calls `listener` once the inbox is read, and after each change, until `signal` aborts. */
  export function watch(listener: (inboxes: Inbox.Filtered[]) => void, signal?: AbortSignal): void {
    shown.watch(listener, signal);
  }

  export function act(action: Inbox.Action, entries: Inbox.Entry[]): void {
    Popup.notify(null);
    for (const [accountId, own] of Map.groupBy(entries, ({ account }) => account.accountId)) {
      const seen = own.map(({ thread: { id, updatedAt } }) => ({ id, updatedAt }));
      const send = () => Messages.send("inbox.act", { accountId, action, seen });
      hideDuring(own, send).catch((error) => reportFailure(FAILURE_MESSAGES[action], error));
    }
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
      reportFailure(FAILURE_MESSAGES.read, error);
    }
  }

  function reportFailure(outcome: string, error: unknown): void {
    const info = ApiError.infoOf(error);
    const message = info.isOutcomeUnknown ? info.message : `${outcome} ${info.message}`;
    Popup.notify(Views.failure({ ...info, message }));
    if (info.kind === "interrupted") {
      // This starts a new worker, which restores the threads that the stopped one had hidden.
      Messages.send("inbox.poll", undefined).catch(ApiError.ignore);
    }
  }

  /** Hides `entries` while `work` runs, and then shows the stored inbox again. */
  async function hideDuring(entries: Inbox.Entry[], work: () => Promise<unknown>): Promise<void> {
    const keys = entries.map(keyOf);
    for (const key of keys) {
      hiddenKeys.add(key);
    }
    publish();
    try {
      await work();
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
