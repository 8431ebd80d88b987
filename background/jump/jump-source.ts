/** What the finder asks of the worker. */
namespace Gangway.JumpSource {
  /** In a page, the quick links are for that page's host; elsewhere, for the accounts'. */
  export async function snapshot(tab?: chrome.tabs.Tab): Promise<Jump.Snapshot> {
    const [listed, settings] = await Promise.all([Accounts.list(), Settings.load()]);
    const accounts = listed.filter((account) => SiteSignIn.suits(account, tab));
    const [visits, own, starred] = await Promise.all([
      settings.keepHistory ? VisitHistory.load() : [],
      AccountLists.read(accounts, "own"),
      AccountLists.read(accounts, "starred"),
    ]);
    const pageHost = Hosts.at(tab?.url, settings);
    const hosts = await linkedHosts(pageHost, accounts, tab);
    const searched = await searchedHosts(pageHost, accounts, settings);
    return { visits, own, starred, hosts, searched };
  }

  /** Each with the page's user if that has an account, or else with the default's. */
  async function linkedHosts(
    pageHost: Host | undefined,
    accounts: AccountSummary[],
    tab?: chrome.tabs.Tab,
  ) {
    const defaults = accounts.filter((one, index) => accounts[index - 1]?.host !== one.host);
    if (!pageHost) {
      const named = defaults.map((one) => ({ ...Places.server(one), login: one.login }));
      return named.length > 0 ? named : [Hosts.GITHUB];
    }
    const where = SenderAccount.contextOfTab(tab, pageHost);
    const [account] = await AccountSelector.candidates(pageHost, where);
    return [{ ...pageHost, login: account?.login }];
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
    const shown = pageHost ?? Hosts.at(tab?.url, settings);
    const chosen = [accounts, Hosts.added(settings)].find((hosts) => hosts.length > 0);
    const hosts = shown ? [shown] : (chosen ?? [Hosts.GITHUB]);
    return [...new Map(hosts.map((one) => [one.host, Places.server(one)])).values()];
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
        outcome.status === "rejected" ? ApiError.infoOf(outcome.reason) : [],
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

  Router.handle("jump.snapshot", (_, { tab }) => snapshot(tab));
  Router.handle("jump.refresh", ({ all }) => refresh(all));
  Router.handle("jump.search", (request, sender) =>
    GitHubSearch.run(request, sender.signal, SenderAccount.contextOfSender(sender, request.host)),
  );
  Router.handle("jump.go", ({ url, inNewTab }, { tab }) => go(url, inNewTab, tab?.id));
  Router.handle("jump.chosen", (repository, { tab }) =>
    VisitHistory.record(repository, "chosen", tab),
  );
  Router.handle("jump.clearHistory", VisitHistory.clear);
  Router.handle("jump.visited", ({ place }, { tab }) => visited(place, tab));
  Router.handle("bookmarks.toggle", ({ place }) => BookmarkService.toggle(place));
}
