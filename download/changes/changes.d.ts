declare namespace Gangway.Changes {
  interface File {
    /** For a deleted file, the path that it had. */
    path: string;
    status: "added" | "changed" | "deleted";
    /** Set if it was renamed. */
    formerPath?: string;
    /** The diff's hunks. Sites give none for a binary or a very large file. */
    patch?: string;
    /** It was renamed, and is known to be the same otherwise. */
    isOnlyRenamed?: boolean;
  }

  /** What a pull request, a commit or a comparison changes. */
  interface List {
    title: string;
    description: string;
    /** The head. */
    commit: string;
    files: File[];
    /** Set if `files` is incomplete, or may be. */
    truncationWarning?: string;
  }

  interface Result extends List {
    /** The files to download. `undefined` if the changes only delete files. */
    choice?: DownloadChoice;
    /** Includes the old paths of renamed files. */
    deletedPaths: string[];
  }

  interface Subject {
    comparison?: DownloadModes.Comparison;
    /** The head commit that the user's page showed. */
    commit?: string;
  }

  type Sides = Omit<DownloadModes.Comparison, "repository"> & { base: string };

  /** Lists changes on one provider. One object serves one repository. */
  interface Reader {
    /** `shown` is the head commit that the user saw. The pull request may have newer commits. */
    ofPull(number: number, shown?: string): Promise<List>;
    ofCommit(commit: string): Promise<List>;
    ofComparison(
      sides: Sides,
      head: { repository: Repository; commit: string },
    ): Promise<Pick<List, "files" | "truncationWarning">>;
  }

  interface GitLabDiff {
    old_path: string;
    new_path: string;
    new_file: boolean;
    renamed_file: boolean;
    deleted_file: boolean;
    diff: string | null;
    too_large?: boolean;
    collapsed?: boolean;
  }
}

declare namespace Gangway.Api {
  interface GitLabRoutes {
    "GET /projects/{id}/merge_requests/{iid}/diffs": {
      parameters: { id: string; iid: number; per_page: number };
      reply: Changes.GitLabDiff[];
    };
    "GET /projects/{id}/repository/commits/{sha}/diff": {
      parameters: { id: string; sha: string; per_page: number };
      reply: Changes.GitLabDiff[];
    };
    "GET /projects/{id}/repository/compare": {
      parameters: {
        id: string;
        from: string;
        to: string;
        straight: boolean;
        from_project_id?: string;
      };
      reply: { diffs: Changes.GitLabDiff[]; compare_timeout?: boolean };
    };
  }
}
