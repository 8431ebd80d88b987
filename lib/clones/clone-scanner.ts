/**
 * Finds the Git clones in a code folder.
 *
 * A clone is recognised by its `.git`, and identified by the remotes in its configuration, so its
 * folder can have any name. The search goes one level at a time, which finds the nearest clones
 * first if it must stop at a limit. It never goes into a clone. Worktrees are read from the list
 * that Git keeps in `.git/worktrees`, so those inside a clone are found too. The files are described
 * in https://git-scm.com/docs/gitrepository-layout
 */
namespace Gangway {
  type Folder = DiskFolders.Folder;

  interface Visit {
    folder: Folder;
    /** Relative to the code folder. */
    path: string;
  }

  interface Options {
    /** These clones are kept without being read again, which makes the scan much quicker. */
    known?: Clones.Clone[];
    onProgress?(folders: number, clones: number): void;
    signal?: AbortSignal;
  }

  const PARALLEL_READS = 16;
  const MAX_GIT_FILE_BYTES = 1_000_000;
  /** A folder with such a name may be a clone itself, but is not searched. */
  const NOT_SEARCHED =
    /^(\..*|node_modules|bower_components|vendor|third_party|deps|Pods|venv|site-packages|__pycache__|target|Library|AppData)$/;

  export class CloneScanner {
    static readonly MAX_DEPTH = 5;
    static readonly MAX_CLONES = 2000;
    static readonly MAX_FOLDERS = 20_000;

    private readonly clones = new Map<string, Clones.Clone>();
    private readonly gitPathsRead = new Set<string>();
    private readonly skipped: Clones.Skipped[] = [];
    private readonly knownByPath: Map<string | undefined, Clones.Clone>;
    private folderCount = 0;
    private likelyPath: string | undefined;

    constructor(
      private readonly root: Folder,
      private readonly options: Options = {},
    ) {
      this.knownByPath = new Map(options.known?.map((clone) => [clone.worktrees[0]?.path, clone]));
    }

    /** Throws if the code folder itself can't be read. Any other such folder is skipped. */
    async scan(): Promise<Clones.Scan> {
      // A folder that was moved fails here. Otherwise it would look like a folder with no clones.
      await this.root.subfolders();
      const queue: Visit[] = [{ folder: this.root, path: "" }];
      while (queue.length > 0 && !this.isAtLimit()) {
        this.options.signal?.throwIfAborted();
        const batch = queue.splice(0, Math.min(PARALLEL_READS, this.roomLeft()));
        const children = await Promise.all(batch.map((visit) => this.visitOrSkip(visit)));
        for (const child of children.flat()) {
          queue.push(child);
        }
        this.options.onProgress?.(this.folderCount, this.clones.size);
      }
      return {
        clones: [...this.clones.values()].sort((a, b) => a.gitPath.localeCompare(b.gitPath)),
        skipped: this.skipped.sort((a, b) => a.path.localeCompare(b.path)),
        isIncomplete: queue.length > 0,
        likelyPath: this.likelyPath,
      };
    }

    /** The clone's own folder and its linked worktrees, as they are on the disk now. */
    async currentWorktrees({ gitPath, worktrees }: Clones.Clone): Promise<Clones.Worktree[]> {
      const git = await this.root.folder(gitPath);
      const own = worktrees.filter((worktree) => worktree.gitPath === gitPath);
      return git ? [...own, ...(await this.linkedWorktrees(git, gitPath))] : [];
    }

    private roomLeft(): number {
      const { MAX_CLONES, MAX_FOLDERS } = CloneScanner;
      return Math.min(MAX_CLONES - this.clones.size, MAX_FOLDERS - this.folderCount);
    }

    private isAtLimit(): boolean {
      return this.roomLeft() <= 0;
    }

    private async visitOrSkip(visit: Visit): Promise<Visit[]> {
      this.folderCount += 1;
      try {
        return await this.visit(visit);
      } catch (error) {
        const reason = DiskFolders.isReadError(error)
          ? "The browser can't read this folder."
          : ApiError.infoOf(error).message;
        this.skipped.push({ path: visit.path, reason });
        return [];
      }
    }

    /** Gives the subfolders to visit next. */
    private async visit({ folder, path }: Visit): Promise<Visit[]> {
      const known = this.knownByPath.get(path);
      if (known) {
        this.gitPathsRead.add(known.gitPath);
        this.clones.set(known.gitPath, known);
        return [];
      }
      const git = await folder.folder(".git");
      if (git) {
        await this.readClone(git, inside(path, ".git"), path);
        return [];
      }
      const pointer = await readText(folder, ".git");
      if (pointer !== undefined) {
        await this.followPointer(pointer, path);
        return [];
      }
      const depth = path ? path.split("/").length : 0;
      if (depth >= CloneScanner.MAX_DEPTH || (depth > 0 && NOT_SEARCHED.test(folder.name))) {
        return [];
      }
      const children = await folder.subfolders();
      const has = (name: string) => children.some((child) => child.name === name);
      if (has("objects") && has("refs") && (await folder.file("HEAD"))) {
        await this.readClone(folder, path);
        return [];
      }
      return children.map((child) => ({ folder: child, path: inside(path, child.name) }));
    }

