/**
 * Two notices above the popup's tabs. One says that the browser has withdrawn Gangway's permission
 * for a site that is in use. The other offers to add the active tab's server, if that is a GitHub
 * or GitLab server that Gangway doesn't know yet.
 */
namespace Gangway.HostNotices {
  const permissionArea = Dom.el("div");
  let addressHost: Host = Hosts.GITHUB;

  function permissionNotice(host: Host): HTMLElement {
    const allow = Views.button(`Allow ${host.host}`, () => HostAccess.request(host), "gw-small");
    const text = Dom.el("p", {}, `Gangway doesn't have the browser's permission for ${host.host}.`);
    return Views.notice("warning", text, Views.row(allow));
  }

  async function checkPermissions(): Promise<void> {
    const hosts = [addressHost, ...(await Accounts.list())];
    const granted = await Promise.all(hosts.map(HostAccess.isGranted));
    const lost = hosts.find((_, index) => !granted[index]);
    Dom.fill(permissionArea, lost && permissionNotice(lost));
  }

  /**
   * Returns the server's sub-path if the page is GitHub's or GitLab's, or else `null`.
   * The browser runs it inside the page, where none of our other code exists.
   */
  function detectServer(): string | null {
    const site = document.querySelector('meta[property="og:site_name"]')?.getAttribute("content");
    const scripts = [...document.head.querySelectorAll("script")].map(({ text }) => text).join();
    if (/\bwindow\.gon\b/.test(scripts) && (site === "GitLab" || document.body.dataset.page)) {
      return /\bgon\.relative_url_root="([\w./~-]*)"/.exec(scripts)?.[1] ?? "";
    }
    return site?.startsWith("GitHub") || document.querySelector('meta[name="user-login"]')
      ? ""
      : null;
  }

  /** Opening the popup grants `activeTab`, so this needs no permission for the site. */
  async function unknownServerRoot({ id, url = "" }: chrome.tabs.Tab): Promise<string | undefined> {
    const page = URL.parse(url);
    const settings = await Settings.load();
    const isUnknown = page && /^https?:$/.test(page.protocol) && !Hosts.find(page.host, settings);
    if (!isUnknown || id === undefined || RepoUrl.fromUrl(url)) {
      return undefined;
    }
    const detection = chrome.scripting.executeScript({ target: { tabId: id }, func: detectServer });
    // This fails on pages where the browser allows no extensions.
    const [{ result } = {}] = await detection.catch(() => []);
    return Shape.text(result) && /^(\/|$)/.test(result) ? page.origin + result : undefined;
  }

  async function offerToAddServer(): Promise<void> {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    const root = tab && (await unknownServerRoot(tab));
    if (!root) {
      return;
    }
    const add = AddressBox.addServerButton(root);
    const text = Dom.el(
      "p",
      {},
      "This looks like a GitHub or GitLab server that Gangway doesn't know yet.",
    );
    const notice = Views.notice("info", text, Views.row(add));
    document.querySelector("#notice")?.after(Dom.el("div", {}, notice));
  }

  document.querySelector("#notice")?.after(permissionArea);
  HostAccess.onChange(checkPermissions);
  AddressBox.watch(({ place }) => {
    if (place && place.host !== addressHost.host) {
      addressHost = place;
      checkPermissions();
    }
  });
  checkPermissions();
  offerToAddServer();
}
