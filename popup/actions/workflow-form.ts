namespace Gangway {
  /** Starts a workflow. The default branch says which can be started, and the ref with what. */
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
    private readonly readings = new Map<string, Promise<Work.Workflows>>();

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
      const backRow = () => FeedViews.formEnd(this.result, back);
      finish(Views.loading("Reading the workflows…"), backRow());
      try {
        const known = await this.read();
        const warnings = known.unreadable.map(({ file, problem }) =>
          Views.notice("warning", `${file} is left out, since it can't be read: ${problem}.`),
        );
        const none =
          "No workflow here can be started by hand. That takes the workflow_dispatch trigger on the default branch.";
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
      this.readings.set(defaultBranch, Promise.resolve(known));
      this.showFields();
      const submit = Views.asyncButton("Start run", "primary", this.result, () => this.start());
      return [
        Views.field("Workflow", this.picker),
        Views.field("Branch or tag", this.ref),
        this.refs,
        this.fields.element,
        FeedViews.formEnd(this.result, submit, back, FeedViews.actingAs(this.scope.account)),
      ];
    }

    private read(ref?: string): Promise<Work.Workflows> {
      const { repository, signal } = this.scope;
      return Messages.send("actions.workflows", { repository, ref }, signal);
    }

    /** The chosen workflow as the chosen ref has it. */
    private async declared(): Promise<[Work.Workflow, Work.Workflows]> {
      const [ref, file] = [this.ref.value.trim(), this.picker.value];
      if (!ref) {
        throw Failures.invalid("Name the branch or tag to run on.");
      }
      const reading = this.readings.get(ref) ?? this.read(ref);
      this.readings.set(ref, reading);
      const known = await reading.catch((error) => {
        this.readings.delete(ref);
        throw error;
      });
      const workflow = known.workflows.find((one) => one.file === file);
      if (!workflow) {
        throw Failures.invalid(
          `There is no ${ref} with a ${file} that can be started by hand. Check the branch or tag.`,
        );
      }
      return [workflow, known];
    }

    private async showFields(): Promise<void> {
      const choice = () => `${this.picker.value} ${this.ref.value}`;
      const asked = choice();
      try {
        const [workflow, { environments }] = await this.declared();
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
      const [workflow, { environments }] = await this.declared();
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
}
