declare namespace Gangway {
  /** What a page adds to the address of a download. Paths are from the root. */
  interface DownloadChoice {
    /** The commit on show. */
    commit?: string;
    /** The ticked rows of a folder. */
    paths?: string[];
    /** Or, after Select all, the unticked ones. */
    except?: string[];
    /** Even a single path is saved in a ZIP, under its folders. */
    keepsFolders?: boolean;
  }

  /** What the worker knew, or found out while the download page was loading. */
  interface DownloadPrefetch {
    /** The sign-in that it was read under, and which alone may use it. */
    accountId: string;
    resolved: ResolvedCommit;
    hints: RepositoryHints;
  }
}

declare namespace Gangway.Messages {
  interface Table {
    /** Opens the download page. */
    "download.open": {
      request: Omit<DownloadChoice, "keepsFolders"> & {
        place: Place;
        /** As one text, which is copied or saved. */
        as?: "copy" | "text";
        changesOnly?: boolean;
        /** A comparison's address, since `place` is only its head. */
        comparison?: string;
      };
      reply: undefined;
    };
    "download.prefetch": { request: string; reply: DownloadPrefetch | null };
    /** Brings forward a download's tab, for the page that started it. */
    "download.show": { request: number; reply: undefined };
  }

  interface TabTable {
    /** News of a download that runs behind this tab. The reply says that it was shown. */
    "download.news": { request: { text: string; isDone: boolean; tabId: number }; reply: true };
  }
}
