/** Reads one folder's figures out of a summed index. */
namespace Gangway.SizeReports {
  const LARGEST_COUNT = 50;

  export function of(index: SizeIndex.Index, path: string): Sizes.Report | undefined {
    const folder = index.get(path);
    if (!folder) {
      return undefined;
    }
    const folders = [...folder.folders].map((name): Sizes.Entry => {
      const { total } = SizeIndex.folderAt(index, SizeIndex.join(path, name));
      return { ...total, path: name, kind: "folder" };
    });
    const submodules = [...(folder.submodules ?? [])].map((name): Sizes.Entry => {
      return { path: name, kind: "submodule", bytes: 0, files: 0, isPartial: false };
    });
    const files = [...folder.files.keys()].map((name) => fileEntry(folder, name, name));
    return { ...folder.total, entries: [...folders, ...submodules, ...files] };
  }

  export function largestFiles(index: SizeIndex.Index, base: string): Sizes.Entry[] {
    const largest: Sizes.Entry[] = [];
    for (const [path, folder] of SizeIndex.walk(index, base)) {
      const inner = base ? path.slice(base.length + 1) : path;
      for (const [name, bytes] of folder.files) {
        if (bytes && bytes > (largest[LARGEST_COUNT - 1]?.bytes ?? 0)) {
          const rank = largest.findLastIndex((entry) => entry.bytes >= bytes) + 1;
          largest.splice(rank, 0, fileEntry(folder, name, SizeIndex.join(inner, name)));
          largest.splice(LARGEST_COUNT);
        }
      }
    }
    return largest;
  }

  function fileEntry(folder: SizeIndex.Folder, name: string, path: string): Sizes.Entry {
    const bytes = folder.files.get(name);
    const mark = folder.marks?.get(name);
    return {
      path,
      kind: mark === "symlink" ? "symlink" : "file",
      bytes: bytes ?? 0,
      files: 1,
      isPartial: bytes === null,
      lfs: SizeIndex.lfsOf([mark]),
    };
  }
}
