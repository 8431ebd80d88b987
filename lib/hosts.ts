/** The hosts that Gangway works on: the public ones, and the servers that the user added. */
namespace Gangway.Hosts {
  export const { GITHUB, GITLAB } = RepoUrl;

  /** The servers the user added. */
  export function added(settings: Settings.Values): Host[] {
    const servers = Object.entries(settings.hosts).map(([host, entry]) =>
      Places.server({ ...entry, host }),
    );
    return servers.filter((server) => URL.parse(Places.root(server))?.host === server.host);
  }

  export function all(settings: Settings.Values): Host[] {
    return [...RepoUrl.PUBLIC_HOSTS, ...added(settings)];
  }

  /** The server that `address` is a page of. */
  export function at(address: string | undefined, settings: Settings.Values): Host | undefined {
    return all(settings).find((known) => holds(known, address));
  }

  export function holds(server: Host, address = ""): boolean {
    return `${address}/`.startsWith(`${Places.root(server)}/`);
  }

  export function find(host: string, settings: Settings.Values): Host | undefined {
    return all(settings).find((known) => known.host === host);
  }
}
