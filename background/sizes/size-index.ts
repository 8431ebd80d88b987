/**
 * Holds what is known of one commit's tree, folder by folder, and sums the sizes.
 *
 * Listings arrive in parts, so each folder records whether it is complete. The index is plain data
 * that is stored in IndexedDB: renaming a field changes the stored format.
 */
namespace Gangway.SizeIndex {
  /** By path. The root is "", and each folder comes after its parent. */
  export type Index = Map<string, Folder>;

  /**
   * `missing` is a listed file whose size the site wouldn't give. `not-lfs` is a file that has
   * a pointer's size, and was read and found to be none.
   */
  export type Mark = "symlink" | "lfs" | "possible-lfs" | "not-lfs" | "missing";

  export interface Folder {
    id?: string;
    /** Bytes in Git by name, or `null` until they are known. */
    files: Map<string, number | null>;
    /**
     * The mode and id of each file and submodule, by name. A download reuses them instead of
     * listing.
     */
    objects?: Map<string, string>;
    marks?: Map<string, Mark>;
    folders: Set<string>;
    submodules?: Set<string>;
    /** Every direct entry is known. */
    isListed: boolean;
    /** How far each kind of listing got: `true` at its end, or else the next page's address. */
    progress?: { flat?: true | string; recursive?: true | string };
    /** From its `.gitattributes`: how the names of LFS files end. `null` if that was unreadable. */
    lfsEndings?: string[] | null;
    /** The real sizes of LFS files, by name. `null` if the site wouldn't give the pointer. */
    lfsSizes?: Map<string, number | null>;
    /** On the root: no pointers are read before this time, because reading them failed. */
    lfsPausedUntil?: number;
    total: Sizes.Total;
  }

  /** Gets sizes from one provider. One object serves one repository. */
  export interface Source {
    /** Defined if sizes take many requests, because they must all be about the same commit. */
    commitOf?(revision: Revision): Promise<string>;
    begin(revision: string): Promise<Index>;
    /** The most useful requests to make next for a folder. They may run in parallel. */
    steps(index: Index, revision: string, path: string): (() => Promise<void>)[];
    /** Present where listings don't say which files are in LFS. */
    markLfs?(
      index: Index,
      revision: string,
      description: Partial<RepositoryDescription>,
    ): Promise<void>;
  }

  const SYMLINK_MODE = "120000";
  const NO_LFS: Sizes.Lfs = { bytes: 0, pointerBytes: 0, unsizedFiles: 0, possibleFiles: 0 };

  export function create(): Index {
    return new Map([["", emptyFolder()]]);
  }

  export function join(folder: string, name: string): string {
    return folder && name ? `${folder}/${name}` : folder || name;
  }

  export function split(path: string): [parent: string, name: string] {
    const slash = path.lastIndexOf("/");
    return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
  }

  /** The folder at `path`, which is added if it is new. */
  export function folderAt(index: Index, path: string): Folder {
    let folder = index.get(path);
    if (!folder) {
      const [parent, name] = split(path);
      folderAt(index, parent).folders.add(name);
      folder = emptyFolder();
      index.set(path, folder);
    }
    return folder;
  }

  /** Adds entries whose paths start at `base`. Call `sum` afterwards. */
  export function add(index: Index, base: string, entries: TreeEntry[]): void {
    let parentPath = "";
    let parent = folderAt(index, base);
    for (const { path, type, mode, id, size } of entries) {
      const [directory, name] = split(path);
      if (directory !== parentPath) {
        parentPath = directory;
        parent = folderAt(index, join(base, directory));
      }
      if (type === "tree") {
        folderAt(index, join(base, path)).id = id;
      } else if (type === "commit") {
        parent.submodules = (parent.submodules ?? new Set()).add(name);
      } else {
        parent.files.set(name, size ?? parent.files.get(name) ?? null);
      }
      if (type !== "tree") {
        parent.objects = (parent.objects ?? new Map()).set(name, `${mode} ${id}`);
      }
      if (mode === SYMLINK_MODE) {
        mark(parent, name, "symlink");
      }
    }
  }

