namespace Gangway {
  /** Pins an address to one commit, and works out what lies there. */
  export class DownloadPlanner {
    /** What is being listed, which is all that Git needs to fetch it instead. */
    target?: Pick<DownloadPlan, "place" | "commit" | "picks">;

    constructor(
      private readonly forge: Forge,
      private readonly resolveRef: (place: Place) => Promise<Place>,
    ) {}

    /** Nearly always the ref is the address's first segment, so that is tried without asking. */
    async plan(place: Place, ticked: TickedRows): Promise<DownloadPlan> {
      try {
        return await this.planAt(place, ticked);
      } catch (error) {
        const mayBeSlashed = ApiError.is(error, "refused") && Places.nextReading(place);
        const exact = mayBeSlashed ? await this.resolveRef(place) : place;
        if (exact.ref === place.ref) {
          throw error;
        }
        return this.planAt(exact, ticked);
      }
    }

    private async planAt(place: Place, { paths, except }: TickedRows): Promise<DownloadPlan> {
      const { pr, ref = "HEAD", path = "" } = place;
      const named =
        pr === undefined ? (place.commit ?? ref) : (await this.forge.headOfPull(pr)).commit;
      const { commit, tree } = await this.forge.overview(named);
      const listing = new DownloadListing(this.forge, commit, tree);
      const ticked = except ? await DownloadPlanner.allBut(except, listing, path) : paths;
      const picks = ticked ? DownloadPlanner.tidy(ticked, path) : [path];
      const root = picks.length === 1 ? (picks[0] ?? path) : path;
      this.target = { place, commit, picks };

      const parent = path.split("/").slice(0, -1).join("/");
      // An address may call a file a folder, or a folder a file; the parent's listing knows.
      const folders = ticked || !path ? [path] : place.kind === "blob" ? [parent] : [path, parent];
      const entries = await DownloadPlanner.firstFound(listing, folders, picks);
      if (entries.length === 0) {
        const what = root ? `There is no ${root}` : "There are no files";
        throw Failures.missing(`${what} at ${Places.shortRef(named)}.`);
      }
      const files = entries.filter(({ type }) => type === "blob");
      DownloadLimits.check(files.length, 0);
      await this.forge.addSizes(commit, files);
      const present = new Set(
        picks.length > 1 ? entries.flatMap(({ path }) => ArchiveNames.lineage(path)) : picks,
      );
      const absent = picks.filter((pick) => !present.has(pick));
      return { place, commit, root, picks, entries, absent, archives: await listing.archives() };
    }

    private static async firstFound(listing: DownloadListing, folders: string[], picks: string[]) {
      for (const folder of folders) {
        const entries = await listing.entries(folder, picks).catch((error) => {
          if (ApiError.factsOf(error).status === 404) {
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
      const ticked = (await listing.rows(folder)).filter((path) => !left.has(path));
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
