/** A tick box in each row's margin, and one for them all. */
namespace Gangway.RowTicks {
  export function attach(rows: ListedRow[], { ticked }: FolderState, onChange: () => void) {
    let anchor: number | undefined;
    const all = box("Select all", () => tick(rows, all.checked));
    const boxes = rows.map(({ path, cell }, index) => {
      const input = box(`Select ${path}`, ({ shiftKey }) => {
        const from = shiftKey ? (anchor ?? index) : index;
        anchor = index;
        tick(rows.slice(Math.min(from, index), Math.max(from, index) + 1), input.checked);
      });
      input.className = "gw gw-tick";
      cell.append(input);
      return { path, input };
    });

    function tick(range: ListedRow[], isOn: boolean): void {
      for (const { path } of range) {
        ticked[isOn ? "add" : "delete"](path);
      }
      onChange();
    }

    function paint(): void {
      for (const { path, input } of boxes) {
        input.checked = ticked.has(path);
      }
      all.checked = ticked.size > 0 && boxes.every(({ input }) => input.checked);
      all.indeterminate = ticked.size > 0 && !all.checked;
    }

    return { all, nodes: boxes.map(({ input }) => input), paint };
  }

  function box(label: string, onTick: (event: MouseEvent) => void): HTMLInputElement {
    const onclick = (event: MouseEvent) => {
      // On GitLab, a click anywhere in a row opens it.
      event.stopPropagation();
      if (event.isTrusted) {
        onTick(event);
      } else {
        event.preventDefault();
      }
    };
    return Dom.el("input", { type: "checkbox", "aria-label": label, onclick });
  }
}
