namespace Gangway.Popup {
  /** Long enough for the first view to be drawn, and shorter than a user takes to react to it. */
  const PRELOAD_DELAY_MS = 200;

  /** Shows a message above the tabs, or clears it. */
  export function notify(notice: HTMLElement | null): void {
    Dom.fill(document.querySelector("#notice") as HTMLElement, notice);
  }

  export function report(error: unknown): void {
    notify(Views.failure(ApiError.infoOf(error)));
  }

  /** Closes the toolbar popup, or the context menu's window. As an ordinary tab it stays. */
  export async function finish(): Promise<void> {
    if (!(await chrome.tabs.getCurrent()) || new URLSearchParams(location.search).has("notice")) {
      close();
    }
  }

  /** Loads a part that will be needed soon, without slowing down the view that is being drawn. */
  export function preload(id: string): void {
    setTimeout(() => LazyFiles.load(id), PRELOAD_DELAY_MS);
  }

  async function start(): Promise<void> {
    const isToolbarPopup = chrome.extension.getViews({ type: "popup" }).includes(window);
    document.documentElement.classList.toggle("in-window", !isToolbarPopup);
    Subject.input.focus();
    const notice = new URLSearchParams(location.search).get("notice");
    notify(notice ? Views.notice("warning", notice) : null);
    Subject.input.addEventListener("input", () => notify(null));
    Subject.watch(AddressSummary.render);
    Tabs.start();
    await Subject.start();
    // Its count shows on every tab.
    requestIdleCallback(() => LazyFiles.load("inbox"), { timeout: 1000 });
  }

  start();
}
