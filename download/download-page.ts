/**
 * The download page's entry point. It reads the request from the page's URL, and runs a ZIP or a
 * text download.
 *
 * Downloads run in a page because they must outlive the popup and the service worker, and Firefox
 * has no offscreen documents.
 */
namespace Gangway.DownloadPage {
  let session: DownloadSession | undefined;
  let choice: DownloadChoice | undefined;

  async function start(): Promise<void> {
    session?.cancel();
    const query = await DownloadAddress.read();
    const address = query.get("url") ?? "";
    const [settings] = await Promise.all([Settings.load(), DownloadTab.init(query)]);
    const hosts = Hosts.added(settings);
    // A real URL is parsed strictly first. `read` would trim a final "." or ")" from a file name.
    const place =
      (!/\s/.test(address) && RepoUrl.fromUrl(address, hosts)) || RepoUrl.read(address, hosts);
    if (!place || RepoUrl.isTooLong(address)) {
      return DownloadView.showInFront("Download", () => DownloadErrors.badAddress(address));
    }
    const as = (["copy", "text"] as const).find((mode) => mode === query.get("as"));
    DownloadView.showHeading(place, Boolean(as));
    try {
      choice ??= await choiceIn(query, place);
    } catch (error) {
      const failure = Views.failure(ApiError.infoOf(error));
      return DownloadView.showInFront("Download failed", () => [failure]);
    }
    const prefetchId = query.get("prefetch") ?? undefined;
    const current = new DownloadSession(place, tabContextOf(query), prefetchId);
    const comparison = DownloadModes.readComparison(address, hosts);
    const needsChangeList =
      query.has("changes") || Boolean(as && DownloadModes.hasChanges(place, Boolean(comparison)));
    const requested = choice;
    // A Retry and a change of accounts can both start the page at the same moment.
    session?.cancel();
    session = current;
    await DownloadView.runWithProgress(current, start, async () => {
      const reader = needsChangeList ? await DownloadParts.load("changes") : undefined;
      const changes = await reader?.read(current, { comparison, commit: requested.commit });
      const toDownload = changes ? changes.choice : requested;
      if (as) {
        const text = await DownloadParts.load("text");
        await text.run(current, toDownload, changes, as);
      } else if (toDownload) {
        const withSubmodules = query.has("submodules");
        await ZipView.run(new ZipJob(current, toDownload, withSubmodules, changes), start);
      } else if (changes) {
        DownloadView.showInFront("No files", () => ZipView.noChangesView(changes));
      }
    });
  }

  async function choiceIn(query: URLSearchParams, place: Place): Promise<DownloadChoice> {
    const read = (id: string | null) => (id ? DownloadAddress.readSelection(place, id) : undefined);
    return {
      commit: query.get("commit") ?? undefined,
      paths: await read(query.get("selection")),
      except: await read(query.get("except")),
    };
  }

  /** The context of the tab that started the download, which the worker put in the query. */
  function tabContextOf(query: URLSearchParams): TabContext {
    return {
      viewer: async () => query.get("viewer") ?? undefined,
      cookieStore: async () =>
        query.get("isolated") || IsolatedTabs.cookieStoreOf(await chrome.tabs.getCurrent()),
    };
  }

  // A new account has its own rate limit, so a paused download can start again with it. So can one
  // whose token was refused.
  Accounts.onChange(async () => {
    const isWaiting = session?.backoff.pause || session?.needsNewToken;
    if (isWaiting && (await session?.isOutdated())) {
      await start();
    }
  });

  document.addEventListener("DOMContentLoaded", start);
}
