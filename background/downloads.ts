/** Opens the download page, where the work can outlive the popup and the worker. */
namespace Gangway.Downloads {
  type Request = Messages.Table["download.open"]["request"];

  async function open(
    { place, commit, paths, except }: Request,
    opener?: chrome.tabs.Tab,
  ): Promise<void> {
    const query = new URLSearchParams({ url: RepoUrl.format(place) });
    await noteWhereabouts(query, place, opener);
    if (commit) {
      query.set("commit", commit);
    }
    if (paths) {
      query.set("selection", await DownloadSelections.keep(place, paths));
    }
    if (except) {
      query.set("except", await DownloadSelections.keep(place, except));
    }
    const beside = opener && { windowId: opener.windowId, index: opener.index + 1 };
    const url = await DownloadAddress.of(query, await Traces.isPrivateWindow(opener));
    await chrome.tabs.create({ url, ...beside });
  }

  /** The download page is another tab, which knows neither this one's user nor its cookies. */
  async function noteWhereabouts(query: URLSearchParams, place: Place, tab?: chrome.tabs.Tab) {
    const where = TabWhereabouts.inTab(tab, place);
    const accounts = (await Accounts.all()).filter(({ host }) => host === place.host);
    const viewer = accounts.length > 1 && (await where.viewer());
    if (viewer) {
      query.set("viewer", viewer);
    }
    if (await where.isIsolated()) {
      query.set("isolated", "1");
    }
  }

  Router.handle("download.open", (request, { tab, place }) =>
    open(request, place ? tab : undefined),
  );

  ContextMenu.addCommand({
    id: "download",
    title: "Download",
    run: ({ place, facts }, tab) => open({ place, commit: facts.commit }, tab),
  });

  chrome.runtime.onStartup.addListener(SpoolFolders.sweep);
  chrome.alarms.onAlarm.addListener(({ name }) => {
    if (name === SpoolFolders.ALARM) {
      SpoolFolders.sweep();
    }
  });
}
