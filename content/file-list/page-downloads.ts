/** Starts downloads from a page: as a command, and as a button above a file that has none. */
namespace Gangway.PageDownloads {
  export async function ofFolder(state: FolderState): Promise<void> {
    await Messages.send("download.open", await state.downloadRequest());
  }

  async function downloadShown(page: Page | null): Promise<void> {
    const listing = page && FileList.of(page);
    if (listing) {
      await ofFolder(listing.state);
    } else if (page) {
      const { place } = page.describe();
      await Messages.send("download.open", { place, commit: ViewedCommit.of(place) });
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
    isAvailable: (page) => Boolean(page?.showsPlace || page?.place.ref),
    run: downloadShown,
  });
}
