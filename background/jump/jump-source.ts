/** What the finder asks of the worker. */
namespace Gangway.JumpSource {
  /** In a page, the quick links are for that page's host; elsewhere, for the accounts'. */
  export async function snapshot(pageUrl = ""): Promise<Jump.Snapshot> {
    const [accounts, settings] = await Promise.all([Accounts.list(), Settings.load()]);
    const [visits, own, starred] = await Promise.all([
      settings.keepHistory ? VisitHistory.load() : [],
      AccountLists.read(accounts, "own"),
      AccountLists.read(accounts, "starred"),
    ]);
    const pageHost = Hosts.find(URL.parse(pageUrl)?.host ?? "", settings);
    const usual: Host[] = accounts.length > 0 ? accounts : [Hosts.GITHUB];
    const hosts = (pageHost ? [pageHost] : usual).map(({ provider, host }) => {
      return { provider, host, login: accounts.find((account) => account.host === host)?.login };
    });
    const searched = await searchedHosts(pageHost, accounts, settings);
    return { visits, own, starred, hosts, searched };
  }

  /** The host that the user is on, or else those of their accounts, or else their servers. */
  async function searchedHosts(
    pageHost: Host | undefined,
    accounts: Host[],
    settings: Settings.Values,
  ) {
    const [tab] = pageHost
      ? []
      : await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    const shown = pageHost ?? Hosts.find(URL.parse(tab?.url ?? "")?.host ?? "", settings);
    const chosen = [accounts, Hosts.added(settings)].find((hosts) => hosts.length > 0);
    const hosts = shown ? [shown] : (chosen ?? [Hosts.GITHUB]);
    return hosts.map(({ provider, host }) => ({ provider, host }));
  }

  /** One host's failure doesn't stop the others. */
  export async function refresh(all = false): Promise<Jump.Refreshed> {
    const [accounts, settings] = await Promise.all([Accounts.list(), Settings.load()]);
    const lists = accounts.flatMap((account) => AccountLists.refresh(account, all));
    const checks = Hosts.all(settings).map((host) => BookmarkService.check(host, all));
    const outcomes = await Promise.allSettled([...lists, ...checks]);
    return {
      wasOld: outcomes.some((outcome) => outcome.status === "rejected" || outcome.value),
      failures: outcomes.flatMap((outcome) =>
        outcome.status === "rejected" ? ApiError.factsOf(outcome.reason) : [],
      ),
    };
  }

  /** Without a tab's id, the active tab goes there. */
  export async function go(url: string, inNewTab: boolean, tabId?: number): Promise<void> {
    if (!JumpQuery.pageAt(url, Hosts.added(await Settings.load()))) {
      throw Failures.invalid("That address isn't on GitHub, GitLab or one of your servers.");
    }
    await (inNewTab ? chrome.tabs.create({ url }) : chrome.tabs.update(tabId, { url }));
  }

  async function visited(repository: Jump.Identified, tab?: chrome.tabs.Tab): Promise<void> {
    await VisitHistory.record(repository, "visited", tab);
    if (repository.id && !tab?.incognito) {
      await BookmarkService.follow(repository, repository);
    }
  }

  Router.handle("jump.snapshot", (_, { tab }) => snapshot(tab?.url));
  Router.handle("jump.refresh", ({ all }) => refresh(all));
  Router.handle("jump.search", (request, { signal }) => GitHubSearch.run(request, signal));
  Router.handle("jump.go", ({ url, inNewTab }, { tab }) => go(url, inNewTab, tab?.id));
  Router.handle("jump.chosen", (repository, { tab }) =>
    VisitHistory.record(repository, "chosen", tab),
  );
  Router.handle("jump.clearHistory", VisitHistory.clear);
  Router.handle("jump.visited", ({ place }, { tab }) => visited(place, tab));
  Router.handle("bookmarks.toggle", ({ place }) => BookmarkService.toggle(place));
}
