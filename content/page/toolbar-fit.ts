/** Fits our controls into a row of the site's: they give up what they must, and the site nothing. */
namespace Gangway.ToolbarFit {
  /** What `data-room` may say, roomiest first. With `none`, no control takes any of the row. */
  type Level = "labels" | "icons" | "essentials" | "none";

  /** How many of a control's ancestors are taken for its row. */
  const ROW_DEPTH = 4;
  const BUTTON_HEIGHTS = { least: 24, most: 32 };

  interface Strain {
    overflow: number;
    height: number;
    buttonWidths: number;
  }

  const controls = new Set<HTMLElement>();
  let isFitting = false;

  /** Keeps `control`, which is in the page already, fitted until `signal` aborts. */
  export function keep(control: HTMLElement, signal: AbortSignal): void {
    const widths = new Map<Element, number>();
    const observer = new ResizeObserver((changes) => {
      if (changes.some(({ target, contentRect }) => widths.get(target) !== contentRect.width)) {
        // Changing sizes from within the observer's own call would count as a loop.
        requestAnimationFrame(fitSoon);
      }
      for (const { target, contentRect } of changes) {
        widths.set(target, contentRect.width);
      }
    });
    for (const ancestor of rowOf(control)) {
      observer.observe(ancestor);
    }
    controls.add(control);
    signal.addEventListener("abort", () => {
      observer.disconnect();
      controls.delete(control);
    });
    fitSoon();
  }

  /** Once all features have mounted, and before the frame is drawn. */
  function fitSoon(): void {
    if (!isFitting) {
      isFitting = true;
      queueMicrotask(fit);
    }
  }

  function fit(): void {
    isFitting = false;
    const alone = strainAt("none");
    for (const control of controls) {
      matchNeighbour(control);
    }
    // A title that wraps is better than a button far from it, so the least of ours sets the bar.
    const least = strainAt("essentials");
    if (least.overflow > alone.overflow + 1) {
      setLevel("none");
      return;
    }
    const costsNoMore = ({ overflow, height, buttonWidths }: Strain) =>
      overflow <= least.overflow && height <= least.height && buttonWidths >= least.buttonWidths;
    const roomier = (["labels", "icons"] as const).find((level) => costsNoMore(strainAt(level)));
    setLevel(roomier ?? "essentials");
  }

  function setLevel(level: Level): void {
    for (const control of controls) {
      control.dataset.room = level;
    }
  }

  function strainAt(level: Level): Strain {
    setLevel(level);
    const rows = [...controls].map(rowOf);
    return {
      overflow: sum([...new Set(rows.flat())].map(overflowOf)),
      height: sum(rows.map((row) => row.at(-1)?.offsetHeight ?? 0)),
      buttonWidths: sum(rows.flatMap((row) => buttonsIn(row[1])).map((one) => one.offsetWidth)),
    };
  }

  function rowOf(control: HTMLElement): HTMLElement[] {
    const ancestors: HTMLElement[] = [];
    let ancestor = control.parentElement;
    while (ancestor && ancestors.length < ROW_DEPTH) {
      ancestors.push(ancestor);
      ancestor = ancestor.parentElement;
    }
    return ancestors;
  }

  /** How far the children reach past either side, and their contents past them. */
  function overflowOf(parent: Element): number {
    const { left, right } = parent.getBoundingClientRect();
    const children = [...parent.children].filter((child) => !child.matches('[data-room="none"]'));
    return sum(
      children.map((child) => {
        const box = child.getBoundingClientRect();
        const reach = Math.max(left - box.left, box.right - right, 0);
        return box.width > 0 ? reach + child.scrollWidth - child.clientWidth : 0;
      }),
    );
  }

  function buttonsIn(element: Element | null | undefined): HTMLElement[] {
    return [...(element?.querySelectorAll<HTMLElement>("button:not(.gw *)") ?? [])];
  }

  function matchNeighbour(control: HTMLElement): void {
    const heights = buttonsIn(control.parentElement).map(({ offsetHeight }) => offsetHeight);
    const { least, most } = BUTTON_HEIGHTS;
    const height = heights.find((one) => one >= least && one <= most) ?? most;
    control.style.setProperty("--gw-height", `${height}px`);
  }

  function sum(values: number[]): number {
    return values.reduce((total, value) => total + value, 0);
  }
}
