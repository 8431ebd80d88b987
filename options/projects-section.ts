/** Chooses, for each GitHub account, the board that the Work tab adds to. */
namespace Gangway.ProjectsSection {
  const INTRO =
    "Choose a GitHub Projects board. On an issue or a pull request, the popup's Work tab then " +
    "adds it to that board and sets its status.";
  const ADDRESS_NOTE =
    "Use this if your board isn't listed. GitHub doesn't list the boards of organisations that block the OAuth app.";

  /**
   * A site's only user saves the choice under the site, so it also applies to other devices' users.
   */
  function save(account: AccountSummary, isOnlyUser: boolean, id: string): Promise<boolean> {
    return LiveSettings.save(async ({ projectBoards }) => {
      const userKey = Accounts.userKey(account);
      const key = isOnlyUser && !(userKey in projectBoards) ? account.host : userKey;
      await (id || key === userKey
        ? SettingsWriter.setItems("projectBoards", { [key]: { id } })
        : SettingsWriter.removeItem("projectBoards", key));
    });
  }

  function chooser(account: AccountSummary, isOnlyUser: boolean, signal: AbortSignal): HTMLElement {
    const host = { ...Places.server(account), login: account.login };
    const choose = (id: string) => save(account, isOnlyUser, id);
    const chosenId = () => BoardChoice.of(account, LiveSettings.current());
    const select = Dom.el("select", {
      class: "gw-input",
      onchange: () => choose(select.value),
    });
    const status = Dom.el("div", { class: "stack result" });
    let boards: Work.Board[] = [];

    function showBoards(): void {
      const chosen = chosenId() ?? "";
      const choices = new Map([["", "None"]]);
      for (const { id, owner, title } of boards) {
        choices.set(id, `${title} (${owner})`);
      }
      choices.set(chosen, choices.get(chosen) ?? "The board that you chose earlier");
      const options = [...choices].map(([value, text]) =>
        Dom.el("option", { value, selected: value === chosen }, text),
      );
      Dom.fill(select, ...options);
    }

    async function load(): Promise<void> {
      const statusLine = (text: string) =>
        Dom.el("p", { class: "gw-muted small", role: "status" }, text);
      Dom.fill(status, statusLine("Loading boards…"));
      try {
        const found = await Messages.send("boards.list", {
          host,
          chosenId: chosenId(),
        });
        const errorByMessage = new Map(
          found.gaps.map((info) => [`Some boards are missing. ${info.message}`, info]),
        );
        const problems = [...errorByMessage].map(([message, info]) =>
          Views.failure({ ...info, message }, load),
        );
        boards = found.boards;
        Dom.fill(
          status,
          ...problems,
          boards.length === 0 && statusLine("There is no open board that you can add to."),
        );
        showBoards();
      } catch (error) {
        Dom.fill(status, Views.failure(ApiError.infoOf(error), load));
      }
    }

    LiveSettings.watch(signal, showBoards);
    load();
    const byAddress = addressForm(host, (board) => {
      boards = [...boards, board];
      return choose(board.id);
    });
    return Dom.el(
      "section",
      { class: "stack", "aria-label": Accounts.userLabel(account) },
      Dom.el("h3", {}, Accounts.userLabel(account)),
      Views.field("Board", select),
      status,
      byAddress,
    );
  }

  function addressForm(host: WithLogin, use: (board: Work.Board) => Promise<boolean>): HTMLElement {
    const example = `${Places.root(host)}/orgs/acme/projects/1`;
    const address = Dom.el("input", {
      class: "gw-input",
      placeholder: example,
      spellcheck: "false",
    });
    const result = Views.resultArea();
    const submit = Views.asyncButton("Use this board", "", result, async () => {
      const parsed = WorkAddresses.board(address.value);
      if (parsed?.host !== host.host) {
        throw Failures.invalid(
          `That isn't the address of a board on ${host.host}. It looks like ${example}`,
        );
      }
      const board = await Messages.send("boards.find", { ...parsed, host });
      if (await use(board)) {
        address.value = "";
      }
      return undefined;
    });
    const field = Views.field("Board address", address, ADDRESS_NOTE);
    return Dom.el("form", { class: "stack" }, field, result, Views.row(submit));
  }

  function render(signal: AbortSignal): Dom.Child[] {
    const choosers = Dom.el("div", { class: "stack" });
    Accounts.list().then((all) => {
      const accounts = Accounts.onePerUser(all).filter(
        (account) => Providers.of(account).abilities.boards,
      );
      const isOnlyUser = (user: Host) =>
        accounts.filter(({ host }) => host === user.host).length === 1;
      const signInPrompt = Views.blank(
        "table",
        "Sign in to GitHub to choose a board.",
        Views.accountsButton("Sign in"),
      );
      Dom.fill(
        choosers,
        ...accounts.map((account) => chooser(account, isOnlyUser(account), signal)),
        accounts.length === 0 && signInPrompt,
      );
    });
    return [Dom.el("p", { class: "gw-muted" }, INTRO), choosers];
  }

  Sections.add({
    id: "projects",
    title: "Projects",
    icon: "table",
    order: 60,
    manualPage: "work",
    features: ["featureWork"],
    searchTerms: ["Board address"],
    render,
  });
}
