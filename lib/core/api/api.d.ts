declare namespace Gangway.Api {
  type Schemas = import("@octokit/openapi-types").components["schemas"];
  type Paths = import("@octokit/openapi-types").paths;

  /** No package has types for GitLab's API, so each route is declared beside its first use. */
  interface GitLabRoutes {
    "GET /projects/{id}": {
      parameters: { id: string; statistics?: boolean };
      reply: {
        id: number;
        path_with_namespace: string;
        default_branch: string | null;
        empty_repo?: boolean;
        visibility?: string;
        forked_from_project?: { id: number } | null;
        mr_default_target_self?: boolean;
        merge_requests_enabled?: boolean;
        statistics?: { repository_size: number };
      };
    };
  }

  type GitHubRoute = {
    [Path in keyof Paths]: `${Uppercase<keyof Paths[Path] & string>} ${Path}`;
  }[keyof Paths];
  type Route = GitHubRoute | keyof GitLabRoutes;

  type Operation<R> = R extends `${infer Method} ${infer Path extends keyof Paths}`
    ? Paths[Path][Lowercase<Method> & keyof Paths[Path]]
    : never;
  type Part<T, Name> = Name extends keyof T ? NonNullable<T[Name]> : unknown;
  type Json<T> = Part<Part<T, "content">, "application/json">;
  type Success<Responses> = {
    [Status in keyof Responses & (200 | 201 | 202)]: Json<Responses[Status]>;
  }[keyof Responses & (200 | 201 | 202)];

  type Parameters<R> = R extends keyof GitLabRoutes
    ? GitLabRoutes[R]["parameters"]
    : Part<Part<Operation<R>, "parameters">, "path"> &
        Part<Part<Operation<R>, "parameters">, "query"> &
        Json<Part<Operation<R>, "requestBody">>;

  type Data<R> = R extends keyof GitLabRoutes
    ? GitLabRoutes[R]["reply"]
    : Success<Part<Operation<R>, "responses">>;

  /** The parameters still to give, once a client has defaults for those in `Bound`. */
  type Unbound<R, Bound> = Omit<Parameters<R>, keyof Bound> & Partial<Bound>;

  interface Options {
    /** As in `application/vnd.github.FORMAT`. Formats without `json` give text. */
    format?: string;
    apiVersion?: string;
    headers?: Record<string, string>;
    /** Neither read nor fill the cache of conditional requests. */
    fresh?: boolean;
    /** How long to wait for the reply to begin. */
    timeoutMs?: number;
    /** How many times a read is tried. A write is always sent only once. */
    attempts?: number;
    /** A further page's address, from a `Link` header. */
    pageUrl?: string;
  }

  /** A request as plain data, so that it can be sent in a message. */
  interface Call extends Options {
    host: Host;
    route: string;
    parameters: Record<string, unknown>;
  }

  interface Reply<T = unknown> {
    status: number;
    /** Names are in lower case. */
    headers: Record<string, string>;
    data: T;
  }

  type Send = (call: Call, signal?: AbortSignal) => Promise<Reply>;
  type RequestOptions = Options & { signal?: AbortSignal };

  /** GraphQL can answer with data and errors at once. */
  interface Answer<T> {
    data: T;
    errors: ErrorInfo[];
  }

  type FailureKind =
    | "offline"
    | "timeout"
    | "rate-limited"
    | "bad-token"
    | "needs-account"
    | "missing-permission"
    | "sso"
    | "app-blocked"
    | "not-found"
    | "no-such-ref"
    /** The site is now signed in as a different user. */
    | "other-user"
    /** A branch and a tag share the name. */
    | "ambiguous-ref"
    | "empty-repository"
    /** One source of files is rate-limited, and another source can be tried. */
    | "source-limited"
    | "not-json"
    | "server"
    /** The host refused, for a reason that no other kind covers. */
    | "refused"
    /** Downloaded data doesn't match its hash, or can't be unpacked. */
    | "corrupt"
    /** Gangway can't use what it was given. */
    | "invalid"
    /** The browser refused, or its storage is full. */
    | "browser"
    | "cancelled"
    /** The worker stopped before it answered. */
    | "interrupted"
    /** A programming error. */
    | "bug";

  interface ErrorInfo {
    kind: FailureKind;
    message: string;
    nextStep: string;
    /** The page on which the user can take the next step. */
    link?: string;
    status?: number;
    /** The host that `message` names. */
    host?: string;
    /** The error message in the host's reply. */
    hostMessage?: string;
    /** The scope that the token lacks. */
    scope?: string;
    /** The account whose token was refused. Absent for a token that isn't stored yet. */
    accountId?: string;
    /** Adding an account or using another token may fix this. */
    isAboutAccount?: boolean;
    /** Using the browser's sign-in to this server may fix this. It is turned off now. */
    offersSiteSignIn?: Host;
    /** Choosing an account for this private window or container may fix this. */
    offersAccounts?: AccountOffer;
    /** A write failed without a clear answer, so the host may have carried it out. */
    isOutcomeUnknown?: boolean;
    /** When a rate limit ends, in milliseconds since 1970. */
    until?: number;
  }
}
