/** GitLab's markup. Its labels are translated, so none is matched. */
namespace Gangway.GitLabSite {
  export const site: Site = {
    notRepository: 'body[data-page^="groups:"]',

    codeButtons: ['[data-testid="code-dropdown"]'],

    openAnchors: [
      {
        selector: '[data-testid="code-dropdown"], [data-testid="mr-code-dropdown"]',
        position: "beforebegin",
      },
      {
        selector: '[data-testid="blob-controls"], .tree-controls, .js-issuable-actions',
        position: "afterbegin",
      },
      { selector: '[data-testid="commit-options-dropdown"]', position: "beforebegin" },
      { selector: ".page-content-header", position: "beforeend" },
    ],

    fileList: 'table[data-testid="file-tree-table"]',

    fileListBox: ".table-holder",

    fileRows: (list) =>
      [...list.querySelectorAll<HTMLTableRowElement>("tr.tree-item:has(.tree-item-link)")].map(
        (element) => ({
          element,
          link: element.querySelector("a.tree-item-link"),
          nameCells: [...element.querySelectorAll<HTMLElement>(".tree-item-file-name")],
          submodule: element.querySelector<HTMLElement>(".is-submodule")?.title,
        }),
      ),

    fileActions: ".js-file-title .file-actions",

    ownDownload: '.file-actions :is([data-testid="download-button"], a[download])',

    fileLines: NumberedLines.read,

    refKind({ ref }) {
      const { dataset } =
        document.querySelector<HTMLElement>("#js-repository-blob-header-app") ?? {};
      const kind = dataset?.ref === ref ? dataset?.refType : undefined;
      return kind === "heads" || kind === "tags" ? kind : undefined;
    },

    headBranchUrl() {
      // The source comes before the target. A source that is gone has no link.
      const links = document.querySelectorAll<HTMLAnchorElement>(
        'a.ref-container[href*="/-/tree/"]',
      );
      const [source, target] = new Set([...links].map(({ href }) => href));
      return target && source;
    },
    *refClaims() {
      const picker = document.querySelector('[data-testid="ref-dropdown-container"]');
      yield (picker?.querySelector("button") ?? picker)?.textContent?.trim();
      yield document.querySelector("#js-repository-blob-header-app")?.getAttribute("data-ref");
    },
  };
}
