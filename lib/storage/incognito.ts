/** Decides whether what shows where the user has been may reach the disk. */
namespace Gangway.Incognito {
  /** It stays set, since work that began in a private window can outlast that window. */
  let hasPrivateUse = false;
  let seesPrivateWindows: Promise<boolean> | undefined;

  export function notePrivateUse(): void {
    hasPrivateUse = true;
  }

  /** A request doesn't say which window it serves, so any private one counts. */
  export async function mayBePrivate(): Promise<boolean> {
    seesPrivateWindows ??= chrome.extension.isAllowedIncognitoAccess();
    if (!hasPrivateUse && (await seesPrivateWindows)) {
      const windows = await chrome.windows.getAll();
      hasPrivateUse ||= windows.some(({ incognito }) => incognito);
    }
    return hasPrivateUse;
  }

  export async function mayReachDisk(): Promise<boolean> {
    const [isPrivate, stored] = await Promise.all([
      mayBePrivate(),
      chrome.storage.sync.get("keepHistory"),
    ]);
    return !isPrivate && stored.keepHistory !== false;
  }

  /** The popup and the address bar have no tab, and belong to the focused window. */
  export async function isPrivateWindow(tab?: chrome.tabs.Tab): Promise<boolean> {
    return (tab ?? (await chrome.windows.getLastFocused())).incognito;
  }
}
