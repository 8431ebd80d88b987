/**
 * Fetches the contents of one repository's files.
 *
 * It first streams the site's tarball, if that is cheaper than one request per file. Then it
 * fetches the missing files one by one. This second step is always needed, because an
 * archive is not the same as the tree: `export-ignore`, `export-subst` and `eol` in
 * `.gitattributes` drop or change files.
 */
namespace Gangway {
  /** A second call of either method retries only the files that are still missing. */
  export class ContentFetcher {
    readonly context: DownloadContext;

    private hasStarted = false;

    constructor(
      { backoff, progress, signal, storage }: DownloadSession,
      planned: PlannedDownload,
      files: TreeEntry[],
      sink: DownloadSink,
    ) {
      const pending = new PendingFiles(files, sink, storage, progress);
      this.context = { ...planned, pending, backoff, progress, signal };
    }

    /** For an LFS file this fetches only the pointer. `fetchLfs` fetches the content. */
    async fetchBlobs(): Promise<void> {
      const { context } = this;
      const { pending, progress } = context;
      const filesBefore = progress.files;
      if (!this.hasStarted) {
        await new ArchiveFetcher(context).run();
      }
      if (!(await new FileFetcher(context).run(pending.blobs))) {
        // The free source hit its limit. The others use API quota, so an archive may now be
        // cheaper.
        await new ArchiveFetcher(context).run();
        await new FileFetcher(context).run(pending.blobs);
      }
      this.hasStarted ||= progress.files > filesBefore;
    }

    async fetchLfs(): Promise<void> {
      const { context } = this;
      const { pending } = context;
      pending.checkLfsSize();
      if (!(await new FileFetcher(context).run(pending.lfsObjects))) {
        await new FileFetcher(context).run(pending.lfsObjects);
      }
      await new ArchiveFetcher(context).runForLfs();
      await GitFiles.acceptFalsePointers(context);
    }
  }

  /** Extracts files from the site's tarballs. After a failure, `FileFetcher` fetches the rest. */
  class ArchiveFetcher {
    /**
     * The cost of one request, expressed as the unpacked bytes that an archive delivers in that
     * time.
     */
    private static readonly COST_BYTES = { archive: 1e6, file: 64e3, apiFile: 256e3 };
    private static readonly MAX_TRIES = 3;
    private static readonly MAX_IN_PROGRESS = 16;

    constructor(private readonly context: DownloadContext) {}

    async run(): Promise<void> {
      for (const archive of this.context.plan.archives) {
        await this.fetchIfWorthwhile(archive);
      }
    }

    /** Gets LFS files from an archive, when their storage server refuses cross-origin requests. */
    async runForLfs(): Promise<void> {
      const { backoff, contents, pending } = this.context;
      const items = pending.lfsObjects.filter(({ failure }) => failure?.kind === "offline");
      const paths = items.map(({ files }) => files[0].path);
      if (!contents.archivesLfs || paths.length === 0) {
        return;
      }
      const folders = ArchiveNames.withAncestors(paths[0] ?? "").slice(0, -1);
      const containsAll = (one: string) => paths.every((path) => ArchiveNames.isWithin(one, path));
      const folder = folders.findLast(containsAll) ?? "";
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
      const { contents, plan } = this.context;
      if (!contents.archive) {
        throw Failures.refused("There is no archive of this.");
      }
      return contents.archive(plan.commit, folder, withLfs);
    }

    /**
     * Archives have their own rate limit. Wait for it only if there isn't enough quota to fetch the
     * files one by one.
     */
    private request(folder: string, files: number): Promise<Response> {
      return this.context.backoff.run(() =>
        this.archive(folder).catch(async (error) => {
          const canUseFiles =
            ApiError.is(error, "rate-limited") && !(await this.wouldExhaustQuota(files));
          throw canUseFiles ? Failures.ofOneSource(error) : error;
        }),
      );
    }

