/**
 * The parts of the inbox and the watch that run in a page. They report visits to a thread's page,
 * offer "Alert me when this ends", and show the unread count in the tab's title.
 */
namespace Gangway.InboxInPage {
  const THREAD_ROUTE =
    /\/(issues|pull|discussions|commit|releases|actions|merge_requests|work_items)(\/|$)/;

  Features.add({
    name: "thread-visits",
    views: ["pr", "commit", "issue", "other"],
    anchors: () => (THREAD_ROUTE.test(location.pathname) ? [document.head] : []),
    keys: () => [location.pathname],
    mount() {
      Messages.send("inbox.visited", undefined).catch(ApiError.ignore);
      return [];
    },
  });

  Commands.add({
    id: "alert-me",
    title: "Alert me when this ends",
    isAvailable: (page) => page?.view === "pr",
    async run(page) {
      if (page) {
        await Messages.send("watch.pull", { place: page.place });
        Toast.show("You'll be alerted when its checks end, or it is merged or closed", "bell");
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
  Tab.settings.watch(async ({ inboxCountInTitle }) => {
    if (inboxCountInTitle || unreadCount) {
      showCountInTitle(
        (await Messages.send("inbox.count", undefined).catch(ApiError.ignore)) ?? unreadCount,
      );
    }
  });
}
