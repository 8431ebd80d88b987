namespace Gangway {
  type ListId = "subscriptions" | "recent";
  type Look = Omit<Marks.Mark, "label">;

  const MAX_RECENT_ROWS = 200;
  const LOOKS: Record<Work.AlertKind, Look> = {
    failed: { icon: "x", tone: "danger" },
    passed: { icon: "check", tone: "success" },
    stopped: { icon: "stop", tone: "muted" },
    blocked: { icon: "play", tone: "attention" },
    approval: { icon: "check-circle", tone: "success" },
    changes: { icon: "file-diff", tone: "danger" },
    conflict: { icon: "alert", tone: "attention" },
    dequeued: { icon: "git-merge-queue", tone: "danger" },
    merged: { icon: "git-merge", tone: "done" },
    closed: { icon: "git-pull-request-closed", tone: "muted" },
    notification: { icon: "inbox", tone: "muted" },
    other: { icon: "bell", tone: "muted" },
  };

  /** The Work tab's Alerts view: the user's subscriptions, and the events of recent alerts. */
  export class AlertsView {
    readonly element: HTMLElement;
    private readonly bar = Dom.el("div", { class: "feed-bar" });
    private readonly body = FeedViews.scroller();
    private overviews: Work.AlertOverview[] | undefined;
    private failure: Api.ErrorInfo | undefined;
    private mayAlert = true;
    private isLoading = false;

    constructor(
      private chosen: ListId,
      signal: AbortSignal,
    ) {
      this.element = Dom.el("div", { class: "feed-view" }, this.bar, this.body);
      Toolbar.subscriptionChanges.addEventListener("change", () => this.load(), { signal });
      this.load();
    }

    private async load(isForced = false): Promise<void> {
      this.isLoading = true;
      this.render();
      try {
        const all = await Messages.send("watch.overview", { isForced });
        this.mayAlert = await chrome.permissions.contains(AlertPermission.PERMISSION);
        this.overviews = await PageUser.filter(all, ({ user }) => user);
        this.failure = undefined;
      } catch (error) {
        this.failure = ApiError.infoOf(error);
      }
      this.isLoading = false;
      this.render();
    }

    private render(): void {
      const count = this.overviews?.flatMap(({ subscriptions }) => subscriptions).length;
      const lists: FeedViews.Choice<ListId>[] = [
        { id: "subscriptions", label: "Subscriptions", count },
        { id: "recent", label: "Recent alerts" },
      ];
      const choose = (id: ListId) => {
        this.chosen = id;
        this.render();
      };
      const refresh = Views.iconButton("sync", "Refresh", () => this.isLoading || this.load(true));
      refresh.classList.add("feed-refresh");
      refresh.dataset.key = "refresh";
      refresh.ariaBusy = String(this.isLoading);
      Repaint.into(
        this.bar,
        FeedViews.choices("Lists", "pills", lists, this.chosen, choose),
        refresh,
      );
      Repaint.into(this.body, ...this.notices(), this.content());
    }

    private notices(): Dom.Child[] {
      const retry = () => this.load(true);
      const allow = async () => {
        await AlertPermission.ask();
        await this.load();
      };
      const all = this.overviews?.flatMap((overview) => overview.problems) ?? [];
      const problems = all.filter((problem) => !OfflineLine.covers(problem));
      return [
        OfflineLine.of(all.map((failure) => ({ failure }))),
        this.failure && Views.failure(this.failure, retry),
        !this.mayAlert &&
          Views.notice(
            "warning",
            Dom.el("p", {}, "Gangway can't alert you until the browser allows its notifications."),
            Views.row(Views.button("Allow notifications", allow, "gw-small")),
          ),
        ...problems.map((problem) =>
          Views.failure({ ...problem, message: `Alerts may be late. ${problem.message}` }, retry),
        ),
      ];
    }

    private content(): Dom.Child {
      const { overviews } = this;
      if (!overviews) {
        return !this.failure && Views.loading("Loading…");
      }
      if (this.chosen === "recent") {
        const entries = overviews.flatMap(({ recent }) => recent);
        const latest = entries
          .sort((a, b) => b.happenedAt - a.happenedAt)
          .slice(0, MAX_RECENT_ROWS);
        return latest.length > 0
          ? FeedViews.list("Recent alerts", latest.map(alertRow))
          : Views.blank("bell", "No alerts in the last 7 days.");
      }
      const rows = overviews
        .flatMap(({ user, subscriptions }) => subscriptions.map((one) => ({ user, one })))
        .sort((a, b) => b.one.askedAt - a.one.askedAt)
        .map(({ user, one }) => subscriptionRow(one, user, overviews.length > 1));
      return rows.length > 0
        ? FeedViews.list("Subscriptions", rows)
        : Views.blank(
            "bell",
            "Click the bell of a pull request or a run to get an alert when it ends.",
          );
    }
  }

  function subscriptionRow(
    { id, title, url, reference, askedAt, problem }: Work.Subscription,
    user: Accounts.User,
    showsUser: boolean,
  ): FeedViews.Row {
    const key = `${Accounts.userKey(user)} ${id}`;
    const cancel = Views.iconButton("bell-slash", "Cancel this alert", async () => {
      await Messages.send("watch.cancel", { user, id });
      Toolbar.announceSubscriptions();
    });
    cancel.ariaDescription = title;
    cancel.dataset.key = `${key} cancel`;
    const isRun = typeof id === "number";
    const label = problem && `Gangway can't check this now. ${problem.message} ${problem.nextStep}`;
    return {
      ...{ key, title, url, action: cancel },
      mark: isRun
        ? { icon: "play", tone: "attention", label: "Run" }
        : { icon: "git-pull-request", tone: "success", label: "Pull request" },
      lines: [
        [reference, showsUser && Accounts.userLabel(user), `Subscribed ${Format.age(askedAt)}`],
        [label && FeedViews.badge({ icon: "alert", tone: "attention", label })],
      ],
    };
  }

  function alertRow(entry: Work.AlertEntry, index: number): FeedViews.Row {
    const { kind, title, message, url, happenedAt } = entry;
    return {
      ...{ key: `alert ${index}`, title, url },
      mark: { ...LOOKS[kind], label: "Alert" },
      lines: [[message, FeedViews.age(new Date(happenedAt).toISOString())]],
    };
  }
}
