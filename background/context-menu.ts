/**
 * The right-click menu, on links to a known host and on that host's repository pages.
 *
 * A browser needs the items before it knows what will be clicked. So each item has URL patterns for
 * the hosts that it serves, and all items are created again whenever the settings change.
 */
namespace Gangway.ContextMenu {
  export interface Command {
    id: string;
    title: string;
    /** It is only for addresses that have one of these segments. */
    routes?: string[];
    isOn?(settings: Settings.Values): boolean;
    run(
      subject: { place: Place; facts: PageFacts; address: string },
      tab?: chrome.tabs.Tab,
    ): Promise<unknown>;
  }

  type Item = ({ title: string } | { type: "separator" }) & {
    id: string;
    hosts: Host[];
    routes?: string[];
  };

  const OTHER_HOST_NAMES: Record<string, string[]> = {
    "github.com": ["www.github.com", "raw.githubusercontent.com", "github.dev"],
    "gitlab.com": ["www.gitlab.com"],
  };

  const commands: Command[] = [];

  /** Adds an item below the IDEs. Call it as the worker loads. */
  export function addCommand(command: Command): void {
    commands.push(command);
  }

  function items(settings: Settings.Values, clicks: IdeOptions.Clicks): Item[] {
    const hosts = Hosts.all(settings);
    const itemOf = (target: Target): Item => ({
      id: `ide ${target.id}`,
      title: `${verbFor(target, settings)} in ${literal(target.name)}`,
      hosts: hosts.filter((host) => Links.serves(target, host)),
    });
    const targets = settings.featureOpenInIde ? IdeOptions.enabledTargets(settings, clicks) : [];
    const categories = [...Map.groupBy(targets, ({ category }) => category).values()];
    const own = commands
      .filter(({ isOn }) => isOn?.(settings) ?? true)
      .map(({ id, title, routes }) => ({
        id: `command ${id}`,
        title,
        hosts,
        routes,
      }));
    return [...categories.map((group) => group.map(itemOf)), own]
      .filter((group) => group.length > 0)
      .flatMap((group, index): Item[] => [
        { id: `line ${index}`, type: "separator", hosts },
        ...group,
      ])
      .slice(1);
  }

  /** The title is fixed before the link is known, so it may have to name both things that can happen. */
  function verbFor({ clones, inClone }: Target, settings: Settings.Values): string {
    if (clones !== "always") {
      return "Open";
    }
    const { hasCodeFolders, checkoutPattern, checkouts } = settings;
    const knowsClones = hasCodeFolders || checkoutPattern || Object.keys(checkouts).length > 0;
    return inClone && knowsClones ? "Open or clone" : "Clone";
  }

  function shownOn(context: "link" | "page", hosts: Host[], routes?: string[]) {
    const names = hosts.flatMap((server) => [
      server.host.replace(/:\d+$/, "") + Places.subPath(server),
      ...(OTHER_HOST_NAMES[server.host] ?? []),
    ]);
    const contexts: ["link" | "page"] = [context];
    const paths = routes?.map((route) => `*/${route}/*`) ?? [context === "link" ? "*" : "*/*"];
    const patterns = names.flatMap((name) => paths.map((path) => `*://${name}/${path}`));
    return context === "link"
      ? { contexts, targetUrlPatterns: patterns }
      : { contexts, documentUrlPatterns: patterns };
  }

  /** In a title, `&` marks an access key and `%s` stands for the selection. */
  function literal(name: string): string {
    return name.replaceAll("&", "&&").replaceAll("%s", "%\u200bs");
  }

  async function rebuild(): Promise<void> {
    const [settings, clicks] = await Promise.all([Settings.load(), IdeOptions.loadClicks()]);
    const wanted = items(settings, clicks);
    await chrome.contextMenus.removeAll();
    if (wanted.length === 0) {
      return;
    }
    for (const parentId of ["link", "page"] as const) {
      const everywhere = shownOn(parentId, Hosts.all(settings));
      chrome.contextMenus.create({ ...everywhere, id: parentId, title: "Gangway" });
      for (const { hosts, routes, ...item } of wanted) {
        const id = `${parentId} ${item.id}`;
        chrome.contextMenus.create({ ...shownOn(parentId, hosts, routes), ...item, id, parentId });
      }
    }
  }

  /** Two rebuilds at once would create each id twice. */
  function refresh(): void {
    navigator.locks.request("context-menu", rebuild);
  }

  async function onClicked(info: chrome.contextMenus.OnClickData, tab?: chrome.tabs.Tab) {
    const [, context, kind, id = ""] = /^(\w+) (\w+) (.*)$/s.exec(String(info.menuItemId)) ?? [];
    const address = (context === "link" ? info.linkUrl : info.pageUrl) ?? "";
    const tabId = tab?.id !== undefined && tab.id >= 0 ? tab.id : undefined;
    const described =
      context === "page" && tabId !== undefined
        ? await Messages.sendToTab(tabId, "page.describe", undefined)
        : undefined;
    const place = described?.place ?? RepoUrl.fromUrl(address, Hosts.added(await Settings.load()));
    // The window with the explanation isn't private, so its address would enter the browser's history.
    const explain = (url: string, notice: string) =>
      tab?.incognito
        ? OwnPages.explain("", "Gangway can't open that link.")
        : OwnPages.explain(url, notice);
    if (!place) {
      return explain(address, "That link doesn't lead to a repository.");
    }
    const subject = { place, facts: described?.facts ?? {} };
    try {
      await (kind === "ide"
        ? OpenIde.open({ ...subject, targetId: id, tabId })
        : commands
            .find((command) => command.id === id)
            ?.run({ ...subject, address }, tabId === undefined ? undefined : tab));
    } catch (error) {
      await explain(RepoUrl.format(place), ApiError.infoOf(error).message);
    }
  }

  chrome.contextMenus.onClicked.addListener(onClicked);
  chrome.runtime.onInstalled.addListener(refresh);
  chrome.runtime.onStartup.addListener(refresh);
  Settings.onChange(refresh);
  chrome.storage.local.onChanged.addListener(async (changes) => {
    if (IdeOptions.CLICKS_KEY in changes && (await Settings.load()).smartSort) {
      refresh();
    }
  });
}
