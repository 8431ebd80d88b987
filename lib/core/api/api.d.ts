declare namespace Gangway.Api {
  type Schemas = import("@octokit/openapi-types").components["schemas"];
  type Paths = import("@octokit/openapi-types").paths;

  /** GitLab has no such package of types, so each route is declared beside its first use. */
  interface GitLabRoutes {
    "GET /projects/{id}": {
      parameters: { id: string; statistics?: boolean };
      reply: {
        id: number;
        path_with_namespace: string;
        default_branch: string | null;
        empty_repo?: boolean;
        visibility?: string;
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
    /** How often a read is tried. A write is sent once whatever this says. */
    attempts?: number;
    /** A further page's address, from a `Link` header. */
    pageUrl?: string;
  }

  /** A request as plain data, so that it can travel in a message. */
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
    /** The site's sign-in is another user's than it was. */
    | "other-user"
    /** A branch and a tag share the name. */
    | "ambiguous-ref"
    | "empty-repository"
    /** One source of files has a limit of its own, and others remain. */
    | "source-limited"
    | "not-json"
    | "server"
    /** The host said no, for a reason that has no kind of its own. */
    | "refused"
    /** What arrived isn't what its id says, or can't be unpacked. */
    | "corrupt"
    /** Gangway can't use what it was given. */
    | "invalid"
    /** The browser declined, or has no room. */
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
    /** Where the next step is taken. */
    link?: string;
    status?: number;
    /** The host that `message` names. */
    host?: string;
    /** The host's own words. */
    hostMessage?: string;
    /** The scope that the token lacks. */
    scope?: string;
    /** An account, or another token, may get past this. */
    isAboutAccount?: boolean;
    /** The site's own sign-in, which is off for this server, may get past this. */
    offersSiteSignIn?: Host;
    /** A write that the host may have carried out all the same. */
    isOutcomeUnknown?: boolean;
    /** When a rate limit ends, in milliseconds since 1970. */
    until?: number;
  }
}
