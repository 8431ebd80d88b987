/** Starts downloads from a page: as commands, and above a file. */
namespace Gangway.PageDownloads {
  type Way = DownloadModes.Mode;

  export async function ofFolder(state: FolderState, way?: Way): Promise<void> {
    await Messages.send("download.open", { ...(await state.downloadRequest()), ...way?.request });
  }

  /** The button that goes beside Download, and its menu. */
  export function otherWays(take: (way: Way) => unknown) {
    const items = () => DownloadModes.AS_TEXT.map((way) => ({ ...way, run: () => take(way) }));
    const style = "gw-button gw-small gw-other-ways";
    return ActionMenu.create("Copy or save as text", style, items);
  }

  async function downloadShown(page: Page | null, way?: Way): Promise<void> {
    const listing = page && FileList.of(page);
    if (listing) {
      await ofFolder(listing.state, way);
    } else if (page) {
      const { place } = page.describe();
      const comparison = way && isComparison(page) ? location.href : undefined;
      const commit = ViewedCommit.of(place);
      await Messages.send("download.open", { place, commit, comparison, ...way?.request });
    }
  }

  function fileButton(): HTMLElement {
    return Guarded.button(
      { class: "gw-button gw-small", "aria-label": "Download file", title: "Download file" },
      () => downloadShown(Tab.page()),
      Dom.icon("download"),
    );
  }

  function hasOwnDownload({ site }: Page): boolean {
    return document.querySelector(site.ownDownload) !== null;
  }

  function isComparison({ view, place, settings }: Page): boolean {
    const hosts = Hosts.added(settings);
    return (
      view === "compare" && Boolean(place.ref && DownloadModes.readComparison(location.href, hosts))
    );
  }

  function showsFiles(page: Page | null): boolean {
    return Boolean(page?.showsPlace || page?.place.ref);
  }

  Features.add({
    name: "file-download",
    views: ["blob"],
    anchors: ({ site, settings }) =>
      settings.showDownloadControls ? Features.firstAnchor([site.fileActions]) : [],
    keys: (page) => [location.pathname, page.settings, hasOwnDownload(page)],
    mount(group, page, signal) {
      const { button, menu } = otherWays((way) => downloadShown(Tab.page(), way));
      const control = Dom.el("div", { class: "gw gw-download" }, button, menu);
      group.prepend(control);
      if (hasOwnDownload(page)) {
        Dom.fill(button, Dom.icon("markdown"));
        control.classList.add("gw-optional");
        ToolbarFit.keep(control, signal);
      } else {
        control.prepend(fileButton());
      }
      return [control];
    },
  });

  Commands.add({ id: "download", title: "Download", isAvailable: showsFiles, run: downloadShown });

  for (const way of [DownloadModes.CHANGES, ...DownloadModes.AS_TEXT]) {
    Commands.add({
      id: way.id,
      title: way.title,
      isAvailable: (page) =>
        page && way.request.changesOnly
          ? DownloadModes.hasChanges(page.place, isComparison(page))
          : showsFiles(page),
      run: (page) => downloadShown(page, way),
    });
  }

  Tab.handle("download.news", ({ text, isDone, tabId }) => {
    const show = () => Messages.send("download.show", tabId);
    const details = Guarded.button({ class: "gw-button gw-small" }, show, "Details");
    Toast.show(text, isDone ? "check" : "download", details);
    return true;
  });
}
