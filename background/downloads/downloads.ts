/**
 * Opens the download page for a request from a site's page, the popup or the context menu.
 *
 * The page takes a moment to load. Meanwhile the worker resolves the commit and lists its tree, or
 * takes both from the size cache, which saves API requests. The page then asks for that result with
 * `download.prefetch`.
 */
namespace Gangway.Downloads {
  type Request = Messages.Table["download.open"]["request"];

  const PREFETCH_KEPT_MS = 30_000;

  const prefetches = new Map<string, Promise<DownloadPrefetch | undefined>>();

  async function open(request: Request, opener?: chrome.tabs.Tab): Promise<void> {
    const { place } = request;
    const tabContext = SenderAccount.contextOfTab(opener, place);
    const query = await queryOf(request);
    const hasChanges = DownloadModes.hasChanges(place, Boolean(request.comparison));
    // A list of changes determines its own commit, so there is nothing to prefetch.
    if (!request.changesOnly && !(request.as && hasChanges)) {
      query.set("prefetch", startPrefetch(place, request.commit, tabContext));
    }
    await addTabContext(query, place, tabContext);
    const isPrivate = await Incognito.isPrivateWindow(opener);
    // For a private window, Chromium opens the page in another window anyway.
    const userTab = isPrivate ? undefined : (opener ?? (await activeTab()));
    if (userTab?.id !== undefined) {
      query.set("behind", String(userTab.id));
    }
    const position = opener && { windowId: opener.windowId, index: opener.index + 1 };
    const url = await DownloadAddress.of(query, isPrivate);
    await chrome.tabs.create({ url, active: !userTab, ...position });
  }

  async function activeTab(): Promise<chrome.tabs.Tab | undefined> {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    return tab;
  }

  async function queryOf({ place, commit, paths, except, as, changesOnly, comparison }: Request) {
    const values = {
      url: comparison ?? RepoUrl.format(place),
      commit,
      selection: paths && (await DownloadAddress.storeSelection(place, paths)),
      except: except && (await DownloadAddress.storeSelection(place, except)),
      as,
      changes: changesOnly && "1",
    };
    const query = new URLSearchParams();
    for (const [name, value] of Object.entries(values)) {
      if (value) {
        query.set(name, value);
      }
    }
    return query;
  }

  /** The download page is another tab, so it must be told this tab's user and cookie isolation. */
  async function addTabContext(query: URLSearchParams, place: Place, tabContext: TabContext) {
    const accounts = (await Accounts.all()).filter(({ host }) => host === place.host);
    const cookieStore = await tabContext.cookieStore();
    const viewer = (accounts.length > 1 || cookieStore) && (await tabContext.viewer());
    if (viewer) {
      query.set("viewer", viewer);
    }
    if (cookieStore) {
      query.set("isolated", cookieStore);
    }
  }

  /**
   * Returns the id for `download.prefetch`. If the prefetch fails, the page makes the requests
   * itself.
   */
  function startPrefetch(place: Place, shown: string | undefined, tabContext: TabContext): string {
    const id = crypto.randomUUID();
    const commit = shown ?? place.commit;
    if (!place.isWiki && (commit || place.pr === undefined)) {
      const result = AccountSelector.read(place, tabContext, (withAccount) =>
        prefetch(withAccount, commit),
      );
      prefetches.set(id, result.catch(ApiError.ignore));
      setTimeout(() => prefetches.delete(id), PREFETCH_KEPT_MS);
    }
    return id;
  }

  async function prefetch(place: WithAccount<Place>, commit?: string): Promise<DownloadPrefetch> {
    const known = commit && (await fromSizeCache(place, commit));
    if (known) {
      return known;
    }
    const { accountId, host } = place;
    const forge = Forges.of(place, { attempts: 1 });
    const revision = commit ? { ref: commit } : Places.revision(place);
    const mayUseFileHosts = accountId && host === Hosts.GITHUB.host;
    const [resolved, description] = await Promise.all([
      forge.resolveCommit(revision),
      mayUseFileHosts ? forge.describe() : undefined,
    ]);
    return { accountId, resolved, hints: { isPublic: description?.isPublic } };
  }

  async function fromSizeCache(
    place: WithAccount<Place>,
    commit: string,
  ): Promise<DownloadPrefetch | undefined> {
    const cached = await new SizeCache(place, place).tree(commit);
    // If the site only archives whole repositories, the planner needs the whole tree's size.
    const { archivesFolders } = Forges.of(place).contents;
    const folder = archivesFolders ? (place.path ?? "") : "";
    const entries = cached?.isPinned && SizeIndex.entriesBelow(cached.index, folder);
    if (!entries) {
      return undefined;
    }
    const listed = archivesFolders
      ? { part: { folder, entries } }
      : { tree: { entries, truncated: false } };
    const total = cached.index.get(folder)?.total;
    const hasLfs = total?.isPartial ? undefined : Boolean(total?.lfs);
    const hints = { isPublic: cached.facts.isPublic, hasLfs };
    return { accountId: place.accountId, resolved: { commit, ...listed }, hints };
  }

  Router.handle("download.prefetch", async (id) => {
    const result = prefetches.get(id);
    prefetches.delete(id);
    return (await result) ?? null;
  });

  Router.handle("download.open", (request, { tab, place }) =>
    open(request, place ? tab : undefined),
  );

  Router.handle("download.show", async (tabId, { tab }) => {
    const [page] = await chrome.runtime.getContexts({ tabIds: [tabId] });
    if (URL.parse(page?.documentUrl ?? "")?.searchParams.get("behind") !== String(tab?.id)) {
      throw Failures.invalid("That download's tab has closed.");
    }
    await chrome.tabs.update(tabId, { active: true });
  });

  function addToMenu({ id, title, request, isOn }: DownloadModes.Mode, routes?: string[]): void {
    ContextMenu.addCommand({
      id,
      title,
      routes,
      isOn,
      async run({ place, facts, address }, tab) {
        const isComparison = DownloadModes.readComparison(
          address,
          Hosts.added(await Settings.load()),
        );
        const comparison = isComparison && address;
        await open({ place, commit: facts.commit, comparison, ...request }, tab);
      },
    });
  }

  ContextMenu.addCommand({
    id: "download",
    title: "Download",
    isOn: ({ featureDownloads }) => featureDownloads,
    run: ({ place, facts }, tab) => open({ place, commit: facts.commit }, tab),
  });
  const pullRoutes = Object.values(Providers.ALL).map(({ urls }) => urls.pull);
  addToMenu(DownloadModes.CHANGES, [...pullRoutes, "commit", "compare"]);
  for (const mode of DownloadModes.AS_TEXT) {
    addToMenu(mode);
  }

  chrome.runtime.onStartup.addListener(TempFolders.sweep);
  chrome.alarms.onAlarm.addListener(({ name }) => {
    if (name === TempFolders.ALARM) {
      TempFolders.sweep();
    } else if (name === DownloadAddress.SWEEP_ALARM) {
      DownloadAddress.sweep();
    }
  });
}
