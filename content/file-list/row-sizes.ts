/** A size at the end of each row's name cell. It lies over the cell, so nothing moves for it. */
namespace Gangway.RowSizes {
  /** The room that a size takes, in pixels: its margins, and each character. */
  const MARGINS = 18;
  const CHARACTER = 7;

  export function attach(rows: ListedRow[], state: FolderState) {
    const cells = rows.map((row) => ({ ...row, size: Dom.el("span", { class: "gw gw-size" }) }));
    let painted: Sizes.Answer | undefined;
    for (const { cell, size } of cells) {
      cell.append(size);
    }

    function paint(): void {
      if (painted !== state.answer) {
        painted = state.answer;
        for (const { path, size } of cells) {
          fill(size, state.entryAt(path), painted?.report?.bytes || 1);
        }
        makeRoom();
      }
    }

    /** Where a long name needs the room, the size drops below it. */
    function makeRoom(): void {
      const right = (element?: Element | null) => element?.getBoundingClientRect().right ?? 0;
      const tight = cells.map(({ cell, link, size }) => {
        const labels = link?.parentElement?.querySelectorAll(":scope > :not(.gw)") ?? [];
        return (
          right([...labels].at(-1)) > right(cell) - MARGINS - CHARACTER * size.textContent.length
        );
      });
      for (const [index, { size }] of cells.entries()) {
        size.classList.toggle("gw-tight", tight[index]);
      }
    }

    return { nodes: cells.map(({ size }) => size), paint, makeRoom };
  }

  function fill(size: HTMLElement, entry: Sizes.Entry | undefined, whole: number): void {
    // A file whose size is still to come has no lower bound worth showing.
    if (entry && (!entry.isPartial || entry.kind === "folder")) {
      size.textContent = entry.kind === "submodule" ? "–" : SizeWords.short(entry);
      size.title = SizeWords.long(entry, entry.kind);
      size.style.setProperty("--gw-share", `${(entry.bytes / whole) * 100}%`);
      Object.assign(size.dataset, { gangway: "size", bytes: entry.bytes });
    }
  }
}
