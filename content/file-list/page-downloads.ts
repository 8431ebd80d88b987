/** Starts downloads from a page: as a command, and as a button above a file that has none. */
namespace Gangway.PageDownloads {
  export function start(request: Messages.Table["download.open"]["request"]): void {
    Messages.send("download.open", request).catch(Toast.report);
  }

  function downloadShown(page: Page | null): void {
    if (page) {
      start(FileList.of(page)?.state.downloadRequest() ?? { place: page.describe().place });
    }
  }

  Features.add({
    name: "file-download",
    views: ["blob"],
    anchors({ site, settings }) {
      const isNeeded = settings.showDownloadControls && !document.querySelector(site.ownDownload);
      return isNeeded ? Anchors.first([site.fileActions]) : [];
    },
    mount(group) {
      const button = Guarded.button(
        { class: "gw-button gw-small", "aria-label": "Download file", title: "Download file" },
        () => downloadShown(Tab.page()),
        Dom.icon("download"),
      );
      const control = Dom.el("div", { class: "gw gw-download" }, button);
      group.prepend(control);
      return [control];
    },
  });

  Commands.add({
    id: "download",
    title: "Download",
    isAvailable: (page) => page?.showsPlace ?? false,
    run: downloadShown,
  });
}
