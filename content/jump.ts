/**
 * The page's part of Quick jump: it opens its dialog, adds the bookmark button, and reports visits
 * for the list of recent repositories.
 */
namespace Gangway.PageJump {
  let isDialogOpen = false;
  let bookmarkButton: HTMLElement | undefined;

  /** Quick jump runs in a frame. It sends back only the id of the command that the user chose. */
  async function openDialog(): Promise<void> {
    if (isDialogOpen) {
      return;
    }
    isDialogOpen = true;
    const commandId = await FrameDialog.open({
      name: "palette",
      title: "Quick jump",
      parameters: {
        commands: JSON.stringify(Commands.available()),
        page: JSON.stringify(Tab.page()?.describe()),
      },
      width: 640,
      height: 480,
    });
    isDialogOpen = false;
    Commands.run(commandId);
  }

  /** With the id, the worker recognizes a repository that was renamed. */
  function placeWithId(page: Page) {
    return { ...page.place, id: page.repositoryId() };
  }

  async function toggleBookmark(page: Page | null): Promise<void> {
    if (page) {
      const isAdded = await Messages.send("bookmarks.toggle", { place: placeWithId(page) });
      Toast.show(isAdded ? "Bookmarked" : "Bookmark removed");
    }
  }

  /** The button is updated in place, not mounted again, so that it keeps the focus. */
  function updateBookmarkButton(): void {
    const page = bookmarkButton && Tab.page();
    if (bookmarkButton && page) {
      const keys = Object.values(page.settings.bookmarks).map(Places.key);
      const isBookmarked = keys.includes(Places.key(page.place));
      bookmarkButton.ariaPressed = String(isBookmarked);
      Dom.fill(bookmarkButton, Dom.icon(isBookmarked ? "bookmark-filled" : "bookmark"));
    }
  }

  function isErrorPage(): boolean {
    const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    return load?.name === location.href && load.responseStatus >= 400;
  }

  Commands.add({
    id: "bookmark",
    title: "Toggle bookmark",
    isAvailable: (page) => page?.settings.featureQuickJump ?? false,
    run: toggleBookmark,
  });
  Commands.addWithShortcut({ id: "palette", run: openDialog });
  Tab.settings.watch(updateBookmarkButton);

  Features.add({
    name: "bookmark",
    views: ["home"],
    anchors: ({ settings, site }) =>
      settings.featureQuickJump && settings.showBookmarkButton
        ? Features.firstAnchor(site.codeButtons)
        : [],
    keys: () => [location.pathname],
    mount(codeButton, page, signal) {
      bookmarkButton = Features.button({ class: "gw-button", title: "Bookmark" }, () =>
        toggleBookmark(page),
      );
      const control = Dom.el("div", { class: "gw gw-bookmark gw-optional" }, bookmarkButton);
      updateBookmarkButton();
      codeButton.after(control);
      ToolbarFit.keep(control, signal);
      return [control];
    },
  });

  // Visits fill the history, and also update the name of a bookmarked repository that was renamed.
  Features.add({
    name: "visits",
    views: ["home", "tree", "blob", "pr", "commit", "history", "wiki", "issue", "other"],
    anchors({ settings }) {
      const needsVisits = settings.keepHistory || Object.keys(settings.bookmarks).length > 0;
      return settings.featureQuickJump && needsVisits ? [document.head] : [];
    },
    keys: (page) => [Places.key(page.place), page.repositoryId()],
    mount(_head, page) {
      if (!isErrorPage()) {
        // The worker refuses the message if the tab has already moved to another repository.
        Messages.send("jump.visited", { place: placeWithId(page) }).catch(ApiError.ignore);
      }
      return [];
    },
  });
}
