namespace Gangway {
  /** The Inbox tab: a bar of actions, each account's notices, and the threads of all accounts. */
  export class InboxTab {
    private readonly summary = Dom.el("p", { class: "grow", role: "status", tabindex: -1 });
    private readonly refreshButton = Views.iconButton("sync", "Refresh", () => this.reload());
    private readonly markAll = Views.button(
      "Mark all as read",
      () => this.clear("read-all", this.entries),
      "gw-small",
    );
    private readonly history = Views.iconButton("history", "Recently read", () =>
      this.toggleHistory(),
    );
    private readonly bar = Dom.el(
      "div",
      { class: "inbox-bar" },
      this.summary,
      this.markAll,
      this.history,
      Views.iconButton("filter", "Filters and alerts", () =>
        Messages.send("options.open", { section: "inbox" }),
      ),
      this.refreshButton,
    );
    private readonly notices = Dom.el("div", { class: "inbox-notices" });
    private readonly extra = Dom.el("div");
    private readonly list = new ThreadList((entries) => this.loadDetails(entries));
    private readonly blank = Dom.el("div", { class: "inbox-blank" });
    private readonly askedDetails = new Set<string>();
    private entries: Inbox.Entry[] = [];
    private slices: Inbox.Slice[] = [];

    constructor(
      private readonly panel: HTMLElement,
      signal: AbortSignal,
    ) {
      this.refreshButton.classList.add("feed-refresh");
      this.summary.after(UserPicker.create(signal));
      this.history.ariaPressed = "false";
      panel.append(Views.loading("Loading your inbox"));
      InboxState.watch((slices) => this.render(slices), signal);
      this.refresh();
      PageUser.warn(signal);
    }

    private render(slices: Inbox.Slice[]): void {
      this.slices = slices;
      const showsHistory = this.history.ariaPressed === "true";
      const hadFocus = document.activeElement !== document.body;
      const readable = slices.filter(({ account }) => Accounts.readsNotifications(account));
      if (!this.bar.isConnected) {
        const parts = [this.notices, this.extra, this.list.element, this.blank];
        Dom.fill(this.panel, this.bar, Dom.el("div", { class: "inbox-body" }, ...parts));
      }
      this.entries = ThreadGroups.entriesOf(slices);
      this.bar.hidden = readable.length === 0;
      const accounts = slices.map(({ account }) => account);
      const writers = accounts.filter(Accounts.canWrite).map(({ login }) => login);
      this.markAll.hidden =
        showsHistory || this.entries.every(({ account }) => !Accounts.canWrite(account));
      this.markAll.title = `As ${writers.join(" and ")}`;
      Repaint.into(
        this.summary,
        ...(showsHistory ? [Dom.el("strong", {}, "Recently read")] : summaryOf(slices)),
      );
      const notices = slices.flatMap((slice) =>
        InboxNotices.of(slice, Accounts.shortUserLabel(slice.account, accounts), () =>
          this.refresh(),
        ),
      );
      Repaint.into(this.notices, ...notices);
      Repaint.into(this.extra, showsHistory ? RecentlyRead.render(slices) : this.noiseOffer());
      this.list.element.hidden = showsHistory;
      this.list.show(this.entries);
      Repaint.into(
        this.blank,
        ...(this.entries.length > 0 || showsHistory ? [] : blankFor(slices, readable)),
      );
      if (hadFocus && !document.activeElement?.matches(":not(body, [hidden])")) {
        this.summary.focus();
      }
    }

    private toggleHistory(): void {
      this.history.ariaPressed = String(this.history.ariaPressed !== "true");
      this.render(this.slices);
    }

    private noiseOffer(): Dom.Child {
      const noise = () => ThreadFormat.noiseIn(this.slices);
      const { length } = noise();
      const text = Dom.el(
        "p",
        { class: "grow gw-muted" },
        `${length} hidden as merged, closed or by a bot`,
      );
      const button = Views.button("Clear them", () => this.clear("read", noise()), "gw-small");
      return length > 0 && Dom.el("div", { class: "inbox-bar" }, text, button);
    }

    /** What arrives during the question isn't part of it. */
    private async clear(action: Inbox.Action, listed: Inbox.Entry[]): Promise<void> {
      const entries = listed.filter(({ account }) => Accounts.canWrite(account));
      const todos = entries.filter(({ account }) => account.provider === "gitlab").length;
      const counted = Format.count(todos, "to-do item");
      const question = {
        title: `Mark ${counted} as done?`,
        text: "GitLab has no read state, so what is listed here leaves your To-Do List there too. Gangway can't undo it.",
        confirm: todos === entries.length ? "Mark as done" : "Mark as read and done",
      };
      if (todos === 0 || (await Views.askToConfirm(question))) {
        InboxCommands.act(action, entries);
      }
    }

    /** Also lets the worker look again at checks that may have finished. */
    private reload(): void {
      this.askedDetails.clear();
      this.refresh();
    }

    private async refresh(): Promise<void> {
      if (this.refreshButton.ariaBusy) {
        return;
      }
      this.refreshButton.ariaBusy = "true";
      try {
        const ask = () => Messages.send("inbox.refresh", undefined);
        // Just after the browser has started, the worker may be replaced while it is being asked.
        await ask().catch((error) =>
          ApiError.is(error, "interrupted") ? ask() : Promise.reject(error),
        );
      } catch (error) {
        Popup.report(error);
      } finally {
        this.refreshButton.ariaBusy = null;
      }
    }

    private loadDetails(entries: Inbox.Entry[]): void {
      const fresh = entries.filter((entry) => !this.askedDetails.has(InboxState.keyOf(entry)));
      for (const entry of fresh) {
        this.askedDetails.add(InboxState.keyOf(entry));
      }
      for (const [accountId, own] of Map.groupBy(fresh, ({ account }) => account.accountId)) {
        const ids = own.map(({ thread }) => thread.id);
        // Rows read well without details, and the next paint asks again.
        Messages.send("inbox.loadDetails", { accountId, ids }).catch(() =>
          this.askedDetails.clear(),
        );
      }
    }
  }

  function summaryOf(slices: Inbox.Slice[]): Dom.Child[] {
    const { unread, filtered } = ThreadFormat.summary(slices);
    return [
      Dom.el("strong", {}, unread),
      filtered && Dom.el("span", { class: "gw-muted" }, filtered),
    ];
  }

  function blankFor(all: Inbox.Slice[], readable: Inbox.Slice[]): HTMLElement[] {
    if (all.length === 0) {
      const text = "Sign in to see your notifications and to-do items here.";
      return [Views.blank("inbox", text, Views.accountsButton("Add an account"))];
    }
    const working = readable.filter(({ mailbox }) => !mailbox.failure);
    if (working.some(({ mailbox }) => mailbox.answeredAt === 0)) {
      return [Views.loading("Loading your inbox")];
    }
    if (all.some(({ hidden }) => hidden > 0)) {
      return [Views.blank("filter", "Nothing unread matches your filters.")];
    }
    const isAllWell = working.length > 0 && working.length === readable.length;
    return isAllWell ? [Views.blank("check-circle", "All caught up.")] : [];
  }

  Tabs.add("inbox", (panel, signal) => new InboxTab(panel, signal));
  InboxState.watch((slices) => Tabs.setCount("inbox", Mailboxes.total(slices)));
  // Whichever tab is shown, opening the popup is a reason to try an unreachable host again.
  requestIdleCallback(() => Messages.send("inbox.poll", undefined).catch(ApiError.ignore));
}
