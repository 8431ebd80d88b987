/** Names a download and its entries. */
namespace Gangway.ArchiveNames {
  type Subject = Pick<DownloadPlan, "place" | "root">;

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

  /**
   * Without the extension. A whole repository's name says which version it is. Only a whole folder
   * gets the folder's name, and only the whole repository gets the repository's.
   */
  export function ofArchive(plan: Subject & { selectedPaths?: string[] }): string {
    const { root, place, selectedPaths = [root] } = plan;
    const { ref, refKind, pr, commit } = place;
    const named = ref === "HEAD" ? undefined : (ref ?? commit);
    const version =
      pr === undefined ? named && Places.shortRef({ ref: named, refKind }) : `pr-${pr}`;
    const suffix = version && !root ? `-${version.replaceAll("/", "-")}` : "";
    const top = topFolder(plan);
    const isNamedLikeRepository = root !== "" && top.toLowerCase() === place.repo.toLowerCase();
    const isPart = selectedPaths.length > 1 || isNamedLikeRepository;
    return `${top}${suffix}${isPart ? "-selection" : ""}`;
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
}
