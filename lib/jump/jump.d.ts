declare namespace Gangway.Jump {
  /** `id` is the host's, which outlasts a rename. It is 0 where it isn't known. */
  interface Identified extends Repository {
    id: number;
  }

  type Bookmark = Settings.Values["bookmarks"][string] & Host;

  interface Visit extends Identified {
    /** How often it was used, as of `usedAt`. Older uses count for less. */
    uses: number;
    usedAt: number;
  }

  /** What this device knows, bookmarks aside. */
  interface Snapshot {
    visits: Visit[];
    own: Identified[];
    starred: Identified[];
    /** Whose quick links are shown. */
    hosts: (Host & { login?: string })[];
    /** Where typed text may go. */
    searched: Host[];
  }

  /** One repository, with all that is known of it. */
  interface Known extends Identified {
    bookmark?: Bookmark;
    visit?: Visit;
    list?: "own" | "starred";
  }

  type Scope = "repositories" | "issues" | "pulls" | "code";

  interface Query {
    /** `withheld` may be a secret, or the address of something private. */
    kind: "empty" | "words" | "address" | "withheld" | "too-long";
    scope: Scope;
    /** The text without its scope. Empty where it is not to be matched or shown. */
    words: string;
    address?: { place: Place; url: string };
  }

  interface Result {
    icon: IconName;
    title: string;
    detail?: string;
    note?: string;
    url?: string;
    /** What an IDE opens and a download fetches. */
    place?: Place;
    repository?: Identified;
    /** The id of a command of the page. */
    command?: string;
  }

  type CommandList = (settings: Settings.Values) => Result[];

  interface Group {
    label: string;
    results: Result[];
  }

  interface SearchRequest {
    host: Host;
    scope: Scope;
    words: string;
  }

  interface Refreshed {
    /** False when the lists were fresh, and so the snapshot is as it was. */
    wasOld: boolean;
    failures: Api.ErrorInfo[];
  }

  /** The worker's side of a session: reached by message from a page, directly from the omnibox. */
  interface Source {
    snapshot(): Promise<Snapshot>;
    refresh(): Promise<Refreshed>;
    search(request: SearchRequest, signal: AbortSignal): Promise<Result[]>;
  }
}

declare namespace Gangway.Messages {
  interface Table {
    "jump.snapshot": { request: undefined; reply: Jump.Snapshot };
    /** Reloads the lists and the bookmarks' names that are old, or all. */
    "jump.refresh": { request: { all: boolean }; reply: Jump.Refreshed };
    "jump.search": { request: Jump.SearchRequest; reply: Jump.Result[] };
    "jump.go": { request: { url: string; inNewTab: boolean }; reply: undefined };
    /** A page of the repository is being shown. */
    "jump.visited": { request: { place: Jump.Identified }; reply: undefined };
    /** The repository was chosen in the finder. */
    "jump.chosen": { request: Jump.Identified; reply: undefined };
    "jump.clearHistory": { request: undefined; reply: undefined };
    /** Gives whether the repository is bookmarked afterwards. */
    "bookmarks.toggle": { request: { place: Jump.Identified }; reply: boolean };
  }
}

declare namespace Gangway.Api {
  interface GitLabRoutes {
    "GET /projects": {
      parameters: { membership?: true; starred?: true; simple: true; per_page: number };
      reply: { id: number; path_with_namespace: string }[];
    };
  }
}
