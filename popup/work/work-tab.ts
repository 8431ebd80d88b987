/**
 * The Work tab: the user's pull requests and issues on all accounts, and those of one repository.
 */
namespace Gangway.WorkTab {
  type ViewId = "turn" | "pulls" | "issues" | "repository" | "alerts";
  type Specs = ConstructorParameters<typeof WorkLists>[0]["specs"];

  const VIEWS: FeedViews.Choice<ViewId>[] = [
    { id: "turn", label: "Your turn" },
    { id: "pulls", label: "My pull requests" },
    { id: "issues", label: "My issues" },
    { id: "repository", label: "This repository" },
    { id: "alerts", label: "Alerts" },
  ];

  const QUEUES: Record<Exclude<ViewId, "repository" | "alerts">, Specs> = {
    turn: [
      {
        id: "yourTurn",
        label: "Waiting for you",
        whenEmpty: "No pull request is waiting for you.",
      },
      { id: "dismissed", label: "Dismissed", whenEmpty: "Nothing is dismissed.", isOptional: true },
    ],
    pulls: [
      {
        id: "reviewRequests",
        label: "To review",
        whenEmpty: "Nothing is waiting for your review.",
      },
      { id: "ownPulls", label: "Mine", whenEmpty: "You have no open pull requests." },
      { id: "assignedPulls", label: "Assigned", whenEmpty: "No pull request is assigned to you." },
      { id: "mentioningPulls", label: "Mentions", whenEmpty: "No open pull request mentions you." },
    ],
    issues: [
      { id: "assignedIssues", label: "Assigned", whenEmpty: "No issue is assigned to you." },
      { id: "ownIssues", label: "Mine", whenEmpty: "You have no open issues." },
      { id: "mentioningIssues", label: "Mentions", whenEmpty: "No open issue mentions you." },
    ],
  };

  const ICON = "git-pull-request";

  /** A click on a summary of alerts opens the popup with this parameter. */
  const opensOnRecentAlerts = new URLSearchParams(location.search).get("view") === "recent-alerts";
  let chosen: ViewId = opensOnRecentAlerts ? "alerts" : "turn";

  function startSources(
    id: "turn" | "queues",
    accounts: AccountSummary[],
    signal: AbortSignal,
  ): PagedLists[] {
    return accounts.map((account) => {
      // Every read after the first comes from the Refresh or Retry button.
      let isForced = false;
      const read = (readSignal: AbortSignal, more?: Work.More) => {
        const reply =
          id === "turn"
            ? Messages.send("work.yourTurn", { account, isForced }, readSignal)
            : Messages.send("work.queues", { account, more }, readSignal);
        isForced = true;
        return reply;
      };
      const source = new PagedLists(account, id, read, signal);
      if (id === "turn") {
        TurnUpdates.listen(account, (lists) => source.feed.replace(lists), signal);
      }
      source.feed.start();
      return source;
    });
  }

  function showViews(panel: HTMLElement, accounts: AccountSummary[], signal: AbortSignal): void {
    const picker = UserPicker.create(signal);
    const strip = Dom.el("div", { class: "work-strip" });
    const switcher = Dom.el("div", { class: "work-views" });
    const content = Dom.el("div", { class: "feed-view" });
    const nextSignal = FeedScope.latestOnly(signal);
    const sources: Partial<Record<"turn" | "queues", PagedLists[]>> = {};

    async function choose(view: ViewId, typingPaused?: Promise<void>): Promise<void> {
      const viewSignal = nextSignal();
      picker.classList.toggle("unused", view === "repository");
      chosen = view;
      Repaint.into(switcher, FeedViews.choices("Show", "segments", VIEWS, view, choose), picker);
      if (view === "repository") {
        const emptyState = { icon: ICON, contents: "its pull requests and issues" } as const;
        FeedScope.showRepository(content, { accounts, signal: viewSignal }, emptyState, (scope) =>
          repositoryView({ ...scope, typingPaused: scope.typingPaused ?? typingPaused }),
        );
      } else if (view === "alerts") {
        const list = opensOnRecentAlerts ? "recent" : "subscriptions";
        Dom.fill(content, new AlertsView(list, viewSignal).element);
      } else {
        const id = view === "turn" ? view : "queues";
        sources[id] ??= startSources(id, accounts, signal);
        const shown = await PageUser.filter(sources[id], ({ account }) => account);
        const options = {
          specs: QUEUES[view],
          sources: shown,
          accounts,
          showsRepositoryNames: true,
        };
        if (!viewSignal.aborted) {
          Dom.fill(content, new WorkLists(options, viewSignal).element);
        }
      }
    }

    Dom.fill(panel, strip, switcher, content);
    choose(chosen);
    ShownUser.onChange(() => choose(chosen), signal);
    BoardStrip.show(strip, accounts, signal);
    // When the user pastes a repository, switch to its lists.
    FeedScope.watchAddress(signal, FeedScope.repositoryKey, ({ place }, { typingPaused }) => {
      if (typingPaused && place && chosen !== "repository") {
        choose("repository", typingPaused);
      }
    });
  }

  /** One repository's open pull requests and issues, and the New issue button. */
  function repositoryView(scope: FeedScope.Scope): HTMLElement {
    const { repository, account, typingPaused, signal } = scope;
    const { pulls } = Providers.of(repository).labels;
    const source = new PagedLists(
      account,
      `work ${Places.key(repository)}`,
      (readSignal, more) => Messages.send("work.inRepository", { repository, more }, readSignal),
      signal,
    );
    const lists = new WorkLists(
      {
        specs: [
          { id: "pullRequests", label: pulls, whenEmpty: `No open ${pulls.toLowerCase()}.` },
          { id: "issues", label: "Issues", whenEmpty: "No open issues." },
        ],
        sources: [source],
        showsRepositoryNames: false,
        action: () =>
          Providers.of(repository).abilities.newIssues &&
          source.feed.value?.takesIssues !== false &&
          source.feed.failure?.kind !== "bad-token" &&
          newIssueButton(),
      },
      signal,
    );
    const result = Views.resultArea();
    const element = Dom.el("div", { class: "feed-view" }, result, lists.element);

    function newIssueButton(): HTMLElement {
      const button = Views.button("New issue", openForm, "gw-small primary");
      button.dataset.key = "new-issue";
      return button;
    }

    async function openForm(): Promise<void> {
      try {
        const form = await IssueForm.create(scope, closeForm);
        Dom.fill(element, Dom.el("div", { class: "feed-scroller" }, form));
        form.querySelector("input")?.focus();
      } catch (error) {
        Dom.fill(result, Views.failure(ApiError.infoOf(error), openForm));
      }
    }

    function closeForm(created?: HTMLElement): void {
      Dom.fill(result, created);
      Dom.fill(element, result, lists.element);
      (created?.querySelector("a") ?? Repaint.keyed(element, "new-issue"))?.focus();
      if (created) {
        lists.choose("issues");
        source.feed.refresh();
      }
    }

    source.feed.start(typingPaused);
    return element;
  }

  function show(panel: HTMLElement, tabSignal: AbortSignal): void {
    PageUser.warn(tabSignal);
    FeedScope.watchAccounts(tabSignal, (accounts, signal) => {
      if (accounts.length > 0) {
        showViews(panel, accounts, signal);
      } else {
        const contents = "your reviews, pull requests and issues";
        Dom.fill(panel, FeedScope.signInPrompt(ICON, contents));
      }
    });
  }

  Tabs.add("work", show);
}
