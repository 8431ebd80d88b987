/** On the pages that threads are about: tells the inbox of the visit, and offers an alert. */
namespace Gangway.ThreadPages {
  const THREAD_ROUTE =
    /\/(issues|pull|discussions|commit|releases|actions|merge_requests|work_items)(\/|$)/;

  Features.add({
    name: "thread-visits",
    views: ["pr", "commit", "other"],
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
}
