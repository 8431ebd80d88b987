namespace Gangway.FilterControls {
  type ListName = "inboxHiddenReasons" | "inboxHiddenTypes" | "inboxSilentReasons";

  export function render(signal: AbortSignal): Dom.Child[] {
    const problemWith = (text: string) =>
      RepositoryPatterns.problemWith(text, LiveSettings.current());
    return [
      Dom.el("p", { class: "gw-muted" }, "They apply alike to the list, the badge and alerts."),
      Controls.toggle(signal, "inboxParticipating", {
        label: "Only threads I take part in",
        note: "Hides what comes only from watching a repository.",
      }),
      Controls.toggle(signal, "inboxHidesBots", { label: "Hide what bots opened" }),
      Controls.toggle(signal, "inboxHidesClosed", {
        label: "Hide what is merged or closed",
        note: "The inbox then offers to clear what these two hide.",
      }),
      choices(signal, "inboxHiddenReasons", "Reasons to show", ThreadKinds.REASONS),
      choices(signal, "inboxHiddenTypes", "Types to show", ThreadKinds.TYPES),
      Controls.text(
        signal,
        "inboxOnlyRepositories",
        {
          label: "Only these repositories",
          placeholder: "acme/widgets, octocat/*",
          note: "Names or addresses, separated by commas. Leave it empty for all.",
        },
        problemWith,
      ),
      Controls.text(
        signal,
        "inboxHiddenRepositories",
        { label: "Never these repositories", placeholder: "acme/sandbox" },
        problemWith,
      ),
    ];
  }

  export function choices(
    signal: AbortSignal,
    name: ListName,
    legend: string,
    kinds: ThreadKinds.Kind[],
  ) {
    const boxes = kinds.map(({ id, label }) => {
      const onchange = () => save(name, id, input.checked);
      const input = Dom.el("input", { type: "checkbox", onchange });
      LiveSettings.watch(signal, (settings) => {
        input.checked = !settings[name].includes(id);
      });
      return Controls.checkbox(input, { label });
    });
    return Dom.el("fieldset", { class: "kinds" }, Dom.el("legend", {}, legend), ...boxes);
  }

  function save(name: ListName, id: string, isShown: boolean): Promise<boolean> {
    return LiveSettings.save((settings) => {
      const others = settings[name].filter((hidden) => hidden !== id);
      return SettingsWriter.set({ [name]: isShown ? others : [...others, id] });
    });
  }
}
