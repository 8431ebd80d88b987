namespace Gangway {
  /** Fetches contents one request each, side by side, and notes why any could not be had. */
  export class FileFetcher {
    private static readonly SIDE_BY_SIDE = 20;
    /** A few large files fill the line, and more would only fill memory. */
    private static readonly LARGE_SIDE_BY_SIDE = 3;
    private static readonly LARGE_BYTES = 1_000_000;
    /** After this many in a row the cause is no single file's, and the rest aren't tried. */
    private static readonly MAX_FAILURES_IN_A_ROW = 40;

    private isSourceSpent = false;
    private failuresInARow = 0;
    private lastFailure?: Api.ErrorInfo;

    constructor(private readonly job: DownloadContext) {}

    /**
     * Those that failed before go last, so that a retry gets to the ones never tried. Gives false if
     * it stopped early because its best source reached a limit.
     */
    async run(items: WantedContent[]): Promise<boolean> {
      const ordered = items.toSorted((a, b) => (a.tries ?? 0) - (b.tries ?? 0));
      const { small = [], large = [] } = Object.groupBy(ordered, (item) =>
        (FileFetcher.sizeOf(item) ?? 0) > FileFetcher.LARGE_BYTES ? "large" : "small",
      );
      await this.inLanes(small, FileFetcher.SIDE_BY_SIDE);
      await this.inLanes(large, FileFetcher.LARGE_SIDE_BY_SIDE);
      return !this.isSourceSpent;
    }

    private async inLanes(items: WantedContent[], lanes: number): Promise<void> {
      const queue = items.values();
      const lane = async () => {
        for (const item of queue) {
          if (this.isSourceSpent) {
            return;
          }
          const hasGivenUp = this.failuresInARow >= FileFetcher.MAX_FAILURES_IN_A_ROW;
          item.failure = hasGivenUp ? this.lastFailure : await this.attempt(item);
        }
      };
      await Promise.all(Array.from({ length: lanes }, lane));
    }

    private async attempt(item: WantedContent): Promise<Api.ErrorInfo | undefined> {
      item.tries = (item.tries ?? 0) + 1;
      try {
        await this.fetch(item);
        this.failuresInARow = 0;
        return undefined;
      } catch (error) {
        if (!(error instanceof ApiError)) {
          throw error;
        }
        this.isSourceSpent ||= error.kind === "source-limited";
        this.failuresInARow += 1;
        this.lastFailure = error.info;
        return error.info;
      }
    }

    private async fetch(item: WantedContent): Promise<void> {
      const { contents, ledger, backoff, plan, progress } = this.job;
      if (FileFetcher.sizeOf(item) === 0) {
        return ledger.accept(item, []);
      }
      const [file] = item.files;
      const sources = await (item.lfs
        ? contents.lfsSources(plan.commit, file.path, item.lfs.object)
        : contents.fileSources(plan.commit, file));
      for (const source of sources) {
        try {
          return await ledger.accept(item, progress.receiving(ResumableBody.read(source, backoff)));
        } catch (error) {
          const isLast = source === sources.at(-1) || ApiError.is(error, "source-limited");
          if (!(error instanceof ApiError) || isLast) {
            throw error;
          }
        }
      }
    }

    private static sizeOf({ lfs, files }: WantedContent): number | undefined {
      return lfs ? lfs.object.size : files[0].size;
    }
  }
}
