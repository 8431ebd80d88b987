declare namespace Gangway.Sizes {
  /** How one kind of host is asked for sizes. One is made for one repository. */
  interface Source {
    /** Present where sizes take many requests, which must then all be about one commit. */
    commitOf?(revision: Revision): Promise<string>;
    begin(revision: string): Promise<SizeIndex.Index>;
    /** The most useful requests to make next for a folder. They may run side by side. */
    steps(index: SizeIndex.Index, revision: string, path: string): (() => Promise<void>)[];
    /** Present where listings don't say which files are in LFS. */
    markLfs?(
      index: SizeIndex.Index,
      revision: string,
      facts: Partial<RepositoryDescription>,
    ): Promise<void>;
  }
}
