/** The inbox as the popup knows it: what is stored, less what the user has just dealt with. */
namespace Gangway.InboxState {
  const shown = new Observable<Inbox.Slice[]>();
  /** Hidden here until the worker answers, since it may first have to start. */
  const leaving = new Set<string>();
  let stored: Inbox.Slice[] | undefined;
  let latestLoad = 0;

  export function keyOf({ account, thread }: Inbox.Entry): string {
    return `${account.accountId} ${thread.id} ${thread.updatedAt}`;
  }

  /** Calls `listener` once the inbox is read, and after each change, until `signal` aborts. */
  export function watch(listener: (slices: Inbox.Slice[]) => void, signal?: AbortSignal): void {
    shown.watch(listener, signal);
  }

  /** Takes `entries` out of the list while `work` runs. Afterwards, what is stored decides. */
  export async function without(
    entries: Inbox.Entry[],
    work: () => Promise<unknown>,
  ): Promise<void> {
    const keys = entries.map(keyOf);
    for (const key of keys) {
      leaving.add(key);
    }
    publish();
    try {
      await work();
    } finally {
      await load();
      for (const key of keys) {
        leaving.delete(key);
      }
      publish();
    }
  }

  function withoutLeaving(slice: Inbox.Slice): Inbox.Slice {
    const { account } = slice;
    if (leaving.size === 0) {
      return slice;
    }
    const staying = slice.shown.filter((thread) => !leaving.has(keyOf({ account, thread })));
    return { ...slice, shown: staying, count: slice.count - slice.shown.length + staying.length };
  }

  async function load(): Promise<void> {
    const started = performance.now();
    const slices = await ShownUser.narrow(await Mailboxes.slices(), ({ account }) => account);
    if (started >= latestLoad) {
      latestLoad = started;
      stored = slices;
      publish();
    }
  }

  function publish(): void {
    if (stored) {
      shown.set(stored.map(withoutLeaving));
    }
  }

  Mailboxes.onChange(load);
  Accounts.onChange(load);
  ShownUser.onChange(load);
  Settings.onChange(load);
  // Begun while the tab's other scripts still load.
  load();
}
