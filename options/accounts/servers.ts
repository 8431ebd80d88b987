/**
 * The list of sites in the settings, and the form that adds a self-hosted server.
 *
 * The browser grants a permission only during a click, so the form asks for it first, then probes
 * the server, and gives the permission back if the server isn't added.
 */
namespace Gangway.Servers {
  export function render(signal: AbortSignal): HTMLElement[] {
    const list = Dom.el("ul", { class: "box", "aria-label": "Servers" });
    const result = Views.resultArea();
    const refresh = async () => {
      const hosts = Hosts.all(LiveSettings.current());
      Dom.fill(list, ...(await Promise.all(hosts.map((host) => row(host, result)))));
    };
    LiveSettings.watch(signal, refresh);
    HostAccess.onChange(refresh, signal);
    return [list, addForm(result), result];
  }

  async function row(host: Host, result: HTMLElement): Promise<HTMLElement> {
    const isAdded = host.host in LiveSettings.current().hosts;
    const button = (label: string, variant: string, work: () => Promise<string | undefined>) => {
      const element = Views.asyncButton(label, `gw-small ${variant}`, result, work);
      element.ariaLabel = `${label} ${host.host}`;
      return element;
    };
    const isGranted = await HostAccess.isGranted(host);
    return Dom.el(
      "li",
      { class: "row" },
      Dom.icon(`brand:${host.provider}`),
      Dom.el("span", { class: "grow" }, host.host + Places.subPath(host)),
      Places.isOnPlainHttp(host) && Dom.el("span", { class: "label" }, "Not encrypted"),
      !isGranted && Dom.el("span", { class: "problem" }, "No permission"),
      !isGranted && button("Allow", "primary", () => HostAccess.requestOrThrow(host)),
      isAdded && button("Remove", "danger", () => remove(host)),
    );
  }

  async function remove(host: Host): Promise<string | undefined> {
    if (!(await AccountConfirmations.beforeRemovingServer(host.host))) {
      return undefined;
    }
    await SettingsWriter.removeItem("hosts", host.host);
    await Messages.send("accounts.disconnect", { host: host.host });
    await removeUnusedPermissions(HostAccess.originsOf(host));
    return `Removed ${host.host}, with its accounts and permission.`;
  }

  function addForm(result: HTMLElement): HTMLElement {
    const suggested = new URLSearchParams(location.search).get("server") ?? "";
    const name = Dom.el("input", {
      class: "gw-input",
      placeholder: "git.example.com",
      spellcheck: "false",
      value: suggested,
    });
    const attempt = (withSignIn: boolean) => async () => {
      try {
        const message = await add(name.value, withSignIn);
        name.value = message ? "" : name.value;
        addWithSignIn.hidden = true;
        return message;
      } catch (error) {
        addWithSignIn.hidden = !ApiError.is(error, "not-json");
        throw error;
      }
    };
    const submit = Views.asyncButton("Add server", "", result, attempt(false));
    const addWithSignIn = Views.asyncButton("Add it with my sign-in", "", result, attempt(true));
    addWithSignIn.hidden = true;
    if (suggested) {
      requestAnimationFrame(() => submit.focus());
    }
    return Dom.el(
      "form",
      { class: "row server-form" },
      Views.field("Server name", name),
      submit,
      addWithSignIn,
    );
  }

  async function add(text: string, withSignIn: boolean): Promise<string | undefined> {
    const address = addressToAdd(text);
    // Try HTTPS first, because people often type http:// for a server that redirects to HTTPS.
    const secure = new URL(address.href.replace(/^http:/, "https:"));
    const candidates = secure.href === address.href ? [address] : [secure, address];
    const origins = candidates.flatMap(likelyOrigins);
    if (!(await chrome.permissions.request({ origins }))) {
      throw Failures.browser(`Gangway needs the browser's permission to reach ${address.host}.`);
    }
    try {
      const found = await probeEach(candidates, withSignIn ? "include" : "omit");
      return (await AccountConfirmations.beforePlainHttp(found.server, "Add it"))
        ? await saveServer(found, withSignIn)
        : undefined;
    } finally {
      await removeUnusedPermissions(origins);
    }
  }

  function addressToAdd(text: string): URL {
    const address = HostName.addressIn(text);
    if (!address) {
      throw Failures.invalid(
        "Enter the server's name, such as git.example.com, or an address on it.",
      );
    }
    if (Hosts.find(address.host, LiveSettings.current())) {
      throw Failures.invalid(`${address.host} is already in the list.`);
    }
    return address;
  }

  /**
   * GitHub Enterprise also needs its subdomains. They are requested only if the name suggests
   * GitHub.
   */
  function likelyOrigins({ host, origin }: URL): string[] {
    const provider = /github|\bghe\b/.test(host) ? "github" : "gitlab";
    return HostAccess.originsOf({ provider, host, root: origin });
  }

  /**
   * Returns the first server found. Otherwise throws the last failure, which is for the typed
   * address.
   */
  async function probeEach(addresses: URL[], credentials: RequestCredentials) {
    let failure: unknown;
    for (const address of addresses) {
      try {
        return await ServerProbe.find(address, credentials);
      } catch (error) {
        failure = error;
      }
    }
    throw failure;
  }

  async function saveServer(
    { server, kind }: ServerProbe.Found,
    withSignIn: boolean,
  ): Promise<string> {
    const { host, provider, root } = server;
    if (withSignIn) {
      await Messages.send("accounts.useSiteSignIn", { host: server });
    }
    await SettingsWriter.setItems("hosts", { [host]: { provider, root } });
    const found = `Found ${kind} at ${Places.root(server)}, and added it.`;
    if (!(await HostAccess.isGranted(server))) {
      return `${found} It keeps files on its subdomains, so choose Allow beside it to finish.`;
    }
    return withSignIn
      ? `${found} Gangway uses your sign-in there.`
      : `${found} For private repositories, add a token or use your sign-in.`;
  }

  /** Removes the permissions that no listed server needs. Two ports of one server share one. */
  async function removeUnusedPermissions(origins: string[]): Promise<void> {
    const needed = Hosts.all(await Settings.load()).flatMap(HostAccess.originsOf);
    const isNeeded = (origin: string) =>
      needed.includes(origin) || needed.includes(origin.replace("//*.", "//"));
    await chrome.permissions.remove({ origins: origins.filter((origin) => !isNeeded(origin)) });
  }
}
