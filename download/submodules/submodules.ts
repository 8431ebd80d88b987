/**
 * Finds the repository that a submodule comes from.
 *
 * An address in `.gitmodules` is data, so it isn't read with `RepoUrl.read`, which guesses. That
 * would take `internal/thing` or the SSH alias `github-corp` for github.com, and send a company's
 * private names there. Here an address must name one of the user's hosts in full, or be relative to
 * the parent repository.
 */
namespace Gangway.Submodules {
  /** A user name can't contain these marks, so no other reader finds another host in the address. */
  const URL_ADDRESS =
    /^(https?|git|ssh|git\+ssh|ssh\+git):\/\/(?:[^\s/\\?#@[\]]*@)?([\w.-]+)(?::(\d+))?\/(.*)$/i;
  const SCP_ADDRESS = /^(?:[\w.+-]+@)?([\w.-]+):(?!\/\/)\/?(.*)$/;
  const RELATIVE_ADDRESS = /^\.\.?\//;
  const PATH_SEGMENT = /^(?!\.+$)[\w.+-]+$/;

  /** The public services' own second names, for the web and for SSH on port 443. */
  const OFFICIAL_NAMES = new Map([
    ["www.github.com", "github.com"],
    ["ssh.github.com", "github.com"],
    ["www.gitlab.com", "gitlab.com"],
    ["altssh.gitlab.com", "gitlab.com"],
  ]);

  const texts = new WeakMap<DownloadPlan, string>();

  async function placeOf(parent: DownloadContext, submodule: TreeEntry): Promise<Place> {
    const address = setting(await gitmodulesOf(parent), submodule.path, "url");
    if (!address) {
      throw Failures.invalid(`.gitmodules has no address for ${submodule.path}.`);
    }
    const found = repositoryAt(address, parent.plan.place, Hosts.all(await Settings.load()));
    if (!found) {
      const withoutPassword = address.replace(/\/\/.*@/s, "//");
      throw Failures.invalid(
        `${withoutPassword} is not on a known server. Add the server under Accounts, or use Git.`,
      );
    }
    return { ...found, kind: "commit", commit: submodule.id };
  }

  /** Git leaves a submodule empty if it has `update = none`. */
  async function isSkipped(parent: DownloadContext, { path }: TreeEntry): Promise<boolean> {
    return setting(await gitmodulesOf(parent), path, "update") === "none";
  }

  /** The repository that Git would fetch `address` from, if that is on one of `hosts`. */
  export function repositoryAt(
    address: string,
    parent: Repository,
    hosts: Host[],
  ): Place | undefined {
    if (RELATIVE_ADDRESS.test(address)) {
      return onServer(parent, resolveRelative(address, Places.project(parent)));
    }
    const [, scheme = "", urlHost, port, urlPath] = URL_ADDRESS.exec(address) ?? [];
    const [, scpHost, scpPath] = SCP_ADDRESS.exec(address) ?? [];
    const written = (urlHost ?? scpHost ?? "").toLowerCase();
    const name = OFFICIAL_NAMES.get(written) ?? written;
    const path = urlPath ?? scpPath ?? "";
    if (/^http/i.test(scheme)) {
      const host = URL.parse(`${scheme}://${name}:${port ?? ""}`)?.host;
      const server = hosts.find((one) => one.host === host);
      const start = server && `${Places.subPath(server)}/`;
      const isUnderRoot = start && `/${path}`.startsWith(start);
      return isUnderRoot ? onServer(server, path.slice(start.length - 1)) : undefined;
    }
    // An SSH address has neither the web port nor the sub-path, so two servers may fit it.
    const fitting = hosts.filter(({ host }) => host.replace(/:\d+$/, "") === name);
    const server =
      fitting.length === 1 ? fitting[0] : fitting.find(({ host }) => host === parent.host);
    return server && onServer(server, path);
  }

  /** Returns "" if the address goes up past the host, where Git would read another host's name. */
  function resolveRelative(address: string, project: string): string {
    const segments = project.split("/");
    for (const segment of address.split("/")) {
      if (segment === ".." && segments.length === 0) {
        return "";
      }
      if (segment === "..") {
        segments.pop();
      } else if (segment !== ".") {
        segments.push(segment);
      }
    }
    return segments.join("/");
  }

  /** `path` must be a repository's whole name, with nothing after it but `.git`. */
  function onServer(server: Host, path: string): Place | undefined {
    const segments = path.split("/").filter(Boolean);
    if (!segments.every((segment) => PATH_SEGMENT.test(segment))) {
      return undefined;
    }
    const project = segments.join("/").replace(/\.git$/, "");
    const place = RepoUrl.fromUrl(`${Places.root(server)}/${project}`, [Places.server(server)]);
    return place && Places.project(place) === project ? Places.repository(place) : undefined;
  }

  /** As in Git, the last of several values wins. */
  export function setting(gitmodules: string, path: string, name: string): string | undefined {
    const entries = parse(gitmodules);
    const [pathKey] =
      entries.findLast(([key, value]) => value === path && /^submodule\..+\.path$/s.test(key)) ??
      [];
    const wanted = pathKey?.replace(/path$/, name);
    return entries.findLast(([key]) => key === wanted)?.[1] ?? undefined;
  }

  function parse(gitmodules: string): GitConfig.Entry[] {
    try {
      return GitConfig.parse(gitmodules);
    } catch (error) {
      throw error instanceof ApiError
        ? Failures.invalid(".gitmodules has a syntax error, so Git can't read it either.")
        : error;
    }
  }

  async function gitmodulesOf(parent: DownloadContext): Promise<string> {
    const text = texts.get(parent.plan) ?? (await GitFiles.read(parent, "", ".gitmodules"));
    texts.set(parent.plan, text);
    return text;
  }

  DownloadParts.add("submodules", { placeOf, isSkipped });
}
