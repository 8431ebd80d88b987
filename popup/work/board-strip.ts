/** Above the lists: follows the current issue or pull request, and the board chosen for its host. */
namespace Gangway.BoardStrip {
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
        const scope = { repository: Places.repository(place), account, ...turn };
        Dom.fill(strip, ...new BoardControls(scope, number, boardId).parts());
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
}
