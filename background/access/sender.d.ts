declare namespace Gangway {
  /** Who sent a message to the worker. */
  interface Sender {
    /** A site's page is assumed to control its content script. `stranger` is a frame nobody vouched for. */
    kind: "own-page" | "content-script" | "stranger" | Frames.Name;
    /** The host and the repository that the sender's tab shows. */
    host?: Host;
    place: Place | null;
    tab?: chrome.tabs.Tab;
    /** Names the sender's document within its tab. */
    document: string;
    /** Aborted when the caller cancels. */
    signal: AbortSignal;
  }
}
