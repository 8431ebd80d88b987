/**
 * Reads the list of files on a folder's page, and adds a checkbox and a size to each row. Both go
 * inside existing cells, because a new column would break the column spans of the site's table.
 */
namespace Gangway.FileList {
  export interface Row {
    element: HTMLTableRowElement;
    /** Relative to the current folder. It has several segments if the row stands for `a/b/c`. */
    path: string;
    /** The name cell that is visible at this window width. */
    nameCell: HTMLElement;
  }

  export interface Listing {
    table: Element;
    state: FolderState;
    rows: Row[];
  }

  /** Below this width, names and commit messages need the space, so sizes go under the dates. */
  const WIDE_LIST = 640;

  /** Several features need the listing in each update, and each update has a new `Page`. */
  const listings = new WeakMap<Page, Listing | undefined>();

  /** The rows of the latest update, by the cell that holds their checkbox or their size. */
  let rowsByNameCell = new Map<Element, Row>();
  let rowsBySizeCell = new Map<Element, Row>();
  let areSizesUnderDates = false;

  export function of(page: Page): Listing | undefined {
    if (!listings.has(page)) {
      listings.set(page, read(page));
    }
    return listings.get(page);
  }

  function read(page: Page): Listing | undefined {
    const table = document.querySelector(page.site.fileList);
    if (!table) {
      return undefined;
    }
    const found = page.site.fileRows(table);
    const shown = found[0]?.nameCells.findIndex((cell) => cell.checkVisibility()) ?? 0;
    const rows = found.flatMap((row) => {
      const path = pathOf(row);
      const nameCell = row.nameCells[Math.max(shown, 0)];
      return path && nameCell ? [{ element: row.element, path, nameCell }] : [];
    });
    return { table, state: stateFor(page, found), rows };
  }

  /** The address changes before the rows do. Until then, the old rows keep their folder's state. */
  function stateFor(page: Page, rows: FileRow[]): FolderState {
    const { last } = FolderState;
    const areOf = (place: Place) => rows.some((row) => isRowOf(place, row));
    return last && !areOf(page.place) && areOf(last.place) ? last : FolderState.of(page);
  }

