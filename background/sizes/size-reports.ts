/** Reads one folder's figures out of a summed index. */
namespace Gangway.SizeReports {
  const LARGEST_COUNT = 50;
  const NOTHING: Sizes.Total = { bytes: 0, files: 0, isPartial: false };

  export function of(
    index: SizeIndex.Index,
    path: string,
    facts: Partial<RepositoryDescription> = {},
  ): Sizes.Report | undefined {
    const folder = index.get(path);
    if (!folder) {
      return undefined;
    }
    const totalOf = (name: string) => SizeIndex.folderAt(index, SizeIndex.join(path, name)).total;
    const entries = [
      ...[...folder.folders].map((name) => entry(name, "folder", totalOf(name))),
      ...[...(folder.submodules ?? [])].map((name) => entry(name, "submodule", NOTHING)),
      ...[...folder.files.keys()].map((name) => fileEntry(folder, name, name)),
    ];
    return { ...folder.total, entries, storageBytes: facts.storageBytes };
  }

  export function largestFiles(index: SizeIndex.Index, base: string): Sizes.Entry[] {
    const largest: Sizes.Entry[] = [];
    for (const [path, folder] of SizeIndex.walk(index, base)) {
      const inner = base ? path.slice(base.length + 1) : path;
      for (const [name, bytes] of folder.files) {
        if (bytes && bytes > (largest[LARGEST_COUNT - 1]?.bytes ?? 0)) {
          const rank = largest.findLastIndex((file) => file.bytes >= bytes) + 1;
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
    const lfs = SizeIndex.lfsOf([mark]);
    const total = { bytes: bytes ?? 0, files: 1, isPartial: bytes === null, lfs };
    return entry(path, mark === "symlink" ? "symlink" : "file", total);
  }

  function entry(path: string, kind: Sizes.Entry["kind"], total: Sizes.Total): Sizes.Entry {
    return { ...total, path, kind };
  }
}
