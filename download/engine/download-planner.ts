/**
 * Decides which files a download consists of.
 *
 * The ref is first resolved to one commit, so that a push during the download can't mix two
 * versions. Then the requested paths are listed with as few requests as the site allows. The result
 * is a `DownloadPlan`. No file content is fetched here.
 */
namespace Gangway {
  export class DownloadPlanner {
    /**
     * What is being listed. If the download fails, this is enough to offer Git commands instead.
     */
    target?: Pick<DownloadPlan, "place" | "commit" | "selectedPaths">;
    private lastTried?: Place;

    constructor(
      private readonly forge: Forge,
      private readonly resolveRef: (place: Place) => Promise<Place>,
      /** The worker's prefetched result. It is valid only for the first reading of the address. */
      private known?: ResolvedCommit,
    ) {}

    /** The places to offer when the ref is both a branch and a tag, or no longer exists. */
    async alternatives(error: unknown): Promise<{ label: string; place: Place }[]> {
      const place = this.lastTried;
      if (place && ApiError.is(error, "ambiguous-ref")) {
        return [
          { label: "Download the branch", place: { ...place, refKind: "heads" } },
          { label: "Download the tag", place: { ...place, refKind: "tags" } },
        ];
      }
      if (!place?.ref || !ApiError.is(error, "no-such-ref")) {
        return [];
      }
      const ref = (await this.forge.describe().catch(ApiError.ignore))?.defaultBranch;
      return ref
        ? [{ label: `Download from ${ref}`, place: { ...place, ref, refKind: "heads" } }]
        : [];
    }

    /**
     * The ref is nearly always the first segment after `tree/`, so that is tried before a lookup.
     */
    async plan(place: Place, choice: DownloadChoice): Promise<DownloadPlan> {
      try {
        return await this.planAt(place, choice);
      } catch (error) {
        const mayHaveSlash =
          ApiError.is(error, "refused", "no-such-ref") && Places.nextReading(place);
        const exact = mayHaveSlash ? await this.resolveRef(place) : place;
        if (exact.ref === place.ref) {
          throw error;
        }
        return this.planAt(exact, choice);
      }
    }

    private async revisionOf(place: Place, shown?: string): Promise<Revision> {
      const commit = shown ?? place.commit;
      if (commit || place.pr === undefined) {
        return commit ? { ref: commit } : Places.revision(place);
      }
      const head = await this.forge.headOfPull(place.pr);
      if (!head.commit) {
        throw Failures.noCommitsInPull();
      }
      return { ref: head.commit };
    }

    private async planAt(named: Place, choice: DownloadChoice): Promise<DownloadPlan> {
      this.lastTried = named;
      const revision = await this.revisionOf(named, choice.commit);
      const resolved = this.known ?? (await this.forge.resolveCommit(revision));
      this.known = undefined;
      return this.planFrom(resolved, named, choice, revision);
    }

    /** Makes no request if `resolved` has the whole tree with its sizes. */
    async planFrom(
      resolved: ResolvedCommit,
      named: Place,
      { paths, except, keepsFolders }: DownloadChoice,
      revision: Revision = { ref: resolved.commit },
    ): Promise<DownloadPlan> {
      const { path = "" } = named;
      const { commit, refKind = named.refKind, tree, part } = resolved;
      const place = { ...named, refKind };
      const listing = new TreeLister(this.forge, commit, tree, part);
      const selected = except ? await DownloadPlanner.allExcept(except, listing, path) : paths;
      const selectedPaths = selected ? DownloadPlanner.normalizePaths(selected, path) : [path];
      const root = selectedPaths.length === 1 && !keepsFolders ? (selectedPaths[0] ?? path) : path;
      this.target = { place, commit, selectedPaths };

      const parent = path.split("/").slice(0, -1).join("/");
      // An address can say `tree` for a file or `blob` for a folder. The parent's listing decides.
      const folders =
        selected || !path ? [path] : place.kind === "blob" ? [parent] : [path, parent];
      const entries = await DownloadPlanner.firstFound(listing, folders, selectedPaths);
      if (entries.length === 0) {
        const what = root ? `There is no ${root}` : "There are no files";
        throw Failures.missing(`${what} at ${Places.shortRef(revision)}.`);
      }
      const files = entries.filter(({ type }) => type === "blob");
      DownloadProgress.checkLimits(files.length, 0);
      await this.forge.addSizes(
        commit,
        files.filter(({ size }) => size === undefined),
      );
      const present = new Set(
        selectedPaths.length > 1
          ? entries.flatMap(({ path }) => ArchiveNames.withAncestors(path))
          : selectedPaths,
      );
      const absent = selectedPaths.filter((selectedPath) => !present.has(selectedPath));
      const archives = await listing.archives();
      return { place, commit, root, selectedPaths, entries, absent, archives, listing };
    }