    /** In a worktree, or a clone whose Git folder is elsewhere, `.git` is a file with a path. */
    private async followPointer(pointer: string, path: string): Promise<void> {
      const target = /^gitdir: (.+)/.exec(pointer)?.[1]?.trim();
      if (!target) {
        throw Failures.invalid("Its .git file doesn't say where the Git folder is.");
      }
      const hasHead = async (candidate: string) =>
        Boolean(await this.root.file(`${candidate}/HEAD`));
      const gitPath = await this.locate(target, path, hasHead);
      if (gitPath === undefined) {
        throw Failures.invalid("It is a worktree whose clone isn't in this code folder.");
      }
      const toCommon = (await readText(this.root, `${gitPath}/commondir`))?.trim();
      const commonPath = toCommon ? DiskFolders.join(gitPath, toCommon) : gitPath;
      const git = commonPath !== undefined && (await this.root.folder(commonPath));
      if (git) {
        const parent = /^(.*?)\/?\.git$/.exec(commonPath)?.[1];
        await this.readClone(git, commonPath, toCommon ? parent : path);
      }
    }

    /** `ownPath` is the folder with the clone's files. A bare clone has none. */
    private async readClone(git: Folder, gitPath: string, ownPath?: string): Promise<void> {
      if (this.gitPathsRead.has(gitPath)) {
        return;
      }
      this.gitPathsRead.add(gitPath);
      const [config, index, linked] = await Promise.all([
        readText(git, "config"),
        git.file("index"),
        this.linkedWorktrees(git, gitPath),
      ]);
      if (config === undefined) {
        throw Failures.invalid("Its Git configuration is missing.");
      }
      const entries = GitConfig.parse(config);
      const remotes = GitConfig.remotes(entries);
      const own =
        ownPath === undefined || GitConfig.isBare(entries) ? [] : [{ path: ownPath, gitPath }];
      const worktrees = [...own, ...linked];
      if (remotes.length === 0) {
        throw Failures.invalid("It has no remote on a server.");
      }
      if (worktrees.length === 0) {
        throw Failures.invalid("It is a bare clone, with no files to open.");
      }
      this.clones.set(gitPath, { gitPath, worktrees, remotes, usedAt: index?.lastModified ?? 0 });
    }

    private async linkedWorktrees(git: Folder, gitPath: string): Promise<Clones.Worktree[]> {
      const folders = (await (await git.folder("worktrees"))?.subfolders()) ?? [];
      const found = folders.map(async (folder) => {
        const ownGitPath = inside(gitPath, `worktrees/${folder.name}`);
        const target = (await readText(folder, "gitdir"))?.trim().replace(/\/\.git$/, "") ?? "";
        const pointsBack = async (candidate: string) => {
          const pointer = await readText(this.root, `${candidate}/.git`);
          return pointer?.trim().endsWith(`/worktrees/${folder.name}`) ?? false;
        };
        const path = await this.locate(target, ownGitPath, pointsBack);
        // One that is outside this folder may be in another code folder.
        const outside = CloneSettings.parseFolder(target) ? target : undefined;
        const known = path ?? outside;
        return known === undefined ? [] : [{ path: known, gitPath: ownGitPath }];
      });
      return (await Promise.all(found)).flat().sort((a, b) => a.path.localeCompare(b.path));
    }

    /**
     * Turns a path from one of Git's files into a path relative to the code folder. The browser
     * tells only the folder's name, so each place where an absolute path has that name is tried.
     */
    private async locate(
      target: string,
      relativeTo: string,
      isRight: (candidate: string) => Promise<boolean>,
    ): Promise<string | undefined> {
      if (!CloneSettings.parseFolder(target)) {
        const candidate = DiskFolders.join(relativeTo, target);
        return candidate !== undefined && (await isRight(candidate)) ? candidate : undefined;
      }
      const names = target.split("/");
      for (const [index, name] of names.entries()) {
        const candidate = names.slice(index + 1).join("/");
        if (name === this.root.name && (await isRight(candidate))) {
          this.likelyPath ??= names.slice(0, index + 1).join("/");
          return candidate;
        }
      }
      return undefined;
    }
  }

  function inside(path: string, name: string): string {
    return path ? `${path}/${name}` : name;
  }

  async function readText(folder: Folder, path: string): Promise<string | undefined> {
    const file = await folder.file(path);
    if (file && file.size > MAX_GIT_FILE_BYTES) {
      throw Failures.invalid(`Its Git file “${file.name}” is over 1 MB.`);
    }
    return file?.text();
  }
}
