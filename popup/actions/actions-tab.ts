/** The Actions tab: the current repository's runs and deployments, and starting a workflow. */
namespace Gangway.ActionsTab {
  type ListId = "runs" | "deployments";

  let chosen: ListId = "runs";

  function view(scope: FeedScope.Scope): HTMLElement {
    const bar = Dom.el("div", { class: "feed-bar" });
    const outcome = Views.resultArea();
    const body = FeedViews.scroller();
    const element = Dom.el("div", { class: "feed-view" }, bar, outcome, body);
    const nextTurn = FeedScope.turns(scope.signal);
    const runButton = Views.button("Run workflow", openForm, "gw-small");
    const { labels, abilities } = Providers.of(scope.repository);
    const lists: FeedViews.Choice<ListId>[] = [{ id: "runs", label: labels.runs }];
    if (abilities.workflows) {
      lists.push({ id: "deployments", label: "Deployments" });
    }
    let list: ActionsList;

    function render(): void {
      const { value, failure } = list.feed;
      const switcher = FeedViews.choices("Show", "segments", lists, chosen, choose);
      Repaint.into(
        bar,
        switcher,
        abilities.workflows && runButton,
        FeedViews.actingAs(scope.account),
        FeedViews.refreshButton(() => [list.feed]),
      );
      Repaint.into(body, ...list.content(), !value && !failure && Views.loading("Loading…"));
    }

    function choose(id: ListId, settled?: Promise<void>): void {
      const turn = { ...scope, signal: nextTurn() };
      chosen = id;
      list = id === "runs" ? RunsList.create(turn, outcome, render) : DeploymentsList.create(turn);
      list.feed.onChange(render);
      list.feed.start(settled);
      Dom.fill(body);
      render();
    }

    function openForm(): void {
      const form = new WorkflowForm({ ...scope, signal: nextTurn() }, closeForm);
      Dom.fill(element, Dom.el("div", { class: "feed-scroller" }, form.element));
      form.load();
    }

    function closeForm(started?: HTMLElement): void {
      if (started) {
        RunsList.expectChange();
      }
      Dom.fill(outcome, started);
      Dom.fill(element, bar, outcome, body);
      choose(started ? "runs" : chosen);
      runButton.focus();
    }

    choose(abilities.workflows ? chosen : "runs", scope.settled);
    return element;
  }

  function show(panel: HTMLElement, tabSignal: AbortSignal): void {
    PageUser.warn(tabSignal);
    const wording = { icon: "play", gives: "workflow runs, pipelines and deployments" } as const;
    FeedScope.watchAccounts(tabSignal, (accounts, signal) =>
      FeedScope.showRepository(panel, { accounts, signal }, wording, view),
    );
  }

  Tabs.add("actions", show);
}
