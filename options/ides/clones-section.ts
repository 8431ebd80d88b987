/** The settings that say where the user's clones are, and how new ones are made. */
namespace Gangway.ClonesSection {
  const SAMPLE: Place = {
    ...Hosts.GITHUB,
    owner: "acme",
    repo: "widgets",
    kind: "blob",
    ref: "main",
    path: "src/app.ts",
    line: 42,
  };

  function render(signal: AbortSignal): Dom.Child[] {
    return [
      explanation(
        "Show Gangway where your clones are, and desktop IDEs open the file at its line instead of cloning. " +
          "Gangway only reads these folders, and what it finds stays on this computer.",
      ),
      CodeFoldersView.render(signal),
      Dom.el("h3", {}, "Clones in WSL, over SSH or in a fixed place"),
      explanation(
        "A pattern is used for every repository that wasn't found above. Gangway can't check that the clone is really there.",
      ),
      ...patternControls(signal),
      Dom.el("h3", {}, "Repositories in other folders"),
      overrideList(signal),
      overrideForm(),
      Dom.el("h3", {}, "Cloning"),
      SshControls.render(signal),
    ];
  }

  function explanation(text: string): HTMLElement {
    return Dom.el("p", { class: "gw-muted" }, text);
  }

  function patternControls(signal: AbortSignal): HTMLElement[] {
    const patternWording = {
      label: "Folder pattern",
      placeholder: "/home/me/src/{owner}/{repo}",
      note: "It may use {host}, {owner} and {repo}. On Windows: C:\\src\\{repo}. In WSL: \\\\wsl$\\Ubuntu\\home\\me\\{repo}. Over SSH: me@box:/srv/{repo}",
    };
    const scopeWording = {
      label: "Only for these owners or sites",
      placeholder: "acme, gitlab.com/my-group",
      note: "Leave it empty for all. Other repositories are cloned.",
    };
    const pattern = Controls.text(signal, "checkoutPattern", patternWording, FolderPattern.problem);
    const input = pattern.querySelector("input") as HTMLInputElement;
    FolderPattern.completeOnChange(input);
    return [
      pattern,
      preview(input, signal),
      Controls.text(signal, "checkoutScope", scopeWording, FolderPattern.scopeProblem),
    ];
  }

  /** Shows the link that each editor would get, while the pattern is being typed. */
  function preview(input: HTMLInputElement, signal: AbortSignal): HTMLElement {
    const list = Dom.el("ul", { class: "box", "aria-label": "Preview" });
    const heading = Dom.el(
      "p",
      { class: "gw-muted small" },
      "For example, these links open line 42 of src/app.ts in acme/widgets:",
    );
    const element = Dom.el("div", { class: "stack" }, heading, list);
    function show(): void {
      const stored = LiveSettings.current();
      // A stored pattern without a placeholder is one folder for all repositories, and stays so.
      const checkoutPattern =
        input.value === stored.checkoutPattern ? input.value : FolderPattern.complete(input.value);
      const settings = { ...stored, checkoutPattern, checkoutScope: "", checkouts: {} };
      const isUsable =
        !FolderPattern.problem(checkoutPattern) && CloneSettings.folderOf(SAMPLE, settings);
      const editors = IdeOptions.enabledTargets(settings).filter((target) => target.inClone);
      element.hidden = !isUsable || editors.length === 0;
      Dom.fill(list, ...editors.map((target) => isUsable && previewRow(target, settings)));
    }
    input.addEventListener("input", show);
    LiveSettings.watch(signal, show);
    return element;
  }

  function previewRow(target: Target, settings: Settings.Values): HTMLElement {
    const built = Links.build(target, SAMPLE, settings);
    const link = built?.action === "open-clone" ? built : undefined;
    const title = `${target.name}: ${link?.label ?? "It can't open this kind of folder"}`;
    const address = link && Dom.el("code", { class: "gw-muted" }, link.url);
    return Dom.el(
      "li",
      { class: "row" },
      IdeIcon.of(target),
      Dom.el("div", { class: "grow" }, Dom.el("p", {}, title), address),
    );
  }

  function overrideList(signal: AbortSignal): HTMLElement {
    const list = Dom.el("ul", { class: "box" });
    LiveSettings.watch(signal, ({ checkouts }) => {
      const rows = Object.entries(checkouts).map(([key, { folder }]) => overrideRow(key, folder));
      Dom.fill(list, ...rows);
    });
    return list;
  }

  function overrideRow(key: string, folder: string): HTMLElement {
    const remove = () => LiveSettings.save(() => SettingsWriter.removeItem("checkouts", key));
    const path = Dom.el("code", { class: "gw-muted" }, folder || "no clone");
    return Dom.el(
      "li",
      { class: "row" },
      Dom.el("div", { class: "grow" }, Dom.el("p", {}, key), path),
      Views.iconButton("trash", `Remove ${key}`, remove),
    );
  }

  function overrideForm(): HTMLElement {
    const repository = Dom.el("input", {
      class: "gw-input",
      placeholder: "owner/repo, or its address",
    });
    const folder = Dom.el("input", { class: "gw-input mono", spellcheck: "false" });
    const problem = Dom.el("p", { class: "problem", role: "alert" });
    const onsubmit = async (event: Event) => {
      event.preventDefault();
      const place = RepoUrl.read(repository.value, Hosts.added(LiveSettings.current()));
      problem.textContent = place
        ? FolderPattern.problem(folder.value)
        : "Name the repository as owner/repo, or paste its address.";
      if (!place || problem.textContent) {
        return;
      }
      const items = { [Places.key(place)]: { folder: folder.value.trim() } };
      if (await LiveSettings.save(() => SettingsWriter.setItems("checkouts", items))) {
        form.reset();
      }
    };
    const form = Dom.el(
      "form",
      { class: "stack", onsubmit },
      Views.field("Repository", repository),
      Views.field(
        "Folder",
        folder,
        "Gangway uses this folder even if it finds another clone. Leave it empty to always clone.",
      ),
      problem,
      Views.row(Dom.el("button", { class: "gw-button" }, "Add repository")),
    );
    return form;
  }

  Sections.add({
    id: "checkouts",
    title: "Local clones",
    icon: "file-directory",
    order: 30,
    manualPage: "clones",
    features: ["featureOpenInIde"],
    render,
  });
}
