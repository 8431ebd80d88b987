/**
 * Shows a toast on a site where no content script runs. Using the context menu or the popup gives
 * Gangway that tab until it navigates.
 */
namespace Gangway.GuestToast {
  const STYLES = ["/lib/ui/dom.css", "/lib/ui/toast.css"];
  const SHOWN_MS = 6000;

  /** Gives false if the tab can't be reached, as on the browser's own pages. */
  export async function show(tabId: number, text: string): Promise<boolean> {
    const sheets = await Promise.all(STYLES.map(async (path) => (await fetch(path)).text()));
    const results = await chrome.scripting
      .executeScript({
        target: { tabId },
        func: appear,
        args: [text, sheets.join(""), SHOWN_MS],
        injectImmediately: true,
      })
      .catch(() => []);
    return results[0]?.result === true;
  }

  /** This runs in the site's tab, where there is nothing else of Gangway's. */
  function appear(text: string, css: string, ms: number): boolean {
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
