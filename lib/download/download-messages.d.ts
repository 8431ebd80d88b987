declare namespace Gangway {
  /** Narrows a folder to some of its rows, or to all but some. Paths are from the root. */
  interface TickedRows {
    paths?: string[];
    except?: string[];
  }
}

declare namespace Gangway.Messages {
  interface Table {
    /** Opens the download page. */
    "download.open": { request: { place: Place } & TickedRows; reply: undefined };
  }
}
