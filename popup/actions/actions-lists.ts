/**
 * The Actions tab's two lists: recent runs, which can be cancelled or run again, and the latest
 * deployment to each environment. Both refresh themselves while the popup is visible.
 */
namespace Gangway.ActionsLists {
  export interface List {
    feed: Feed<unknown>;
    /** Builds the elements for the feed's current state. */
    content(): Dom.Child[];
  }

  /** What the list of runs needs from the tab around it. */
  export interface View {
    /** Where a command's error is shown. */
    result: HTMLElement;
    repaint(): void;
    /** The site refuses the user's token, so no command can work. */
    isRefused(): boolean;
  }

  const BUSY_POLL_MS = 5000;
  const IDLE_POLL_MS = 30_000;
  const MAX_POLL_MS = 300_000;
  /** GitHub takes a few seconds to list a run that it has accepted. */
  const EXPECT_CHANGE_FOR_MS = 30_000;
  const RERUNNABLE = ["failure", "timed_out", "cancelled"];
  const QUOTA_NOTE =
    "You are close to the site's limit on requests, so this list no longer refreshes by itself.";

  const CANCEL = {
    label: "Cancel",
    pendingLabel: "Cancelling…",
    name: "cancel",
  } as const;
  const RERUN = {
    label: "Re-run failed jobs",
    pendingLabel: "Starting…",
    name: "retry",
  } as const;

  type Command = typeof CANCEL | typeof RERUN;

  /** GitHub may add states, so `markOf` also handles unknown ones. */
  const MARKS: Record<string, Marks.Mark> = {
    success: { icon: "check-circle-fill", tone: "success", label: "Succeeded" },
    failure: { icon: "x-circle-fill", tone: "danger", label: "Failed" },
    error: { icon: "x-circle-fill", tone: "danger", label: "Failed" },
    startup_failure: { icon: "x-circle-fill", tone: "danger", label: "Failed to start" },
    timed_out: { icon: "x-circle-fill", tone: "danger", label: "Timed out" },
    cancelled: { icon: "stop", tone: "muted", label: "Cancelled" },
    skipped: { icon: "skip", tone: "muted", label: "Skipped" },
    action_required: { icon: "alert", tone: "attention", label: "Needs approval" },
    in_progress: { icon: "play", tone: "attention", label: "In progress" },
    waiting: { icon: "clock", tone: "attention", label: "Waiting" },
    queued: { icon: "dot-fill", tone: "attention", label: "Queued" },
    requested: { icon: "dot-fill", tone: "attention", label: "Queued" },
    pending: { icon: "dot-fill", tone: "attention", label: "Pending" },
  };

  let lastWriteAt = 0;

  /**
   * Makes the list of runs refresh often for a while, after the user has started or changed one.
   */
  export function expectChange(): void {
    lastWriteAt = Date.now();
  }

  export function runs(scope: FeedScope.Scope, { result, repaint, isRefused }: View): List {
    const { repository, account, signal } = scope;
    const read = (readSignal: AbortSignal) => Messages.send("actions.runs", repository, readSignal);
    const feed = new Feed({ account, id: `runs ${Places.key(repository)}`, read }, signal);
    /** The commands that were sent, but whose effect the list doesn't show yet. */
    const sent = new Set<string>();
    const keyOf = (run: Work.Run, { label }: Command) => `${run.id} ${run.attempt} ${label}`;

    async function send(run: Work.Run, command: Command): Promise<void> {
      if (command === CANCEL && !(await confirmCancel(run))) {
        return;
      }
      sent.add(keyOf(run, command));
      Dom.fill(result);
      repaint();
      try {
        await Messages.send("actions.command", { repository, id: run.id, command: command.name });
        expectChange();
      } catch (error) {
        sent.delete(keyOf(run, command));
        Dom.fill(result, Views.failure(ApiError.infoOf(error)));
      }
      await feed.refresh();
    }

    function commandButton(run: Work.Run): Dom.Child {
      const command = run.isFinished ? RERUNNABLE.includes(run.state) && RERUN : CANCEL;
      if (!command || !Accounts.canWrite(account) || isRefused()) {
        return null;
      }
      const isSent = sent.has(keyOf(run, command));
      const label = isSent ? command.pendingLabel : command.label;
      const button = Views.button(
        label,
        // The second click of a double click may land on the opposite command.
        (event) => !isSent && (event as MouseEvent).detail < 2 && send(run, command),
        "gw-small",
      );
      button.ariaLabel = `${label} ${run.workflow} #${run.number}`;
      button.ariaDisabled = String(isSent);
      button.dataset.key = `${run.id} ${run.attempt}`;
      return button;
    }

    function alertButton({ id, workflow, number }: Work.Run): HTMLElement {
      const isWatched = feed.value?.watched?.includes(id) ?? false;
      const button = Views.iconButton(
        isWatched ? "bell-fill" : "bell",
        "Alert me when this ends",
        async () => {
          const send = () => Messages.send("watch.run", { repository, id, isWanted: !isWatched });
          await (isWatched ? send() : AlertPermission.askDuring(send)).finally(() =>
            feed.refresh(),
          );
        },
      );
      button.ariaPressed = String(isWatched);
      button.ariaDescription = `${workflow} #${number}`;
      button.dataset.key = `${id} alert`;
      return button;
    }

    function content(): Dom.Child[] {
      const { runs, isQuotaLow } = feed.value ?? {};
      const rows = runs?.map((run) => ({
        ...runRow(run),
        action: Dom.el(
          "div",
          { class: "feed-actions" },
          !run.isFinished && !isRefused() && alertButton(run),
          commandButton(run),
        ),
      }));
      return [
        OfflineLine.of([feed]),
        ...FeedViews.problems(feed),
        isQuotaLow && Views.notice("info", QUOTA_NOTE),
        rows?.length === 0
          ? Views.blank("play", Providers.of(repository).labels.noRuns)
          : rows && FeedViews.list(Providers.of(repository).labels.runs, rows),
      ];
    }

    new FeedPoller(feed, waitAfter, signal).start();
    return { feed, content };
  }

