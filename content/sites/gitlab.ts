/** GitLab's markup. Its labels are translated, so none is matched. */
namespace Gangway.Sites {
  export const gitlab: Site = {
    notRepository: 'body[data-page^="groups:"]',

    openAnchors: [
      ['[data-testid="code-dropdown"], [data-testid="mr-code-dropdown"]', "beforebegin"],
      ['[data-testid="blob-controls"], .tree-controls, .js-issuable-actions', "afterbegin"],
      [".page-content-header", "beforeend"],
    ],

    fileList: 'table[data-testid="file-tree-table"]',

    fileRows: (list) =>
      [...list.querySelectorAll<HTMLElement>("tr.tree-item:has(.tree-item-link)")].map(
        (element) => ({
          element,
          link: element.querySelector("a.tree-item-link"),
          nameCells: [...element.querySelectorAll<HTMLElement>(".tree-item-file-name")],
          submodule: element.querySelector<HTMLElement>(".is-submodule")?.title,
        }),
      ),

    fileActions: ".js-file-title .file-actions",

    *refClaims() {
      const picker = document.querySelector('[data-testid="ref-dropdown-container"]');
      yield (picker?.querySelector("button") ?? picker)?.textContent?.trim();
      yield document.querySelector("#js-repository-blob-header-app")?.getAttribute("data-ref");
    },
  };
}
