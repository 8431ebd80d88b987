// The rules that our controls must follow in a site's page. The tests and the live check share them.

export const WIDTHS = [375, 544, 768, 800, 850, 1012, 1150, 1280, 1440];
/** Tall enough to show all of our controls without scrolling. */
const HEIGHT = 1400;
export const HYDRATION_ERROR = /Minified React error #(418|423|425)|Hydration failed/;

/**
 * Runs in the page. Measures it with our nodes and without, within one task, so that neither the
 * site nor the extension sees the change. Gives a sentence for each rule that is broken.
 */
function brokenRules() {
  const rectOf = (element) => element.getBoundingClientRect();
  const isShown = (element) =>
    element.checkVisibility({ visibilityProperty: true }) && rectOf(element).width > 1;
  const isInView = (element) => isShown(element) && rectOf(element).bottom < innerHeight - 100;
  const nameOf = (element) => {
    const text = element.ariaLabel ?? element.textContent.trim().slice(0, 30);
    return `${element.localName} "${text}"`;
  };

  /** For five points across a control, whether a click there would reach it. */
  function hitsOf(control) {
    const [{ left, top, width, height } = {}] = control.getClientRects();
    const hits = (share) =>
      control.contains(document.elementFromPoint(left + width * share, top + height / 2));
    return width ? [0.1, 0.3, 0.5, 0.7, 0.9].map(hits) : [];
  }

  /** How far an element sticks out of its parent. Inline text doesn't count: it can be truncated. */
  function overflowOf(element) {
    const { left, right } = rectOf(element);
    const { display, position } = getComputedStyle(element);
    if (display === "inline" || position === "fixed" || !isShown(element)) {
      return 0;
    }
    let parent = element.parentElement;
    while (["inline", "contents"].includes(getComputedStyle(parent).display)) {
      parent = parent.parentElement;
    }
    const scrolls = /auto|scroll/.test(getComputedStyle(parent).overflowX);
    return scrolls ? 0 : Math.max(rectOf(parent).left - left, right - rectOf(parent).right, 0);
  }

  function isBox(element) {
    const style = getComputedStyle(element);
    const hasSides = ["Left", "Right"].every((side) => style[`border${side}Width`] !== "0px");
    return hasSides && rectOf(element).width > 200 && !element.matches("input, button, a");
  }

  function withoutOurs(measure) {
    const nodes = [...document.querySelectorAll("[data-gangway-mount]")];
    const places = nodes.map((node) => ({ node, marker: new Comment() }));
    for (const { node, marker } of places) {
      node.replaceWith(marker);
    }
    const result = measure();
    for (const { node, marker } of places) {
      marker.replaceWith(node);
    }
    return result;
  }

  const theirs = [...document.querySelectorAll("body *:not(.gw, .gw *, svg *, script)")];
  const measure = (element) => ({
    rect: rectOf(element),
    overflow: overflowOf(element),
    isBox: isBox(element),
    hits: element.matches("a[href], button, input, summary") ? hitsOf(element) : [],
  });
  const before = withoutOurs(
    () => new Map(theirs.filter(isInView).map((one) => [one, measure(one)])),
  );
  const pageWidth = withoutOurs(() => document.documentElement.scrollWidth);
  const broken = [];

  for (const [element, was] of before) {
    const now = measure(element);
    // A link's text may be cut short, as long as its start can still be clicked.
    const needed = element.matches("a:not([data-variant])") ? was.hits.slice(0, 1) : was.hits;
    if (needed.some((hit, index) => hit && !now.hits[index])) {
      broken.push(`${nameOf(element)} can't be clicked`);
    }
    if (now.overflow > was.overflow + 1) {
      broken.push(`${nameOf(element)} runs past its row or column`);
    }
    if (was.isBox && element.querySelector(".gw-bar")) {
      broken.push(`our bar is inside the border of ${nameOf(element)}`);
    }
  }

  const boxes = [...before].filter(([, { isBox }]) => isBox);
  for (const [upper, { rect }] of boxes) {
    const touching = boxes.filter(
      ([, other]) => Math.abs(other.rect.top - rect.bottom) <= 1 && other.rect.left === rect.left,
    );
    if (touching.some(([lower]) => rectOf(lower).top - rectOf(upper).bottom > 1)) {
      broken.push(`the box of ${nameOf(upper)} is cut apart`);
    }
  }

  for (const ours of [...document.querySelectorAll(".gw, .gw *:not(svg *)")].filter(isInView)) {
    if (overflowOf(ours) > 1 || rectOf(ours).right > innerWidth) {
      broken.push(`our ${nameOf(ours)} runs past its row or column`);
    }
    if (ours.matches("a, button, input") && !hitsOf(ours)[2]) {
      broken.push(`our ${nameOf(ours)} can't be clicked`);
    }
  }
  if (document.documentElement.scrollWidth > pageWidth) {
    broken.push("the page is wider");
  }
  return broken;
}

/** Waits for our controls to adapt to a resize, and then to any resize that this causes. */
export function framesDrawn(page) {
  return page.evaluate(async () => {
    for (let frame = 0; frame < 4; frame += 1) {
      await new Promise(requestAnimationFrame);
    }
  });
}

export async function resize(page, width) {
  await page.setViewportSize({ width, height: HEIGHT });
  await page.waitForFunction((wanted) => innerWidth === wanted, width);
  await framesDrawn(page);
}

/** The rules that the page breaks at any of the widths. */
export async function brokenAtAnyWidth(page) {
  const broken = [];
  for (const width of WIDTHS) {
    await resize(page, width);
    broken.push(...(await page.evaluate(brokenRules)).map((rule) => `${width} px: ${rule}`));
  }
  return broken;
}

/** With sizes set to show on a click: asks for them, and says whether the site's rows moved. */
export async function rowsMoveWithSizes(page) {
  const positions = () =>
    page.evaluate(() => {
      const table = document.querySelector(".gw-size").closest("table");
      const parts = [...table.querySelectorAll("tr, td, th, a")];
      return JSON.stringify(parts.map((part) => part.getBoundingClientRect()));
    });
  await page.locator(".gw-size").first().waitFor({ state: "attached" });
  const before = await positions();
  await page.getByRole("button", { name: "Show sizes" }).click();
  await page.getByRole("button", { name: /^This folder: \d/ }).waitFor();
  return before !== (await positions());
}
