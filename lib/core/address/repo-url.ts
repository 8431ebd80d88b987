/**
 * Turns text into a `Place`, and a `Place` back into an address. It makes no requests.
 *
 * Pasted text goes through three steps: `extractAddress` removes what surrounds the address,
 * `toWebAddress` expands short forms, and `fromUrl` finds the host and gives the path to `Routes`.
 * The first two steps guess, so an address from the browser or an API goes straight to `fromUrl`.
 */
namespace Gangway.RepoUrl {
  export const MAX_BYTES = 8192;
  export const GITHUB = Providers.publicHost("github");
  export const GITLAB = Providers.publicHost("gitlab");
  export const PUBLIC_HOSTS = Providers.names().map(Providers.publicHost);

  /** Other names under which the public hosts serve repositories. */
  const MIRRORS: [RegExp, string][] = [
    [/^(github\.dev|github1s\.com|vscode\.dev\/github)\//, "github.com/"],
    [/^(raw\.githubusercontent\.com|media\.githubusercontent\.com\/media)\//, "raw.github.com/"],
    [/^gitlab1s\.com\//, "gitlab.com/"],
  ];

  /** The stable form of `read`: it returns only the documented fields. */
  export function parse(text: string, addedHosts: Host[] = []): Place | null {
    const place = read(text, addedHosts);
    delete place?.refKind;
    delete place?.refMayHoldPath;
    delete place?.isWiki;
    delete place?.column;
    return place;
  }

  /** Reads anything people paste. `addedHosts` are the self-hosted servers to recognise. */
  export function read(text: string, addedHosts: Host[] = []): Place | null {
    if (typeof text !== "string" || isTooLong(text)) {
      return null;
    }
    const { address, ref } = extractAddress(text);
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
    const site = findSite(name, [...PUBLIC_HOSTS, ...addedHosts]);
    const start = site && `${name}${Places.subPath(site)}/`;
    if (!start || !location.startsWith(start)) {
      return null;
    }
    const segments = location.slice(start.length).split("/").filter(Boolean).map(Encoding.decode);
    const found = Routes.PARSERS[site.provider](segments, url.searchParams, site.service);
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

  /** `service` is the subdomain that `name` adds to the host, such as `api` or `raw`. */
  function findSite(name: string, hosts: Host[]): (Host & { service: string }) | null {
    const exact = hosts.find(({ host }) => host === name);
    const [, service = "", parent] =
      /^(?:www|ssh|altssh|(api|raw|codeload))\.(.+)/.exec(name) ?? [];
    const site = exact ?? hosts.find(({ host }) => host === parent);
    return site ? { ...site, service: exact ? "" : service } : null;
  }

  // Writing addresses

  /** An address that `parse` reads back as the same place: slashes in the ref are encoded. */
  export function format(place: Place): string {
    const { kind, ref, refKind } = place;
    const { urls } = Providers.of(place);
    const routes = pageUrl(Places.repository(place)) + urls.routePrefix;
    if (place.isWiki) {
      return `${routes}/${urls.wiki}`;
    }
    if (place.refMayHoldPath) {
      const tail = refKind ? `refs/${refKind}/${ref}` : (ref ?? "");
      return `${routes}/commits/${Encoding.segments(tail)}`;
    }
    if (refKind && kind !== "repo" && urls.refKindIn === "query") {
      return pageUrl(place, Encoding.component).replace(/#|$/, `?ref_type=${refKind}$&`);
    }
    const prefix = refKind ? `refs/${refKind}/` : "";
    const encodeRef = (name: string) => prefix + Encoding.component(name);
    const address =
      kind === "repo" && ref
        ? `${pageUrl(Places.repository(place))}.git#${encodeRef(ref)}`
        : pageUrl(place, encodeRef);
    return address
      .replace(/#L\d+/, place.column ? `$&C${place.column}` : "$&")
      .replace(/\.$/, "%2E");
  }

  /** The address of the place's page, in the form that the site itself uses. */
  export function pageUrl(place: Place, encodeRef = Encoding.segments): string {
    const { kind, ref, path, line, lineEnd } = place;
    const { urls } = Providers.of(place);
    const home = `${Places.root(place)}/${Places.project(place)}`;
    const routes = home + urls.routePrefix;
    if (kind === "pr") {
      return `${routes}/${urls.pull}/${place.pr}`;
    }
    if (kind === "commit") {
      return `${routes}/commit/${place.commit}`;
    }
    if (!ref) {
      return home;
    }
    const page = `${routes}/${kind === "blob" ? "blob" : "tree"}/${encodeRef(ref)}`;
    const rangeEnd = lineEnd ? `-${urls.rangeEndPrefix}${lineEnd}` : "";
    return `${page}${path ? `/${Encoding.segments(path)}` : ""}${line ? `#L${line}${rangeEnd}` : ""}`;
  }

  // Pasted text

  const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
  const LEADING_PUNCTUATION = /^[\s"'`<([{*“‘«「（]+/;
  const TRAILING_PUNCTUATION = /[\s.,;:!?"'`>*”’»」…。，、]/;
  const BRACKETS: Record<string, string> = { ")": "(", "]": "[", "}": "{", "）": "（" };
  const MARKDOWN_LINK = /^\W*?\[.*\]\(\s*(\S+)/;
  const CLONE_COMMAND = /^(?:[$%#❯]\s*)?(git|gh repo|glab repo) clone (.+)/;
  const TEMPLATE_COMMAND =
    /^(?:[$%#❯]\s*)?(?:(?:npx|bunx|(?:pnpm|yarn) dlx) )?(?:degit|tiged|giget)(?:@\S+)? (?:-\S+ )*(\S+)/;
  /** In degit, `github.com/owner/repo/folder` means the same as `github:owner/repo/folder`. */
  const TEMPLATE_HOST =
    /^["']?(?:https:\/\/)?(github|gitlab)\.com\/(?=[\w./-]+(#|["']?$))(?!.*\/-\/)/;
  const OPTION_WITH_VALUE =
    /^(-[bcjou]|--(branch|config|depth|filter|jobs|origin|reference|shallow-\w+|template))$/;

  /** Removes quotes, Markdown, punctuation or a command such as `git clone` around an address. */
  export function extractAddress(text: string): { address: string; ref?: string } {
    const visible = text.replace(INVISIBLE, "");
    const line = visible.replace(/(\\?\s)+/g, " ").replace(LEADING_PUNCTUATION, "");
    const command = CLONE_COMMAND.exec(line);
    if (command?.[2]) {
      return parseCloneArguments(
        command[1] === "glab repo" ? "gitlab:" : "",
        command[2].split(" ").map(trimPunctuation),
      );
    }
    const template = TEMPLATE_COMMAND.exec(line)?.[1]?.replace(TEMPLATE_HOST, "$1:");
    return { address: trimPunctuation(MARKDOWN_LINK.exec(visible)?.[1] ?? template ?? visible) };
  }

  /** `prefix` is put before a source that names no host. */
  function parseCloneArguments(prefix: string, words: string[]) {
    const isOperand = (word: string, index: number) =>
      !word.startsWith("-") && !OPTION_WITH_VALUE.test(words[index - 1] ?? "");
    const source = words.find(isOperand) ?? "";
    const hasNoHost = !/:|\.\w+\//.test(source);
    return {
      address: hasNoHost ? prefix + source : source,
      ref: /(?:^| )(?:-b ?|--branch[ =])["']?([^\s"']+)/.exec(words.join(" "))?.[1],
    };
  }

  function trimPunctuation(text: string): string {
    const inner = text.replace(LEADING_PUNCTUATION, "");
    let end = inner.length;
    while (end > 0 && isTrailingPunctuation(inner, end - 1)) {
      end -= 1;
    }
    return inner.slice(0, end);
  }

  /** A closing bracket belongs to the address only if the address opened it: `app/(auth)`. */
  function isTrailingPunctuation(text: string, index: number): boolean {
    const mark = text.charAt(index);
    const opening = BRACKETS[mark];
    if (!opening) {
      return TRAILING_PUNCTUATION.test(mark);
    }
    return text.lastIndexOf(opening, index) <= text.lastIndexOf(mark, index - 1);
  }

  // Short forms

  const WEB = /^(git\+)?https?:\/\//i;
  const CLONE = /^((?:git\+)?ssh:\/\/|git:\/\/)?(?:[^\s@/]+@)?([\w.-]+)(:\d+(?=\/))?([:/])(.*)$/i;
  const PREFIXED = /^(github|gitlab|gh):(.+)$/i;
  const SHORTHAND = /^([\w-]+(?:\/[\w.-]+)+)(?:([#@!])(\S+))?\/?$/;
  /** Matches text such as `y/n/a`, which is not meant as a repository. */
  const ONLY_LETTERS = /^\w(\/\w)+$/;
  /** After `owner/repo/`, these begin a route of the site and not the path of a folder. */
  const SITE_ROUTE = /^((tree|blob)\/.|(pull|issues)\/\d+(\/|$)|commit\/[\da-f]{7,}$)/;
  /** An alias in an SSH configuration, such as `github-work` for a second key. */
  const PUBLIC_ALIAS = /^(?:[\w-]+[-_])?(github|gitlab)(?:\.com)?(?:[-_][\w-]+)?$/;

  /** `owner/repo`, perhaps followed by a mark (`#`, `@` or `!`) and a ref or a number. */
  interface Shorthand {
    project: string;
    mark: string | undefined;
    suffix: string;
  }

  const SHORTHAND_EXPANDERS: Record<Provider, (shorthand: Shorthand) => string | null> = {
    github: expandOnGitHub,
    gitlab: expandOnGitLab,
  };

  /** Turns `owner/repo`, degit's forms and SSH addresses into web addresses. */
  function toWebAddress(address: string, addedHosts: Host[]): string | null {
    if (WEB.test(address)) {
      return /^git\+/i.test(address) ? markFragmentAsRef(address.slice("git+".length)) : address;
    }
    const [, prefix = "", name = address] = PREFIXED.exec(address) ?? [];
    const [, project, mark, suffix = ""] = SHORTHAND.exec(name) ?? [];
    if (project) {
      // Only GitLab writes `project!12`. `gh:` and no prefix at all both mean GitHub.
      const named = mark === "!" ? "gitlab" : prefix.toLowerCase();
      const provider = Providers.isProvider(named) ? named : "github";
      return SHORTHAND_EXPANDERS[provider]({ project, mark, suffix });
    }
    const [, scheme, hostname = "", port = "", separator, path] = CLONE.exec(address) ?? [];
    if (!path) {
      return null;
    }
    if (!scheme && separator === "/") {
      return `https://${hostname}${port}/${path}`;
    }
    return markFragmentAsRef(`${rootOfSshHost(hostname.toLowerCase(), addedHosts)}/${path}`);
  }

  /** An SSH address lacks the web port and the sub-path, so they come from the added server. */
  function rootOfSshHost(name: string, addedHosts: Host[]): string {
    const nameOf = ({ host }: Host) => host.replace(/:\d+$/, "");
    const server =
      addedHosts.find((one) => nameOf(one) === name) ??
      addedHosts.find((one) => nameOf(one) === name.replace(/(?<=\.[a-z]+)[-_][\w-]+$/, ""));
    if (server) {
      return Places.root(server);
    }
    const provider = PUBLIC_ALIAS.exec(name)?.[1];
    return `https://${Providers.isProvider(provider) ? Providers.ALL[provider].publicHost : name}`;
  }

  function expandOnGitHub(shorthand: Shorthand): string | null {
    const { project, mark = "", suffix } = shorthand;
    const [owner, repo, ...folder] = project.split("/");
    const root = Places.root(GITHUB);
    if (SITE_ROUTE.test(folder.join("/"))) {
      return `${root}/${project}${mark}${suffix}`;
    }
    if (folder.length > 0) {
      const tree = `tree/${Encoding.component(suffix || "HEAD")}/${folder.join("/")}`;
      return ONLY_LETTERS.test(project) ? null : `${root}/${owner}/${repo}/${tree}`;
    }
    return repositoryAddress(GITHUB, shorthand);
  }

  /** GitLab has subgroups, so every segment is part of the project's path. */
  function expandOnGitLab(shorthand: Shorthand): string {
    const { project, mark, suffix } = shorthand;
    return mark === "!"
      ? `${Places.root(GITLAB)}/${project}/-/merge_requests/${suffix}`
      : repositoryAddress(GITLAB, shorthand);
  }

  function repositoryAddress(host: Host, { project, mark, suffix }: Shorthand): string {
    const home = `${Places.root(host)}/${project}`;
    // `owner/repo#12` may be an issue or a pull request, so only the repository is certain.
    const namesRef = mark === "@" || (mark === "#" && !/^\d+$/.test(suffix));
    return namesRef ? markFragmentAsRef(`${home}#${suffix}`) : home;
  }

  /** `fromUrl` reads a fragment as a ref only if `.git` comes before it. */
  function markFragmentAsRef(address: string): string {
    return address.replace(/(\.git)?\/?#/, ".git#");
  }
}