  /** Everything below `base` as the site listed it, if all of it is known. */
  export function entriesBelow(index: Index, base: string): TreeEntry[] | undefined {
    const entries: TreeEntry[] = [];
    for (const [path, folder] of walk(index, base)) {
      const { files, submodules, objects = new Map<string, string>() } = folder;
      if (!folder.isListed || objects.size !== files.size + (submodules?.size ?? 0)) {
        return undefined;
      }
      if (path !== base) {
        entries.push({ path, type: "tree", mode: "040000", id: folder.id ?? "" });
      }
      for (const [name, object] of objects) {
        const [mode = "", id = ""] = object.split(" ");
        const type = files.has(name) ? "blob" : "commit";
        entries.push({
          path: join(path, name),
          type,
          mode,
          id,
          size: files.get(name) ?? undefined,
        });
      }
    }
    return index.has(base) ? entries : undefined;
  }

  export function mark(folder: Folder, name: string, value: Mark): void {
    folder.marks = (folder.marks ?? new Map()).set(name, value);
  }

  export function setLfsSize(folder: Folder, name: string, bytes: number | null): void {
    folder.lfsSizes = (folder.lfsSizes ?? new Map()).set(name, bytes);
  }

  /** Records that a listing of `base` reached its end with nothing left out. */
  export function markListed(index: Index, base: string, recursive: boolean): void {
    folderAt(index, base).isListed = true;
    for (const [, folder] of recursive ? walk(index, base) : []) {
      folder.isListed = true;
    }
  }

  /** `base` and the folders below it, nearest first. `shouldEnter` picks whose children to visit. */
  export function* walk(index: Index, base: string, shouldEnter = (_: Folder) => true) {
    const queue = [base];
    for (const path of queue) {
      const folder = index.get(path);
      if (folder) {
        yield [path, folder] as const;
        for (const name of shouldEnter(folder) ? folder.folders : []) {
          queue.push(join(path, name));
        }
      }
    }
  }

  /** Brings every folder's total up to date. */
  export function sum(index: Index): void {
    for (const folder of index.values()) {
      folder.total = ownTotal(folder);
    }
    for (const [path, { total }] of [...index].slice(1).reverse()) {
      addTo(folderAt(index, split(path)[0]).total, total);
    }
  }

  /** What a file counts as: an LFS file's real size if that is known, and else its size in Git. */
  export function bytesOf({ files, lfsSizes }: Folder, name: string): number {
    return lfsSizes?.get(name) ?? files.get(name) ?? 0;
  }

  export function totalOfFile(folder: Folder, name: string): Sizes.Total {
    const isPartial = folder.files.get(name) === null;
    return { bytes: bytesOf(folder, name), files: 1, isPartial, lfs: lfsOfFile(folder, name) };
  }

  function lfsOfFile({ files, marks, lfsSizes }: Folder, name: string): Sizes.Lfs | undefined {
    const mark = marks?.get(name);
    if (mark !== "lfs") {
      return mark === "possible-lfs" ? { ...NO_LFS, possibleFiles: 1 } : undefined;
    }
    const bytes = lfsSizes?.get(name) ?? null;
    return bytes === null
      ? { ...NO_LFS, unsizedFiles: 1 }
      : { ...NO_LFS, bytes, pointerBytes: files.get(name) ?? 0 };
  }

  function ownTotal(folder: Folder): Sizes.Total {
    const total = { bytes: 0, files: 0, isPartial: !folder.isListed };
    for (const name of folder.files.keys()) {
      addTo(total, totalOfFile(folder, name));
    }
    return total;
  }

  function addTo(total: Sizes.Total, { bytes, files, isPartial, lfs }: Sizes.Total): void {
    total.bytes += bytes;
    total.files += files;
    total.isPartial ||= isPartial;
    if (lfs) {
      total.lfs ??= { ...NO_LFS };
      total.lfs.bytes += lfs.bytes;
      total.lfs.pointerBytes += lfs.pointerBytes;
      total.lfs.unsizedFiles += lfs.unsizedFiles;
      total.lfs.possibleFiles += lfs.possibleFiles;
    }
  }

  /** Earlier releases stored a word in `total.lfs`, and had no LFS sizes. */
  export function upgrade(index: Index): void {
    if (typeof index.get("")?.total.lfs === "string") {
      sum(index);
    }
  }

  function emptyFolder(): Folder {
    const total = { bytes: 0, files: 0, isPartial: true };
    return { files: new Map(), folders: new Set(), isListed: false, total };
  }
}
