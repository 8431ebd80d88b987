namespace Gangway.Hosts {
  export const { GITHUB, GITLAB } = RepoUrl;

  /** The servers the user added. */
  export function added(settings: Settings.Values): Host[] {
    return Object.entries(settings.hosts).map(([host, { provider }]) => ({ provider, host }));
  }

  export function all(settings: Settings.Values): Host[] {
    return [GITHUB, GITLAB, ...added(settings)];
  }

  export function find(host: string, settings: Settings.Values): Host | undefined {
    return all(settings).find((known) => known.host === host);
  }
}
