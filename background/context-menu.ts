/** The right-click menu, on links to a known host and on its repository pages. */
namespace Gangway.ContextMenu {
  export interface Command {
    id: string;
    title: string;
    run(subject: { place: Place; facts: PageFacts }): Promise<unknown>;
  }

  type Item = { id: string; title: string } | { id: string; type: "separator" };

  type Where = Pick<
    chrome.contextMenus.CreateProperties,
    "contexts" | "targetUrlPatterns" | "documentUrlPatterns"
  >;

  const commands: Command[] = [];

  /** Adds an item below the IDEs. Call it as the worker loads. */
  export function addCommand(command: Command): void {
    commands.push(command);
  }

  function items(settings: Settings.Values, clicks: Offers.Clicks): Item[] {
    const targets = Offers.enabledTargets(settings, clicks);
    const groups = [...Map.groupBy(targets, ({ category }) => category).values()].map((group) =>
      group.map(({ id, name }) => ({ id: `ide ${id}`, title: `Open in ${literal(name)}` })),
    );
    const own = commands.map(({ id, title }) => ({ id: `command ${id}`, title }));
    return [...groups, own]
      .filter((group) => group.length > 0)
      .flatMap((group, index): Item[] => [{ id: `line ${index}`, type: "separator" }, ...group])
      .slice(1);
  }

  /** In a title, `&` marks an access key and `%s` stands for the selection. */
  function literal(name: string): string {
    return name.replaceAll("&", "&&").replaceAll("%s", "%\u200bs");
  }

  async function rebuild(): Promise<void> {
    const [settings, clicks] = await Promise.all([Settings.load(), Clicks.load()]);
    const names = Hosts.all(settings).map(({ host }) => host.replace(/:\d+$/, ""));
    const sites = [...names, "www.github.com", "www.gitlab.com", "raw.githubusercontent.com"];
    const places: [string, Where][] = [
      ["link", { contexts: ["link"], targetUrlPatterns: sites.map((site) => `*://${site}/*`) }],
      ["page", { contexts: ["page"], documentUrlPatterns: sites.map((site) => `*://${site}/*/*`) }],
    ];
    await chrome.contextMenus.removeAll();
    for (const [parentId, where] of places) {
      chrome.contextMenus.create({ ...where, id: parentId, title: "Gangway" });
      for (const item of items(settings, clicks)) {
        chrome.contextMenus.create({ ...where, ...item, id: `${parentId} ${item.id}`, parentId });
      }
    }
  }

  /** Two rebuilds at once would create each id twice. */
  function refresh(): void {
    navigator.locks.request("context-menu", rebuild);
  }

  async function onClicked(info: chrome.contextMenus.OnClickData, tab?: chrome.tabs.Tab) {
    const [, where, kind, id = ""] = /^(\w+) (\w+) (.*)$/s.exec(String(info.menuItemId)) ?? [];
    const address = (where === "link" ? info.linkUrl : info.pageUrl) ?? "";
    const tabId = tab?.id !== undefined && tab.id >= 0 ? tab.id : undefined;
    const described =
      where === "page" && tabId !== undefined
        ? await TabMessages.send(tabId, "page.describe", undefined)
        : undefined;
    const place = described?.place ?? RepoUrl.fromUrl(address, Hosts.added(await Settings.load()));
    if (!place) {
      return explain(address, "That link doesn't lead to a repository.");
    }
    const subject = { place, facts: described?.facts ?? {} };
    try {
      await (kind === "ide"
        ? OpenIde.open({ ...subject, targetId: id, tabId })
        : commands.find((command) => command.id === id)?.run(subject));
    } catch (error) {
      await explain(RepoUrl.format(place), ApiError.factsOf(error).message);
    }
  }

  /** The popup, as a window: it needs no permission, and lists what can open the address. */
  async function explain(address: string, notice: string): Promise<void> {
    const shown = address.replace(/\/\/[^/]*@/, "//");
    const url = `/popup/popup.html?${new URLSearchParams({ url: shown, notice })}`;
    await chrome.windows.create({ url, type: "popup", width: 480, height: 640 });
  }

  chrome.contextMenus.onClicked.addListener(onClicked);
  chrome.runtime.onInstalled.addListener(refresh);
  chrome.runtime.onStartup.addListener(refresh);
  chrome.storage.sync.onChanged.addListener(refresh);
  chrome.storage.local.onChanged.addListener(async (changes) => {
    if (Clicks.KEY in changes && (await Settings.load()).smartSort) {
      refresh();
    }
  });
}
