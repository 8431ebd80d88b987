declare namespace Gangway {
  type View = "home" | "tree" | "blob" | "pr" | "commit" | "compare" | "history" | "wiki" | "other";

  interface FileRow {
    element: HTMLTableRowElement;
    /** Where the row leads. For a submodule, that is another repository. */
    link: HTMLAnchorElement | null;
    /** There are two on GitHub, of which CSS shows one. */
    nameCells: HTMLElement[];
    /** The name that a submodule's row shows, since its link leads elsewhere. */
    submodule?: string;
  }

  /** A place for a control of ours, beside or inside an element of the site's. */
  interface Anchor {
    selector: string;
    position: InsertPosition;
    /** Set where the selector would match something else on other pages. */
    views?: View[];
  }

  /** All that is known of one site's markup. */
  interface Site {
    /** Matches pages whose address looks like a repository's but isn't. */
    notRepository?: string;
    /** The Code button on a repository's home page, best first. */
    codeButtons: string[];
    /** Where the Open in IDE control may go, best first. */
    openAnchors: Anchor[];
    fileList: string;
    /** What holds the file list and all that shares its border. */
    fileListBox: string;
    /** Without the rows that are only placeholders so far. */
    fileRows(list: Element): FileRow[];
    /** The buttons above a file's text, and what takes their place on a narrow screen. */
    fileActions: string;
    /** The site's own button that saves the file in view. */
    ownDownload: string;
    /** The lines of the file on show. The array has holes where lines aren't rendered yet. */
    fileLines(): string[] | undefined;
    /** The commit that a folder's page shows, if the site tells without its API. */
    commitShown?(place: Place, signal: AbortSignal): Promise<string | undefined>;
    /** The same, where the page itself names it. */
    commitInPage?(place: Place): string | undefined;
    /** Whether the page's ref is a branch or a tag, if it says. */
    refKind(place: Place): RefKind | undefined;
    /** What the page says the ref is, cheapest first. Any of it may be stale. */
    refClaims(place: Place): Iterable<string | null | undefined>;
    /** The address of an open pull request's branch. */
    headBranchUrl?(): string | undefined;
  }
}
