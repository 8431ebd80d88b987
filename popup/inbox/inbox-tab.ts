namespace Gangway {
  const MAX_RECENTLY_READ = 50;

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
      Views.iconButton("filter", "Filters", () =>
        Messages.send("options.open", { section: "inbox" }),
      ),
      this.refreshButton,
    );
    private readonly notices = Dom.el("div", { class: "inbox-notices" });
    private readonly offline = Dom.el("div");
    private readonly undoBar: HTMLElement;
    private readonly extra = Dom.el("div");
    private readonly list = new ThreadList((entries) => this.loadDetails(entries));
    private readonly blank = Dom.el("div", { class: "inbox-blank" });
    private readonly askedDetails = new Set<string>();
    private entries: Inbox.Entry[] = [];
    private inboxes: Inbox.Filtered[] = [];

    constructor(
      private readonly panel: HTMLElement,
      signal: AbortSignal,
    ) {
      this.refreshButton.classList.add("feed-refresh");
      this.summary.after(UserPicker.create(signal));
      this.history.ariaPressed = "false";
      this.history.after(AlertsButton.create(signal));
      this.undoBar = UndoBar.create(signal, (entries) => this.list.focusFirstOf(entries));
      panel.append(Views.loading("Loading your inbox"));
      InboxState.watch((inboxes) => this.render(inboxes), signal);
      this.refresh();
      PageUser.warn(signal);
    }

    private render(inboxes: Inbox.Filtered[]): void {
      this.inboxes = inboxes;
      const showsHistory = this.history.ariaPressed === "true";
      const hadFocus = document.activeElement !== document.body;
      const readable = inboxes.filter(({ account }) => Accounts.readsNotifications(account));
      if (!this.bar.isConnected) {
        const parts = [this.notices, this.extra, this.list.element, this.blank];
        const body = Dom.el("div", { class: "inbox-body" }, ...parts);
        Dom.fill(this.panel, this.bar, this.offline, body, this.undoBar);
      }
      InboxState.reportStoredFailures();
      const sources = readable.map(({ mailbox }) => ({
        ...mailbox,
        updatedAt: mailbox.answeredAt,
      }));
      Repaint.into(this.offline, OfflineLine.of(sources));
      this.entries = entriesOf(inboxes);
      this.bar.hidden = readable.length === 0;
      const accounts = inboxes.map(({ account }) => account);
      const writers = accounts.filter(ThreadLabels.canMark).map(({ login }) => login);
      this.markAll.hidden =
        showsHistory || this.entries.every(({ account }) => !ThreadLabels.canMark(account));
      this.markAll.title = `As ${writers.join(" and ")}`;
      Repaint.into(
        this.summary,
        ...(showsHistory ? [Dom.el("strong", {}, "Recently read")] : summaryOf(inboxes)),
      );
      const notices = inboxes.flatMap((inbox) =>
        noticesFor(inbox, Accounts.shortUserLabel(inbox.account, accounts), () => this.refresh()),
      );
      Repaint.into(this.notices, ...notices);
      Repaint.into(this.extra, showsHistory ? recentlyReadList(inboxes) : this.clearNoiseBar());
      this.list.element.hidden = showsHistory;
      this.list.show(this.entries);
      Repaint.into(
        this.blank,
        ...(this.entries.length > 0 || showsHistory ? [] : emptyStateFor(inboxes, readable)),
      );
      if (hadFocus && !document.activeElement?.matches(":not(body, [hidden])")) {
        this.summary.focus();
      }
    }

    private toggleHistory(): void {
      this.history.ariaPressed = String(this.history.ariaPressed !== "true");
      this.render(this.inboxes);
    }

    private clearNoiseBar(): Dom.Child {
      const noise = () => ThreadLabels.noiseIn(this.inboxes);
      const { length } = noise();
      const text = Dom.el(
        "p",
        { class: "grow gw-muted" },
        `${length} hidden: merged, closed or from a bot`,
      );
      const button = Views.button(
        "Mark them as read",
        () => this.clear("read", noise()),
        "gw-small",
      );
      return length > 0 && Dom.el("div", { class: "inbox-bar" }, text, button);
    }

    /** Threads that arrive while the user is asked to confirm are not included. */
    private async clear(action: Inbox.Action, listed: Inbox.Entry[]): Promise<void> {
      const entries = listed.filter(({ account }) => ThreadLabels.canMark(account));
      const todos = entries.filter(({ account }) => Providers.of(account).abilities.todos).length;
      const counted = Format.count(todos, "to-do item");
      const question = {
        title: `Mark ${counted} as done?`,
        text: "GitLab can't mark an item as read, so these items also leave your To-Do List on GitLab.",
        confirm: todos === entries.length ? "Mark as done" : "Mark as read and done",
      };
      if (todos === 0 || (await Views.askToConfirm(question))) {
        InboxState.actWithUndo(action, entries);
      }
    }

    /** The Refresh button reads the whole list and its details again. */
    private async reload(): Promise<void> {
      await this.refresh(true);
      const asked = this.entries.filter((one) => this.askedDetails.has(InboxState.keyOf(one)));
      this.askedDetails.clear();
      this.loadDetails(asked);
    }

    private async refresh(isForced = false): Promise<void> {
      if (this.refreshButton.ariaBusy) {
        return;
      }
      this.refreshButton.ariaBusy = "true";
      try {
        const ask = () => Messages.send("inbox.refresh", { isForced });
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
        // Rows are usable without details, and the next render asks again.
        Messages.send("inbox.loadDetails", { accountId, ids }).catch(() =>
          this.askedDetails.clear(),
        );
      }
    }
  }

  function entriesOf(inboxes: Inbox.Filtered[]): Inbox.Entry[] {
    const showsLogin = inboxes.length > 1;
    const entries = inboxes.flatMap(({ account, mailbox, shown }) =>
      shown.map((thread) => ({
        account,
        thread,
        details: mailbox.details[thread.id],
        showsLogin,
      })),
    );
    return entries.sort((a, b) => b.thread.updatedAt - a.thread.updatedAt);
  }

  function summaryOf(inboxes: Inbox.Filtered[]): Dom.Child[] {
    const { unread, filtered } = ThreadLabels.summary(inboxes);
    return [
      Dom.el("strong", {}, unread),
      filtered && Dom.el("span", { class: "gw-muted" }, filtered),
    ];
  }

  function emptyStateFor(all: Inbox.Filtered[], readable: Inbox.Filtered[]): HTMLElement[] {
    if (all.length === 0) {
      const text = "Sign in to see your notifications and to-do items here.";
      const signIn = Views.blank("inbox", text, Views.accountsButton("Add an account"));
      return [PageUser.choicePrompt("inbox", "your notifications") ?? signIn];
    }
    const working = readable.filter(({ mailbox }) => !mailbox.failure);
    if (working.some(({ mailbox }) => mailbox.answeredAt === 0)) {
      return [Views.loading("Loading your inbox")];
    }
    if (all.some(({ hidden }) => hidden > 0)) {
      return [Views.blank("filter", "Nothing unread matches your filters.")];
    }
    const areAllWorking = working.length > 0 && working.length === readable.length;
    return areAllWorking ? [Views.blank("check-circle", "All caught up.")] : [];
  }

  /** Explains why an account's threads are incomplete or out of date. */
  function noticesFor(
    { account, mailbox }: Inbox.Filtered,
    userLabel: string,
    retry: () => void,
  ): HTMLElement[] {
    if (!Accounts.readsNotifications(account)) {
      return [unsuitableTokenNotice(userLabel)];
    }
    const { failure, isPartial, threads, unlisted, wasInterrupted } = mailbox;
    const notices = [
      failure &&
        !OfflineLine.covers(failure) &&
        Views.failure(Failures.naming(userLabel, failure), retry),
      !failure && isPartial && singleSignOnNotice(account),
      wasInterrupted && threads.length > 0 && interruptionNotice(userLabel),
      unlisted > 0 && olderThreadsNotice(userLabel, unlisted),
    ];
    return notices.filter((notice) => notice instanceof HTMLElement);
  }

  function interruptionNotice(userLabel: string): HTMLElement {
    const text = `Gangway was stopped while it was marking notifications for ${userLabel}.`;
    return Views.notice("warning", `${text} Those that are still listed weren't marked.`);
  }

  function unsuitableTokenNotice(userLabel: string): HTMLElement {
    const text =
      `The token for ${userLabel} can't read notifications. ` +
      "The inbox needs a classic token or an OAuth app with the notifications scope.";
    return withNextStep(text, Views.accountsButton("Accounts"));
  }

  function singleSignOnNotice(account: AccountSummary): HTMLElement {
    const { host, clientId } = account;
    const text = `${host} didn't send the notifications of organisations that need single sign-on.`;
    const page = `${Places.root(account)}/settings/${clientId ? "applications" : "tokens"}`;
    return withNextStep(text, Views.link(page, "Authorise the token"));
  }

  function withNextStep(text: string, step: HTMLElement): HTMLElement {
    return Views.notice("warning", Dom.el("p", {}, text), Views.row(step));
  }

  function olderThreadsNotice(userLabel: string, unlisted: number): HTMLElement {
    const text = `Only the newest notifications for ${userLabel} are listed and filtered.`;
    return Views.notice("info", `${text} Older ones: ${unlisted.toLocaleString("en")}.`);
  }

  /** The threads that were last read in Gangway. The sites' unread lists no longer have them. */
  function recentlyReadList(inboxes: Inbox.Filtered[]): HTMLElement {
    const all = inboxes.flatMap(({ account, mailbox }) =>
      mailbox.recentlyRead.map((thread) => ({ account, thread })),
    );
    const latest = all
      .sort((a, b) => b.thread.readAt - a.thread.readAt)
      .slice(0, MAX_RECENTLY_READ);
    if (latest.length === 0) {
      return Views.blank("history", "Notifications that you read in Gangway appear here.");
    }
    const rows = latest.map((entry) => {
      const { thread, account } = entry;
      const { icon, label } = ThreadLabels.state(entry);
      const kind = Dom.el(
        "span",
        { role: "img", "aria-label": label, class: "gw-muted" },
        Dom.icon(icon),
      );
      const link = Views.link(
        thread.url,
        kind,
        Dom.el("span", { class: "thread-title" }, thread.title),
      );
      const parts = [
        thread.repository,
        `read ${Format.age(thread.readAt)}`,
        inboxes.length > 1 && account.login,
      ];
      const line = Dom.el("span", { class: "thread-facts" }, parts.filter(Boolean).join(" · "));
      return Dom.el("li", { class: "thread" }, Dom.el("div", { class: "grow" }, link, line));
    });
    return Dom.el("ul", { class: "recently-read", "aria-label": "Recently read" }, ...rows);
  }

  Tabs.add("inbox", (panel, signal) => new InboxTab(panel, signal));
  InboxState.watch((inboxes) => Tabs.setCount("inbox", Mailboxes.total(inboxes)));
  // Opening the popup, on any tab, retries the sites that couldn't be reached.
  requestIdleCallback(async () => {
    if ((await Settings.load()).featureInbox) {
      await Messages.send("inbox.poll", undefined).catch(ApiError.ignore);
    }
  });
}
