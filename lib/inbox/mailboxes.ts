/** The stored inbox of each account. The worker writes it, and the popup paints from it. */
namespace Gangway.Mailboxes {
  export const EMPTY: Inbox.Mailbox = {
    threads: [],
    unlisted: 0,
    withheld: 0,
    isPartial: false,
    dismissed: {},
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

  export async function get(owner: AccountRef): Promise<Inbox.Mailbox> {
    return { ...EMPTY, ...(await store.get(owner)) };
  }

  /** Merges what `changesTo` gives, in one transaction. After a sign-out it isn't called. */
  export async function change(
    owner: AccountRef,
    changesTo: (mailbox: Inbox.Mailbox) => Partial<Inbox.Mailbox>,
  ): Promise<void> {
    await store.update(owner, "", (stored) => {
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

  /** A user has one inbox, however many tokens. The one that can do most with it holds it. */
  export async function holders(): Promise<AccountSummary[]> {
    const accounts = await Accounts.list();
    const able = accounts.filter(Accounts.readsNotifications);
    const working = able.filter(({ isRejected }) => !isRejected);
    const fittestFirst = [...working.filter(Accounts.marksNotifications), ...working, ...able];
    return Accounts.onePerUser([...able, ...accounts]).map(
      (user) => fittestFirst.find((one) => Accounts.isSameUser(one, user)) ?? user,
    );
  }

  export async function slices(): Promise<Inbox.Slice[]> {
    const [accounts, settings] = await Promise.all([holders(), Settings.load()]);
    return Promise.all(
      accounts.map(async (account) => sliceOf(account, await get(account), settings)),
    );
  }

  export function sliceOf(
    account: AccountSummary,
    mailbox: Inbox.Mailbox,
    settings: Settings.Values,
  ): Inbox.Slice {
    const unread = mailbox.threads.filter((thread) => !isDismissed(mailbox, thread));
    const shown = unread.filter(InboxFilters.testFor(account, mailbox, settings));
    // Filters can't judge the threads that aren't kept.
    const unlisted = InboxFilters.areActive(settings) ? 0 : mailbox.unlisted;
    const hidden = unread.length - shown.length;
    const noise = unread.filter((thread) => InboxFilters.isNoise(thread, mailbox, settings));
    return { account, mailbox, shown, hidden, noise, count: shown.length + unlisted };
  }

  export function total(all: Inbox.Slice[]): number {
    return all.reduce((sum, { count }) => sum + count, 0);
  }

  export function isDismissed({ dismissed }: Inbox.Mailbox, update: Inbox.Update): boolean {
    return dismissed[update.id]?.updatedAt === update.updatedAt;
  }
}
