/**
 * Builds elements and guards their events. A string only ever becomes a text node or an attribute's
 * value, so text from a user, a page or an API can't become markup.
 */
namespace Gangway.Dom {
  export type Child = Node | string | false | null | undefined;

  type Listeners = {
    [Type in keyof HTMLElementEventMap as `on${Type}`]?: (event: HTMLElementEventMap[Type]) => void;
  };
  type Value = string | number | boolean | undefined | ((event: never) => void);
  /** `true` sets an empty attribute; `false` and `undefined` set none. */
  export type Attributes = Listeners & Record<string, Value>;

  /** The click that `clickForKey` is dispatching. It is the only untrusted event that we accept. */
  let keyboardClick: Event | undefined;

  /** An attribute whose value is a function, such as `onclick`, becomes a listener. */
  export function el<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    attributes: Attributes = {},
    ...children: Child[]
  ): HTMLElementTagNameMap[Tag] {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (typeof value === "function") {
        element.addEventListener(name.slice(2), value as EventListener);
      } else if (value !== false && value !== undefined) {
        element.setAttribute(name, value === true ? "" : String(value));
      }
    }
    fill(element, ...children);
    return element;
  }

  /** Replaces the children of `parent`. Values such as `false` and `undefined` are skipped. */
  export function fill(parent: ParentNode, ...children: Child[]): void {
    parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  }

  /** An Octicon, or a logo from Simple Icons, in the colour of the text. */
  export function icon(name: IconName | `brand:${string}`): SVGElement {
    const shape = iconShapes.get(name);
    if (!shape) {
      console.error(`Gangway: scripts/lib/icon-shapes.mjs didn't find the icon "${name}".`);
    }
    const { viewBox = "", paths = [] } = shape ?? {};
    const outlines = paths.map((attributes) => svg("path", attributes));
    return svg("svg", { class: "gw-icon", "aria-hidden": "true", viewBox }, outlines);
  }

  function svg(tag: string, attributes: Record<string, string>, children: Element[] = []) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) {
      element.setAttribute(name, value);
    }
    element.append(...children);
    return element;
  }

  export function uniqueId(): string {
    return `gw-${Random.id()}`;
  }

  /** Whether a key event comes from a field that the user is typing in. */
  export function isTyping(event: Event): boolean {
    const target = event.composedPath()[0];
    // GitHub's file view keeps the focus in a text area that only `aria-readonly` marks as read-only.
    const editable = ':read-write:not([aria-readonly="true"]), select';
    return target instanceof Element && target.matches(editable);
  }

  /** Wraps a listener so that it ignores events made by scripts, and cancels their default action. */
  export function trustedOnly<Kind extends Event>(listener: (event: Kind) => unknown) {
    return (event: Kind): void => {
      if (event.isTrusted || event === keyboardClick) {
        listener(event);
      } else {
        event.preventDefault();
      }
    };
  }

  /** Clicks `element` because the user pressed `key`, with the same modifier keys held. */
  export function clickForKey(element: HTMLElement, key: KeyboardEvent): void {
    const { ctrlKey, metaKey, shiftKey } = key;
    keyboardClick = new MouseEvent("click", {
      bubbles: true,
      cancelable: true,
      ctrlKey,
      metaKey,
      shiftKey,
    });
    element.dispatchEvent(keyboardClick);
    keyboardClick = undefined;
  }
}
