/**
 * Fits our controls into a site's toolbar without squeezing or moving the site's own buttons.
 *
 * How much room a toolbar has depends on the window, the language and the user's permissions, so
 * breakpoints can't tell. Instead this tries each level of detail, measures the toolbar, and keeps
 * the largest level that makes nothing worse. The level is written to `data-room`, and the style
 * sheet hides labels or whole controls to match.
 */
namespace Gangway.ToolbarFit {
  /** From largest to smallest. With `none`, our controls take no space in the toolbar. */
  type Level = "labels" | "icons" | "essentials" | "none";

  interface Measurements {
    overflow: number;
    height: number;
    /** The total width of the site's buttons, which goes down if they are squeezed. */
    buttonWidths: number;
  }

  /** How many of a control's ancestors are measured as its toolbar. */
  const ANCESTOR_COUNT = 4;
  const MIN_BUTTON_HEIGHT = 24;
  const MAX_BUTTON_HEIGHT = 32;

  const controls = new Set<HTMLElement>();
  let isScheduled = false;

  /** Keeps `control` fitted until `signal` aborts. It must be in the page already. */
  export function keep(control: HTMLElement, signal: AbortSignal): void {
    const widths = new Map<Element, number>();
    const observer = new ResizeObserver((changes) => {
      for (const { target, contentRect } of changes) {
        // The first report is of the width that was just fitted, so it needs no second fitting.
        if (widths.has(target) && widths.get(target) !== contentRect.width) {
          // Resizing inside the observer's callback would raise a "ResizeObserver loop" error.
          requestAnimationFrame(scheduleFit);
        }
        widths.set(target, contentRect.width);
      }
    });
    for (const ancestor of toolbarOf(control)) {
      observer.observe(ancestor);
    }
    controls.add(control);
    signal.addEventListener("abort", () => {
      observer.disconnect();
      controls.delete(control);
    });
    scheduleFit();
  }

  /** A microtask runs after all features have mounted, and before the frame is drawn. */
  function scheduleFit(): void {
    if (!isScheduled) {
      isScheduled = true;
      queueMicrotask(fit);
    }
  }

  function fit(): void {
    isScheduled = false;
    const withoutOurs = measureAt("none");
    matchButtonHeights();
    // A title that wraps is better than a floating button, so only overflow rules this level out.
    const smallest = measureAt("essentials");
    if (smallest.overflow > withoutOurs.overflow + 1) {
      setLevel("none");
      return;
    }
    const isNoWorse = ({ overflow, height, buttonWidths }: Measurements) =>
      overflow <= smallest.overflow &&
      height <= smallest.height &&
      buttonWidths >= smallest.buttonWidths;
    const larger = (["labels", "icons"] as const).find((level) => isNoWorse(measureAt(level)));
    setLevel(larger ?? "essentials");
  }

  function setLevel(level: Level): void {
    for (const control of controls) {
      control.dataset.room = level;
    }
  }

  function measureAt(level: Level): Measurements {
    setLevel(level);
    const toolbars = [...controls].map(toolbarOf);
    const buttons = toolbars.flatMap(([_parent, grandparent]) => siteButtonsIn(grandparent));
    return {
      overflow: sum([...new Set(toolbars.flat())].map(overflowOf)),
      height: sum(toolbars.map((ancestors) => ancestors.at(-1)?.offsetHeight ?? 0)),
      buttonWidths: sum(buttons.map(({ offsetWidth }) => offsetWidth)),
    };
  }

  /** The control's nearest ancestors, from its parent outwards. */
  function toolbarOf(control: HTMLElement): HTMLElement[] {
    const ancestors: HTMLElement[] = [];
    let ancestor = control.parentElement;
    while (ancestor && ancestors.length < ANCESTOR_COUNT) {
      ancestors.push(ancestor);
      ancestor = ancestor.parentElement;
    }
    return ancestors;
  }

  /** How many pixels the children stick out of `parent`, and their contents out of them. */
  function overflowOf(parent: Element): number {
    const { left, right } = parent.getBoundingClientRect();
    const children = [...parent.children].filter((child) => !child.matches('[data-room="none"]'));
    return sum(
      children.map((child) => {
        const box = child.getBoundingClientRect();
        const outside = Math.max(left - box.left, box.right - right, 0);
        return box.width > 0 ? outside + child.scrollWidth - child.clientWidth : 0;
      }),
    );
  }

  function siteButtonsIn(element: Element | null | undefined): HTMLElement[] {
    return [...(element?.querySelectorAll<HTMLElement>("button:not(.gw *)") ?? [])];
  }

  /** Makes each control as tall as the site's buttons beside it. It reads all, then writes all. */
  function matchButtonHeights(): void {
    const isUsual = (height: number) => height >= MIN_BUTTON_HEIGHT && height <= MAX_BUTTON_HEIGHT;
    const measured = [...controls].map((control) => {
      const heights = siteButtonsIn(control.parentElement).map(({ offsetHeight }) => offsetHeight);
      return { control, height: heights.find(isUsual) ?? MAX_BUTTON_HEIGHT };
    });
    for (const { control, height } of measured) {
      control.style.setProperty("--gw-height", `${height}px`);
    }
  }

  function sum(values: number[]): number {
    return values.reduce((total, value) => total + value, 0);
  }
}
