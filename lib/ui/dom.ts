/** Builds the DOM. Strings only ever become text or attribute values. */
namespace Gangway.Dom {
  export type Child = Node | string | false | null | undefined;

  type Listeners = {
    [Type in keyof HTMLElementEventMap as `on${Type}`]?: (event: HTMLElementEventMap[Type]) => void;
  };
  type Value = string | number | boolean | undefined | ((event: never) => void);
  /** `true` sets an empty attribute; `false` and `undefined` set none. */
  export type Attributes = Listeners & Record<string, Value>;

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

  export function fill(parent: ParentNode, ...children: Child[]): void {
    parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  }

  /** An Octicon, or a brand's mark from Simple Icons, in the colour of the text. */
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

  export function isTyping(event: Event): boolean {
    const target = event.composedPath()[0];
    // GitHub's file view keeps the focus in a text area that is read-only by ARIA alone.
    const editable = ':read-write:not([aria-readonly="true"]), select';
    return target instanceof Element && target.matches(editable);
  }

  let relayed: Event | undefined;

  /** Wraps a listener, so that a made-up event neither reaches it nor has its usual effect. */
  export function trustedOnly<Kind extends Event>(listener: (event: Kind) => unknown) {
    return (event: Kind): void => {
      if (event.isTrusted || event === relayed) {
        listener(event);
      } else {
        event.preventDefault();
      }
    };
  }

  /** Clicks for the user, who pressed `key`. */
  export function clickForKey(element: HTMLElement, key: KeyboardEvent): void {
    const { ctrlKey, metaKey, shiftKey } = key;
    relayed = new MouseEvent("click", {
      bubbles: true,
      cancelable: true,
      ctrlKey,
      metaKey,
      shiftKey,
    });
    element.dispatchEvent(relayed);
    relayed = undefined;
  }
}
