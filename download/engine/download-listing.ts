namespace Gangway {
  /** Finds every entry at or below some paths of one commit. Paths are from the root. */
  export class DownloadListing {
    /** On a host that lists in pages, more ticked rows than this are worth their whole folder. */
    private static readonly MANY_PICKS = 50;
    /** gitlab.com allows this many archives a minute. */
    private static readonly MANY_FOLDERS = 5;
    /** A guess, for a host that lists no sizes. */
    private static readonly USUAL_FILE_BYTES = 10_000;

    private readonly listed: { folder: string; entries: TreeEntry[] }[];
    private count = 0;

    constructor(
      private readonly forge: Forge,
      private readonly commit: string,
      private readonly overview?: TreeListing,
      known?: Overview["part"],
    ) {
      this.listed = known ? [known] : [];
    }

    static bytesOf(entries: TreeEntry[]): number {
      const guess = DownloadListing.USUAL_FILE_BYTES;
      return entries.reduce(
        (total, { type, size }) => total + (type === "blob" ? (size ?? guess) : 0),
        0,
      );
    }

    /** Files, links and submodules. `picks` are `folder` itself, or lie in it. */
    async entries(folder: string, picks: string[]): Promise<TreeEntry[]> {
      const wanted = new Set(picks);
      const isWanted = (path: string) =>
        picks.length === 1
          ? ArchiveNames.isWithin(picks[0] ?? "", path)
          : ArchiveNames.lineage(path).some((outer) => wanted.has(outer));
      const candidates = await this.candidates(folder, picks);
      return candidates.filter(({ type, path }) => type !== "tree" && isWanted(path));
    }

    /** What is directly in `folder`. */
    async rows(folder: string): Promise<TreeEntry[]> {
      const isRow = ({ path }: TreeEntry) => (ArchiveNames.lineage(path).at(-2) ?? "") === folder;
      const isKnown = this.overview && !this.overview.truncated;
      const listed = this.listed.find((part) => ArchiveNames.isWithin(part.folder, folder));
      const { entries } = (isKnown && this.overview) || listed || (await this.list(folder, false));
      return entries.filter(isRow);
    }

    async archives(): Promise<DownloadPlan["archives"]> {
      if (this.forge.contents.archivesFolders) {
        return this.listed.map(({ folder, entries }) => {
          return { folder, bytes: DownloadListing.bytesOf(entries) };
        });
      }
      const known = [this.overview, ...this.listed].map((part) => part?.entries ?? []);
      const stored = this.overview?.truncated ? (await this.forge.describe()).storageBytes : 0;
      return [{ folder: "", bytes: Math.max(stored ?? 0, ...known.map(DownloadListing.bytesOf)) }];
    }

    private async candidates(folder: string, picks: string[]): Promise<TreeEntry[]> {
      if (this.overview && !this.overview.truncated) {
        return this.overview.entries;
      }
      const known = this.listed.find((part) => part.folder === folder);
      if (known) {
        return known.entries;
      }
      if (picks.includes(folder) || picks.length > DownloadListing.MANY_PICKS) {
        return this.whole(folder);
      }
      const rows = await this.list(folder, false);
      const touched = new Set(picks.flatMap(ArchiveNames.lineage));
      const picked = rows.entries.filter(({ path }) => touched.has(path));
      const folders = picked.filter(({ type }) => type === "tree");
      const isMost = picked.length > 1 && picked.length > rows.entries.length / 2;
      if (isMost || folders.length > DownloadListing.MANY_FOLDERS) {
        return this.whole(folder);
      }
      const below = await Promise.all(folders.map(({ path, id }) => this.whole(path, id)));
      return [...picked, ...below.flat()];
    }

    private async whole(folder: string, treeId?: string): Promise<TreeEntry[]> {
      const entries = await this.below(folder, treeId);
      this.listed.push({ folder, entries });
      return entries;
    }

    /** A listing that the host cut short is taken apart into its subfolders. */
    private async below(folder: string, treeId?: string): Promise<TreeEntry[]> {
      const tree = (!folder && this.overview) || (await this.list(folder, true, treeId));
      if (!tree.truncated) {
        return this.counted(tree.entries);
      }
      DownloadLimits.check(DownloadListing.filesIn(tree.entries), 0);
      const rows = await this.list(folder, false, tree.id ?? treeId);
      const folders = this.counted(rows.entries).filter(({ type }) => type === "tree");
      const inner = await Promise.all(folders.map(({ path, id }) => this.below(path, id)));
      return rows.entries.concat(inner.flat());
    }

    private async list(path: string, recursive: boolean, knownId?: string): Promise<TreeListing> {
      const treeId =
        knownId ??
        this.overview?.entries.find((entry) => entry.path === path && entry.type === "tree")?.id;
      const limit = DownloadLimits.MAX_FILES * 2;
      const tree = await this.forge.listTree({
        commit: this.commit,
        path,
        treeId,
        recursive,
        limit,
      });
      if (tree.truncated && !recursive) {
        throw new DownloadLimits.Exceeded(
          "A folder here has more entries than the server will list.",
        );
      }
      const prefix = path && `${path}/`;
      return { ...tree, entries: tree.entries.map((one) => ({ ...one, path: prefix + one.path })) };
    }

    private counted(entries: TreeEntry[]): TreeEntry[] {
      this.count += DownloadListing.filesIn(entries);
      DownloadLimits.check(this.count, 0);
      return entries;
    }

    private static filesIn(entries: TreeEntry[]): number {
      return entries.filter(({ type }) => type === "blob").length;
    }
  }
}
