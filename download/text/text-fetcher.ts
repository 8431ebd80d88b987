/**
 * Fetches and decodes the files of a text.
 *
 * Some sites list no sizes, and a file's name doesn't always show that it is binary. So each file
 * is judged as it arrives, and its bytes are dropped at once if it is left out.
 */
namespace Gangway {
  type Item = TextItems.Item;

  /** Ends a fetch when the text has become too large. */
  class OverLimit extends Error {}

  export class TextFetcher {
    static readonly MAX_FILES = 10_000;
    static readonly MAX_BYTES = 25 * 1024 * 1024;
    /** A notebook is parsed as one string. GitHub stores no file over 100 MB. */
    private static readonly MAX_NOTEBOOK_BYTES = 256 * 1024 * 1024;
    private static readonly MAX_RULE_FILES = 200;
    private static readonly FEW_FILES = 100;

    constructor(
      private readonly session: DownloadSession,
      private readonly planned: PlannedDownload,
      private readonly selection: TextSelection,
    ) {}

    /**
     * Reads the rule files among the plan's files and in the folders above them. `unread` has the
     * paths of those that could not be read.
     */
    async readRules(): Promise<{ rules: RepositoryRules; unread: string[] }> {
      const { root, selectedPaths, entries, listing } = this.planned.plan;
      const folders = root ? ["", ...ArchiveNames.withAncestors(root)] : [""];
      // If the whole of `root` was asked for, its own rows are already among the entries.
      const unlisted = folders.filter((folder) => folder !== selectedPaths[0]);
      const rows = await Promise.all(unlisted.map((folder) => listing.rows(folder)));
      const found = [...rows.flat(), ...entries].filter(
        ({ path, type, mode }) =>
          RepositoryRules.FILE_NAMES.includes(path.slice(path.lastIndexOf("/") + 1)) &&
          type === "blob" &&
          mode !== "120000",
      );
      const files = [...new Map(found.map((file) => [file.path, file])).values()].sort(
        (a, b) => a.path.length - b.path.length,
      );
      const texts = new Map<string, string>();
      const add: DownloadSink["add"] = async (copies, content) => {
        const { bytes, isWhole } = await readUpTo(content, TextRules.LARGE_BYTES);
        for (const { path } of isWhole ? copies : []) {
          texts.set(path, new TextDecoder().decode(bytes));
        }
      };
      await this.contentFetcher(files.slice(0, TextFetcher.MAX_RULE_FILES), add).fetchBlobs();
      const unread = files.map(({ path }) => path).filter((path) => !texts.has(path));
      return { rules: new RepositoryRules(texts), unread };
    }

    /** Stops early once the files come to more than `room` bytes. */
    async fetch(items: Item[], room: number): Promise<void> {
      const byPath = new Map(items.map((item) => [item.path, item]));
      const itemsOf = (files: { path: string }[]) =>
        files.flatMap(({ path }) => byPath.get(path) ?? []);
      const undecoded = new Map<Item, ByteArray>();
      let received = 0;
      const add: DownloadSink["add"] = async (files, content) => {
        const copies = itemsOf(files);
        const limit = Math.max(...copies.map((item) => this.readLimitOf(item)));
        const { bytes, isWhole } = await readUpTo(content, limit);
        // Other requests are still under way when the first one finds the limit exceeded.
        for (const item of received > room ? [] : copies) {
          item.failure = undefined;
          if (!isWhole) {
            receiveStart(item, bytes);
          } else if (!receiveUnlessLegacy(item, bytes)) {
            item.bytes = bytes.length;
            undecoded.set(item, bytes);
          }
          this.selection.apply([item]);
          received += TextItems.isIncluded(item) ? TextItems.expectedBytes(item) : 0;
        }
        if (received > room) {
          throw new OverLimit();
        }
        await Chunks.yieldToMain();
      };
      const entries = items.flatMap(({ entry }) => entry ?? []);
      const fetcher = this.contentFetcher(entries, add);
      const { pending } = fetcher.context;
      try {
        await fetcher.fetchBlobs();
        if (this.keepWantedLfs(pending, itemsOf) + received <= room) {
          await fetcher.fetchLfs();
          for (const { path, cause } of pending.missingFiles) {
            Object.assign(byPath.get(path) ?? {}, { failure: cause });
          }
        }
      } catch (error) {
        if (!(error instanceof OverLimit)) {
          throw error;
        }
      }
      await this.receiveLegacy(undecoded);
    }

