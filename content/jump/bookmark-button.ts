/** Bookmarks the page's repository: a button after Code, and a command. */
namespace Gangway.BookmarkButton {
  let button: HTMLElement | undefined;

  async function toggle(page: Page | null): Promise<void> {
    if (page) {
      const isAdded = await Messages.send("bookmarks.toggle", {
        place: SiteIdentity.of(page.place),
      });
      Toast.show(isAdded ? "Bookmarked" : "Bookmark removed");
    }
  }

  /** The button stays as settings change, so that it keeps the focus. */
  function paint(): void {
    const page = button && Tab.page();
    if (button && page) {
      const keys = Object.values(page.settings.bookmarks).map(Places.key);
      const isOn = keys.includes(Places.key(page.place));
      button.ariaPressed = String(isOn);
      Dom.fill(button, Dom.icon(isOn ? "bookmark-filled" : "bookmark"));
    }
  }

  Tab.settings.watch(paint);
  Commands.add({ id: "bookmark", title: "Toggle bookmark", isAvailable: Boolean, run: toggle });
  Features.add({
    name: "bookmark",
    views: ["home"],
    anchors: ({ settings, site }) =>
      settings.showBookmarkButton ? Features.firstAnchor(site.codeButtons) : [],
    keys: () => [location.pathname],
    mount(anchor, page, signal) {
      button = Guarded.button({ class: "gw-button", title: "Bookmark" }, () => toggle(page));
      const control = Dom.el("div", { class: "gw gw-bookmark gw-optional" }, button);
      paint();
      anchor.after(control);
      ToolbarFit.keep(control, signal);
      return [control];
    },
  });
}
