/** Recent workflow runs, each of which can be cancelled or have its failed jobs run again. */
namespace Gangway.RunsList {
  const BUSY_POLL_MS = 5000;
  const IDLE_POLL_MS = 30_000;
  /** GitHub takes a few seconds to list a run that it has accepted. */
  const EXPECT_CHANGE_FOR_MS = 30_000;
  const RERUNNABLE = ["failure", "timed_out", "cancelled"];
  const QUOTA_NOTE =
    "Little is left of your rate limit, so this list no longer refreshes by itself.";

  const CANCEL = {
    label: "Cancel",
    underWay: "Cancelling…",
    name: "cancel",
  } as const;
  const RERUN = {
    label: "Re-run failed jobs",
    underWay: "Starting…",
    name: "retry",
  } as const;

  type Command = typeof CANCEL | typeof RERUN;

  let lastWriteAt = 0;

  export function expectChange(): void {
    lastWriteAt = Date.now();
  }

  export function create(
    scope: FeedScope.Scope,
    outcome: HTMLElement,
    repaint: () => void,
  ): ActionsList {
    const { repository, account, signal } = scope;
    const read = (stop: AbortSignal) => Messages.send("actions.runs", repository, stop);
    const feed = new Feed({ owner: account, id: `runs ${Places.key(repository)}`, read }, signal);
    /** Commands sent for an attempt of a run, whose effect the list doesn't show yet. */
    const sent = new Set<string>();
    const keyOf = (run: Work.Run, { label }: Command) => `${run.id} ${run.attempt} ${label}`;

    async function send(run: Work.Run, command: Command): Promise<void> {
      sent.add(keyOf(run, command));
      Dom.fill(outcome);
      repaint();
      try {
        await Messages.send("actions.command", { repository, id: run.id, command: command.name });
        expectChange();
      } catch (error) {
        sent.delete(keyOf(run, command));
        Dom.fill(outcome, Views.failure(ApiError.infoOf(error)));
      }
      await feed.refresh();
    }

    function buttonOf(run: Work.Run): Dom.Child {
      const command = run.isFinished ? RERUNNABLE.includes(run.state) && RERUN : CANCEL;
      if (!command || !Accounts.canWrite(account)) {
        return null;
      }
      const isSent = sent.has(keyOf(run, command));
      const label = isSent ? command.underWay : command.label;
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

    function bellOf({ id, workflow, number }: Work.Run): HTMLElement {
      const isWatched = feed.value?.watched?.includes(id) ?? false;
      const button = Views.iconButton(
        isWatched ? "bell-fill" : "bell",
        "Alert me when this ends",
        async () => {
          await AlertPermission.ask();
          await Messages.send("watch.run", { repository, id, isWanted: !isWatched });
          await feed.refresh();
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
        ...rowOf(run),
        action: Dom.el(
          "div",
          { class: "feed-actions" },
          !run.isFinished && bellOf(run),
          buttonOf(run),
        ),
      }));
      return [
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

  function waitAfter(value: Work.Runs | undefined): number | null {
    if (value?.isQuotaLow) {
      return null;
    }
    const isExpecting = Date.now() - lastWriteAt < EXPECT_CHANGE_FOR_MS;
    return isExpecting || value?.runs.some((run) => !run.isFinished) ? BUSY_POLL_MS : IDLE_POLL_MS;
  }

  function rowOf(run: Work.Run): FeedViews.Row {
    const { id, title, url, workflow, number, branch, state, startedAt, updatedAt } = run;
    const mark = ActionStates.markOf(state);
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
}
