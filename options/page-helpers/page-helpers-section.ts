/** Settings → Page helpers: a switch for each helper, and the editor for keyboard shortcuts. */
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
    ["fileNavigation", "Next and previous file", "Move between the files of a diff by keyboard."],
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
      "Double-click a name in the code to highlight it everywhere on the page.",
    ],
    ["shortcutHelp", "Shortcut help", "A dialog in the page that lists the shortcuts below."],
  ] as const;

  const MODIFIER = /^(Control|Alt|AltGraph|Shift|Meta|OS|CapsLock|Fn)$/;

  /** One command's row. The user clicks its shortcut, then presses the new keys. */
  class ShortcutRow {
    readonly element: HTMLElement;

    private isRecording = false;
    private readonly title: string;
    private readonly notes = Dom.el("p", { id: Dom.uniqueId(), class: "collisions small" });
    private readonly problem = Dom.el("div", { class: "refusal", role: "alert" });
    private readonly recorder = Views.button("", () => this.setRecording(true), "recorder");
    private readonly remove: HTMLButtonElement;
    private readonly reset: HTMLButtonElement;

    constructor(
      private readonly id: Shortcuts.Id,
      private readonly context: () => ShortcutConflicts.Context,
    ) {
      const { title, defaultChord } = Shortcuts.ALL[id];
      this.title = title;
      this.remove = Views.iconButton("x", `Remove the shortcut for ${title}`, () => this.bind(""));
      this.reset = Views.iconButton("undo", `Reset the shortcut for ${title}`, () =>
        this.propose(defaultChord),
      );
      this.recorder.setAttribute("aria-describedby", this.notes.id);
      this.recorder.addEventListener("keydown", (event) => this.record(event));
      this.recorder.addEventListener("blur", () => this.setRecording(false));
      const name = Dom.el(
        "div",
        { class: "grow" },
        Dom.el("span", { "data-searchable": true }, title),
        this.notes,
      );
      const controls = Views.row(this.recorder, this.reset, this.remove);
      this.element = Dom.el("li", { class: "row shortcut" }, name, controls, this.problem);
    }

    update(): void {
      const context = this.context();
      const { settings } = context;
      const chord = Shortcuts.chordOf(this.id, settings);
      const shown = chord ? Shortcuts.keysElement(chord) : "None";
      Dom.fill(this.recorder, this.isRecording ? "Press keys…" : shown);
      const state = this.isRecording ? "press keys, or Escape" : Shortcuts.label(chord) || "none";
      this.recorder.ariaLabel = `Shortcut for ${this.title}: ${state}`;
      this.recorder.classList.toggle("recording", this.isRecording);
      this.remove.disabled = !chord;
      this.reset.disabled = chord === Shortcuts.ALL[this.id].defaultChord;
      const isOn = Shortcuts.isOn(this.id, settings);
      const notes = isOn ? ShortcutConflicts.of(this.id, context) : ["Turned off."];
      this.notes.textContent = notes.join(" ");
    }

    private setRecording(isRecording: boolean): void {
      if (isRecording) {
        this.problem.replaceChildren();
        // On macOS a click doesn't always focus a button.
        this.recorder.focus();
      }
      this.isRecording = isRecording;
      this.update();
    }

    private record(event: KeyboardEvent): void {
      const chord = Shortcuts.fromEvent(event);
      const isLeaving = chord === "Tab" || chord === "Shift+Tab";
      if (!this.isRecording || !chord || isLeaving || event.repeat || MODIFIER.test(event.key)) {
        return;
      }
      event.preventDefault();
      this.setRecording(false);
      if (chord !== "Escape") {
        this.propose(chord);
      }
    }

    private propose(chord: string): void {
      const context = this.context();
      const label = Shortcuts.label(chord);
      const refusal = chord && ShortcutConflicts.refusal(chord, context);
      const otherCommands = ShortcutConflicts.otherCommands(this.id, chord, context.settings);
      if (refusal) {
        this.refuse(`${label} ${refusal}`);
      } else if (otherCommands.length > 0) {
        const titles = otherCommands
          .map((other) => `“${Shortcuts.ALL[other].title}”`)
          .join(" and ");
        const takeOver = Views.button(
          "Use it here instead",
          () => this.bind(chord, otherCommands),
          "gw-small",
        );
        this.refuse(`${label} is the shortcut for ${titles}.`, takeOver);
      } else {
        this.bind(chord);
      }
    }

    private refuse(reason: string, action?: HTMLElement): void {
      Dom.fill(this.problem, Dom.el("span", { class: "problem" }, reason), action);
    }

    /** Saves the chord, and in the same write removes it from the commands in `replaced`. */
    private bind(chord: string, replaced: Shortcuts.Id[] = []): void {
      const items = Object.fromEntries(replaced.map((id) => [id, { chord: "" }]));
      this.recorder.focus();
      this.problem.replaceChildren();
      LiveSettings.save(() =>
        SettingsWriter.setItems("shortcuts", { ...items, [this.id]: { chord } }),
      );
    }
  }

  async function popupChord(): Promise<string> {
    const commands = await chrome.commands.getAll();
    const shortcut = commands.find(({ name }) => name === "_execute_action")?.shortcut;
    return ShortcutConflicts.fromBrowser(shortcut ?? "", Shortcuts.isMac());
  }

  function shortcutList(signal: AbortSignal): HTMLElement {
    const list = Dom.el("ul", { class: "box", "aria-label": "Shortcuts" });
    popupChord().then((chord) => {
      const context = () => ({
        settings: LiveSettings.current(),
        isMac: Shortcuts.isMac(),
        popupChord: chord,
      });
      for (const id of Shortcuts.IDS) {
        const row = new ShortcutRow(id, context);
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
        "Click a shortcut, then press the new keys. Shortcuts do nothing while you type in a text field.",
      ),
      shortcutList(signal),
    ];
  }

  Sections.add({
    id: "page-helpers",
    title: "Page helpers",
    icon: "tools",
    order: 75,
    manualPage: "page-helpers",
    features: ["featureReviewHelpers", "featureCodeHelpers"],
    render,
  });
}
