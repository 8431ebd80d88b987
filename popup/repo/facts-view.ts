/** The markup of a repository's facts. */
namespace Gangway.FactsView {
  const CHECKS = {
    passing: { icon: "check-circle-fill", label: "Passing" },
    failing: { icon: "x-circle-fill", label: "Failing" },
    pending: { icon: "dot-fill", label: "Pending" },
    blocked: { icon: "clock", label: "Waiting for a manual job" },
  } as const;

  export function render(facts: RepositoryFacts): HTMLElement[] {
    return [heading(facts), counts(facts), details(facts)];
  }

  function homeOf({ repository }: RepositoryFacts): string {
    return RepoUrl.pageUrl(Places.repository(repository));
  }

  function heading(facts: RepositoryFacts): HTMLElement {
    const title = Views.row(
      Dom.el("h2", {}, Views.link(homeOf(facts), Places.project(facts.repository))),
      facts.isPrivate && Dom.el("span", { class: "label" }, "Private"),
      facts.isInternal && Dom.el("span", { class: "label" }, "Internal"),
      facts.isArchived && Dom.el("span", { class: "label archived" }, "Archived"),
    );
    const description = facts.description && Dom.el("p", { class: "gw-muted" }, facts.description);
    return Dom.el("div", { class: "facts-heading" }, title, description);
  }

  function counts(facts: RepositoryFacts): HTMLElement {
    const isGitLab = facts.repository.provider === "gitlab";
    const count = (icon: IconName, label: string, path: string, value?: number | null) => {
      const url = value === null ? null : `${homeOf(facts)}/${isGitLab ? "-/" : ""}${path}`;
      const figure = value === null ? "Off" : (value?.toLocaleString("en") ?? "Unknown");
      const name = Dom.el("span", { class: "gw-muted small" }, Dom.icon(icon), label);
      return Dom.el("li", {}, Views.link(url, Dom.el("strong", {}, figure), " ", name));
    };
    const pulls = isGitLab ? "Open merge requests" : "Open pull requests";
    return Dom.el(
      "ul",
      { class: "facts-counts" },
      count("star", "Stars", isGitLab ? "starrers" : "stargazers", facts.stars),
      count("repo-forked", "Forks", "forks", facts.forks),
      count("issue-opened", "Open issues", "issues", facts.openIssues),
      count("git-pull-request", pulls, isGitLab ? "merge_requests" : "pulls", facts.openPulls),
    );
  }

  function details(facts: RepositoryFacts): HTMLElement {
    const { lastCommit, lastActivity, latestRelease, defaultBranch } = facts;
    const checksLabel = defaultBranch ? `Checks on ${defaultBranch}` : "Checks";
    const rows = [
      row("code", "Language", facts.language, (name) => [name]),
      row("law", "Licence", facts.licence, (name) => [name]),
      row("database", "Repository storage", facts.bytes, (bytes) => [Format.bytes(bytes)]),
      lastCommit === undefined && lastActivity
        ? row("history", lastActivity.label, lastActivity.at, (at) => [age(at)])
        : row("git-commit", "Last commit", lastCommit, (commit) => dated(commit.title, commit)),
      row("tag", "Latest release", latestRelease, (release) => dated(release.name, release)),
      row("checklist", checksLabel, facts.checks, (state) => {
        const { icon, label } = CHECKS[state];
        return [Dom.el("span", { class: `checks-${state}` }, Dom.icon(icon), " ", label)];
      }),
    ];
    return Dom.el("dl", { class: "box facts-details" }, ...rows);
  }

  /** No row for a fact that isn't known. */
  function row<T>(
    icon: IconName,
    label: string,
    value: T | null | undefined,
    show: (value: T) => Dom.Child[],
  ): Dom.Child {
    if (value === undefined) {
      return undefined;
    }
    const content = value === null ? [Dom.el("span", { class: "gw-muted" }, "None")] : show(value);
    const term = Dom.el("dt", {}, Dom.icon(icon), Dom.el("span", { class: "gw-name" }, label));
    return Dom.el("div", {}, term, Dom.el("dd", {}, ...content));
  }

  function dated(text: string, { url, at }: { url: string; at: string | null }): Dom.Child[] {
    const link = Views.link(url, text || "(no message)");
    link.className = "gw-name";
    link.title = text;
    return [link, " ", at && age(at)];
  }

  function age(at: string): HTMLElement {
    const title = new Date(at).toLocaleString();
    return Dom.el("time", { datetime: at, title }, Format.age(at));
  }
}
