declare namespace Gangway {
  /** The kind of page within a repository. */
  type View =
    "home" | "tree" | "blob" | "pr" | "commit" | "compare" | "history" | "wiki" | "issue" | "other";

  interface FileRow {
    element: HTMLTableRowElement;
    /** Where the row leads. For a submodule, that is another repository. */
    link: HTMLAnchorElement | null;
    /** GitHub has two, for wide and narrow windows, and its CSS shows one of them. */
    nameCells: HTMLElement[];
    /** The name in a submodule's row, which its link doesn't contain. */
    submodule?: string;
  }

  /** A position for one of our controls, beside or inside an element of the site. */
  interface Anchor {
    selector: string;
    position: InsertPosition;
    /** Set this if the selector would match something else on other kinds of page. */
    views?: View[];
  }

  /** The adapter for one provider's pages: its selectors, and how to read its markup. */
  interface Site {
    /** Matches `<body>` on pages whose address looks like a repository's but isn't. */
    notRepository?: string;
    /** The Code button on a repository's home page. The first selector that matches is used. */
    codeButtons: string[];
    /** Where the Open in IDE button can go. The first anchor that matches is used. */
    openAnchors: Anchor[];
    /** Where Download can go on a page of changes. The first anchor that matches is used. */
    changesAnchors: Anchor[];
    fileList: string;
    /** The element around the file list and everything that shares its border. */
    fileListBox: string;
    /** The buttons above a file's text, or the menu that replaces them in a narrow window. */
    fileActions: string;
    /** The site's own button that downloads the file on show. */
    downloadButton: string;
    /** An element with the whole text of the file on show. */
    fileText?: string;
    /** The rendered lines of the file on show. Each has an id that ends in its line number. */
    fileLines: string;

    /** The login that the page is signed in as. */
    viewer(): string | undefined;
    /** The repository that the page names. It can be stale after a soft navigation. */
    repository(): { path?: string; id?: string };
    /** The rows of a file list, without those that are still placeholders. */
    fileRows(list: Element): FileRow[];
    /** The names that the page gives for its ref, cheapest to read first. Any can be stale. */
    refCandidates(place: Place): Iterable<string | null | undefined>;
    /** Whether the page's ref is a branch or a tag, if the page says. */
    refKind(place: Place): RefKind | undefined;
    /** The commit on show, if the page names it. */
    commit?(place: Place): string | undefined;
    /** The commit of a folder's page. It may request the page again, but never uses the API. */
    fetchFolderCommit?(place: Place, signal: AbortSignal): Promise<string | undefined>;
    /** The address of an open pull request's head branch. */
    headBranchUrl(): string | undefined;
    /** A file of a comparison, in the head's repository and at its commit. */
    comparedFile?(place: Place): Place | null;
  }
}
