namespace Gangway.RepoUrl {
  export const MAX_BYTES = 8192;
  export const GITHUB: Host = { provider: "github", host: Providers.ALL.github.publicHost };
  export const GITLAB: Host = { provider: "gitlab", host: Providers.ALL.gitlab.publicHost };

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
    delete place?.refMayHoldPath;
    delete place?.isWiki;
    return place;
  }

  /** Reads anything people paste. `addedHosts` are the self-hosted servers to recognise. */
  export function read(text: string, addedHosts: Host[] = []): Place | null {
    if (typeof text !== "string" || isTooLong(text)) {
      return null;
    }
    const { address, ref } = PastedText.address(text);
    const url = /[\n\r]/.test(address) ? null : ShortForms.toWebAddress(address, addedHosts);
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

  export function isGist(text: string): boolean {
    return /(^|[\s/@("'<])gist\.(github|githubusercontent)\.com[/:]/i.test(
      text.slice(0, MAX_BYTES),
    );
  }

  export function isTooLong(text: string): boolean {
    return text.length > MAX_BYTES || new TextEncoder().encode(text).length > MAX_BYTES;
  }

  /** An address that `parse` reads back as the same place: slashes in the ref are encoded. */
  export function format(place: Place): string {
    const { kind, ref, refKind } = place;
    const routes = pageUrl(Places.repository(place)) + (place.provider === "gitlab" ? "/-" : "");
    if (place.isWiki) {
      return `${routes}/${place.provider === "gitlab" ? "wikis" : "wiki"}`;
    }
    if (place.refMayHoldPath) {
      const tail = refKind ? `refs/${refKind}/${ref}` : (ref ?? "");
      return `${routes}/commits/${Encoding.segments(tail)}`;
    }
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

  function findSite(name: string, hosts: Host[]): (Host & { service: string }) | null {
    const exact = hosts.find(({ host }) => host === name);
    const [, service = "", parent] =
      /^(?:www|ssh|altssh|(api|raw|codeload))\.(.+)/.exec(name) ?? [];
    const site = exact ?? hosts.find(({ host }) => host === parent);
    return site ? { ...site, service: exact ? "" : service } : null;
  }
}