    private static async firstFound(
      listing: TreeLister,
      folders: string[],
      selectedPaths: string[],
    ) {
      for (const folder of folders) {
        const entries = await listing.entries(folder, selectedPaths).catch((error) => {
          if (ApiError.infoOf(error).status === 404) {
            return [];
          }
          throw error;
        });
        if (entries.length > 0) {
          return entries;
        }
      }
      return [];
    }

    /** A row can show a chain of folders such as `a/b/c`. The folder's own entry is then `a`. */
    private static async allExcept(unselected: string[], listing: TreeLister, folder: string) {
      const excluded = new Set(unselected.flatMap(ArchiveNames.withAncestors));
      const selected = (await listing.rows(folder))
        .map(({ path }) => path)
        .filter((path) => !excluded.has(path));
      if (selected.length === 0) {
        throw Failures.invalid("Tick at least one file or folder to download.");
      }
      return selected;
    }

    private static normalizePaths(selected: string[], folder: string): string[] {
      const selectedPaths = new Set(
        selected.map((path) => path.split("/").filter(Boolean).join("/")),
      );
      const outside = [...selectedPaths].find((path) => !ArchiveNames.isWithin(folder, path));
      if (outside !== undefined) {
        throw Failures.missing(`${outside} is not in the folder ${folder}.`);
      }
      return selectedPaths.has(folder) ? [folder] : [...selectedPaths];
    }
  }

  /** Finds every entry at or below some paths of one commit. Paths are from the root. */
  class TreeLister {
    /** With more selected rows than this, listing their whole folder takes fewer requests. */
    private static readonly MANY_SELECTED_PATHS = 50;
    /**
     * gitlab.com allows 5 archives a minute:
     * https://gitlab.com/gitlab-org/gitlab/-/merge_requests/30668
     */
    private static readonly MANY_FOLDERS = 5;

    private readonly listed: { folder: string; entries: TreeEntry[] }[];
    private count = 0;

    constructor(
      private readonly forge: Forge,
      private readonly commit: string,
      private readonly resolved?: TreeListing,
      known?: ResolvedCommit["part"],
    ) {
      this.listed = known ? [known] : [];
    }

    /** Files, links and submodules. `selectedPaths` are `folder` itself, or lie in it. */
    async entries(folder: string, selectedPaths: string[]): Promise<TreeEntry[]> {
      const wanted = new Set(selectedPaths);
      const isWanted = (path: string) =>
        selectedPaths.length === 1
          ? ArchiveNames.isWithin(selectedPaths[0] ?? "", path)
          : ArchiveNames.withAncestors(path).some((outer) => wanted.has(outer));
      const candidates = await this.candidates(folder, selectedPaths);
      return candidates.filter(({ type, path }) => type !== "tree" && isWanted(path));
    }

