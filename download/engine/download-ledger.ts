namespace Gangway {
  /** One content to get, and all the files that have it. */
  export interface WantedContent {
    files: [TreeEntry, ...TreeEntry[]];
    /** Set once the blob has turned out to be a pointer. */
    lfs?: { object: LfsObject; pointer: ByteArray };
    failure?: Api.ErrorInfo;
    /** How often it was asked for by itself. */
    tries?: number;
  }

  /** Knows what a download still lacks, and lets only checked contents into its sink. */
  export class DownloadLedger {
    readonly wanted = new Set<WantedContent>();

    constructor(
      files: TreeEntry[],
      private readonly sink: DownloadSink,
      private readonly spool: Spool,
      private readonly progress: DownloadProgress,
    ) {
      const keyOf = ({ id, mode, path }: TreeEntry) =>
        mode === "120000" ? `link ${id}` : id || `at ${path}`;
      for (const copies of Map.groupBy(files, keyOf).values()) {
        this.wanted.add({ files: copies as WantedContent["files"] });
      }
      const isSized = files.every(({ size }) => size !== undefined);
      progress.expect(files.length, isSized ? DownloadListing.bytesOf(files) : undefined);
      const known = files.filter(({ size }) => size !== undefined);
      DownloadLimits.check(progress.totalFiles, progress.bytes + DownloadListing.bytesOf(known));
    }

    get blobs(): WantedContent[] {
      return [...this.wanted].filter(({ lfs }) => !lfs);
    }

    get lfsObjects(): WantedContent[] {
      return [...this.wanted].filter(({ lfs }) => lfs);
    }

    get gaps(): DownloadGap[] {
      return [...this.wanted].flatMap(({ files, failure }) => {
        const cause = failure ?? Failures.refused("It wasn't fetched.").info;
        return files.map(({ path }) => ({ path, cause }));
      });
    }

    /** Throws if `content` isn't what is wanted. A pointer only changes what is wanted. */
    async accept(item: WantedContent, content: ByteChunks): Promise<void> {
      const { files, lfs } = item;
      const { chunks, bytes } = lfs
        ? await CheckedContent.ofLfsObject(lfs.object, content)
        : await CheckedContent.ofBlob(files[0], content, this.spool);
      const object = !lfs && bytes && files[0].mode !== "120000" && LfsPointer.read(bytes);
      if (object) {
        item.lfs = { object, pointer: bytes };
        if (this.progress.totalBytes !== undefined) {
          this.progress.totalBytes += (object.size - bytes.length) * files.length;
        }
        return;
      }
      await this.progress.track(files.length, chunks, (counted) => this.sink.add(files, counted));
      this.wanted.delete(item);
    }

    /** For a file that only looks like a pointer. */
    async acceptPointer(item: WantedContent): Promise<void> {
      const { files, lfs } = item;
      if (lfs) {
        if (this.progress.totalBytes !== undefined) {
          this.progress.totalBytes -= (lfs.object.size - lfs.pointer.length) * files.length;
        }
        await this.progress.track(files.length, [lfs.pointer], (bytes) =>
          this.sink.add(files, bytes),
        );
        this.wanted.delete(item);
      }
    }

    /** The size of LFS contents is known only from their pointers. */
    checkLfsSize(): void {
      const sizes = this.lfsObjects.map(({ files, lfs }) => (lfs?.object.size ?? 0) * files.length);
      DownloadLimits.check(
        0,
        sizes.reduce((total, size) => total + size, this.progress.bytes),
      );
    }

    /** Where an LFS content can't be had, Git leaves the pointer too. */
    async settleForPointers(): Promise<void> {
      for (const { files, lfs } of this.wanted) {
        if (lfs) {
          await this.sink.add(files, [lfs.pointer]);
        }
      }
    }
  }
}
