/**
 * Stores the user's code folders with the clones that were found in them, and looks up the clones
 * of a repository.
 *
 * All of it is in the extension's own IndexedDB. So it is never synced or exported, and content
 * scripts can't read it. They know only the setting `hasCodeFolders`.
 */
namespace Gangway.CodeFolders {
  /** A clone of some repository, and the remote by which it belongs to that repository. */
  export interface Match {
    codeFolder: Clones.CodeFolder;
    clone: Clones.Clone;
    remote: Clones.Remote;
    /** The absolute path of the clone's own folder, or else of its first worktree. */
    path: string;
  }

  /** A `Store` keeps its values by account. These belong to no account. */
  const DEVICE: AccountRef = { host: "code folders", accountId: "" };

  const folders = new Store<Clones.CodeFolder>("codeFolders");
  /** Apart from the folders, so that the worker loads no handle before it may. See `ReadAccess`. */
  const handles = new Store<FileSystemDirectoryHandle>("codeFolderHandles");
  /** By `Places.key`: the path of the clone that the user chose among several. */
  const choices = new Store<Record<string, string>>("chosenClones");

  export function all(): Promise<Clones.CodeFolder[]> {
    return folders.all(DEVICE);
  }

  /** Replaces the folder that has the same path, if there is one. */
  export async function add(path: string, scan: Clones.Scan, handle?: FileSystemDirectoryHandle) {
    // Once the browser lets one folder's access last, it does the same for those picked later.
    const lasts = handle && (await all()).some(({ access }) => access === "lasting");
    await handles.update(DEVICE, path, () => handle);
    const access = lasts ? "lasting" : "none";
    await folders.set(DEVICE, path, { ...scan, path, access, scannedAt: Date.now() });
    await SettingsWriter.set({ hasCodeFolders: true });
  }

  /** Does nothing if the folder was forgotten in the meantime. */
  export function update(path: string, changes: Partial<Clones.CodeFolder>) {
    return folders.update(DEVICE, path, (folder) => folder && { ...folder, ...changes });
  }

  export async function forget(path: string): Promise<void> {
    await folders.delete(DEVICE, path);
    await handles.delete(DEVICE, path);
    const others = await all();
    const kept = Object.entries(await chosenPaths()).filter(([, chosen]) =>
      others.some((other) => contains(other, chosen)),
    );
    await choices.set(DEVICE, "", Object.fromEntries(kept));
    await SettingsWriter.set({ hasCodeFolders: others.length > 0 });
  }

  export function handleOf({ path }: Clones.CodeFolder) {
    return handles.get(DEVICE, path);
  }

  /** Gives the handle only if the browser allows reading it now, without a prompt. */
  export async function grantedHandle(codeFolder: Clones.CodeFolder) {
    const handle = await handleOf(codeFolder);
    return (await handle?.queryPermission({ mode: "read" })) === "granted" ? handle : undefined;
  }

  export async function chosenPaths(): Promise<Record<string, string>> {
    return (await choices.get(DEVICE)) ?? {};
  }

  /** Without `path`, Gangway chooses again. */
  export async function choose(repository: Repository, path?: string): Promise<void> {
    const key = Places.key(repository);
    await choices.update(DEVICE, "", ({ [key]: _, ...others } = {}) =>
      path ? { ...others, [key]: path } : others,
    );
  }

