/** Runs the download that the page's address names. */
namespace Gangway.DownloadPage {
  let work: DownloadWork | undefined;
  let choice: DownloadChoice | undefined;

  async function start(): Promise<void> {
    work?.cancel();
    const query = await DownloadAddress.read();
    const address = query.get("url") ?? "";
    const [settings] = await Promise.all([Settings.load(), DownloadTab.begin(query)]);
    const hosts = Hosts.added(settings);
    // A browser's address is taken as it is, since a name may end in a full stop or a bracket.
    const place =
      (!/\s/.test(address) && RepoUrl.fromUrl(address, hosts)) || RepoUrl.read(address, hosts);
    if (!place || RepoUrl.isTooLong(address)) {
      return DownloadStates.present("Download", () =>
        DownloadOutcomes.badAddress(address, query.get("as")),
      );
    }
    const as = (["copy", "text"] as const).find((way) => way === query.get("as"));
    DownloadHeading.show(place, Boolean(as));
    try {
      choice ??= await choiceIn(query, place);
    } catch (error) {
      const failure = Views.failure(ApiError.infoOf(error));
      return DownloadStates.present("Download failed", () => [failure]);
    }
    const headStartId = query.get("head-start") ?? undefined;
    const current = new DownloadWork(place, PageWhereabouts.of(query), headStartId);
    const comparison = DownloadModes.readComparison(address, hosts);
    const isAboutChanges =
      query.has("changes") || Boolean(as && DownloadModes.hasChanges(place, Boolean(comparison)));
    const asked = choice;
    work = current;
    await DownloadStates.working(current, start, async () => {
      const reader = isAboutChanges ? await DownloadParts.load("changes") : undefined;
      const changes = await reader?.read(current, { comparison, commit: asked.commit });
      const wanted = changes ? changes.choice : asked;
      if (as) {
        const text = await DownloadParts.load("text");
        await text.run(current, wanted, changes, as);
      } else if (wanted) {
        const withSubmodules = query.has("submodules");
        await ZipFlow.run(new DownloadJob(current, wanted, withSubmodules, changes), start);
      } else if (changes) {
        DownloadStates.present("No files", () => ZipOutcomes.nothingChanged(changes));
      }
    });
  }

  async function choiceIn(query: URLSearchParams, place: Place): Promise<DownloadChoice> {
    const read = (id: string | null) => (id ? DownloadSelections.read(place, id) : undefined);
    return {
      commit: query.get("commit") ?? undefined,
      paths: await read(query.get("selection")),
      except: await read(query.get("except")),
    };
  }

  // A new account has a rate limit of its own.
  Accounts.onChange(async () => {
    if (work?.backoff.pause && (await work.isOutdated())) {
      await start();
    }
  });

  document.addEventListener("DOMContentLoaded", start);
}
