/** Names a download and its entries, and finds the entries that are unsafe to unpack. */
namespace Gangway.ArchiveNames {
  type Subject = Pick<DownloadPlan, "place" | "root">;

  /** A name's length has 16 bits in a ZIP, and a character takes up to 3 bytes. */
  const MAX_LENGTH = 20_000;
  /** Windows splits at backslashes too, and ignores dots and spaces at the end of a name. */
  const LEAVES_FOLDER = /(^|\/)\.?(\/|$)|(^|[/\\])\.\. *([/\\]|$)|\0/;
  /** Git never checks this out, since it could plant hooks. */
  const GIT_FOLDER = /(^|[/\\])(\.git|git~1)[. ]*([/\\]|$)/i;

  export function isWithin(folder: string, path: string): boolean {
    return !folder || path === folder || path.startsWith(`${folder}/`);
  }

  /** The folders that hold `path`, outermost first, and then `path` itself. */
  export function withAncestors(path: string): string[] {
    const ends = [...path.matchAll(/\//g)].map(({ index }) => index);
    return [...ends.map((end) => path.slice(0, end)), path];
  }

  export function topFolder({ root, place }: Subject): string {
    const name = root.split("/").at(-1) || place.repo;
    // The name must not be read as a Windows drive or path, or as `.git`.
    return name.replace(/\\|(?<=^\w):|^\.(?=git$)/gi, "_");
  }

  /** Without the extension. A whole repository's name says which version it is. */
  export function ofArchive(plan: Subject): string {
    const { ref, refKind, pr, commit } = plan.place;
    const named = ref === "HEAD" ? undefined : (ref ?? commit);
    const version =
      pr === undefined ? named && Places.shortRef({ ref: named, refKind }) : `pr-${pr}`;
    const suffix = version && !plan.root ? `-${version.replaceAll("/", "-")}` : "";
    return topFolder(plan) + suffix;
  }

  /** A name that browsers save unchanged. They remove a leading dot and what Windows forbids. */
  export function safeFileName(name: string): string {
    const plain = name
      .replace(/^[\s.]+|[\s.]+$/g, "")
      .replace(/[\\/:*?"<>|\p{Cc}\p{Cf}]|^~|~$/gu, "_")
      .replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, "_$&");
    return plain || "download";
  }

  export function ofEntry(top: string, root: string, { path, type }: TreeEntry): string {
    return `${top}/${root ? path.slice(root.length + 1) : path}${type === "commit" ? "/" : ""}`;
  }

  /**
   * Finds duplicate paths, paths that leave the folder or enter `.git`, and symlinks that other
   * entries would be written through on a disk that ignores case.
   */
  export function unsafeEntries(entries: TreeEntry[]): Set<TreeEntry> {
    const foldCase = (path: string) => path.normalize().toLowerCase().replaceAll("\\", "/");
    const isLink = ({ mode }: TreeEntry) => mode === "120000";
    const links = Map.groupBy(entries.filter(isLink), ({ path }) => foldCase(path));
    const unsafe = new Set<TreeEntry>();
    const seen = new Set<string>();
    for (const entry of entries) {
      const { path } = entry;
      const isDangerous =
        path.length > MAX_LENGTH || LEAVES_FOLDER.test(path) || GIT_FOLDER.test(path);
      if (isDangerous || seen.has(path)) {
        unsafe.add(entry);
      }
      seen.add(path);
      // A submodule is a folder itself.
      const end = entry.type === "commit" ? undefined : -1;
      const folders = links.size > 0 ? withAncestors(foldCase(path)).slice(0, end) : [];
      for (const link of folders.flatMap((folder) => links.get(folder) ?? [])) {
        unsafe.add(link);
      }
    }
    return unsafe;
  }
}
