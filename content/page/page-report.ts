/** Notes what was found on a code page, for Diagnostics. Nothing in it names the page. */
namespace Gangway.PageReport {
  export function save({ place, view, site }: Page): void {
    if (view === "other" || chrome.extension.inIncognitoContext) {
      return;
    }
    const selectors = [...site.openAnchors.map(({ selector }) => selector), site.fileList];
    const anchors = selectors.map((selector) => [
      selector,
      document.querySelectorAll(selector).length,
    ]);
    const lastPage = {
      site: /^git(hub|lab)\.com$/.test(place.host) ? place.host : `self-hosted ${place.provider}`,
      view,
      anchors: Object.fromEntries(anchors),
      mounted: Features.mountCounts(),
    };
    chrome.storage.local.set({ lastPage });
  }
}
