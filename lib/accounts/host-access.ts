/** The browser's permission to reach a host. Users can revoke it at any time. */
namespace Gangway.HostAccess {
  /** A match pattern for the web pages of a host, on any port. */
  export function pagesOf(host: Host): string {
    return `${Places.root(host).replace(/:\d+(?=\/|$)/, "")}/*`;
  }

  /**
   * Every origin that a host uses. GitHub Enterprise can serve raw files and archives from
   * subdomains.
   */
  export function originsOf(host: Host): string[] {
    if (host.host === Hosts.GITHUB.host) {
      const required: string[] = chrome.runtime.getManifest().host_permissions ?? [];
      return required.filter((origin) => origin.includes("github"));
    }
    const hasSubdomains = Providers.of(host).urls.usesSubdomains && !/^[\d.:]+$/.test(host.host);
    const { protocol, hostname } = new URL(Places.root(host));
    return [`${protocol}//${hasSubdomains ? "*." : ""}${hostname}/*`];
  }

  export function isGranted(host: Host): Promise<boolean> {
    return chrome.permissions.contains({ origins: originsOf(host) });
  }

  /**
   * Call it before any `await` in a click handler, or Firefox refuses the request.
   * https://developer.mozilla.org/docs/Mozilla/Add-ons/WebExtensions/User_actions
   */
  export function request(host: Host): Promise<boolean> {
    return chrome.permissions.request({ origins: originsOf(host) });
  }

  /** Like `request`, but throws if the user declines. The browser prompts only if it has to. */
  export async function requestOrThrow(host: Host): Promise<undefined> {
    if (!(await request(host))) {
      throw Failures.browser(`Gangway needs the browser's permission to reach ${host.host}.`);
    }
  }

  export function onChange(listener: () => void, signal?: AbortSignal): void {
    for (const event of [chrome.permissions.onAdded, chrome.permissions.onRemoved]) {
      event.addListener(listener);
      signal?.addEventListener("abort", () => event.removeListener(listener));
    }
  }
}
