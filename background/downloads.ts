/** Opens the download page, where the work can outlive the popup and the worker. */
namespace Gangway.Downloads {
  type Request = Messages.Table["download.open"]["request"];

  async function open(
    { place, commit, paths, except }: Request,
    opener?: chrome.tabs.Tab,
  ): Promise<void> {
    const query = new URLSearchParams({ url: RepoUrl.format(place) });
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

  Router.handle("download.open", (request, { tab, place }) =>
    open(request, place ? tab : undefined),
  );

  ContextMenu.addCommand({
    id: "download",
    title: "Download",
    run: ({ place, facts }) => open({ place, commit: facts.commit }),
  });

  chrome.runtime.onStartup.addListener(SpoolFolders.sweep);
  chrome.alarms.onAlarm.addListener(({ name }) => {
    if (name === SpoolFolders.ALARM) {
      SpoolFolders.sweep();
    }
  });
}
