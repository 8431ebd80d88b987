declare namespace Gangway.Jump {
  /** A repository with the host's id for it, which survives a rename. 0 means unknown. */
  interface Identified extends Repository {
    id: number;
  }

  type Bookmark = Settings.Values["bookmarks"][string] & Host;

  interface Visit extends Identified {
    /** How often it was used, as of `usedAt`. Older uses count for less. */
    uses: number;
    usedAt: number;
  }

  type LinkHost = Host & { login?: string };

  /** The worker's stored data for quick jump. Bookmarks come from the settings instead. */
  interface Snapshot {
    visits: Visit[];
    own: Identified[];
    starred: Identified[];
    /** The hosts whose quick links are shown. */
    linkHosts: LinkHost[];
    /** The only hosts that typed text may be sent to. */
    searchHosts: Host[];
  }

  /** A repository that is bookmarked, visited, owned or starred, or several of these. */
  interface KnownRepository extends Identified {
    bookmark?: Bookmark;
    visit?: Visit;
    list?: "own" | "starred";
  }

  type Scope = "repositories" | "issues" | "pulls" | "code";

  interface Query {
    /** `sensitive` text may be a secret or a private address, so it is never searched for. */
    kind: "empty" | "words" | "address" | "sensitive" | "too-long";
    scope: Scope;
    /** The text without its scope. Empty when there is nothing to match. */
    words: string;
    address?: { place: Place; url: string };
  }

  interface Result {
    icon: IconName;
    title: string;
    /** The title is the same for every search, so letters that match by chance aren't marked. */
    hasFixedTitle?: boolean;
    detail?: string;
    note?: string;
    url?: string;
    /** What an IDE opens and a download fetches. */
    place?: Place;
    repository?: Identified;
    /** The id of a command of the page. */
    command?: string;
    /** Opens the current page in an IDE. */
    ide?: IdeRequest;
  }

  /** The repository page that quick jump was opened on. */
  interface CurrentPage {
    place: Place;
    facts: PageFacts;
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

  interface RefreshResult {
    /** False when no list was reloaded, so that the last snapshot is still correct. */
    mayHaveChanged: boolean;
    failures: Api.ErrorInfo[];
  }

  /** The worker's part of quick jump. Pages call it by message, and the omnibox directly. */
  interface Source {
    snapshot(): Promise<Snapshot>;
    refresh(): Promise<RefreshResult>;
    search(request: SearchRequest, signal: AbortSignal): Promise<Result[]>;
  }
}

declare namespace Gangway.Messages {
  interface Table {
    "jump.snapshot": { request: undefined; reply: Jump.Snapshot };
    /** Reloads the repository lists and bookmark names that are out of date, or all of them. */
    "jump.refresh": { request: { all: boolean }; reply: Jump.RefreshResult };
    "jump.search": { request: Jump.SearchRequest; reply: Jump.Result[] };
    "jump.go": { request: { url: string; inNewTab: boolean }; reply: undefined };
    /** A page of the repository is being shown. */
    "jump.visited": { request: { place: Jump.Identified }; reply: undefined };
    /** The repository was chosen in quick jump. */
    "jump.chosen": { request: Jump.Identified; reply: undefined };
    "jump.clearHistory": { request: undefined; reply: undefined };
    /** Replies whether the repository is bookmarked afterwards. */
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
