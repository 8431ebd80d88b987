/**
 * Chooses the clone that a place opens in, among those found in the user's code folders.
 *
 * With lasting read access it also looks at the disk: for clones that are new or gone, for the
 * worktree that is on the page's branch, and for the line where the page's text is now. The user is
 * waiting, so all reading has a time limit. When reading fails or is slow, the place opens in the
 * clone from the last scan, at the page's own line number.
 */
namespace Gangway.FoundClones {
  type Match = CodeFolders.Match;

  /** Where to open, and what to tell the user about it. */
  export interface Destination {
    place: Place;
    folder?: CloneFolder;
    notice?: IdeNotice;
  }

  interface OpenWorktree {
    path: string;
    match: Match;
    branch?: string;
  }

  const READ_LIMIT_MS = 1500;
  const MAX_FILE_BYTES = 5_000_000;
  /** After this time a scan reads every configuration again, to notice new remotes. */
  const FULL_SCAN_AFTER_MS = 10 * 60_000;
  /** Unless the user has clicked, a scan is followed by a pause this many times as long. */
  const PAUSE_FACTOR = 20;

  let scanning: Promise<void> | undefined;
  let nextScanAt = 0;

  /** The clones of the place's repository, the best one first. */
  export async function find(
    place: Place,
    facts: PageFacts,
    settings: Settings.Values,
    { isClick = false } = {},
  ): Promise<Match[]> {
    const stored = await lookUp(place, facts, settings);
    const checked = withinTimeLimit(async () => {
      if (stored[0] && (await stillExists(stored[0]))) {
        return stored;
      }
      if (isClick || Date.now() >= nextScanAt) {
        await scanAgain();
      }
      return lookUp(place, facts, settings);
    });
    return (await checked) ?? stored;
  }

  async function lookUp(place: Place, facts: PageFacts, settings: Settings.Values) {
    const codeFolders = await CodeFolders.all();
    const own = place.isWiki ? { ...place, repo: `${place.repo}.wiki` } : place;
    for (const repository of facts.baseRepository ? [own, facts.baseRepository] : [own]) {
      const found = CodeFolders.matches(repository, codeFolders, settings);
      // A folder that the user typed for this repository comes before anything that was found.
      if (settings.checkouts[Places.key(repository)]) {
        const typed = CloneSettings.folderOf(repository, settings);
        return found.filter(({ path }) => CloneSettings.parseFolder(path)?.path === typed?.path);
      }
      const chosenPath = (await CodeFolders.chosenPaths())[Places.key(repository)];
      const chosen = found.filter(({ path }) => path === chosenPath);
      if (found.length > 0) {
        return chosen.length > 0 ? chosen : found;
      }
    }
    return [];
  }

  /** Without read access, we can only assume so. */
  async function stillExists({ codeFolder, clone }: Match): Promise<boolean> {
    const root = await ReadAccess.open(codeFolder);
    return !root || (await root.folder(clone.gitPath)) !== undefined;
  }

  function scanAgain(): Promise<void> {
    const startedAt = Date.now();
    scanning ??= scanReadableFolders().finally(() => {
      scanning = undefined;
      nextScanAt = Date.now() + PAUSE_FACTOR * (Date.now() - startedAt);
    });
    return scanning;
  }

  async function scanReadableFolders(): Promise<void> {
    for (const codeFolder of await CodeFolders.all()) {
      const root = await ReadAccess.open(codeFolder);
      const isFull = Date.now() - codeFolder.scannedAt > FULL_SCAN_AFTER_MS;
      // The quick scan comes first, so that a new clone is found within the time limit.
      await scan(codeFolder, root, codeFolder.clones);
      if (isFull) {
        scan(codeFolder, root);
      }
    }
  }

  /** Without `known`, every clone is read again. A folder that can't be read keeps its last scan. */
  async function scan(
    codeFolder: Clones.CodeFolder,
    root?: DiskFolders.Folder,
    known?: Clones.Clone[],
  ) {
    if (!root) {
      return;
    }
    if (!known) {
      await CodeFolders.update(codeFolder.path, { scannedAt: Date.now() });
    }
    const result = await new CloneScanner(root, { known }).scan().catch(ignoreReadError);
    await CodeFolders.update(codeFolder.path, result ?? {});
  }

  /** Chooses the worktree and the line. `askPage` gives the text of the place's line, if it can. */
  export async function locate(
    place: Place,
    facts: PageFacts,
    matches: Match[],
    askPage: () => Promise<Clones.Excerpt | undefined>,
  ): Promise<Destination> {
    const located = await withinTimeLimit(async () => {
      const branch = branchOf(place, facts);
      const worktrees = (await Promise.all(matches.map(readWorktrees))).flat();
      const worktree = worktrees.find((one) => branch && one.branch === branch) ?? worktrees[0];
      if (!worktree) {
        return undefined;
      }
      const { problem, ...found } = await findInWorktree(place, worktree.path, askPage);
      return {
        place: found.place,
        folder: CloneSettings.parseFolder(worktree.path),
        notice: problem ? noticeOf(problem, place, facts, worktree) : undefined,
      };
    });
    return located ?? { place, folder: facts.foundClone };
  }

