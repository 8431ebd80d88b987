/**
 * The state of quick jump, shared by the popup, the frame in a page and the address bar.
 *
 * It turns the typed text into groups of results. Matches among the repositories stored on this
 * device are available at once. Results from a host's search are added when they arrive.
 */
namespace Gangway {
  const MIN_SEARCH_LENGTH = 2;
  const MAX_MATCHES = 7;
  const MAX_RECENT = 5;
  /** Titles are long enough to match almost any few letters, so weak matches are dropped. */
  const MIN_TITLE_SCORE = 0.5;
  const MIN_IDE_NAME_LENGTH = 3;
  const MAX_IDES = 5;

  /** `best` is the score of its best match, from 0 to 1. */
  type RankedGroup = Jump.Group & { best: number };

  export class JumpModel {
    query = JumpQuery.read("", []);
    settings = Settings.fromStored({});
    /** Why the lists of own and starred repositories may be missing or old. */
    listFailures: Api.ErrorInfo[] = [];
    readonly search: DebouncedSearch;
    private page: Jump.CurrentPage | undefined;
    private foundClone: CloneFolder | undefined;
    private text = "";
    private isTyped = false;
    private hasRefreshed = false;
    private loaded?: { index: RepositoryIndex } & Pick<Jump.Snapshot, "linkHosts" | "searchHosts">;

    constructor(
      private readonly source: Jump.Source,
      private readonly onChange: () => void,
      private readonly commands: Jump.CommandList = () => [],
    ) {
      this.search = new DebouncedSearch(source, onChange);
    }

    get isLoaded(): boolean {
      return this.loaded !== undefined;
    }

    /** The text for the status line below the results. */
    get status(): string {
      const { query, search, isLoaded } = this;
      if (!isLoaded) {
        return "Loading…";
      }
      if (query.kind === "too-long") {
        return `That is over ${JumpQuery.MAX_LENGTH} characters, which is too long to search for.`;
      }
      if (query.kind === "sensitive") {
        return "This looks like an address or a secret, so it isn't sent to a search.";
      }
      if (query.kind === "empty" && query.scope !== "repositories") {
        return "Type what to search for.";
      }
      const lines = search.outcomes.map(({ request: { host }, results, failure }) => {
        if (results?.length === 0) {
          return `The search of ${host.host} found nothing.`;
        }
        return results || failure ? "" : `Searching ${host.host}…`;
      });
      return lines.join(" ").trim();
    }

    /** Reads the stored repositories and the settings. It makes no network request. */
    async load(): Promise<void> {
      const [snapshot, settings] = await Promise.all([this.source.snapshot(), Settings.load()]);
      this.settings = settings;
      const { linkHosts, searchHosts } = snapshot;
      this.loaded = { index: new RepositoryIndex(snapshot, settings), linkHosts, searchHosts };
      this.setText(this.text, this.isTyped);
      this.onChange();
    }

    /** With a page, typing the name of an IDE offers to open that page in it. */
    async setPage(page: Jump.CurrentPage | undefined): Promise<void> {
      const isNew = page?.place !== this.page?.place;
      this.page = page;
      if (page && isNew) {
        this.foundClone = await IdeOptions.findClone(page.place, await Settings.load());
        if (this.foundClone) {
          this.onChange();
        }
      }
    }

    /** If `isTyped`, text such as `microsoft/play` may be an unfinished name. Pasted text is complete. */
    setText(text: string, isTyped: boolean): void {
      this.text = text;
      this.isTyped = isTyped;
      this.query = JumpQuery.read(text, Hosts.added(this.settings));
      const { scope, words, kind } = this.query;
      const shouldSearch = this.settings.searchAsYouType || scope !== "repositories";
      const hosts = shouldSearch && words.length >= MIN_SEARCH_LENGTH ? this.searchableHosts() : [];
      this.search.setRequests(this.searchRequests(hosts));
      if (kind === "words" && this.loaded && !this.hasRefreshed) {
        this.hasRefreshed = true;
        // Wait until this key's results are shown, so that the refresh doesn't delay them.
        setTimeout(() => this.refresh());
      }
    }

    groups(): Jump.Group[] {
      if (!this.loaded) {
        return [];
      }
      const extras = [
        { label: "This page", results: this.commands(this.settings) },
        { label: "Quick links", results: this.loaded.linkHosts.flatMap(JumpResults.quickLinks) },
      ];
      const { address } = this.query;
      const local = address
        ? [...this.completions(), { label: "Address", results: [JumpResults.ofAddress(address)] }]
        : localGroups(this.query, this.loaded.index, extras, this.ideGroups());
      return [...local, ...this.searchGroups(local)].filter(({ results }) => results.length > 0);
    }

