declare namespace Gangway {
  interface FileRow {
    element: HTMLElement;
    /** Where the row leads. For a submodule, that is another repository. */
    link: HTMLAnchorElement | null;
    /** There are two on GitHub, of which CSS shows one. */
    nameCells: HTMLElement[];
    /** The name that a submodule's row shows, since its link leads elsewhere. */
    submodule?: string;
  }

  /** A row as our controls need it. */
  interface ListedRow extends FileRow {
    /** From the folder in view. A joined row has several segments. */
    path: string;
    /** The name cell that shows at this width. */
    cell: HTMLElement;
  }

  /** All that is known of one site's markup. */
  interface Site {
    /** Matches pages whose address looks like a repository's but isn't. */
    notRepository?: string;
    /** Where the Open in IDE control may go, best first. */
    openAnchors: { selector: string; position: InsertPosition }[];
    fileList: string;
    fileRows(list: Element): FileRow[];
    /** The buttons above a file's text, and what takes their place on a narrow screen. */
    fileActions: string;
    /** The commit that a folder's page shows, if the site tells without its API. */
    commitShown?(place: Place, signal: AbortSignal): Promise<string | undefined>;
    /** What the page says the ref is, cheapest first. Any of it may be stale. */
    refClaims(place: Place): Iterable<string | null | undefined>;
    /** The address of an open pull request's branch. */
    headBranchUrl?(): string | undefined;
  }
}
