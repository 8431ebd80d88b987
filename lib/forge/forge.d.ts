declare namespace Gangway {
  interface TreeEntry {
    /** From the listed folder. */
    path: string;
    type: "blob" | "tree" | "commit";
    mode: string;
    id: string;
    /** GitLab lists no sizes. */
    size?: number;
  }

  interface TreeListing {
    /** The tree's own id, where the host says it. */
    id?: string;
    entries: TreeEntry[];
    truncated: boolean;
  }

  /** What GitHub and GitLab each do their own way. One is made for one repository. */
  interface Forge {
    refsStartingWith(kind: "heads" | "tags", prefix: string): Promise<string[]>;
    /** The commit that a branch, tag, short id or `HEAD` names now. */
    commitOf(ref: string): Promise<string>;
    /** `treeId`, if known, is the folder's own id; it spares GitHub a look-up by path. */
    listTree(folder: {
      commit: string;
      path: string;
      treeId?: string;
      recursive: boolean;
    }): Promise<TreeListing>;
  }
}

declare namespace Gangway.Api {
  interface GitLabRoutes {
    "GET /projects/{id}/repository/branches": {
      parameters: { id: string; search: string; per_page: number };
      reply: { name: string }[];
    };
    "GET /projects/{id}/repository/tags": GitLabRoutes["GET /projects/{id}/repository/branches"];
    "GET /projects/{id}/repository/commits/{sha}": {
      parameters: { id: string; sha: string };
      reply: { id: string };
    };
    "GET /projects/{id}/repository/tree": {
      parameters: {
        id: string;
        ref: string;
        path?: string;
        recursive: boolean;
        per_page: number;
        pagination: "keyset";
      };
      reply: Omit<TreeEntry, "size">[];
    };
  }
}
