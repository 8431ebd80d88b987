/**
 * GitHub's markup for diffs. GitHub has two diff views: the React one, for signed-in users and
 * commits, and the classic one, for signed-out users and comparisons. Where a selector lists
 * several forms, React's comes first.
 */
namespace Gangway.GitHubDiff {
  export const FILE_LINK = 'a[href^="#diff-"]';
  export const CODE_LINE = ".react-file-line, .diff-text-inner, .blob-code-inner";

  export const FILE_ACTIONS: Anchor[] = [
    // The Viewed button. The source and rich diff buttons also have `aria-pressed`, but are in a list.
    { selector: "button[aria-pressed]:not(li *)", position: "beforebegin" },
    { selector: ".file-actions > *", position: "afterbegin" },
    { selector: "button[aria-haspopup]", position: "beforebegin" },
    { selector: "h3", position: "afterend" },
  ];

  const FILE = '[role="region"], .js-file';
  /** A cell with a line number of the new file. A commit's page has only the last form. */
  const NEW_LINE =
    '[data-line-number]:is([data-diff-side="right"], [id*="R"]), [data-line-anchor*="R"]';
  const RENAME = /^.* renamed to (.*?) ?$/s;

  /** The files are found through their names, because on a commit's page they have no id. */
  export function files(): Element[] {
    const names = document.querySelectorAll(`h3 ${FILE_LINK}, .file-header[data-path]`);
    return [...names].flatMap((name) => name.closest(FILE) ?? []);
  }

  /** `diff-` and the SHA-256 of the path. */
  function idOf(file: Element): string {
    return file.querySelector<HTMLAnchorElement>(FILE_LINK)?.hash.slice(1) ?? file.id;
  }

  function headerOf(file: Element): Element | undefined {
    const name = file.querySelector("h3, .file-header");
    return [...file.children].find((child) => child.contains(name));
  }

  /** The element in a file's header that our button goes beside. */
  export function actionsAnchor(file: Element): Element | null | undefined {
    const header = headerOf(file);
    return FILE_ACTIONS.map(({ selector }) => header?.querySelector(selector)).find(Boolean);
  }

  /** The path after the change. */
  export function pathOf(file: Element): string | undefined {
    const header = headerOf(file);
    const name = header?.querySelector("h3 code")?.textContent.replaceAll("\u200e", "");
    return header?.getAttribute("data-path") ?? renamedTo(file) ?? name;
  }

  function renamedTo(file: Element): string | undefined {
    const hiddenText = headerOf(file)?.querySelector("h3 .sr-only")?.textContent ?? "";
    return RENAME.exec(hiddenText.replaceAll("\u200e", ""))?.[1];
  }

  /** Whether each file, by id, is deleted, as far as the file tree and the embedded data say. */
  export function deletions(place: Place): Map<string, boolean> {
    const known = GitHubPayload.deletions(place);
    for (const link of document.querySelectorAll<HTMLAnchorElement>(
      `[role="treeitem"] ${FILE_LINK}`,
    )) {
      const item = link.closest('[role="treeitem"]');
      known.set(link.hash.slice(1), Boolean(item?.querySelector(".octicon-file-removed")));
    }
    return known;
  }

  /** A deleted file looks like one whose diff isn't loaded. If nothing tells them apart, false. */
  export function exists(file: Element, deletions: Map<string, boolean>): boolean {
    if (file.hasAttribute("data-file-deleted")) {
      return file.getAttribute("data-file-deleted") !== "true";
    }
    const isDeleted = deletions.get(idOf(file));
    if (isDeleted !== undefined) {
      return !isDeleted;
    }
    const hunk = file.querySelector(".diff-hunk-cell");
    return hunk ? !hunk.textContent.includes(" +0,0 @@") : renamedTo(file) !== undefined;
  }

  /** A file of a comparison, from its View file link, which names the head's repository and commit. */
  export function comparedFile(place: Place): Place | null {
    const link = document.querySelector<HTMLAnchorElement>('.file-actions a[href*="/blob/"]');
    return RepoUrl.fromUrl(link?.href ?? "", [place]);
  }

  /** The selected lines of `file` as lines of the new file, in the form `#L3-L5`. */
  export function selectedLines(file: Element): string {
    // The address ends in, for example, `L3-R5`: line 3 of the old file to line 5 of the new one.
    const ends = location.hash.split(idOf(file))[1]?.match(/[LR]\d+/g) ?? [];
    const lines = ends.map((end) => {
      const number = end.slice(1);
      return end.startsWith("R") ? number : newLineFor(file, number);
    });
    return `#L${lines.filter(Boolean).join("-L")}`;
  }

  /** Where a line of the old file is now. For a removed line, that is the next line that remains. */
  function newLineFor(file: Element, oldNumber: string): string | undefined {
    const oldLine = [
      `[data-diff-side="left"][data-line-number="${oldNumber}"]`,
      `[id$="L${oldNumber}"]`,
      `[data-line-anchor$="L${oldNumber}"]`,
    ].join();
    const cells = [...file.querySelectorAll<HTMLElement>(`${oldLine}, ${NEW_LINE}`)];
    const start = cells.findIndex((cell) => cell.matches(oldLine));
    const next = cells.find(
      (cell, index) => start >= 0 && index >= start && cell.matches(NEW_LINE),
    );
    return next && numberOf(next);
  }

  /** In a split diff, the left cell of an unchanged line has the old number but the new anchor. */
  function numberOf({ dataset }: HTMLElement): string | undefined {
    return dataset.lineAnchor?.split("R")[1] ?? dataset.lineNumber;
  }

  /** The lines of the new file that the diff shows. Index 0 is line 1, and the rest are holes. */
  export function newLines(file: Element): string[] {
    const lines: string[] = [];
    for (const cell of file.querySelectorAll<HTMLElement>(NEW_LINE)) {
      // In a split diff, the new side is the last one in its row.
      const code = [...(cell.closest("tr")?.querySelectorAll(CODE_LINE) ?? [])].at(-1);
      if (code) {
        lines[Number(numberOf(cell)) - 1] = code.textContent;
      }
    }
    return lines;
  }
}
