/**
 * Updates everything outside the popup that shows the stored counts: the badge, the tab that the
 * popup opens on, the count in tabs' titles, and the alerts that are still on screen.
 */
namespace Gangway.Indicators {
  export function update(): Promise<void> {
    // Updates run one at a time, so that an older count can't overwrite a newer one.
    return navigator.locks.request("indicators", async () => {
      const [inboxes, settings] = await Promise.all([countedInboxes(), Settings.load()]);
      const shown = await ShownUser.filter(inboxes, ({ account }) => account);
      const { text, color, title } = Badge.countsYourTurn(settings)
        ? Badge.of(await yourTurnCounts(), "waiting for you", await ShownUser.get())
        : Badge.of(
            shown.map(({ account, count, mailbox }) => ({ ...mailbox, account, count })),
            "unread",
            await ShownUser.get(),
          );
      const opensOnInbox = settings.inboxOpensFirst && Mailboxes.total(shown) > 0;
      // This is set before the badge, so that a click on the new count opens the matching tab.
      await chrome.action.setPopup({ popup: `/popup/popup.html${opensOnInbox ? "#inbox" : ""}` });
      await Promise.all([
        chrome.action.setBadgeBackgroundColor({ color }),
        chrome.action.setBadgeTextColor({ color: "#ffffff" }),
        chrome.action.setTitle({ title }),
        chrome.action.setBadgeText({ text }),
        DesktopAlerts.closeOutdated(inboxes),
        updateTabTitles(inboxes, settings),
      ]);
    });
  }

  async function countedInboxes(): Promise<Inbox.Filtered[]> {
    return (await Settings.load()).featureInbox ? Mailboxes.allFiltered() : [];
  }

  /** Counts each pull request once, even if two tokens of one user can see it. */
  async function yourTurnCounts(): Promise<Badge.AccountCount[]> {
    const counted = new Set<string>();
    const counts: Badge.AccountCount[] = [];
    for (const account of await ShownUser.filter(await Accounts.list(), (one) => one)) {
      const {
        yourTurnIds = [],
        failure,
        partialErrors,
        isTruncated,
      } = await WatchStates.get(account);
      const before = counted.size;
      for (const id of yourTurnIds) {
        counted.add(`${Accounts.userKey(account)} ${id}`);
      }
      counts.push({
        account,
        failure: failure ?? partialErrors[0],
        isTruncated,
        count: counted.size - before,
      });
    }
    return counts;
  }

  async function updateTabTitles(
    inboxes: Inbox.Filtered[],
    settings: Settings.Values,
  ): Promise<void> {
    if (!settings.inboxCountInTitle) {
      return;
    }
    const url = Hosts.all(settings).map(HostAccess.pagesOf);
    for (const tab of await chrome.tabs.query({ url, discarded: false })) {
      // Not awaited: a frozen tab answers only when it wakes.
      countFor(tab, inboxes).then((count) => Messages.sendToTab(tab.id ?? 0, "inbox.count", count));
    }
  }

  /** The count of the user who is signed in to the page, or else of all users on its site. */
  async function countFor(tab: chrome.tabs.Tab | undefined, inboxes: Inbox.Filtered[]) {
    const accounts = inboxes.map(({ account }) => account);
    const allowed = await IsolatedTabs.allowedInTab(accounts, tab);
    const onHost = inboxes.filter(
      ({ account }) => Hosts.holds(account, tab?.url) && allowed.includes(account),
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
    return inboxCountInTitle ? countFor(tab, await countedInboxes()) : 0;
  });
  ShownUser.onChange(update);
  IsolatedTabs.onChoice(update);
  chrome.storage.sync.onChanged.addListener(
    ({ badgeCounts, featureWork }) => (badgeCounts || featureWork) && update(),
  );
}
