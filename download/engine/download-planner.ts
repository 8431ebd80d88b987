namespace Gangway {
  /** Pins an address to one commit, and works out what lies there. */
  export class DownloadPlanner {
    /** What is being listed, which is all that Git needs to fetch it instead. */
    target?: Pick<DownloadPlan, "place" | "commit" | "picks">;
    private lastTried?: Place;

    constructor(
      private readonly forge: Forge,
      private readonly resolveRef: (place: Place) => Promise<Place>,
      /** The overview of the place as it was first named. */
      private known?: Overview,
    ) {}

    /** The addresses to offer when a place's ref is in doubt, or gone as after a rename. */
    async alternatives(error: unknown): Promise<{ label: string; place: Place }[]> {
      const place = this.lastTried;
      if (place && ApiError.is(error, "ambiguous-ref")) {
        return [
          { label: "Download the branch", place: { ...place, refKind: "heads" } },
          { label: "Download the tag", place: { ...place, refKind: "tags" } },
        ];
      }
      if (!place?.ref || !ApiError.is(error, "no-such-ref")) {
        return [];
      }
      const ref = (await this.forge.describe().catch(ApiError.ignore))?.defaultBranch;
      return ref
        ? [{ label: `Download from ${ref}`, place: { ...place, ref, refKind: "heads" } }]
        : [];
    }

    /** Nearly always the ref is the address's first segment, so that is tried without asking. */
    async plan(place: Place, choice: DownloadChoice): Promise<DownloadPlan> {
      try {
        return await this.planAt(place, choice);
      } catch (error) {
        const mayBeSlashed =
          ApiError.is(error, "refused", "no-such-ref") && Places.nextReading(place);
        const exact = mayBeSlashed ? await this.resolveRef(place) : place;
        if (exact.ref === place.ref) {
          throw error;
        }
        return this.planAt(exact, choice);
      }
    }

    private async revisionOf(place: Place, shown?: string): Promise<Revision> {
      const commit = shown ?? place.commit;
      if (commit || place.pr === undefined) {
        return commit ? { ref: commit } : Places.revision(place);
      }
      const head = await this.forge.headOfPull(place.pr);
      if (!head.commit) {
        throw Failures.noCommitsInPull();
      }
      return { ref: head.commit };
    }

    private async planAt(named: Place, choice: DownloadChoice): Promise<DownloadPlan> {
      this.lastTried = named;
      const revision = await this.revisionOf(named, choice.commit);
      const overview = this.known ?? (await this.forge.overview(revision));
      this.known = undefined;
      return this.planWithin(overview, named, choice, revision);
    }

    /** With the whole tree in `overview`, this asks GitHub nothing. */
    async planWithin(
      overview: Overview,
      named: Place,
      { paths, except, keepsFolders }: DownloadChoice,
      revision: Revision = { ref: overview.commit },
    ): Promise<DownloadPlan> {
      const { path = "" } = named;
      const { commit, refKind = named.refKind, tree, part } = overview;
      const place = { ...named, refKind };
      const listing = new DownloadListing(this.forge, commit, tree, part);
      const ticked = except ? await DownloadPlanner.allBut(except, listing, path) : paths;
      const picks = ticked ? DownloadPlanner.tidy(ticked, path) : [path];
      const root = picks.length === 1 && !keepsFolders ? (picks[0] ?? path) : path;
      this.target = { place, commit, picks };

      const parent = path.split("/").slice(0, -1).join("/");
      // An address may call a file a folder, or a folder a file; the parent's listing knows.
      const folders = ticked || !path ? [path] : place.kind === "blob" ? [parent] : [path, parent];
      const entries = await DownloadPlanner.firstFound(listing, folders, picks);
      if (entries.length === 0) {
        const what = root ? `There is no ${root}` : "There are no files";
        throw Failures.missing(`${what} at ${Places.shortRef(revision)}.`);
      }
      const files = entries.filter(({ type }) => type === "blob");
      DownloadLimits.check(files.length, 0);
      await this.forge.addSizes(
        commit,
        files.filter(({ size }) => size === undefined),
      );
      const present = new Set(
        picks.length > 1 ? entries.flatMap(({ path }) => ArchiveNames.lineage(path)) : picks,
      );
      const absent = picks.filter((pick) => !present.has(pick));
      const archives = await listing.archives();
      return { place, commit, root, picks, entries, absent, archives, listing };
    }

    private static async firstFound(listing: DownloadListing, folders: string[], picks: string[]) {
      for (const folder of folders) {
        const entries = await listing.entries(folder, picks).catch((error) => {
          if (ApiError.infoOf(error).status === 404) {
            return [];
          }
          throw error;
        });
        if (entries.length > 0) {
          return entries;
        }
      }
      return [];
    }

    /** An unticked row may be a chain of folders, of which the first is the folder's own entry. */
    private static async allBut(unticked: string[], listing: DownloadListing, folder: string) {
      const left = new Set(unticked.flatMap(ArchiveNames.lineage));
      const ticked = (await listing.rows(folder))
        .map(({ path }) => path)
        .filter((path) => !left.has(path));
      if (ticked.length === 0) {
        throw Failures.invalid("Tick at least one file or folder to download.");
      }
      return ticked;
    }

    private static tidy(ticked: string[], folder: string): string[] {
      const picks = new Set(ticked.map((path) => path.split("/").filter(Boolean).join("/")));
      const stray = [...picks].find((path) => !ArchiveNames.isWithin(folder, path));
      if (stray !== undefined) {
        throw Failures.missing(`${stray} is not in the folder ${folder}.`);
      }
      return picks.has(folder) ? [folder] : [...picks];
    }
  }
}
