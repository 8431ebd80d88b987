declare namespace Gangway {
  /** Narrows a download to a commit or some rows. Paths are relative to the repository's root. */
  interface DownloadChoice {
    /** The commit that the user's page shows. */
    commit?: string;
    /** The ticked rows of a folder. */
    paths?: string[];
    /** Or, after Select all, the unticked ones. */
    except?: string[];
    /** Even a single path is saved in a ZIP, under its folders. */
    keepsFolders?: boolean;
  }

  /** What the worker fetched, or had cached, while the download page was loading. */
  interface DownloadPrefetch {
    /** The account that read it. No other account may use it. */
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
    /** Activates a download's tab. Only the page that started the download may ask. */
    "download.show": { request: number; reply: undefined };
  }

  interface TabTable {
    /**
     * The status of a background download that this tab started. The reply confirms that it was
     * shown.
     */
    "download.news": { request: { text: string; isDone: boolean; tabId: number }; reply: true };
  }
}
