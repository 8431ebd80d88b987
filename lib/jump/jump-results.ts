/** The results that need no request. */
namespace Gangway.JumpResults {
  const GITLAB_SEARCH_SCOPES: Record<Jump.Scope, string> = {
    repositories: "projects",
    issues: "issues",
    pulls: "merge_requests",
    code: "blobs",
  };
  const WEB_SEARCH_TYPES: Record<Jump.Scope, string> = {
    repositories: "repositories",
    issues: "issues",
    pulls: "pullrequests",
    code: "code",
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

  export function ofKnown(known: Jump.Known): Jump.Result {
    const result = { ...ofRepository(known), icon: iconOf(known), note: otherHost(known) };
    const label = known.bookmark?.label;
    return label ? { ...result, title: label, detail: result.title } : result;
  }

  export function ofAddress({ place, url }: { place: Place; url: string }): Jump.Result {
    const repository = ofRepository(Identities.of(place, 0));
    const detail = place.pr ? Places.pullLabel(place) : (place.path ?? place.commit ?? place.ref);
    return { ...repository, icon: "link", detail, note: otherHost(place), url, place };
  }

  export function ofWebSearch({ host, scope, words }: Jump.SearchRequest): Jump.Result {
    const query = new URLSearchParams(
      host.provider === "gitlab"
        ? { search: words, scope: GITLAB_SEARCH_SCOPES[scope] }
        : { q: words, type: WEB_SEARCH_TYPES[scope] },
    );
    const url = `${Places.root(host)}/search?${query}`;
    return { icon: "search", title: `All results on ${host.host}`, url };
  }

  export function quickLinks(host: Jump.Snapshot["hosts"][number]): Jump.Result[] {
    const link = (icon: IconName, title: string, path: string): Jump.Result => {
      return { icon, title, note: otherHost(host), url: `${Places.root(host)}/${path}` };
    };
    const login = Encoding.component(host.login ?? "");
    if (host.provider === "gitlab") {
      const assigned = login && `?assignee_username=${login}`;
      return [
        link("git-pull-request", "My merge requests", `dashboard/merge_requests${assigned}`),
        link("issue-opened", "My issues", `dashboard/issues${assigned}`),
        link("star", "My stars", "dashboard/projects/starred"),
      ];
    }
    return [
      link("git-pull-request", "My pull requests", "pulls"),
      link("issue-opened", "My issues", "issues"),
      link("star", "My stars", login ? `${login}?tab=stars` : "stars"),
    ];
  }

  function iconOf({ bookmark, visit, list }: Jump.Known): IconName {
    if (bookmark) {
      return "bookmark-filled";
    }
    if (visit) {
      return "history";
    }
    return list === "starred" ? "star" : "repo";
  }

  function otherHost({ host }: Host): string | undefined {
    return host === Hosts.GITHUB.host ? undefined : host;
  }
}
