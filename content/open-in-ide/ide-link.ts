/** In a page, an IDE opens by a plain link, so nothing waits for the worker or the network. */
namespace Gangway.IdeLink {
  /** Points `link` at the place as it is now, just before the browser follows it. */
  export function follow(link: HTMLAnchorElement, target: Target): void {
    const page = Tab.page();
    const { place, facts } = page?.describe() ?? {};
    const url = page && place && Links.build(target, place, page.settings, facts)?.url;
    if (url) {
      aim(link, url, page.settings);
      Clicks.record(target.id);
    }
  }

  export function aim(link: HTMLAnchorElement, url: string, { openIn }: Settings.Values): void {
    link.href = url;
    // An application's link leaves the page as it is, while a new tab would stay behind empty.
    link.target = openIn === "new-tab" && /^https?:$/.test(link.protocol) ? "_blank" : "";
  }
}
