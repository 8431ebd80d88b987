/** A button that opens a short list of actions. Escape and a click outside are the popover's. */
namespace Gangway.ActionMenu {
  export interface Item {
    title: string;
    icon: Dom.IconName;
    run(): unknown;
  }

  const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

  /** Gives the button and its menu, which is filled each time that it opens. */
  export function create(label: string, style: string, items: () => Item[]) {
    const attributes = { type: "button", class: style, title: label, "aria-label": label };
    const button = Dom.el(
      "button",
      { ...attributes, "aria-haspopup": "menu" },
      Dom.icon("triangle-down"),
    );
    const menu: HTMLElement = Dom.el("div", {
      class: "gw-action-menu",
      popover: "auto",
      role: "menu",
      "aria-label": label,
      onkeydown: UserEvents.only((event) => move(menu, event)),
    });
    menu.addEventListener("beforetoggle", ({ newState }) => {
      if (newState === "open") {
        Dom.fill(menu, ...items().map((item, index) => row(item, menu, index === 0)));
      }
    });
    button.addEventListener(
      "click",
      UserEvents.only(() => undefined),
    );
    button.popoverTargetElement = menu;
    return { button, menu };
  }

  function row({ title, icon, run }: Item, menu: HTMLElement, autofocus: boolean): HTMLElement {
    const onclick = UserEvents.only(() => {
      menu.hidePopover();
      Toast.attempt(run);
    });
    const attributes = { type: "button", role: "menuitem", autofocus, onclick };
    return Dom.el("button", attributes, Dom.icon(icon), title);
  }

  function move(menu: HTMLElement, event: KeyboardEvent): void {
    // The site has its own uses for these keys.
    event.stopPropagation();
    const step = STEPS[event.key];
    if (step) {
      const rows = [...menu.querySelectorAll("button")];
      const next = rows.indexOf(event.target as HTMLButtonElement) + step;
      rows.at(next % rows.length)?.focus();
      event.preventDefault();
    }
  }
}
