/**
 * Holds what is known of one commit's tree, folder by folder, and sums the sizes.
 *
 * Listings arrive in parts, so each folder records whether it is complete. The index is plain data
 * that is stored in IndexedDB: renaming a field changes the stored format.
 */
namespace Gangway.SizeIndex {
  /** By path. The root is "", and each folder comes after its parent. */
  export type Index = Map<string, Folder>;

  /** `missing` is a listed file whose size the host wouldn't give. */
  export type Mark = "symlink" | "lfs" | "possible-lfs" | "missing";

  export interface Folder {
    id?: string;
    /** Bytes by name, or `null` until they are known. */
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
    total: Sizes.Total;
  }

  /** Gets sizes from one provider. An instance serves one repository. */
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

  /** Everything below `base` as the host listed it, if all of it is known. */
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
      const parent = folderAt(index, split(path)[0]).total;
      parent.bytes += total.bytes;
      parent.files += total.files;
      parent.isPartial ||= total.isPartial;
      parent.lfs = total.lfs === "certain" ? total.lfs : (parent.lfs ?? total.lfs);
    }
  }

  export function lfsOf(marks: (Mark | undefined)[]): Sizes.Total["lfs"] {
    if (marks.includes("lfs")) {
      return "certain";
    }
    return marks.includes("possible-lfs") ? "possible" : undefined;
  }

  function ownTotal({ files, marks, isListed }: Folder): Sizes.Total {
    const lfs = marks && lfsOf([...marks.values()]);
    const total = { bytes: 0, files: files.size, isPartial: !isListed, lfs };
    for (const bytes of files.values()) {
      total.bytes += bytes ?? 0;
      total.isPartial ||= bytes === null;
    }
    return total;
  }

  function emptyFolder(): Folder {
    const total = { bytes: 0, files: 0, isPartial: true };
    return { files: new Map(), folders: new Set(), isListed: false, total };
  }
}
