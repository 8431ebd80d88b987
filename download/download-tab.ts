/**
 * Manages the download page's own tab.
 *
 * The tab opens in the background, so that a small download doesn't take the user away from their
 * page. It comes to the front if the download is large, slow or needs a decision. Otherwise the
 * user's page shows a toast, and this tab closes itself.
 */
namespace Gangway.DownloadTab {
  /** A download that exceeds any of these comes to the front, to show its progress. */
  const BACKGROUND_LIMITS = { files: 2000, bytes: 25_000_000, ms: 8000 };
  const WATCH_MS = 250;
  /** Gives the browser time to save the file, and the user time to ask for the details. */
  const CLOSE_AFTER_MS = 12_000;

  /** The tab that started the download. It is cleared once the user has seen this tab. */
  let userTabId: number | undefined;
  let ownTab: chrome.tabs.Tab | undefined;

  const TOAST_STYLES = ["/lib/ui/dom.css", "/lib/ui/toast.css"];
  const TOAST_MS = 6000;

  export async function init(query: URLSearchParams): Promise<void> {
    if (ownTab || !query.has("behind")) {
      return;
    }
    chrome.tabs.onActivated.addListener(({ tabId }) => {
      if (tabId === ownTab?.id) {
        userTabId = undefined;
      }
    });
    ownTab = await chrome.tabs.getCurrent();
    userTabId = ownTab?.active ? undefined : Number(query.get("behind"));
  }

  export function bringToFront(): void {
    if (userTabId !== undefined && ownTab?.id !== undefined) {
      userTabId = undefined;
      chrome.tabs.update(ownTab.id, { active: true });
    }
  }

  /** Until `signal` aborts, brings the tab to the front for a large, slow or paused download. */
  export function watch({ progress, backoff }: DownloadSession, signal: AbortSignal): void {
    const startedAt = Date.now();
    const timer = setInterval(() => {
      const bytes = (progress.totalBytes ?? progress.received) + progress.toSkip;
      const isLarge =
        progress.totalFiles > BACKGROUND_LIMITS.files || bytes > BACKGROUND_LIMITS.bytes;
      if (isLarge || backoff.pause || Date.now() - startedAt > BACKGROUND_LIMITS.ms) {
        bringToFront();
      }
    }, WATCH_MS);
    signal.addEventListener("abort", () => clearInterval(timer));
    notifyUserTab("Downloading…", false);
  }

  /**
   * Shows `message` in the user's tab, and closes this tab later. The site's scripts can read the
   * message, so it must not name a repository or a file. Returns false if it couldn't be shown.
   */
  export async function finish(message: string): Promise<boolean> {
    setTimeout(closeIfUnseen, CLOSE_AFTER_MS);
    return (
      (await notifyUserTab(message, true)) ||
      (userTabId !== undefined && injectToast(userTabId, message))
    );
  }

  async function closeIfUnseen(): Promise<void> {
    const tab = await chrome.tabs.getCurrent();
    if (userTabId === undefined || tab?.id === undefined || tab.active) {
      return;
    }
    // A dialog that asks where to save takes the window's focus, and may need this tab.
    if ((await chrome.windows.get(tab.windowId)).focused) {
      await chrome.tabs.remove(tab.id);
    } else {
      setTimeout(closeIfUnseen, CLOSE_AFTER_MS);
    }
  }

  /** Replaces the message in the user's tab. Returns false if it couldn't be shown. */
  export async function notifyUserTab(text: string, isDone: boolean): Promise<boolean> {
    const tabId = ownTab?.id;
    if (userTabId === undefined || tabId === undefined) {
      return false;
    }
    return Boolean(await Messages.sendToTab(userTabId, "download.news", { text, isDone, tabId }));
  }

  /**
   * Shows a toast on a site where no content script runs. Using the context menu or the popup
   * grants `activeTab` for that tab until it navigates. Returns false if the tab can't be reached,
   * as on the browser's own pages.
   */
  async function injectToast(tabId: number, text: string): Promise<boolean> {
    const sheets = await Promise.all(TOAST_STYLES.map(async (path) => (await fetch(path)).text()));
    const results = await chrome.scripting
      .executeScript({
        target: { tabId },
        func: showToastInPage,
        args: [text, sheets.join(""), TOAST_MS],
        injectImmediately: true,
      })
      .catch(() => []);
    return results[0]?.result === true;
  }

  /** Runs in the site's tab, so it can't use any other code of Gangway. */
  function showToastInPage(text: string, css: string, ms: number): boolean {
    const host = document.createElement("div");
    const base =
      ":host { all: initial !important } div { color-scheme: light dark; font-family: system-ui }";
    const style = Object.assign(document.createElement("style"), { textContent: base + css });
    const toast = Object.assign(document.createElement("div"), {
      className: "gw gw-toast",
      role: "status",
      popover: "manual",
    });
    host.attachShadow({ mode: "closed" }).append(style, toast);
    document.documentElement.append(host);
    toast.showPopover();
    toast.append(text);
    setTimeout(() => host.remove(), ms);
    return true;
  }
}
