/**
 * Lets the worker read the user's code folders when none of Gangway's tabs is open. Only Chromium
 * can do this.
 *
 * Chromium takes back access to a folder when the extension's last tab closes. When a later tab asks
 * for it again, the prompt offers "Allow on every visit". See
 * https://developer.chrome.com/blog/persistent-permissions-for-the-file-system-access-api
 * So the worker closes and reopens the set-up's tab for `ReadAccessView`. The prompt lacks that
 * choice if the worker holds the folder's handle, so the worker loads one only once the access lasts.
 */
namespace Gangway.ReadAccess {
  /** Chromium takes access back shortly after the last tab closes, and has no event for that. */
  const REVOCATION_DELAY_MS = 1000;

  /** Gives `undefined` if the worker may not read this folder. */
  export async function open(codeFolder: Clones.CodeFolder) {
    if (codeFolder.access !== "lasting") {
      return undefined;
    }
    const handle = await CodeFolders.grantedHandle(codeFolder);
    if (!handle) {
      await CodeFolders.update(codeFolder.path, { access: "lost" });
    }
    return handle && DiskFolders.fromHandle(handle);
  }

  Router.handle("clones.reopenTab", async ({ url }, { tab }) => {
    const ownPages = await chrome.runtime.getContexts({ contextTypes: ["TAB"] });
    if (tab?.id === undefined || ownPages.some(({ tabId }) => tabId !== tab.id)) {
      throw Failures.invalid("Close Gangway's other tabs first, and then try again.");
    }
    // The new tab opens first, so that the window doesn't close with the old one.
    const { windowId, index } = tab;
    const blank = await chrome.tabs.create({ url: "about:blank", windowId, index });
    await chrome.tabs.remove(tab.id);
    await Http.pause(REVOCATION_DELAY_MS);
    await chrome.tabs.update(blank.id, { url });
  });
}
