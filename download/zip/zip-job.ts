/**
 * A download that ends as a ZIP, or as a single file.
 *
 * `ZipJob` owns the archive. A `RepositoryDownload` adds one repository's files to it, and has a
 * `RepositoryDownload` of its own for each submodule. They remember what is missing, so a retry
 * fetches only that.
 *
 * Symbolic links are written last. A link in one repository can redirect the files of another, so
 * links can only be checked once every submodule is listed. And no file follows a link in the ZIP,
 * however a disk reads their names.
 */
namespace Gangway {
  const UNSAFE = "Unsafe to unpack: it could write outside the folder, or into .git.";

  export class ZipJob {
    repository?: RepositoryDownload;
    /** Set if the download is only one file, symlink or submodule. */
    singleEntry?: TreeEntry;

    /** The names in the ZIP that Windows or macOS will lose or refuse. `finish` sets it. */
    nameProblems: DiskNames.Problem[] = [];

    private sink?: OutputSink;
    private readonly links: { files: TreeEntry[]; target: Blob }[] = [];
    private unsafeLinks = new Set<string>();
    /** The names of the entries that the ZIP has so far. */
    private readonly names: string[] = [];

    /** With `changes`, only the added and changed files are saved. */
    constructor(
      readonly session: DownloadSession,
      private readonly choice: DownloadChoice,
      readonly withSubmodules: boolean,
      readonly changes?: Changes.Result,
    ) {}

    get missingFiles(): MissingFile[] {
      const cause = Failures.invalid(UNSAFE).info;
      const links = this.links.flatMap(({ files }) => files);
      const unsafe = links.filter(({ path }) => this.unsafeLinks.has(path));
      const missing = this.repository?.missingFiles ?? [];
      return [...missing, ...unsafe.map(({ path }) => ({ path, cause, isPermanent: true }))];
    }

    /** Fetches the files that are still missing, so a second call is a retry. */
    async fetch(): Promise<void> {
      this.repository ??= await this.prepare();
      await this.repository.fetch(this.withSubmodules);
      this.unsafeLinks = DiskNames.unsafeLinks(this.repository.entries);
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
      await this.addLinks(sink);
      const blob = await sink.finish();
      this.nameProblems = DiskNames.problems(this.names);
      this.session.signal.throwIfAborted();
      const { place, root, selectedPaths } = repository.context.plan;
      const name = [
        ArchiveNames.ofArchive(changes ? { place, root } : { place, root, selectedPaths }),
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
      const nameOf = (entry: TreeEntry) => ArchiveNames.ofEntry(top, root, entry);
      const output = this.singleEntry
        ? new FileSink(session.storage)
        : this.recordingNames(new Zip.Writer(session.storage, nameOf), nameOf);
      this.sink = output;
      const add: DownloadSink["add"] = async (files, content) => {
        if (files[0]?.mode === DiskNames.LINK_MODE) {
          this.links.push({ files, target: await session.storage.keep(content) });
        } else {
          await output.add(files, content);
        }
      };
      const unsafe = DiskNames.unsafeEntries(this.singleEntry ? [] : entries);
      return new RepositoryDownload(session, planned, { add }, unsafe);
    }

    private recordingNames(zip: OutputSink, nameOf: (entry: TreeEntry) => string): OutputSink {
      return {
        add: async (files, content) => {
          await zip.add(files, content);
          for (const file of files) {
            this.names.push(nameOf(file));
          }
        },
        finish: () => zip.finish(),
      };
    }

    private async addLinks(sink: DownloadSink): Promise<void> {
      const { progress } = this.session;
      for (const { files, target } of this.links) {
        const safe = files.filter(({ path }) => !this.unsafeLinks.has(path));
        if (safe.length > 0) {
          await sink.add(safe, target.stream());
        }
        // The unsafe links were counted when they were fetched.
        progress.files -= files.length - safe.length;
        progress.bytes -= (files.length - safe.length) * target.size;
      }
    }
  }

  /** One repository's files in a download, and those of its submodules if they are wanted. */
  class RepositoryDownload {
    private static readonly MAX_DEPTH = 8;

    private readonly fetcher: ContentFetcher;
    private readonly rejected: MissingFile[];
    private readonly ownEntries: TreeEntry[];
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
      this.ownEntries = safe;
      this.submoduleEntries = safe.filter(({ type }) => type === "commit");
      const missingFiles = (paths: string[], message: string) =>
        paths.map((path) => ({ path, cause: Failures.invalid(message).info, isPermanent: true }));
      this.rejected = [
        ...missingFiles(absent, "Not in this commit."),
        ...missingFiles(
          [...unsafe].map(({ path }) => path),
          UNSAFE,
        ),
      ];
    }

    get context(): DownloadContext {
      return this.fetcher.context;
    }

    /** Its own entries and those of its submodules, with paths from its root. */
    get entries(): TreeEntry[] {
      const inSubmodules = [...this.submodules].flatMap(([submodule, outcome]) =>
        outcome instanceof RepositoryDownload
          ? outcome.entries.map((entry) => RepositoryDownload.inside(submodule, entry))
          : [],
      );
      return [...this.ownEntries, ...inSubmodules];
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
          `Submodules are downloaded only ${RepositoryDownload.MAX_DEPTH} levels deep.`,
        );
      }
      const planned = await this.session.planSubmodule(place);
      const moved = (file: TreeEntry) => RepositoryDownload.inside(entry, file);
      const sink: DownloadSink = {
        add: (files, content) => this.sink.add(files.map(moved), content),
      };
      const unsafe = DiskNames.unsafeEntries(planned.plan.entries);
      return new RepositoryDownload(this.session, planned, sink, unsafe, ancestors);
    }

    private static inside(submodule: TreeEntry, entry: TreeEntry): TreeEntry {
      return { ...entry, path: `${submodule.path}/${entry.path}` };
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
