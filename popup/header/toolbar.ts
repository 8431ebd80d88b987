/** The icon buttons beside the address box. They act on the place in that box. */
namespace Gangway.Toolbar {
  let place: Place | null = null;
  let commit: string | undefined;
  let comparison: string | undefined;

  function actionButton(icon: IconName, label: string, act: (place: Place) => Promise<unknown>) {
    const button = Views.iconButton(icon, label, () => place && act(place).catch(Popup.report));
    button.disabled = true;
    return button;
  }

  async function startDownload(place: Place, mode?: DownloadModes.Mode): Promise<void> {
    const options = mode && { ...mode.request, comparison };
    await Messages.send("download.open", { place, commit, ...options });
    await Popup.finish();
  }

  function downloadMenuItems(place: Place): ActionMenu.Item[] {
    const changes = DownloadModes.hasChanges(place, Boolean(comparison))
      ? [DownloadModes.CHANGES]
      : [];
    return [...changes, ...DownloadModes.AS_TEXT].map((mode) => {
      return { ...mode, run: () => startDownload(place, mode).catch(Popup.report) };
    });
  }

  const download = actionButton("download", "Download", startDownload);
  const downloadMenu = ActionMenu.create(
    "Other ways to take it",
    "gw-button gw-small quiet download-menu",
    () => (place ? downloadMenuItems(place) : []),
  );
  downloadMenu.button.disabled = true;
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

  AddressBox.watch((state) => {
    place = state.place;
    commit = state.facts.commit;
    const isBookmarked = Boolean(place && Bookmarks.find(state.settings, Identities.of(place, 0)));
    download.disabled = !place || Boolean(place.isWiki);
    downloadMenu.button.disabled = download.disabled;
    comparison =
      DownloadModes.readComparison(state.text, Hosts.added(state.settings)) && state.text;
    bookmark.disabled = !place;
    alert.disabled = alert.hidden = !place?.pr;
    bookmark.ariaPressed = String(isBookmarked);
    Dom.fill(bookmark, Dom.icon(isBookmarked ? "bookmark-filled" : "bookmark"));
  });
  document
    .querySelector("#toolbar")
    ?.append(alert, download, downloadMenu.button, downloadMenu.menu, bookmark, settings);
}
