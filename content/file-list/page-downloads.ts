/**
 * Starts downloads from a site's page: the download commands, the buttons above a file, and the
 * menu on a pull request, commit or comparison. The download itself runs in `download/`, which
 * reports back here for a toast.
 */
namespace Gangway.PageDownloads {
  type Mode = DownloadModes.Mode;

  export async function ofFolder(state: FolderState, mode?: Mode): Promise<void> {
    await Messages.send("download.open", { ...(await state.downloadRequest()), ...mode?.request });
  }

  /** The arrow beside Download, and its menu with Copy as text and Save as text. */
  export function textMenu(download: (mode: Mode) => unknown) {
    const items = () =>
      DownloadModes.AS_TEXT.map((mode) => ({ ...mode, run: () => download(mode) }));
    const style = "gw-button gw-small gw-mode-menu";
    return ActionMenu.create("Copy or save as text", style, items);
  }

  async function downloadShown(page: Page | null, mode?: Mode): Promise<void> {
    const listing = page && FileList.of(page);
    if (listing) {
      await ofFolder(listing.state, mode);
    } else if (page) {
      const { place } = page.describe();
      const comparison = mode && isComparison(page) ? location.href : undefined;
      const commit = ViewedCommit.of(place);
      await Messages.send("download.open", { place, commit, comparison, ...mode?.request });
    }
  }

  function fileButton(): HTMLElement {
    return Features.button(
      { class: "gw-button gw-small", "aria-label": "Download file", title: "Download file" },
      () => downloadShown(Tab.page()),
      Dom.icon("download"),
    );
  }

  /** Most file pages have a download button of their own. */
  function needsFileButton({ site, settings }: Page): boolean {
    return settings.featureDownloads && document.querySelector(site.downloadButton) === null;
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
    anchors(page) {
      const { showDownloadControls, featureAsText } = page.settings;
      const isWanted = showDownloadControls && (featureAsText || needsFileButton(page));
      return isWanted ? Features.firstAnchor([page.site.fileActions]) : [];
    },
    keys: (page) => [location.pathname, page.settings, needsFileButton(page)],
    mount(group, page, signal) {
      const { button, menu } = textMenu((mode) => downloadShown(Tab.page(), mode));
      const textControls = page.settings.featureAsText ? [button, menu] : [];
      const control = Dom.el("div", { class: "gw gw-download" }, ...textControls);
      group.prepend(control);
      if (needsFileButton(page)) {
        control.prepend(fileButton());
      } else {
        Dom.fill(button, Dom.icon("markdown"));
        control.classList.add("gw-optional");
        ToolbarFit.keep(control, signal);
      }
      return [control];
    },
  });

  function changesAnchorsOn({ site, view }: Page): Anchor[] {
    return site.changesAnchors.filter(({ views }) => views?.includes(view) ?? true);
  }

  Features.add({
    name: "changes-download",
    views: ["pr", "commit", "compare"],
    anchors(page) {
      const hasChanges = DownloadModes.hasChanges(page.place, isComparison(page));
      const selectors = changesAnchorsOn(page).map(({ selector }) => selector);
      const hasModes = DownloadModes.available(page.settings, true).length > 0;
      return hasChanges && hasModes && page.settings.showDownloadControls
        ? Features.firstAnchor(selectors)
        : [];
    },
    mount(anchor, page, signal) {
      const modes = DownloadModes.available(page.settings, true);
      const items = () =>
        modes.map((mode) => ({ ...mode, run: () => downloadShown(Tab.page(), mode) }));
      const { name, label, icon } = page.settings.featureDownloads
        ? ({ name: "Download changes", label: "Download", icon: "download" } as const)
        : ({ name: "Changes as text", label: "As text", icon: "markdown" } as const);
      const { button, menu } = ActionMenu.create(name, "gw-button", items);
      button.prepend(Dom.icon(icon), Dom.el("span", { class: "gw-label" }, label));
      const attributes = { class: "gw gw-changes", "data-gangway": "changes" };
      const control = Dom.el("div", attributes, button, menu);
      Features.insertAt(control, anchor, changesAnchorsOn(page));
      ToolbarFit.keep(control, signal);
      return [control];
    },
  });

  Commands.add({
    id: "download",
    title: "Download",
    isAvailable: (page) => Boolean(page?.settings.featureDownloads) && showsFiles(page),
    run: downloadShown,
  });

  for (const mode of [DownloadModes.CHANGES, ...DownloadModes.AS_TEXT]) {
    Commands.add({
      id: mode.id,
      title: mode.title,
      isAvailable(page) {
        if (!page || !mode.isOn(page.settings)) {
          return false;
        }
        return mode.request.changesOnly
          ? DownloadModes.hasChanges(page.place, isComparison(page))
          : showsFiles(page);
      },
      run: (page) => downloadShown(page, mode),
    });
  }

  Tab.handle("download.news", ({ text, isDone, tabId }) => {
    const show = () => Messages.send("download.show", tabId);
    const details = Features.button({ class: "gw-button gw-small" }, show, "Details");
    Toast.show(text, isDone ? "check" : "download", details);
    return true;
  });
}