    /**
     * An archive can't be resumed. A broken one starts again only if there isn't enough quota to
     * fetch the files one by one.
     */
    private async fetchIfWorthwhile({ folder, bytes }: DownloadPlan["archives"][number]) {
      const { pending, progress, signal } = this.context;
      const isInside = ({ path }: TreeEntry) => ArchiveNames.isWithin(folder, path);
      const missing = () => pending.blobs.filter(({ files }) => files.some(isInside));
      if (!(await this.isCheaper(missing(), bytes))) {
        return;
      }
      for (let tries = 1; tries <= ArchiveFetcher.MAX_TRIES; tries += 1) {
        const items = missing();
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
          if (!(await this.wouldExhaustQuota(missing().length))) {
            return;
          }
        } finally {
          progress.toSkip = Math.min(progress.toSkip, progress.skipped);
        }
      }
    }

    private async isCheaper(items: PendingBlob[], archiveBytes: number): Promise<boolean> {
      const { archive, file, apiFile } = ArchiveFetcher.COST_BYTES;
      const isCheaperThan = (cost: number) =>
        archiveBytes + archive < ArchiveFetcher.bytesOf(items) + items.length * cost;
      if (isCheaperThan(file)) {
        return true;
      }
      const usesQuota = items.length > 1 && (await this.context.contents.usesApiQuota());
      const isPossible = archiveBytes <= DownloadProgress.MAX_BYTES;
      return (
        usesQuota &&
        (isCheaperThan(apiFile) || (isPossible && this.wouldExhaustQuota(items.length)))
      );
    }

    private async wouldExhaustQuota(requests: number): Promise<boolean> {
      const { remaining = Infinity } = await RateLimits.current(this.context.account);
      return requests > remaining && this.context.contents.usesApiQuota();
    }

    /** Closes the connection after the last needed file. */
    private async extract(
      response: Response,
      folder: string,
      items: PendingBlob[],
      hasLfs = false,
    ): Promise<void> {
      const { pending, progress } = this.context;
      const byPath = new Map(items.flatMap((item) => item.files.map(({ path }) => [path, item])));
      const tar = new TarReader(Chunks.gunzip(progress.receiving(Http.chunks(response))));
      // Hashing and compressing are asynchronous, so small files are processed while reading goes on.
      const inProgress = new Map<PendingBlob, Promise<void>>();
      try {
        for await (const { path, size, content } of tar.files()) {
          const inner = path.slice(path.indexOf("/") + 1);
          // GitLab doesn't document whether a folder's archive repeats the folder's path.
          const known = byPath.has(inner) ? inner : `${folder}/${inner}`;
          const item = byPath.get(known);
          byPath.delete(known);
          const isMissing =
            item && Boolean(item.lfs) === hasLfs && pending.all.has(item) && !inProgress.has(item);
          if (!isMissing || size !== (item.lfs?.object.size ?? item.files[0].size ?? size)) {
            progress.skipped += size;
          } else if (Array.isArray(content)) {
            const accepted = this.acceptIfIntact(item, content);
            // `Promise.all` below throws its error, which must not count as unhandled until then.
            accepted.catch(() => undefined);
            inProgress.set(item, accepted);
          } else {
            await this.acceptIfIntact(item, content);
          }
          if (byPath.size === 0) {
            return;
          }
          if (inProgress.size >= ArchiveFetcher.MAX_IN_PROGRESS) {
            await Promise.all(inProgress.values());
            inProgress.clear();
          }
        }
      } finally {
        await Promise.all(inProgress.values());
      }
    }

    /** A file that the archive changed fails its hash. It is fetched again by itself. */
    private async acceptIfIntact(item: PendingBlob, content: ByteChunks): Promise<void> {
      try {
        await this.context.pending.accept(item, content);
      } catch (error) {
        if (!ApiError.is(error, "corrupt")) {
          throw error;
        }
      }
    }

