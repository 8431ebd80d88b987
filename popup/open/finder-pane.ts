/** The finder in the popup, with a word for those who haven't typed anything yet. */
namespace Gangway.FinderPane {
  let tabId: number | undefined;

  const finder = new Finder(Subject.input, {
    visitsInNewTab: true,
    tabId: () => tabId,
    finish: () => Popup.finish(),
    select(address) {
      Subject.setText(address);
      Subject.input.focus();
    },
  });
  const tip = Dom.el("p", { class: "finder-tip gw-muted small" });
  finder.element.lastElementChild?.before(tip);

  const pane = {
    element: finder.element,
    attach(signal: AbortSignal): void {
      finder.attach(signal);
      fillTip();
    },
  };

  /** Gives the pane, unless the text is an address and not the start of a known name. */
  export function update(state: Subject.State): typeof pane | undefined {
    tabId = state.tabId;
    tip.hidden = state.text.trim() !== "";
    finder.setText(state.text);
    return state.place && finder.session.completions().length === 0 ? undefined : pane;
  }

  async function fillTip(): Promise<void> {
    const commands = await chrome.commands.getAll();
    const keys = commands.find(({ name }) => name === "_execute_action")?.shortcut;
    Dom.fill(
      tip,
      "Paste a repository, file, pull request or commit to open it in an IDE. ",
      Dom.el("br"),
      keys ? Dom.el("kbd", {}, keys) : "No shortcut",
      " opens this popup. ",
      Views.button("Change shortcut", Views.openShortcutSettings, "gw-small"),
    );
  }
}
