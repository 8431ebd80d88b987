/**
 * Detects private windows, and decides whether data about the user's visits may be written to disk.
 */
namespace Gangway.Incognito {
  /** Never reset, because work that began in a private window can continue after it is closed. */
  let hasPrivateUse = false;
  let isAllowedInPrivate: Promise<boolean> | undefined;

  export function notePrivateUse(): void {
    hasPrivateUse = true;
  }

  /** We can't tell which window a request is for, so this is true if any private window is open. */
  export async function mayBePrivate(): Promise<boolean> {
    isAllowedInPrivate ??= chrome.extension.isAllowedIncognitoAccess();
    if (!hasPrivateUse && (await isAllowedInPrivate)) {
      const windows = await chrome.windows.getAll();
      hasPrivateUse ||= windows.some(({ incognito }) => incognito);
    }
    return hasPrivateUse;
  }

  export async function mayWriteToDisk(): Promise<boolean> {
    const [isPrivate, stored] = await Promise.all([
      mayBePrivate(),
      chrome.storage.sync.get("keepHistory"),
    ]);
    return !isPrivate && stored.keepHistory !== false;
  }

  /** For the worker, which must call it as it loads. */
  export function onLastWindowClosed(listener: () => unknown): void {
    chrome.windows.onRemoved.addListener(async (closedId) => {
      const windows = await chrome.windows.getAll();
      if (!windows.some(({ id, incognito }) => incognito && id !== closedId)) {
        await listener();
      }
    });
  }

  /** The popup and the address bar have no tab, and belong to the focused window. */
  export async function isPrivateWindow(tab?: chrome.tabs.Tab): Promise<boolean> {
    return (tab ?? (await chrome.windows.getLastFocused())).incognito;
  }
}
