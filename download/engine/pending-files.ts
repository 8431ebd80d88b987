/**
 * Tracks which files a download still needs, and passes only verified contents to the sink.
 *
 * Files with the same blob id are fetched once. If a blob turns out to be an LFS pointer, it stays
 * pending until its real content arrives.
 */
namespace Gangway {
  export class PendingFiles {
    readonly all = new Set<PendingBlob>();

    constructor(
      files: TreeEntry[],
      private readonly sink: DownloadSink,
      private readonly storage: TempStorage,
      private readonly progress: DownloadProgress,
    ) {
      const keyOf = ({ id, mode, path }: TreeEntry) =>
        mode === "120000" ? `link ${id}` : id || `at ${path}`;
      for (const copies of Map.groupBy(files, keyOf).values()) {
        this.all.add({ files: copies as PendingBlob["files"] });
      }
      const isSized = files.every(({ size }) => size !== undefined);
      progress.expect(files.length, isSized ? DownloadProgress.estimateBytes(files) : undefined);
      const known = files.filter(({ size }) => size !== undefined);
      DownloadProgress.checkLimits(
        progress.totalFiles,
        progress.bytes + DownloadProgress.estimateBytes(known),
      );
    }

    get blobs(): PendingBlob[] {
      return [...this.all].filter(({ lfs }) => !lfs);
    }

    get lfsObjects(): PendingBlob[] {
      return [...this.all].filter(({ lfs }) => lfs);
    }

    get missingFiles(): MissingFile[] {
      return [...this.all].flatMap(({ files, failure }) => {
        const cause = failure ?? Failures.refused("It wasn't downloaded.").info;
        return files.map(({ path }) => ({ path, cause }));
      });
    }

    /**
     * Verifies `content` and adds it to the sink. If it is an LFS pointer, `item` stays pending.
     */
    async accept(item: PendingBlob, content: ByteChunks): Promise<void> {
      const { files, lfs } = item;
      const { chunks, bytes } = lfs
        ? await CheckedContent.ofLfsObject(lfs.object, content)
        : await CheckedContent.ofBlob(files[0], content, this.storage);
      const object = !lfs && bytes && files[0].mode !== "120000" && LfsPointer.parse(bytes);
      if (object) {
        item.lfs = { object, pointer: bytes };
        if (this.progress.totalBytes !== undefined) {
          this.progress.totalBytes += (object.size - bytes.length) * files.length;
        }
        return;
      }
      await this.progress.track(files.length, chunks, (counted) => this.sink.add(files, counted));
      this.all.delete(item);
    }

    /** For a file that only looks like a pointer. */
    async acceptPointer(item: PendingBlob): Promise<void> {
      const { files, lfs } = item;
      if (lfs) {
        if (this.progress.totalBytes !== undefined) {
          this.progress.totalBytes -= (lfs.object.size - lfs.pointer.length) * files.length;
        }
        await this.progress.track(files.length, [lfs.pointer], (bytes) =>
          this.sink.add(files, bytes),
        );
        this.all.delete(item);
      }
    }

    /** The size of LFS contents is known only from their pointers. */
    checkLfsSize(): void {
      const sizes = this.lfsObjects.map(({ files, lfs }) => (lfs?.object.size ?? 0) * files.length);
      DownloadProgress.checkLimits(
        0,
        sizes.reduce((total, size) => total + size, this.progress.bytes),
      );
    }

    /** Adds the pointer of each LFS file that could not be downloaded, as a Git clone does. */
    async addPointersOfMissing(): Promise<void> {
      for (const { files, lfs } of this.all) {
        if (lfs) {
          await this.sink.add(files, [lfs.pointer]);
        }
      }
    }
  }
}
