/**
 * What the download page shows for every kind of download: its heading, and one state at a time.
 *
 * Each state gets an `AbortSignal` that aborts when the next state replaces it, which stops its
 * timers and listeners.
 */
namespace Gangway.DownloadView {
  type Render = (signal: AbortSignal) => Dom.Child[];

  /** Aborted when the next state replaces the current one. */
  let currentState = new AbortController();

  let planShown: DownloadPlan | undefined;
  let isText = false;

  const REFRESH_MS = 250;
  const PROGRESS_LABELS = ["Files", "Size", "Speed", "Time left"];
  const UNKNOWN = "–";

  export function show(title: string, render: Render): void {
    const view = document.querySelector("#view") as HTMLElement;
    const hadFocus = view.contains(document.activeElement);
    currentState.abort();
    currentState = new AbortController();
    document.title = `${DownloadAddress.isPrivate() ? "Download" : title} · Gangway`;
    Dom.fill(view, ...render(currentState.signal));
    if (hadFocus) {
      view.focus();
    }
  }

  /** Also brings the tab to the front, for a state that needs the user's attention. */
  export function showInFront(title: string, render: Render): void {
    show(title, render);
    DownloadTab.bringToFront();
  }

  /** Shows the progress of `task`, and how it failed if it does. */
  export async function runWithProgress(
    session: DownloadSession,
    restart: () => void,
    task: () => Promise<void>,
  ) {
    const cancel = () => {
      session.cancel();
      show("Download cancelled", () => DownloadErrors.cancelled(restart));
    };
    show("Downloading", (signal) => {
      warnBeforeLeaving(signal);
      DownloadTab.watch(session, signal);
      return progressView(session, cancel, signal);
    });
    try {
      await task();
    } catch (error) {
      if (!session.signal.aborted) {
        await fail(session, error, restart);
      }
    }
  }

  export function warnBeforeLeaving(signal: AbortSignal): void {
    addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
  }

  async function fail(
    session: DownloadSession,
    error: unknown,
    restart: () => void,
  ): Promise<void> {
    const alternatives = await Promise.all(
      ((await session.planner?.alternatives(error)) ?? []).map(async ({ label, place }) => {
        const href = await DownloadAddress.withValues({ url: RepoUrl.format(place), commit: null });
        return { label, href };
      }),
    );
    session.cancel();
    session.needsNewToken = ApiError.is(error, "bad-token");
    const hasAccess = await HostAccess.isGranted(session.place);
    showInFront("Download failed", () =>
      hasAccess || !ApiError.is(error, "offline")
        ? DownloadErrors.failed(error, session, restart, alternatives)
        : DownloadErrors.noAccess(session.place, restart),
    );
  }

  /** Each click on the returned link saves the file. */
  export function saveLink(blob: Blob, name: string): HTMLAnchorElement {
    return Dom.el("a", { href: URL.createObjectURL(blob), download: name });
  }

  export function showHeading(place: Place, asText: boolean): void {
    isText = asText;
    renderHeading(place, place.path ?? "");
  }

  export function showPlan(plan: DownloadPlan | undefined): void {
    if (plan && plan !== planShown) {
      planShown = plan;
      renderHeading(plan.place, plan.root, plan);
    }
  }

  function renderHeading(place: Place, path: string, plan?: DownloadPlan): void {
    const { host, ref, pr } = place;
    const commit = plan?.commit ?? place.commit;
    const selectedCount = plan?.selectedPaths.length ?? 1;
    const project = `${host === Hosts.GITHUB.host ? "" : `${host}/`}${Places.project(place)}`;
    const heading = document.querySelector("h1") as HTMLElement;
    const name = path.split("/").at(-1) || place.repo;
    heading.textContent = isText ? `${name} as text` : `Download ${name}`;
    Dom.fill(
      document.querySelector("#subject") as HTMLElement,
      headingItem("repo", Views.link(RepoUrl.pageUrl(place), project)),
      ref &&
        !Places.isAtCommit(place) &&
        headingItem(place.refKind === "tags" ? "tag" : "git-branch", ref),
      pr !== undefined && headingItem("git-pull-request", Places.pullLabel(place)),
      commit && headingItem("git-commit", commit.slice(0, 7)),
      path && headingItem(place.kind === "blob" ? "file" : "file-directory", path),
      selectedCount > 1 &&
        headingItem("checkbox", `${selectedCount.toLocaleString("en")} selected`),
    );
  }

