/**
 * A download that ends as one Markdown text. It fetches only the files that are included, and
 * fetches more when the user includes them.
 */
namespace Gangway {
  type Item = TextItems.Item;

  export class TextJob {
    /** Sorted by path. The array is replaced when files are added or removed. */
    items: Item[] = [];
    /** The repository's rule files that could not be read, and so aren't applied. */
    unreadRules: string[] = [];
    /** For a list of changes: include the full files as well as the diffs. */
    hasWholeFiles = false;
    readonly title?: TextContent.Content;
    readonly description?: TextContent.Content;

    private diffs?: Item[];
    private listed?: { plan: DownloadPlan; fetcher: TextFetcher; files: Item[] };

    /** `choice` is `undefined` for changes that only delete files. */
    constructor(
      readonly session: DownloadSession,
      readonly selection: TextSelection,
      private readonly choice: DownloadChoice | undefined,
      readonly changes?: Changes.List,
    ) {
      this.title = changes && TextContent.of(changes.title);
      this.description = changes && TextContent.of(changes.description);
    }

    /** The folder or file that was asked for. */
    get root(): string {
      return this.listed?.plan.root ?? "";
    }

    /** The included files that could not be downloaded. */
    get missingFiles(): MissingFile[] {
      return this.items.flatMap(({ path, leftOutBecause, failure }) =>
        !leftOutBecause && failure ? [{ path, cause: failure }] : [],
      );
    }

    get warning(): string | undefined {
      const unverified =
        `This text was made with a ${this.session.place.host} sign-in instead of a token. ` +
        "So the files aren't verified, some may be missing, and submodules aren't listed.";
      return this.listed?.plan.isUnverified ? unverified : this.changes?.truncationWarning;
    }

    /** Without the extension. */
    get name(): string {
      const { changes, listed, subject } = this;
      return changes || !listed
        ? `${ArchiveNames.ofArchive(subject)}-changes`
        : ArchiveNames.ofArchive(listed.plan);
    }

    /** The included files, as far as their sizes are known. */
    get size(): { files: number; bytes: number; isOverLimit: boolean } {
      const included = this.items.filter(TextItems.isIncluded);
      const [files, bytes] = [included.length, bytesOf(included)];
      const isOverLimit = files > TextFetcher.MAX_FILES || bytes > TextFetcher.MAX_BYTES;
      return { files, bytes, isOverLimit };
    }

    sections(): TextDocument.Section[] {
      return TextDocument.sectionsOf(this.subject, this.items);
    }

    /** Lists the files and the diffs. Call it again after changing `hasWholeFiles`. */
    async list(): Promise<void> {
      const { changes, choice } = this;
      if (changes && !this.diffs) {
        const rules = await this.readRootRules(changes.commit);
        this.diffs = changes.files.map((file) => TextItems.ofChange(file, rules));
      }
      const wantsFiles = !changes || this.hasWholeFiles;
      if (wantsFiles && choice) {
        this.listed ??= await this.listFiles(choice);
      }
      const files = this.listed?.files ?? [];
      for (const file of wantsFiles ? [] : files) {
        file.content = undefined;
      }
      this.items = TextItems.sorted([...(this.diffs ?? []), ...(wantsFiles ? files : [])]);
      this.selection.apply(this.items);
    }

    /** Fetches the included files that aren't loaded yet, unless the text is over the limit. */
    async fetch(): Promise<void> {
      const missing = this.items.filter((item) => TextItems.isIncluded(item) && !item.content);
      if (missing.length > 0 && !this.size.isOverLimit) {
        const room = TextFetcher.MAX_BYTES - bytesOf(this.items.filter(TextItems.isInText));
        await this.listed?.fetcher.fetch(missing, room);
      }
    }

    private get subject(): TextDocument.Subject {
      const { place = this.session.place, commit = "" } = this.listed?.plan ?? {};
      const { root, title, description, warning } = this;
      return { place, root, commit: this.changes?.commit ?? commit, title, description, warning };
    }

    private async listFiles(choice: DownloadChoice) {
      const planned = await this.session.planRequested(choice);
      const { plan } = planned;
      const fetcher = new TextFetcher(this.session, planned, this.selection);
      const isOneFile = !this.changes && plan.entries[0]?.path === plan.root;
      this.selection.chosenPath = isOneFile ? plan.root : undefined;
      const rules = isOneFile ? new RepositoryRules(new Map()) : await this.readRules(fetcher);
      const files = [
        ...plan.entries.map((entry) => TextItems.ofEntry(entry, rules)),
        ...plan.absent.map((path): Item => ({ kind: "file", path, reason: "Not in this commit" })),
      ];
      return { plan, fetcher, files };
    }

    private async readRules(fetcher: TextFetcher): Promise<RepositoryRules> {
      const { rules, unread } = await fetcher.readRules();
      this.unreadRules = unread;
      return rules;
    }

    /** Diffs follow only the rule files at the root. Finding the others could cost many requests. */
    private async readRootRules(commit: string): Promise<RepositoryRules> {
      const paths = RepositoryRules.FILE_NAMES;
      try {
        const planned = await this.session.planRequested({ commit, paths, keepsFolders: true });
        return await this.readRules(new TextFetcher(this.session, planned, this.selection));
      } catch (error) {
        if (!(error instanceof ApiError)) {
          throw error;
        }
        // The planner reports a 404 if the repository has none of these files.
        this.unreadRules = error.info.status === 404 ? [] : paths;
        return new RepositoryRules(new Map());
      }
    }
  }

  function bytesOf(items: Item[]): number {
    return items.reduce((total, item) => total + TextItems.expectedBytes(item), 0);
  }
}
