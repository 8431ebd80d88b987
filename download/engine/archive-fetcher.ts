namespace Gangway {
  /** Takes what it can from the host's tarballs. Whatever goes wrong is left to `FileFetcher`. */
  export class ArchiveFetcher {
    /** What asking costs, as the unpacked bytes that an archive would deliver in that time. */
    private static readonly COST_BYTES = { archive: 1e6, file: 64e3, meteredFile: 256e3 };
    private static readonly MAX_TRIES = 3;

    constructor(private readonly job: DownloadContext) {}

    async run(): Promise<void> {
      for (const archive of this.job.plan.archives) {
        await this.fetchIfWorthwhile(archive);
      }
    }

    /** An archive can't be resumed, so a broken one is begun again only if files can't be had. */
    private async fetchIfWorthwhile({ folder, bytes }: DownloadPlan["archives"][number]) {
      const { ledger, backoff, progress, signal } = this.job;
      const isInside = ({ path }: TreeEntry) => ArchiveNames.isWithin(folder, path);
      const lacking = () => ledger.blobs.filter(({ files }) => files.some(isInside));
      if (!(await this.isCheaper(lacking(), bytes))) {
        return;
      }
      for (let tries = 1; tries <= ArchiveFetcher.MAX_TRIES; tries += 1) {
        const items = lacking();
        progress.skipped = progress.toSkip;
        progress.toSkip += Math.max(bytes - ArchiveFetcher.bytesOf(items), 0);
        try {
          const { commit } = this.job.plan;
          const response = await backoff.run(() => this.job.contents.archive(commit, folder));
          return await this.extract(response, folder, items);
        } catch (error) {
          signal.throwIfAborted();
          if (!(error instanceof ApiError)) {
            throw error;
          }
          if (!(await this.wouldSpendQuota(lacking().length))) {
            return;
          }
        } finally {
          progress.toSkip = Math.min(progress.toSkip, progress.skipped);
        }
      }
    }

    private async isCheaper(items: WantedContent[], archiveBytes: number): Promise<boolean> {
      const { archive, file, meteredFile } = ArchiveFetcher.COST_BYTES;
      const beats = (cost: number) =>
        archiveBytes + archive < ArchiveFetcher.bytesOf(items) + items.length * cost;
      if (beats(file)) {
        return true;
      }
      const isMetered = items.length > 1 && (await this.job.contents.isMetered());
      const isPossible = archiveBytes <= DownloadLimits.MAX_BYTES;
      return (
        isMetered && (beats(meteredFile) || (isPossible && this.wouldSpendQuota(items.length)))
      );
    }

    private async wouldSpendQuota(requests: number): Promise<boolean> {
      const owner = await Accounts.owner(this.job.plan.place.host);
      const { remaining = Infinity } = await RateLimits.current(owner);
      return requests > remaining && this.job.contents.isMetered();
    }

    /** Hangs up as soon as the last wanted file has passed. */
    private async extract(
      response: Response,
      folder: string,
      items: WantedContent[],
    ): Promise<void> {
      const { ledger, progress } = this.job;
      const byPath = new Map(items.flatMap((item) => item.files.map(({ path }) => [path, item])));
      const tar = new TarReader(Chunks.gunzip(progress.receiving(Http.chunks(response))));
      for await (const { path, size, content } of tar.files()) {
        const inner = path.slice(path.indexOf("/") + 1);
        // GitLab doesn't document whether a folder's archive repeats the folder's path.
        const known = byPath.has(inner) ? inner : `${folder}/${inner}`;
        const item = byPath.get(known);
        byPath.delete(known);
        const isLacking = item && !item.lfs && ledger.wanted.has(item);
        if (isLacking && size === (item.files[0].size ?? size)) {
          await ledger.accept(item, content).catch((error) => {
            if (!ApiError.is(error, "corrupt")) {
              throw error;
            }
          });
        } else {
          progress.skipped += size;
        }
        if (byPath.size === 0) {
          return;
        }
      }
    }

    private static bytesOf(items: WantedContent[]): number {
      return DownloadListing.bytesOf(items.map(({ files }) => files[0]));
    }
  }
}
