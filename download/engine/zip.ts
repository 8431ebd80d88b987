/**
 * Writes ZIP files, including Zip64. The records follow sections 4.3 and 4.5.3 of PKWARE's APPNOTE.
 *
 * A file is added only when it is complete and verified. Files can therefore arrive in parallel and
 * fail halfway, which a streaming ZIP library doesn't allow. The archive is a list of Blobs, so a
 * large one can stay on disk.
 */
namespace Gangway.Zip {
  export interface Entry {
    name: ByteArray;
    /** The Unix file mode, including the bits for the file type. */
    mode: number;
    isDeflated: boolean;
    crc: number;
    size: number;
    packedSize: number;
    /** Where its local header begins. */
    offset: number;
  }

  type Field = [bytes: 2 | 4 | 8, value: number];

  const MAX_16 = 0xffff;
  const MAX_32 = 0xffffffff;
  const PLAIN_VERSION = 20;
  const ZIP64_VERSION = 45;
  /** Unix in the high byte makes extractors read the modes. */
  const MADE_BY = (3 << 8) | ZIP64_VERSION;
  const UTF8_NAME = 1 << 11;
  const DEFLATE = 8;

  /**
   * Builds a ZIP out of Blobs. A file joins it only once it is whole and checked, so files may
   * arrive in parallel and fail halfway, which a streaming ZIP writer can't allow.
   */
  export class Writer implements OutputSink {
    private static readonly GZIP_HEADER_BYTES = 10;
    private static readonly GZIP_TRAILER_BYTES = 8;
    private static readonly BATCH_BYTES = 2_000_000;
    private static readonly MODES: Record<string, number> = {
      "100755": 0o100755,
      "120000": 0o120777,
      "160000": 0o040755,
    };

    private readonly time = dosDateTime(new Date());
    private readonly encoder = new TextEncoder();
    private readonly entries: Entry[] = [];
    private readonly parts: Promise<Blob>[] = [];
    private batch: ByteArray[] = [];
    private batchStart = 0;
    private length = 0;

    constructor(
      private readonly storage: TempStorage,
      private readonly nameOf: (file: TreeEntry) => string,
    ) {}

    async add(files: TreeEntry[], content: ByteChunks): Promise<void> {
      const { data, ...packed } = await this.compress(content);
      const packedSize = data instanceof Blob ? data.size : data.length;
      for (const file of files) {
        const name = this.encoder.encode(this.nameOf(file));
        const mode = Writer.MODES[file.mode] ?? 0o100644;
        const entry = { ...packed, packedSize, name, mode, offset: this.length };
        this.entries.push(entry);
        this.append(localHeader(entry, this.time));
        this.append(data);
        await this.parts.at(-1);
      }
    }

    async finish(): Promise<Blob> {
      const start = this.length;
      for (const entry of this.entries) {
        this.append(centralHeader(entry, this.time));
        await Chunks.yieldToMain();
      }
      this.append(endRecord(this.entries.length, this.length - start, start));
      this.flush();
      return new Blob(await Promise.all(this.parts), { type: "application/zip" });
    }

    /** Uses gzip because its output has both things that ZIP needs: deflated data and a CRC-32. */
    private async compress(content: ByteChunks) {
      const { head, rest } = await Chunks.peek(content, Writer.BATCH_BYTES);
      if (!rest) {
        const plain = Chunks.join(head);
        const gzipped = await Chunks.gzipWhole(plain);
        const deflated = gzipped.subarray(Writer.GZIP_HEADER_BYTES, -Writer.GZIP_TRAILER_BYTES);
        const isDeflated = deflated.length < plain.length;
        const data = isDeflated ? deflated : plain;
        return { data, isDeflated, size: plain.length, crc: Writer.crcIn(gzipped) };
      }
      let size = 0;
      const counted = async function* () {
        for await (const chunk of Chunks.resume(head, rest)) {
          size += chunk.length;
          yield chunk;
        }
      };
      const gzipped = await this.storage.keep(Chunks.gzip(counted()));
      const trailer = await gzipped.slice(-Writer.GZIP_TRAILER_BYTES).arrayBuffer();
      const data = gzipped.slice(Writer.GZIP_HEADER_BYTES, -Writer.GZIP_TRAILER_BYTES);
      return { data, isDeflated: true, size, crc: Writer.crcIn(new Uint8Array(trailer)) };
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
      if (this.length - this.batchStart >= Writer.BATCH_BYTES) {
        this.flush();
      }
    }

