/**
 * A download that ends as one Markdown text. It fetches only the files that are included, and
 * fetches more when the user includes them.
 */
namespace Gangway {
  const UNVERIFIED_WARNING =
    "This was read with the site's sign-in, so neither the contents nor the list of files " +
    "could be checked, and submodules aren't listed.";

  export class TextJob {
    static readonly MAX_FILES = 10_000;
    static readonly MAX_BYTES = 25 * 1024 * 1024;
    private static readonly FEW_FILES = 100;

    /** For a list of changes: include the full files as well as the diffs. */
    hasWholeFiles = false;

    private files: TextItems.Item[] = [];
    private readonly diffs: TextItems.Item[];
    private planned?: PlannedDownload;

    /** `choice` is `undefined` for changes that only delete files. */
    constructor(
      readonly session: DownloadSession,
      private readonly choice: DownloadChoice | undefined,
      readonly changes?: Changes.List,
    ) {
      this.diffs = changes?.files.map(TextItems.ofChange) ?? [];
    }

    get items(): TextItems.Item[] {
      return this.wantsFiles ? [...this.diffs, ...this.files] : this.diffs;
    }

    /** The included files that could not be downloaded. */
    get missingFiles(): MissingFile[] {
      return this.items.flatMap(({ path, isIncluded, failure }) =>
        isIncluded && failure ? [{ path, cause: failure }] : [],
      );
    }

    get warning(): string | undefined {
      return this.planned?.plan.isUnverified ? UNVERIFIED_WARNING : this.changes?.truncationWarning;
    }

    get name(): string {
      return `${ArchiveNames.ofArchive(this.subject)}${this.changes ? "-changes" : ""}.md`;
    }

    write(): string {
      return TextDocument.compose(this.subject, this.items);
    }

    /** Fetches the included files that aren't loaded yet. */
    async fetch(): Promise<void> {
      if (this.wantsFiles && this.choice) {
        this.planned ??= await this.plan(this.choice);
      }
      this.checkLimits();
      const missing = this.items.filter(({ isIncluded, content }) => isIncluded && !content);
      if (this.planned && missing.length > 0) {
        await this.fetchFiles(this.planned, missing);
      }
    }

    private get wantsFiles(): boolean {
      return !this.changes || this.hasWholeFiles;
    }

    private get subject(): TextDocument.Subject {
      const { place = this.session.place, commit = "", root = "" } = this.planned?.plan ?? {};
      return {
        place,
        root,
        commit: this.changes?.commit ?? commit,
        changes: this.changes,
        warning: this.warning,
      };
    }

    private async plan(choice: DownloadChoice): Promise<PlannedDownload> {
      const planned = await this.session.planRequested(choice);
      const { entries, absent } = planned.plan;
      const reason = "Not in this commit";
      this.files = [
        ...entries.map(TextItems.ofEntry),
        ...absent.map(
          (path): TextItems.Item => ({ kind: "file", path, reason, isIncluded: false }),
        ),
      ];
      return planned;
    }

    private async fetchFiles(planned: PlannedDownload, items: TextItems.Item[]): Promise<void> {
      const byPath = new Map(items.map((item) => [item.path, item]));
      const itemsOf = (files: { path: string }[]) =>
        files.flatMap(({ path }) => byPath.get(path) ?? []);
      let received = 0;
      const add: DownloadSink["add"] = async (files, content) => {
        const { head, rest } = await Chunks.peek(content, TextJob.MAX_BYTES);
        await rest?.return();
        const bytes = Chunks.join(head);
        for (const item of itemsOf(files)) {
          TextItems.receive(item, bytes);
          item.failure = undefined;
          received += item.isIncluded ? bytes.length : 0;
          // A file of unknown size exceeded the limit. It is incomplete and unverified, so drop it.
          if (rest) {
            item.content = undefined;
          }
        }
        TextJob.check(0, received);
      };
      const entries = items.flatMap(({ entry }) => entry ?? []);
      // A tarball also contains the files that are left out, so it is used only for many files.
      const avoidsArchive =
        entries.length < this.files.length && entries.length <= TextJob.FEW_FILES;
      const plan = avoidsArchive ? { ...planned.plan, archives: [] } : planned.plan;
      const fetcher = new ContentFetcher(this.session, { ...planned, plan }, entries, { add });
      const { pending } = fetcher.context;
      await fetcher.fetchBlobs();
      for (const blob of pending.lfsObjects) {
        for (const item of itemsOf(blob.files)) {
          item.bytes = blob.lfs?.object.size;
          TextItems.leaveOut(item, TextRules.LFS);
        }
        if (!itemsOf(blob.files).some(({ isIncluded }) => isIncluded)) {
          pending.all.delete(blob);
        }
      }
      this.checkLimits();
      await fetcher.fetchLfs();
      for (const { path, cause } of pending.missingFiles) {
        Object.assign(byPath.get(path) ?? {}, { failure: cause });
      }
    }

    private checkLimits(): void {
      const included = this.items.filter(({ isIncluded }) => isIncluded);
      const bytes = included.reduce((total, item) => total + (item.bytes ?? 0), 0);
      TextJob.check(included.length, bytes);
    }

    private static check(files: number, bytes: number): void {
      if (files > TextJob.MAX_FILES || bytes > TextJob.MAX_BYTES) {
        const size = files > TextJob.MAX_FILES ? Format.count(files, "file") : Format.bytes(bytes);
        const limit = `${Format.count(TextJob.MAX_FILES, "file")} and ${Format.bytes(TextJob.MAX_BYTES)}`;
        throw Failures.invalid(
          `This comes to ${size}, and a text is limited to ${limit}. Choose a folder or fewer rows.`,
        );
      }
    }
  }
}
