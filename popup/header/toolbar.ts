/** The icon buttons beside the paste box, which act on the popup's subject. */
namespace Gangway.Toolbar {
  let place: Place | null = null;
  let commit: string | undefined;

  function actionButton(
    icon: Dom.IconName,
    label: string,
    act: (place: Place) => Promise<unknown>,
  ) {
    const button = Views.iconButton(icon, label, () => place && act(place).catch(Popup.report));
    button.disabled = true;
    return button;
  }

  const download = actionButton("download", "Download", async (place) => {
    await Messages.send("download.open", { place, commit });
    await Popup.finish();
  });
  const bookmark = actionButton("bookmark", "Bookmark this repository", (place) =>
    Messages.send("bookmarks.toggle", { place: Identities.of(place, 0) }),
  );
  const settings = Views.iconButton("gear", "Open settings", () =>
    chrome.runtime.openOptionsPage(),
  );

  Subject.watch((state) => {
    place = state.place;
    commit = state.facts.commit;
    const isBookmarked = Boolean(place && Bookmarks.find(state.settings, Identities.of(place, 0)));
    download.disabled = !place || Boolean(place.isWiki);
    bookmark.disabled = !place;
    bookmark.ariaPressed = String(isBookmarked);
    Dom.fill(bookmark, Dom.icon(isBookmarked ? "bookmark-filled" : "bookmark"));
  });
  document.querySelector("#toolbar")?.append(download, bookmark, settings);
}
