/** Reads, joins and compresses streams of bytes, which are async iterables of chunks. */
namespace Gangway.Chunks {
  /** Gzip data can expand a thousandfold in one step, so it is fed in small pieces. */
  const GUNZIP_STEP_BYTES = 32 * 1024;
  const GZIP_STEP_BYTES = 256 * 1024;
  const MAX_TASK_MS = 30;

  let taskStart = 0;

  export function lengthOf(chunks: ByteArray[]): number {
    return chunks.reduce((total, { length }) => total + length, 0);
  }

  export function join(chunks: ByteArray[]): ByteArray {
    const [first] = chunks;
    if (first && chunks.length === 1) {
      return first;
    }
    const whole = new Uint8Array(lengthOf(chunks));
    let offset = 0;
    for (const chunk of chunks) {
      whole.set(chunk, offset);
      offset += chunk.length;
    }
    return whole;
  }

  /** Reads up to about `limit` bytes. `rest` is there only if the content went on beyond them. */
  export async function peek(content: ByteChunks, limit: number) {
    if (Array.isArray(content) && lengthOf(content) <= limit) {
      return { head: [...content] as ByteArray[] };
    }
    const iterator = (async function* () {
      yield* content;
    })();
    const head: ByteArray[] = [];
    for (let length = 0; length <= limit; ) {
      const { done, value } = await iterator.next();
      if (done) {
        return { head };
      }
      head.push(value);
      length += value.length;
    }
    return { head, rest: iterator };
  }

  /**
   * Joins the two results of `peek` again. It removes each chunk from `head`, to free its memory.
   */
  export async function* resume(head: ByteArray[], rest?: AsyncGenerator<ByteArray, void>) {
    try {
      for (let chunk = head.shift(); chunk; chunk = head.shift()) {
        yield chunk;
      }
      yield* rest ?? [];
    } finally {
      await rest?.return();
    }
  }

  export function gzip(content: ByteChunks): AsyncGenerator<ByteArray> {
    return pipeThrough(new CompressionStream("gzip"), content, GZIP_STEP_BYTES);
  }

  /**
   * A quicker `gzip` for a small file, where the generators would cost more than the compression.
   */
  export async function gzipWhole(bytes: ByteArray): Promise<ByteArray> {
    const { readable, writable } = new CompressionStream("gzip");
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    writer.write(bytes);
    writer.close();
    const chunks: ByteArray[] = [];
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      chunks.push(next.value);
    }
    await yieldToMain();
    return join(chunks);
  }

  export async function* gunzip(content: ByteChunks): AsyncGenerator<ByteArray> {
    try {
      yield* pipeThrough(new DecompressionStream("gzip"), content, GUNZIP_STEP_BYTES);
    } catch (error) {
      // That is how the browser reports damaged data.
      throw error instanceof TypeError ? Failures.corrupt("The archive is damaged.") : error;
    }
  }

  /** Lets the page handle input. Awaiting bytes that are already in memory never does that. */
  export async function yieldToMain(): Promise<void> {
    if (performance.now() - taskStart > MAX_TASK_MS) {
      await scheduler.postTask(() => undefined);
      taskStart = performance.now();
    }
  }

  async function* pipeThrough(
    transform: CompressionStream | DecompressionStream,
    content: ByteChunks,
    step: number,
  ): AsyncGenerator<ByteArray> {
    const reader = transform.readable.getReader();
    const writer = transform.writable.getWriter();
    const feed = async () => {
      for await (const chunk of content) {
        for (let start = 0; start < chunk.length; start += step) {
          await writer.write(chunk.subarray(start, start + step));
          await yieldToMain();
        }
      }
      await writer.close();
    };
    // Aborting hands the error to the reader.
    feed().catch((error) => writer.abort(error).catch(() => undefined));
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        yield next.value;
      }
    } finally {
      reader.cancel().catch(() => undefined);
    }
  }
}