  function confirmCancel({ workflow, number, title }: Work.Run): Promise<boolean> {
    return Views.askToConfirm({
      title: `Cancel ${workflow} #${number}?`,
      text: `This stops the jobs that are still running for “${title}”.`,
      confirm: "Cancel the run",
      decline: "Keep it running",
    });
  }

  function waitAfter(value: Work.Runs | undefined): number | null {
    if (value?.isQuotaLow) {
      return null;
    }
    const isExpecting = Date.now() - lastWriteAt < EXPECT_CHANGE_FOR_MS;
    return isExpecting || value?.runs.some((run) => !run.isFinished) ? BUSY_POLL_MS : IDLE_POLL_MS;
  }

  function runRow(run: Work.Run): FeedViews.Row {
    const { id, title, url, workflow, number, branch, state, startedAt, updatedAt } = run;
    const mark = markOf(state);
    const end = run.isFinished ? Date.parse(updatedAt) : Date.now();
    const duration = FeedViews.badge({
      icon: "stopwatch",
      tone: "muted",
      label: Durations.describe(end - Date.parse(startedAt)),
    });
    const lines = [
      [`${workflow} #${number}`, branch && FeedViews.branch(branch)],
      [mark.label, !run.isUntimed && duration, FeedViews.age(startedAt)],
    ];
    return { key: String(id), mark, title, url, lines };
  }

  export function deployments({ repository, account, signal }: FeedScope.Scope): List {
    const read = (readSignal: AbortSignal) =>
      Messages.send("actions.deployments", repository, readSignal);
    const id = `deployments ${Places.key(repository)}`;
    const feed = new Feed({ account, id, read }, signal);

    function content(): Dom.Child[] {
      const rows = feed.value?.deployments.map((one) => deploymentRow(one, repository));
      return [
        OfflineLine.of([feed]),
        ...FeedViews.problems(feed, feed.value?.gaps),
        rows?.length === 0
          ? Views.blank("rocket", "Nothing has been deployed from here yet.")
          : rows && FeedViews.list("Deployments", rows),
      ];
    }

    new FeedPoller(feed, () => IDLE_POLL_MS, signal).start();
    return { feed, content };
  }

  function deploymentRow(deployment: Work.Deployment, repository: Repository): FeedViews.Row {
    const { environment, state, source, createdAt, url, logUrl } = deployment;
    const mark = markOf(state);
    const history = `${RepoUrl.pageUrl(Places.repository(repository))}/deployments`;
    const link = url && Views.link(url, url.replace(/^https:\/\/|\/$/g, ""));
    return {
      key: Encoding.component(environment),
      mark,
      title: environment,
      url: logUrl || history,
      lines: [[mark.label, FeedViews.branch(source), FeedViews.age(createdAt)], [link]],
    };
  }

  function markOf(state: string): Marks.Mark {
    const words = state.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
    return MARKS[state] ?? { icon: "circle", tone: "muted", label: words };
  }

  /** Refreshes a feed while the page is visible, waiting twice as long after each failure. */
  class FeedPoller<T> {
    private timer = 0;
    private failures = 0;

    /** `waitAfter` gives the milliseconds until the next refresh, or `null` for none. */
    constructor(
      private readonly feed: Feed<T>,
      private readonly waitAfter: (value: T | undefined) => number | null,
      private readonly signal: AbortSignal,
    ) {}

    start(): void {
      const { feed, signal } = this;
      feed.onChange(() => this.schedule(), signal);
      signal.addEventListener("abort", () => clearTimeout(this.timer));
      document.addEventListener("visibilitychange", () => this.followVisibility(), { signal });
    }

    private schedule(): void {
      const { isLoading, failure, value } = this.feed;
      clearTimeout(this.timer);
      if (isLoading) {
        return;
      }
      this.failures = failure ? this.failures + 1 : 0;
      const wait = this.waitAfter(value);
      if (wait !== null && !document.hidden) {
        const backedOff = Math.min(wait * 2 ** this.failures, MAX_POLL_MS);
        this.timer = setTimeout(() => this.feed.refresh(), backedOff);
      }
    }

    private followVisibility(): void {
      clearTimeout(this.timer);
      if (!document.hidden && !this.feed.isLoading && this.waitAfter(this.feed.value) !== null) {
        this.feed.refresh();
      }
    }
  }
}
