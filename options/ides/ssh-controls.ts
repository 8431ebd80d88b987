/** For each host: whether editors clone from it over SSH, and how it is reached. */
namespace Gangway.SshControls {
  type Choice = Settings.Values["sshHosts"][string];
  type Part = Exclude<keyof Choice, "isOn">;

  const USUAL: Choice = { isOn: false, alias: "", user: "", port: "" };
  const RULES: Record<Part, string> = {
    alias: "An alias is one word, as after Host in your SSH configuration.",
    user: "A user is one word, without the @.",
    port: "A port is a number up to 65535.",
  };

  export function render(signal: AbortSignal): HTMLElement {
    const rows = Hosts.all(LiveSettings.current()).map((host) => row(host, signal));
    return Dom.el("ul", { class: "box", "aria-label": "Cloning over SSH" }, ...rows);
  }

  function save({ host }: Host, changes: Partial<Choice>): Promise<boolean> {
    return LiveSettings.save(({ sshHosts }) =>
      SettingsWriter.setItems("sshHosts", { [host]: { ...USUAL, ...sshHosts[host], ...changes } }),
    );
  }

  function row(server: Host, signal: AbortSignal): HTMLElement {
    const isOn = Dom.el("input", {
      type: "checkbox",
      onchange: () => save(server, { isOn: isOn.checked }),
    });
    const problem = Dom.el("p", { class: "problem", role: "alert" });
    const preview = Dom.el("code", { class: "gw-muted" });
    const field = (part: Part, label: string, placeholder: string) =>
      Views.field(label, box(server, part, placeholder, problem, signal));
    const fields = [
      field("alias", "Alias", server.host),
      field("user", "User", "git"),
      field("port", "Port", "22"),
    ];
    const details = Dom.el(
      "div",
      { class: "stack" },
      Dom.el("div", { class: "row ssh-parts" }, ...fields),
      problem,
      preview,
    );
    LiveSettings.watch(signal, (settings) => {
      const sample = { ...server, owner: "acme", repo: "widgets" };
      isOn.checked = CloneSettings.usesSsh(server, settings);
      details.hidden = !isOn.checked;
      preview.textContent = CloneSettings.addressValues(sample, settings).repo_ssh_url ?? "";
    });
    const toggle = Controls.checkbox(isOn, { label: `Clone from ${server.host} over SSH` });
    return Dom.el("li", { class: "stack" }, toggle, details);
  }

  function box(
    server: Host,
    part: Part,
    placeholder: string,
    problem: HTMLElement,
    signal: AbortSignal,
  ) {
    const input = Dom.el("input", { class: "gw-input mono", placeholder, spellcheck: "false" });
    let stored: string | undefined;
    input.addEventListener("change", () => {
      const text = input.value.trim().replace(/^:|[@:]$/g, "");
      const isValid =
        Settings.FIELDS.sshHosts.isItem({ ...USUAL, [part]: text }) &&
        !(part === "port" && Number(text) > 65_535);
      problem.textContent = isValid ? "" : RULES[part];
      input.ariaInvalid = String(!isValid);
      if (isValid) {
        save(server, { [part]: text });
      }
    });
    LiveSettings.watch(signal, ({ sshHosts }) => {
      if (sshHosts[server.host]?.[part] !== stored) {
        stored = sshHosts[server.host]?.[part];
        input.value = stored ?? "";
      }
    });
    return input;
  }
}
