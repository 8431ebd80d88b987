/**
 * Reads the tar files that `git archive` writes. It keeps only one chunk in memory, because a
 * tarball can be gigabytes large.
 */
namespace Gangway {
  export interface TarFile {
    path: string;
    size: number;
    /**
     * An array if it is already in memory. Otherwise it must be read before the next file, or it is
     * skipped. A symlink's content is its target, as in Git.
     */
    content: ByteChunks;
  }

  export class TarReader {
    private static readonly BLOCK = 512;
    private static readonly MAX_EXTENDED_HEADER_BYTES = 1024 * 1024;
    private static readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

    private position = 0;
    private chunk: ByteArray = new Uint8Array();

    constructor(private readonly source: AsyncIterator<ByteArray>) {}

    async *files(): AsyncGenerator<TarFile> {
      try {
        let extended = new Map<string, ByteArray>();
        for (let header = await this.header(); header; header = await this.header()) {
          const { type, name, link } = header;
          const size = Number(TarReader.text(extended.get("size")) || header.size);
          const end = this.position + size;
          const path = TarReader.text(extended.get("path")) || name;
          if (type === "0") {
            const isInChunk = size <= this.chunk.length;
            yield { path, size, content: isInChunk ? [this.take(end)] : this.upTo(end) };
          } else if (type === "2") {
            const target = extended.get("linkpath") ?? link;
            yield { path, size: target.length, content: [target] };
          }
          extended = type === "x" ? await this.extendedHeader(size) : new Map();
          await this.skipTo(Math.ceil(end / TarReader.BLOCK) * TarReader.BLOCK);
        }
      } finally {
        await this.source.return?.();
      }
    }

    private async header() {
      const block = await this.bytes(TarReader.BLOCK);
      const field = (start: number, length: number) => {
        const bytes = block.subarray(start, start + length);
        return bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;
      };
      const text = (start: number, length: number) => TarReader.text(field(start, length));
      if (block[0] === 0) {
        return undefined;
      }
      const size = Number.parseInt(text(124, 12), 8);
      if (!text(257, 6).startsWith("ustar") || !(size >= 0)) {
        throw Failures.corrupt("This is not a tar archive.");
      }
      const name = [text(345, 155), text(0, 100)].filter(Boolean).join("/");
      return { name, size, type: text(156, 1) || "0", link: field(157, 100) };
    }

    /** Records read "LENGTH key=value\n", and carry what is too long for the next header. */
    private async extendedHeader(size: number): Promise<Map<string, ByteArray>> {
      const records = new Map<string, ByteArray>();
      let rest = await this.bytes(Math.min(size, TarReader.MAX_EXTENDED_HEADER_BYTES));
      while (rest.length > 0) {
        const equals = rest.indexOf("=".charCodeAt(0));
        const [length, key = ""] = TarReader.text(rest.subarray(0, equals)).split(" ");
        if (!(Number(length) > equals && equals > 0)) {
          throw Failures.corrupt("The tar archive has a damaged header.");
        }
        records.set(key, rest.subarray(equals + 1, Number(length) - 1));
        rest = rest.subarray(Number(length));
      }
      return records;
    }

    private async bytes(length: number): Promise<ByteArray> {
      const end = this.position + length;
      return length <= this.chunk.length
        ? this.take(end)
        : Chunks.join((await Chunks.peek(this.upTo(end), length)).head);
    }

    private async *upTo(end: number): AsyncGenerator<ByteArray> {
      while (this.position < end) {
        await this.refill();
        yield this.take(end);
      }
    }

    private async skipTo(end: number): Promise<void> {
      while (this.position < end) {
        await this.refill();
        this.take(end);
      }
    }

    private async refill(): Promise<void> {
      if (this.chunk.length === 0) {
        const { done, value } = await this.source.next();
        if (done) {
          throw Failures.corrupt("The tar archive ends too soon.");
        }
        this.chunk = value;
      }
    }

    /** Takes the part of the current chunk that is before `end`. */
    private take(end: number): ByteArray {
      const piece = this.chunk.subarray(0, end - this.position);
      this.chunk = this.chunk.subarray(piece.length);
      this.position += piece.length;
      return piece;
    }

    private static text(bytes: ByteArray | undefined): string {
      return bytes?.length ? TarReader.decoder.decode(bytes) : "";
    }
  }
}
