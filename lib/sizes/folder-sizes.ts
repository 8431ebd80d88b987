/**
 * Requests a folder's sizes from the worker, and formats them for the file list and the treemap.
 */
namespace Gangway.FolderSizes {
  export function shortLabel({
    bytes,
    isPartial,
  }: Pick<Sizes.Total, "bytes" | "isPartial">): string {
    return `${isPartial ? "≥ " : ""}${Format.bytes(bytes)}`;
  }

  /** The notes to show beside a folder's total. */
  export function notes({ storageBytes, ...total }: Sizes.Report): string[] {
    const storage = storageBytes ? `Repository storage: ${Format.bytes(storageBytes)}` : "";
    return [storage, lfsNote(total)].filter(Boolean);
  }

  function lfsNote({ lfs }: Sizes.Total): string {
    return lfs ? `${lfs === "possible" ? "Any " : ""}LFS files count as pointers` : "";
  }

  /** The exact figures, for a tooltip. */
  export function longLabel(total: Sizes.Total, kind: Sizes.Entry["kind"]): string {
    const bytes = `${total.isPartial ? "At least " : ""}${Format.count(total.bytes, "byte")}`;
    const sentences = {
      file: bytes,
      folder: `${bytes} in ${Format.count(total.files, "file")}`,
      symlink: `Symbolic link: ${bytes}, without its target`,
      submodule: "Submodule: its files are in another repository",
    };
    return [sentences[kind], lfsNote(total)].filter(Boolean).join(". ");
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