    private static bytesOf(items: PendingBlob[]): number {
      return DownloadProgress.estimateBytes(items.map(({ files }) => files[0]));
    }
  }

  /** Fetches files in parallel with one request each, and records the cause of each failure. */
  class FileFetcher {
    private static readonly CONCURRENCY = 20;
    /** A few large files use all the bandwidth. More at once would only use more memory. */
    private static readonly LARGE_CONCURRENCY = 3;
    private static readonly LARGE_BYTES = 1_000_000;
    /**
     * After this many failures in a row the cause is probably general, so the rest aren't tried.
     */
    private static readonly MAX_FAILURES_IN_A_ROW = 40;

    private isSourceLimited = false;
    private failuresInARow = 0;
    private lastFailure?: Api.ErrorInfo;

    constructor(private readonly context: DownloadContext) {}

    /**
     * Files that failed before go last, so that a retry reaches the untried ones. Returns false if
     * it stopped early because the preferred source hit its rate limit.
     */
    async run(items: PendingBlob[]): Promise<boolean> {
      const ordered = items.toSorted((a, b) => (a.tries ?? 0) - (b.tries ?? 0));
      const { small = [], large = [] } = Object.groupBy(ordered, (item) =>
        (FileFetcher.sizeOf(item) ?? 0) > FileFetcher.LARGE_BYTES ? "large" : "small",
      );
      await this.fetchConcurrently(small, FileFetcher.CONCURRENCY);
      await this.fetchConcurrently(large, FileFetcher.LARGE_CONCURRENCY);
      return !this.isSourceLimited;
    }

    private async fetchConcurrently(items: PendingBlob[], concurrency: number): Promise<void> {
      const queue = items.values();
      const worker = async () => {
        for (const item of queue) {
          if (this.isSourceLimited) {
            return;
          }
          const hasGivenUp = this.failuresInARow >= FileFetcher.MAX_FAILURES_IN_A_ROW;
          item.failure = hasGivenUp ? this.lastFailure : await this.attempt(item);
        }
      };
      await Promise.all(Array.from({ length: concurrency }, worker));
    }

    private async attempt(item: PendingBlob): Promise<Api.ErrorInfo | undefined> {
      item.tries = (item.tries ?? 0) + 1;
      try {
        await this.fetch(item);
        this.failuresInARow = 0;
        return undefined;
      } catch (error) {
        if (!(error instanceof ApiError)) {
          throw error;
        }
        this.isSourceLimited ||= error.kind === "source-limited";
        this.failuresInARow += 1;
        this.lastFailure = error.info;
        return error.info;
      }
    }

    private async fetch(item: PendingBlob): Promise<void> {
      const { contents, pending, backoff, plan, progress } = this.context;
      if (FileFetcher.sizeOf(item) === 0) {
        return pending.accept(item, []);
      }
      const [file] = item.files;
      const sources = await (item.lfs
        ? contents.lfsSources(plan.commit, file.path, item.lfs.object)
        : contents.fileSources(plan.commit, file));
      for (const source of sources) {
        try {
          return await pending.accept(item, progress.receiving(readWithResume(source, backoff)));
        } catch (error) {
          const isLast = source === sources.at(-1) || ApiError.is(error, "source-limited");
          if (!(error instanceof ApiError) || isLast) {
            throw error;
          }
        }
      }
    }

    private static sizeOf({ lfs, files }: PendingBlob): number | undefined {
      return lfs ? lfs.object.size : files[0].size;
    }
  }

  /** Streams `source`. After a lost connection it requests only the remaining bytes. */
  async function* readWithResume(source: ByteSource, backoff: Backoff): AsyncGenerator<ByteArray> {
    let received = 0;
    for (let failures = 0; ; ) {
      await backoff.waitWhilePaused();
      try {
        const response = await source(received > 0 ? { range: `bytes=${received}-` } : {});
        // A server may ignore `Range` and start again.
        let position = response.status === 206 ? received : 0;
        for await (const chunk of Http.chunks(response)) {
          const unseen = chunk.subarray(Math.max(received - position, 0));
          position += chunk.length;
          if (unseen.length > 0) {
            received = position;
            failures = 0;
            yield unseen;
          }
        }
        return;
      } catch (error) {
        failures = await backoff.recover(error, failures);
      }
    }
  }
}
