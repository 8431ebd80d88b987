/** Above the lists: puts the current issue or pull request on the board, and sets its status. */
namespace Gangway.BoardStrip {
  /** Failures that the lists below have too, and explain. */
  const OF_WHOLE_ACCOUNT: Api.FailureKind[] = ["offline", "bad-token", "rate-limited"];

  export async function show(strip: HTMLElement, accounts: AccountSummary[], signal: AbortSignal) {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    if (signal.aborted) {
      return;
    }
    const keyOf = (state: Subject.State) =>
      `${FeedScope.repositoryKey(state)} ${numberOf(state, tab?.url)} ${boardOf(state)}`;
    FeedScope.watchSubject(signal, keyOf, (state, turn) => {
      const { place } = state;
      const [number, boardId] = [numberOf(state, tab?.url), boardOf(state)];
      const account = accounts.find(({ host }) => host === place?.host);
      if (!place || !account || !number) {
        Dom.fill(strip);
      } else if (boardId) {
        Dom.fill(
          strip,
          ...controls({ repository: Places.repository(place), account, ...turn }, number, boardId),
        );
      } else {
        Dom.fill(strip, invitation(number));
      }
    });
  }

  /** The paste box shows an issue's page as its repository, so the tab's own address is asked. */
  function numberOf({ text, place, settings }: Subject.State, tabUrl = ""): number | undefined {
    const tabPlace = RepoUrl.fromUrl(tabUrl, Hosts.added(settings));
    const isFromTab = tabPlace && text === RepoUrl.format(tabPlace);
    return place ? WorkAddresses.itemNumber(isFromTab ? tabUrl : text, place) : undefined;
  }

  function boardOf({ place, settings }: Subject.State): string | undefined {
    return place ? settings.projectBoards[place.host]?.id : undefined;
  }

  function invitation(number: number): HTMLElement {
    const choose = () => Messages.send("options.open", { section: "projects" });
    const text = Dom.el("p", { class: "grow small" }, `Add #${number} to a Projects board.`);
    return Dom.el(
      "div",
      { class: "row" },
      Dom.icon("table"),
      text,
      Views.button("Choose a board", choose, "gw-small"),
    );
  }

  function controls(scope: FeedScope.Scope, number: number, boardId: string): HTMLElement[] {
    const { repository, account, settled, signal } = scope;
    const read = (stop: AbortSignal) =>
      Messages.send("boards.placement", { repository, number, boardId }, stop);
    const id = `placement ${Places.key(repository)} ${number} ${boardId}`;
    const feed = new Feed({ owner: account, id, read }, signal);
    const summary = Dom.el("p", { class: "grow small", role: "status" });
    const problems = AsyncButtons.resultArea();
    const result = AsyncButtons.resultArea();
    let pickedId: string | undefined;
    const status = Dom.el("select", { class: "gw-input gw-small", "aria-label": "Status" });
    status.addEventListener("change", () => {
      pickedId = status.value;
    });
    const submit = AsyncButtons.create("", "gw-small", result, async () => {
      await feed.refreshed;
      try {
        if (feed.value) {
          await Messages.send("boards.place", {
            host: repository,
            placement: feed.value,
            statusId: status.value,
          });
          pickedId = undefined;
        }
      } finally {
        // Even after a failure, the item may have been added.
        await feed.refresh();
      }
      return undefined;
    });

    feed.onChange(() => {
      const { card, statusField } = feed.value ?? {};
      const options = [{ id: "", name: "No status" }, ...(statusField?.options ?? [])];
      Repaint.into(status, ...options.map(({ id, name }) => Dom.el("option", { value: id }, name)));
      status.value = pickedId ?? card?.statusId ?? "";
      status.hidden = !statusField;
      submit.hidden = !feed.value || (Boolean(card) && !statusField);
      submit.textContent = card ? "Set status" : "Add to board";
      Repaint.into(summary, describe(number, feed));
      const isSaidBelow = feed.failure && OF_WHOLE_ACCOUNT.includes(feed.failure.kind);
      Repaint.into(problems, ...(isSaidBelow ? [] : FeedViews.problems(feed)));
    });
    status.hidden = submit.hidden = true;
    feed.start(settled);
    return [
      Dom.el(
        "div",
        { class: "row" },
        Dom.icon("table"),
        summary,
        Dom.el("div", { class: "row" }, status, submit),
      ),
      problems,
      result,
    ];
  }

  function describe(number: number, feed: Feed<Work.Placement>): HTMLElement {
    const { value, failure } = feed;
    if (!value && failure && OF_WHOLE_ACCOUNT.includes(failure.kind)) {
      const retry = Views.button("Try again", () => feed.refresh(), "gw-small");
      return Dom.el("span", {}, "Your board can't be reached. ", retry);
    }
    if (!value) {
      return Dom.el(
        "span",
        {},
        failure
          ? `#${number} can't be put on your board.`
          : `Looking for #${number} on your board…`,
      );
    }
    const { board, card, content, statusField } = value;
    const status = statusField?.options.find(({ id }) => id === card?.statusId)?.name;
    return Dom.el(
      "span",
      {},
      Dom.el("strong", { title: content.title }, `#${number}`),
      card ? " is on " : " isn't on ",
      Views.link(board.url, board.title),
      status && `: ${status}`,
    );
  }
}
