/** Tells the worker which repository is shown, for the history and the names of bookmarks. */
namespace Gangway.Visits {
  function isErrorPage(): boolean {
    const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    return load?.name === location.href && load.responseStatus >= 400;
  }

  Features.add({
    name: "visits",
    views: ["home", "tree", "blob", "pr", "commit", "history", "wiki", "other"],
    anchors: ({ settings }) =>
      settings.keepHistory || Object.keys(settings.bookmarks).length > 0 ? [document.head] : [],
    keys: (page) => [Places.key(page.place), SiteIdentity.of(page.place).id],
    mount(_, page) {
      if (!isErrorPage()) {
        // The tab may have moved on, and then the worker refuses.
        Messages.send("jump.visited", { place: SiteIdentity.of(page.place) }).catch(
          ApiError.ignore,
        );
      }
      return [];
    },
  });
}
