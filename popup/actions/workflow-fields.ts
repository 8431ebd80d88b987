namespace Gangway {
  type Control = HTMLInputElement | HTMLSelectElement;

  /** The controls for a workflow's inputs. What was entered outlasts a change of ref. */
  export class WorkflowFields {
    readonly element = Dom.el("div", { class: "stack result" });
    /** Changes when the fields do. */
    signature = "";
    private controls: [Work.WorkflowInput, Control][] = [];
    private readonly entered = new Map<string, string>();

    show({ file, inputs }: Work.Workflow, environments: string[]): void {
      const signature = JSON.stringify([file, inputs]);
      if (signature === this.signature) {
        return;
      }
      this.signature = signature;
      this.controls = inputs.map((input) => {
        const key = `${file} ${input.name}`;
        const value = this.entered.get(key) ?? input.fallback;
        const control = controlFor(input, value, environments);
        control.addEventListener("input", () => this.entered.set(key, textOf(control)));
        return [input, control];
      });
      Dom.fill(this.element, ...this.controls.map(([input, control]) => fieldOf(input, control)));
    }

    /** The inputs to send. Throws for the first that GitHub would refuse. */
    values(): Record<string, string> {
      const entries = this.controls.flatMap(([{ name, type, isRequired, fallback }, control]) => {
        const text = type === "number" ? textOf(control).trim() : textOf(control);
        if (isRequired && !text.trim()) {
          FeedViews.refuse(control, `Fill in ${name}: the workflow requires it.`);
        }
        if (type === "number" && !Number.isFinite(Number(text))) {
          FeedViews.refuse(control, `${name} must be a number, such as 3 or 0.5.`);
        }
        return text || fallback ? [[name, text]] : [];
      });
      return Object.fromEntries(entries);
    }
  }

  function controlFor(input: Work.WorkflowInput, value: string, environments: string[]): Control {
    const { type, isRequired } = input;
    if (type === "boolean") {
      return Dom.el("input", { type: "checkbox", checked: value === "true" });
    }
    const attributes = { class: "gw-input", "aria-required": String(isRequired) };
    const choices = type === "environment" ? environments : input.options;
    if (choices.length === 0) {
      return Dom.el("input", { ...attributes, value, autocomplete: "off", spellcheck: "false" });
    }
    // Left to itself the list would pick the first environment, which may be production.
    const offered =
      type === "environment" && !choices.includes(input.fallback) ? ["", ...choices] : choices;
    const options = offered.map((choice) =>
      Dom.el("option", { value: choice, selected: choice === value }, choice || "None"),
    );
    return Dom.el("select", attributes, ...options);
  }

  function textOf(control: Control): string {
    return control.type === "checkbox"
      ? String((control as HTMLInputElement).checked)
      : control.value;
  }

  function fieldOf({ name, description, type, isRequired }: Work.WorkflowInput, control: Control) {
    const isFlag = type === "boolean";
    const note = [description, isRequired && !isFlag && "(required)"].filter(Boolean).join(" ");
    const field = Views.field(name, control, ...(note ? [note] : []));
    field.classList.toggle("workflow-flag", isFlag);
    return field;
  }
}