    /** What is directly in `folder`. */
    async rows(folder: string): Promise<TreeEntry[]> {
      const isRow = ({ path }: TreeEntry) =>
        (ArchiveNames.withAncestors(path).at(-2) ?? "") === folder;
      const isKnown = this.resolved && !this.resolved.truncated;
      const listed = this.listed.find((part) => ArchiveNames.isWithin(part.folder, folder));
      const { entries } = (isKnown && this.resolved) || listed || (await this.list(folder, false));
      return entries.filter(isRow);
    }

    async archives(): Promise<DownloadPlan["archives"]> {
      if (this.forge.contents.archivesFolders) {
        return this.listed.map(({ folder, entries }) => {
          return { folder, bytes: DownloadProgress.estimateBytes(entries) };
        });
      }
      const known = [this.resolved, ...this.listed].map((part) => part?.entries ?? []);
      const stored = this.resolved?.truncated ? (await this.forge.describe()).storageBytes : 0;
      return [
        { folder: "", bytes: Math.max(stored ?? 0, ...known.map(DownloadProgress.estimateBytes)) },
      ];
    }

    private async candidates(folder: string, selectedPaths: string[]): Promise<TreeEntry[]> {
      if (this.resolved && !this.resolved.truncated) {
        return this.resolved.entries;
      }
      const known = this.listed.find((part) => part.folder === folder);
      if (known) {
        return known.entries;
      }
      if (selectedPaths.includes(folder) || selectedPaths.length > TreeLister.MANY_SELECTED_PATHS) {
        return this.listRecursively(folder);
      }
      const rows = await this.list(folder, false);
      const touched = new Set(selectedPaths.flatMap(ArchiveNames.withAncestors));
      const picked = rows.entries.filter(({ path }) => touched.has(path));
      const folders = picked.filter(({ type }) => type === "tree");
      const isMost = picked.length > 1 && picked.length > rows.entries.length / 2;
      if (isMost || folders.length > TreeLister.MANY_FOLDERS) {
        return this.listRecursively(folder);
      }
      const nested = await Promise.all(
        folders.map(({ path, id }) => this.listRecursively(path, id)),
      );
      return [...picked, ...nested.flat()];
    }

    private async listRecursively(folder: string, treeId?: string): Promise<TreeEntry[]> {
      const entries = await this.listBelow(folder, treeId);
      this.listed.push({ folder, entries });
      return entries;
    }

    /** If the site truncates a listing, each subfolder is listed separately. */
    private async listBelow(folder: string, treeId?: string): Promise<TreeEntry[]> {
      const tree = (!folder && this.resolved) || (await this.list(folder, true, treeId));
      if (!tree.truncated) {
        return this.countFiles(tree.entries);
      }
      DownloadProgress.checkLimits(TreeLister.filesIn(tree.entries), 0);
      const rows = await this.list(folder, false, tree.id ?? treeId);
      const folders = this.countFiles(rows.entries).filter(({ type }) => type === "tree");
      const inner = await Promise.all(folders.map(({ path, id }) => this.listBelow(path, id)));
      return rows.entries.concat(inner.flat());
    }

    private async list(path: string, recursive: boolean, knownId?: string): Promise<TreeListing> {
      const treeId =
        knownId ??
        this.resolved?.entries.find((entry) => entry.path === path && entry.type === "tree")?.id;
      const limit = DownloadProgress.MAX_FILES * 2;
      const tree = await this.forge.listTree({
        commit: this.commit,
        path,
        treeId,
        recursive,
        limit,
      });
      if (tree.truncated && !recursive) {
        throw new DownloadProgress.LimitError(
          "A folder here has more entries than the server will list.",
        );
      }
      const prefix = path && `${path}/`;
      return { ...tree, entries: tree.entries.map((one) => ({ ...one, path: prefix + one.path })) };
    }

    private countFiles(entries: TreeEntry[]): TreeEntry[] {
      this.count += TreeLister.filesIn(entries);
      DownloadProgress.checkLimits(this.count, 0);
      return entries;
    }

    private static filesIn(entries: TreeEntry[]): number {
      return entries.filter(({ type }) => type === "blob").length;
    }
  }
}
