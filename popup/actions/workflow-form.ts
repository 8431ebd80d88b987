/**
 * The Run workflow form. The files on the default branch decide which workflows can be started.
 * Their inputs can differ between branches, so they are read again from the chosen branch or tag.
 */
namespace Gangway {
  type Control = HTMLInputElement | HTMLSelectElement;

  export class WorkflowForm {
    readonly element = Dom.el("form", { class: "stack", "aria-label": "Run workflow" });
    private readonly picker = Dom.el("select", { class: "gw-input" });
    private readonly refs = Dom.el("datalist", { id: Dom.uniqueId() });
    private readonly ref = Dom.el("input", {
      class: "gw-input mono",
      list: this.refs.id,
      autocomplete: "off",
      spellcheck: "false",
    });
    private readonly fields = new WorkflowFields();
    private readonly result = Views.resultArea();
    private readonly workflowsByRef = new Map<string, Promise<Work.Workflows>>();

    /** `close` gets the notice to show if a run was started. */
    constructor(
      private readonly scope: FeedScope.Scope,
      private readonly close: (started?: HTMLElement) => void,
    ) {
      this.picker.addEventListener("change", () => this.showFields());
      this.ref.addEventListener("change", () => this.showFields());
    }

    async load(): Promise<void> {
      const back = Views.button("Back", () => this.close());
      const finish = (...content: Dom.Child[]) => {
        Dom.fill(
          this.element,
          Dom.el("h2", {}, `Run a workflow in ${Places.project(this.scope.repository)}`),
          ...content,
        );
        this.element.querySelector<HTMLElement>("select, button")?.focus();
      };
      const backRow = () => FeedViews.formFooter(this.result, back);
      finish(Views.loading("Reading the workflows…"), backRow());
      try {
        const known = await this.read();
        const warnings = known.unreadable.map(({ file, problem }) =>
          Views.notice("warning", `${file} isn't listed, because it can't be read: ${problem}.`),
        );
        const none =
          "No workflow here can be started manually. A workflow needs the workflow_dispatch trigger on the default branch.";
        const content =
          known.workflows.length > 0
            ? this.controls(known, back)
            : [Views.blank("workflow", none), backRow()];
        finish(...warnings, ...content);
      } catch (error) {
        finish(
          Views.failure(ApiError.infoOf(error), () => this.load()),
          backRow(),
        );
      }
    }

    private controls(known: Work.Workflows, back: HTMLElement): HTMLElement[] {
      const { workflows, refs, defaultBranch } = known;
      const options = workflows.map(({ file, name }) => {
        const isAmbiguous = workflows.filter((one) => one.name === name).length > 1;
        return Dom.el("option", { value: file }, isAmbiguous ? `${name} (${file})` : name);
      });
      Dom.fill(this.picker, ...options);
      Dom.fill(this.refs, ...refs.map((value) => Dom.el("option", { value })));
      this.ref.value = defaultBranch;
      this.workflowsByRef.set(defaultBranch, Promise.resolve(known));
      this.showFields();
      const submit = Views.asyncButton("Start run", "primary", this.result, () => this.start());
      return [
        Views.field("Workflow", this.picker),
        Views.field("Branch or tag", this.ref),
        this.refs,
        this.fields.element,
        FeedViews.formFooter(this.result, submit, back, FeedViews.accountLabel(this.scope.account)),
      ];
    }

    private read(ref?: string): Promise<Work.Workflows> {
      const { repository, signal } = this.scope;
      return Messages.send("actions.workflows", { repository, ref }, signal);
    }

    /** Reads the chosen workflow from the chosen branch or tag. */
    private async chosenWorkflow(): Promise<[Work.Workflow, Work.Workflows]> {
      const [ref, file] = [this.ref.value.trim(), this.picker.value];
      if (!ref) {
        throw Failures.invalid("Enter the branch or tag to run on.");
      }
      const loading = this.workflowsByRef.get(ref) ?? this.read(ref);
      this.workflowsByRef.set(ref, loading);
      const known = await loading.catch((error) => {
        this.workflowsByRef.delete(ref);
        throw error;
      });
      const workflow = known.workflows.find((one) => one.file === file);
      if (!workflow) {
        throw Failures.invalid(
          `${file} can't be started manually on ${ref}. Check the branch or tag.`,
        );
      }
      return [workflow, known];
    }

    private async showFields(): Promise<void> {
      const choice = () => `${this.picker.value} ${this.ref.value}`;
      const asked = choice();
      try {
        const [workflow, { environments }] = await this.chosenWorkflow();
        if (choice() === asked) {
          this.fields.show(workflow, environments);
          Dom.fill(this.result);
        }
      } catch (error) {
        if (choice() === asked) {
          Dom.fill(this.result, Views.failure(ApiError.infoOf(error)));
        }
      }
    }

    private async start(): Promise<undefined> {
      const { repository } = this.scope;
      const [ref, seen] = [this.ref.value.trim(), this.fields.signature];
      const [workflow, { environments }] = await this.chosenWorkflow();
      this.fields.show(workflow, environments);
      if (this.fields.signature !== seen) {
        throw Failures.invalid(
          `The inputs are different on ${ref}. Check them, then start the run.`,
        );
      }
      const { owner, repo } = repository;
      await Messages.apiClient(repository).request(
        "POST /repos/{owner}/{repo}/actions/workflows/{workflow_id}/dispatches",
        { owner, repo, workflow_id: workflow.file, ref, inputs: this.fields.values() },
      );
      this.close(Views.notice("success", `Started ${workflow.name} on ${ref}.`));
    }
  }

  /** The controls for a workflow's inputs. Entered values are kept when the ref changes. */
  class WorkflowFields {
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
          FeedViews.rejectField(control, `Fill in ${name}: the workflow requires it.`);
        }
        if (type === "number" && !Number.isFinite(Number(text))) {
          FeedViews.rejectField(control, `${name} must be a number, such as 3 or 0.5.`);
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
    // Without an empty option the first environment would be selected, and it may be production.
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
    const isCheckbox = type === "boolean";
    const note = [description, isRequired && !isCheckbox && "(required)"].filter(Boolean).join(" ");
    const field = Views.field(name, control, ...(note ? [note] : []));
    field.classList.toggle("workflow-flag", isCheckbox);
    return field;
  }
}
