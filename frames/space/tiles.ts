/** Draws a laid-out tile: a cell that holds its control, its menu's button and its children. */
namespace Gangway.Tiles {
  type Actions = EntryActions.Actions;

  /** How many of a fold's entries it names. */
  const EXAMPLES = 3;

  export function create(
    tile: MapLayout.Tile,
    actions: Actions,
    openFold: (fold: MapLayout.Fold) => void,
  ): HTMLElement {
    const { item, box, children } = tile;
    const cell = item.kind === "fold" ? foldCell(item, openFold) : entryCell(item, actions);
    cell.style.inset = `${box.y}px auto auto ${box.x}px`;
    cell.style.width = `${box.width}px`;
    cell.style.height = `${box.height}px`;
    if (item.kind === "folder" && children.length > 0) {
      cell.classList.add("open");
      cell.append(...children.map((child) => create(child, actions, () => actions.enter(item))));
    }
    return cell;
  }

  function foldCell(fold: MapLayout.Fold, open: (fold: MapLayout.Fold) => void): HTMLElement {
    const name = Format.count(fold.count, "smaller item");
    const size = FolderSizes.shortLabel(fold);
    const examples = fold.entries.slice(0, EXAMPLES).map(nameOf);
    const preview = [...examples, ...(fold.count > examples.length ? ["…"] : [])].join(", ");
    const control = Dom.el("button", { type: "button", onclick: () => open(fold) });
    control.title = `${name}: ${preview}`;
    control.ariaLabel = `${name} ${size}, ${preview}`;
    control.dataset.key = control.title;
    label(control, Dom.icon("stack"), name, size, preview);
    return Dom.el("div", { class: "cell fold" }, control);
  }

  function entryCell(entry: Sizes.Entry, actions: Actions): HTMLElement {
    const { path, kind } = entry;
    const isFolder = kind === "folder";
    const type = isFolder ? (entry.mainType?.type ?? "other") : FileTypes.of(path);
    const share = entry.mainType && TypeLooks.percent(entry.mainType.share);
    const typeWords = share ? `${share} ${TypeLooks.name(type)}` : TypeLooks.name(type);
    const slash = isFolder ? "/" : "";
    const size = FolderSizes.shortLabel(entry);
    const control = isFolder
      ? Dom.el("button", { type: "button", onclick: () => actions.enter(entry) })
      : Views.link(actions.addressOf(entry));
    control.title = `${path}: ${FolderSizes.longLabel(entry, kind)}. ${typeWords}`;
    control.ariaLabel = `${path}${slash} ${size}, ${typeWords}`;
    control.dataset.key = path;
    const icon = isFolder ? Dom.icon("file-directory-fill") : TypeLooks.icon(type);
    label(control, icon, nameOf(entry), size, isFolder ? typeWords : "");
    const more = MenuButton.create(entry, actions, control);
    return Dom.el("div", { class: "cell", "data-type": type }, control, more);
  }

  function nameOf({ path }: Sizes.Entry): string {
    return path.slice(path.lastIndexOf("/") + 1);
  }

  function label(control: HTMLElement, icon: SVGElement, name: string, size: string, note: string) {
    control.className = "tile";
    Dom.fill(
      control,
      Dom.el("strong", {}, icon, Dom.el("span", { class: "name" }, name)),
      " ",
      Dom.el("span", { class: "size" }, size),
      " ",
      note && Dom.el("span", { class: "note" }, note),
    );
  }
}
