namespace Gangway.RepoUrl {
  export const MAX_BYTES = 8192;
  export const GITHUB: Host = { provider: "github", host: "github.com" };
  export const GITLAB: Host = { provider: "gitlab", host: "gitlab.com" };

  const WEB = /^(git\+)?https?:\/\//i;
  const CLONE =
    /^((?:git\+)?ssh:\/\/|git:\/\/)?(?:[^\s@/]+@)?([\w.-]+\.\w+|(?<=[@/])[\w-]+)(:\d+(?=\/))?([:/])(.*)$/i;
  const PREFIXED = /^(github|gitlab):(.+)$/i;
  const SHORTHAND = /^([\w-]+(?:\/[\w.-]+)+)(?:([#@!])(\S+))?\/?$/;
  /** Other names under which the public hosts serve repositories. */
  const MIRRORS: [RegExp, string][] = [
    [/^(github\.dev|github1s\.com|vscode\.dev\/github)\//, "github.com/"],
    [/^(raw\.githubusercontent\.com|media\.githubusercontent\.com\/media)\//, "raw.github.com/"],
    [/^gitlab1s\.com\//, "gitlab.com/"],
  ];

  /** `read` with only the fields that are promised to stay. */
  export function parse(text: string, addedHosts: Host[] = []): Place | null {
    const place = read(text, addedHosts);
    delete place?.refKind;
    return place;
  }

  /** Reads anything people paste. `addedHosts` are the self-hosted servers to recognise. */
  export function read(text: string, addedHosts: Host[] = []): Place | null {
    if (typeof text !== "string" || isTooLong(text)) {
      return null;
    }
    const { address, ref } = PastedText.address(text);
    const url = /[\n\r]/.test(address) ? null : toWebAddress(address, addedHosts);
    const place = url ? fromUrl(url, addedHosts) : null;
    return place && ref ? { ...place, ref } : place;
  }

  /** Reads an address that the browser gave, where a final `.` or `)` is part of a name. */
  export function fromUrl(address: string, addedHosts: Host[] = []): Place | null {
    const url = URL.parse(address);
    if (!url || !/^https?:$/.test(url.protocol)) {
      return null;
    }
    const location = MIRRORS.reduce(
      (text, [mirror, home]) => text.replace(mirror, home),
      url.host + url.pathname,
    );
    const name = location.slice(0, location.indexOf("/"));
    const site = findSite(name, [GITHUB, GITLAB, ...addedHosts]);
    const start = site && `${name}${Places.subPath(site)}/`;
    if (!start || !location.startsWith(start)) {
      return null;
    }
    const segments = location.slice(start.length).split("/").filter(Boolean).map(Encoding.decode);
    const found =
      site.provider === "github"
        ? Routes.onGitHub(site.service, segments, url.searchParams)
        : Routes.onGitLab(segments, url.searchParams);
    if (!found || /(^|\/)\.\.?(\/|$)/.test(`${found.ref}/${found.path}`)) {
      return null;
    }
    const place = { ...Places.server(site), ...found };
    if (place.kind === "repo" && /\.git\/?$/i.test(url.pathname) && url.hash) {
      return { ...place, ...Routes.atRef(Encoding.decode(url.hash.slice(1)).split("/")) };
    }
    return place.kind === "blob" ? { ...place, ...Routes.lines(url.hash) } : place;
  }

  export function isTooLong(text: string): boolean {
    return text.length > MAX_BYTES || new TextEncoder().encode(text).length > MAX_BYTES;
  }

  /** An address that `parse` reads back as the same place: slashes in the ref are encoded. */
  export function format(place: Place): string {
    const { kind, ref, refKind } = place;
    if (refKind && kind !== "repo" && place.provider === "gitlab") {
      return pageUrl(place, Encoding.component).replace(/#|$/, `?ref_type=${refKind}$&`);
    }
    const prefix = refKind ? `refs/${refKind}/` : "";
    const encodeRef = (name: string) => prefix + Encoding.component(name);
    const address =
      kind === "repo" && ref
        ? `${pageUrl(Places.repository(place))}.git#${encodeRef(ref)}`
        : pageUrl(place, encodeRef);
    return address.replace(/\.$/, "%2E");
  }

  /** The place's page, spelled as the site spells it. */
  export function pageUrl(place: Place, encodeRef = Encoding.segments): string {
    const { kind, ref, path, line, lineEnd } = place;
    const isGitLab = place.provider === "gitlab";
    const home = `${Places.root(place)}/${Places.project(place)}`;
    const routes = isGitLab ? `${home}/-` : home;
    if (kind === "pr") {
      return `${routes}/${isGitLab ? "merge_requests" : "pull"}/${place.pr}`;
    }
    if (kind === "commit") {
      return `${routes}/commit/${place.commit}`;
    }
    if (!ref) {
      return home;
    }
    const page = `${routes}/${kind === "blob" ? "blob" : "tree"}/${encodeRef(ref)}`;
    const rangeEnd = lineEnd ? `-${isGitLab ? "" : "L"}${lineEnd}` : "";
    return `${page}${path ? `/${Encoding.segments(path)}` : ""}${line ? `#L${line}${rangeEnd}` : ""}`;
  }

  function toWebAddress(address: string, addedHosts: Host[]): string | null {
    if (WEB.test(address)) {
      return asClone(address.replace(/^git\+/i, ""), /^git\+/i.test(address));
    }
    const [, provider = "github", name = address] = PREFIXED.exec(address) ?? [];
    const [, project, mark, suffix = ""] = SHORTHAND.exec(name) ?? [];
    if (project) {
      return expandShorthand(mark === "!" ? "gitlab" : provider, project, mark, suffix);
    }
    const [, scheme, hostname = "", port = "", separator, path] = CLONE.exec(address) ?? [];
    if (!path) {
      return null;
    }
    if (!scheme && separator === "/") {
      return `https://${hostname}${port}/${path}`;
    }
    // An SSH address says nothing of the web server's port or sub-path.
    const server = addedHosts.find(({ host }) => host.split(":")[0] === hostname.toLowerCase());
    return asClone(`${server ? Places.root(server) : `https://${hostname}`}/${path}`, true);
  }

  function expandShorthand(
    provider: string,
    project: string,
    mark: string | undefined,
    suffix: string,
  ): string | null {
    if (provider.toLowerCase() === "github" && project.split("/").length > 2) {
      return null;
    }
    const home = `https://${provider}.com/${project}`;
    if (mark === "!") {
      return `${home}/-/merge_requests/${suffix}`;
    }
    // `owner/repo#12` may be an issue or a pull request, so it names the repository alone.
    const namesRef = mark === "@" || (mark === "#" && !/^\d+$/.test(suffix));
    return namesRef ? asClone(`${home}#${suffix}`, true) : home;
  }

  /** In a clone address the fragment is a ref, which `fromUrl` knows by the `.git` before it. */
  function asClone(address: string, isClone: boolean): string {
    return isClone ? address.replace(/(\.git)?\/?#/, ".git#") : address;
  }

  function findSite(name: string, hosts: Host[]): (Host & { service: string }) | null {
    const exact = hosts.find(({ host }) => host === name);
    const [, service = "", parent] =
      /^(?:www|ssh|altssh|(api|raw|codeload))\.(.+)/.exec(name) ?? [];
    const site = exact ?? hosts.find(({ host }) => host === parent);
    return site ? { ...site, service: exact ? "" : service } : null;
  }
}
