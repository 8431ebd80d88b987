declare namespace Gangway.Messages {
  /** Every message to the worker. A feature adds its own in the `.d.ts` file of its folder. */
  interface Table {
    "api.call": { request: Api.Call & { login?: string }; reply: Api.Reply };
    "options.open": { request: { section: string }; reply: undefined };
  }

  /** Every message to a tab's content script. */
  interface TabTable {
    "page.describe": { request: undefined; reply: { place: Place; facts: PageFacts } | null };
    /** Who the page is signed in as, if it says. */
    "page.viewer": { request: undefined; reply: { host: string; login?: string } };
  }

  interface Envelope {
    name: string;
    request?: unknown;
    /** Names the call, so that a later `cancel` message can. */
    id?: string;
  }

  type Outcome<T> = { reply: T } | { failure: Api.ErrorInfo };
}