    /** Drops the LFS files that the user didn't ask for, and returns the size of the others. */
    private keepWantedLfs(pending: PendingFiles, itemsOf: (files: TreeEntry[]) => Item[]): number {
      let bytes = 0;
      for (const blob of pending.lfsObjects) {
        const copies = itemsOf(blob.files);
        for (const item of copies) {
          item.bytes = blob.lfs?.object.size;
          TextItems.addReason(item, TextRules.LFS);
        }
        this.selection.apply(copies);
        const wanted = copies.filter(TextItems.isIncluded);
        bytes += wanted.reduce((total, item) => total + TextItems.expectedBytes(item), 0);
        if (wanted.length === 0) {
          pending.all.delete(blob);
        }
      }
      return bytes;
    }

    private async receiveLegacy(undecoded: Map<Item, ByteArray>): Promise<void> {
      if (undecoded.size === 0) {
        return;
      }
      const results = await TextDecoding.decodeLegacy([...undecoded.values()], (samples) =>
        TextWorker.run("detectEncodings", samples),
      );
      for (const [index, [item, bytes]] of [...undecoded].entries()) {
        const decoded = results[index];
        if (decoded) {
          item.encoding = decoded.encoding;
          TextItems.receiveText(item, decoded);
        } else {
          TextItems.receiveBinary(item, bytes);
        }
        this.selection.apply([item]);
        await Chunks.yieldToMain();
      }
    }

    private readLimitOf(item: Item): number {
      if (Notebooks.isNotebook(item.path)) {
        return TextFetcher.MAX_NOTEBOOK_BYTES;
      }
      return this.selection.overridesRules(item) ? TextFetcher.MAX_BYTES : TextRules.LARGE_BYTES;
    }

    private contentFetcher(entries: TreeEntry[], add: DownloadSink["add"]): ContentFetcher {
      const { session, planned } = this;
      // A tarball also contains the files that are left out, so it is used only for many files.
      const avoidsArchive =
        entries.length < planned.plan.entries.length && entries.length <= TextFetcher.FEW_FILES;
      const plan = avoidsArchive ? { ...planned.plan, archives: [] } : planned.plan;
      // A text is fetched in several rounds, and the progress is that of the current round.
      Object.assign(session.progress, { files: 0, totalFiles: 0, bytes: 0, totalBytes: 0 });
      return new ContentFetcher(session, { ...planned, plan }, entries, { add });
    }
  }

  async function readUpTo(content: ByteChunks, limit: number) {
    const { head, rest } = await Chunks.peek(content, limit);
    await rest?.return();
    return { bytes: Chunks.join(head), isWhole: !rest };
  }

  /** For a file that was too large to read. Its size is at least that of `start`. */
  function receiveStart(item: Item, start: ByteArray): void {
    TextItems.addReason(item, TextDecoding.isBinary(start) ? TextRules.BINARY : TextRules.LARGE);
    item.isSizeMinimum = item.bytes === undefined || item.isSizeMinimum;
    item.bytes = Math.max(item.bytes ?? 0, start.length);
    item.wasRead = true;
  }

  /** Returns false if the file's encoding has to be detected first. */
  function receiveUnlessLegacy(item: Item, bytes: ByteArray): boolean {
    const decoded = item.encoding
      ? TextDecoding.decodeAs(item.encoding, bytes)
      : TextDecoding.decode(bytes);
    item.isSizeMinimum = false;
    if (decoded) {
      TextItems.receiveText(item, decoded);
    } else if (TextDecoding.mayBeLegacy(bytes)) {
      return false;
    } else {
      TextItems.receiveBinary(item, bytes);
    }
    return true;
  }
}
