/** Builds the quick jump results that need no request. */
namespace Gangway.JumpResults {
  interface QuickLink {
    icon: IconName;
    title: string;
    path: string;
  }

  /** The pages of a provider's website that quick jump links to. */
  interface SitePages {
    searchParameters(words: string, scope: Jump.Scope): Record<string, string>;
    /** `login` is URL-encoded, and empty when there is no account. */
    quickLinks(login: string): QuickLink[];
  }

  const GITHUB_SEARCH_TYPES: Record<Jump.Scope, string> = {
    repositories: "repositories",
    issues: "issues",
    pulls: "pullrequests",
    code: "code",
  };
  const GITLAB_SEARCH_SCOPES: Record<Jump.Scope, string> = {
    repositories: "projects",
    issues: "issues",
    pulls: "merge_requests",
    code: "blobs",
  };

  const SITE_PAGES: Record<Provider, SitePages> = {
    github: {
      searchParameters: (words, scope) => ({ q: words, type: GITHUB_SEARCH_TYPES[scope] }),
      quickLinks: (login) => [
        { icon: "git-pull-request", title: "My pull requests", path: "pulls" },
        { icon: "issue-opened", title: "My issues", path: "issues" },
        { icon: "star", title: "My stars", path: login ? `${login}?tab=stars` : "stars" },
      ],
    },
    gitlab: {
      searchParameters: (words, scope) => ({ search: words, scope: GITLAB_SEARCH_SCOPES[scope] }),
      quickLinks(login) {
        const assigned = login && `?assignee_username=${login}`;
        return [
          {
            icon: "git-pull-request",
            title: "My merge requests",
            path: `dashboard/merge_requests${assigned}`,
          },
          { icon: "issue-opened", title: "My issues", path: `dashboard/issues${assigned}` },
          { icon: "star", title: "My stars", path: "dashboard/projects/starred" },
        ];
      },
    },
  };

  export function ofRepository(repository: Jump.Identified): Jump.Result {
    const place = Places.repository(repository);
    return {
      icon: "repo",
      title: Places.project(place),
      url: RepoUrl.pageUrl(place),
      place,
      repository: Identities.of(place, repository.id),
    };
  }

  export function ofKnown(known: Jump.KnownRepository): Jump.Result {
    const result = { ...ofRepository(known), icon: iconOf(known), note: hostNote(known) };
    const label = known.bookmark?.label;
    return label ? { ...result, title: label, detail: result.title } : result;
  }

  export function ofAddress({ place, url }: { place: Place; url: string }): Jump.Result {
    const repository = ofRepository(Identities.of(place, 0));
    const detail = place.pr ? Places.pullLabel(place) : (place.path ?? place.commit ?? place.ref);
    return { ...repository, icon: "link", detail, note: hostNote(place), url, place };
  }

  export function ofWebSearch({ host, scope, words }: Jump.SearchRequest): Jump.Result {
    const query = new URLSearchParams(SITE_PAGES[host.provider].searchParameters(words, scope));
    const url = `${Places.root(host)}/search?${query}`;
    return { icon: "search", title: `All results on ${host.host}`, hasFixedTitle: true, url };
  }

  export function quickLinks(host: Jump.LinkHost): Jump.Result[] {
    const links = SITE_PAGES[host.provider].quickLinks(Encoding.component(host.login ?? ""));
    return links.map(({ icon, title, path }) => {
      return { icon, title, note: hostNote(host), url: `${Places.root(host)}/${path}` };
    });
  }

  function iconOf({ bookmark, visit, list }: Jump.KnownRepository): IconName {
    if (bookmark) {
      return "bookmark-filled";
    }
    if (visit) {
      return "history";
    }
    return list === "starred" ? "star" : "repo";
  }

  /** Most results are on github.com, so only other hosts are named. */
  function hostNote({ host }: Host): string | undefined {
    return host === Hosts.GITHUB.host ? undefined : host;
  }
}
