namespace Gangway.PageHelpersSection {
  const SWITCHES = [
    [
      "showReviewButton",
      "Review button on pull requests",
      "Approve, request changes or comment from the header. Needs an account.",
    ],
    [
      "showDiffFileButtons",
      "IDE button on each changed file",
      "Opens the file in your default IDE, at the pull request's head and the selected line.",
    ],
    ["fileNavigation", "Next and previous file", "Steps through the files of a diff."],
    ["copyCommands", "Copy commands", "Copy the link, permalink, commit SHA or branch name."],
    ["goToActions", "Go to Actions", "On GitLab, it goes to the pipelines."],
    [
      "stickyLineNumbers",
      "Keep line numbers in view",
      "They stay in place while code or a diff scrolls sideways.",
    ],
    [
      "highlightOccurrences",
      "Highlight occurrences",
      "Double-click an identifier to see where else the page has it.",
    ],
    ["shortcutHelp", "Shortcut help", "An overlay in the page that lists the shortcuts below."],
  ] as const;

  async function popupChord(): Promise<string> {
    const commands = await chrome.commands.getAll();
    const shortcut = commands.find(({ name }) => name === "_execute_action")?.shortcut;
    return Collisions.fromBrowser(shortcut ?? "", Shortcuts.isMac());
  }

  function shortcutList(signal: AbortSignal): HTMLElement {
    const list = Dom.el("ul", { class: "box", "aria-label": "Shortcuts" });
    popupChord().then((chord) => {
      const surroundings = () => ({
        settings: LiveSettings.current(),
        isMac: Shortcuts.isMac(),
        popupChord: chord,
      });
      for (const id of Shortcuts.IDS) {
        const row = new ShortcutRow(id, surroundings);
        LiveSettings.watch(signal, () => row.update());
        list.append(row.element);
      }
    });
    return list;
  }

  function render(signal: AbortSignal): Dom.Child[] {
    return [
      ...SWITCHES.map(([name, label, note]) => Controls.toggle(signal, name, { label, note })),
      Dom.el("h3", {}, "Shortcuts"),
      Dom.el(
        "p",
        { class: "gw-muted" },
        "Choose a shortcut, then press the new keys. None runs while you are typing.",
      ),
      shortcutList(signal),
    ];
  }

  Sections.add({ id: "page-helpers", title: "Page helpers", icon: "tools", order: 75, render });
}
