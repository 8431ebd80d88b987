namespace Gangway {
  /** Failures that the lists below have too, and explain. */
  const OF_WHOLE_ACCOUNT: Api.FailureKind[] = ["offline", "bad-token", "rate-limited"];

  /** Says how an issue or a pull request stands on a board, adds it, and sets its status. */
  export class BoardControls {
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
      const { repository, account, settled, signal } = scope;
      const read = (stop: AbortSignal) =>
        Messages.send("boards.placement", { repository, number, boardId }, stop);
      const id = `placement ${Places.key(repository)} ${number} ${boardId}`;
      this.feed = new Feed({ owner: account, id, read }, signal);
      this.feed.onChange(() => this.render());
      this.feed.start(settled);
      this.status.addEventListener("change", () => {
        this.pickedId = this.status.value;
      });
      this.render();
    }

    parts(): HTMLElement[] {
      const controls = Views.row(this.status, this.submit, FeedViews.actingAs(this.scope.account));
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
      const isUnreachable = feed.failure && OF_WHOLE_ACCOUNT.includes(feed.failure.kind);
      const words = isUnreachable ? this.unreachable() : this.standing();
      Repaint.into(this.summary, Dom.el("span", {}, ...words));
      Repaint.into(this.problems, ...(isUnreachable ? [] : FeedViews.problems(feed)));
    }

    private unreachable(): Dom.Child[] {
      const retry = Views.button("Try again", () => this.feed.refresh(), "gw-small");
      return ["Your board can't be reached. ", retry];
    }

    private standing(): Dom.Child[] {
      const { value, failure } = this.feed;
      const name = `#${this.number}`;
      if (!value) {
        return [failure ? `${name} can't be put on your board.` : `Looking for ${name}…`];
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