    private flush(): void {
      this.parts.push(this.storage.keep(this.batch));
      this.batch = [];
      this.batchStart = this.length;
    }

    private static crcIn({ buffer, byteOffset, length }: ByteArray): number {
      return new DataView(buffer).getUint32(byteOffset + length - Writer.GZIP_TRAILER_BYTES, true);
    }
  }

  /** The date and time in MS-DOS's form. */
  export function dosDateTime(date: Date): number {
    const day = ((date.getFullYear() - 1980) << 9) | ((date.getMonth() + 1) << 5) | date.getDate();
    const time = (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1);
    return day * 0x10000 + time;
  }

  export function localHeader(entry: Entry, time: number): ByteArray {
    const isLarge = Math.max(entry.size, entry.packedSize) >= MAX_32;
    const extra = isLarge ? zip64Extra([entry.size, entry.packedSize]) : [];
    return record([[4, 0x04034b50], ...common(entry, time, extra)], entry.name, extra);
  }

  export function centralHeader(entry: Entry, time: number): ByteArray {
    const wide = [entry.size, entry.packedSize, entry.offset];
    const isLarge = Math.max(...wide) >= MAX_32;
    const extra = isLarge ? zip64Extra(wide) : [];
    const fields: Field[] = [
      [4, 0x02014b50],
      [2, MADE_BY],
      ...common(entry, time, extra),
      [2, 0], // length of the comment
      [2, 0], // disk
      [2, 0], // internal attributes
      [4, entry.mode * 0x10000],
      [4, isLarge ? MAX_32 : entry.offset],
    ];
    return record(fields, entry.name, extra);
  }

  /** What follows a central directory of `count` entries and `size` bytes at `offset`. */
  export function endRecord(count: number, size: number, offset: number): ByteArray {
    const zip64: Field[] = [
      [4, 0x06064b50],
      [8, 44], // length of the rest of this record
      [2, MADE_BY],
      [2, ZIP64_VERSION],
      [8, 0], // disks
      [8, count],
      [8, count],
      [8, size],
      [8, offset],
      [4, 0x07064b50],
      [4, 0], // disk
      [8, offset + size],
      [4, 1], // number of disks
    ];
    return record([
      ...(count >= MAX_16 || Math.max(size, offset) >= MAX_32 ? zip64 : []),
      [4, 0x06054b50],
      [4, 0], // disks
      [2, Math.min(count, MAX_16)],
      [2, Math.min(count, MAX_16)],
      [4, Math.min(size, MAX_32)],
      [4, Math.min(offset, MAX_32)],
      [2, 0], // length of the comment
    ]);
  }

  function common(entry: Entry, time: number, extra: Field[]): Field[] {
    const isLarge = extra.length > 0;
    return [
      [2, isLarge ? ZIP64_VERSION : PLAIN_VERSION],
      [2, UTF8_NAME],
      [2, entry.isDeflated ? DEFLATE : 0],
      [4, time],
      [4, entry.crc],
      [4, isLarge ? MAX_32 : entry.packedSize],
      [4, isLarge ? MAX_32 : entry.size],
      [2, entry.name.length],
      [2, lengthOf(extra)],
    ];
  }

  function zip64Extra(values: number[]): Field[] {
    return [[2, 1], [2, values.length * 8], ...values.map((value): Field => [8, value])];
  }

  function lengthOf(fields: Field[]): number {
    return fields.reduce((total, field) => total + field[0], 0);
  }

  function record(fields: Field[], name = new Uint8Array(), extra: Field[] = []): ByteArray {
    const nameStart = lengthOf(fields);
    const bytes = new Uint8Array(nameStart + name.length + lengthOf(extra));
    write(bytes, 0, fields);
    bytes.set(name, nameStart);
    write(bytes, nameStart + name.length, extra);
    return bytes;
  }

  function write(bytes: ByteArray, start: number, fields: Field[]): void {
    let offset = start;
    for (const field of fields) {
      const end = offset + field[0];
      for (let value = field[1]; offset < end; value = Math.floor(value / 256)) {
        bytes[offset] = value % 256;
        offset += 1;
      }
    }
  }
}
