/**
 * Counts a download's files and bytes for the progress view, and stops a download that exceeds the
 * limits.
 */
namespace Gangway {
  export class DownloadProgress {
    static readonly MAX_FILES = 200_000;
    static readonly MAX_BYTES = 8 * 1024 ** 3;
    static readonly LimitError = class extends Error {};
    /** A guess, for a site that lists no sizes. */
    private static readonly USUAL_FILE_BYTES = 10_000;
    private static readonly WINDOW_MS = 5000;
    private static readonly MIN_WINDOW_MS = 400;

    files = 0;
    totalFiles = 0;
    bytes = 0;
    /** Unknown where the site didn't give every size. */
    totalBytes: number | undefined = 0;
    /** All bytes that arrived, including those that aren't needed. */
    received = 0;
    /** The unneeded bytes of an archive. They take time, so they count as progress. */
    skipped = 0;
    toSkip = 0;

    private samples: { at: number; received: number; unitsDone: number }[] = [];

    static checkLimits(files: number, bytes: number): void {
      const { MAX_FILES, MAX_BYTES } = DownloadProgress;
      if (files > MAX_FILES) {
        const limit = MAX_FILES.toLocaleString("en");
        throw new DownloadProgress.LimitError(
          `This has more than ${limit} files, which is the limit for a download.`,
        );
      }
      if (bytes > MAX_BYTES) {
        const [size, limit] = [bytes, MAX_BYTES].map(Format.bytes);
        throw new DownloadProgress.LimitError(
          `This is at least ${size}, and a download is limited to ${limit}.`,
        );
      }
    }

    static estimateBytes(entries: TreeEntry[]): number {
      const guess = DownloadProgress.USUAL_FILE_BYTES;
      return entries.reduce(
        (total, { type, size }) => total + (type === "blob" ? (size ?? guess) : 0),
        0,
      );
    }

    get fraction(): number {
      return Math.min(this.unitsDone / (this.totalUnits || 1), 1);
    }

    expect(files: number, bytes: number | undefined): void {
      const { totalBytes } = this;
      this.totalFiles += files;
      this.totalBytes =
        totalBytes === undefined || bytes === undefined ? undefined : totalBytes + bytes;
    }

    /**
     * The average over the last few seconds. Call it regularly, because each call adds a sample.
     */
    measureSpeed(now: number): { bytesPerSecond?: number; secondsLeft?: number } {
      const { received, unitsDone } = this;
      this.samples = this.samples.filter(({ at }) => now - at <= DownloadProgress.WINDOW_MS);
      this.samples.push({ at: now, received, unitsDone });
      const [first] = this.samples;
      if (!first || now - first.at < DownloadProgress.MIN_WINDOW_MS) {
        return {};
      }
      const seconds = (now - first.at) / 1000;
      const unitsPerSecond = (unitsDone - first.unitsDone) / seconds;
      return {
        bytesPerSecond: (received - first.received) / seconds,
        secondsLeft:
          unitsPerSecond > 0 ? (this.totalUnits - unitsDone) / unitsPerSecond : undefined,
      };
    }

    async *receiving(content: ByteChunks): AsyncGenerator<ByteArray> {
      for await (const chunk of content) {
        this.received += chunk.length;
        yield chunk;
      }
    }

    /**
     * Counts `copies` files while `use` reads their content. If `use` throws, the count is undone.
     */
    async track(copies: number, content: ByteChunks, use: (content: ByteChunks) => Promise<void>) {
      let counted = 0;
      const count = (bytes: number) => {
        counted += bytes;
        this.bytes += bytes;
        DownloadProgress.checkLimits(0, this.bytes);
      };
      const counting = async function* () {
        for await (const chunk of content) {
          count(chunk.length * copies);
          yield chunk;
        }
      };
      try {
        if (Array.isArray(content)) {
          count(Chunks.lengthOf(content) * copies);
        }
        await use(Array.isArray(content) ? content : counting());
        this.files += copies;
      } catch (error) {
        this.bytes -= counted;
        throw error;
      }
    }

    private get unitsDone(): number {
      const skipped = Math.min(this.skipped, this.toSkip);
      return this.totalBytes === undefined ? this.files : this.bytes + skipped;
    }

    private get totalUnits(): number {
      return this.totalBytes === undefined ? this.totalFiles : this.totalBytes + this.toSkip;
    }
  }
}
