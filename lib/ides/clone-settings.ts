/**
 * Reads the user's settings about clones: which folder a repository's clone is in, and which
 * address a new clone is made from.
 *
 * These folders are typed by the user, and Gangway can't check that they exist. The clones that
 * Gangway has found on the disk are in `CodeFolders`.
 */
namespace Gangway.CloneSettings {
  const WSL_PATH = /^\/\/wsl(?:\$|\.localhost)\/([^/]+)(\/.*)$/i;
  const SSH_URL = /^ssh:\/\/(?:([\w.-]+)@)?([\w.-]+)(?::(\d+))?(\/.*)$/i;
  /** `me@box:/srv`. A single letter before the colon is a Windows drive, not a host. */
  const SCP_PATH = /^(?:([\w.-]+)@|(?![a-z]:))([\w.-]+):(\/(?!\/).*)$/i;

  /** The folder that the user gave for this one repository, or else the one from the pattern. */
  export function folderOf(
    repository: Repository,
    settings: Settings.Values,
  ): CloneFolder | undefined {
    const ownFolder = settings.checkouts[Places.key(repository)]?.folder;
    if (ownFolder !== undefined) {
      return fillPattern(ownFolder, repository);
    }
    const applies = isInScope(repository, settings.checkoutScope);
    return applies ? fillPattern(settings.checkoutPattern, repository) : undefined;
  }

  export function fillPattern(pattern: string, repository: Repository): CloneFolder | undefined {
    const replacement = (_: string, name: "host" | "owner" | "repo") => repository[name];
    return parseFolder(pattern.replace(/\{(host|owner|repo)\}/g, replacement));
  }

  /** Gives `undefined` if the text is not an absolute path. */
  export function parseFolder(text: string): CloneFolder | undefined {
    const path = cleanPath(text);
    const [, distro, pathInWsl] = WSL_PATH.exec(path) ?? [];
    if (pathInWsl) {
      return { kind: "wsl", path: pathInWsl, distro };
    }
    const [, user, host, ...rest] = SSH_URL.exec(path) ?? SCP_PATH.exec(path) ?? [];
    if (host) {
      const pathOnServer = rest.pop() ?? "";
      return { kind: "ssh", path: pathOnServer, ssh: { user, host, port: rest[0] } };
    }
    if (path.startsWith("/")) {
      return { kind: path.startsWith("//") ? "share" : "posix", path };
    }
    return /^[a-z]:(\/|$)/i.test(path) ? { kind: "drive", path } : undefined;
  }

  /** Uses forward slashes, and removes a final slash and the quotes of Windows' "Copy as path". */
  export function cleanPath(path: string): string {
    return path
      .replaceAll("\\", "/")
      .trim()
      .replace(/^(["'])(.*)\1$/, "$2")
      .replace(/\/+$/, "");
  }

  /** The owners, groups and hosts that the pattern is limited to, without `https://`, `@` or `/*`. */
  export function scopeEntries(text: string): string[] {
    const entries = text.toLowerCase().match(/[^\s,;"']+/g) ?? [];
    return entries.map((entry) => entry.replace(/^(https?:\/\/(www\.)?|@)|\/\*?$/g, ""));
  }

  function isInScope(repository: Repository, scope: string): boolean {
    const project = Places.project(repository);
    const names = [
      project,
      `${repository.host}/${project}`,
      `${repository.host}${Places.subPath(repository)}/${project}`,
    ];
    const entries = scopeEntries(scope);
    const isNamed = (entry: string) =>
      names.some((name) => `${name}/`.toLowerCase().startsWith(`${entry}/`));
    return entries.length === 0 || entries.some(isNamed);
  }

  export function folderValues({ path, distro, ssh }: CloneFolder): Template.Values {
    const encoded = Encoding.segments(path);
    const { user, host, port } = ssh ?? {};
    const parameters = Object.entries({ h: host, u: user, p: port }).filter(([, value]) => value);
    return {
      folder: path,
      folder_name: path.split("/").at(-1),
      folder_in_url: encoded.replace(/^([a-z])%3A/i, "/$1:"),
      folder_from_drive: encoded,
      distro,
      ssh_authority: `${user ? `${user}@` : ""}${host}${port ? `:${port}` : ""}`,
      ssh_query: parameters.map((pair) => pair.join("=")).join("&"),
    };
  }

  export function usesSsh({ host }: Host, settings: Settings.Values): boolean {
    return settings.sshHosts[host]?.isOn ?? false;
  }

  /**
   * The address to clone from, in each form that some editor needs. Of the two SSH forms, only
   * `ssh://…` can have a port.
   */
  export function addressValues(
    repository: Repository,
    settings: Settings.Values,
  ): Template.Values {
    const { alias = "", user = "", port = "" } = settings.sshHosts[repository.host] ?? {};
    // The port of the web server is not the port of SSH.
    const server = alias || repository.host.replace(/:\d+$/, "");
    const login = user || (/^([\w-]+)\.ghe\.com$/.exec(repository.host)?.[1] ?? "git");
    const path = `${Places.project(repository)}.git`;
    const sshUrl = `ssh://${login}@${server}${port && `:${port}`}/${path}`;
    const sshAddress = port ? sshUrl : `${login}@${server}:${path}`;
    const page = RepoUrl.pageUrl(Places.repository(repository));
    const isSsh = usesSsh(repository, settings);
    return {
      repo_ssh_url: sshAddress,
      clone_url: isSsh ? sshUrl : `${page}.git`,
      clone_address: isSsh ? sshAddress : `${page}.git`,
      clone_address_or_page: isSsh ? sshAddress : page,
    };
  }
}
