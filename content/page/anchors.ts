/** Finds where a control can go now. */
namespace Gangway.Anchors {
  /** GitHub has a wide and a narrow copy of some controls, and hidden copies in sticky bars. */
  export function shown(selector: string): Element[] {
    return [...document.querySelectorAll(selector)].filter(
      (element) =>
        !Hydration.isPendingAt(element) && element.checkVisibility({ visibilityProperty: true }),
    );
  }

  /** The first element of the first selector that has one, as a list of one or none. */
  export function first(selectors: string[]): Element[] {
    for (const selector of selectors) {
      const [element] = shown(selector);
      if (element) {
        return [element];
      }
    }
    return [];
  }

  /** Puts `control` where the first of `anchors` that matches `element` says. */
  export function insert(control: Element, element: Element, anchors: Anchor[]): void {
    const anchor = anchors.find(({ selector }) => element.matches(selector));
    element.insertAdjacentElement(anchor?.position ?? "beforeend", control);
  }
}
