declare namespace Gangway.Messages {
  /** Every message to the worker. A feature adds its own in the `.d.ts` file of its folder. */
  interface Table {
    "api.call": { request: Api.Call & { login?: string }; reply: Api.Reply };
    /** A frame's first message, with the secret from its address. */
    "frame.admit": { request: string; reply: Frames.Parameters };
    "frame.close": { request: string; reply: undefined };
    /**
     * `replaceToken` opens the field for a new token on an account's card. It is the account's id,
     * or a host name for that host's first refused account.
     */
    "options.open": { request: { section: string; replaceToken?: string }; reply: undefined };
  }

  /** Every message to a tab's content script. */
  interface TabTable {
    /** Asks whether the content script opened a frame with this secret. */
    "frame.vouch": {
      request: string;
      reply: { name: Frames.Name; parameters: Frames.Parameters } | undefined;
    };
    "frame.closed": { request: { name: string; result: string }; reply: undefined };
    "page.describe": { request: undefined; reply: { place: Place; facts: PageFacts } | null };
    /** Who the page is signed in as, if it says. */
    "page.viewer": { request: undefined; reply: { host: string; login?: string } };
  }

  interface Envelope {
    name: string;
    request?: unknown;
    /** Identifies the call, so that a later `cancel` message can abort it. */
    id?: string;
  }

  type Outcome<T> = { reply: T } | { failure: Api.ErrorInfo };
}

declare namespace Gangway {
  /** Who sent a message to the worker. */
  interface Sender {
    /**
     * A content script isn't trusted, because the site's page may control it. `stranger` is one of
     * our frames that no content script has confirmed opening.
     */
    kind: "own-page" | "content-script" | "stranger" | Frames.Name;
    /** The host and the repository that the sender's tab shows. */
    host?: Host;
    place: Place | null;
    tab?: chrome.tabs.Tab;
    /** Identifies the sender's document within its tab. */
    document: string;
    /** Aborted when the caller cancels. */
    signal: AbortSignal;
  }
}

declare namespace Gangway.Frames {
  /** The folders under `frames/`. */
  type Name = "palette" | "review" | "shortcuts" | "space";

  type Parameters = Record<string, string | undefined>;
}
