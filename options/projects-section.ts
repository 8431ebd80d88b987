/** Chooses, for each GitHub account, the board that the Work tab adds to. */
namespace Gangway.ProjectsSection {
  const INTRO =
    "Choose a GitHub Projects board. On an issue or a pull request, the popup's Work tab then " +
    "adds it to that board and sets its status.";
  const ADDRESS_NOTE =
    "For a board that isn't listed. GitHub leaves out organisations that block the OAuth app.";

  /** With one user on the host, the choice is the host's, and so holds on devices with another. */
  function save(account: AccountSummary, isAlone: boolean, id: string): Promise<boolean> {
    return LiveSettings.save(async ({ projectBoards }) => {
      const own = Accounts.userKey(account);
      const key = isAlone && !(own in projectBoards) ? account.host : own;
      await (id || key === own
        ? SettingsWriter.setItems("projectBoards", { [key]: { id } })
        : SettingsWriter.removeItem("projectBoards", key));
    });
  }

  function chooser(account: AccountSummary, isAlone: boolean, signal: AbortSignal): HTMLElement {
    const host = { ...Places.server(account), login: account.login };
    const choose = (id: string) => save(account, isAlone, id);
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
      choices.set(chosen, choices.get(chosen) ?? "The board chosen before");
      const options = [...choices].map(([value, text]) =>
        Dom.el("option", { value, selected: value === chosen }, text),
      );
      Dom.fill(select, ...options);
    }

    async function load(): Promise<void> {
      const say = (text: string) => Dom.el("p", { class: "gw-muted small", role: "status" }, text);
      Dom.fill(status, say("Loading boards…"));
      try {
        const found = await Messages.send("boards.list", {
          host,
          chosenId: chosenId(),
        });
        const gaps = new Map(
          found.gaps.map((gap) => [`Some boards are missing. ${gap.message}`, gap]),
        );
        const problems = [...gaps].map(([message, gap]) =>
          Views.failure({ ...gap, message }, load),
        );
        boards = found.boards;
        Dom.fill(
          status,
          ...problems,
          boards.length === 0 && say("There is no open board that you can add to."),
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
      const named = WorkAddresses.board(address.value);
      if (named?.host !== host.host) {
        throw Failures.invalid(
          `That isn't the address of a board on ${host.host}. It looks like ${example}`,
        );
      }
      const board = await Messages.send("boards.find", { ...named, host });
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
      const accounts = Accounts.onePerUser(all).filter(({ provider }) => provider === "github");
      const isAlone = (user: Host) =>
        accounts.filter(({ host }) => host === user.host).length === 1;
      const invitation = Views.blank(
        "table",
        "Sign in to GitHub to choose a board.",
        Views.accountsButton("Sign in"),
      );
      Dom.fill(
        choosers,
        ...accounts.map((account) => chooser(account, isAlone(account), signal)),
        accounts.length === 0 && invitation,
      );
    });
    return [Dom.el("p", { class: "gw-muted" }, INTRO), choosers];
  }

  Sections.add({ id: "projects", title: "Projects", icon: "table", order: 60, render });
}
