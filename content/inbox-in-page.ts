/**
 * The parts of the inbox and the watch that run in a page. They report visits to a notification's
 * page, offer "Alert me when this ends", and show the unread count in the tab's title.
 */
namespace Gangway.InboxInPage {
  const THREAD_ROUTE =
    /\/(issues|pull|discussions|commit|releases|actions|merge_requests|work_items)(\/|$)/;

  Features.add({
    name: "thread-visits",
    views: ["pr", "commit", "issue", "other"],
    anchors: ({ settings }) =>
      settings.featureInbox && THREAD_ROUTE.test(location.pathname) ? [document.head] : [],
    keys: () => [location.pathname],
    mount() {
      Messages.send("inbox.visited", undefined).catch(ApiError.ignore);
      return [];
    },
  });

  /** Whether the user has subscribed to the pull request that the page shows. */
  let isSubscribed = false;

  function canSubscribe(page: Page | null): page is Page {
    return page?.view === "pr" && page.settings.featureWork;
  }

  async function readSubscription(): Promise<void> {
    const page = Tab.page();
    const asking = canSubscribe(page) && Messages.send("watch.hasPull", { place: page.place });
    isSubscribed = Boolean(asking && (await asking.catch(ApiError.ignore)));
  }

  Features.add({
    name: "subscription-state",
    views: ["pr"],
    anchors: (page) => (canSubscribe(page) ? [document.head] : []),
    keys: () => [location.pathname],
    mount() {
      isSubscribed = false;
      readSubscription();
      return [];
    },
  });
  // Meanwhile the user may have used the popup's bell, or the alert may have come.
  addEventListener("focus", readSubscription, { signal: Tab.signal });

  Commands.add({
    id: "alert-me",
    title: "Alert me when this ends",
    isAvailable: (page) => canSubscribe(page) && !isSubscribed,
    async run(page) {
      if (page) {
        const { mayAlert } = await Messages.send("watch.pull", { place: page.place });
        isSubscribed = true;
        const text = mayAlert
          ? "You will get an alert when its checks end, or when it is merged or closed"
          : "Saved. To get the alert, allow notifications in Gangway's popup, under Work → Alerts";
        Toast.show(text, "bell");
      }
    },
  });

  Commands.add({
    id: "cancel-alert",
    title: "Cancel the alert for this pull request",
    isAvailable: (page) => canSubscribe(page) && isSubscribed,
    async run(page) {
      if (page) {
        await Messages.send("watch.pull", { place: page.place, isWanted: false });
        isSubscribed = false;
        Toast.show("The alert is cancelled");
      }
    },
  });

  let unreadCount = 0;
  // The site rewrites the title as it navigates.
  const titleObserver = new MutationObserver(() => showCountInTitle(unreadCount));

  function showCountInTitle(unread: number): undefined {
    unreadCount = unread;
    titleObserver.disconnect();
    // The no-break space distinguishes our count from a title that starts with a number in
    // brackets.
    const siteTitle = document.title.replace(/^\(\d+\)\xa0/, "");
    document.title = unreadCount ? `(${unreadCount})\xa0${siteTitle}` : siteTitle;
    if (unreadCount) {
      titleObserver.observe(document.head, { childList: true, characterData: true, subtree: true });
    }
  }

  Tab.handle("inbox.count", showCountInTitle);
  Tab.signal.addEventListener("abort", () => unreadCount && showCountInTitle(0));
  Tab.settings.watch(async ({ featureInbox, inboxCountInTitle }) => {
    if ((featureInbox && inboxCountInTitle) || unreadCount) {
      showCountInTitle(
        (await Messages.send("inbox.count", undefined).catch(ApiError.ignore)) ?? unreadCount,
      );
    }
  });
}
