namespace Gangway {
  /** The finder's options, and the actions for the selected one. */
  export class FinderList {
    readonly listbox = new Listbox("Results");
    readonly footer = Dom.el("div", {
      class: "finder-footer",
      role: "group",
      "aria-label": "Selected result",
    });
    private results = new Map<HTMLElement, Jump.Result>();
    private actions: FinderActions.Action[] = [];
    private actionsFor: HTMLElement | undefined;

    constructor(
      private readonly session: JumpSession,
      private readonly surface: FinderActions.Surface,
      /** Runs an action, and shows what it throws. */
      private readonly attempt: (work: () => Promise<unknown>) => void,
    ) {
      // The listbox sets the attribute on every move of the pointer, changed or not.
      const observer = new MutationObserver(() => {
        if (this.selected()?.[0] !== this.actionsFor) {
          this.showActions();
        }
      });
      observer.observe(this.listbox.element, { attributeFilter: ["aria-activedescendant"] });
      // The focus stays in the box.
      this.listbox.element.addEventListener("mousedown", (event) => event.preventDefault());
    }

    /** Results that arrive later leave the selection where the user put it. */
    render(): void {
      const before = this.selected();
      const wasMoved = before && before[0] !== this.results.keys().next().value;
      this.results = new Map();
      const groups = this.session.groups().map(({ label, results }) => {
        const options = results.map((result) => this.option(result));
        return Listbox.group(label, options);
      });
      this.listbox.show(groups);
      const same = wasMoved && [...this.results].find(([, result]) => isSame(result, before[1]));
      if (same) {
        this.listbox.activate(same[0]);
      }
    }

    forgetSelection(): void {
      this.results.clear();
    }

    handleKey(event: KeyboardEvent): void {
      const [, result] = this.selected() ?? [];
      if (!result || event.isComposing) {
        return;
      }
      const chord = Shortcuts.fromEvent(event);
      const found = [...this.actions, this.choice(result, true)].find((one) => one.chord === chord);
      if (found || event.key === "Enter") {
        event.preventDefault();
        event.stopImmediatePropagation();
      }
      if (found && !event.repeat) {
        this.attempt(found.run);
      }
    }

    private selected(): [HTMLElement, Jump.Result] | undefined {
      return [...this.results].find(([option]) => option.ariaSelected === "true");
    }

    private option(result: Jump.Result): HTMLElement {
      const option = FinderParts.option(result, this.session.query.words);
      const choose = ({ button, ctrlKey, metaKey }: MouseEvent) => {
        if (button <= 1) {
          this.attempt(this.choice(result, button === 1 || ctrlKey || metaKey).run);
        }
      };
      option.addEventListener("click", choose);
      option.addEventListener("auxclick", choose);
      this.results.set(option, result);
      return option;
    }

    private choice(result: Jump.Result, inNewTab = false): FinderActions.Action {
      const label = result.command ? "Run" : "Visit";
      return {
        label,
        shortLabel: label,
        icon: result.icon,
        chord: inNewTab ? FinderActions.withMainModifier("Enter") : "Enter",
        run: () => FinderActions.choose(result, this.surface, inNewTab),
      };
    }

    private showActions(): void {
      const [option, result] = this.selected() ?? [];
      const others = result ? FinderActions.of(result, this.session.settings, this.surface) : [];
      const labels = () => this.actions.map(({ label }) => label).join();
      const before = labels();
      this.actionsFor = option;
      this.actions = result ? [this.choice(result), ...others] : [];
      this.listbox.element.querySelector(".finder-icons")?.remove();
      option?.append(FinderParts.rowIcons(others, ({ run }) => this.attempt(run)));
      // Most keys leave the footer as it is, and laying it out is a good part of their time.
      if (labels() !== before) {
        this.drawFooter();
      }
    }

    private drawFooter(): void {
      const focused = [...this.footer.children].indexOf(document.activeElement as Element);
      const buttons = this.actions.map((action, index) =>
        FinderParts.footerButton(action, () =>
          this.attempt(async () => this.actions[index]?.run()),
        ),
      );
      Dom.fill(this.footer, ...buttons);
      buttons[focused]?.focus();
    }
  }

  function isSame(a: Jump.Result, b: Jump.Result): boolean {
    return a.url === b.url && a.command === b.command;
  }
}
