namespace Gangway {
  /** A folder's entries as tiles whose areas are their sizes. It redraws when its room changes. */
  export class SpaceMap {
    /** The folds that the user has opened, outermost first. */
    private readonly folds: MapLayout.Fold[] = [];
    private readonly wayBack = Dom.el("div", { class: "way-back row small" });
    private readonly map = Dom.el("div", {
      class: "map",
      role: "group",
      "aria-label": "Treemap",
      "aria-description": MapKeys.HINT,
    });
    readonly element = Dom.el("div", { class: "space-map" }, this.wayBack, this.map);

    constructor(
      private readonly entries: Sizes.Entry[],
      private readonly actions: EntryActions.Actions,
    ) {
      MapKeys.attach(this.map);
      new ResizeObserver(() => this.draw()).observe(this.map);
    }

    private draw(): void {
      const { map, actions } = this;
      if (map.clientWidth === 0 || map.clientHeight === 0) {
        return;
      }
      const entries = this.folds.at(-1)?.entries ?? this.entries;
      const tiles = MapLayout.of(entries, map.clientWidth, map.clientHeight);
      const focusedKey = map.querySelector<HTMLElement>(":focus")?.dataset.key;
      const openFold = (fold: MapLayout.Fold) => {
        this.folds.push(fold);
        this.showFold();
      };
      Dom.fill(map, ...tiles.map((tile) => Tiles.create(tile, actions, openFold)));
      MapKeys.setTabStop(map, map.firstElementChild);
      if (focusedKey) {
        (Repaint.keyed(map, focusedKey) ?? this.firstTile())?.focus({ preventScroll: true });
      }
    }

    private showFold(): void {
      const fold = this.folds.at(-1);
      Dom.fill(this.wayBack, ...(fold ? this.wayBackFrom(fold) : []));
      this.draw();
      this.firstTile()?.focus();
    }

    private wayBackFrom(fold: MapLayout.Fold): HTMLElement[] {
      const leave = () => {
        this.folds.pop();
        this.showFold();
      };
      const back = Views.button("Back", leave, "gw-small");
      back.prepend(Dom.icon("arrow-left"));
      const words = `${Format.count(fold.count, "smaller item")} · ${FolderSizes.shortLabel(fold)}`;
      return [back, Dom.el("span", { class: "gw-muted" }, words)];
    }

    private firstTile(): HTMLElement | null {
      return this.map.querySelector(".tile");
    }
  }
}
