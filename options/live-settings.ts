/**
 * The settings page's copy of the settings. It follows storage, so a change from another tab or
 * device shows at once. Writes are queued, so that two quick changes can't overwrite each other.
 */
namespace Gangway.LiveSettings {
  const SAVED_NOTICE_MS = 2000;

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
   * Runs `write` after all earlier writes, shows "Saved" or the error, and returns whether it
   * succeeded. After a failure the controls show the stored values again.
   */
  export function save(write: (settings: Settings.Values) => Promise<unknown>): Promise<boolean> {
    const saving = queue.then(async () => {
      try {
        await write(await Settings.load());
        showNotice(Views.notice("success", "Saved"), SAVED_NOTICE_MS);
        return true;
      } catch (error) {
        showNotice(Views.failure(ApiError.infoOf(error)));
        return false;
      } finally {
        values.set(await Settings.load());
      }
    });
    queue = saving;
    return saving;
  }

  function showNotice(notice: HTMLElement, durationMs?: number): void {
    const corner = document.querySelector("#saved");
    corner?.replaceChildren(notice);
    clearTimeout(noticeTimer);
    noticeTimer = durationMs ? setTimeout(() => notice.remove(), durationMs) : 0;
  }
}
