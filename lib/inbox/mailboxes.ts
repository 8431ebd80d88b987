/** The stored inbox of each account. The worker keeps it up to date, and the popup shows it. */
namespace Gangway.Mailboxes {
  export const EMPTY: Inbox.Mailbox = {
    threads: [],
    unlisted: 0,
    withheld: 0,
    isPartial: false,
    dismissed: {},
    pending: [],
    details: {},
    recentlyRead: [],
    names: {},
    attemptedAt: 0,
    answeredAt: 0,
    wholeListAt: 0,
    hostIntervalMs: 0,
    failuresInARow: 0,
  };

  const CHANNEL = "inbox";
  const store = new Store<Inbox.Mailbox>("inbox");

  export async function get(account: AccountRef): Promise<Inbox.Mailbox> {
    return { ...EMPTY, ...(await store.get(account)) };
  }

  /**
   * Merges the result of `changesTo` into the mailbox, in one transaction. If the account has been
   * removed, `changesTo` isn't called.
   */
  export async function change(
    account: AccountRef,
    changesTo: (mailbox: Inbox.Mailbox) => Partial<Inbox.Mailbox>,
  ): Promise<void> {
    await store.update(account, "", (stored) => {
      const mailbox = { ...EMPTY, ...stored };
      return { ...mailbox, ...changesTo(mailbox) };
    });
    const channel = new BroadcastChannel(CHANNEL);
    channel.postMessage(null);
    channel.close();
  }

  export function onChange(listener: () => void): void {
    new BroadcastChannel(CHANNEL).addEventListener("message", listener);
  }

  /**
   * One account for each user, because a user has one inbox however many tokens they have. A
   * working token that can mark notifications is preferred.
   */
  export async function accounts(): Promise<AccountSummary[]> {
    const all = await Accounts.list();
    const readers = all.filter(Accounts.readsNotifications);
    const working = readers.filter(({ isRejected }) => !isRejected);
    const bestFirst = [...working.filter(Accounts.marksNotifications), ...working, ...readers];
    return Accounts.onePerUser([...readers, ...all]).map(
      (user) => bestFirst.find((one) => Accounts.isSameUser(one, user)) ?? user,
    );
  }

  export async function allFiltered(): Promise<Inbox.Filtered[]> {
    const [withInbox, settings] = await Promise.all([accounts(), Settings.load()]);
    return Promise.all(
      withInbox.map(async (account) => filtered(account, await get(account), settings)),
    );
  }

  export function filtered(
    account: AccountSummary,
    mailbox: Inbox.Mailbox,
    settings: Settings.Values,
  ): Inbox.Filtered {
    const unread = mailbox.threads.filter((thread) => !isDismissed(mailbox, thread));
    const shown = unread.filter(InboxFilters.predicateFor(account, mailbox, settings));
    // Threads that aren't stored can't be filtered, so they count only while no filter is set.
    const isAllMarked = mailbox.pending.some(({ action }) => action === "read-all");
    const unlisted = isAllMarked || InboxFilters.areActive(settings) ? 0 : mailbox.unlisted;
    const hidden = unread.length - shown.length;
    const noise = unread.filter((thread) => InboxFilters.isNoise(thread, mailbox, settings));
    return { account, mailbox, shown, hidden, noise, count: shown.length + unlisted };
  }

  export function total(all: Inbox.Filtered[]): number {
    return all.reduce((sum, { count }) => sum + count, 0);
  }

  export function isDismissed({ dismissed }: Inbox.Mailbox, update: Inbox.Update): boolean {
    return dismissed[update.id]?.updatedAt === update.updatedAt;
  }
}
