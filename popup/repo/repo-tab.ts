/**
 * The Repo tab: information about the repository in the text box, such as its stars and latest
 * release.
 */
namespace Gangway.RepoTab {
  const FRESH_FOR_MS = 5 * 60_000;

  interface CachedFacts {
    facts: RepositoryFacts;
    readAt: number;
  }

  const CHECKS = {
    passing: { icon: "check-circle-fill", label: "Passing" },
    failing: { icon: "x-circle-fill", label: "Failing" },
    pending: { icon: "dot-fill", label: "Pending" },
    blocked: { icon: "clock", label: "Waiting for a manual job" },
  } as const;

  const cache = new HistoryCache<CachedFacts>("repository-facts", {
    entries: 100,
    bytes: Infinity,
  });

  function show(panel: HTMLElement, tabSignal: AbortSignal): void {
    FeedScope.watchAccounts(tabSignal, (accounts, signal) =>
      FeedScope.watchAddress(signal, FeedScope.repositoryKey, ({ place }, timing) => {
        Dom.fill(panel, place ? loading() : noRepository());
        if (place) {
          showFacts(panel, Places.repository(place), accounts, timing);
        }
      }),
    );
  }

  function loading(): HTMLElement {
    return Views.loading("Loading the repository info");
  }

  function noRepository(): HTMLElement {
    const find = () => {
      Tabs.select("open");
      AddressBox.input.focus();
    };
    const text = "Paste a repository's address to see its stars, releases and checks.";
    const canFind = AddressBox.settings()?.featureQuickJump;
    return Views.blank(
      "repo",
      text,
      canFind && Views.button("Find a repository", find, "gw-small"),
    );
  }

  async function showFacts(
    panel: HTMLElement,
    place: Place,
    accounts: AccountSummary[],
    timing: FeedScope.Timing,
  ) {
    const { typingPaused, signal } = timing;
    const scope = await FeedScope.scopeOf(place, accounts, timing);
    const source = {
      account: scope?.account ?? Accounts.anonymous(place),
      id: Places.key(place),
      cache,
      isFresh: ({ facts, readAt }: CachedFacts) =>
        !facts.gap && Date.now() - readAt <= FRESH_FOR_MS,
      async read(readSignal: AbortSignal): Promise<CachedFacts> {
        return {
          facts: await Messages.send("facts.read", scope?.repository ?? place, readSignal),
          readAt: Date.now(),
        };
      },
    };
    const feed = new Feed(source, signal);
    const content = Dom.el("div", { class: "facts stack" });
    feed.onChange(() => {
      const { value } = feed;
      const failure = feed.failure ?? (feed.isLoading ? undefined : value?.facts.gap);
      Repaint.into(
        content,
        value && OfflineLine.covers(feed.failure)
          ? OfflineLine.of([{ failure, updatedAt: value.readAt }])
          : failure && Views.failure(failure, () => feed.refresh()),
        ...(value ? [...factsView(value.facts), footer(value, feed)] : []),
      );
      Repaint.into(panel, value || failure ? content : loading());
    });
    feed.start(typingPaused);
  }

  function footer({ facts, readAt }: CachedFacts, feed: Feed<CachedFacts>): HTMLElement {
    const age = feed.isLoading ? "Updating…" : `Updated ${Format.age(readAt)}`;
    const updated = Dom.el("p", { class: "grow" }, age);
    const button = Views.iconButton("sync", "Refresh", () => feed.refresh());
    button.dataset.key = "refresh";
    const signInOffer =
      facts.isAnonymous &&
      Views.row(
        Dom.el("p", { class: "grow" }, "Sign in to see the last commit, release and checks."),
        Views.accountsButton("Sign in"),
      );
    const freshness = Views.row(updated, button);
    return Dom.el("div", { class: "gw-muted small" }, signInOffer, freshness);
  }

  function factsView(facts: RepositoryFacts): HTMLElement[] {
    return [heading(facts), counts(facts), details(facts)];
  }

  function homeUrl({ repository }: RepositoryFacts): string {
    return RepoUrl.pageUrl(Places.repository(repository));
  }

  function heading(facts: RepositoryFacts): HTMLElement {
    const title = Views.row(
      Dom.el("h2", {}, Views.link(homeUrl(facts), Places.project(facts.repository))),
      facts.isPrivate && Dom.el("span", { class: "label" }, "Private"),
      facts.isInternal && Dom.el("span", { class: "label" }, "Internal"),
      facts.isArchived && Dom.el("span", { class: "label archived" }, "Archived"),
    );
    const description = facts.description && Dom.el("p", { class: "gw-muted" }, facts.description);
    return Dom.el("div", { class: "facts-heading" }, title, description);
  }

  function counts(facts: RepositoryFacts): HTMLElement {
    const { labels, urls } = Providers.of(facts.repository);
    const count = (icon: IconName, label: string, path: string, value?: number | null) => {
      const url = value === null ? null : `${homeUrl(facts)}${urls.routePrefix}/${path}`;
      const figure = value === null ? "Off" : (value?.toLocaleString("en") ?? "Unknown");
      const name = Dom.el("span", { class: "gw-muted small" }, Dom.icon(icon), label);
      return Dom.el("li", {}, Views.link(url, Dom.el("strong", {}, figure), " ", name));
    };
    const pulls = `Open ${labels.pulls.toLowerCase()}`;
    return Dom.el(
      "ul",
      { class: "facts-counts" },
      count("star", "Stars", urls.stars, facts.stars),
      count("repo-forked", "Forks", "forks", facts.forks),
      count("issue-opened", "Open issues", "issues", facts.openIssues),
      count("git-pull-request", pulls, urls.pulls, facts.openPulls),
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

  /** An unknown fact (`undefined`) gets no row, and an absent one (`null`) shows "None". */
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

  Tabs.add("repo", show);
}
