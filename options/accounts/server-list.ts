/** The hosts Gangway works on, each with its permission's state. */
namespace Gangway.ServerList {
  async function remove(host: Host): Promise<string | undefined> {
    if (!(await AccountQuestions.beforeRemovingServer(host.host))) {
      return undefined;
    }
    await SettingsWriter.removeItem("hosts", host.host);
    await Messages.send("accounts.disconnect", { host: host.host });
    await Servers.releaseUnused(HostAccess.originsOf(host));
    return `Removed ${host.host}, with its accounts and permission.`;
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
      !isGranted && button("Allow", "primary", () => Servers.requireAccess(host)),
      isAdded && button("Remove", "danger", () => remove(host)),
    );
  }

  export function render(signal: AbortSignal): HTMLElement[] {
    const list = Dom.el("ul", { class: "box", "aria-label": "Servers" });
    const result = Views.resultArea();
    const refresh = async () => {
      const hosts = Hosts.all(LiveSettings.current());
      Dom.fill(list, ...(await Promise.all(hosts.map((host) => row(host, result)))));
    };
    LiveSettings.watch(signal, refresh);
    HostAccess.onChange(refresh, signal);
    return [list, ServerForm.render(result), result];
  }
}
