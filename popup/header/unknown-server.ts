/** Offers to add the server of a GitHub or GitLab page that Gangway doesn't know yet. */
namespace Gangway.UnknownServer {
  /** Runs in the page, so it can use nothing of ours. Gives the sub-path on either site. */
  function recognise(): string | null {
    const site = document.querySelector('meta[property="og:site_name"]')?.getAttribute("content");
    const scripts = [...document.head.querySelectorAll("script")].map(({ text }) => text).join();
    if (/\bwindow\.gon\b/.test(scripts) && (site === "GitLab" || document.body.dataset.page)) {
      return /\bgon\.relative_url_root="([\w./~-]*)"/.exec(scripts)?.[1] ?? "";
    }
    return site?.startsWith("GitHub") || document.querySelector('meta[name="user-login"]')
      ? ""
      : null;
  }

  /** Opening the popup lets it look into the tab, without a permission for the host. */
  async function rootOf({ id, url = "" }: chrome.tabs.Tab): Promise<string | undefined> {
    const page = URL.parse(url);
    const settings = await Settings.load();
    const isUnknown = page && /^https?:$/.test(page.protocol) && !Hosts.find(page.host, settings);
    if (!isUnknown || id === undefined || RepoUrl.fromUrl(url)) {
      return undefined;
    }
    const looking = chrome.scripting.executeScript({ target: { tabId: id }, func: recognise });
    // The browser keeps some pages from every extension.
    const [{ result } = {}] = await looking.catch(() => []);
    return Shape.text(result) && /^(\/|$)/.test(result) ? page.origin + result : undefined;
  }

  async function offer(): Promise<void> {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    const root = tab && (await rootOf(tab));
    if (!root) {
      return;
    }
    const { host } = new URL(root);
    // The browser's prompt for the permission would close the popup.
    const url = `/options/options.html?${new URLSearchParams({ server: root })}#accounts`;
    const add = Views.button(`Add ${host}`, () => chrome.tabs.create({ url }), "gw-small primary");
    const text = Dom.el(
      "p",
      {},
      "This looks like a GitHub or GitLab server that Gangway doesn't know yet.",
    );
    const notice = Views.notice("info", text, Views.row(add));
    document.querySelector("#notice")?.after(Dom.el("div", {}, notice));
  }

  offer();
}
