/**
 * A download that ends as a ZIP, or as a single file.
 *
 * `ZipJob` owns the archive. A `RepositoryDownload` adds one repository's files to it, and has a
 * `RepositoryDownload` of its own for each submodule. They remember what is missing, so a retry
 * fetches only that.
 */
namespace Gangway {
  export class ZipJob {
    repository?: RepositoryDownload;
    /** Set if the download is only one file, symlink or submodule. */
    singleEntry?: TreeEntry;

    private sink?: OutputSink;

    /** With `changes`, only the added and changed files are saved. */
    constructor(
      readonly session: DownloadSession,
      private readonly choice: DownloadChoice,
      readonly withSubmodules: boolean,
      readonly changes?: Changes.Result,
    ) {}

    get missingFiles(): MissingFile[] {
      return this.repository?.missingFiles ?? [];
    }

    /** Fetches the files that are still missing, so a second call is a retry. */
    async fetch(): Promise<void> {
      this.repository ??= await this.prepare();
      await this.repository.fetch(this.withSubmodules);
    }

    /**
     * Builds the file from what was fetched. If anything is missing, its name says "incomplete".
     */
    async finish(): Promise<{ name: string; blob: Blob }> {
      const { repository, sink, changes } = this;
      if (!repository || !sink) {
        throw new Error("Nothing has been fetched yet.");
      }
      await repository.addPlaceholders();
      const blob = await sink.finish();
      this.session.signal.throwIfAborted();
      const { place, root } = repository.context.plan;
      const name = [
        ArchiveNames.ofArchive({ place, root }),
        changes && "changes",
        (this.missingFiles.length > 0 || changes?.truncationWarning) && "incomplete",
      ];
      const ownName = this.singleEntry?.path.split("/").at(-1);
      return { name: ownName ?? `${name.filter(Boolean).join("-")}.zip`, blob };
    }

    private async prepare(): Promise<RepositoryDownload> {
      const { session } = this;
      const planned = await session.planRequested(this.choice);
      const { entries, root } = planned.plan;
      const single = entries.length === 1 ? entries.find(({ path }) => path === root) : undefined;
      this.singleEntry = single?.type === "commit" && this.withSubmodules ? undefined : single;
      const top = ArchiveNames.topFolder(planned.plan);
      this.sink = this.singleEntry
        ? new FileSink(session.storage)
        : new Zip.Writer(session.storage, (entry) => ArchiveNames.ofEntry(top, root, entry));
      return new RepositoryDownload(
        session,
        planned,
        this.sink,
        ArchiveNames.unsafeEntries(single ? [] : entries),
      );
    }
  }

  /** One repository's files in a download, and those of its submodules if they are wanted. */
  class RepositoryDownload {
    private static readonly MAX_DEPTH = 8;

    private readonly fetcher: ContentFetcher;
    private readonly rejected: MissingFile[];
    private readonly submoduleEntries: TreeEntry[];
    /**
     * Each submodule's download, or why it failed. A submodule that Git would skip has no entry.
     */
    private readonly submodules = new Map<TreeEntry, RepositoryDownload | Api.ErrorInfo>();

    /** `ancestors` are the `idOf` of each repository that contains this one, to detect cycles. */
    constructor(
      private readonly session: DownloadSession,
      planned: PlannedDownload,
      private readonly sink: DownloadSink,
      unsafe: Set<TreeEntry>,
      private readonly ancestors: string[] = [],
    ) {
      const { entries, absent } = planned.plan;
      const safe = entries.filter((entry) => !unsafe.has(entry));
      const files = safe.filter(({ type }) => type === "blob");
      this.fetcher = new ContentFetcher(session, planned, files, sink);
      this.submoduleEntries = safe.filter(({ type }) => type === "commit");
      const missingFiles = (paths: string[], message: string) =>
        paths.map((path) => ({ path, cause: Failures.invalid(message).info }));
      this.rejected = [
        ...missingFiles(absent, "Not in this commit."),
        ...missingFiles(
          [...unsafe].map(({ path }) => path),
          "Unsafe to unpack: it could write outside the folder, or into .git.",
        ),
      ];
    }

