/** Opens the download page, where the work can outlive the popup and the worker. */
namespace Gangway.Downloads {
  type Request = Messages.Table["download.open"]["request"];

  async function open(request: Request, opener?: chrome.tabs.Tab): Promise<void> {
    const { place } = request;
    const where = SenderAccount.contextOfTab(opener, place);
    const query = await queryOf(request);
    const hasChanges = DownloadModes.hasChanges(place, Boolean(request.comparison));
    // A list of changes names its own commit.
    if (!request.changesOnly && !(request.as && hasChanges)) {
      query.set("head-start", HeadStarts.begin(place, request.commit, where));
    }
    await noteWhereabouts(query, place, where);
    const isPrivate = await Incognito.isPrivateWindow(opener);
    const [inFront] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    // For a private window, Chromium opens the page in another window anyway.
    const behind = isPrivate ? undefined : (opener ?? inFront);
    if (behind?.id !== undefined) {
      query.set("behind", String(behind.id));
    }
    const beside = opener && { windowId: opener.windowId, index: opener.index + 1 };
    const url = await DownloadAddress.of(query, isPrivate);
    await chrome.tabs.create({ url, active: !behind, ...beside });
  }

  async function queryOf({ place, commit, paths, except, as, changesOnly, comparison }: Request) {
    const values = {
      url: comparison ?? RepoUrl.format(place),
      commit,
      selection: paths && (await DownloadSelections.keep(place, paths)),
      except: except && (await DownloadSelections.keep(place, except)),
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

  /** The download page is another tab, which knows neither this one's user nor its cookies. */
  async function noteWhereabouts(query: URLSearchParams, place: Place, where: TabContext) {
    const accounts = (await Accounts.all()).filter(({ host }) => host === place.host);
    const viewer = accounts.length > 1 && (await where.viewer());
    if (viewer) {
      query.set("viewer", viewer);
    }
    if (await where.isIsolated()) {
      query.set("isolated", "1");
    }
  }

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

  function addToMenu({ id, title, request }: DownloadModes.Mode, routes?: string[]): void {
    ContextMenu.addCommand({
      id,
      title,
      routes,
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
    run: ({ place, facts }, tab) => open({ place, commit: facts.commit }, tab),
  });
  addToMenu(DownloadModes.CHANGES, ["pull", "merge_requests", "commit", "compare"]);
  for (const way of DownloadModes.AS_TEXT) {
    addToMenu(way);
  }

  chrome.runtime.onStartup.addListener(SpoolFolders.sweep);
  chrome.alarms.onAlarm.addListener(({ name }) => {
    if (name === SpoolFolders.ALARM) {
      SpoolFolders.sweep();
    }
  });
}
