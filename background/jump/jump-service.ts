/**
 * The worker's part of quick jump: it answers the messages from the popup, the frame and the pages.
 */
namespace Gangway.JumpService {
  /** A provider without a search here must have `abilities.search` switched off. */
  const SEARCHES: Record<Provider, typeof GitHubSearch.run | undefined> = {
    github: GitHubSearch.run,
    gitlab: undefined,
  };

  /** `tab` is the tab whose page shows quick jump, if any. */
  export async function snapshot(tab?: chrome.tabs.Tab): Promise<Jump.Snapshot> {
    const [listed, settings] = await Promise.all([Accounts.list(), Settings.load()]);
    const accounts = await IsolatedTabs.allowedInTab(
      listed,
      tab ?? (await IsolatedTabs.activeTab()),
    );
    const [visits, own, starred] = await Promise.all([
      settings.keepHistory ? VisitHistory.load() : [],
      RepositoryLists.read(accounts, "own"),
      RepositoryLists.read(accounts, "starred"),
    ]);
    const pageHost = Hosts.at(tab?.url, settings);
    const linkHosts = await hostsToLink(pageHost, accounts, tab);
    const searchHosts = await hostsToSearch(pageHost, accounts, settings);
    return { visits, own, starred, linkHosts, searchHosts };
  }

  /** In a page, that page's host and user. Elsewhere, each account's host with its default user. */
  async function hostsToLink(
    pageHost: Host | undefined,
    accounts: AccountSummary[],
    tab?: chrome.tabs.Tab,
  ) {
    const defaults = accounts.filter((one, index) => accounts[index - 1]?.host !== one.host);
    if (!pageHost) {
      const named = defaults.map((one) => ({ ...Places.server(one), login: one.login }));
      return named.length > 0 ? named : [Hosts.GITHUB];
    }
    const context = SenderAccount.contextOfTab(tab, pageHost);
    const [account] = await AccountSelector.candidates(pageHost, context);
    return [{ ...pageHost, login: account?.login }];
  }

  /** The host that the user is on, or else those of their accounts, or else their servers. */
  async function hostsToSearch(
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

  export async function search(
    request: Jump.SearchRequest,
    signal: AbortSignal,
    context = SenderAccount.contextOfTab(undefined, request.host),
  ): Promise<Jump.Result[]> {
    return SEARCHES[request.host.provider]?.(request, signal, context) ?? [];
  }

  /** One host's failure doesn't stop the others. */
  export async function refresh(
    all = false,
    pageTab?: chrome.tabs.Tab,
  ): Promise<Jump.RefreshResult> {
    const [listed, settings] = await Promise.all([Accounts.list(), Settings.load()]);
    const tab = pageTab ?? (await IsolatedTabs.activeTab());
    const accounts = await IsolatedTabs.allowedInTab(listed, tab);
    const lists = accounts.flatMap((account) => RepositoryLists.refresh(account, all));
    // Bookmarks are checked with any account, so a private window or a container checks none.
    const hostsToCheck = IsolatedTabs.cookieStoreOf(tab) ? [] : Hosts.all(settings);
    const checks = hostsToCheck.map((host) => BookmarkService.check(host, all));
    const outcomes = await Promise.allSettled([...lists, ...checks]);
    return {
      mayHaveChanged: outcomes.some((outcome) => outcome.status === "rejected" || outcome.value),
      failures: outcomes.flatMap((outcome) =>
        outcome.status === "rejected" ? ApiError.infoOf(outcome.reason) : [],
      ),
    };
  }

  /** Opens `url` in a new tab, in the tab `tabId`, or else in the active tab. */
  export async function go(url: string, inNewTab: boolean, tabId?: number): Promise<void> {
    if (!JumpQuery.pageAt(url, Hosts.added(await Settings.load()))) {
      throw Failures.invalid("That address isn't on GitHub, GitLab or one of your servers.");
    }
    await (inNewTab ? chrome.tabs.create({ url }) : chrome.tabs.update(tabId, { url }));
  }

  async function visited(repository: Jump.Identified, tab?: chrome.tabs.Tab): Promise<void> {
    await VisitHistory.record(repository, "visited", tab);
    if (repository.id && !tab?.incognito) {
      await BookmarkService.applyRename(repository, repository);
    }
  }

  Router.handle("jump.snapshot", (_, sender) => snapshot(SenderAccount.siteTabOf(sender)));
  Router.handle("jump.refresh", ({ all }, sender) => refresh(all, SenderAccount.siteTabOf(sender)));
  Router.handle("jump.search", (request, sender) =>
    search(request, sender.signal, SenderAccount.contextOfSender(sender, request.host)),
  );
  Router.handle("jump.go", ({ url, inNewTab }, { tab }) => go(url, inNewTab, tab?.id));
  Router.handle("jump.chosen", (repository, { tab }) =>
    VisitHistory.record(repository, "chosen", tab),
  );
  Router.handle("jump.clearHistory", VisitHistory.clear);
  Router.handle("jump.visited", ({ place }, { tab }) => visited(place, tab));
  Router.handle("bookmarks.toggle", ({ place }) => BookmarkService.toggle(place));
}
