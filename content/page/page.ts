namespace Gangway {
  const SITES: Record<Provider, Site> = { github: GitHubSite.site, gitlab: GitLabSite.site };

  /** The views whose address names only the repository, though they show something else. */
  const VIEWS_WITHOUT_PLACE: View[] = ["compare", "history", "wiki", "issue", "other"];

  /**
   * A page of a repository, as it is now. It combines the address with what the markup says, which
   * it reads through the provider's `Site`. The sites navigate without loading a new page, so get
   * a new one from `Tab.page()` instead of keeping one.
   */
  export class Page {
    readonly site: Site;
    readonly view: View;

    private constructor(
      /** From the address alone, which can't tell where a ref with a "/" ends. See `locate`. */
      readonly place: Place,
      readonly settings: Settings.Values,
    ) {
      this.site = Page.siteOf(place);
      this.view = place.kind === "repo" ? viewOfRepository(place) : place.kind;
    }

    /** Returns `null` outside repositories. */
    static read(settings: Settings.Values): Page | null {
      const place = RepoUrl.fromUrl(location.href, Hosts.added(settings));
      if (!place) {
        return null;
      }
      const { notRepository } = Page.siteOf(place);
      return notRepository && document.body.matches(notRepository)
        ? null
        : new Page(place, settings);
    }

    static siteOf({ provider }: Host): Site {
      return SITES[provider];
    }

    /** The login that the page is signed in as. It works outside repositories too. */
    static viewer(): string | undefined {
      return Object.values(SITES)
        .map((site) => site.viewer())
        .find(Boolean);
    }

    /** Whether `place` is what the page shows. On an issue, for example, it is only the repository. */
    get showsPlace(): boolean {
      return !VIEWS_WITHOUT_PLACE.includes(this.view);
    }

    /** The place with its true ref, and everything else that the page says about it. */
    describe(): { place: Place; facts: PageFacts } {
      const { place, facts } = this.locate();
      const commit = this.site.commit?.({ ref: facts.defaultBranch, ...place });
      const refIsShared = SharedRefs.known(place);
      return {
        place,
        facts: { ...facts, commit, refIsShared, fileNames: this.fileNames(), head: this.head() },
      };
    }

    /** The place with its true ref. The markup can be stale, so it must agree with the address. */
    locate(): { place: Place; facts: Pick<PageFacts, "defaultBranch" | "refIsExact"> } {
      // If a fork has another name than its upstream, only the links in the diff have that name.
      const compared =
        this.view === "compare" && this.place.ref && this.site.comparedFile?.(this.place);
      if (compared) {
        return {
          place: { ...this.place, ...Places.repository(compared) },
          facts: { refIsExact: true },
        };
      }
      for (const ref of this.site.refCandidates(this.place)) {
        if (ref && this.view === "home") {
          return { place: this.place, facts: { defaultBranch: ref } };
        }
        const place = ref && Places.withRef(this.place, ref);
        if (place) {
          const refKind = place.refKind ?? this.site.refKind(place);
          return { place: { ...place, refKind }, facts: { refIsExact: true } };
        }
      }
      return { place: this.place, facts: {} };
    }

    /** The repository's numeric id, or 0 if the markup still names the previous repository. */
    repositoryId(): number {
      const { path, id } = this.site.repository();
      return (path === Places.project(this.place) && Number(id)) || 0;
    }

    fileRows(): FileRow[] {
      const list = document.querySelector(this.site.fileList);
      return list ? this.site.fileRows(list) : [];
    }

    /**
     * The lines of the file on show, without line ends, or `undefined` if no source text is shown.
     * Index 0 is line 1. The array has holes where the site hasn't rendered a part of the file yet.
     */
    fileLines(): string[] | undefined {
      if (this.view !== "blob") {
        return undefined;
      }
      const { fileText, fileLines } = this.site;
      const text = fileText && document.querySelector<HTMLTextAreaElement>(fileText)?.value;
      return text ? text.split("\n") : renderedLines(fileLines);
    }

    private fileNames(): string[] {
      const lastSegment = ({ link }: FileRow) => link?.pathname.split("/").at(-1) ?? "";
      return this.fileRows().map(lastSegment).map(Encoding.decode);
    }

    /** The head branch of an open pull request. */
    private head(): Place | undefined {
      const url = this.view === "pr" ? this.site.headBranchUrl() : undefined;
      const head = url ? RepoUrl.fromUrl(url, [this.place]) : null;
      if (!head?.ref) {
        return undefined;
      }
      const branch = [head.ref, head.path].filter(Boolean).join("/");
      return Places.withRef(head, branch) ?? undefined;
    }
  }

  /** Tells apart the pages that the address parser reads as the repository itself. */
  function viewOfRepository(place: Place): View {
    if (place.isWiki) {
      return "wiki";
    }
    // This counts segments instead of matching names, because a comparison's place can be a fork.
    const depth = `${Places.subPath(place)}/${place.owner}/`.split("/").length;
    const route = location.pathname.split("/").slice(depth).join("/").replace(/^-\//, "");
    if (route === "") {
      return "home";
    }
    if (/^(issues|work_items)\/\d+\/?$/.test(route)) {
      return "issue";
    }
    const hasRefInQuery = place.ref && /^(compare|merge_requests)/.test(route);
    if (hasRefInQuery || /^(compare|pull\/new)\//.test(route)) {
      return "compare";
    }
    return place.ref && route.startsWith("commits/") ? "history" : "other";
  }

  function renderedLines(selector: string): string[] | undefined {
    const lines: string[] = [];
    for (const { id, textContent } of document.querySelectorAll(selector)) {
      const number = /^\D+([1-9]\d{0,6})$/.exec(id)?.[1];
      if (number) {
        lines[Number(number) - 1] = textContent.replace(/\r?\n$/, "");
      }
    }
    return lines.length > 0 ? lines : undefined;
  }
}
