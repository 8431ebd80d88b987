/**
 * A popover with a short list of actions, which follows the ARIA menu pattern. The browser closes
 * it on a click outside.
 */
namespace Gangway.ActionMenu {
  export type Item = { title: string; icon: IconName } & (
    | { run(): unknown }
    | { link: HTMLAnchorElement }
  );

  /** Returns a button and its menu. `items` is called each time the menu opens. */
  export function create(label: string, className: string, items: () => Item[]) {
    const attributes = { type: "button", class: className, title: label, "aria-label": label };
    const button = Dom.el(
      "button",
      { ...attributes, "aria-haspopup": "menu" },
      Dom.icon("triangle-down"),
    );
    const menu = popover(label, items);
    // This stops a site's script from opening the menu with a fake click.
    button.addEventListener(
      "click",
      Dom.trustedOnly(() => undefined),
    );
    button.popoverTargetElement = menu;
    return { button, menu };
  }

  export function popover(label: string, items: () => Item[], heading?: HTMLElement): HTMLElement {
    const list = Dom.el("div", { role: "menu", "aria-label": label });
    const element = Dom.el(
      "div",
      { class: "gw-action-menu", popover: "auto", tabindex: -1 },
      heading,
      list,
    );
    const close = () => element.hidePopover();
    element.addEventListener(
      "keydown",
      Dom.trustedOnly((event) => handleKey(event, list, close)),
    );
    element.addEventListener("beforetoggle", ({ newState }) => {
      if (newState === "open") {
        Dom.fill(list, ...items().map((item) => row(item, close)));
        list.firstElementChild?.setAttribute("autofocus", "");
      }
    });
    return element;
  }

  function row(item: Item, close: () => void): HTMLElement {
    const element: HTMLElement = "link" in item ? item.link : Dom.el("button", { type: "button" });
    const choose = () => {
      close();
      if ("run" in item) {
        Toast.attempt(item.run);
      }
    };
    element.addEventListener("click", Dom.trustedOnly(choose));
    Object.assign(element, { role: "menuitem", tabIndex: -1 });
    Dom.fill(element, Dom.icon(item.icon), item.title);
    return element;
  }

  function handleKey(event: KeyboardEvent, list: HTMLElement, close: () => void): void {
    // The site has its own shortcuts on these keys.
    event.stopPropagation();
    const rows = [...list.querySelectorAll<HTMLElement>("[role=menuitem]")];
    const current = rows.findIndex((one) => one.matches(":focus"));
    const focused = rows[current];
    const moves: Record<string, (() => void) | undefined> = {
      ArrowDown: () => rows[(current + 1) % rows.length]?.focus(),
      ArrowUp: () => rows.at(Math.max(current, 0) - 1)?.focus(),
      Home: () => rows[0]?.focus(),
      End: () => rows.at(-1)?.focus(),
      // Space doesn't click a link by itself.
      " ": () => focused && Dom.clickForKey(focused, event),
      Escape: close,
      Tab: close,
    };
    const move = moves[event.key];
    if (move) {
      // This also keeps Escape from closing a dialog or the popup around the menu.
      event.preventDefault();
      move();
    }
  }
}
