/** Runs the download that the page's address names, and shows each of its states. */
namespace Gangway.DownloadPage {
  let job: DownloadJob | undefined;
  let choice: DownloadChoice | undefined;
  /** Aborted when the state on show gives way to the next. */
  let shown = new AbortController();

  function show(title: string, render: (signal: AbortSignal) => Dom.Child[]): void {
    const view = document.querySelector("#view") as HTMLElement;
    const hadFocus = view.contains(document.activeElement);
    shown.abort();
    shown = new AbortController();
    document.title = `${DownloadAddress.isPrivate() ? "Download" : title} · Gangway`;
    Dom.fill(view, ...render(shown.signal));
    if (hadFocus) {
      view.focus();
    }
  }

  async function linkTo({ label, place }: { label: string; place: Place }) {
    const query = await DownloadAddress.read();
    query.set("url", RepoUrl.format(place));
    query.delete("commit");
    return { label, href: await DownloadAddress.of(query, DownloadAddress.isPrivate()) };
  }

  async function start(): Promise<void> {
    job?.cancel();
    const query = await DownloadAddress.read();
    const address = query.get("url") ?? "";
    const hosts = Hosts.added(await Settings.load());
    // A browser's address is taken as it is, since a name may end in a full stop or a bracket.
    const place =
      (!/\s/.test(address) && RepoUrl.fromUrl(address, hosts)) || RepoUrl.read(address, hosts);
    if (!place || RepoUrl.isTooLong(address)) {
      return show("Download", () => DownloadOutcomes.badAddress(address));
    }
    DownloadHeading.show(place);
    try {
      const read = (id: string | null) => (id ? DownloadSelections.read(place, id) : undefined);
      choice ??= {
        commit: query.get("commit") ?? undefined,
        paths: await read(query.get("selection")),
        except: await read(query.get("except")),
      };
    } catch (error) {
      return show("Download failed", () => [Views.failure(ApiError.factsOf(error))]);
    }
    job = new DownloadJob(place, PageWhereabouts.of(query), choice);
    await fetchAndSave(job, place);
  }

  function fetchAndSave(current: DownloadJob, place: Place): Promise<void> {
    return working(current, place, async () => {
      await current.fetch();
      const { plan, soleEntry, gaps } = current;
      if (plan && soleEntry?.type === "commit") {
        show("Submodule", () => DownloadOutcomes.onlySubmodule(plan));
      } else if (gaps.length > 0) {
        const retry = async () =>
          (await current.isOutdated()) ? start() : fetchAndSave(current, place);
        const saveAnyway = () => working(current, place, () => save(current));
        show("Download incomplete", (signal) => {
          warnBeforeLeaving(signal);
          return DownloadOutcomes.incomplete(current, retry, saveAnyway);
        });
      } else {
        await save(current);
      }
    });
  }

  async function working(current: DownloadJob, place: Place, work: () => Promise<void>) {
    const cancel = () => {
      current.cancel();
      show("Download cancelled", () => DownloadOutcomes.cancelled(start));
    };
    show("Downloading", (signal) => {
      warnBeforeLeaving(signal);
      return ProgressView.render(current, cancel, signal);
    });
    try {
      await work();
    } catch (error) {
      if (!current.isCancelled) {
        const alternatives = await Promise.all(
          ((await current.planner?.alternatives(error)) ?? []).map(linkTo),
        );
        current.cancel();
        const hasAccess = await HostAccess.isGranted(place);
        show("Download failed", () =>
          hasAccess || !ApiError.is(error, "offline")
            ? DownloadOutcomes.failed(error, current, start, alternatives)
            : DownloadOutcomes.noAccess(place, start),
        );
      }
    }
  }

  async function save(current: DownloadJob): Promise<void> {
    const { name: ownName, blob } = await current.finish();
    const name = ArchiveNames.asSaved(ownName);
    const link = Dom.el("a", { href: URL.createObjectURL(blob), download: name });
    const saveFile = () => {
      link.click();
      current.spareForSaving();
    };
    saveFile();
    show(`Saved ${name}`, () =>
      DownloadOutcomes.saved(current, { name, ownName, blob }, saveFile, start),
    );
    DownloadHeading.showPlan(current.plan);
  }

  function warnBeforeLeaving(signal: AbortSignal): void {
    addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
  }

  // A new account has a rate limit of its own.
  Accounts.onChange(async () => {
    if (job?.backoff.pause && (await job.isOutdated())) {
      await start();
    }
  });
  document.addEventListener("DOMContentLoaded", start);
}
