// What the tests of the Work and Actions tabs have in common.
import assert from "node:assert/strict";
import { assertAccessible } from "./accessibility.mjs";

export const MARKUP = `<img src=x onerror="document.title='run'"><b>bold</b> &amp; "quoted"`;

export const minutesAgo = (minutes) => new Date(Date.now() - minutes * 60_000).toISOString();

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const titles = (page) => page.locator(".feed-list .grow > a").allTextContents();
export const rowOf = (page, title) => page.getByRole("listitem").filter({ hasText: title });
export const alertOf = (page, text) => page.getByRole("alert").filter({ hasText: text });
export const refreshed = (page) => page.locator('.feed-refresh[aria-busy="false"]').waitFor();
export const focusedText = (page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);

export async function rowText(page, title) {
  return (await rowOf(page, title).textContent()).trim();
}

/** Matches the requests that carry the GraphQL operation `name`. */
export const operation = (name) => (request) =>
  new RegExp(`^(query|mutation) ${name}\\b`).test(request.body?.query ?? "");

/** The popup clips what overflows, so each scrolling part is measured instead of the page. */
export async function assertUsable(page) {
  await assertAccessible(page);
  const before = page.viewportSize();
  await page.setViewportSize({ width: 360, height: 580 });
  const overflowing = await page.evaluate(() =>
    [...document.querySelectorAll("[role=tabpanel], .feed-scroller")]
      .filter((part) => part.scrollWidth > part.clientWidth || part.clientWidth > 360)
      .map((part) => part.className),
  );
  assert.deepEqual(overflowing, []);
  await page.setViewportSize(before);
}

/** From now on the page's timers of 500 ms or more run only when the test says. */
export async function holdTimers(page) {
  await page.evaluate(() => {
    const { setTimeout: set, clearTimeout: clear } = window;
    window.heldTimers = new Map();
    window.setTimeout = (work, ms) => {
      const id = set(ms >= 500 ? () => undefined : work, ms);
      if (ms >= 500) {
        heldTimers.set(id, { work, ms });
      }
      return id;
    };
    window.clearTimeout = (id) => {
      heldTimers.delete(id);
      clear(id);
    };
  });
  return {
    waits: () => page.evaluate(() => [...heldTimers.values()].map(({ ms }) => ms)),
    run: () =>
      page.evaluate(() => {
        const due = [...heldTimers.values()];
        heldTimers.clear();
        for (const { work } of due) {
          work();
        }
      }),
  };
}
