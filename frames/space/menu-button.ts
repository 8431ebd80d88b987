/** The ways into a tile's menu: its button, and a right-click where the button has no room. */
namespace Gangway.MenuButton {
  export function create(
    entry: Sizes.Entry,
    actions: EntryActions.Actions,
    tile: HTMLElement,
  ): HTMLElement {
    const attributes = {
      type: "button",
      class: "more",
      "aria-label": `Actions for ${entry.path}`,
      "aria-haspopup": "menu",
      "aria-expanded": "false",
      "data-key": `actions ${entry.path}`,
    };
    const button = Dom.el("button", attributes, Dom.icon("kebab-horizontal"));
    onOpeningClick(button, () => TileMenu.open(entry, actions, button));
    onContextMenu(tile, (pointer) => TileMenu.open(entry, actions, button, pointer));
    return button;
  }

  /** A press outside an open menu dismisses it, and that press's click must not bring it back. */
  function onOpeningClick(button: HTMLElement, open: () => void): void {
    let wasOpen = false;
    button.addEventListener("pointerdown", () => {
      wasOpen = button.ariaExpanded === "true";
    });
    button.addEventListener("click", () => {
      if (!wasOpen) {
        open();
      }
      wasOpen = false;
    });
  }

  function onContextMenu(tile: HTMLElement, open: (pointer: MouseEvent) => void): void {
    tile.addEventListener("contextmenu", (event) => {
      event.preventDefault();
      // Some systems send this while the button is down, and its release would dismiss the menu.
      if (event.pointerType === "mouse" && event.buttons !== 0) {
        addEventListener("pointerup", () => open(event), { once: true });
      } else {
        open(event);
      }
    });
  }
}
