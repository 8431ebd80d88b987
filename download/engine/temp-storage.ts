/**
 * Keeps a download's bytes until they are saved.
 *
 * The first 32 MB of small pieces stay in memory. The rest goes to files in the origin private file
 * system, so that memory use doesn't grow with the download. The caller gets a Blob either way.
 */
namespace Gangway {
  export class TempStorage {
    private static readonly IN_MEMORY_BYTES = 32 * 1024 * 1024;
    private static readonly SMALL_BYTES = 2 * 1024 * 1024;
    private static readonly WRITE_BYTES = 512 * 1024;

    private readonly name = crypto.randomUUID();
    private readonly release: () => void;
    private inMemory = 0;
    private folder?: Promise<FileSystemDirectoryHandle | undefined>;

    constructor() {
      const { promise, resolve } = Promise.withResolvers<void>();
      this.release = resolve;
      // The lock tells `TempFolders.sweep` that the folder is in use. It also stops the browser
      // from freezing this tab in the background.
      navigator.locks.request(TempFolders.lockOf(this.name), () => promise);
    }

    /** If `content` throws, nothing is kept. */
    async keep(content: ByteChunks): Promise<Blob> {
      const { head, rest } = await Chunks.peek(content, TempStorage.SMALL_BYTES);
      const size = Chunks.lengthOf(head);
      if (!rest && this.inMemory + size <= TempStorage.IN_MEMORY_BYTES) {
        this.inMemory += size;
        return new Blob([Chunks.join(head)]);
      }
      this.folder ??= TempFolders.create(this.name);
      const folder = await this.folder;
      const batches = TempStorage.inBatches(Chunks.resume(head, rest));
      if (!folder) {
        return new Blob(await Array.fromAsync(batches, (batch) => new Blob([batch])));
      }
      const handle = await folder.getFileHandle(crypto.randomUUID(), { create: true });
      const file = await handle.createWritable();
      try {
        for await (const batch of batches) {
          await file.write(batch);
        }
        await file.close();
      } catch (error) {
        await file.abort().catch(() => undefined);
        throw error;
      }
      return handle.getFile();
    }

    /**
     * Call this when a save starts. It postpones the clean-up, because the browser keeps reading
     * the files after the tab is closed.
     */
    async keepWhileSaving(): Promise<void> {
      if (await this.folder) {
        await TempFolders.sweepLater();
      }
    }

    async discard(): Promise<void> {
      this.release();
      if (await this.folder) {
        await TempFolders.remove(this.name);
      }
    }

    /**
     * Reuses one buffer for every batch, because large buffers are slow to be garbage-collected.
     */
    private static async *inBatches(content: ByteChunks): AsyncGenerator<ByteArray> {
      const batch = new Uint8Array(TempStorage.WRITE_BYTES);
      let size = 0;
      for await (let chunk of content) {
        while (chunk.length > 0) {
          const piece = chunk.subarray(0, batch.length - size);
          batch.set(piece, size);
          chunk = chunk.subarray(piece.length);
          size = (size + piece.length) % batch.length;
          if (size === 0) {
            yield batch;
          }
        }
      }
      yield batch.subarray(0, size);
    }
  }
}
