/** The Download button above a file's text. */
namespace Gangway.FileDownload {
  /** Downloads whatever the tab shows. */
  export function start(): void {
    const place = Tab.page()?.describe().place;
    if (place) {
      Messages.send("download.open", { place });
    }
  }

  Features.add({
    name: "file-download",
    views: ["blob"],
    anchors({ site, settings }) {
      const groups = settings.showDownloadControls
        ? document.querySelectorAll(site.fileActions)
        : [];
      return [...groups].filter((group) => group.checkVisibility()).slice(0, 1);
    },
    mount(group) {
      const label = Dom.el("span", { class: "gw-wide" }, "Download");
      const button = ListBar.button("gw-button gw-small", start, Dom.icon("download"), label);
      const control = Dom.el("div", { class: "gw gw-download" }, button);
      button.ariaLabel = "Download file";
      group.prepend(control);
      return [control];
    },
  });
}
