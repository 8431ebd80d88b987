/** Builds the report on one folder from a `SizeIndex` whose totals are up to date. */
namespace Gangway.SizeReports {
  const LARGEST_COUNT = 50;
  const NOTHING: Sizes.Total = { bytes: 0, files: 0, isPartial: false };

  /** More than the size map can show, but few enough to keep the message small. */
  const OPEN_FOLDERS = 100;
  const ENTRIES_PER_FOLDER = 100;

  export function of(
    index: SizeIndex.Index,
    path: string,
    description: Partial<RepositoryDescription> = {},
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
    return { ...folder.total, entries, storageBytes: description.storageBytes };
  }

  export function largestFiles(index: SizeIndex.Index, base: string): Sizes.Entry[] {
    const largest: Sizes.Entry[] = [];
    for (const [path, folder] of SizeIndex.walk(index, base)) {
      const inner = base ? path.slice(base.length + 1) : path;
      for (const name of folder.files.keys()) {
        const bytes = SizeIndex.bytesOf(folder, name);
        if (bytes > (largest[LARGEST_COUNT - 1]?.bytes ?? 0)) {
          const rank = largest.findLastIndex((file) => file.bytes >= bytes) + 1;
          largest.splice(rank, 0, fileEntry(folder, name, SizeIndex.join(inner, name)));
          largest.splice(LARGEST_COUNT);
        }
      }
    }
    return largest;
  }

  function fileEntry(folder: SizeIndex.Folder, name: string, path: string): Sizes.Entry {
    const kind = folder.marks?.get(name) === "symlink" ? "symlink" : "file";
    return entry(path, kind, SizeIndex.totalOfFile(folder, name));
  }

  function entry(path: string, kind: Sizes.Entry["kind"], total: Sizes.Total): Sizes.Entry {
    return { ...total, path, kind };
  }

  /** Adds the size map's details to a report: a second level, the largest files and the file types. */
  export function withMapDetails(
    index: SizeIndex.Index,
    base: string,
    report: Sizes.Report,
  ): Sizes.Report {
    const folders = report.entries.filter(({ kind }) => kind === "folder");
    const open = new Set(largestFirst(folders).slice(0, OPEN_FOLDERS));
    const entries = report.entries.map((entry) => {
      const typed = withMainType(index, base, entry);
      return open.has(entry) ? { ...typed, inside: insideOf(index, base, entry) } : typed;
    });
    const largest = largestFiles(index, base);
    return { ...report, entries, largest, types: typesBelow(index, base) };
  }

  function insideOf(index: SizeIndex.Index, base: string, folder: Sizes.Entry): Sizes.Inside {
    const report = of(index, SizeIndex.join(base, folder.path));
    const all = largestFirst(report?.entries ?? []);
    const entries = all
      .slice(0, ENTRIES_PER_FOLDER)
      .map((entry) => ({ ...entry, path: SizeIndex.join(folder.path, entry.path) }))
      .map((entry) => withMainType(index, base, entry));
    return { entries, count: all.length };
  }

  function withMainType(index: SizeIndex.Index, base: string, entry: Sizes.Entry): Sizes.Entry {
    if (entry.kind !== "folder") {
      return entry;
    }
    const [mainType] = typesBelow(index, SizeIndex.join(base, entry.path));
    return { ...entry, mainType };
  }

  function typesBelow(index: SizeIndex.Index, path: string): Sizes.TypeShare[] {
    const bytesByType = new Map<Sizes.FileType, number>();
    let total = 0;
    for (const [, folder] of SizeIndex.walk(index, path)) {
      for (const name of folder.files.keys()) {
        const bytes = SizeIndex.bytesOf(folder, name);
        if (bytes) {
          const type = FileTypes.of(name);
          bytesByType.set(type, (bytesByType.get(type) ?? 0) + bytes);
          total += bytes;
        }
      }
    }
    const shares = [...bytesByType].map(([type, bytes]) => ({ type, share: bytes / total }));
    return shares.sort((a, b) => b.share - a.share);
  }

  function largestFirst(entries: Sizes.Entry[]): Sizes.Entry[] {
    return entries.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
  }
}
