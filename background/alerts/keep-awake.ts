/**
 * Keeps the worker running during a series of slow requests. Chromium stops the worker after 30
 * seconds without an event or a call to an extension API, so this makes such a call regularly.
 * See https://developer.chrome.com/blog/longer-esw-lifetimes
 */
namespace Gangway.KeepAwake {
  const INTERVAL_MS = 20_000;

  export function during<T>(work: Promise<T>): Promise<T> {
    const timer = setInterval(() => chrome.runtime.getPlatformInfo(), INTERVAL_MS);
    return work.finally(() => clearInterval(timer));
  }
}
