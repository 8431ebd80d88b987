/**
 * A strip above the Work tab's lists. When the address is an issue or a pull request, it adds that
 * to the user's GitHub Projects board and sets its status there.
 */
namespace Gangway.BoardStrip {
  /** These affect the whole account. The lists below already explain them, so the strip doesn't. */
  const ACCOUNT_FAILURES: Api.FailureKind[] = ["offline", "bad-token", "rate-limited"];

  export async function show(strip: HTMLElement, accounts: AccountSummary[], signal: AbortSignal) {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    if (signal.aborted) {
      return;
    }
    const keyOf = (state: AddressBox.State) =>
      JSON.stringify([
        FeedScope.repositoryKey(state),
        numberOf(state, tab?.url),
        state.settings.projectBoards,
      ]);
    FeedScope.watchAddress(signal, keyOf, async (state, timing) => {
      const number = numberOf(state, tab?.url);
      Dom.fill(strip);
      const scope =
        number &&
        state.place &&
        Providers.of(state.place).abilities.boards &&
        (await FeedScope.scopeOf(state.place, accounts, timing));
      if (scope && !timing.signal.aborted) {
        const boardId = BoardChoice.of(scope.account, state.settings);
        const parts = boardId
          ? new BoardControls(scope, number, boardId).parts()
          : [chooseBoardPrompt(number)];
        Dom.fill(strip, ...parts);
      }
    });
  }

  /** For an issue's page the text box shows only the repository, so this reads the tab's URL. */
  function numberOf({ text, place, settings }: AddressBox.State, tabUrl = ""): number | undefined {
    const tabPlace = RepoUrl.fromUrl(tabUrl, Hosts.added(settings));
    const isFromTab = tabPlace && text === RepoUrl.format(tabPlace);
    return place ? WorkAddresses.itemNumber(isFromTab ? tabUrl : text, place) : undefined;
  }

  function chooseBoardPrompt(number: number): HTMLElement {
    const choose = () => Messages.send("options.open", { section: "projects" });
    const text = Dom.el("p", { class: "grow small" }, `Add #${number} to a Projects board.`);
    return Views.row(Dom.icon("table"), text, Views.button("Choose a board", choose, "gw-small"));
  }

  /** Shows whether an issue or a pull request is on a board, adds it, and sets its status. */
  class BoardControls {
    private readonly feed: Feed<Work.Placement>;
    private readonly summary = Dom.el("p", { class: "grow small", role: "status" });
    private readonly status = Dom.el("select", { class: "gw-input", "aria-label": "Status" });
    private readonly problems = Views.resultArea();
    private readonly result = Views.resultArea();
    private readonly submit = Views.asyncButton("", "gw-small", this.result, () => this.place());
    /** A status that was picked but isn't saved yet. */
    private pickedId: string | undefined;

    constructor(
      private readonly scope: FeedScope.Scope,
      private readonly number: number,
      boardId: string,
    ) {
      const { repository, account, typingPaused, signal } = scope;
      const read = (readSignal: AbortSignal) =>
        Messages.send("boards.placement", { repository, number, boardId }, readSignal);
      const id = `placement ${Places.key(repository)} ${number} ${boardId}`;
      this.feed = new Feed({ account, id, read }, signal);
      this.feed.onChange(() => this.render());
      this.feed.start(typingPaused);
      this.status.addEventListener("change", () => {
        this.pickedId = this.status.value;
      });
      this.render();
    }

    parts(): HTMLElement[] {
      const controls = Views.row(
        this.status,
        this.submit,
        FeedViews.accountLabel(this.scope.account),
      );
      const line = Views.row(Dom.icon("table"), this.summary, controls);
      return [line, this.problems, this.result];
    }

    private async place(): Promise<undefined> {
      await this.feed.refreshed;
      const placement = this.feed.value;
      if (!placement) {
        return;
      }
      try {
        const request = { host: this.scope.repository, placement, statusId: this.status.value };
        await Messages.send("boards.place", request);
        this.pickedId = undefined;
      } finally {
        // Even after a failure, the item may have been added.
        await this.feed.refresh();
      }
    }

    private render(): void {
      const { feed, status, submit } = this;
      const { card, statusField } = feed.value ?? {};
      const options = [{ id: "", name: "No status" }, ...(statusField?.options ?? [])];
      Repaint.into(status, ...options.map(({ id, name }) => Dom.el("option", { value: id }, name)));
      status.value = this.pickedId ?? card?.statusId ?? "";
      status.hidden = !statusField;
      submit.hidden = !feed.value || (Boolean(card) && !statusField);
      submit.textContent = card ? "Set status" : "Add to board";
      const isUnreachable = feed.failure && ACCOUNT_FAILURES.includes(feed.failure.kind);
      const words = isUnreachable ? this.unreachableText() : this.placementText();
      Repaint.into(this.summary, Dom.el("span", {}, ...words));
      Repaint.into(this.problems, ...(isUnreachable ? [] : FeedViews.problems(feed)));
    }

    private unreachableText(): Dom.Child[] {
      const retry = Views.button("Try again", () => this.feed.refresh(), "gw-small");
      return ["Can't load your board. ", this.feed.failure?.kind !== "bad-token" && retry];
    }

    private placementText(): Dom.Child[] {
      const { value, failure } = this.feed;
      const name = `#${this.number}`;
      if (!value) {
        return [failure ? `${name} can't be added to your board.` : `Looking for ${name}…`];
      }
      const { board, card, content, statusField } = value;
      const status = statusField?.options.find(({ id }) => id === card?.statusId)?.name;
      return [
        Dom.el("strong", { title: content.title }, name),
        card ? " is on " : " isn't on ",
        Views.link(board.url, board.title),
        status && `: ${status}`,
      ];
    }
  }
}
