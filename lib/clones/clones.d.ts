declare namespace Gangway.Clones {
  /** Where a clone fetches from. It has no user name and no password. */
  interface Remote {
    name: string;
    /** In lower case. Over HTTP it includes the port. Over SSH it may be an alias. */
    host: string;
    isSsh: boolean;
    /** Such as `acme/widgets`, without `.git`. */
    path: string;
  }

  interface Worktree {
    /** Relative to the code folder, or absolute if the worktree is outside it. */
    path: string;
    /** The folder that has this worktree's `HEAD`, relative to the code folder. */
    gitPath: string;
  }

  interface Clone {
    /** The folder that has its Git configuration, relative to the code folder. */
    gitPath: string;
    /** Its own folder comes first, unless the clone is bare. */
    worktrees: Worktree[];
    remotes: Remote[];
    /** When Git last changed its index or `HEAD`, in milliseconds since 1970. */
    usedAt: number;
  }

  interface Skipped {
    path: string;
    reason: string;
  }

  interface Scan {
    clones: Clone[];
    skipped: Skipped[];
    /** The scan stopped at a limit, so some clones may be missing. */
    isIncomplete: boolean;
    /** The code folder's absolute path, if a worktree's files gave it away. */
    likelyPath?: string;
  }

  /** A folder that the user keeps clones in, with the result of its last scan. */
  interface CodeFolder extends Scan {
    /** The absolute path that the user confirmed. It also identifies the folder. */
    path: string;
    scannedAt: number;
    /** With `lasting`, the worker may read the folder. `lost` means that the browser then refused. */
    access: "none" | "lasting" | "lost";
  }

  /** A line of a file as a page shows it. Its neighbours are listed from the nearest one outward. */
  interface Excerpt {
    text: string;
    before: string[];
    after: string[];
  }
}

declare namespace Gangway.Messages {
  interface Table {
    /** Only the extension's own pages get the path. Others get a folder of the same kind. */
    "clones.find": { request: { place: Place }; reply: CloneFolder | undefined };
    /** Closes the sender's tab, and opens `url` in a new one. */
    "clones.reopenTab": { request: { url: string }; reply: undefined };
  }

  interface TabTable {
    /** Gives the place's line, if the page shows that file. */
    "page.excerpt": { request: Place; reply: Clones.Excerpt | undefined };
  }
}

// Parts of the File System Access API that only Chromium has, and that TypeScript doesn't declare.
declare function showDirectoryPicker(options: { mode: "read" }): Promise<FileSystemDirectoryHandle>;

interface FileSystemHandle {
  queryPermission(options: { mode: "read" }): Promise<PermissionState>;
  requestPermission(options: { mode: "read" }): Promise<PermissionState>;
}

interface DataTransferItem {
  getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
}
