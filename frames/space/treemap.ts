/**
 * Decides which tiles the treemap has and where they go. It shows two levels of folders. Entries
 * that are too small to read share one tile, called a group.
 */
namespace Gangway.Treemap {
  /** Entries that share a tile. */
  export interface Group {
    kind: "group";
    bytes: number;
    isPartial: boolean;
    count: number;
    /** Largest first. Inside a folder's tile, only some of them are known. */
    entries: Sizes.Entry[];
  }

  export type Item = Sizes.Entry | Group;

  export interface Tile {
    item: Item;
    /** From the corner of the map or, on the second level, of the folder's tile. */
    box: Box;
    children: Tile[];
  }

  /** In pixels. A tile with less area has no room for a name, and a thinner one is hard to hit. */
  const MIN_AREA = 1500;
  const MIN_THICKNESS = 8;
  /** The room for a folder's name, and around its entries. `tiles.css` has the same heading. */
  const HEADING = 26;
  const PADDING = 3;
  const MIN_INNER_SIDE = 40;
  const MAX_GROUPS = 12;

  export interface Box {
    x: number;
    y: number;
    width: number;
    height: number;
  }

  export function layout(entries: Sizes.Entry[], width: number, height: number): Tile[] {
    const sorted = entries.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
    const bounds = { x: 0, y: 0, width, height };
    const large = largeAmong(sorted, bytesOf(sorted), bounds);
    const items =
      large.length > 0
        ? [...large, ...asGroup(sorted.slice(large.length))]
        : splitIntoGroups(sorted);
    return place(items, bounds).map((tile) => ({ ...tile, children: childrenOf(tile) }));
  }

  function childrenOf({ item, box }: Tile): Tile[] {
    const width = box.width - 2 * PADDING;
    const height = box.height - HEADING - PADDING;
    if (item.kind !== "folder" || !item.inside || Math.min(width, height) < MIN_INNER_SIDE) {
      return [];
    }
    const bounds = { x: PADDING, y: HEADING, width, height };
    const large = largeAmong(item.inside.entries, item.bytes, bounds);
    if (large.length === 0) {
      return [];
    }
    const entries = item.inside.entries.slice(large.length);
    const count = item.inside.count - large.length;
    const bytes = item.bytes - bytesOf(large);
    const isPartial = FolderSizes.isLowerBound(item);
    const group: Group = { kind: "group", bytes, isPartial, count, entries };
    const needsGroup = count > Math.min(entries.length, 1);
    return place([...large, ...(needsGroup ? [group] : entries)], bounds);
  }

  function largeAmong(entries: Sizes.Entry[], total: number, bounds: Box): Sizes.Entry[] {
    const minArea = Math.max(MIN_AREA, thinnestStrip(bounds));
    const minBytes = (total * minArea) / (bounds.width * bounds.height);
    return entries.filter(({ bytes }) => bytes >= minBytes);
  }

  /** One entry needs no group. */
  function asGroup(entries: Sizes.Entry[]): Item[] {
    if (entries.length <= 1) {
      return entries;
    }
    const isPartial = entries.some(FolderSizes.isLowerBound);
    return [{ kind: "group", bytes: bytesOf(entries), isPartial, count: entries.length, entries }];
  }

  /**
   * If all entries are tiny, one group would open to the same map, so they are split into several.
   */
  function splitIntoGroups(entries: Sizes.Entry[]): Item[] {
    const length = Math.ceil(entries.length / MAX_GROUPS);
    const items: Item[] = [];
    for (let start = 0; start < entries.length; start += length) {
      items.push(...asGroup(entries.slice(start, start + length)));
    }
    return items;
  }

  function place(items: Item[], bounds: Box): Tile[] {
    const sorted = items.toSorted((a, b) => b.bytes - a.bytes);
    // A tile that would be too thin to click is drawn larger than its share.
    const minWeight = (bytesOf(items) * thinnestStrip(bounds)) / (bounds.width * bounds.height);
    const weights = sorted.map(({ bytes }) => Math.max(bytes, minWeight));
    const boxes = squarify(weights, bounds.width, bounds.height);
    return sorted.map((item, index) => {
      const box = boxes[index] as Box;
      return { item, box: { ...box, x: bounds.x + box.x, y: bounds.y + box.y }, children: [] };
    });
  }

  /** The smallest area at which a tile that spans `bounds` is still thick enough to click. */
  function thinnestStrip({ width, height }: Box): number {
    return MIN_THICKNESS * Math.min(width, height);
  }

  function bytesOf(items: Item[]): number {
    return items.reduce((total, { bytes }) => total + bytes, 0);
  }

  /**
   * The squarified treemap algorithm of Bruls, Huizing and van Wijk. Returns a box for each weight,
   * with a proportional area. Weights must be positive and sorted, largest first.
   */
  export function squarify(weights: number[], width: number, height: number): Box[] {
    const scale = (width * height) / sum(weights);
    const waiting = weights.map((weight) => weight * scale);
    const boxes: Box[] = [];
    const free = { x: 0, y: 0, width, height };
    while (waiting.length > 0) {
      const side = Math.min(free.width, free.height);
      const isImprovedBy = (count: number) =>
        worstRatio(waiting.slice(0, count + 1), side) <= worstRatio(waiting.slice(0, count), side);
      let count = 1;
      while (count < waiting.length && isImprovedBy(count)) {
        count += 1;
      }
      boxes.push(...takeStrip(free, waiting.splice(0, count)));
    }
    return boxes;
  }

  /** Lays `areas` along the shorter side of `free`, which shrinks by that strip. */
  function takeStrip(free: Box, areas: number[]): Box[] {
    const isColumn = free.width >= free.height;
    const [along, length] = isColumn ? (["y", "height"] as const) : (["x", "width"] as const);
    const [across, depth] = isColumn ? (["x", "width"] as const) : (["y", "height"] as const);
    const thickness = sum(areas) / free[length];
    let offset = free[along];
    const boxes = areas.map((area) => {
      const box = { ...free, [along]: offset, [length]: area / thickness, [depth]: thickness };
      offset += box[length];
      return box;
    });
    free[across] += thickness;
    free[depth] -= thickness;
    return boxes;
  }

  function worstRatio(areas: number[], side: number): number {
    const squaredThickness = (sum(areas) / side) ** 2;
    return Math.max(Math.max(...areas) / squaredThickness, squaredThickness / Math.min(...areas));
  }

  function sum(values: number[]): number {
    return values.reduce((total, value) => total + value, 0);
  }
}
