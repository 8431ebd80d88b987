/** The browser's permission to reach a host. Users can revoke it at any time. */
namespace Gangway.HostAccess {
  /** The web pages of a host. Match patterns have no port. */
  export function pagesOf(host: Host): string {
    return `${Places.root(host).replace(/:\d+(?=\/|$)/, "")}/*`;
  }

  /** Enterprise keeps its API, raw files and archives on subdomains. */
  export function originsOf(host: Host): string[] {
    if (host.host === Hosts.GITHUB.host) {
      const required: string[] = chrome.runtime.getManifest().host_permissions ?? [];
      return required.filter((origin) => origin.includes("github"));
    }
    const hasSubdomains = host.provider === "github" && !/^[\d.:]+$/.test(host.host);
    const { protocol, hostname } = new URL(Places.root(host));
    return [`${protocol}//${hasSubdomains ? "*." : ""}${hostname}/*`];
  }

  export function isGranted(host: Host): Promise<boolean> {
    return chrome.permissions.contains({ origins: originsOf(host) });
  }

  /** Call it first thing in a click's handler: after an `await`, Firefox refuses. */
  export function request(host: Host): Promise<boolean> {
    return chrome.permissions.request({ origins: originsOf(host) });
  }

  export function onChange(listener: () => void, signal?: AbortSignal): void {
    for (const event of [chrome.permissions.onAdded, chrome.permissions.onRemoved]) {
      event.addListener(listener);
      signal?.addEventListener("abort", () => event.removeListener(listener));
    }
  }
}
