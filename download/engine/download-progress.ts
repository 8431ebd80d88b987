namespace Gangway {
  /** The running figures of a download. */
  export class DownloadProgress {
    private static readonly WINDOW_MS = 5000;
    private static readonly SHORTEST_WINDOW_MS = 400;

    files = 0;
    totalFiles = 0;
    bytes = 0;
    /** Unknown where the host didn't give every size. */
    totalBytes: number | undefined = 0;
    /** Bytes off the network, wanted or not. */
    received = 0;
    /** The unwanted bytes of an archive, which take time too. */
    skipped = 0;
    toSkip = 0;

    private samples: { at: number; received: number; work: number }[] = [];

    get fraction(): number {
      return Math.min(this.work / (this.totalWork || 1), 1);
    }

    expect(files: number, bytes: number | undefined): void {
      const { totalBytes } = this;
      this.totalFiles += files;
      this.totalBytes =
        totalBytes === undefined || bytes === undefined ? undefined : totalBytes + bytes;
    }

    /** Over the last few seconds. Call it regularly. */
    pace(now: number): { bytesPerSecond?: number; secondsLeft?: number } {
      const { received, work } = this;
      this.samples = this.samples.filter(({ at }) => now - at <= DownloadProgress.WINDOW_MS);
      this.samples.push({ at: now, received, work });
      const [first] = this.samples;
      if (!first || now - first.at < DownloadProgress.SHORTEST_WINDOW_MS) {
        return {};
      }
      const seconds = (now - first.at) / 1000;
      const workPerSecond = (work - first.work) / seconds;
      return {
        bytesPerSecond: (received - first.received) / seconds,
        secondsLeft: workPerSecond > 0 ? (this.totalWork - work) / workPerSecond : undefined,
      };
    }

    async *receiving(content: ByteChunks): AsyncGenerator<ByteArray> {
      for await (const chunk of content) {
        this.received += chunk.length;
        yield chunk;
      }
    }

    /** Counts `copies` files as `use` reads their content, and takes that back if it throws. */
    async track(copies: number, content: ByteChunks, use: (content: ByteChunks) => Promise<void>) {
      let counted = 0;
      const count = (bytes: number) => {
        counted += bytes;
        this.bytes += bytes;
        DownloadLimits.check(0, this.bytes);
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

    private get work(): number {
      const skipped = Math.min(this.skipped, this.toSkip);
      return this.totalBytes === undefined ? this.files : this.bytes + skipped;
    }

    private get totalWork(): number {
      return this.totalBytes === undefined ? this.totalFiles : this.totalBytes + this.toSkip;
    }
  }
}