    /** The known repositories that a typed `owner/repo` may be the start of. */
    completions(): Jump.Group[] {
      const { address, words } = this.query;
      const index = this.loaded?.index;
      const isPartial = index && address && words && this.isTyped && !index.has(address.place);
      const groups = isPartial ? localGroups(this.query, index, []) : [];
      return groups.filter(({ results }) => results.length > 0);
    }

    private ideGroups(): RankedGroup[] {
      const { page, settings, foundClone } = this;
      const { words } = this.query;
      if (!page || !settings.featureOpenInIde || words.length < MIN_IDE_NAME_LENGTH) {
        return [];
      }
      const options = IdeOptions.named(words, page.place, settings, { ...page.facts, foundClone });
      const results = options.slice(0, MAX_IDES).map(({ target, label }): Jump.Result => {
        const ide = { ...page, targetId: target.id };
        return { icon: "codespaces", title: target.name, note: label, ide };
      });
      // Part of an IDE's name ranks below a good match for a repository.
      const isWholeName = options[0] && IdeOptions.matchScore(options[0].target, words) === 3;
      const label = `Open ${Places.project(page.place)} in`;
      return [{ label, results, best: isWholeName ? 1 : MIN_TITLE_SCORE }];
    }

    private searchableHosts(): Host[] {
      return this.loaded?.searchHosts.filter((host) => Providers.of(host).abilities.search) ?? [];
    }

    private searchRequests(hosts: Host[] = []): Jump.SearchRequest[] {
      const { kind, scope, words } = this.query;
      return kind === "words" ? hosts.map((host) => ({ host, scope, words })) : [];
    }

    private searchGroups(local: Jump.Group[]): Jump.Group[] {
      const shown = new Set(local.flatMap(({ results }) => results.map(({ url }) => url)));
      // A host that we can't search gets a group with only a link to its search page.
      const hosts =
        this.searchableHosts().length > 0 ? this.searchableHosts() : this.loaded?.searchHosts;
      return this.searchRequests(hosts).map((request, index) => {
        const found = this.search.outcomes[index]?.results ?? [];
        const fresh = found.filter(({ url }) => !shown.has(url));
        const results = [...fresh, JumpResults.ofWebSearch(request)];
        return { label: `On ${request.host.host}`, results };
      });
    }

    private async refresh(): Promise<void> {
      try {
        const { mayHaveChanged, failures } = await this.source.refresh();
        this.listFailures = failures;
        if (mayHaveChanged) {
          await this.load();
        }
      } catch (error) {
        this.listFailures = [ApiError.infoOf(error)];
        this.onChange();
      }
    }
  }

  /** The groups that need no request, the best match first. `extras` are the page's commands and the quick links. */
  function localGroups(
    query: Jump.Query,
    index: RepositoryIndex,
    extras: Jump.Group[],
    ides: RankedGroup[] = [],
  ) {
    if (query.scope !== "repositories" || query.kind === "too-long") {
      return [];
    }
    return query.kind === "empty"
      ? [...groupsForEmptyText(index), ...extras]
      : [...matchingGroups(query.words, index, extras), ...ides].sort((a, b) => b.best - a.best);
  }

  function groupsForEmptyText({ all }: RepositoryIndex): Jump.Group[] {
    const recent = all
      .filter(({ visit, bookmark }) => visit && !bookmark)
      .sort((a, b) => (b.visit?.usedAt ?? 0) - (a.visit?.usedAt ?? 0));
    const bookmarked = all.filter(({ bookmark }) => bookmark);
    return [
      { label: "Bookmarks", results: bookmarked.map(JumpResults.ofKnown) },
      { label: "Recent", results: recent.slice(0, MAX_RECENT).map(JumpResults.ofKnown) },
    ];
  }

  function matchingGroups(
    words: string,
    index: RepositoryIndex,
    extras: Jump.Group[],
  ): RankedGroup[] {
    const matches = index.match(words, MAX_MATCHES);
    const repositories = {
      label: "Repositories",
      results: matches.map(JumpResults.ofKnown),
      best: bestTitleScore(words, matches[0]),
    };
    const others = extras.map(({ label, results }) => {
      const found = fuzzysort.go(words, results, { key: "title", threshold: MIN_TITLE_SCORE });
      return { label, results: found.map(({ obj }) => obj), best: found[0]?.score ?? 0 };
    });
    return [repositories, ...others];
  }

  function bestTitleScore(words: string, known: Jump.KnownRepository | undefined): number {
    const names = known ? [known.bookmark?.label ?? "", known.repo, Places.project(known)] : [];
    return fuzzysort.go(words, names)[0]?.score ?? 0;
  }
}
