/** The hosts Gangway works on, and the browser's permission for each. */
namespace Gangway.Servers {
  /** Asks for the permission, which prompts only if it is missing. Call it before any `await`. */
  export async function requireAccess(host: Host): Promise<undefined> {
    if (!(await HostAccess.request(host))) {
      throw Failures.browser(`Gangway needs the browser's permission to reach ${host.host}.`);
    }
  }

  async function add(text: string, provider: Provider): Promise<string> {
    const host = HostName.read(text);
    if (!host) {
      throw Failures.invalid(
        "Enter the server's name, such as github.example.com, or an address on it.",
      );
    }
    if (Hosts.find(host, LiveSettings.current())) {
      throw Failures.invalid(`${host} is already in the list.`);
    }
    await requireAccess({ provider, host });
    await SettingsWriter.setItems("hosts", { [host]: { provider } });
    return `Added ${host}. It works without a token, as far as the server allows.`;
  }

  async function remove(host: Host): Promise<string | undefined> {
    if (!(await AccountQuestions.beforeRemovingServer(host.host))) {
      return undefined;
    }
    await SettingsWriter.removeItem("hosts", host.host);
    await Messages.send("accounts.disconnect", { host: host.host });
    // Two ports of one server share a permission.
    const others = Hosts.all(await Settings.load()).flatMap(HostAccess.originsOf);
    const origins = HostAccess.originsOf(host).filter((origin) => !others.includes(origin));
    await chrome.permissions.remove({ origins });
    return `Removed ${host.host}, with its account and permission.`;
  }

  async function row(host: Host, result: HTMLElement): Promise<HTMLElement> {
    const isAdded = host.host in LiveSettings.current().hosts;
    const button = (label: string, variant: string, work: () => Promise<string | undefined>) => {
      const element = AsyncButtons.create(label, `gw-small ${variant}`, result, work);
      element.ariaLabel = `${label} ${host.host}`;
      return element;
    };
    const isGranted = await HostAccess.isGranted(host);
    return Dom.el(
      "li",
      { class: "row" },
      Dom.icon(`brand:${host.provider}`),
      Dom.el("span", { class: "grow" }, host.host),
      !isGranted && Dom.el("span", { class: "problem" }, "No permission"),
      !isGranted && button("Allow", "primary", () => requireAccess(host)),
      isAdded && button("Remove", "danger", () => remove(host)),
    );
  }

  function addForm(result: HTMLElement): HTMLElement {
    const name = Dom.el("input", {
      class: "gw-input",
      placeholder: "github.example.com",
      spellcheck: "false",
    });
    const kind = Dom.el(
      "select",
      { class: "gw-input" },
      Dom.el("option", { value: "github" }, "GitHub Enterprise"),
      Dom.el("option", { value: "gitlab" }, "GitLab"),
    );
    name.addEventListener("input", () => {
      if (/gitlab|github|\.ghe\./i.test(name.value)) {
        kind.value = /gitlab/i.test(name.value) ? "gitlab" : "github";
      }
    });
    const submit = AsyncButtons.create("Add server", "", result, async () => {
      const message = await add(name.value, kind.value as Provider);
      name.value = "";
      return message;
    });
    return Dom.el(
      "form",
      { class: "row server-form" },
      Views.field("Server name", name),
      Views.field("Kind", kind),
      submit,
    );
  }

  export function render(signal: AbortSignal): HTMLElement[] {
    const list = Dom.el("ul", { class: "box", "aria-label": "Servers" });
    const result = AsyncButtons.resultArea();
    const refresh = async () => {
      const hosts = Hosts.all(LiveSettings.current());
      Dom.fill(list, ...(await Promise.all(hosts.map((host) => row(host, result)))));
    };
    LiveSettings.watch(signal, refresh);
    HostAccess.onChange(refresh, signal);
    return [list, addForm(result), result];
  }
}
