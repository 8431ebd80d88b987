declare namespace Gangway.Messages {
  interface Table {
    /** Opens the download page. `paths`, from the repository's root, narrow a folder to ticked rows. */
    "download.open": { request: { place: Place; paths?: string[] }; reply: undefined };
  }
}
