/**
 * Shows a folder's entries as a treemap, and handles resizing, the keyboard and opening a group.
 */
namespace Gangway {
  const KEYBOARD_HINT =
    "Press Right or Left to move through all tiles, and Down or Up to move through the first level. Press Tab for a tile's actions.";

  export class TreemapView {
    /** The groups that the user has opened, outermost first. */
    private readonly openGroups: Treemap.Group[] = [];
    private readonly backRow = Dom.el("div", { class: "back-row row small" });
    private readonly map = Dom.el("div", {
      class: "map",
      role: "group",
      "aria-label": "Treemap",
      "aria-description": KEYBOARD_HINT,
    });
    readonly element = Dom.el("div", { class: "space-map" }, this.backRow, this.map);

    constructor(
      private readonly entries: Sizes.Entry[],
      private readonly actions: Tiles.Actions,
    ) {
      addKeyboardNavigation(this.map);
      new ResizeObserver(() => this.draw()).observe(this.map);
    }

    private draw(): void {
      const { map, actions } = this;
      if (map.clientWidth === 0 || map.clientHeight === 0) {
        return;
      }
      const entries = this.openGroups.at(-1)?.entries ?? this.entries;
      const tiles = Treemap.layout(entries, map.clientWidth, map.clientHeight);
      const focusedKey = map.querySelector<HTMLElement>(":focus")?.dataset.key;
      const openGroup = (group: Treemap.Group) => {
        this.openGroups.push(group);
        this.showGroup();
      };
      Dom.fill(map, ...tiles.map((tile) => Tiles.create(tile, actions, openGroup)));
      setTabStop(map, map.firstElementChild);
      if (focusedKey) {
        (Repaint.keyed(map, focusedKey) ?? this.firstTile())?.focus({ preventScroll: true });
      }
    }

    private showGroup(): void {
      const group = this.openGroups.at(-1);
      Dom.fill(this.backRow, ...(group ? this.backRowFor(group) : []));
      this.draw();
      this.firstTile()?.focus();
    }

    private backRowFor(group: Treemap.Group): HTMLElement[] {
      const leave = () => {
        this.openGroups.pop();
        this.showGroup();
      };
      const back = Views.button("Back", leave, "gw-small");
      back.prepend(Dom.icon("arrow-left"));
      const label = `${Format.count(group.count, "smaller item")} · ${FolderSizes.shortLabel(group)}`;
      return [back, Dom.el("span", { class: "gw-muted" }, label)];
    }

    private firstTile(): HTMLElement | null {
      return this.map.querySelector(".tile");
    }
  }

  /** The map is one stop for Tab, plus the current tile's menu button. Arrow keys move between tiles. */
  function addKeyboardNavigation(map: HTMLElement): void {
    map.addEventListener("focusin", ({ target }) => {
      if (target instanceof Element) {
        setTabStop(map, target.closest(".cell"));
      }
    });
    map.addEventListener("keydown", (event) => {
      const isPlain = !(event.altKey || event.ctrlKey || event.metaKey);
      const next = isPlain && destination(map, event.key);
      if (next) {
        event.preventDefault();
        next.focus();
      }
    });
  }

  function setTabStop(map: HTMLElement, cell: Element | null): void {
    for (const control of map.querySelectorAll<HTMLElement>(".tile, .more")) {
      control.tabIndex = control.parentElement === cell ? 0 : -1;
    }
  }

  function destination(map: HTMLElement, key: string): HTMLElement | undefined {
    const tiles = [...map.querySelectorAll<HTMLElement>(".tile")];
    const current = tiles.findIndex(({ tabIndex }) => tabIndex === 0);
    const isOnFirstLevel = (tile: HTMLElement) => tile.parentElement?.parentElement === map;
    const byKey: Record<string, HTMLElement | undefined> = {
      ArrowRight: tiles[current + 1],
      ArrowLeft: tiles[current - 1],
      ArrowDown: tiles.slice(current + 1).find(isOnFirstLevel),
      ArrowUp: tiles.slice(0, current).findLast(isOnFirstLevel),
      Home: tiles[0],
      End: tiles.at(-1),
    };
    return byKey[key];
  }
}
