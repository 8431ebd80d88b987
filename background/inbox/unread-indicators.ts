/** Keeps the badge, the popup's start, tabs' titles and alerts in step with what is stored. */
namespace Gangway.UnreadIndicators {
  export function update(): Promise<void> {
    // One at a time, so that an older count is never shown last.
    return navigator.locks.request("inbox outlets", async () => {
      const [slices, settings] = await Promise.all([Mailboxes.slices(), Settings.load()]);
      const shown = await ShownUser.narrow(slices, ({ account }) => account);
      const { text, color, title } =
        settings.badgeCounts === "your-turn"
          ? Badge.of(await turnShares(), "waiting for you", await ShownUser.get())
          : Badge.of(
              shown.map(({ account, count, mailbox }) => ({ ...mailbox, account, count })),
              "unread",
              await ShownUser.get(),
            );
      const opensOnInbox = settings.inboxOpensFirst && Mailboxes.total(shown) > 0;
      // Before the badge, so that a click on a new number opens the list that goes with it.
      await chrome.action.setPopup({ popup: `/popup/popup.html${opensOnInbox ? "#inbox" : ""}` });
      await Promise.all([
        chrome.action.setBadgeBackgroundColor({ color }),
        chrome.action.setBadgeTextColor({ color: "#ffffff" }),
        chrome.action.setTitle({ title }),
        chrome.action.setBadgeText({ text }),
        InboxAlerts.clearOutdated(slices),
        tellTabs(slices, settings),
      ]);
    });
  }

  /** Two tokens of one user may both see a pull request. */
  async function turnShares(): Promise<Badge.Share[]> {
    const counted = new Set<string>();
    const shares: Badge.Share[] = [];
    for (const account of await ShownUser.narrow(await Accounts.list(), (one) => one)) {
      const { turn = [], failure } = await WatchStates.get(account);
      const before = counted.size;
      for (const id of turn) {
        counted.add(`${Accounts.userKey(account)} ${id}`);
      }
      shares.push({ account, failure, count: counted.size - before });
    }
    return shares;
  }

  async function tellTabs(slices: Inbox.Slice[], settings: Settings.Values): Promise<void> {
    if (!settings.inboxCountInTitle) {
      return;
    }
    const url = Hosts.all(settings).map(HostAccess.pagesOf);
    for (const tab of await chrome.tabs.query({ url, discarded: false })) {
      // Not awaited: a frozen tab answers only when it wakes.
      countFor(tab, slices).then((count) => Messages.sendToTab(tab.id ?? 0, "inbox.count", count));
    }
  }

  /** The count of the page's own user, or else of all on its host. */
  async function countFor(tab: chrome.tabs.Tab | undefined, slices: Inbox.Slice[]) {
    const onHost = slices.filter(
      ({ account }) => Hosts.holds(account, tab?.url) && SiteSignIn.suits(account, tab),
    );
    const [first, second] = onHost;
    const login =
      first && second && (await SenderAccount.contextOfTab(tab, first.account).viewer());
    const own = onHost.filter(
      ({ account }) => login && Accounts.isSameUser(account, { ...account, login }),
    );
    return Mailboxes.total(own.length > 0 ? own : onHost);
  }

  Router.handle("inbox.count", async (_, { tab }) => {
    const { inboxCountInTitle } = await Settings.load();
    return inboxCountInTitle ? countFor(tab, await Mailboxes.slices()) : 0;
  });
  ShownUser.onChange(update);
  chrome.storage.sync.onChanged.addListener(({ badgeCounts }) => badgeCounts && update());
}
