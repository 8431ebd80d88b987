/** Lists such as `acme/widgets, octocat/*, https://gitlab.com/acme/tools/api`. */
namespace Gangway.RepositoryPatterns {
  export interface Pattern {
    /** Absent for every host. */
    host?: string;
    /** A repository's full name, or the owner or group above some. In lower case. */
    path: string;
  }

  /** Well inside the 8 kB that the browser syncs for one setting. */
  const MAX_LENGTH = 4000;
  const PATH = /^[\w.-]+(\/[\w.-]+)*$/;

  export function read(text: string, settings: Settings.Values): Pattern[] {
    return entriesOf(text).flatMap((entry) => patternOf(entry, settings) ?? []);
  }

  export function problemWith(text: string, settings: Settings.Values): string | null {
    if (text.length > MAX_LENGTH) {
      return "That is over 4,000 characters. Use owner/* for all of an owner's repositories.";
    }
    const wrong = entriesOf(text).find((entry) => !patternOf(entry, settings));
    return wrong ? `“${wrong}” isn't owner/repo, owner/* or an address on a known host.` : null;
  }

  export function matches(pattern: Pattern, host: string, fullName: string): boolean {
    const isOnHost = (pattern.host ?? host) === host;
    return isOnHost && `${fullName.toLowerCase()}/`.startsWith(`${pattern.path}/`);
  }

  function entriesOf(text: string): string[] {
    return text.match(/[^\s,;"']+/g) ?? [];
  }

  function patternOf(entry: string, settings: Settings.Values): Pattern | undefined {
    const text = entry.toLowerCase().replace(/^@|\/\*?$/g, "");
    const [first = "", ...rest] = text.replace(/^https?:\/\/(www\.)?/, "").split("/");
    const server = Hosts.find(first, settings);
    const host = server?.host;
    const place = (host || text.includes(":")) && RepoUrl.read(text, Hosts.added(settings));
    if (place) {
      return { host: place.host, path: Places.project(place) };
    }
    const below = server && rest.slice(Places.subPath(server).split("/").length - 1);
    const path = (below?.join("/") ?? text).replace(/\.git$/, "");
    return PATH.test(path) ? { host, path } : undefined;
  }
}