  function headingItem(icon: IconName, content: Dom.Child): HTMLElement {
    return Dom.el("span", {}, Dom.icon(icon), content, " ");
  }

  function progressView(
    session: DownloadSession,
    cancel: () => void,
    signal: AbortSignal,
  ): Dom.Child[] {
    const stage = Dom.el("strong", { class: "grow", role: "status" });
    const bar = Dom.el("progress", { "aria-label": "Download progress" });
    const values = PROGRESS_LABELS.map(() => Dom.el("dd"));
    const pauseArea = Dom.el("div", { class: "stack" });
    let pauseShown: DownloadPause | undefined;

    const refresh = () => {
      const { plan, progress } = session;
      const { pause } = session.backoff;
      const stageText = pause ? "Paused" : plan ? "Downloading…" : "Listing files…";
      if (stage.textContent !== stageText) {
        stage.textContent = stageText;
      }
      if (plan || pause) {
        bar.value = progress.fraction;
        document.title = `${pause ? "Paused" : `${Math.floor(bar.value * 100)}%`} · Gangway`;
      }
      const texts = plan ? progressValues(progress, Boolean(pause)) : [];
      for (const [index, value] of values.entries()) {
        value.textContent = texts[index] ?? UNKNOWN;
      }
      if (pause?.cause !== pauseShown?.cause || pause?.until !== pauseShown?.until) {
        pauseShown = pause;
        Dom.fill(pauseArea, ...(pause ? pauseNotice(pause, session) : []));
      }
      showPlan(plan);
    };
    refresh();
    const timer = setInterval(refresh, REFRESH_MS);
    signal.addEventListener("abort", () => clearInterval(timer));

    const terms = PROGRESS_LABELS.map((label, index) =>
      Dom.el("div", {}, Dom.el("dt", {}, label), values[index]),
    );
    const top = Views.row(stage, Views.button("Cancel", cancel));
    return [
      Dom.el("div", { class: "card stack" }, top, bar, Dom.el("dl", {}, ...terms)),
      pauseArea,
    ];
  }

  function progressValues(progress: DownloadProgress, isPaused: boolean): (string | undefined)[] {
    const { files, totalFiles, bytes, totalBytes } = progress;
    const { bytesPerSecond, secondsLeft } = progress.measureSpeed(performance.now());
    const total = totalBytes === undefined ? "" : ` of ${Format.bytes(totalBytes)}`;
    return [
      `${files.toLocaleString("en")} of ${totalFiles.toLocaleString("en")}`,
      Format.bytes(bytes) + total,
      isPaused || bytesPerSecond === undefined ? undefined : `${Format.bytes(bytesPerSecond)}/s`,
      isPaused || secondsLeft === undefined ? undefined : formatDuration(secondsLeft),
    ];
  }

  function formatDuration(seconds: number): string {
    if (seconds < 90) {
      return `${Math.max(Math.ceil(seconds), 1)} s`;
    }
    const minutes = Math.round(seconds / 60);
    return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  }

  function pauseNotice({ cause, until }: DownloadPause, session: DownloadSession): Dom.Child[] {
    const time = until && new Date(until).toLocaleTimeString([], { timeStyle: "medium" });
    const isLimit = cause.kind === "rate-limited";
    const reason = isLimit ? `Too many requests to ${cause.host}.` : cause.message;
    const waiting = time ? `Paused until ${time}.` : "Paused until you are back online.";
    const text = `${reason} ${waiting} Keep this tab open. The download continues automatically.`;
    const wouldAccountHelp = isLimit && cause.isAboutAccount;
    const actions = Views.row(wouldAccountHelp && Views.accountsButton("Add an account"));
    const git = isLimit && DownloadErrors.gitCommands(session);
    return [
      Views.notice("warning", Dom.el("p", {}, text), actions),
      git && Dom.el("details", {}, Dom.el("summary", {}, "Use Git instead"), git),
    ];
  }
}
