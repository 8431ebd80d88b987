namespace Gangway {
  const UNCHECKED =
    "This was read with the site's sign-in, so neither the contents nor the list of files " +
    "could be checked, and submodules aren't listed.";

  /** One place as text. It fetches only the files that are to go in. */
  export class TextJob {
    static readonly MAX_FILES = 10_000;
    static readonly MAX_BYTES = 25 * 1024 * 1024;
    private static readonly FEW_FILES = 100;

    /** Whether changes come with their files whole. */
    hasWholeFiles = false;

    private files: Text.Item[] = [];
    private readonly diffs: Text.Item[];
    private planned?: DownloadSource.Planned;

    /** Changes that only delete have no `choice`. */
    constructor(
      readonly work: DownloadWork,
      private readonly choice: DownloadChoice | undefined,
      readonly changes?: Changes.List,
    ) {
      this.diffs = changes?.files.map(TextItems.ofChange) ?? [];
    }

    get items(): Text.Item[] {
      return this.wantsFiles ? [...this.diffs, ...this.files] : this.diffs;
    }

    /** Files that are ticked, and could not be had. */
    get gaps(): DownloadGap[] {
      return this.items.flatMap(({ path, isIncluded, failure }) =>
        isIncluded && failure ? [{ path, cause: failure }] : [],
      );
    }

    get caveat(): string | undefined {
      return this.planned?.plan.isUnchecked ? UNCHECKED : this.changes?.shortfall;
    }

    get name(): string {
      return `${ArchiveNames.ofArchive(this.subject)}${this.changes ? "-changes" : ""}.md`;
    }

    write(): string {
      return TextDocument.compose(this.subject, this.items);
    }

    /** Gets what is ticked and hasn't come yet. */
    async fetch(): Promise<void> {
      if (this.wantsFiles && this.choice) {
        this.planned ??= await this.plan(this.choice);
      }
      this.checkLimits();
      const lacking = this.items.filter(({ isIncluded, content }) => isIncluded && !content);
      if (this.planned && lacking.length > 0) {
        await this.fetchFiles(this.planned, lacking);
      }
    }

    private get wantsFiles(): boolean {
      return !this.changes || this.hasWholeFiles;
    }

    private get subject(): Text.Subject {
      const { place = this.work.place, commit = "", root = "" } = this.planned?.plan ?? {};
      return {
        place,
        root,
        commit: this.changes?.commit ?? commit,
        changes: this.changes,
        caveat: this.caveat,
      };
    }

    private async plan(choice: DownloadChoice): Promise<DownloadSource.Planned> {
      const planned = await this.work.planOwn(choice);
      const { entries, absent } = planned.plan;
      const reason = "Not in this commit";
      this.files = [
        ...entries.map(TextItems.ofEntry),
        ...absent.map((path): Text.Item => ({ kind: "file", path, reason, isIncluded: false })),
      ];
      return planned;
    }

    private async fetchFiles(planned: DownloadSource.Planned, items: Text.Item[]): Promise<void> {
      const byPath = new Map(items.map((item) => [item.path, item]));
      const itemsOf = (files: { path: string }[]) =>
        files.flatMap(({ path }) => byPath.get(path) ?? []);
      let received = 0;
      const add: DownloadSink["add"] = async (files, content) => {
        const { head, rest } = await Chunks.begin(content, TextJob.MAX_BYTES);
        await rest?.return();
        const bytes = Chunks.join(head);
        for (const item of itemsOf(files)) {
          TextItems.receive(item, bytes);
          item.failure = undefined;
          received += item.isIncluded ? bytes.length : 0;
          // Some hosts list no sizes. What was cut off here is unchecked, and can't go in.
          if (rest) {
            item.content = undefined;
          }
        }
        TextJob.check(0, received);
      };
      const entries = items.flatMap(({ entry }) => entry ?? []);
      // A tarball would bring what is left out too, which only many files are worth.
      const isSparing = entries.length < this.files.length && entries.length <= TextJob.FEW_FILES;
      const plan = isSparing ? { ...planned.plan, archives: [] } : planned.plan;
      const part = new DownloadPart(this.work, { ...planned, plan }, entries, { add });
      const { ledger } = part.context;
      await part.fetchBlobs();
      for (const wanted of ledger.lfsObjects) {
        for (const item of itemsOf(wanted.files)) {
          item.bytes = wanted.lfs?.object.size;
          TextItems.leaveOut(item, TextRules.LFS);
        }
        if (!itemsOf(wanted.files).some(({ isIncluded }) => isIncluded)) {
          ledger.wanted.delete(wanted);
        }
      }
      this.checkLimits();
      await part.fetchLfs();
      for (const { path, cause } of ledger.gaps) {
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
