/**
 * Starts the popup, and holds what all its tabs share: the area for notices, and closing the popup.
 *
 * Each script delays the first view, so only `popup/header/` loads at the start. A tab's folder
 * loads when that tab is shown, and the rest shortly afterwards.
 */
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

  /** Closes the toolbar popup, or the context menu's window. A normal browser tab stays open. */
  export async function finish(): Promise<void> {
    if (!(await chrome.tabs.getCurrent()) || new URLSearchParams(location.search).has("notice")) {
      close();
    }
  }

  /** Loads a part that will be needed soon, without slowing down the view that is being drawn. */
  export function preload(id: string): void {
    setTimeout(() => LazyFiles.load(id), PRELOAD_DELAY_MS);
  }

  /** The worker opens this page as a window when it has nowhere else to tell the user something. */
  function showGivenNotice(): void {
    const { notice, command } = Object.fromEntries(new URLSearchParams(location.search));
    const toCopy =
      command &&
      Views.row(
        Dom.el("code", {}, command),
        Views.copyButton("Copy", () => command),
      );
    notify(notice ? Views.notice("warning", notice, toCopy) : null);
  }

  async function start(): Promise<void> {
    const isToolbarPopup = chrome.extension.getViews({ type: "popup" }).includes(window);
    document.documentElement.classList.toggle("in-window", !isToolbarPopup);
    AddressBox.input.focus();
    showGivenNotice();
    AddressBox.input.addEventListener("input", () => notify(null));
    await Tabs.start(AddressBox.start());
    preload("host-notices");
    let hasInbox = false;
    AddressBox.watch(({ settings }) => {
      if (settings.featureInbox && !hasInbox) {
        hasInbox = true;
        // The inbox's count is visible from every tab.
        preload("inbox");
      }
    });
  }

  start();
}
