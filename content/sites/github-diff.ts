/** GitHub's markup for code and diffs. Where a selector has two parts, React's is the first. */
namespace Gangway.GitHubDiff {
  export const FILE_LINK = 'a[href^="#diff-"]';
  export const CODE_LINE = ".react-file-line, .diff-text-inner, .blob-code-inner";

  const FILE = '[id^="diff-"]:is([role="region"], .js-file)';
  const NEW_LINE = '[data-line-number]:is([data-diff-side="right"], [id*="R"])';

  export const files = () => [...document.querySelectorAll(FILE)];

  export function headerActions(): Element | null | undefined {
    return (
      document.querySelector('[data-component="PH_Actions"]:not(.d-none), .gh-header-actions') ??
      document.querySelector('h1[data-component="PH_Title"]')?.parentElement
    );
  }

  function headerOf(file: Element): Element | null | undefined {
    return file.querySelector("h3, .file-header")?.closest(`${FILE} > *`);
  }

  export function fileActions(file: Element): Element | null | undefined {
    const header = headerOf(file);
    const neighbour = header?.querySelector("button[aria-pressed], .file-actions > * > *");
    return (neighbour ?? header?.querySelector("h3"))?.parentElement;
  }

  /** The path after the change, which a deleted file doesn't have. */
  export function pathOf(file: Element): string | null | undefined {
    const header = headerOf(file);
    const name = header?.querySelector("h3 .sr-only") ?? header?.querySelector("h3 code");
    return file.matches('[data-file-deleted="true"]')
      ? null
      : (header?.getAttribute("data-path") ??
          name?.textContent.replace(/\u200e|^.* renamed to /g, ""));
  }

  export function isEmptied(file: Element): boolean | undefined {
    return file.querySelector(".diff-hunk-cell")?.textContent.includes(" +0,0 @@");
  }

  /** As `#L3-L5` in the new file. A removed line stands for the first that follows it. */
  export function selectedLines(file: Element): string {
    const ends = location.hash.split(file.id)[1]?.match(/[LR]\d+/g) ?? [];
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
