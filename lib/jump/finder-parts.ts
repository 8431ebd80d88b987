/** The finder's markup. */
namespace Gangway.FinderParts {
  type Action = FinderActions.Action;

  const SCOPE_LABELS: [Jump.Scope, string][] = [
    ["repositories", "Repositories"],
    ["issues", "Issues"],
    ["pulls", "Pull requests"],
    ["code", "Code"],
  ];

  export function scopeButtons(onChoose: (scope: Jump.Scope) => void): HTMLButtonElement[] {
    return SCOPE_LABELS.map(([scope, label]) => {
      const button = Views.button(label, () => onChoose(scope), "gw-small quiet");
      button.value = scope;
      return button;
    });
  }

  export function option({ icon, title, detail, note }: Jump.Result, words: string): HTMLElement {
    return Dom.el(
      "div",
      { role: "option" },
      Dom.icon(icon),
      Dom.el("span", { class: "gw-name" }, ...marked(title, words)),
      Dom.el("span", { class: "finder-detail" }, detail),
      note && Dom.el("span", { class: "finder-note" }, note),
    );
  }

  /** For the pointer alone: an option may hold no buttons, so the footer has the real ones. */
  export function rowIcons(actions: Action[], run: (action: Action) => void): HTMLElement {
    const icons = actions.map((action) => {
      const onclick = (event: Event) => {
        event.stopPropagation();
        run(action);
      };
      return Dom.el("span", { title: action.label, onclick }, Dom.icon(action.icon));
    });
    return Dom.el("span", { class: "finder-icons", "aria-hidden": "true" }, ...icons);
  }

  export function footerButton(action: Action, onclick: () => void): HTMLElement {
    const button = Views.button(action.shortLabel, onclick, "gw-small quiet");
    const keys = action.chord
      .replace("Meta+", "⌘")
      .replace("Ctrl+", "Ctrl ")
      .replace("Alt+", Shortcuts.isMac() ? "⌥" : "Alt ")
      .replace("Shift+", "⇧")
      .replace("Enter", "↵")
      .replace("ArrowRight", "→");
    button.prepend(Dom.el("kbd", { "aria-hidden": "true", "data-keys": keys }));
    button.title = action.label;
    button.ariaLabel = action.label;
    button.ariaKeyShortcuts = action.chord.replace("Ctrl", "Control");
    return button;
  }

  function marked(title: string, words: string): Dom.Child[] {
    const match = fuzzysort.single(words, title);
    return match?.highlight((letters) => Dom.el("mark", {}, letters)) ?? [title];
  }
}
