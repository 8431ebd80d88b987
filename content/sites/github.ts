/**
 * The adapter for GitHub's pages. GitHub's generated class names change every few months, so the
 * selectors use ids, `data-*` attributes, ARIA roles and the few hand-written classes. Older markup
 * stays listed beside the new, because Enterprise servers are months behind github.com.
 */
namespace Gangway.GitHubSite {
  /** The React roots that the server has rendered and React hasn't hydrated yet. */
  export const NOT_HYDRATED = "react-app:not(.loaded), react-partial:not(.loaded)";

  /** The classic header's buttons, while a sticky bar stands in for the header. */
  export const HIDDEN_WHILE_SCROLLED = ":root:has(.is-stuck) .gh-header-actions";

  /** The buttons in the header of a pull request, issue or commit. `HeaderButtons` adds the last. */
  export const HEADER_ACTIONS =
    '[data-component="PH_Actions"]:not(.d-none), .gh-header-actions, [data-gangway="actions"]';

  /** Where such buttons can go if the header has none. The Overview preview has no title area. */
  export const BARE_HEADERS: Anchor[] = [
    { selector: '[data-component="TitleArea"]', position: "afterend" },
    { selector: 'nav[aria-label="Pull request navigation tabs"]', position: "beforebegin" },
  ];

  const CODE_BUTTONS = [
    'button[data-variant="primary"]:has(.octicon-code)',
    // In early 2025, the button's icons had no `octicon-*` class.
    'main button[data-variant="primary"][aria-haspopup]',
  ];
  const REF_PICKER = '[id^="ref-picker-repos-header-ref-selector"]';
  const REF_KINDS: Record<string, RefKind> = { branch: "heads", tag: "tags" };
  /** A draft is open too, and so is a pull request in a merge queue. */
  const OPEN_STATE = [
    '[data-status="pullOpened"]',
    '[data-status="pullQueued"]',
    '[data-status="draft"]',
    '.gh-header[data-pull-is-open="true"]',
    ".gh-header-meta .State--open",
  ].join();

  export const site: Site = {
    codeButtons: CODE_BUTTONS,
    openAnchors: [
      { selector: '[data-testid="tree-overflow-menu-anchor"]', position: "beforebegin" },
      ...CODE_BUTTONS.map(
        (selector): Anchor => ({ selector, position: "beforebegin", views: ["home", "tree"] }),
      ),
      { selector: '[data-testid^="more-file-actions-button-nav-menu"]', position: "beforebegin" },
      { selector: ".react-blob-header-edit-and-raw-actions", position: "afterbegin" },
      { selector: ".js-range-editor", position: "beforeend", views: ["compare"] },
      {
        selector: "#ref-picker-commits, #branch-picker-commits",
        position: "afterend",
        views: ["history"],
      },
      { selector: HEADER_ACTIONS, position: "afterbegin" },
    ],
    changesAnchors: [
      { selector: ".js-range-editor", position: "beforeend", views: ["compare"] },
      { selector: HEADER_ACTIONS, position: "beforeend", views: ["pr", "commit"] },
    ],
    fileList: 'table[aria-labelledby="folders-and-files"]',
    fileListBox: "[data-hpc]",
    fileActions: '[class*="react-blob-header-edit-and-raw-actions"]',
    downloadButton: '[data-testid="download-raw-button"]',
    fileText: "textarea#read-only-cursor-text-area",
    fileLines: '[id^="LC"]',

    viewer: () => meta("user-login") || undefined,
    repository: () => ({
      path: meta("octolytics-dimension-repository_nwo"),
      id: meta("octolytics-dimension-repository_id"),
    }),
    fileRows,
    refCandidates,
    refKind,
    commit: GitHubPayload.commit,
    fetchFolderCommit: GitHubPayload.fetchFolderCommit,
    headBranchUrl,
    comparedFile: GitHubDiff.comparedFile,
  };

  function meta(name: string): string | undefined {
    return document.head.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content;
  }

  function fileRows(list: Element): FileRow[] {
    return [...list.querySelectorAll<HTMLTableRowElement>("tr.react-directory-row")].map((row) => {
      const submoduleIcon = row.querySelector(".octicon-file-submodule");
      return {
        element: row,
        link: row.querySelector(".react-directory-filename-column a"),
        nameCells: [...row.cells].filter(({ className }) => className.includes("row-name-cell")),
        // The row reads "name @ 1a2b3c4".
        submodule: submoduleIcon?.parentElement?.textContent.trim().replace(/ @ \w+$/, ""),
      };
    });
  }

  function* refCandidates(place: Place): Iterable<string | undefined> {
    const breadcrumb = document.querySelector<HTMLAnchorElement>(
      'a[data-testid="breadcrumbs-repo-link"]',
    );
    const root = breadcrumb && RepoUrl.fromUrl(breadcrumb.href, [place]);
    yield [root?.ref, root?.path].filter(Boolean).join("/");
    yield readRefPicker().name;
    yield GitHubPayload.firstRef()?.name;
  }

  function refKind(place: Place): RefKind | undefined {
    const picker = readRefPicker();
    // The picker calls a commit a branch.
    if (picker.name === place.ref && !Places.isAtCommit(place)) {
      return REF_KINDS[picker.kind ?? ""];
    }
    // A ref's kind is the same in every folder, so the first page's data is good enough.
    const first = GitHubPayload.firstRef();
    return first?.name === place.ref ? REF_KINDS[first?.refType ?? ""] : undefined;
  }

  /** The picker's label reads "main branch". A ref's name can't contain a space. */
  function readRefPicker(): { name?: string; kind?: string } {
    const [name, kind] = document.querySelector(REF_PICKER)?.ariaLabel?.split(" ") ?? [];
    return { name, kind };
  }

  function headBranchUrl(): string | undefined {
    const [_base, head] = document.querySelectorAll<HTMLAnchorElement>(
      'a[data-component="BranchName"], .gh-header-meta .commit-ref a',
    );
    return document.querySelector(OPEN_STATE) ? head?.href : undefined;
  }
}
