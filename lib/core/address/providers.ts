/**
 * How GitHub and GitLab differ in names, addresses and abilities.
 *
 * Features read this table and never compare `provider` with a name. Behaviour that differs lives in
 * adapters, which a feature picks from a `Record<Provider, …>`. A provider that is added to the type
 * `Provider` therefore fails to compile in every place that needs work.
 */
namespace Gangway.Providers {
  export interface Description {
    name: string;
    /** The host that everyone can use, as opposed to a self-hosted server. */
    publicHost: string;
    labels: Labels;
    urls: UrlShapes;
    abilities: Abilities;
  }

  interface Labels {
    pull: string;
    pulls: string;
    /** Comes before the number of a pull request. */
    pullSign: string;
    runs: string;
    noRuns: string;
    /** The page that lists the runs. */
    runsPage: string;
    /** What a notification becomes when the user dismisses it, as in "Mark as read". */
    dismissed: string;
  }

  interface UrlShapes {
    /** Stands between the repository and a route such as `/blob`. */
    routePrefix: string;
    pull: string;
    /** The list of pull requests. */
    pulls: string;
    /** The list of users who starred the repository. */
    stars: string;
    wiki: string;
    runs: string;
    /** Comes before the last line of a range: `#L3-L5` or `#L3-5`. */
    rangeEndPrefix: string;
    /** Where an address says whether its ref is a branch or a tag. */
    refKindIn: "path" | "query";
    /** The API and raw files can be on subdomains of the host. */
    usesSubdomains: boolean;
  }

  interface Abilities {
    search: boolean;
    reviews: boolean;
    workflows: boolean;
    boards: boolean;
    newIssues: boolean;
    oauth: boolean;
    /** What the browser's own sign-in to the site can be used for. */
    siteSignIn: "downloads" | "reading";
    /** One request lists a whole repository with sizes, so sizes can load without a click. */
    cheapSizes: boolean;
    /** Notifications are to-do items: they have no "read" state, and stay until they are done. */
    todos: boolean;
  }

  export const ALL: Record<Provider, Description> = {
    github: {
      name: "GitHub",
      publicHost: "github.com",
      labels: {
        pull: "pull request",
        pulls: "Pull requests",
        pullSign: "#",
        runs: "Runs",
        noRuns: "No workflow has run here yet.",
        runsPage: "Actions",
        dismissed: "read",
      },
      urls: {
        routePrefix: "",
        pull: "pull",
        pulls: "pulls",
        stars: "stargazers",
        wiki: "wiki",
        runs: "actions",
        rangeEndPrefix: "L",
        refKindIn: "path",
        usesSubdomains: true,
      },
      abilities: {
        search: true,
        reviews: true,
        workflows: true,
        boards: true,
        newIssues: true,
        oauth: true,
        siteSignIn: "downloads",
        cheapSizes: true,
        todos: false,
      },
    },
    gitlab: {
      name: "GitLab",
      publicHost: "gitlab.com",
      labels: {
        pull: "merge request",
        pulls: "Merge requests",
        pullSign: "!",
        runs: "Pipelines",
        noRuns: "No pipeline has run here yet.",
        runsPage: "pipelines",
        dismissed: "done",
      },
      urls: {
        routePrefix: "/-",
        pull: "merge_requests",
        pulls: "merge_requests",
        stars: "starrers",
        wiki: "wikis",
        runs: "pipelines",
        rangeEndPrefix: "",
        refKindIn: "query",
        usesSubdomains: false,
      },
      abilities: {
        search: false,
        reviews: false,
        workflows: false,
        boards: false,
        newIssues: false,
        oauth: false,
        siteSignIn: "reading",
        cheapSizes: false,
        todos: true,
      },
    },
  };

  export function of({ provider }: Pick<Host, "provider">): Description {
    return ALL[provider];
  }

  export function isProvider(value: unknown): value is Provider {
    return typeof value === "string" && Object.hasOwn(ALL, value);
  }

  export function names(): Provider[] {
    return Object.keys(ALL).filter(isProvider);
  }

  export function publicHost(provider: Provider): Host {
    return { provider, host: ALL[provider].publicHost };
  }
}
