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

    /** For LFS contents in a store that only the host's own pages may read. */
    async runForLfs(): Promise<void> {
      const { backoff, contents, ledger } = this.job;
      const items = ledger.lfsObjects.filter(({ failure }) => failure?.kind === "offline");
      const paths = items.map(({ files }) => files[0].path);
      if (!contents.archivesLfs || paths.length === 0) {
        return;
      }
      const folders = ArchiveNames.lineage(paths[0] ?? "").slice(0, -1);
      const holdsAll = (one: string) => paths.every((path) => ArchiveNames.isWithin(one, path));
      const folder = folders.findLast(holdsAll) ?? "";
      try {
        const response = await backoff.run(() => this.archive(folder, true));
        await this.extract(response, folder, items, true);
      } catch (error) {
        if (!(error instanceof ApiError)) {
          throw error;
        }
      }
    }

    private async archive(folder: string, withLfs = false): Promise<Response> {
      const { contents, plan } = this.job;
      if (!contents.archive) {
        throw Failures.refused("There is no archive of this.");
      }
      return contents.archive(plan.commit, folder, withLfs);
    }

    /** Archives have a limit of their own, which is worth waiting for only if files can't be had. */
    private request(folder: string, files: number): Promise<Response> {
      return this.job.backoff.run(() =>
        this.archive(folder).catch(async (error) => {
          const canGoOn =
            ApiError.is(error, "rate-limited") && !(await this.wouldSpendQuota(files));
          throw canGoOn ? Failures.ofOneSource(error) : error;
        }),
      );
    }

    /** An archive can't be resumed, so a broken one is begun again only if files can't be had. */
    private async fetchIfWorthwhile({ folder, bytes }: DownloadPlan["archives"][number]) {
      const { ledger, progress, signal } = this.job;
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
          const response = await this.request(folder, items.length);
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
      const { remaining = Infinity } = await RateLimits.current(this.job.owner);
      return requests > remaining && this.job.contents.isMetered();
    }

    /** Hangs up as soon as the last wanted file has passed. */
    private async extract(
      response: Response,
      folder: string,
      items: WantedContent[],
      hasLfs = false,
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
        const isLacking = item && Boolean(item.lfs) === hasLfs && ledger.wanted.has(item);
        if (isLacking && size === (item.lfs?.object.size ?? item.files[0].size ?? size)) {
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
