/**
 * Redraws a view without disturbing its user. Replacing all children would lose the focus, lose a
 * click that is under way, and make screen readers announce alerts again.
 *
 * So elements that are unchanged stay in place, the focus returns to the control with the same
 * `data-key`, and a redraw waits while a button is pressed.
 */
namespace Gangway.Repaint {
  /** The redraws that are postponed until the pressed control is released. */
  const postponed = new Map<HTMLElement, Dom.Child[]>();
  let pressed: Element | null = null;

  /** Each child can be a new element, or one that is already in `parent`. */
  export function into(parent: HTMLElement, ...children: Dom.Child[]): void {
    // Adding the same listener again changes nothing.
    addEventListener("pointerdown", onPress, true);
    if (parent.contains(pressed)) {
      postponed.set(parent, children);
      return;
    }
    postponed.delete(parent);
    const focused = parent.querySelector<HTMLElement>(":focus");
    patch(
      parent,
      children.filter((child) => child instanceof Element),
    );
    if (focused && !focused.isConnected) {
      // A row's control has the key "ROW name". If it is gone, the row's link gets the focus.
      const key = focused.dataset.key ?? "";
      const replacement = keyed(parent, key) ?? keyed(parent, key.split(" ")[0] ?? "");
      replacement?.focus({ preventScroll: true });
    }
  }

  export function keyed(parent: HTMLElement, key: string): HTMLElement | null {
    return parent.querySelector(`[data-key="${CSS.escape(key)}"]`);
  }

  function onPress({ target, button }: PointerEvent): void {
    pressed = button === 0 && target instanceof Element ? target.closest("button, a") : null;
    for (const type of ["pointerup", "pointercancel", "blur"]) {
      addEventListener(type, onRelease);
    }
  }

  function onRelease(): void {
    pressed = null;
    // The click event follows in this same task, so the redraw waits for the next one.
    setTimeout(() => {
      for (const [parent, children] of [...postponed]) {
        into(parent, ...children);
      }
    });
  }

  function patch(parent: Element, children: Element[]): void {
    const unused = new Set(parent.children).difference(new Set(children));
    const next = children.map((child) => {
      const isNew = child.parentElement !== parent;
      const old = isNew && [...unused].find((one) => isSameList(one, child) || isEqual(one, child));
      if (!old) {
        return child;
      }
      unused.delete(old);
      if (isSameList(old, child)) {
        patch(old, [...child.children]);
      }
      return old;
    });
    for (const old of unused) {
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

  /** `isEqualNode` doesn't compare whether inputs are checked. */
  function isEqual(a: Element, b: Element): boolean {
    const checkedStates = (element: Element) =>
      [...element.querySelectorAll("input")].map(({ checked }) => checked).join();
    return a.isEqualNode(b) && checkedStates(a) === checkedStates(b);
  }

  function isSameList(a: Element, b: Element): boolean {
    return a.matches("ul") && b.matches("ul") && a.ariaLabel === b.ariaLabel;
  }
}
