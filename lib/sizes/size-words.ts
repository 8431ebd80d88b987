namespace Gangway.SizeWords {
  export function short({ bytes, isPartial }: Pick<Sizes.Total, "bytes" | "isPartial">): string {
    return `${isPartial ? "≥ " : ""}${Bytes.format(bytes)}`;
  }

  /** What to say beside a folder's total. */
  export function notes({ storageBytes, ...total }: Sizes.Report): string[] {
    const storage = storageBytes ? `Repository storage: ${Bytes.format(storageBytes)}` : "";
    return [storage, lfsNote(total)].filter(Boolean);
  }

  function lfsNote({ lfs }: Sizes.Total): string {
    return lfs ? `${lfs === "possible" ? "Any " : ""}LFS files count as pointers` : "";
  }

  /** The exact figures, for a tooltip. */
  export function long(total: Sizes.Total, kind: Sizes.Entry["kind"]): string {
    const bytes = `${total.isPartial ? "At least " : ""}${Counts.of(total.bytes, "byte")}`;
    const sentences = {
      file: bytes,
      folder: `${bytes} in ${Counts.of(total.files, "file")}`,
      symlink: `Symbolic link: ${bytes}, without its target`,
      submodule: "Submodule: its files are in another repository",
    };
    return [sentences[kind], lfsNote(total)].filter(Boolean).join(". ");
  }
}
