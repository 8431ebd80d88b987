/** Adds a server, once it is known what is there. */
namespace Gangway.ServerForm {
  export function render(result: HTMLElement): HTMLElement {
    const offered = new URLSearchParams(location.search).get("server") ?? "";
    const name = Dom.el("input", {
      class: "gw-input",
      placeholder: "git.example.com",
      spellcheck: "false",
      value: offered,
    });
    const attempt = (withSignIn: boolean) => async () => {
      try {
        const message = await add(name.value, withSignIn);
        name.value = message ? "" : name.value;
        throughProxy.hidden = true;
        return message;
      } catch (error) {
        throughProxy.hidden = !ApiError.is(error, "not-json");
        throw error;
      }
    };
    const submit = Views.asyncButton("Add server", "", result, attempt(false));
    const throughProxy = Views.asyncButton("Add it with my sign-in", "", result, attempt(true));
    throughProxy.hidden = true;
    if (offered) {
      requestAnimationFrame(() => submit.focus());
    }
    return Dom.el(
      "form",
      { class: "row server-form" },
      Views.field("Server name", name),
      submit,
      throughProxy,
    );
  }

  async function add(text: string, withSignIn: boolean): Promise<string | undefined> {
    const address = addressToAdd(text);
    // People write http:// for servers that only redirect from there.
    const secure = new URL(address.href.replace(/^http:/, "https:"));
    const tried = secure.href === address.href ? [address] : [secure, address];
    const origins = tried.flatMap(likelyOrigins);
    if (!(await chrome.permissions.request({ origins }))) {
      throw Failures.browser(`Gangway needs the browser's permission to reach ${address.host}.`);
    }
    try {
      const found = await firstFound(tried, withSignIn ? "include" : "omit");
      return (await AccountQuestions.beforePlainHttp(found.server, "Add it"))
        ? await keep(found, withSignIn)
        : undefined;
    } finally {
      await Servers.releaseUnused(origins);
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

  /** GitHub needs its subdomains too, which aren't asked for on the off chance. */
  function likelyOrigins({ host, origin }: URL): string[] {
    const provider = /github|\bghe\b/.test(host) ? "github" : "gitlab";
    return HostAccess.originsOf({ provider, host, root: origin });
  }

  /** The last address is the one that was typed, so its failure is the one to tell. */
  async function firstFound(addresses: URL[], credentials: RequestCredentials) {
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

  async function keep({ server, kind }: ServerProbe.Found, withSignIn: boolean): Promise<string> {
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
      ? `${found} It is read with your sign-in there.`
      : `${found} For what is private, add a token or use your sign-in.`;
  }
}
