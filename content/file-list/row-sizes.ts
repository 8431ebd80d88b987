/** Each row's size. Its room is taken before it arrives, so that nothing moves when it does. */
namespace Gangway.RowSizes {
  /** A narrower list needs its width for names and messages, so sizes go under the dates. */
  const WIDE_LIST = 640;

  let rows = new Map<Element, FileList.Row>();
  let isStacked = false;

  function fill(size: HTMLElement, entry: Sizes.Entry | undefined, whole: number): void {
    // A file whose size is still to come has no lower bound worth showing.
    if (entry && (!entry.isPartial || entry.kind === "folder")) {
      size.textContent = entry.kind === "submodule" ? "–" : FolderSizes.shortLabel(entry);
      size.title = FolderSizes.longLabel(entry, entry.kind);
      size.style.setProperty("--gw-share", `${(entry.bytes / whole) * 100}%`);
      size.dataset.gangway = "size";
      size.dataset.bytes = String(entry.bytes);
    }
  }

  Features.add({
    name: "row-sizes",
    views: ["home", "tree"],
    anchors(page) {
      const listing = page.settings.sizes === "off" ? undefined : FileList.of(page);
      const messageCell = listing?.rows[0]?.element.lastElementChild?.previousElementSibling;
      const hasMessages = messageCell?.checkVisibility() ?? false;
      isStacked = !hasMessages || (listing?.table.clientWidth ?? 0) < WIDE_LIST;
      rows = new Map();
      for (const row of listing?.rows ?? []) {
        const { cells } = row.element;
        rows.set(cells[cells.length - (isStacked ? 1 : 2)] ?? row.nameCell, row);
      }
      return [...rows.keys()];
    },
    keys: (page, cell) => [FileList.of(page)?.state, rows.get(cell)?.path],
    mount(cell, page, signal) {
      const state = FileList.of(page)?.state;
      const path = rows.get(cell)?.path ?? "";
      // GitLab's table is a live region, which would read out every size.
      const size = Dom.el("span", { class: "gw gw-size", "aria-live": "off" });
      size.classList.toggle("gw-stacked", isStacked);
      let shown: Sizes.Answer | undefined;
      state?.watch(() => {
        if (shown !== state.answer) {
          shown = state.answer;
          fill(size, state.entryAt(path), shown?.report?.bytes || 1);
        }
      }, signal);
      cell.append(size);
      return [size];
    },
  });
}
