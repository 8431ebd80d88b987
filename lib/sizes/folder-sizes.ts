/**
 * Requests a folder's sizes from the worker, and formats them for the file list and the size map.
 */
namespace Gangway.FolderSizes {
  type Size = Pick<Sizes.Total, "bytes" | "isPartial" | "lfs">;

  export function isLowerBound({ isPartial, lfs }: Size): boolean {
    return isPartial || Boolean(lfs?.unsizedFiles);
  }

  export function isLfsFile({ kind, lfs }: Sizes.Entry): boolean {
    return kind === "file" && lfs?.possibleFiles === 0;
  }

  /** The size as `git ls-tree` gives it, in which every LFS file is its pointer. */
  export function bytesInGit({ bytes, lfs }: Size): number {
    return lfs ? bytes - lfs.bytes + lfs.pointerBytes : bytes;
  }

  export function shortLabel(size: Size): string {
    return `${isLowerBound(size) ? "≥ " : ""}${Format.bytes(size.bytes)}`;
  }

  /** An LFS file is marked, and never shows its pointer's size. */
  export function entryLabel(entry: Sizes.Entry): Dom.Child[] {
    if (!isLfsFile(entry)) {
      return [shortLabel(entry)];
    }
    const mark = Dom.el("span", { class: "gw-lfs" }, "LFS");
    return isLowerBound(entry) ? [mark] : [mark, ` ${shortLabel(entry)}`];
  }

  /** The notes to show beside a folder's total, most important first. */
  export function notes({ storageBytes, lfs }: Sizes.Report): string[] {
    const storage = storageBytes ? [`Repository storage: ${Format.bytes(storageBytes)}`] : [];
    return [...lfsNotes(lfs), ...storage];
  }

  function lfsNotes(lfs?: Sizes.Lfs): string[] {
    const { bytes = 0, unsizedFiles = 0, possibleFiles = 0 } = lfs ?? {};
    return [
      unsizedFiles > 0 && `Leaves out ${Format.count(unsizedFiles, "LFS file")} of unknown size`,
      possibleFiles > 0 && `May leave out up to ${Format.count(possibleFiles, "LFS file")}`,
      bytes > 0 && `Includes ${Format.bytes(bytes)} in LFS`,
    ].filter(Shape.text);
  }

  /** The exact figures, for a tooltip. */
  export function longLabel(total: Sizes.Total, kind: Sizes.Entry["kind"]): string {
    const bytes = `${isLowerBound(total) ? "At least " : ""}${Format.count(total.bytes, "byte")}`;
    const contents = `${bytes} in ${Format.count(total.files, "file")}`;
    const sentences = {
      file: describeFile(bytes, total.lfs),
      folder: [contents, ...lfsNotes(total.lfs)].join(". "),
      symlink: `Symbolic link: ${bytes}, without its target`,
      submodule: "Submodule: its files are in another repository",
    };
    return sentences[kind];
  }

  function describeFile(bytes: string, lfs?: Sizes.Lfs): string {
    if (lfs?.unsizedFiles) {
      return "Stored in Git LFS. Its size isn't known";
    }
    if (lfs?.possibleFiles) {
      return `${bytes}. It may be a pointer to a larger file in Git LFS`;
    }
    return lfs ? `${bytes}, stored in Git LFS` : bytes;
  }

  /**
   * Yields the worker's answers about a folder, until it is complete or needs the user's consent.
   */
  export async function* measure(query: Sizes.Query, signal: AbortSignal) {
    let answer = await Messages.send("sizes.measure", query, signal);
    yield answer;
    while (answer.next === "again") {
      const { place, commit, spent } = answer;
      const further = { ...query, place, refIsExact: true, commit, spent };
      answer = await Messages.send("sizes.measure", further, signal);
      yield answer;
    }
  }
}
