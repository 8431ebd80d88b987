/**
 * Redraws a view while it is in use. What is unchanged stays, so alerts aren't read out again, and
 * the focus returns to the control with the same `data-key`.
 * A child may be a new element, or one that is already there.
 */
namespace Gangway.Repaint {
  /** A click is lost if its control is replaced between press and release, so that redraw waits. */
  const waiting = new Map<HTMLElement, Dom.Child[]>();
  let pressed: Element | null = null;

  export function into(parent: HTMLElement, ...children: Dom.Child[]): void {
    // Adding the same listener again changes nothing.
    addEventListener("pointerdown", notePress, true);
    if (parent.contains(pressed)) {
      waiting.set(parent, children);
      return;
    }
    waiting.delete(parent);
    const focused = parent.querySelector<HTMLElement>(":focus");
    patch(
      parent,
      children.filter((child) => child instanceof Element),
    );
    if (focused && !focused.isConnected) {
      // A row's control has the key "ROW name". If it is gone, the row's link takes over.
      const key = focused.dataset.key ?? "";
      const heir = keyed(parent, key) ?? keyed(parent, key.split(" ")[0] ?? "");
      heir?.focus({ preventScroll: true });
    }
  }

  export function keyed(parent: HTMLElement, key: string): HTMLElement | null {
    return parent.querySelector(`[data-key="${CSS.escape(key)}"]`);
  }

  function notePress({ target, button }: PointerEvent): void {
    pressed = button === 0 && target instanceof Element ? target.closest("button, a") : null;
    for (const type of ["pointerup", "pointercancel", "blur"]) {
      addEventListener(type, noteRelease);
    }
  }

  function noteRelease(): void {
    pressed = null;
    // After the click, which follows in this task.
    setTimeout(() => {
      for (const [parent, children] of [...waiting]) {
        into(parent, ...children);
      }
    });
  }

  function patch(parent: Element, children: Element[]): void {
    const spare = new Set(parent.children).difference(new Set(children));
    const next = children.map((child) => {
      const isNew = child.parentElement !== parent;
      const old = isNew && [...spare].find((one) => isSameList(one, child) || isEqual(one, child));
      if (!old) {
        return child;
      }
      spare.delete(old);
      if (isSameList(old, child)) {
        patch(old, [...child.children]);
      }
      return old;
    });
    for (const old of spare) {
      old.remove();
    }
    // Moving an element takes its focus away.
    const focused = parent.querySelector<HTMLElement>(":focus");
    for (const [index, child] of next.entries()) {
      if (parent.children[index] !== child) {
        parent.insertBefore(child, parent.children[index] ?? null);
      }
    }
    focused?.focus({ preventScroll: true });
  }

  /** The markup doesn't show what the user has ticked. */
  function isEqual(a: Element, b: Element): boolean {
    const ticksOf = (element: Element) =>
      [...element.querySelectorAll("input")].map(({ checked }) => checked).join();
    return a.isEqualNode(b) && ticksOf(a) === ticksOf(b);
  }

  function isSameList(a: Element, b: Element): boolean {
    return a.matches("ul") && b.matches("ul") && a.ariaLabel === b.ariaLabel;
  }
}
