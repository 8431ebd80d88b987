namespace Gangway.KeepAwake {
  /** The browser stops the worker after 30 seconds in which it calls no extension API. */
  const EVERY_MS = 20_000;

  /** For a series of requests that may take longer than that. */
  export function during<T>(work: Promise<T>): Promise<T> {
    const timer = setInterval(() => chrome.runtime.getPlatformInfo(), EVERY_MS);
    return work.finally(() => clearInterval(timer));
  }
}
