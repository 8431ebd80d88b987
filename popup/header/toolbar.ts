/** The icon buttons beside the text box. They act on the place in that box. */
namespace Gangway.Toolbar {
  let place: Place | null = null;
  let commit: string | undefined;
  let comparison: string | undefined;
  let modes: DownloadModes.Mode[] = [];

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
    return modes.map((mode) => {
      return { ...mode, run: () => startDownload(place, mode).catch(Popup.report) };
    });
  }

  async function toggleAlert(place: Place): Promise<void> {
    const isWanted = alert.ariaPressed !== "true";
    const send = () => Messages.send("watch.pull", { place, isWanted });
    await (isWanted ? AlertPermission.askDuring(send) : send()).finally(announceSubscriptions);
    const text = isWanted
      ? "You will get an alert when its checks end, or when it is merged or closed."
      : "The alert is cancelled.";
    Popup.notify(Views.notice("success", text));
  }

  /** The bell and the Work tab's list of subscriptions keep each other up to date with this. */
  export function announceSubscriptions(): void {
    subscriptionChanges.dispatchEvent(new Event("change"));
  }

  async function showAlertState(): Promise<void> {
    const asked = place;
    const isSubscribed =
      asked !== null &&
      !alert.hidden &&
      (await Messages.send("watch.hasPull", { place: asked }).catch(ApiError.ignore));
    if (asked === place) {
      alert.ariaPressed = String(Boolean(isSubscribed));
      Dom.fill(alert, Dom.icon(isSubscribed ? "bell-fill" : "bell"));
    }
  }

  export const subscriptionChanges = new EventTarget();
  subscriptionChanges.addEventListener("change", showAlertState);

  const download = actionButton("download", "Download", startDownload);
  const downloadMenu = ActionMenu.create(
    "More download options",
    "gw-button gw-small quiet download-menu",
    () => (place ? downloadMenuItems(place) : []),
  );
  downloadMenu.button.disabled = true;
  const bookmark = actionButton("bookmark", "Bookmark this repository", (place) =>
    Messages.send("bookmarks.toggle", { place: Identities.of(place, 0) }),
  );
  const alert = actionButton("bell", "Alert me when this ends", toggleAlert);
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
    const hasChanges = place !== null && DownloadModes.hasChanges(place, Boolean(comparison));
    modes = DownloadModes.available(state.settings, hasChanges);
    download.hidden = !state.settings.featureDownloads;
    downloadMenu.button.hidden = modes.length === 0;
    // Without the Download button beside it, an arrow alone would say nothing.
    Dom.fill(downloadMenu.button, download.hidden && Dom.icon("copy"), Dom.icon("triangle-down"));
    bookmark.disabled = !place;
    bookmark.hidden = !state.settings.featureQuickJump;
    alert.disabled = alert.hidden = !place?.pr || !state.settings.featureWork;
    showAlertState();
    bookmark.ariaPressed = String(isBookmarked);
    Dom.fill(bookmark, Dom.icon(isBookmarked ? "bookmark-filled" : "bookmark"));
  });
  document
    .querySelector("#toolbar")
    ?.append(alert, download, downloadMenu.button, downloadMenu.menu, bookmark, settings);
}
