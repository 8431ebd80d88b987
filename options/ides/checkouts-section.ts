namespace Gangway.CheckoutsSection {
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
        ? CheckoutPattern.problem(folder.value)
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
      Views.field("Its folder", folder, "Leave it empty if this repository isn't checked out."),
      problem,
      Views.row(Dom.el("button", { class: "gw-button" }, "Add override")),
    );
    return form;
  }

  function row(key: string, folder: string): HTMLElement {
    const remove = () => LiveSettings.save(() => SettingsWriter.removeItem("checkouts", key));
    const where = Dom.el("code", { class: "gw-muted" }, folder || "not checked out");
    return Dom.el(
      "li",
      { class: "row" },
      Dom.el("div", { class: "grow" }, Dom.el("p", {}, key), where),
      Views.iconButton("trash", `Remove ${key}`, remove),
    );
  }

  function render(signal: AbortSignal): Dom.Child[] {
    const overrides = Dom.el("ul", { class: "box" });
    LiveSettings.watch(signal, ({ checkouts }) => {
      Dom.fill(
        overrides,
        ...Object.entries(checkouts).map(([key, { folder }]) => row(key, folder)),
      );
    });
    const intro =
      "Say where your clones are, and local editors open the file at its line instead of cloning. " +
      "They show the branch that is checked out. These folders are kept on this computer only.";
    const wording = {
      label: "Folder pattern",
      placeholder: "/home/me/src/{owner}/{repo}",
      note: "It may use {host}, {owner} and {repo}. On Windows: C:\\src\\{repo}. In WSL: \\\\wsl$\\Ubuntu\\home\\me\\{repo}. Over SSH: me@box:/srv/{repo}",
    };
    const scope = {
      label: "Only for these owners or hosts",
      placeholder: "acme, gitlab.com/my-group",
      note: "Leave it empty for all. Other repositories are cloned.",
    };
    const pattern = Controls.text(signal, "checkoutPattern", wording, CheckoutPattern.problem);
    return [
      Dom.el("p", { class: "gw-muted" }, intro),
      pattern,
      CheckoutPreview.render(pattern.querySelector("input") as HTMLInputElement, signal),
      Controls.text(signal, "checkoutScope", scope, CheckoutPattern.scopeProblem),
      Dom.el("h3", {}, "Repositories kept elsewhere"),
      overrides,
      overrideForm(),
      Dom.el("h3", {}, "Cloning"),
      SshControls.render(signal),
    ];
  }

  Sections.add({
    id: "checkouts",
    title: "Local checkouts",
    icon: "file-directory",
    order: 30,
    render,
  });
}
