/** GitHub's markup. Generated class names change every few months, so none is used. */
namespace Gangway.GitHubSite {
  const REF_PICKER = '[id^="ref-picker-repos-header-ref-selector"]';
  const IS_OPEN = '[data-status="pullOpened"], [data-status="draft"], .gh-header-meta .State--open';

  const REF_KINDS: Record<string, RefKind> = { branch: "heads", tag: "tags" };
  const CODE_BUTTONS = [
    'button[data-variant="primary"]:has(.octicon-code)',
    // In early 2025 its icons had no names.
    'main button[data-variant="primary"][aria-haspopup]',
  ];

  /** The buttons in the header of a pull request or a commit. The last is `HeaderActions`' own. */
  export const HEADER_ACTIONS =
    '[data-component="PH_Actions"]:not(.d-none), .gh-header-actions, [data-gangway="actions"]';

  /** Where such buttons can go when the header has none. The Overview preview has no title area. */
  export const BARE_HEADERS: Anchor[] = [
    { selector: '[data-component="TitleArea"]', position: "afterend" },
    { selector: 'nav[aria-label="Pull request navigation tabs"]', position: "beforebegin" },
  ];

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
      { selector: HEADER_ACTIONS, position: "afterbegin" },
    ],

    fileList: 'table[aria-labelledby="folders-and-files"]',

    fileListBox: "[data-hpc]",

    fileRows: (list) =>
      [...list.querySelectorAll<HTMLTableRowElement>("tr.react-directory-row")].map((element) => ({
        element,
        link: element.querySelector(".react-directory-filename-column a"),
        nameCells: [...element.cells].filter(({ className }) =>
          className.includes("row-name-cell"),
        ),
        submodule: element
          .querySelector(".octicon-file-submodule")
          ?.parentElement?.textContent.trim()
          .replace(/ @ \w+$/, ""),
      })),

    fileActions: '[class*="react-blob-header-edit-and-raw-actions"]',

    ownDownload: '[data-testid="download-raw-button"]',

    fileLines() {
      // This holds the whole file, even when only the lines in view have elements.
      const source = document.querySelector<HTMLTextAreaElement>(
        "textarea#read-only-cursor-text-area",
      );
      return source?.value ? source.value.split("\n") : NumberedLines.read();
    },

    commitShown: GitHubShown.folderCommit,

    commitInPage: GitHubShown.commit,

    refKind(place) {
      const [name, word] = document.querySelector(REF_PICKER)?.ariaLabel?.split(" ") ?? [];
      // The picker may call a commit a branch.
      const isReliable = name === place.ref && !Places.isAtCommit(place);
      return REF_KINDS[(isReliable ? word : GitHubShown.refType(place)) ?? ""];
    },

    *refClaims(place) {
      const crumb = document.querySelector<HTMLAnchorElement>(
        'a[data-testid="breadcrumbs-repo-link"]',
      );
      const root = RepoUrl.fromUrl(crumb?.href ?? "", [place]);
      yield [root?.ref, root?.path].filter(Boolean).join("/");
      // The label reads "main branch", and no ref has a space.
      yield document.querySelector(REF_PICKER)?.ariaLabel?.split(" ")[0];
      const data = document.querySelector('script[data-target="react-app.embeddedData"]');
      const name = /"refInfo":\{"name":("(?:\\.|[^"\\])*")/.exec(data?.textContent ?? "")?.[1];
      yield name && JSON.parse(name);
    },

    headBranchUrl() {
      const links = document.querySelectorAll<HTMLAnchorElement>(
        'a[data-component="BranchName"], .gh-header-meta .commit-ref a',
      );
      return document.querySelector(IS_OPEN) ? links[1]?.href : undefined;
    },
  };
}