  /** Reads the path that the user typed for the folder called `name`. Throws if it can't be right. */
  export function readPath(text: string, name: string): string {
    const typed = text.trim().replace(/^(["'])(.*)\1$/, "$2");
    // File managers copy a `file:` URL, and terminals put a backslash before a space.
    const plain = /^file:\/\//i.test(typed)
      ? Encoding.decode(typed.slice("file://".length)).replace(/^\/(?=[a-z]:)/i, "")
      : typed.replace(/(?<=^\/.*)\\(?=[ ()&'])/g, "");
    const path = CloneSettings.cleanPath(plain);
    if (/^[~$%]/.test(path)) {
      throw Failures.invalid("IDEs don't expand ~ or variables in a link. Write the full path.");
    }
    if (!CloneSettings.parseFolder(path)) {
      throw Failures.invalid("Write the full path, beginning with / or a drive such as C:\\.");
    }
    const comparable = (one: string) => one.normalize().toLowerCase();
    const isWholeDrive = /^[a-z]:$/i.test(path);
    if (!isWholeDrive && !comparable(path).endsWith(`/${comparable(name)}`)) {
      throw Failures.invalid(
        `The path must end in “${name}”, the name of the folder that you chose.`,
      );
    }
    return path;
  }

  export function contains(codeFolder: Clones.CodeFolder, path: string): boolean {
    return `${path}/`.startsWith(`${codeFolder.path}/`);
  }

  export function absolutePath(codeFolder: Clones.CodeFolder, path: string): string {
    if (/^(\/|[a-z]:\/)/i.test(path)) {
      return path;
    }
    return path ? `${codeFolder.path}/${path}` : codeFolder.path;
  }

  /** The repository's clones, the one that the user most likely means first. */
  export function matches(
    repository: Repository,
    codeFolders: Clones.CodeFolder[],
    settings: Settings.Values,
  ): Match[] {
    const found = codeFolders.flatMap((codeFolder) =>
      codeFolder.clones.flatMap((clone) => {
        const path = clone.worktrees
          .map((worktree) => absolutePath(codeFolder, worktree.path))
          .find((one) => codeFolders.some((folder) => contains(folder, one)));
        const remotes = clone.remotes.filter((remote) => certainty(remote, repository, settings));
        return path ? remotes.map((remote) => ({ codeFolder, clone, remote, path })) : [];
      }),
    );
    const isNamedAfterIt = (path: string) =>
      path.toLowerCase().endsWith(`/${repository.repo.toLowerCase()}`);
    found.sort(
      (a, b) =>
        certainty(b.remote, repository, settings) - certainty(a.remote, repository, settings) ||
        Number(b.remote.name === "origin") - Number(a.remote.name === "origin") ||
        Number(isNamedAfterIt(b.path)) - Number(isNamedAfterIt(a.path)) ||
        b.clone.usedAt - a.clone.usedAt,
    );
    // A clone can match by several remotes, and can be in two code folders if one is inside the other.
    return found.filter(({ path }, index) => found.findIndex((one) => one.path === path) === index);
  }

  /** The repository that a remote is for, if it is on one of the user's hosts. */
  export function repositoryOf(remote: Clones.Remote, settings: Settings.Values) {
    const server = hostOf(remote, settings);
    const subPath = server && !remote.isSsh ? Places.subPath(server).slice(1) : "";
    const names = remote.path.slice(subPath ? subPath.length + 1 : 0).split("/");
    const repo = names.pop();
    return server && repo && names.length > 0
      ? { ...server, owner: names.join("/"), repo }
      : undefined;
  }

  /** 2 if the remote is this repository, 1 if it probably is, and 0 if it isn't. */
  function certainty(remote: Clones.Remote, repository: Repository, settings: Settings.Values) {
    const project = Places.project(repository).toLowerCase();
    if (!`/${remote.path.toLowerCase()}`.endsWith(`/${project}`)) {
      return 0;
    }
    const known = repositoryOf(remote, settings);
    if (known) {
      return Places.key(known) === Places.key(repository) ? 2 : 0;
    }
    // Only `~/.ssh/config` says which host an alias such as `work` stands for, and we can't read it.
    const isAlias = remote.isSsh && !remote.host.includes(".");
    return isAlias && remote.path.toLowerCase() === project ? 1 : 0;
  }

  function hostOf({ host, isSsh, path }: Clones.Remote, settings: Settings.Values) {
    const hosts = Hosts.all(settings);
    if (!isSsh) {
      const isUnder = (server: Host) => `/${path}`.startsWith(`${Places.subPath(server)}/`);
      return hosts.find((server) => server.host === host.replace(/^www\./, "") && isUnder(server));
    }
    const nameOf = (server: Host) => server.host.replace(/:\d+$/, "");
    return (
      hosts.find((server) => settings.sshHosts[server.host]?.alias.toLowerCase() === host) ??
      hosts.find((server) => nameOf(server) === host) ??
      hosts.findLast((server) => isAliasNamedAfter(host, nameOf(server)))
    );
  }

  /** Such as `github.com-work`, `work.github.com`, `ssh.github.com`, `github-work` or `work_github`. */
  function isAliasNamedAfter(alias: string, hostName: string): boolean {
    const escaped = hostName.replaceAll(".", "\\.");
    const withFullName = new RegExp(`^([\\w-]+[._-])?${escaped}([_-][\\w-]+)?$`);
    const shortName = /^(\w+)\.com$/.exec(hostName)?.[1];
    const isShort = !alias.includes(".") && alias.split(/[_-]/).some((word) => word === shortName);
    return withFullName.test(alias) || isShort;
  }
}
