/** The adapter for GitLab's pages. GitLab translates its labels, so no selector matches on text. */
namespace Gangway.GitLabSite {
  /** Links that stay on the page's ref, and can name its kind in `?ref_type=`. */
  const LINKS_TO_SAME_REF =
    ':is(.js-repo-breadcrumbs, [data-testid="blob-controls"], .js-file-title, .tree-item-file-name) a[href*="ref_type="]';

  /** The row of buttons under a comparison's form. */
  const COMPARE_BUTTONS: Anchor = {
    selector: 'div:has(> [data-testid="compare-button"])',
    position: "beforeend",
    views: ["compare"],
  };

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
      COMPARE_BUTTONS,
      { selector: '[data-testid="wiki-more-dropdown"]', position: "beforebegin", views: ["wiki"] },
      // An issue's menu has a wrapper of its own. Older servers have the second header.
      {
        selector: 'div:has(> [data-testid="work-item-actions-dropdown"])',
        position: "beforebegin",
        views: ["issue"],
      },
      { selector: ".detail-page-header-actions", position: "afterbegin", views: ["issue"] },
    ],
    changesAnchors: [
      { selector: '[data-testid="mr-code-dropdown"]', position: "beforebegin" },
      { selector: ".js-issuable-actions", position: "afterbegin" },
      { selector: '[data-testid="commit-options-dropdown"]', position: "beforebegin" },
      COMPARE_BUTTONS,
    ],
    fileList: 'table[data-testid="file-tree-table"]',
    fileListBox: ".table-holder",
    fileActions: ".js-file-title .file-actions",
    downloadButton: '.file-actions :is([data-testid="download-button"], a[download])',
    fileLines: '[id^="LC"]',

    viewer,
    repository: () => ({
      path: document.body.dataset.projectFullPath,
      id: document.body.dataset.projectId,
    }),
    fileRows,
    refCandidates,
    refKind,
    headBranchUrl,
  };

  /** A content script can't read the page's variables, so this reads the script that sets them. */
  function viewer(): string | undefined {
    const scripts = [...document.head.querySelectorAll("script")].map(({ text }) => text);
    return /\bgon\.current_username="([\w.-]+)"/.exec(scripts.join())?.[1];
  }

  function fileRows(list: Element): FileRow[] {
    const rows = list.querySelectorAll<HTMLTableRowElement>("tr.tree-item:has(.tree-item-link)");
    return [...rows].map((row) => ({
      element: row,
      link: row.querySelector("a.tree-item-link"),
      nameCells: [...row.querySelectorAll<HTMLElement>(".tree-item-file-name")],
      submodule: row.querySelector<HTMLElement>(".is-submodule")?.title,
    }));
  }

  function* refCandidates(): Iterable<string | undefined> {
    const picker = document.querySelector('[data-testid="ref-dropdown-container"]');
    yield (picker?.querySelector("button") ?? picker)?.textContent.trim();
    yield serverData().ref;
  }

  /** The server's HTML names the ref on an element that is gone once Vue has mounted. */
  function serverData(): DOMStringMap {
    return document.getElementById("js-repository-blob-header-app")?.dataset ?? {};
  }

  function refKind(place: Place): RefKind | undefined {
    const { ref, refType } = serverData();
    if (ref === place.ref && (refType === "heads" || refType === "tags")) {
      return refType;
    }
    for (const { href } of document.querySelectorAll<HTMLAnchorElement>(LINKS_TO_SAME_REF)) {
      const linked = RepoUrl.fromUrl(href, [place]);
      const isSameRepository = linked && Places.key(linked) === Places.key(place);
      if (isSameRepository && linked.refKind && hasRef(linked, place.ref)) {
        return linked.refKind;
      }
    }
    return undefined;
  }

  function hasRef({ ref, path }: Place, wanted?: string): boolean {
    return `${ref}/${path ?? ""}/`.startsWith(`${wanted}/`);
  }

  /** The source branch comes before the target. A source that was deleted has no link. */
  function headBranchUrl(): string | undefined {
    const links = document.querySelectorAll<HTMLAnchorElement>('a.ref-container[href*="/-/tree/"]');
    const [source, target] = new Set([...links].map(({ href }) => href));
    return target && source;
  }
}
