/** Draws one tile of the treemap, with its menu and the tiles inside it. */
namespace Gangway.Tiles {
  /** What the user can do with a file or folder in the map. */
  export interface Actions {
    enter(folder: Sizes.Entry): void;
    addressOf(entry: Sizes.Entry): string;
    /** The menu's items for the download features that are turned on. */
    downloadItems(entry: Sizes.Entry): ActionMenu.Item[];
  }

  /** How many of a group's entries it names. */
  const EXAMPLES = 3;

  interface Point {
    x: number;
    y: number;
  }

  const MENU_MARGIN = 8;

  export function create(
    tile: Treemap.Tile,
    actions: Actions,
    openGroup: (group: Treemap.Group) => void,
  ): HTMLElement {
    const { item, box, children } = tile;
    const cell = item.kind === "group" ? groupCell(item, openGroup) : entryCell(item, actions);
    cell.style.inset = `${box.y}px auto auto ${box.x}px`;
    cell.style.width = `${box.width}px`;
    cell.style.height = `${box.height}px`;
    if (item.kind === "folder" && children.length > 0) {
      cell.classList.add("open");
      cell.append(...children.map((child) => create(child, actions, () => actions.enter(item))));
    }
    return cell;
  }

  function groupCell(group: Treemap.Group, open: (group: Treemap.Group) => void): HTMLElement {
    const name = Format.count(group.count, "smaller item");
    const size = FolderSizes.shortLabel(group);
    const examples = group.entries.slice(0, EXAMPLES).map(nameOf);
    const preview = [...examples, ...(group.count > examples.length ? ["…"] : [])].join(", ");
    const control = Dom.el("button", { type: "button", onclick: () => open(group) });
    control.title = `${name}: ${preview}`;
    control.ariaLabel = `${name} ${size}, ${preview}`;
    control.dataset.key = control.title;
    label(control, Dom.icon("stack"), name, [size], preview);
    return Dom.el("div", { class: "cell group" }, control);
  }

  function entryCell(entry: Sizes.Entry, actions: Actions): HTMLElement {
    const { path, kind } = entry;
    const isFolder = kind === "folder";
    const type = isFolder ? (entry.mainType?.type ?? "other") : FileTypes.of(path);
    const share = entry.mainType && FileTypeStyles.percent(entry.mainType.share);
    const typeLabel = share ? `${share} ${FileTypeStyles.name(type)}` : FileTypeStyles.name(type);
    const slash = isFolder ? "/" : "";
    const size = FolderSizes.entryLabel(entry);
    const control = isFolder
      ? Dom.el("button", { type: "button", onclick: () => actions.enter(entry) })
      : Views.link(actions.addressOf(entry));
    control.title = `${path}: ${FolderSizes.longLabel(entry, kind)}. ${typeLabel}`;
    control.dataset.key = path;
    const icon = isFolder ? Dom.icon("file-directory-fill") : FileTypeStyles.icon(type);
    label(control, icon, nameOf(entry), size, isFolder ? typeLabel : "");
    const sizeText = control.querySelector(".size")?.textContent;
    control.ariaLabel = `${path}${slash} ${sizeText}, ${typeLabel}`;
    const more = menuButton(entry, actions, control);
    return Dom.el("div", { class: "cell", "data-type": type }, control, more);
  }

  function nameOf({ path }: Sizes.Entry): string {
    return path.slice(path.lastIndexOf("/") + 1);
  }

  function label(
    control: HTMLElement,
    icon: SVGElement,
    name: string,
    size: Dom.Child[],
    note: string,
  ) {
    control.className = "tile";
    Dom.fill(
      control,
      Dom.el("strong", {}, icon, Dom.el("span", { class: "name" }, name)),
      " ",
      Dom.el("span", { class: "size" }, ...size),
      " ",
      note && Dom.el("span", { class: "note" }, note),
    );
  }

  /** A right-click on the tile opens the menu too, because a small tile has no space for this button. */
  function menuButton(entry: Sizes.Entry, actions: Actions, tile: HTMLElement): HTMLElement {
    const attributes = {
      type: "button",
      class: "more",
      "aria-label": `Actions for ${entry.path}`,
      "aria-haspopup": "menu",
      "aria-expanded": "false",
      "data-key": `actions ${entry.path}`,
    };
    const button = Dom.el("button", attributes, Dom.icon("kebab-horizontal"));
    onOpeningClick(button, () => openMenu(entry, actions, button));
    onContextMenu(tile, (pointer) => openMenu(entry, actions, button, pointer));
    return button;
  }

  /**
   * Pressing the button of an open menu closes the menu. The click that follows must not reopen it.
   */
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

  /** Opens below `opener`, or at `pointer`. */
  function openMenu(
    entry: Sizes.Entry,
    actions: Actions,
    opener: HTMLElement,
    pointer?: Point,
  ): void {
    const items: ActionMenu.Item[] = [
      { title: "Open", icon: "link-external", link: Views.link(actions.addressOf(entry)) },
      ...actions.downloadItems(entry),
    ];
    const popover = ActionMenu.popover(entry.path, () => items, menuHeading(entry));
    popover.classList.add("tile-menu");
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
  }

  /** The menu names the entry, because a small tile has no space for its name. */
  function menuHeading(entry: Sizes.Entry): HTMLElement {
    const size = Dom.el("span", { class: "gw-muted" }, FolderSizes.longLabel(entry, entry.kind));
    return Dom.el("p", { class: "small" }, Dom.el("strong", {}, entry.path), size);
  }

  function moveTo(popover: HTMLElement, { x, y }: Point): void {
    const left = Math.min(x, innerWidth - popover.offsetWidth - MENU_MARGIN);
    const top = Math.min(y, innerHeight - popover.offsetHeight - MENU_MARGIN);
    popover.style.left = `${Math.max(left, MENU_MARGIN)}px`;
    popover.style.top = `${Math.max(top, MENU_MARGIN)}px`;
  }
}
