namespace Gangway {
  /** A repository's page as it is now. Make a new one rather than keep one. */
  export class Page {
    readonly site: Site;
    readonly view: View;

    private constructor(
      /** As the address alone gives it. `describe` has the true ref. */
      readonly place: Place,
      readonly settings: Settings.Values,
    ) {
      this.site = Page.siteOf(place);
      this.view = place.kind === "repo" ? Page.viewOfRepository(place) : place.kind;
    }

    /** False on the pages that an address can't tell from their repository's. */
    get showsPlace(): boolean {
      return !["other", "compare", "history", "wiki"].includes(this.view);
    }

    /** `null` outside repositories. */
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

    private static viewOfRepository(place: Place): View {
      const { isWiki, ref } = place;
      // Not by the place's name, which in a comparison may be a fork's.
      const depth = `${Places.subPath(place)}/${place.owner}/`.split("/").length;
      const route = location.pathname.split("/").slice(depth).join("/").replace(/^-\//, "");
      if (route === "" || isWiki) {
        return isWiki ? "wiki" : "home";
      }
      if (
        /^(compare\/|pull\/new\/)/.test(route) ||
        (ref && /^(compare|merge_requests)/.test(route))
      ) {
        return "compare";
      }
      return ref && route.startsWith("commits/") ? "history" : "other";
    }

    private static siteOf({ provider }: Host): Site {
      return provider === "github" ? GitHubSite.site : GitLabSite.site;
    }

    describe(): { place: Place; facts: PageFacts } {
      const { place, facts } = this.locate();
      const commit = this.site.commitInPage?.({ ref: facts.defaultBranch, ...place });
      const refIsShared = SharedRefs.known(place);
      return {
        place,
        facts: { ...facts, commit, refIsShared, fileNames: this.fileNames(), head: this.head() },
      };
    }

    /** A claim of the page counts only if the address agrees, which rules out stale ones. */
    locate(): { place: Place; facts: Pick<PageFacts, "defaultBranch" | "refIsExact"> } {
      // Only the diff's links say what a renamed fork is called.
      const compared =
        this.view === "compare" && this.place.ref && GitHubDiff.comparedFile(this.place);
      if (compared) {
        return {
          place: { ...this.place, ...Places.repository(compared) },
          facts: { refIsExact: true },
        };
      }
      for (const claim of this.site.refClaims(this.place)) {
        if (claim && this.view === "home") {
          return { place: this.place, facts: { defaultBranch: claim } };
        }
        const place = claim && Places.withRef(this.place, claim);
        if (place) {
          const refKind = place.refKind ?? this.site.refKind(place);
          return { place: { ...place, refKind }, facts: { refIsExact: true } };
        }
      }
      return { place: this.place, facts: {} };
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
      return this.view === "blob" ? this.site.fileLines() : undefined;
    }

    private fileNames(): string[] {
      const lastSegment = ({ link }: FileRow) => link?.pathname.split("/").at(-1) ?? "";
      return this.fileRows().map(lastSegment).map(Encoding.decode);
    }

    private head(): Place | undefined {
      const url = this.view === "pr" ? this.site.headBranchUrl?.() : undefined;
      const head = url ? RepoUrl.fromUrl(url, [this.place]) : null;
      if (!head?.ref) {
        return undefined;
      }
      const branch = [head.ref, head.path].filter(Boolean).join("/");
      return Places.withRef(head, branch) ?? undefined;
    }
  }
}
