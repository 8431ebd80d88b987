/** Decides which tiles a map has and where: two levels, with slivers folded together. */
namespace Gangway.MapLayout {
  /** Entries that share a tile. */
  export interface Fold {
    kind: "fold";
    bytes: number;
    isPartial: boolean;
    count: number;
    /** Largest first. Inside a folder's tile, only some of them are known. */
    entries: Sizes.Entry[];
  }

  export type Item = Sizes.Entry | Fold;

  export interface Tile {
    item: Item;
    /** From the corner of the map or, on the second level, of the folder's tile. */
    box: Treemap.Box;
    children: Tile[];
  }

  /** In pixels. A tile with less area has no room for a name, and a thinner one is hard to hit. */
  const LEAST_AREA = 1500;
  const LEAST_THICKNESS = 8;
  /** The room for a folder's name, and around its entries. `tiles.css` has the same heading. */
  const HEADING = 26;
  const PADDING = 3;
  const LEAST_INNER_SIDE = 40;
  const RUNS = 12;

  export function of(entries: Sizes.Entry[], width: number, height: number): Tile[] {
    const sorted = entries.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
    const room = { x: 0, y: 0, width, height };
    const large = largeAmong(sorted, bytesOf(sorted), room);
    const items =
      large.length > 0 ? [...large, ...together(sorted.slice(large.length))] : inRuns(sorted);
    return place(items, room).map((tile) => ({ ...tile, children: childrenOf(tile) }));
  }

  function childrenOf({ item, box }: Tile): Tile[] {
    const width = box.width - 2 * PADDING;
    const height = box.height - HEADING - PADDING;
    if (item.kind !== "folder" || !item.inside || Math.min(width, height) < LEAST_INNER_SIDE) {
      return [];
    }
    const room = { x: PADDING, y: HEADING, width, height };
    const large = largeAmong(item.inside.entries, item.bytes, room);
    if (large.length === 0) {
      return [];
    }
    const entries = item.inside.entries.slice(large.length);
    const count = item.inside.count - large.length;
    const bytes = item.bytes - bytesOf(large);
    const fold: Fold = { kind: "fold", bytes, isPartial: item.isPartial, count, entries };
    const needsFold = count > Math.min(entries.length, 1);
    return place([...large, ...(needsFold ? [fold] : entries)], room);
  }

  function largeAmong(entries: Sizes.Entry[], total: number, room: Treemap.Box): Sizes.Entry[] {
    const leastArea = Math.max(LEAST_AREA, thinnestStrip(room));
    const leastBytes = (total * leastArea) / (room.width * room.height);
    return entries.filter(({ bytes }) => bytes >= leastBytes);
  }

  /** One entry needs no fold. */
  function together(entries: Sizes.Entry[]): Item[] {
    if (entries.length <= 1) {
      return entries;
    }
    const isPartial = entries.some((entry) => entry.isPartial);
    return [{ kind: "fold", bytes: bytesOf(entries), isPartial, count: entries.length, entries }];
  }

  /** Where all are slivers, a single fold would open on the same map. */
  function inRuns(entries: Sizes.Entry[]): Item[] {
    const length = Math.ceil(entries.length / RUNS);
    const items: Item[] = [];
    for (let start = 0; start < entries.length; start += length) {
      items.push(...together(entries.slice(start, start + length)));
    }
    return items;
  }

  function place(items: Item[], room: Treemap.Box): Tile[] {
    const sorted = items.toSorted((a, b) => b.bytes - a.bytes);
    // What is left over is drawn larger than it is, if it couldn't be pressed otherwise.
    const leastWeight = (bytesOf(items) * thinnestStrip(room)) / (room.width * room.height);
    const weights = sorted.map(({ bytes }) => Math.max(bytes, leastWeight));
    const boxes = Treemap.layout(weights, room.width, room.height);
    return sorted.map((item, index) => {
      const box = boxes[index] as Treemap.Box;
      return { item, box: { ...box, x: room.x + box.x, y: room.y + box.y }, children: [] };
    });
  }

  /** The area that a tile needs if it has to span the room. */
  function thinnestStrip({ width, height }: Treemap.Box): number {
    return LEAST_THICKNESS * Math.min(width, height);
  }

  function bytesOf(items: Item[]): number {
    return items.reduce((total, { bytes }) => total + bytes, 0);
  }
}
