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
    let hasRefusedToken = scope.account.isRejected;
    const isRefused = () => hasRefusedToken || list.feed.failure?.kind === "bad-token";

    /** A public repository is still read, without the token. Only the account shows the refusal. */
    async function checkToken(): Promise<void> {
      const own = (await Accounts.list()).filter((one) => Accounts.isSameUser(one, scope.account));
      hasRefusedToken = own.every(({ isRejected }) => isRejected);
      render();
    }

    function refusalNotice(): Dom.Child {
      const { host, accountId } = scope.account;
      const isExplained = list.feed.failure?.kind === "bad-token" || result.querySelector(".error");
      return (
        hasRefusedToken && !isExplained && Views.failure(Failures.badToken(host, accountId).info)
      );
    }

    function render(): void {
      const { value, failure } = list.feed;
      const switcher = FeedViews.choices("Show", "segments", lists, chosen, choose);
      Repaint.into(
        bar,
        switcher,
        abilities.workflows && !isRefused() && runButton,
        FeedViews.accountLabel(scope.account),
        FeedViews.refreshButton(() => [list.feed]),
      );
      Repaint.into(
        body,
        refusalNotice(),
        ...list.content(),
        !value && !failure && Views.loading("Loading…"),
      );
    }

    function choose(id: ListId, typingPaused?: Promise<void>): void {
      const listScope = { ...scope, signal: nextSignal() };
      chosen = id;
      list =
        id === "runs"
          ? ActionsLists.runs(listScope, { result, repaint: render, isRefused })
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
    Accounts.onChange(checkToken, scope.signal);
    if (hasRefusedToken) {
      // The user may have another token that works.
      checkToken();
    }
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
