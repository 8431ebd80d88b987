namespace Gangway {
  /** Keeps a download's bytes until they are saved: a little in memory, the rest on disk. */
  export class Spool {
    private static readonly IN_MEMORY_BYTES = 32 * 1024 * 1024;
    private static readonly WRITE_BYTES = 2 * 1024 * 1024;

    private readonly name = crypto.randomUUID();
    private readonly release: () => void;
    private inMemory = 0;
    private folder?: Promise<FileSystemDirectoryHandle | undefined>;

    constructor() {
      const { promise, resolve } = Promise.withResolvers<void>();
      this.release = resolve;
      // The lock also keeps the browser from freezing the tab in the background.
      navigator.locks.request(SpoolFolders.lockOf(this.name), () => promise);
    }

    /** If `content` throws, nothing is kept. */
    async keep(content: ByteChunks): Promise<Blob> {
      const { head, rest } = await Chunks.begin(content, Spool.WRITE_BYTES);
      const size = Chunks.lengthOf(head);
      if (!rest && this.inMemory + size <= Spool.IN_MEMORY_BYTES) {
        this.inMemory += size;
        return new Blob([Chunks.join(head)]);
      }
      this.folder ??= SpoolFolders.create(this.name);
      const folder = await this.folder;
      const batches = Spool.inBatches(Chunks.resume(head, rest));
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

    /** Call it as a save begins: the browser goes on reading even if the tab is closed. */
    async spareForSaving(): Promise<void> {
      if (await this.folder) {
        await SpoolFolders.sweepLater();
      }
    }

    async discard(): Promise<void> {
      this.release();
      if (await this.folder) {
        await SpoolFolders.remove(this.name);
      }
    }

    private static async *inBatches(content: ByteChunks): AsyncGenerator<ByteArray> {
      const batch: ByteArray[] = [];
      let size = 0;
      for await (const chunk of content) {
        batch.push(chunk);
        size += chunk.length;
        if (size >= Spool.WRITE_BYTES) {
          yield Chunks.join(batch.splice(0));
          size = 0;
        }
      }
      yield Chunks.join(batch);
    }
  }
}