  function branchOf(place: Place, facts: PageFacts): string | undefined {
    const ref = place.ref === "HEAD" ? undefined : place.ref;
    const branch = place.kind === "pr" ? facts.head?.ref : (ref ?? facts.defaultBranch);
    return place.refKind === "tags" || Places.isAtCommit(place) ? undefined : branch;
  }

  async function readWorktrees(match: Match): Promise<OpenWorktree[]> {
    const root = await ReadAccess.open(match.codeFolder);
    if (!root) {
      return [{ path: match.path, match }];
    }
    const worktrees = await new CloneScanner(root).currentWorktrees(match.clone);
    const read = worktrees.map(async (worktree) => {
      const path = CodeFolders.absolutePath(match.codeFolder, worktree.path);
      const head = await (await root.file(`${worktree.gitPath}/HEAD`))?.text();
      const branch = /^ref: refs\/heads\/(.+)/.exec(head ?? "")?.[1];
      // Git still lists a worktree whose folder was deleted.
      return (await openFolder(path)) ? [{ path, match, branch }] : [];
    });
    return (await Promise.all(read)).flat();
  }

  /** Gives `undefined` unless the path exists in a code folder that the worker may read. */
  async function openFolder(path: string): Promise<DiskFolders.Folder | undefined> {
    const codeFolder = (await CodeFolders.all()).find(
      (one) => one.access === "lasting" && CodeFolders.contains(one, path),
    );
    const root = codeFolder && (await ReadAccess.open(codeFolder));
    return root?.folder(path.slice(codeFolder?.path.length));
  }

  async function findInWorktree(
    place: Place,
    worktreePath: string,
    askPage: () => Promise<Clones.Excerpt | undefined>,
  ): Promise<{ place: Place; problem?: string }> {
    const { path, line } = place;
    const folder = path && (await openFolder(worktreePath));
    if (!folder || place.kind !== "blob") {
      return { place };
    }
    try {
      const file = await folder.file(path);
      if (!file) {
        // An editor would show an empty file. The clone's folder is where the user can run Git.
        return { place: Places.repository(place), problem: "This file isn't in your clone" };
      }
      const excerpt = line && file.size <= MAX_FILE_BYTES && (await askPage());
      const text = excerpt && (await file.text());
      // The page has decoded a file that isn't UTF-8 in its own way, so the texts can't be compared.
      if (!excerpt || typeof text !== "string" || text.includes("\ufffd")) {
        return { place };
      }
      const found = LineFinder.find(excerpt, line, text);
      return found
        ? { place: { ...place, line: found, lineEnd: undefined } }
        : { place, problem: `The text of line ${line} isn't in your clone` };
    } catch (error) {
      return ignoreReadError(error) ?? { place };
    }
  }

  function noticeOf(problem: string, place: Place, facts: PageFacts, worktree: OpenWorktree) {
    const branch = branchOf(place, facts);
    const isElsewhere = worktree.branch && worktree.branch !== branch;
    return {
      text: isElsewhere ? `${problem}, which is on ${worktree.branch}.` : `${problem}.`,
      command: gitCommand(place, facts, worktree),
    };
  }

  /** The command that gives the worktree the code on the page. */
  function gitCommand(place: Place, facts: PageFacts, worktree: OpenWorktree): string {
    const { name: remote, path: remotePath } = worktree.match.remote;
    // A fork's branch isn't in the base repository, but the commit of its pull request is.
    const hasRefs = remotePath.toLowerCase().endsWith(Places.project(place).toLowerCase());
    const isTag = !place.refKind && Places.looksLikeTag(place.ref ?? "");
    const branch = hasRefs && !isTag ? branchOf(place, facts) : undefined;
    if (isSafeInShell(branch)) {
      return worktree.branch === branch
        ? `git pull --ff-only ${remote} ${branch}`
        : `git fetch ${remote} && git switch ${branch}`;
    }
    const revision = [hasRefs ? place.ref : undefined, facts.commit].find(isSafeInShell);
    if (revision && Places.mayBeCommit({ ref: revision })) {
      return `git fetch ${remote} && git switch --detach ${revision}`;
    }
    return revision
      ? `git fetch ${remote} ${revision} && git switch --detach FETCH_HEAD`
      : `git fetch ${remote}`;
  }

  /** A stranger may have named the branch, and each shell has its own rules for quoting. */
  function isSafeInShell(name: string | undefined): name is string {
    return /^[\p{L}\p{N}_][\p{L}\p{N}_./+-]*$/u.test(name ?? "");
  }

  function withinTimeLimit<T>(read: () => Promise<T>): Promise<T | undefined> {
    const late = Http.pause(READ_LIMIT_MS).then(() => undefined);
    return Promise.race([read().catch(ignoreReadError), late]);
  }

  function ignoreReadError(error: unknown): undefined {
    return DiskFolders.isReadError(error) ? undefined : ApiError.ignore(error);
  }

  Router.handle("clones.find", async ({ place }, sender) => {
    const [best] = await find(place, {}, await Settings.load());
    const folder = best && CloneSettings.parseFolder(best.path);
    return folder && sender.kind !== "own-page" ? { kind: folder.kind, path: "" } : folder;
  });
}
