/** The Actions tab: the current repository's runs and deployments, and starting a workflow. */
namespace Gangway.ActionsTab {
  type ListId = "runs" | "deployments";

  let chosen: ListId = "runs";

  function view(scope: FeedScope.Scope): HTMLElement {
    const bar = Dom.el("div", { class: "feed-bar" });
    const result = Views.resultArea();
    const body = FeedViews.scroller();
    const element = Dom.el("div", { class: "feed-view" }, bar, result, body);
    const nextSignal = FeedScope.latestOnly(scope.signal);
    const runButton = Views.button("Run workflow", openForm, "gw-small");
    const { labels, abilities } = Providers.of(scope.repository);
    const lists: FeedViews.Choice<ListId>[] = [{ id: "runs", label: labels.runs }];
    if (abilities.workflows) {
      lists.push({ id: "deployments", label: "Deployments" });
    }
    let list: ActionsLists.List;

    function render(): void {
      const { value, failure } = list.feed;
      const switcher = FeedViews.choices("Show", "segments", lists, chosen, choose);
      Repaint.into(
        bar,
        switcher,
        abilities.workflows && runButton,
        FeedViews.accountLabel(scope.account),
        FeedViews.refreshButton(() => [list.feed]),
      );
      Repaint.into(body, ...list.content(), !value && !failure && Views.loading("Loading…"));
    }

    function choose(id: ListId, typingPaused?: Promise<void>): void {
      const listScope = { ...scope, signal: nextSignal() };
      chosen = id;
      list =
        id === "runs"
          ? ActionsLists.runs(listScope, result, render)
          : ActionsLists.deployments(listScope);
      list.feed.onChange(render);
      list.feed.start(typingPaused);
      Dom.fill(body);
      render();
    }

    function openForm(): void {
      const form = new WorkflowForm({ ...scope, signal: nextSignal() }, closeForm);
      Dom.fill(element, Dom.el("div", { class: "feed-scroller" }, form.element));
      form.load();
    }

    function closeForm(started?: HTMLElement): void {
      if (started) {
        ActionsLists.expectChange();
      }
      Dom.fill(result, started);
      Dom.fill(element, bar, result, body);
      choose(started ? "runs" : chosen);
      runButton.focus();
    }

    choose(abilities.workflows ? chosen : "runs", scope.typingPaused);
    return element;
  }

  function show(panel: HTMLElement, tabSignal: AbortSignal): void {
    PageUser.warn(tabSignal);
    const emptyState = {
      icon: "play",
      contents: "workflow runs, pipelines and deployments",
    } as const;
    FeedScope.watchAccounts(tabSignal, (accounts, signal) =>
      FeedScope.showRepository(panel, { accounts, signal }, emptyState, view),
    );
  }

  Tabs.add("actions", show);
}
