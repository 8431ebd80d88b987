/** Adds to a folder's report what its treemap shows: a second level, and the types of file. */
namespace Gangway.MapReports {
  /** More than a map has room for, and few enough to keep the message small. */
  const OPEN_FOLDERS = 100;
  const ENTRIES_PER_FOLDER = 100;

  export function of(index: SizeIndex.Index, base: string, report: Sizes.Report): Sizes.Report {
    const folders = report.entries.filter(({ kind }) => kind === "folder");
    const open = new Set(largestFirst(folders).slice(0, OPEN_FOLDERS));
    const entries = report.entries.map((entry) => {
      const typed = withMainType(index, base, entry);
      return open.has(entry) ? { ...typed, inside: insideOf(index, base, entry) } : typed;
    });
    const largest = SizeReports.largestFiles(index, base);
    return { ...report, entries, largest, types: typesBelow(index, base) };
  }

  function insideOf(index: SizeIndex.Index, base: string, folder: Sizes.Entry): Sizes.Inside {
    const report = SizeReports.of(index, SizeIndex.join(base, folder.path));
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
      for (const [name, bytes] of folder.files) {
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
