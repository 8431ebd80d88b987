/** A download begins behind the user's tab, and comes forward only if it needs the user. */
namespace Gangway.DownloadTab {
  /** Beyond any of these, there is progress to watch. */
  const SMALL = { files: 2000, bytes: 25_000_000, ms: 8000 };
  const WATCH_MS = 250;
  /** The browser takes the file over, and the user may ask for the details. */
  const LINGER_MS = 12_000;

  /** The user's tab, for as long as this one hasn't been seen. */
  let behind: number | undefined;
  let own: chrome.tabs.Tab | undefined;

  export async function begin(query: URLSearchParams): Promise<void> {
    if (own || !query.has("behind")) {
      return;
    }
    chrome.tabs.onActivated.addListener(({ tabId }) => {
      if (tabId === own?.id) {
        behind = undefined;
      }
    });
    own = await chrome.tabs.getCurrent();
    behind = own?.active ? undefined : Number(query.get("behind"));
  }

  export function comeForward(): void {
    if (behind !== undefined && own?.id !== undefined) {
      behind = undefined;
      chrome.tabs.update(own.id, { active: true });
    }
  }

  /** Until `signal` aborts. */
  export function watch({ progress, backoff }: DownloadWork, signal: AbortSignal): void {
    const began = Date.now();
    const timer = setInterval(() => {
      const bytes = (progress.totalBytes ?? progress.received) + progress.toSkip;
      const isLarge = progress.totalFiles > SMALL.files || bytes > SMALL.bytes;
      if (isLarge || backoff.pause || Date.now() - began > SMALL.ms) {
        comeForward();
      }
    }, WATCH_MS);
    signal.addEventListener("abort", () => clearInterval(timer));
    tell("Downloading…", false);
  }

  /**
   * Tells the user on their page, and goes away. The site's scripts can read `news`, so it names
   * nothing. Gives false where Gangway has no way into that page.
   */
  export async function leave(news: string): Promise<boolean> {
    setTimeout(closeIfUnseen, LINGER_MS);
    return (await tell(news, true)) || (behind !== undefined && GuestToast.show(behind, news));
  }

  async function closeIfUnseen(): Promise<void> {
    const tab = await chrome.tabs.getCurrent();
    if (behind === undefined || tab?.id === undefined || tab.active) {
      return;
    }
    // A dialog that asks where to save takes the window's focus, and may need this tab.
    if ((await chrome.windows.get(tab.windowId)).focused) {
      await chrome.tabs.remove(tab.id);
    } else {
      setTimeout(closeIfUnseen, LINGER_MS);
    }
  }

  async function tell(text: string, isDone: boolean): Promise<boolean> {
    const tabId = own?.id;
    if (behind === undefined || tabId === undefined) {
      return false;
    }
    return Boolean(await Messages.sendToTab(behind, "download.news", { text, isDone, tabId }));
  }
}
