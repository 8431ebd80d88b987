/**
 * Hands a link such as `zed://…` to its application, and leaves the user's page as it is.
 *
 * In Chromium the tab can simply go to the link. In Firefox that replaces the page with an error if
 * the application isn't installed, and Back then skips the page. So there a frame in the background
 * page goes to the link instead, which also shows whether the application is missing.
 */
namespace Gangway.ApplicationLinks {
  /**
   * Firefox silently drops a frame's link if another came less than 10 seconds before. See
   * `dom.delay.block_external_protocol_in_iframes` in
   * https://searchfox.org/mozilla-central/source/modules/libpref/init/StaticPrefList.yaml
   */
  const FRAME_INTERVAL_MS = 11_000;
  /** The frame has no event for its error page, so it is checked several times. */
  const CHECKS = 10;
  const CHECK_INTERVAL_MS = 100;

  /** Firefox keeps a background page alive for longer than the interval, so memory is enough. */
  let last: { frame: HTMLIFrameElement; scheme: string; at: number } | undefined;

  /** Gives false if no application handles the link. Only Firefox lets us know that. */
  export async function open(url: string, tab?: chrome.tabs.Tab): Promise<boolean> {
    // Chromium's worker has no document.
    if (globalThis.document) {
      return navigator.locks.request("application link", () => openInFirefox(url, tab));
    }
    await openInTab(url, tab);
    return true;
  }

  async function openInFirefox(url: string, tab?: chrome.tabs.Tab): Promise<boolean> {
    const scheme = new URL(url).protocol;
    if (!last || Date.now() - last.at > FRAME_INTERVAL_MS) {
      return openInFrame(url, scheme);
    }
    if (last.scheme !== scheme) {
      // Nothing is known about this application, so a new tab takes the risk of the error page.
      await openInTab(url);
      return true;
    }
    const isInstalled = !showsError(last.frame);
    if (isInstalled) {
      await openInTab(url, tab);
    }
    return isInstalled;
  }

  async function openInFrame(url: string, scheme: string): Promise<boolean> {
    const frame = document.createElement("iframe");
    frame.src = url;
    last?.frame.remove();
    last = { frame, scheme, at: Date.now() };
    document.body.append(frame);
    for (let check = 0; check < CHECKS && !showsError(frame); check += 1) {
      await Http.pause(CHECK_INTERVAL_MS);
    }
    return !showsError(frame);
  }

  /** Firefox's error page has another origin, so we can no longer reach the frame's document. */
  function showsError(frame: HTMLIFrameElement): boolean {
    return frame.contentDocument === null;
  }

  function openInTab(url: string, tab?: chrome.tabs.Tab): Promise<unknown> {
    return tab ? chrome.tabs.update(tab.id, { url }) : chrome.tabs.create({ url });
  }
}
