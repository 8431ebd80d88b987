/** Adds, edits and deletes the user's own IDEs. Each is a name and a link template. */
namespace Gangway.CustomIdesSection {
  const SAMPLE = "https://github.com/acme/widgets/blob/main/src/app.ts#L42";
  const PULL_SAMPLE = "https://github.com/acme/widgets/pull/12";
  const COMMIT_SAMPLE = "https://github.com/acme/widgets/commit/3f786850e387";

  type Ide = Settings.Values["customIdes"][string];

  class Editor {
    private id: string | undefined;
    private readonly name = Dom.el("input", {
      class: "gw-input",
      maxlength: CustomIde.MAX_NAME_LENGTH,
    });
    private readonly template = Dom.el("input", {
      class: "gw-input mono",
      spellcheck: "false",
      placeholder: "https://ide.example.com/{owner}/{repo}?file={path}&line={line}",
    });
    private readonly preview = Dom.el("div", { class: "preview row", role: "status" });
    private readonly problem = Dom.el("p", { class: "problem", role: "alert" });
    private readonly submit = Dom.el("button", { class: "gw-button primary" });
    private readonly cancel = Views.button("Cancel", () => this.edit());
    readonly element = Dom.el(
      "form",
      { class: "stack", oninput: () => this.showPreview(), onsubmit: (event) => this.save(event) },
      Views.field("Name", this.name),
      Views.field("Link template", this.template, "Values are URL-encoded for you."),
      Views.row(...CustomIde.PLACEHOLDERS.map((name) => this.inserter(name))),
      this.preview,
      this.problem,
      Views.row(this.submit, this.cancel),
    );

    /** Without arguments, starts a new IDE. */
    edit(id?: string, ide?: Ide): void {
      this.id = id;
      this.name.value = ide?.name ?? "";
      this.template.value = ide?.template ?? "";
      this.submit.textContent = id ? "Save changes" : "Add IDE";
      this.cancel.hidden = !id;
      this.showPreview();
      if (id) {
        this.name.focus();
      }
    }

    private get ide(): Ide {
      return { name: this.name.value.trim(), template: this.template.value.trim() };
    }

    private inserter(name: string): HTMLElement {
      const insert = () => {
        const { selectionStart, selectionEnd } = this.template;
        this.template.setRangeText(`{${name}}`, selectionStart ?? 0, selectionEnd ?? 0, "end");
        this.template.focus();
        this.showPreview();
      };
      return Views.button(`{${name}}`, insert, "gw-small mono");
    }

    private showPreview(): void {
      const { name, template } = this.ide;
      const problem = template ? CustomIde.templateProblem(template) : null;
      this.problem.textContent = problem;
      this.template.ariaInvalid = String(Boolean(problem));
      const target: Target = {
        id: "",
        name: name || "?",
        category: "custom",
        templates: { base: template },
      };
      const link = [SAMPLE, PULL_SAMPLE, COMMIT_SAMPLE]
        .map((address) => RepoUrl.read(address))
        .map((place) => place && Links.build(target, place, LiveSettings.current()))
        .find(Boolean);
      const result =
        link && !problem ? Dom.el("code", { class: "grow" }, link.url) : "The link will show here.";
      Dom.fill(this.preview, IdeIcon.of(target), Dom.el("strong", {}, "Preview"), result);
    }

    private async save(event: Event): Promise<void> {
      event.preventDefault();
      const { ide } = this;
      this.problem.textContent = CustomIde.problem(ide);
      if (this.problem.textContent) {
        return;
      }
      // The id is kept until the save ends, so that a double click adds only one IDE.
      this.id ??= `custom-${crypto.randomUUID().slice(0, 8)}`;
      const items = { [this.id]: ide };
      if (await LiveSettings.save(() => SettingsWriter.setItems("customIdes", items))) {
        this.edit();
      }
    }
  }

  function row(id: string, ide: Ide, editor: Editor): HTMLElement {
    const remove = () => LiveSettings.save(() => SettingsWriter.removeItem("customIdes", id));
    return Dom.el(
      "li",
      { class: "row" },
      IdeIcon.of(ide),
      Dom.el(
        "div",
        { class: "grow" },
        Dom.el("p", {}, ide.name),
        Dom.el("code", { class: "gw-muted" }, ide.template),
      ),
      Views.iconButton("pencil", `Edit ${ide.name}`, () => editor.edit(id, ide)),
      Views.iconButton("trash", `Delete ${ide.name}`, remove),
    );
  }

  function render(signal: AbortSignal): Dom.Child[] {
    const editor = new Editor();
    const list = Dom.el("ul", { class: "box" });
    editor.edit();
    LiveSettings.watch(signal, ({ customIdes }) => {
      Dom.fill(list, ...Object.entries(customIdes).map(([id, ide]) => row(id, ide, editor)));
    });
    const intro = "Add any tool that can be opened by a link. It then appears in every IDE menu.";
    return [Dom.el("p", { class: "gw-muted" }, intro), list, editor.element];
  }

  Sections.add({
    id: "custom-ides",
    title: "Custom IDEs",
    icon: "plus-circle",
    order: 20,
    manualPage: "ides",
    features: ["featureOpenInIde"],
    render,
  });
}
