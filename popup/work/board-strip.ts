/** Above the lists: follows the current issue or pull request, and the board chosen for its host. */
namespace Gangway.BoardStrip {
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
    FeedScope.watchSubject(signal, keyOf, async (state, turn) => {
      const number = numberOf(state, tab?.url);
      Dom.fill(strip);
      const scope =
        number &&
        state.place &&
        Providers.of(state.place).abilities.boards &&
        (await FeedScope.scopeOf(state.place, accounts, turn));
      if (scope && !turn.signal.aborted) {
        const boardId = BoardChoice.of(scope.account, state.settings);
        const parts = boardId
          ? new BoardControls(scope, number, boardId).parts()
          : [invitation(number)];
        Dom.fill(strip, ...parts);
      }
    });
  }

  /** The paste box shows an issue's page as its repository, so the tab's own address is asked. */
  function numberOf({ text, place, settings }: AddressBox.State, tabUrl = ""): number | undefined {
    const tabPlace = RepoUrl.fromUrl(tabUrl, Hosts.added(settings));
    const isFromTab = tabPlace && text === RepoUrl.format(tabPlace);
    return place ? WorkAddresses.itemNumber(isFromTab ? tabUrl : text, place) : undefined;
  }

  function invitation(number: number): HTMLElement {
    const choose = () => Messages.send("options.open", { section: "projects" });
    const text = Dom.el("p", { class: "grow small" }, `Add #${number} to a Projects board.`);
    return Views.row(Dom.icon("table"), text, Views.button("Choose a board", choose, "gw-small"));
  }
}
