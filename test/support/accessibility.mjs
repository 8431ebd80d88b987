import assert from "node:assert/strict";
import axe from "axe-core";
import { untilEqual } from "./until.mjs";

/** Runs axe-core in light and dark. `within` narrows it to our part of a site's page. */
export async function assertAccessible(page, { within, frame = page } = {}) {
  await frame.evaluate(`${axe.source}; null`);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const { violations } = await frame.evaluate(
      (selector) => axe.run(selector ?? document, { iframes: false }),
      within,
    );
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${colorScheme} ${id}: ${node.html} ${node.failureSummary}`),
    );
    assert.deepEqual(found, []);
  }
}

/** Nothing sticks out sideways at a phone's width. */
export async function assertFitsNarrowScreen(page) {
  const before = page.viewportSize();
  await page.setViewportSize({ width: 360, height: 640 });
  await untilEqual(() => page.evaluate(() => document.documentElement.scrollWidth), 360);
  await page.setViewportSize(before);
}
