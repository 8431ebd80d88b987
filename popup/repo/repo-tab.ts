/** The Repo tab: the facts of the popup's repository, at once from last time, then afresh. */
namespace Gangway.RepoTab {
  const FRESH_FOR_MS = 5 * 60_000;

  interface Reading {
    facts: RepositoryFacts;
    readAt: number;
  }

  const cache = new HistoryCache<Reading>("repository-facts", { entries: 100, bytes: Infinity });

  function show(panel: HTMLElement, signal: AbortSignal): void {
    FeedScope.watchSubject(signal, FeedScope.repositoryKey, ({ place }, turn) => {
      Dom.fill(panel, place ? loading() : noRepository());
      if (place) {
        follow(panel, Places.repository(place), turn);
      }
    });
  }

  function loading(): HTMLElement {
    return Views.loading("Loading the repository's facts");
  }

  function noRepository(): HTMLElement {
    const find = () => {
      Tabs.select("open");
      AddressBox.input.focus();
    };
    const text = "Paste a repository's address to see its stars, releases and checks.";
    return Views.blank("repo", text, Views.button("Find a repository", find, "gw-small"));
  }

  async function follow(panel: HTMLElement, place: Place, turn: FeedScope.Turn) {
    const { settled, signal } = turn;
    const scope = await FeedScope.scopeOf(place, await Accounts.list(), turn);
    const source = {
      owner: scope?.account ?? Accounts.anonymous(place),
      id: Places.key(place),
      cache,
      isFresh: ({ facts, readAt }: Reading) => !facts.gap && Date.now() - readAt <= FRESH_FOR_MS,
      async read(stop: AbortSignal): Promise<Reading> {
        return {
          facts: await Messages.send("facts.read", scope?.repository ?? place, stop),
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
        failure && Views.failure(failure, () => feed.refresh()),
        ...(value ? [...FactsView.render(value.facts), footer(value, feed)] : []),
      );
      Repaint.into(panel, value || failure ? content : loading());
    });
    feed.start(settled);
  }

  function footer({ facts, readAt }: Reading, feed: Feed<Reading>): HTMLElement {
    const age = feed.isLoading ? "Updating…" : `Updated ${Format.age(readAt)}`;
    const updated = Dom.el("p", { class: "grow" }, age);
    const button = Views.iconButton("sync", "Refresh", () => feed.refresh());
    button.dataset.key = "refresh";
    const offer =
      facts.isAnonymous &&
      Views.row(
        Dom.el("p", { class: "grow" }, "An account adds the last commit, release and checks."),
        Views.accountsButton("Sign in"),
      );
    const freshness = Views.row(updated, button);
    return Dom.el("div", { class: "gw-muted small" }, offer, freshness);
  }

  Tabs.add("repo", show);
}
