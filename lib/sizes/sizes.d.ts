declare namespace Gangway.Sizes {
  interface Total {
    /** A file in Git LFS counts with its real size if that is known, and else as its pointer. */
    bytes: number;
    files: number;
    /** Not everything is counted yet, so the figures are lower bounds. */
    isPartial: boolean;
    /** Set if any file is in Git LFS, or may be. */
    lfs?: Lfs;
  }

  interface Lfs {
    /** The real size of the files whose size is known. */
    bytes: number;
    /** The size of those files' pointers. */
    pointerBytes: number;
    /** How many files are in LFS with an unknown size. */
    unsizedFiles: number;
    /** How many files have a pointer's size and could not be checked. */
    possibleFiles: number;
  }

  interface Entry extends Total {
    /** From the folder that was asked about. */
    path: string;
    kind: "folder" | "file" | "symlink" | "submodule";
    /** For a folder in a map: the type of file that takes the most of it. */
    mainType?: TypeShare;
    /** For a folder in a map, if it is among the largest. */
    inside?: Inside;
  }

  interface Inside {
    /** The largest entries, largest first. */
    entries: Entry[];
    /** How many entries take any space, those left out included. */
    count: number;
  }

  type FileType = "code" | "text" | "data" | "image" | "media" | "font" | "binary" | "other";

  interface TypeShare {
    type: FileType;
    /** Of a folder's bytes, from 0 to 1. */
    share: number;
  }

  interface Report extends Total {
    entries: Entry[];
    /** For a map: the largest files at any depth. */
    largest?: Entry[];
    /** For a map: the types of the files at any depth, largest first. */
    types?: TypeShare[];
    /** The size of the whole repository with its history, as the site reports it. */
    storageBytes?: number;
  }

  interface Query {
    /** A folder. Without a ref it is the root of the default branch. */
    place: Place;
    refIsExact?: boolean;
    commit?: string;
    /** `automatic` leaves some of the quota for other uses. */
    spend: "nothing" | "automatic" | "asked";
    wantsMap?: boolean;
    /** The previous answer's `spent`. Without it, no further folders are listed. */
    spent?: number;
  }

  interface Answer {
    report?: Report;
    place: Place;
    commit?: string;
    /** Requests made for this query so far. */
    spent: number;
    /** How to get more: ask `again`, or first get the user's `consent` to more requests. */
    next: "nothing" | "again" | "consent";
    isSavingQuota: boolean;
  }
}

declare namespace Gangway.Messages {
  interface Table {
    "sizes.measure": { request: Sizes.Query; reply: Sizes.Answer };
  }
}
