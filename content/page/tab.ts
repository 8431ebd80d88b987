/** Follows the tab through its navigations. Outside repositories it observes nothing. */
namespace Gangway.Tab {
  /** How long a page gets to show its anchors, and how much longer if it has yet to hydrate. */
  const SETTLE_MS = 1000;
  const HYDRATION_MS = 3000;
  const NAVIGATION_EVENTS = [
    "popstate",
    "pageshow",
    "resize",
    "turbo:render",
    "turbo:load",
    "soft-nav:end",
  ];
  const TAKEOVER_EVENT = "gangway:takeover";

  type Table = Messages.TabTable;

  const life = new AbortController();
  /** Aborted when the extension is updated or removed. Pass it to every page-wide listener. */
  export const signal = life.signal;

  /** Set at the start and after each change, on every page of the site. */
  export const settings = new Observable<Settings.Values>();

  const observer = new MutationObserver((changes) => changes.every(isOurs) || schedule());
  let path = "";
  let isSettled = false;
  let settleTimer = 0;
  let frame = 0;

  export function page(): Page | null {
    return settings.value && !signal.aborted ? Page.read(settings.value) : null;
  }

  export function handle<Name extends keyof Table>(
    name: Name,
    handler: (request: Table[Name]["request"]) => Table[Name]["reply"],
  ): void {
    chrome.runtime.onMessage.addListener((envelope: Messages.Envelope, _, respond) => {
      if (envelope.name === name) {
        respond(handler(envelope.request as Table[Name]["request"]));
      }
    });
  }

  /** Updates the features before the next frame. */
  export function schedule(): void {
    frame ||= requestAnimationFrame(update);
  }

  /** A script outlives an update of its extension, but can no longer reach it. */
  export function isAlive(): boolean {
    if (!chrome.runtime?.id) {
      life.abort();
    }
    return !signal.aborted;
  }

  function isOurs({ target }: MutationRecord): boolean {
    return (target as Element).matches(".gw, .gw *");
  }

  function update(): Page | null {
    frame = 0;
    const shown = isAlive() ? page() : null;
    const shownPath = shown ? location.pathname : "";
    if (path !== shownPath) {
      path = shownPath;
      isSettled = false;
      clearTimeout(settleTimer);
      settleTimer = shown ? setTimeout(settleOnceHydrated, SETTLE_MS) : 0;
    }
    // Our own insertions need no second look.
    observer.disconnect();
    if (Features.update(shown, isSettled)) {
      schedule();
    }
    if (shown && shown.view !== "other") {
      observer.observe(document.documentElement, { childList: true, subtree: true });
      for (const root of Hydration.pendingRoots()) {
        observer.observe(root, { attributeFilter: ["class"] });
      }
    }
    return shown;
  }

  function settleOnceHydrated(): void {
    settleTimer = setTimeout(settle, Hydration.pendingRoots().length > 0 ? HYDRATION_MS : 0);
  }

  function settle(): void {
    isSettled = true;
    cancelAnimationFrame(frame);
    const shown = update();
    if (shown && isSettled) {
      PageReport.save(shown);
    }
  }

  function start(): void {
    document.dispatchEvent(new Event(TAKEOVER_EVENT));
    // Only a script whose extension is gone gives way, so the page can't send this to stop us.
    document.addEventListener(TAKEOVER_EVENT, isAlive, { signal });
    signal.addEventListener("abort", () => Features.update(null, true));
    addEventListener("pointerdown", isAlive, { signal, capture: true, passive: true });
    for (const type of NAVIGATION_EVENTS) {
      addEventListener(type, schedule, { signal, capture: true });
    }
    globalThis.navigation?.addEventListener("currententrychange", schedule, { signal });
    handle("page.describe", () => page()?.describe() ?? null);
    handle("page.viewer", () => ({ host: location.host, login: SiteIdentity.viewer() }));
    settings.watch(schedule);
    Settings.watch((values) => settings.set(values));
  }

  if (document.contentType === "text/html") {
    start();
  }
}