  /** The link's address has the exact names, but only its text shows how many segments the row has. */
  function pathOf({ link, submodule }: FileRow): string | undefined {
    const depth = link?.textContent.split("/").length ?? 1;
    const segments = link?.getAttribute("href")?.split(/[?#]/)[0]?.split("/");
    return submodule ?? segments?.slice(-depth).map(Encoding.decode).join("/");
  }

  function isRowOf({ ref, path }: Place, row: FileRow): boolean {
    const tail = [ref, path, pathOf(row)].filter(Boolean).join("/");
    return Encoding.decode(row.link?.pathname ?? "").endsWith(`/${tail}`);
  }

  export function selectAllCheckbox(state: FolderState, signal: AbortSignal): HTMLInputElement {
    const { selection } = state;
    const input = checkbox("Select all", () => {
      selection.setAll(input.checked);
      state.notify();
    });
    state.watch(() => {
      input.checked = selection.isWhole;
      input.indeterminate = !selection.isWhole && !selection.isEmpty;
    }, signal);
    return input;
  }

  function rowCheckbox(path: string, state: FolderState, signal: AbortSignal): HTMLInputElement {
    const { selection } = state;
    const input = checkbox(`Select ${path}`, ({ shiftKey }) => {
      for (const row of pathsBetween((shiftKey && selection.rangeStart) || path, path)) {
        selection.set(row, input.checked);
      }
      selection.rangeStart = path;
      state.notify();
    });
    input.className = "gw gw-checkbox";
    // GitLab's table is a live region, which would read out every checkbox.
    input.ariaLive = "off";
    input.addEventListener("focus", () => {
      selection.focused = path;
    });
    input.addEventListener("blur", async () => {
      // A checkbox that is being removed is still in the page when it loses the focus.
      await Promise.resolve();
      if (input.checkVisibility() && selection.focused === path) {
        selection.focused = undefined;
      }
    });
    state.watch(() => {
      input.checked = selection.has(path);
    }, signal);
    return input;
  }

  /** The paths from one row to another, in either order. */
  function pathsBetween(from: string, to: string): string[] {
    const all = [...rowsByNameCell.values()];
    const ends = [from, to].map((end) => all.findIndex(({ path }) => path === end));
    const found = ends.includes(-1) ? [] : all.slice(Math.min(...ends), Math.max(...ends) + 1);
    const positions = found.map(({ element }) => element.rowIndex);
    const unloaded = (positions.at(-1) ?? 0) - (positions[0] ?? 0) + 1 - found.length;
    if (found.length > 0 && unloaded > 0) {
      const count = Format.count(unloaded, "row");
      Toast.show(
        `Skipped ${count} that the page hasn't loaded. Scroll through them first.`,
        "alert",
      );
    }
    return [to, ...found.map(({ path }) => path)];
  }

  function checkbox(label: string, onClick: (event: MouseEvent) => void): HTMLInputElement {
    const onclick = (event: MouseEvent) => {
      // On GitLab, a click anywhere in a row opens it.
      event.stopPropagation();
      Dom.trustedOnly(onClick)(event);
    };
    return Dom.el("input", { type: "checkbox", "aria-label": label, onclick });
  }

  Features.add({
    name: "row-checkboxes",
    views: ["home", "tree"],
    anchors(page) {
      const listing = FolderState.showsCheckboxes(page.settings) ? of(page) : undefined;
      rowsByNameCell = new Map(listing?.rows.map((row) => [row.nameCell, row]));
      return [...rowsByNameCell.keys()];
    },
    keys: (page, cell) => [of(page)?.state, rowsByNameCell.get(cell)?.path],
    mount(cell, page, signal) {
      const state = of(page)?.state;
      const path = rowsByNameCell.get(cell)?.path;
      if (!state || !path) {
        return [];
      }
      const input = rowCheckbox(path, state, signal);
      cell.prepend(input);
      if (state.selection.focused === path && document.activeElement === document.body) {
        input.focus({ preventScroll: true });
      }
      return [input];
    },
  });

  function showSize(size: HTMLElement, entry: Sizes.Entry | undefined, folderBytes: number): void {
    // A folder can show "at least" while it is being measured. For a file that would be 0.
    if (entry && (!entry.isPartial || entry.kind === "folder")) {
      Dom.fill(size, ...(entry.kind === "submodule" ? ["–"] : FolderSizes.entryLabel(entry)));
      size.title = FolderSizes.longLabel(entry, entry.kind);
      size.style.setProperty("--gw-share", `${(entry.bytes / folderBytes) * 100}%`);
      size.dataset.gangway = "size";
      size.dataset.bytes = String(FolderSizes.bytesInGit(entry));
      size.dataset.bytesWithLfs = String(entry.bytes);
    }
  }

  // Each size's element is added empty, so that the rows don't move when the sizes arrive.
  Features.add({
    name: "row-sizes",
    views: ["home", "tree"],
    anchors(page) {
      const listing = FolderState.showsSizes(page.settings) ? of(page) : undefined;
      const messageCell = listing?.rows[0]?.element.lastElementChild?.previousElementSibling;
      const hasMessages = messageCell?.checkVisibility() ?? false;
      areSizesUnderDates = !hasMessages || (listing?.table.clientWidth ?? 0) < WIDE_LIST;
      rowsBySizeCell = new Map();
      for (const row of listing?.rows ?? []) {
        const { cells } = row.element;
        rowsBySizeCell.set(cells[cells.length - (areSizesUnderDates ? 1 : 2)] ?? row.nameCell, row);
      }
      return [...rowsBySizeCell.keys()];
    },
    keys: (page, cell) => [of(page)?.state, rowsBySizeCell.get(cell)?.path],
    mount(cell, page, signal) {
      const state = of(page)?.state;
      const path = rowsBySizeCell.get(cell)?.path ?? "";
      // GitLab's table is a live region, which would read out every size.
      const size = Dom.el("span", { class: "gw gw-size", "aria-live": "off" });
      size.classList.toggle("gw-stacked", areSizesUnderDates);
      let shown: Sizes.Answer | undefined;
      state?.watch(() => {
        if (shown !== state.answer) {
          shown = state.answer;
          showSize(size, state.entryAt(path), shown?.report?.bytes || 1);
        }
      }, signal);
      cell.append(size);
      return [size];
    },
  });
}
