/** The settings as this page shows them, kept in step with storage. */
namespace Gangway.LiveSettings {
  const SAVED_FOR_MS = 2000;

  const values = new Observable<Settings.Values>();
  let noticeTimer = 0;
  let queue: Promise<unknown> = Promise.resolve();

  export function start(): Promise<void> {
    return Settings.watch((settings) => values.set(settings));
  }

  export function current(): Settings.Values {
    return values.value ?? Settings.fromStored({});
  }

  /** Calls `listener` now and after each change, until `signal` aborts. */
  export function watch(signal: AbortSignal, listener: (settings: Settings.Values) => void): void {
    values.watch(listener, signal);
  }

  /**
   * Runs `write` on the latest settings, after every earlier write, and says how it went.
   * Gives whether it was saved. After a failure, the controls return to what is stored.
   */
  export function save(write: (settings: Settings.Values) => Promise<unknown>): Promise<boolean> {
    const saving = queue.then(async () => {
      try {
        await write(await Settings.load());
        report(Views.notice("success", "Saved"), SAVED_FOR_MS);
        return true;
      } catch (error) {
        report(Views.failure(ApiError.infoOf(error)));
        return false;
      } finally {
        values.set(await Settings.load());
      }
    });
    queue = saving;
    return saving;
  }

  function report(notice: HTMLElement, forMs?: number): void {
    const corner = document.querySelector("#saved");
    corner?.replaceChildren(notice);
    clearTimeout(noticeTimer);
    noticeTimer = forMs ? setTimeout(() => notice.remove(), forMs) : 0;
  }
}
