declare namespace Gangway {
  type ByteArray = Uint8Array<ArrayBuffer>;
  type ByteChunks = AsyncIterable<ByteArray> | Iterable<ByteArray>;

  /** The files of a download. Every path is relative to the repository's root. */
  interface DownloadPlan {
    /** Its ref is resolved, also if the ref contains "/". */
    place: Place;
    commit: string;
    /** The folder that becomes the archive's top folder, or the one file or submodule. */
    root: string;
    /** The rows that the user selected, or only `root` if there is no selection. */
    selectedPaths: string[];
    /** Files, symbolic links and submodules. */
    entries: TreeEntry[];
    /** Selected paths that don't exist in the commit. */
    absent: string[];
    /** The site's archives that hold some of the entries, each with its rough unpacked size. */
    archives: { folder: string; bytes: number }[];
    /** For finding the `.gitattributes` and `.gitmodules` above the entries. */
    listing: { rows(folder: string): Promise<TreeEntry[]> };
    /** It was read with the browser's sign-in, which gives no blob ids and no file modes. */
    isUnverified?: boolean;
  }

  /** Receives verified contents. If `content` throws, nothing of it is kept. */
  interface DownloadSink {
    add(files: TreeEntry[], content: ByteChunks): Promise<void>;
  }

  interface OutputSink extends DownloadSink {
    finish(): Promise<Blob>;
  }

  /** What the fetchers of one download share. */
  interface DownloadContext {
    plan: DownloadPlan;
    contents: ForgeContents;
    account: AccountRef;
    pending: PendingFiles;
    backoff: Backoff;
    progress: DownloadProgress;
    signal: AbortSignal;
  }

  /** A file or submodule that could not be downloaded. */
  interface MissingFile {
    path: string;
    cause: Api.ErrorInfo;
    isSubmodule?: boolean;
    /** Trying again can't help, because the cause is in the commit itself. */
    isPermanent?: boolean;
  }

  interface DownloadPause {
    cause: Api.ErrorInfo;
    /**
     * The time of the next attempt. If it is unset, the download waits for the browser to be
     * online.
     */
    until?: number;
  }

  /** What each lazily loaded part offers to the rest of the page. See `DownloadParts`. */
  interface DownloadPartTable {
    text: {
      run(
        session: DownloadSession,
        choice: DownloadChoice | undefined,
        changes: Changes.List | undefined,
        mode: "copy" | "text",
      ): Promise<void>;
    };
    changes: {
      read(session: DownloadSession, subject: Changes.Subject): Promise<Changes.Result>;
    };
    submodules: {
      placeOf(parent: DownloadContext, submodule: TreeEntry): Promise<Place>;
      isSkipped(parent: DownloadContext, submodule: TreeEntry): Promise<boolean>;
    };
    "site-sign-in": {
      /** `undefined` for a provider whose API itself accepts the browser's sign-in. */
      readerOf(repository: Repository, signal: AbortSignal): SiteReader | undefined;
    };
    attributes: {
      /** `files` are the `.gitattributes` above `path`, outermost first. */
      isInLfs(path: string, files: { folder: string; text: string }[]): boolean;
    };
    "large-files": {
      createHash(name: "SHA-1" | "SHA-256"): Promise<import("hash-wasm").IHasher>;
    };
  }

  /** Reads a repository through the site's own pages, with the browser's cookies. */
  interface SiteReader extends ForgeContents {
    pin(place: Place, shown?: string): Promise<{ place: Place; commit: string }>;
    resolveCommit(revision: Revision): Promise<ResolvedCommit>;
  }

  /** A blob that is still needed, and all the files that have this content. */
  interface PendingBlob {
    files: [TreeEntry, ...TreeEntry[]];
    /** Set once the blob has turned out to be a pointer. */
    lfs?: { object: LfsObject; pointer: ByteArray };
    failure?: Api.ErrorInfo;
    /** How many times it was requested by itself. */
    tries?: number;
  }

  interface PlannedDownload {
    plan: DownloadPlan;
    contents: ForgeContents;
    account: AccountRef;
  }
}
