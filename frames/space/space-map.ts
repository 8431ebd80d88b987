/** A folder's entries as tiles whose areas are their sizes. */
namespace Gangway.SpaceMap {
  export interface Actions {
    enter(folder: string): void;
    addressOf(file: string): string;
  }

  interface Tile {
    bytes: number;
    element: HTMLElement;
  }

  /** Tiles below this share would be too small to read, so one tile stands for them all. */
  const LEAST_SHARE = 0.006;
  const FEWEST_TILES = 24;

  export function create(entries: Sizes.Entry[], actions: Actions): HTMLElement {
    const map = Dom.el("div", { class: "map", role: "group", "aria-label": "Treemap" });
    let tiles: Tile[] = [];

    function show(shown: Sizes.Entry[]): void {
      const least = totalOf(shown).bytes * LEAST_SHARE;
      const large = shown.filter(({ bytes }) => bytes >= least).length || FEWEST_TILES;
      const rest = shown.length > large + 1 ? shown.slice(large) : [];
      const zoomIn = () => {
        show(rest);
        tiles[0]?.element.focus();
      };
      tiles = [
        ...shown.slice(0, shown.length - rest.length).map((entry) => entryTile(entry, actions)),
        ...(rest.length > 0 ? [restTile(rest, zoomIn)] : []),
      ].sort((a, b) => b.bytes - a.bytes);
      Dom.fill(map, ...tiles.map(({ element }) => element));
      arrange(map, tiles);
    }

    show(entries.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes));
    new ResizeObserver(() => arrange(map, tiles)).observe(map);
    return map;
  }

  function arrange(map: HTMLElement, tiles: Tile[]): void {
    const weights = tiles.map(({ bytes }) => bytes);
    const boxes = Treemap.layout(weights, map.clientWidth || 1, map.clientHeight || 1);
    for (const [index, { x, y, width, height }] of boxes.entries()) {
      const style = `left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px`;
      tiles[index]?.element.setAttribute("style", style);
    }
  }

  function entryTile(entry: Sizes.Entry, actions: Actions): Tile {
    const { path, kind, bytes } = entry;
    const element =
      kind === "folder"
        ? Dom.el("button", { type: "button", onclick: () => actions.enter(path) })
        : Views.link(actions.addressOf(path));
    element.className = `tile ${kind}`;
    element.title = `${path}: ${SizeWords.long(entry, kind)}`;
    return { bytes, element: labelled(element, kind === "folder" ? `${path}/` : path, entry) };
  }

  function restTile(rest: Sizes.Entry[], onclick: () => void): Tile {
    const total = totalOf(rest);
    const name = SizeWords.count(rest.length, "smaller item");
    const element = Dom.el("button", { type: "button", class: "tile rest", title: name, onclick });
    return { bytes: total.bytes, element: labelled(element, name, total) };
  }

  function labelled(element: HTMLElement, name: string, total: ReturnType<typeof totalOf>) {
    const size = SizeWords.short(total);
    element.ariaLabel = `${name} ${size}`;
    element.append(Dom.el("strong", {}, name), " ", Dom.el("span", {}, size));
    return element;
  }

  function totalOf(entries: Sizes.Entry[]) {
    const bytes = entries.reduce((sum, entry) => sum + entry.bytes, 0);
    return { bytes, isPartial: entries.some(({ isPartial }) => isPartial) };
  }
}
