/** The menu of a file or folder in the map. */
namespace Gangway.TileMenu {
  interface Point {
    x: number;
    y: number;
  }

  const MARGIN = 8;

  /** Opens below `opener`, or at `pointer`. */
  export function open(
    entry: Sizes.Entry,
    actions: EntryActions.Actions,
    opener: HTMLElement,
    pointer?: Point,
  ): void {
    const items = [
      item(Views.link(actions.addressOf(entry)), "link-external", "Open"),
      item(
        button(() => actions.download(entry)),
        "download",
        "Download",
      ),
      item(
        button(() => actions.copyAsText(entry)),
        "copy",
        "Copy as text",
      ),
    ];
    const popover = Dom.el(
      "div",
      { class: "tile-menu", popover: "auto", tabindex: -1 },
      heading(entry),
      Dom.el("div", { role: "menu", "aria-label": entry.path }, ...items),
    );
    const close = () => popover.hidePopover();
    for (const one of items) {
      one.addEventListener("click", close);
    }
    popover.addEventListener("keydown", (event) => answerKey(event, items, close));
    popover.addEventListener("beforetoggle", ({ newState }) => {
      opener.ariaExpanded = String(newState === "open");
      if (popover.matches(":focus-within")) {
        opener.focus();
      }
    });
    popover.addEventListener("toggle", ({ newState }) => {
      if (newState === "closed") {
        popover.remove();
      }
    });
    document.querySelector("main")?.append(popover);
    popover.showPopover();
    const { left, bottom } = opener.getBoundingClientRect();
    moveTo(popover, pointer ?? { x: left, y: bottom + 4 });
    items[0]?.focus();
  }

  /** A small tile has no room to say what it is. */
  function heading(entry: Sizes.Entry): HTMLElement {
    const size = Dom.el("span", { class: "gw-muted" }, SizeWords.long(entry, entry.kind));
    return Dom.el("p", { class: "small" }, Dom.el("strong", {}, entry.path), size);
  }

  function button(act: () => Promise<void>): HTMLElement {
    return Dom.el("button", { type: "button", onclick: () => Toast.attempt(act) });
  }

  function item(element: HTMLElement, icon: Dom.IconName, label: string): HTMLElement {
    element.setAttribute("role", "menuitem");
    element.tabIndex = -1;
    element.append(Dom.icon(icon), label);
    return element;
  }

  function answerKey(event: KeyboardEvent, items: HTMLElement[], close: () => void): void {
    const current = items.findIndex((one) => one.matches(":focus"));
    const moves: Record<string, (() => void) | undefined> = {
      ArrowDown: () => items[(current + 1) % items.length]?.focus(),
      ArrowUp: () => items.at(Math.max(current, 0) - 1)?.focus(),
      Home: () => items[0]?.focus(),
      End: () => items.at(-1)?.focus(),
      // A link wouldn't answer to it.
      " ": () => items[current]?.click(),
      Escape: close,
      Tab: close,
    };
    const move = moves[event.key];
    if (move) {
      // This also keeps Escape from closing the whole dialog.
      event.preventDefault();
      move();
    }
  }

  function moveTo(popover: HTMLElement, { x, y }: Point): void {
    const left = Math.min(x, innerWidth - popover.offsetWidth - MARGIN);
    const top = Math.min(y, innerHeight - popover.offsetHeight - MARGIN);
    popover.style.left = `${Math.max(left, MARGIN)}px`;
    popover.style.top = `${Math.max(top, MARGIN)}px`;
  }
}
