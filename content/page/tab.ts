/**
 * Follows the tab through its navigations, and updates the features after each change.
 *
 * The sites render late and navigate without loading a page, and no event covers every case. So on
 * the pages that have features, one MutationObserver watches the whole document, and updates run at
 * most once a frame. On all other pages only navigation events are listened to.
 */
namespace Gangway.Tab {
  /** How long to wait for a page's anchors, and how much longer if React hasn't hydrated it. */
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
  /** Sent by a newly injected script, so that the one from before an update removes its controls. */
  const TAKEOVER_EVENT = "gangway:takeover";

  type Table = Messages.TabTable;

  const lifetime = new AbortController();
  /** Aborted when the extension is updated or removed. Pass it to every page-wide listener. */
  export const signal = lifetime.signal;

  /** The user's settings. They are loaded on every page of the site, and follow each change. */
  export const settings = new Observable<Settings.Values>();

  const observer = new MutationObserver((changes) => changes.every(isInOurControl) || schedule());
  let path = "";
  let isSettled = false;
  let settleTimer = 0;
  let frame = 0;

  export function page(): Page | null {
    return settings.value && !signal.aborted ? Page.read(settings.value) : null;
  }

  /** Answers a message from the worker or the popup. */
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

  /** After the extension is updated or removed, this script keeps running but can't reach it. */
  export function isAlive(): boolean {
    if (!chrome.runtime?.id) {
      lifetime.abort();
    }
    return !signal.aborted;
  }

  function isInOurControl({ target }: MutationRecord): boolean {
    return (target as Element).matches(".gw, .gw *");
  }

  function update(): Page | null {
    frame = 0;
    const current = isAlive() ? page() : null;
    const currentPath = current ? location.pathname : "";
    if (path !== currentPath) {
      path = currentPath;
      isSettled = false;
      clearTimeout(settleTimer);
      settleTimer = current ? setTimeout(settleOnceHydrated, SETTLE_MS) : 0;
    }
    // Our own insertions must not cause another update.
    observer.disconnect();
    if (Features.update(current, isSettled)) {
      schedule();
    }
    if (current && current.view !== "other") {
      observer.observe(document.documentElement, { childList: true, subtree: true });
      // A root gets the class `loaded` once it is hydrated.
      for (const root of unhydratedRoots()) {
        observer.observe(root, { attributeFilter: ["class"] });
      }
    }
    return current;
  }

  function unhydratedRoots(): Element[] {
    return [...document.querySelectorAll(GitHubSite.NOT_HYDRATED)];
  }

  function settleOnceHydrated(): void {
    settleTimer = setTimeout(settle, unhydratedRoots().length > 0 ? HYDRATION_MS : 0);
  }

  function settle(): void {
    isSettled = true;
    cancelAnimationFrame(frame);
    const current = update();
    if (current && isSettled) {
      saveDiagnostics(current);
    }
  }

  /** Records what was found on the page, for Settings → Diagnostics. It doesn't name the page. */
  function saveDiagnostics({ place, view, site }: Page): void {
    if (view === "other" || chrome.extension.inIncognitoContext) {
      return;
    }
    const selectors = [...site.openAnchors.map(({ selector }) => selector), site.fileList];
    const counts = selectors.map((selector) => [
      selector,
      document.querySelectorAll(selector).length,
    ]);
    const isPublic = place.host === Providers.of(place).publicHost;
    const lastPage = {
      site: isPublic ? place.host : `self-hosted ${place.provider}`,
      view,
      anchors: Object.fromEntries(counts),
      mounted: Features.mountCounts(),
    };
    chrome.storage.local.set({ lastPage });
  }

  function start(): void {
    document.dispatchEvent(new Event(TAKEOVER_EVENT));
    // The site can send this event too, but `isAlive` stops us only if the extension is gone.
    document.addEventListener(TAKEOVER_EVENT, isAlive, { signal });
    signal.addEventListener("abort", () => Features.update(null, true));
    addEventListener("pointerdown", isAlive, { signal, capture: true, passive: true });
    for (const type of NAVIGATION_EVENTS) {
      addEventListener(type, schedule, { signal, capture: true });
    }
    globalThis.navigation?.addEventListener("currententrychange", schedule, { signal });
    handle("page.describe", () => page()?.describe() ?? null);
    handle("page.viewer", () => ({ host: location.host, login: Page.viewer() }));
    settings.watch(schedule);
    Settings.watch((values) => settings.set(values));
  }

  if (document.contentType === "text/html") {
    start();
  }
}
