/** A short list of actions. A click outside it is the popover's. */
namespace Gangway.ActionMenu {
  export type Item = { title: string; icon: IconName } & (
    | { run(): unknown }
    | { link: HTMLAnchorElement }
  );

  /** Gives a button and its menu, which is filled each time that it opens. */
  export function create(label: string, style: string, items: () => Item[]) {
    const attributes = { type: "button", class: style, title: label, "aria-label": label };
    const button = Dom.el(
      "button",
      { ...attributes, "aria-haspopup": "menu" },
      Dom.icon("triangle-down"),
    );
    const menu = popover(label, items);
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
      Dom.trustedOnly((event) => answerKey(event, list, close)),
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

  function answerKey(event: KeyboardEvent, list: HTMLElement, close: () => void): void {
    // The site has its own uses for these keys.
    event.stopPropagation();
    const rows = [...list.querySelectorAll<HTMLElement>("[role=menuitem]")];
    const current = rows.findIndex((one) => one.matches(":focus"));
    const focused = rows[current];
    const moves: Record<string, (() => void) | undefined> = {
      ArrowDown: () => rows[(current + 1) % rows.length]?.focus(),
      ArrowUp: () => rows.at(Math.max(current, 0) - 1)?.focus(),
      Home: () => rows[0]?.focus(),
      End: () => rows.at(-1)?.focus(),
      // A link wouldn't answer to it.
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
