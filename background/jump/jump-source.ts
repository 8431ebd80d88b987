/** What the finder asks of the worker. */
namespace Gangway.JumpSource {
  /** Over a page, links and searches are for that page's host; elsewhere, for the accounts'. */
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
    return { visits, own, starred, hosts };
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
    if (repository.id) {
      await BookmarkService.follow(repository, repository);
    }
  }

  /** A page speaks only of its own repository, and only in the shape that is stored. */
  function isOwnIdentity(request: { place: Jump.Identified }, sender: Router.Sender): boolean {
    return Router.ownRepository(request, sender) && Number.isSafeInteger(request.place.id);
  }

  Router.handle("jump.snapshot", "extension-pages", (_, { tab }) => snapshot(tab?.url));
  Router.handle("jump.refresh", "extension-pages", ({ all }) => refresh(all));
  Router.handle("jump.search", "extension-pages", (request, { signal }) =>
    GitHubSearch.run(request, signal),
  );
  Router.handle("jump.go", "extension-pages", ({ url, inNewTab }, { tab }) =>
    go(url, inNewTab, tab?.id),
  );
  Router.handle("jump.chosen", "extension-pages", (repository, { tab }) =>
    VisitHistory.record(repository, "chosen", tab),
  );
  Router.handle("jump.clearHistory", "extension-pages", VisitHistory.clear);
  Router.handle("jump.visited", isOwnIdentity, ({ place }, { tab }) => visited(place, tab));
  Router.handle("bookmarks.toggle", isOwnIdentity, ({ place }) => BookmarkService.toggle(place));
}
