declare namespace Gangway {
  interface TreeEntry {
    /** Relative to the listed folder. */
    path: string;
    type: "blob" | "tree" | "commit";
    mode: string;
    /** Empty where the site doesn't say, and the content then can't be checked. */
    id: string;
    /** GitLab lists no sizes. */
    size?: number;
  }

  interface TreeListing {
    /** The tree's own id, where the site says it. */
    id?: string;
    entries: TreeEntry[];
    truncated: boolean;
  }

  /** The hash and size in an LFS pointer. */
  interface LfsObject {
    oid: string;
    size: number;
  }

  /** Requests some bytes from one location. Returns a successful response whose body is unread. */
  type ByteSource = (headers?: Record<string, string>) => Promise<Response>;

  /**
   * Reads file contents. Sources are ordered best first. Paths are relative to the repository's
   * root.
   */
  interface ForgeContents {
    fileSources(commit: string, file: TreeEntry): Promise<ByteSource[]>;
    lfsSources(commit: string, path: string, object: LfsObject): Promise<ByteSource[]>;
    /** A gzipped tar of `folder`, or of the whole repository where `archivesFolders` is false. */
    archive?(commit: string, folder: string, withLfs?: boolean): Promise<Response>;
    readonly archivesFolders: boolean;
    /** Whether an archive can hold LFS contents in place of their pointers. */
    readonly archivesLfs: boolean;
    /** True if each file read by itself counts against the API's rate limit. */
    usesApiQuota(): Promise<boolean>;
  }

  interface ResolvedCommit {
    commit: string;
    /** Set if the site was found to have a branch or tag of that name. */
    refKind?: RefKind;
    tree?: TreeListing;
    /** Or everything below one folder, with paths from the root. */
    part?: { folder: string; entries: TreeEntry[] };
  }

  /** What the caller already knows about a repository. Each value saves a request. */
  interface RepositoryHints {
    isPublic?: boolean;
    /** Whether any of the files to be read is in LFS. */
    hasLfs?: boolean;
  }

  interface ForgeRepository extends WithAccount<Repository>, RepositoryHints {}

  interface RepositoryDescription {
    /** An empty project on GitLab has none. */
    defaultBranch?: string;
    isPublic: boolean;
    /** The repository's size with its history, if the site reports it. */
    storageBytes?: number;
  }

  /** The Git operations that differ between providers. One object serves one repository. */
  interface Forge {
    refsStartingWith(
      kind: RefKind,
      prefix: string,
    ): Promise<{ names: string[]; isComplete: boolean }>;
    /** The commit that a branch, tag, short id or `HEAD` names now. */
    commitOf(revision: Revision): Promise<string>;
    /** `treeId` is the folder's own id. If it is known, GitHub needs no lookup by path. */
    listTree(folder: {
      commit: string;
      path: string;
      treeId?: string;
      recursive: boolean;
      /** A site that lists in pages stops once it has passed this many entries. */
      limit?: number;
    }): Promise<TreeListing>;
    /** The commit that `revision` names, and its whole tree if the site lists that in one request. */
    resolveCommit(revision: Revision): Promise<ResolvedCommit>;
    /** A merge request that was just opened, or whose branch is missing, has no commit. */
    headOfPull(number: number): Promise<{ commit?: string; branch: string }>;
    /** Adds the sizes that a listing left out, unless that would use too much of the rate limit. */
    addSizes(commit: string, files: TreeEntry[]): Promise<void>;
    describe(): Promise<RepositoryDescription>;
    readonly contents: ForgeContents;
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
      parameters: { id: string; sha: string; stats: boolean };
      reply: { id: string; message?: string; stats?: { total: number } };
    };
    "GET /projects/{id}/repository/branches/{name}": {
      parameters: { id: string; name: string };
      reply: { commit: { id: string } };
    };
    "GET /projects/{id}/repository/tags/{name}": GitLabRoutes["GET /projects/{id}/repository/branches/{name}"];
    "GET /projects/{id}/repository/blobs/{sha}/raw": {
      parameters: { id: string; sha: string };
      reply: unknown;
    };
    "GET /projects/{id}/repository/files/{file_path}/raw": {
      parameters: { id: string; file_path: string; ref: string; lfs: boolean };
      reply: unknown;
    };
    "GET /projects/{id}/repository/archive.tar.gz": {
      parameters: { id: string; sha: string; path?: string; include_lfs_blobs: boolean };
      reply: unknown;
    };
    "GET /projects/{id}/merge_requests/{iid}": {
      parameters: { id: string; iid: number };
      reply: {
        id: number;
        sha: string | null;
        title: string;
        description: string | null;
        /** Such as "12", or "1000+" for a list that is cut. `null` while it is being worked out. */
        changes_count?: string | null;
        state: string;
        source_branch: string;
        target_branch: string;
        source_project_id: number | null;
        target_project_id: number;
      };
    };
    "GET /projects/{id}/repository/tree": {
      parameters: {
        id: string;
        ref: string;
        path?: string;
        recursive: boolean;
        per_page: number;
        pagination: "keyset" | "none";
      };
      reply: Omit<TreeEntry, "size">[];
    };
  }
}
