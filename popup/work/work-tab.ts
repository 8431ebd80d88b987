/** The Work tab: the user's queues over all accounts, and the current repository's lists. */
namespace Gangway.WorkTab {
  type ViewId = "pulls" | "issues" | "repository";
  type Specs = ConstructorParameters<typeof WorkLists>[0]["specs"];

  const VIEWS: FeedViews.Choice<ViewId>[] = [
    { id: "pulls", label: "My pull requests" },
    { id: "issues", label: "My issues" },
    { id: "repository", label: "This repository" },
  ];

  const QUEUES: Record<"pulls" | "issues", Specs> = {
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
  const GITLAB_NOTE = "This tab is for GitHub. It doesn't list GitLab's merge requests or issues.";

  let chosen: ViewId = "pulls";

  function queueSources(accounts: AccountSummary[], signal: AbortSignal): WorkSource[] {
    return accounts.map((account) => {
      const read = (stop: AbortSignal, more?: Work.More) =>
        Messages.send("work.queues", { account, more }, stop);
      const source = new WorkSource(account, "queues", read, signal);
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
    let sources: WorkSource[] | undefined;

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
        sources ??= queueSources(accounts, signal);
        const shown = await ShownUser.narrow(sources, ({ account }) => account);
        const options = { specs: QUEUES[view], sources: shown, namesRepositories: true };
        if (!turn.aborted) {
          Dom.fill(content, new WorkLists(options, turn).element);
        }
      }
    }

    Dom.fill(panel, gitLabNote(signal), strip, switcher, content);
    choose(chosen);
    ShownUser.onChange(() => choose(chosen), signal);
    BoardStrip.show(strip, accounts, signal);
    // Whoever pastes a repository wants to see it.
    FeedScope.watchSubject(signal, FeedScope.repositoryKey, ({ place }, { settled }) => {
      if (settled && place?.provider === "github" && chosen !== "repository") {
        choose("repository", settled);
      }
    });
  }

  function gitLabNote(signal: AbortSignal): HTMLElement {
    const note = Dom.el("p", { class: "work-strip work-note gw-muted small" });
    Subject.watch(
      ({ place }) => Dom.fill(note, place?.provider === "gitlab" && GITLAB_NOTE),
      signal,
    );
    return note;
  }

  function show(panel: HTMLElement, tabSignal: AbortSignal): void {
    PageUser.warn(tabSignal);
    FeedScope.watchAccounts(tabSignal, (accounts, signal) => {
      if (accounts.length > 0) {
        showViews(panel, accounts, signal);
      } else {
        const gives = "your reviews, pull requests and issues";
        Dom.fill(panel, gitLabNote(signal), FeedScope.invitation(ICON, gives));
      }
    });
  }

  Tabs.add("work", show);
}
