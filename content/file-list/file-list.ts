/** The list of files that a page shows, and the folder that it belongs to. */
namespace Gangway.FileList {
  export interface Row {
    element: HTMLTableRowElement;
    /** From the folder in view. A joined row has several segments. */
    path: string;
    /** The one that shows at this width. */
    nameCell: HTMLElement;
  }

  export interface Listing {
    table: Element;
    state: FolderState;
    rows: Row[];
  }

  /** Each feature asks in turn, and a page is read anew for each change. */
  const listings = new WeakMap<Page, Listing | undefined>();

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

  /** Old rows can outlast a change of address, and keep their folder until they go. */
  function stateFor(page: Page, rows: FileRow[]): FolderState {
    const { last } = FolderState;
    const areOf = (place: Place) => rows.some((row) => isRowOf(place, row));
    return last && !areOf(page.place) && areOf(last.place) ? last : FolderState.of(page);
  }

  /** The address is exact where a label may be tidied, but only the label shows the joining. */
  function pathOf({ link, submodule }: FileRow): string | undefined {
    const depth = link?.textContent.split("/").length ?? 1;
    const segments = link?.getAttribute("href")?.split(/[?#]/)[0]?.split("/");
    return submodule ?? segments?.slice(-depth).map(Encoding.decode).join("/");
  }

  function isRowOf({ ref, path }: Place, row: FileRow): boolean {
    const tail = [ref, path, pathOf(row)].filter(Boolean).join("/");
    return Encoding.decode(row.link?.pathname ?? "").endsWith(`/${tail}`);
  }
}
