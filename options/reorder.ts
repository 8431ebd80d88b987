/** Lets the rows of a list be moved by dragging, or by arrow keys on their handles. */
namespace Gangway.Reorder {
  type Move = (id: string, targetId: string) => void;

  /** Creates the drag handle. Each row needs one, and a `data-id` attribute. */
  export function handle(name: string): HTMLElement {
    const label = `Move ${name}`;
    const button = Views.iconButton("grabber", label, () => button.focus());
    button.classList.add("handle");
    button.dataset.key = label;
    button.ariaDescription = "Drag, or press the up and down arrows.";
    return button;
  }

  /** Acts on the direct children of `list`. */
  export function enable(list: HTMLElement, move: Move): void {
    let dragged: HTMLElement | undefined;
    const rowOf = ({ target }: Event) =>
      [...list.children].find((row) => row.contains(target as Node)) as HTMLElement | undefined;
    const moveRow = (row: HTMLElement | undefined, other: Element | null | undefined) => {
      const otherId = other?.getAttribute("data-id");
      if (row?.dataset.id && otherId && other !== row) {
        move(row.dataset.id, otherId);
      }
    };
    list.addEventListener("keydown", (event) => {
      const row = rowOf(event);
      const isOwnHandle = event.target === row?.querySelector(".handle");
      if (isOwnHandle && (event.key === "ArrowUp" || event.key === "ArrowDown")) {
        event.preventDefault();
        moveRow(
          row,
          event.key === "ArrowUp" ? row?.previousElementSibling : row?.nextElementSibling,
        );
      }
    });
    list.addEventListener("dragstart", (event) => {
      const row = rowOf(event);
      dragged = event.target === row ? row : undefined;
      // Firefox starts no drag without data.
      event.dataTransfer?.setData("application/x-gangway-row", "");
    });
    list.addEventListener("dragover", (event) => {
      if (dragged) {
        event.preventDefault();
        markDropTarget(list, rowOf(event));
      }
    });
    list.addEventListener("drop", (event) => {
      event.preventDefault();
      moveRow(dragged, rowOf(event));
      end();
    });
    const end = () => {
      dragged = undefined;
      markDropTarget(list, undefined);
    };
    list.addEventListener("dragend", end);
  }

  /** The list with `item` moved to where `other` is. */
  export function moved<T>(items: T[], item: T, other: T): T[] {
    return items.toSpliced(items.indexOf(item), 1).toSpliced(items.indexOf(other), 0, item);
  }

  function markDropTarget(list: HTMLElement, target: Element | undefined): void {
    for (const row of list.children) {
      row.classList.toggle("drop-target", row === target);
    }
  }
}
