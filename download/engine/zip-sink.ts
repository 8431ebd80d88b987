namespace Gangway {
  /**
   * Builds a ZIP out of Blobs. A file joins it only once it is whole and checked, so files may
   * arrive side by side and fail halfway, which a streaming ZIP writer can't allow.
   */
  export class ZipSink implements SavedSink {
    private static readonly GZIP_HEADER_BYTES = 10;
    private static readonly GZIP_TRAILER_BYTES = 8;
    private static readonly BATCH_BYTES = 2_000_000;
    private static readonly MODES: Record<string, number> = {
      "100755": 0o100755,
      "120000": 0o120777,
      "160000": 0o040755,
    };

    private readonly time = ZipRecords.stamp(new Date());
    private readonly encoder = new TextEncoder();
    private readonly entries: ZipRecords.Entry[] = [];
    private readonly parts: Promise<Blob>[] = [];
    private batch: ByteArray[] = [];
    private batchStart = 0;
    private length = 0;

    constructor(
      private readonly spool: Spool,
      private readonly nameOf: (file: TreeEntry) => string,
    ) {}

    async add(files: TreeEntry[], content: ByteChunks): Promise<void> {
      const { data, ...facts } = await this.pack(content);
      const packedSize = data instanceof Blob ? data.size : data.length;
      for (const file of files) {
        const name = this.encoder.encode(this.nameOf(file));
        const mode = ZipSink.MODES[file.mode] ?? 0o100644;
        const entry = { ...facts, packedSize, name, mode, offset: this.length };
        this.entries.push(entry);
        this.append(ZipRecords.localHeader(entry, this.time));
        this.append(data);
        await this.parts.at(-1);
      }
    }

    async finish(): Promise<Blob> {
      const start = this.length;
      for (const entry of this.entries) {
        this.append(ZipRecords.centralHeader(entry, this.time));
        await Chunks.yieldToMain();
      }
      this.append(ZipRecords.end(this.entries.length, this.length - start, start));
      this.flush();
      return new Blob(await Promise.all(this.parts), { type: "application/zip" });
    }

    /** Gzip is the deflated data that ZIP wants, between a header and the CRC that it also wants. */
    private async pack(content: ByteChunks) {
      const { head, rest } = await Chunks.begin(content, ZipSink.BATCH_BYTES);
      if (!rest) {
        const plain = Chunks.join(head);
        const gzipped = await Chunks.gzipWhole(plain);
        const deflated = gzipped.subarray(ZipSink.GZIP_HEADER_BYTES, -ZipSink.GZIP_TRAILER_BYTES);
        const isDeflated = deflated.length < plain.length;
        const data = isDeflated ? deflated : plain;
        return { data, isDeflated, size: plain.length, crc: ZipSink.crcIn(gzipped) };
      }
      let size = 0;
      const counted = async function* () {
        for await (const chunk of Chunks.resume(head, rest)) {
          size += chunk.length;
          yield chunk;
        }
      };
      const gzipped = await this.spool.keep(Chunks.gzip(counted()));
      const trailer = await gzipped.slice(-ZipSink.GZIP_TRAILER_BYTES).arrayBuffer();
      const data = gzipped.slice(ZipSink.GZIP_HEADER_BYTES, -ZipSink.GZIP_TRAILER_BYTES);
      return { data, isDeflated: true, size, crc: ZipSink.crcIn(new Uint8Array(trailer)) };
    }

    private append(data: ByteArray | Blob): void {
      if (data instanceof Blob) {
        this.flush();
        this.parts.push(Promise.resolve(data));
        this.length += data.size;
        this.batchStart = this.length;
        return;
      }
      this.batch.push(data);
      this.length += data.length;
      if (this.length - this.batchStart >= ZipSink.BATCH_BYTES) {
        this.flush();
      }
    }

    private flush(): void {
      this.parts.push(this.spool.keep(this.batch));
      this.batch = [];
      this.batchStart = this.length;
    }

    private static crcIn({ buffer, byteOffset, length }: ByteArray): number {
      return new DataView(buffer).getUint32(byteOffset + length - ZipSink.GZIP_TRAILER_BYTES, true);
    }
  }
}
