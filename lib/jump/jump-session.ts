namespace Gangway {
  const SHORTEST_SEARCH = 2;

  /** From text to results, for the popup, the palette and the address bar alike. */
  export class JumpSession {
    query = JumpQuery.read("", []);
    settings = Settings.fromStored({});
    /** Why the lists of own and starred repositories may be missing or old. */
    listFailures: Api.ErrorInfo[] = [];
    readonly search: DebouncedSearch;
    private text = "";
    private isTyped = false;
    private hasRefreshed = false;
    private loaded?: { index: RepositoryIndex } & Pick<Jump.Snapshot, "hosts" | "searched">;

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

    /** What the results don't say by themselves. */
    get status(): string {
      const { query, search, isLoaded } = this;
      if (!isLoaded) {
        return "Loading…";
      }
      if (query.kind === "too-long") {
        return `That is over ${JumpQuery.LONGEST} characters, which is too long to search for.`;
      }
      if (query.kind === "withheld") {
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

    /** Reads what this device knows. It makes no request. */
    async load(): Promise<void> {
      const [snapshot, settings] = await Promise.all([this.source.snapshot(), Settings.load()]);
      this.settings = settings;
      const { hosts, searched } = snapshot;
      this.loaded = { index: new RepositoryIndex(snapshot, settings), hosts, searched };
      this.setText(this.text, this.isTyped);
      this.onChange();
    }

    /** `isTyped` tells half a name, such as `microsoft/play`, from a pasted address. */
    setText(text: string, isTyped: boolean): void {
      this.text = text;
      this.isTyped = isTyped;
      this.query = JumpQuery.read(text, Hosts.added(this.settings));
      const { scope, words, kind } = this.query;
      const isWanted = this.settings.searchAsYouType || scope !== "repositories";
      const hosts = isWanted && words.length >= SHORTEST_SEARCH ? this.gitHubs() : [];
      this.search.want(this.searchRequests(hosts));
      if (kind === "words" && this.loaded && !this.hasRefreshed) {
        this.hasRefreshed = true;
        // Once the key is answered, so that the worker doesn't compete with it.
        setTimeout(() => this.refresh());
      }
    }

    groups(): Jump.Group[] {
      if (!this.loaded) {
        return [];
      }
      const extras = [
        { label: "This page", results: this.commands(this.settings) },
        { label: "Quick links", results: this.loaded.hosts.flatMap(JumpResults.quickLinks) },
      ];
      const { address } = this.query;
      const local = address
        ? [...this.completions(), { label: "Address", results: [JumpResults.ofAddress(address)] }]
        : LocalGroups.of(this.query, this.loaded.index, extras);
      return [...local, ...this.searchGroups(local)].filter(({ results }) => results.length > 0);
    }

    /** The known repositories that a typed `owner/repo` may be short for. */
    completions(): Jump.Group[] {
      const { address, words } = this.query;
      const index = this.loaded?.index;
      const isPartial = index && address && words && this.isTyped && !index.has(address.place);
      const groups = isPartial ? LocalGroups.of(this.query, index, []) : [];
      return groups.filter(({ results }) => results.length > 0);
    }

    private gitHubs(): Host[] {
      return this.loaded?.searched.filter(({ provider }) => provider === "github") ?? [];
    }

    private searchRequests(hosts: Host[] = []): Jump.SearchRequest[] {
      const { kind, scope, words } = this.query;
      return kind === "words" ? hosts.map((host) => ({ host, scope, words })) : [];
    }

    private searchGroups(local: Jump.Group[]): Jump.Group[] {
      const shown = new Set(local.flatMap(({ results }) => results.map(({ url }) => url)));
      // GitLab isn't asked, so its group holds only the link to its own search.
      const hosts = this.gitHubs().length > 0 ? this.gitHubs() : this.loaded?.searched;
      return this.searchRequests(hosts).map((request, index) => {
        const found = this.search.outcomes[index]?.results ?? [];
        const fresh = found.filter(({ url }) => !shown.has(url));
        const results = [...fresh, JumpResults.ofWebSearch(request)];
        return { label: `On ${request.host.host}`, results };
      });
    }

    private async refresh(): Promise<void> {
      try {
        const { wasOld, failures } = await this.source.refresh();
        this.listFailures = failures;
        if (wasOld) {
          await this.load();
        }
      } catch (error) {
        this.listFailures = [ApiError.infoOf(error)];
        this.onChange();
      }
    }
  }
}
