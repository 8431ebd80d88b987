/** GitHub's markup for code and diffs. Where a selector has two parts, React's is the first. */
namespace Gangway.GitHubDiff {
  export const FILE_LINK = 'a[href^="#diff-"]';
  export const CODE_LINE = ".react-file-line, .diff-text-inner, .blob-code-inner";

  export const FILE_ACTIONS: Anchor[] = [
    // Viewed. The buttons for the source and the rich diff are pressed too, but in a list.
    { selector: "button[aria-pressed]:not(li *)", position: "beforebegin" },
    { selector: ".file-actions > *", position: "afterbegin" },
    { selector: "button[aria-haspopup]", position: "beforebegin" },
    { selector: "h3", position: "afterend" },
  ];

  const FILE = '[role="region"], .js-file';
  const NEW_LINE = '[data-line-number]:is([data-diff-side="right"], [id*="R"])';
  const RENAME = /^.* renamed to (.*?) ?$/s;

  /** Found by their names, since on a commit's page nothing else marks them. */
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

  /** The element of a file's header that the first of `FILE_ACTIONS` finds. */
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
    const known = GitHubShown.deletions(place);
    for (const link of document.querySelectorAll<HTMLAnchorElement>(
      `[role="treeitem"] ${FILE_LINK}`,
    )) {
      const item = link.closest('[role="treeitem"]');
      known.set(link.hash.slice(1), Boolean(item?.querySelector(".octicon-file-removed")));
    }
    return known;
  }

  /** A deleted file looks like one whose diff isn't loaded, so without a sign either way it's no. */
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

  /** Where a comparison's head is, and at which commit, as its files' own links say. */
  export function comparedFile(place: Place): Place | null {
    const link = document.querySelector<HTMLAnchorElement>('.file-actions a[href*="/blob/"]');
    return RepoUrl.fromUrl(link?.href ?? "", [place]);
  }

  /** As `#L3-L5` in the new file. A removed line stands for the first that follows it. */
  export function selectedLines(file: Element): string {
    const ends = location.hash.split(idOf(file))[1]?.match(/[LR]\d+/g) ?? [];
    const lines = ends.map((end) => {
      const number = end.slice(1);
      const old = `[data-diff-side="left"][data-line-number="${number}"], [id$="${end}"]`;
      const cells = [...file.querySelectorAll<HTMLElement>(`${old}, ${NEW_LINE}`)];
      const following = cells.slice(cells.findIndex((cell) => cell.matches(old)));
      const cell = following.find((one) => one.matches(NEW_LINE));
      return end[0] === "R" ? number : cell?.dataset.lineNumber;
    });
    return `#L${lines.filter(Boolean).join("-L")}`;
  }
}
