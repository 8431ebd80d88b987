namespace Gangway {
  /** The list of an ARIA combobox. The focus stays in the input, whose arrow keys move in the list. */
  export class Listbox {
    readonly element: HTMLElement;
    private readonly controls = new Set<HTMLElement>();
    private options: HTMLElement[] = [];
    private active: HTMLElement | undefined;

    constructor(label: string) {
      this.element = Dom.el("div", {
        id: Dom.uniqueId(),
        class: "gw-listbox",
        role: "listbox",
        "aria-label": label,
        tabindex: 0,
        onpointermove: ({ target, movementX, movementY, isTrusted }) => {
          const option = this.options.find((one) => one.contains(target as Node));
          // A list that opens under a resting pointer must not change what Enter chooses.
          if (isTrusted && option && (movementX || movementY)) {
            this.activate(option);
          }
        },
        onkeydown: (event) => this.handleKey(event),
      });
      this.controls.add(this.element);
    }

    static group(label: string, options: HTMLElement[]): HTMLElement {
      const heading = Dom.el("div", { class: "gw-heading", "aria-hidden": "true" }, label);
      return Dom.el("div", { role: "group", "aria-label": label }, heading, ...options);
    }

    /** Makes `input` the combobox of this list, until `signal` aborts. */
    controlFrom(input: HTMLInputElement, signal?: AbortSignal): void {
      input.role = "combobox";
      input.ariaAutoComplete = "list";
      input.setAttribute("aria-controls", this.element.id);
      input.addEventListener("keydown", (event) => this.handleKey(event), { signal });
      signal?.addEventListener("abort", () => this.controls.delete(input));
      this.controls.add(input);
      this.activate(this.active);
    }

    /** Takes options, or groups of them. Choosing an option clicks it. */
    show(children: HTMLElement[]): void {
      Dom.fill(this.element, ...children);
      this.options = [...this.element.querySelectorAll<HTMLElement>("[role=option]")];
      for (const [index, option] of this.options.entries()) {
        option.id = `${this.element.id}-${index}`;
        option.tabIndex = -1;
      }
      this.element.hidden = this.options.length === 0;
      this.activate(this.options[0]);
    }

    activate(option: HTMLElement | undefined): void {
      this.active?.setAttribute("aria-selected", "false");
      option?.setAttribute("aria-selected", "true");
      this.active = option;
      for (const control of this.controls) {
        control.ariaExpanded = control === this.element ? null : String(Boolean(option));
        if (option) {
          control.setAttribute("aria-activedescendant", option.id);
        } else {
          control.removeAttribute("aria-activedescendant");
        }
      }
    }

    private handleKey(event: KeyboardEvent): void {
      if (!event.isTrusted) {
        return;
      }
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!this.active || event.isComposing || (!step && event.key !== "Enter")) {
        return;
      }
      event.preventDefault();
      if (step) {
        const next = this.options.indexOf(this.active) + step;
        this.activate(this.options.at(next % this.options.length));
        this.active.scrollIntoView({ block: "nearest" });
      } else {
        Dom.clickForKey(this.active, event);
      }
    }
  }
}
