declare namespace Gangway {
  /** What a page adds to the address of a download. Paths are from the root. */
  interface DownloadChoice {
    /** The commit on show. */
    commit?: string;
    /** The ticked rows of a folder. */
    paths?: string[];
    /** Or, after Select all, the unticked ones. */
    except?: string[];
  }
}

declare namespace Gangway.Messages {
  interface Table {
    /** Opens the download page. */
    "download.open": { request: { place: Place } & DownloadChoice; reply: undefined };
  }
}
