/** Asks for and gives back the browser's permission for a server. */
namespace Gangway.Servers {
  /** Asks for the permission, which prompts only if it is missing. Call it before any `await`. */
  export async function requireAccess(host: Host): Promise<undefined> {
    if (!(await HostAccess.request(host))) {
      throw Failures.browser(`Gangway needs the browser's permission to reach ${host.host}.`);
    }
  }

  /** Gives back what no listed server needs. Two ports of one server share a permission. */
  export async function releaseUnused(origins: string[]): Promise<void> {
    const needed = Hosts.all(await Settings.load()).flatMap(HostAccess.originsOf);
    const isNeeded = (origin: string) =>
      needed.includes(origin) || needed.includes(origin.replace("//*.", "//"));
    await chrome.permissions.remove({ origins: origins.filter((origin) => !isNeeded(origin)) });
  }
}
