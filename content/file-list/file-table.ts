/** Sizes and downloads in a folder's list of files. */
namespace Gangway.FileTable {
  /** The address that the rows belong to. Old rows can outlast a change of address. */
  let listedPath = "";

  const listIn = (page: Page | null) => page && document.querySelector(page.site.fileList);

  function shownCell(row?: FileRow): number {
    return Math.max(row?.nameCells.findIndex((cell) => cell.checkVisibility()) ?? 0, 0);
  }

  /** The address is exact where a label may be tidied, but only the label shows the joining. */
  function pathOf({ link, submodule }: FileRow): string | undefined {
    const depth = link?.textContent.split("/").length ?? 1;
    return submodule ?? link?.pathname.split("/").slice(-depth).map(Encoding.decode).join("/");
  }

  function isRowOf({ ref, path }: Place, row: FileRow): boolean {
    const tail = [ref, path, pathOf(row)].filter(Boolean).join("/");
    return Encoding.decode(row.link?.pathname ?? "").endsWith(`/${tail}`);
  }

  function rowsOf(page: Page): ListedRow[] {
    const rows = page.fileRows();
    const shown = shownCell(rows[0]);
    return rows.flatMap((row) => {
      const [path, cell] = [pathOf(row), row.nameCells[shown]];
      return path && cell ? [{ ...row, path, cell, link: cell.querySelector("a") }] : [];
    });
  }

  function mount(list: Element, page: Page, signal: AbortSignal): Element[] {
    const { sizes: mode, showDownloadControls } = page.settings;
    const { pathname } = location;
    const state = FolderState.of(page);
    const rows = rowsOf(page);
    const sizes = mode === "off" ? undefined : RowSizes.attach(rows, state);
    const totals = sizes && ListBar.totals(state);
    const ticks = showDownloadControls ? RowTicks.attach(rows, state, paint) : undefined;
    const download = ticks && ListBar.download(state);
    const bar = Dom.el(
      "div",
      { class: "gw gw-bar", role: "group", "aria-label": "Sizes and downloads" },
      ticks?.all,
      ...(totals?.elements ?? []),
      download?.element,
    );

    function paint(): void {
      for (const part of [totals, ticks, download, sizes]) {
        part?.paint();
      }
    }

    list.before(bar);
    state.onChange = paint;
    addEventListener("resize", () => sizes?.makeRoom(), { signal });
    signal.addEventListener("abort", () => location.pathname !== pathname && state.leave());
    paint();
    return [bar, ...(sizes?.nodes ?? []), ...(ticks?.nodes ?? [])];
  }

  Features.add({
    name: "file-list",
    views: ["home", "tree"],
    anchors(page) {
      const list =
        (page.settings.sizes !== "off" || page.settings.showDownloadControls) && listIn(page);
      return list ? [list] : [];
    },
    keys(page) {
      const rows = page.fileRows();
      const addresses = rows.map(({ link }) => link?.getAttribute("href")).join();
      if (rows.some((row) => isRowOf(page.place, row))) {
        listedPath = location.pathname;
      }
      return [listedPath, page.settings, addresses, shownCell(rows[0])];
    },
    mount,
  });

  Commands.add({
    id: "space",
    title: "What takes the space",
    isAvailable: (page) => page?.settings.sizes !== "off" && Boolean(listIn(page)),
    run: (page) => page && FolderState.of(page).openSpace(),
  });

  Commands.add({
    id: "download",
    title: "Download",
    isAvailable: (page) => page !== null && page.view !== "other",
    run: (page) => page && (listIn(page) ? FolderState.of(page).download() : FileDownload.start()),
  });
}
