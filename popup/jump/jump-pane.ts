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
  const pasteTip = Dom.el(
    "span",
    {},
    "Paste a repository, file, pull request or commit to open it in an IDE. ",
    Dom.el("br"),
  );
  view.element.lastElementChild?.before(tip);

  const pane: OpenTab.Pane = {
    element: view.element,
    attach(signal: AbortSignal): void {
      view.attach(signal);
      fillTip();
    },
  };

  /** Returns the pane, unless the text is a complete address, for which the IDEs are listed. */
  function update(state: AddressBox.State): OpenTab.Pane | undefined {
    tabId = state.tabId;
    tip.hidden = state.text.trim() !== "";
    view.model.setPage(state.page);
    view.setText(state.text);
    const { featureOpenInIde } = state.settings;
    pasteTip.hidden = !featureOpenInIde;
    const isForIdes = featureOpenInIde && state.place && view.model.completions().length === 0;
    return isForIdes ? undefined : pane;
  }

  async function fillTip(): Promise<void> {
    const commands = await chrome.commands.getAll();
    const keys = commands.find(({ name }) => name === "_execute_action")?.shortcut;
    Dom.fill(
      tip,
      pasteTip,
      keys ? Dom.el("kbd", {}, keys) : "No shortcut",
      " opens this popup. ",
      Views.button("Change shortcut", Views.openShortcutSettings, "gw-small"),
    );
  }

  OpenTab.setJumpPane(update);
}
