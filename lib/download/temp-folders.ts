/**
 * Manages downloads' temporary folders in the origin private file system.
 *
 * A tab can close at any time, without a chance to clean up. So each download holds a Web Lock, and
 * an alarm in the worker deletes the folders whose lock is free.
 */
namespace Gangway.TempFolders {
  export const ALARM = "sweep-downloads";
  const SWEEP_MINUTES = 5;

  /** A download holds this lock for as long as it needs its folder. */
  export function lockOf(name: string): string {
    return `download ${name}`;
  }

  /**
   * Returns `undefined` in Firefox's private windows, which have no such file system:
   * https://github.com/livestorejs/livestore/issues/533
   */
  export async function create(name: string): Promise<FileSystemDirectoryHandle | undefined> {
    const folders = await parent();
    await sweepLater();
    return folders?.getDirectoryHandle(name, { create: true });
  }

  /** A file that is still open can't be removed, and is left for the next sweep. */
  export async function remove(name: string): Promise<void> {
    await (await parent())?.removeEntry(name, { recursive: true }).catch(() => undefined);
  }

  export function sweepLater(): Promise<void> {
    return chrome.alarms.create(ALARM, { periodInMinutes: SWEEP_MINUTES });
  }

  /** Removes the folders of downloads whose tab is gone. */
  export async function sweep(): Promise<void> {
    await chrome.alarms.clear(ALARM);
    for (const name of await names()) {
      await navigator.locks.request(lockOf(name), { ifAvailable: true }, async (lock) => {
        if (lock) {
          await remove(name);
        }
      });
    }
    if ((await names()).length > 0) {
      await sweepLater();
    }
  }

  async function names(): Promise<string[]> {
    return Array.fromAsync((await parent())?.keys() ?? []);
  }

  function parent(): Promise<FileSystemDirectoryHandle | undefined> {
    return navigator.storage.getDirectory().then(
      (root) => root.getDirectoryHandle("downloads", { create: true }),
      () => undefined,
    );
  }
}
