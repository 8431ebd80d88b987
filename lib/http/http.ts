/**
 * A wrapper around `fetch` that adds time-outs and retries, and fails with an `ApiError`. It never
 * uses the browser's cache, and sends cookies only when asked to.
 */
namespace Gangway.Http {
  /**
   * Chromium stops a worker if a `fetch` gets no response for 30 seconds.
   * https://developer.chrome.com/docs/extensions/develop/concepts/service-workers/lifecycle
   */
  const TIMEOUT_MS = 20_000;
  const FIRST_BACKOFF_MS = 300;

  export interface Init extends RequestInit {
    timeoutMs?: number;
  }

  /** Resolves once the headers are in, whatever the status. */
  export async function send(url: string, { timeoutMs = TIMEOUT_MS, ...init }: Init = {}) {
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), timeoutMs);
    const signal = AbortSignal.any([deadline.signal, ...(init.signal ? [init.signal] : [])]);
    try {
      return await fetch(url, { credentials: "omit", ...init, signal, cache: "no-store" });
    } catch {
      init.signal?.throwIfAborted();
      const { host } = new URL(url);
      throw deadline.signal.aborted ? Failures.timeout(host) : Failures.offline(host);
    } finally {
      clearTimeout(timer);
    }
  }

  /**
   * Yields the body as it arrives. Throws if the connection drops or no data comes for too long.
   */
  export async function* chunks(response: Response, idleTimeoutMs = TIMEOUT_MS) {
    const reader = response.body?.getReader();
    const host = URL.parse(response.url)?.host ?? "the server";
    try {
      while (reader) {
        const { done, value } = await readWithTimeout(idleTimeoutMs, host, reader.read());
        if (done) {
          return;
        }
        yield value;
      }
    } finally {
      reader?.cancel().catch(() => undefined);
    }
  }

  export async function text(response: Response, idleTimeoutMs?: number): Promise<string> {
    const decoder = new TextDecoder();
    let result = "";
    for await (const chunk of chunks(response, idleTimeoutMs)) {
      result += decoder.decode(chunk, { stream: true });
    }
    return result + decoder.decode();
  }

  /** Retries `work` after a temporary failure, with exponential backoff. Use it only for reads. */
  export async function withRetries<T>(
    attempts: number,
    signal: AbortSignal | undefined,
    work: () => Promise<T>,
  ): Promise<T> {
    for (let attempt = 1; ; attempt += 1) {
      try {
        return await work();
      } catch (error) {
        const isTemporary = ApiError.is(error, "server", "offline") && navigator.onLine;
        if (!isTemporary || attempt >= attempts) {
          throw error;
        }
      }
      await pause(FIRST_BACKOFF_MS * 2 ** (attempt - 1) * (0.75 + Math.random() / 2), signal);
    }
  }

  export function pause(ms: number, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = () => {
        clearTimeout(timer);
        reject(signal?.reason);
      };
      const timer = setTimeout(() => {
        signal?.removeEventListener("abort", abort);
        resolve();
      }, ms);
      signal?.addEventListener("abort", abort, { once: true });
    });
  }

  function readWithTimeout<T>(ms: number, host: string, reading: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(Failures.timeout(host)), ms);
      const fail = (error: unknown) => {
        const isCancelled = error instanceof DOMException && error.name === "AbortError";
        reject(isCancelled ? error : Failures.offline(host));
      };
      reading.then(resolve, fail).finally(() => clearTimeout(timer));
    });
  }
}
