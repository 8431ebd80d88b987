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
  const alert = actionButton("bell", "Alert me when this ends", async (place) => {
    await AlertPermission.ask();
    await Messages.send("watch.pull", { place });
    Popup.notify(
      Views.notice("success", "You'll be alerted when its checks end, or it is merged or closed."),
    );
  });
  alert.hidden = true;
  const settings = Views.iconButton("gear", "Open settings", () =>
    chrome.runtime.openOptionsPage(),
  );

  Subject.watch((state) => {
    place = state.place;
    commit = state.facts.commit;
    const isBookmarked = Boolean(place && Bookmarks.find(state.settings, Identities.of(place, 0)));
    download.disabled = !place || Boolean(place.isWiki);
    bookmark.disabled = !place;
    alert.disabled = alert.hidden = !place?.pr;
    bookmark.ariaPressed = String(isBookmarked);
    Dom.fill(bookmark, Dom.icon(isBookmarked ? "bookmark-filled" : "bookmark"));
  });
  document.querySelector("#toolbar")?.append(alert, download, bookmark, settings);
}
