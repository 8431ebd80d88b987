/** The Work tab: the user's queues over all accounts, and the current repository's lists. */
namespace Gangway.WorkTab {
  type ViewId = "turn" | "pulls" | "issues" | "repository";
  type Specs = ConstructorParameters<typeof WorkLists>[0]["specs"];

  const VIEWS: FeedViews.Choice<ViewId>[] = [
    { id: "turn", label: "Your turn" },
    { id: "pulls", label: "My pull requests" },
    { id: "issues", label: "My issues" },
    { id: "repository", label: "This repository" },
  ];

  const QUEUES: Record<Exclude<ViewId, "repository">, Specs> = {
    turn: [
      {
        id: "yourTurn",
        label: "Waiting for you",
        whenEmpty: "No pull request is waiting for you.",
      },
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

  let chosen: ViewId = "turn";

  function startSources(
    id: "turn" | "queues",
    accounts: AccountSummary[],
    signal: AbortSignal,
  ): WorkSource[] {
    return accounts.map((account) => {
      const read = (stop: AbortSignal, more?: Work.More) =>
        id === "turn"
          ? Messages.send("work.yourTurn", { account }, stop)
          : Messages.send("work.queues", { account, more }, stop);
      const source = new WorkSource(account, id, read, signal);
      source.feed.start();
      return source;
    });
  }

  function showViews(panel: HTMLElement, accounts: AccountSummary[], signal: AbortSignal): void {
    const picker = UserPicker.create(signal);
    const strip = Dom.el("div", { class: "work-strip" });
    const switcher = Dom.el("div", { class: "work-views" });
    const content = Dom.el("div", { class: "feed-view" });
    const nextTurn = FeedScope.turns(signal);
    const sources: Partial<Record<"turn" | "queues", WorkSource[]>> = {};

    async function choose(view: ViewId, settled?: Promise<void>): Promise<void> {
      const turn = nextTurn();
      picker.classList.toggle("unused", view === "repository");
      chosen = view;
      Repaint.into(switcher, FeedViews.choices("Show", "segments", VIEWS, view, choose), picker);
      if (view === "repository") {
        const wording = { icon: ICON, gives: "its pull requests and issues" } as const;
        FeedScope.showRepository(content, { accounts, signal: turn }, wording, (scope) =>
          RepositoryWork.view({ ...scope, settled: scope.settled ?? settled }),
        );
      } else {
        const id = view === "turn" ? view : "queues";
        sources[id] ??= startSources(id, accounts, signal);
        const shown = await ShownUser.narrow(sources[id], ({ account }) => account);
        const options = { specs: QUEUES[view], sources: shown, accounts, namesRepositories: true };
        if (!turn.aborted) {
          Dom.fill(content, new WorkLists(options, turn).element);
        }
      }
    }

    Dom.fill(panel, strip, switcher, content);
    choose(chosen);
    ShownUser.onChange(() => choose(chosen), signal);
    BoardStrip.show(strip, accounts, signal);
    // Whoever pastes a repository wants to see it.
    FeedScope.watchSubject(signal, FeedScope.repositoryKey, ({ place }, { settled }) => {
      if (settled && place && chosen !== "repository") {
        choose("repository", settled);
      }
    });
  }

  function show(panel: HTMLElement, tabSignal: AbortSignal): void {
    PageUser.warn(tabSignal);
    FeedScope.watchAccounts(tabSignal, (accounts, signal) => {
      if (accounts.length > 0) {
        showViews(panel, accounts, signal);
      } else {
        const gives = "your reviews, pull requests and issues";
        Dom.fill(panel, FeedScope.invitation(ICON, gives));
      }
    });
  }

  Tabs.add("work", show);
}
