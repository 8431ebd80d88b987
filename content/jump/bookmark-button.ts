/** Bookmarks the page's repository: a button after Code, and a command. */
namespace Gangway.BookmarkButton {
  let button: HTMLElement | undefined;

  function toggle(page: Page | null): void {
    if (page) {
      Messages.send("bookmarks.toggle", { place: SiteIdentity.of(page.place) }).then(
        (isAdded) => Toast.show(isAdded ? "Bookmarked" : "Bookmark removed"),
        (error) => Toast.show(ApiError.factsOf(error).message, "alert"),
      );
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
    anchors({ settings, site }) {
      const code = settings.showBookmarkButton && site.openAnchors[0]?.selector;
      return code
        ? [...document.querySelectorAll(code)].filter((one) => one.checkVisibility())
        : [];
    },
    keys: () => [location.pathname],
    mount(anchor, page) {
      button = Dom.el("button", {
        class: "gw-button",
        title: "Bookmark",
        onclick: (event) => event.isTrusted && toggle(page),
      });
      const control = Dom.el("div", { class: "gw gw-bookmark gw-wide" }, button);
      paint();
      anchor.after(control);
      return [control];
    },
  });
}
