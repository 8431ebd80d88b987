namespace Gangway {
  const MODIFIER = /^(Control|Alt|AltGraph|Shift|Meta|OS|CapsLock|Fn)$/;

  /** One command in the settings: its shortcut, which a click and a key press change. */
  export class ShortcutRow {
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
      private readonly surroundings: () => Collisions.Surroundings,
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
      const name = Dom.el("div", { class: "grow" }, title, this.notes);
      const controls = Views.row(this.recorder, this.reset, this.remove);
      this.element = Dom.el("li", { class: "row shortcut" }, name, controls, this.problem);
    }

    update(): void {
      const surroundings = this.surroundings();
      const { settings } = surroundings;
      const chord = Shortcuts.chordOf(this.id, settings);
      const shown = chord ? Shortcuts.keysElement(chord) : "None";
      Dom.fill(this.recorder, this.isRecording ? "Press keys…" : shown);
      const state = this.isRecording ? "press keys, or Escape" : Shortcuts.label(chord) || "none";
      this.recorder.ariaLabel = `Shortcut for ${this.title}: ${state}`;
      this.recorder.classList.toggle("recording", this.isRecording);
      this.remove.disabled = !chord;
      this.reset.disabled = chord === Shortcuts.ALL[this.id].defaultChord;
      const isOn = Shortcuts.isOn(this.id, settings);
      const notes = isOn ? Collisions.of(this.id, surroundings) : ["Switched off."];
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
      const surroundings = this.surroundings();
      const label = Shortcuts.label(chord);
      const refusal = chord && Collisions.refusal(chord, surroundings);
      const rivals = Collisions.rivals(this.id, chord, surroundings.settings);
      if (refusal) {
        this.refuse(`${label} ${refusal}`);
      } else if (rivals.length > 0) {
        const titles = rivals.map((rival) => `“${Shortcuts.ALL[rival].title}”`).join(" and ");
        const takeOver = Views.button(
          "Use it here instead",
          () => this.bind(chord, rivals),
          "gw-small",
        );
        this.refuse(`${label} is the shortcut for ${titles}.`, takeOver);
      } else {
        this.bind(chord);
      }
    }

    private refuse(reason: string, remedy?: HTMLElement): void {
      Dom.fill(this.problem, Dom.el("span", { class: "problem" }, reason), remedy);
    }

    /** `losers` are left without a shortcut, in the same write. */
    private bind(chord: string, losers: Shortcuts.Id[] = []): void {
      const items = Object.fromEntries(losers.map((loser) => [loser, { chord: "" }]));
      this.recorder.focus();
      this.problem.replaceChildren();
      LiveSettings.save(() =>
        SettingsWriter.setItems("shortcuts", { ...items, [this.id]: { chord } }),
      );
    }
  }
}