    get context(): DownloadContext {
      return this.fetcher.context;
    }

    get missingFiles(): MissingFile[] {
      const inSubmodules = [...this.submodules].flatMap(([{ path }, outcome]) =>
        outcome instanceof RepositoryDownload
          ? outcome.missingFiles.map((missing) => ({ ...missing, path: `${path}/${missing.path}` }))
          : [{ path, cause: outcome, isSubmodule: true }],
      );
      return [...this.context.pending.missingFiles, ...this.rejected, ...inSubmodules];
    }

    get isUnverified(): boolean {
      return (
        Boolean(this.context.plan.isUnverified) || this.included.some((one) => one.isUnverified)
      );
    }

    get submodulesIncluded(): number {
      return this.included.reduce((count, one) => count + 1 + one.submodulesIncluded, 0);
    }

    async fetch(withSubmodules: boolean): Promise<void> {
      await this.fetcher.fetchBlobs();
      await this.fetcher.fetchLfs();
      for (const entry of withSubmodules ? this.submoduleEntries : []) {
        const known = this.submodules.get(entry);
        const download = known instanceof RepositoryDownload ? known : await this.open(entry);
        await download?.fetch(true);
      }
    }

    /**
     * Like a clone, adds a pointer for a missing LFS file and an empty folder for a missing
     * submodule.
     */
    async addPlaceholders(): Promise<void> {
      await this.context.pending.addPointersOfMissing();
      const empty = this.submoduleEntries.filter(
        (entry) => !(this.submodules.get(entry) instanceof RepositoryDownload),
      );
      if (empty.length > 0) {
        await this.sink.add(empty, []);
      }
      for (const download of this.included) {
        await download.addPlaceholders();
      }
    }

    private get included(): RepositoryDownload[] {
      return [...this.submodules.values()].filter(
        (outcome) => outcome instanceof RepositoryDownload,
      );
    }

    private async open(entry: TreeEntry): Promise<RepositoryDownload | undefined> {
      this.submodules.delete(entry);
      try {
        const { isSkipped, placeOf } = await DownloadParts.load("submodules");
        if (await isSkipped(this.context, entry)) {
          return undefined;
        }
        const download = await this.downloadOf(entry, await placeOf(this.context, entry));
        this.submodules.set(entry, download);
        return download;
      } catch (error) {
        if (!(error instanceof ApiError)) {
          throw error;
        }
        this.submodules.set(entry, error.info);
        return undefined;
      }
    }

    private async downloadOf(entry: TreeEntry, place: Place): Promise<RepositoryDownload> {
      const { place: own, commit } = this.context.plan;
      const ancestors = [...this.ancestors, RepositoryDownload.idOf(own, commit)];
      if (ancestors.includes(RepositoryDownload.idOf(place, entry.id))) {
        throw Failures.invalid("This submodule contains itself.");
      }
      if (ancestors.length > RepositoryDownload.MAX_DEPTH) {
        throw Failures.invalid(
          `Submodules are followed ${RepositoryDownload.MAX_DEPTH} levels deep.`,
        );
      }
      const planned = await this.session.planSubmodule(place);
      const moved = (file: TreeEntry) => ({ ...file, path: `${entry.path}/${file.path}` });
      const sink: DownloadSink = {
        add: (files, content) => this.sink.add(files.map(moved), content),
      };
      const unsafe = ArchiveNames.unsafeEntries(planned.plan.entries);
      return new RepositoryDownload(this.session, planned, sink, unsafe, ancestors);
    }

    private static idOf(repository: Repository, commit: string): string {
      return `${Places.key(repository)} ${commit}`;
    }
  }

  /** The sink for a single file, which is saved without a ZIP. */
  class FileSink implements OutputSink {
    private readonly parts: Blob[] = [];

    constructor(private readonly storage: TempStorage) {}

    async add(_files: TreeEntry[], content: ByteChunks): Promise<void> {
      this.parts.push(await this.storage.keep(content));
    }

    /** With any other MIME type, browsers add their own extension to the file name. */
    async finish(): Promise<Blob> {
      return new Blob(this.parts, { type: "application/octet-stream" });
    }
  }
}
