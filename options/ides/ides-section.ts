/** The settings for opening an IDE, and the list of targets. */
namespace Gangway.IdesSection {
  function defaultChoices(settings: Settings.Values): [string, string][] {
    const targets = IdeOptions.enabledTargets(settings);
    return [["", "None"], ...targets.map(({ id, name }): [string, string] => [id, name])];
  }

  function render(signal: AbortSignal): Dom.Child[] {
    return [
      Dom.el(
        "div",
        { class: "row choices" },
        Controls.select(signal, "defaultIde", { label: "Default IDE" }, defaultChoices),
        Controls.select(signal, "openIn", { label: "Open web IDEs in" }, () => [
          ["new-tab", "A new tab"],
          ["same-tab", "The same tab"],
        ]),
        Controls.select(signal, "jetBrainsProduct", { label: "JetBrains product" }, () =>
          Object.entries(DesktopTargets.JETBRAINS_PRODUCTS).map(([id, { name }]) => [id, name]),
        ),
      ),
      Controls.toggle(signal, "showOpenButton", {
        label: "Show the Open in IDE button in pages",
        note: "If you have a default IDE, the button opens it with one click.",
      }),
      Controls.toggle(signal, "plainPullRequestLinks", {
        label: "Open pull requests in VS Code without its extension",
        note: "Clones the branch instead. Use this if you don't have the GitHub Pull Requests extension.",
      }),
      Controls.toggle(signal, "smartSort", {
        label: "Smart sort",
        note: "Moves an IDE up if you use it often, or if it fits the project, such as one with a Cargo.toml.",
      }),
      Controls.toggle(signal, "resolveRefs", {
        label: "Look up branch names with slashes",
        note: "Finds the right branch when its name has a “/”, for pasted and right-clicked addresses.",
      }),
      Views.row(Views.button("Change the popup's shortcut", Views.openShortcutSettings)),
      Dom.el("h3", {}, "Shown in menus"),
      Dom.el(
        "p",
        { class: "gw-muted" },
        "Tick the IDEs that you use. To change the order, drag a row or a category, or press the arrow keys on its handle.",
      ),
      IdeOrder.render(signal),
      Dom.el("h3", {}, "VS Code on your own server"),
      CodeServerControls.render(signal),
    ];
  }

  Sections.add({
    id: "ides",
    title: "IDEs",
    icon: "codespaces",
    order: 10,
    manualPage: "ides",
    features: ["featureOpenInIde"],
    render,
  });
}
