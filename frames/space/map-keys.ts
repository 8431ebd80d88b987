/** Makes the map one stop for Tab, with its tile's menu button, and lets the arrows do the rest. */
namespace Gangway.MapKeys {
  export const HINT =
    "Right and Left go through all tiles, Down and Up through the first level. Tab reaches a tile's actions.";

  export function attach(map: HTMLElement): void {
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

  export function setTabStop(map: HTMLElement, cell: Element | null): void {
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
