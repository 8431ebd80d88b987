/** Quick jump in the popup's Open tab, with a tip that shows while the text box is empty. */
namespace Gangway.JumpPane {
  let tabId: number | undefined;

  const view = new JumpView(AddressBox.input, {
    visitsInNewTab: true,
    tabId: () => tabId,
    finish: () => Popup.finish(),
    select(address) {
      AddressBox.setText(address);
      AddressBox.input.focus();
    },
  });
  const tip = Dom.el("p", { class: "jump-tip gw-muted small" });
  view.element.lastElementChild?.before(tip);

  const pane: OpenTab.Pane = {
    element: view.element,
    attach(signal: AbortSignal): void {
      view.attach(signal);
      fillTip();
    },
  };

  /** Returns the pane, unless the text is an address that isn't the start of a known name. */
  function update(state: AddressBox.State): OpenTab.Pane | undefined {
    tabId = state.tabId;
    tip.hidden = state.text.trim() !== "";
    view.model.setPage(state.page);
    view.setText(state.text);
    return state.place && view.model.completions().length === 0 ? undefined : pane;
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

  OpenTab.setJumpPane(update);
}
