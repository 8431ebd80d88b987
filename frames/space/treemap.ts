/** The squarified treemap of Bruls, Huizing and van Wijk. */
namespace Gangway.Treemap {
  export interface Box {
    x: number;
    y: number;
    width: number;
    height: number;
  }

  /** A box for each weight, with an area in proportion. Weights are positive, largest first. */
  export function layout(weights: number[], width: number, height: number): Box[] {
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
