import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

const CHUNK_BYTES = 64 * 1024;
/** Timers are imprecise, so sending may get this far ahead of schedule before it pauses. */
const SLACK_MS = 5;

/** The network between browser and stand-in. All replies share its bandwidth. */
export class Wire {
  latencyMs = 0;
  bitsPerSecond = Infinity;
  #freeAt = 0;

  async send(response, reply, dropAfterBytes = Infinity) {
    if (this.latencyMs > 0) {
      await sleep(this.latencyMs);
    }
    const type = reply.isJson && { "content-type": "application/json; charset=utf-8" };
    const closed = new AbortController();
    response.once("close", () => closed.abort());
    response.writeHead(reply.status, { ...type, ...reply.headers });
    let sent = 0;
    for await (const whole of chunksOf(reply)) {
      const chunk = whole.subarray(0, Math.min(whole.length, dropAfterBytes - sent));
      sent += chunk.length;
      await this.#occupy(chunk.length);
      if (closed.signal.aborted) {
        return;
      }
      if (sent >= dropAfterBytes) {
        response.write(chunk, () => drop(response));
        return;
      }
      if (!response.write(chunk)) {
        await once(response, "drain", { signal: closed.signal }).catch(() => undefined);
      }
    }
    response.end();
  }

  async #occupy(bytes) {
    const now = performance.now();
    this.#freeAt = Math.max(this.#freeAt, now - SLACK_MS) + (bytes * 8000) / this.bitsPerSecond;
    if (this.#freeAt - now > SLACK_MS) {
      await sleep(this.#freeAt - now);
    }
  }
}

export function drop(response) {
  response.destroy(new Error("dropped on purpose"));
}

async function* chunksOf(reply) {
  if (reply.body?.[Symbol.asyncIterator]) {
    yield* reply.body;
    return;
  }
  const body = reply.isJson ? JSON.stringify(reply.body) : reply.body;
  const bytes = Buffer.isBuffer(body) ? body : Buffer.from(body);
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    yield bytes.subarray(start, start + CHUNK_BYTES);
  }
}
