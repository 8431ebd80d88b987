/** A running download: its figures, any pause, and Cancel. */
namespace Gangway.ProgressView {
  const REFRESH_MS = 250;
  const LABELS = ["Files", "Size", "Speed", "Time left"];
  const UNKNOWN = "–";

  export function render(work: DownloadWork, cancel: () => void, signal: AbortSignal): Dom.Child[] {
    const stage = Dom.el("strong", { class: "grow", role: "status" });
    const bar = Dom.el("progress", { "aria-label": "Download progress" });
    const values = LABELS.map(() => Dom.el("dd"));
    const pauseArea = Dom.el("div", { class: "stack" });
    let pauseShown: DownloadPause | undefined;

    const refresh = () => {
      const { plan, progress } = work;
      const { pause } = work.backoff;
      const doing = pause ? "Paused" : plan ? "Downloading…" : "Listing files…";
      if (stage.textContent !== doing) {
        stage.textContent = doing;
      }
      if (plan || pause) {
        bar.value = progress.fraction;
        document.title = `${pause ? "Paused" : `${Math.floor(bar.value * 100)}%`} · Gangway`;
      }
      const texts = plan ? figures(progress, Boolean(pause)) : [];
      for (const [index, value] of values.entries()) {
        value.textContent = texts[index] ?? UNKNOWN;
      }
      if (pause?.cause !== pauseShown?.cause || pause?.until !== pauseShown?.until) {
        pauseShown = pause;
        Dom.fill(pauseArea, ...(pause ? pauseNotice(pause, work) : []));
      }
      DownloadHeading.showPlan(plan);
    };
    refresh();
    const timer = setInterval(refresh, REFRESH_MS);
    signal.addEventListener("abort", () => clearInterval(timer));

    const terms = LABELS.map((label, index) =>
      Dom.el("div", {}, Dom.el("dt", {}, label), values[index]),
    );
    const top = Views.row(stage, Views.button("Cancel", cancel));
    return [
      Dom.el("div", { class: "card stack" }, top, bar, Dom.el("dl", {}, ...terms)),
      pauseArea,
    ];
  }

  function figures(progress: DownloadProgress, isPaused: boolean): (string | undefined)[] {
    const { files, totalFiles, bytes, totalBytes } = progress;
    const { bytesPerSecond, secondsLeft } = progress.pace(performance.now());
    const total = totalBytes === undefined ? "" : ` of ${Format.bytes(totalBytes)}`;
    return [
      `${files.toLocaleString("en")} of ${totalFiles.toLocaleString("en")}`,
      Format.bytes(bytes) + total,
      isPaused || bytesPerSecond === undefined ? undefined : `${Format.bytes(bytesPerSecond)}/s`,
      isPaused || secondsLeft === undefined ? undefined : duration(secondsLeft),
    ];
  }

  function duration(seconds: number): string {
    if (seconds < 90) {
      return `${Math.max(Math.ceil(seconds), 1)} s`;
    }
    const minutes = Math.round(seconds / 60);
    return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  }

  function pauseNotice({ cause, until }: DownloadPause, work: DownloadWork): Dom.Child[] {
    const time = until && new Date(until).toLocaleTimeString([], { timeStyle: "medium" });
    const isLimit = cause.kind === "rate-limited";
    const reason = isLimit ? `The rate limit of ${cause.host} is reached.` : cause.message;
    const waiting = time ? `Paused until ${time}.` : "Paused until you are back online.";
    const text = `${reason} ${waiting} Keep this tab open: the download carries on by itself.`;
    const wouldAccountHelp = isLimit && cause.isAboutAccount;
    const actions = Views.row(wouldAccountHelp && Views.accountsButton("Add an account"));
    const git = isLimit && DownloadOutcomes.gitCommands(work);
    return [
      Views.notice("warning", Dom.el("p", {}, text), actions),
      git && Dom.el("details", {}, Dom.el("summary", {}, "Use Git instead"), git),
    ];
  }
}
