declare namespace Gangway.Sizes {
  interface Total {
    bytes: number;
    files: number;
    /** More may be there: the figures are lower bounds. */
    isPartial: boolean;
    /** Set when it counts Git LFS pointers. `possible` is for files that only look like them. */
    lfs?: "certain" | "possible";
  }

  /** The worker words the figures, which keeps that code out of every page. */
  interface Described extends Total {
    label: string;
    /** The exact figures, for a tooltip. */
    detail: string;
  }

  interface Entry extends Described {
    /** From the folder that was asked about. */
    path: string;
    kind: "folder" | "file" | "symlink" | "submodule";
  }

  interface Report extends Described {
    entries: Entry[];
    /** The largest files at any depth, if they were asked for. */
    largest?: Entry[];
    /** What to say beside the total: the repository's storage size, and how LFS files count. */
    notes: string[];
  }

  interface Query {
    /** A folder. Without a ref it is the root of the default branch. */
    place: Place;
    refIsExact?: boolean;
    commit?: string;
    /** `automatic` leaves some of the quota for other uses. */
    spend: "nothing" | "automatic" | "asked";
    wantsLargest?: boolean;
    /** The last answer's `spent`. Without it, a folder is reported as far as it is known. */
    spent?: number;
  }

  interface Answer {
    report?: Report;
    place: Place;
    commit?: string;
    /** Requests made for this query so far. */
    spent: number;
    /** What it takes to learn more: asking `again`, or the user's `consent` to more requests. */
    next: "nothing" | "again" | "consent";
    isSavingQuota: boolean;
  }

  interface RepositoryFacts {
    /** What the host says the whole repository takes, history included. */
    storageBytes?: number;
    isPublic?: boolean;
  }

  /** How one kind of host is asked for sizes. One is made for one repository. */
  interface Source {
    describe(): Promise<RepositoryFacts>;
    /** Present where sizes take many requests, which must then all be about one commit. */
    commitOf?(ref: string): Promise<string>;
    begin(revision: string): Promise<SizeIndex.Index>;
    /** The most useful requests to make next for a folder. They may run side by side. */
    steps(index: SizeIndex.Index, revision: string, path: string): (() => Promise<void>)[];
    /** Present where listings don't say which files are in LFS. */
    markLfs?(index: SizeIndex.Index, revision: string, facts: RepositoryFacts): Promise<void>;
  }
}

declare namespace Gangway.Messages {
  interface Table {
    "sizes.measure": { request: Sizes.Query; reply: Sizes.Answer };
  }
}
