/** Shows one state of a download at a time. */
namespace Gangway.DownloadStates {
  type Render = (signal: AbortSignal) => Dom.Child[];

  /** Aborted when the state on show gives way to the next. */
  let shown = new AbortController();

  export function show(title: string, render: Render): void {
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

  /** For a state that the user must see. */
  export function present(title: string, render: Render): void {
    show(title, render);
    DownloadTab.comeForward();
  }

  /** Shows the progress of `task`, and how it failed if it does. */
  export async function working(
    work: DownloadWork,
    restart: () => void,
    task: () => Promise<void>,
  ) {
    const cancel = () => {
      work.cancel();
      show("Download cancelled", () => DownloadOutcomes.cancelled(restart));
    };
    show("Downloading", (signal) => {
      warnBeforeLeaving(signal);
      DownloadTab.watch(work, signal);
      return ProgressView.render(work, cancel, signal);
    });
    try {
      await task();
    } catch (error) {
      if (!work.signal.aborted) {
        await fail(work, error, restart);
      }
    }
  }

  export function warnBeforeLeaving(signal: AbortSignal): void {
    addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
  }

  async function fail(work: DownloadWork, error: unknown, restart: () => void): Promise<void> {
    const alternatives = await Promise.all(
      ((await work.planner?.alternatives(error)) ?? []).map(async ({ label, place }) => {
        const href = await DownloadAddress.changed({ url: RepoUrl.format(place), commit: null });
        return { label, href };
      }),
    );
    work.cancel();
    const hasAccess = await HostAccess.isGranted(work.place);
    present("Download failed", () =>
      hasAccess || !ApiError.is(error, "offline")
        ? DownloadOutcomes.failed(error, work, restart, alternatives)
        : DownloadOutcomes.noAccess(work.place, restart),
    );
  }
}
