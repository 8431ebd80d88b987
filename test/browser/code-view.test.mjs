import assert from "node:assert/strict";
import { test } from "node:test";
import { useGangway } from "../support/gangway.mjs";
import { HIGHLIGHT_COLOUR, highlightColour } from "../support/highlights.mjs";
import { addShop, DIFF_VIEWS, openReady, settle } from "../support/pulls.mjs";
import { CLASS_VARIANTS, NEEDS_SHARED, serveSavedPage } from "../support/shared.mjs";
import { untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const shop = addShop(world);
const FILE = `${shop.url}/blob/feature/tax/src/cart.ts`;
const LINES = ".react-file-line, .diff-text-inner, .blob-code-inner";

const highlighted = (page) =>
  page.evaluate(() => [...(CSS.highlights.get("gw-occurrence") ?? [])].map(String));

/** Double-clicks the first place where the code has `word`, as a word of its own. */
async function doubleClick(page, word) {
  const { x, y } = await page.locator(LINES).evaluateAll((lines, wanted) => {
    const pattern = new RegExp(`\\b${wanted}\\b`);
    const line = lines.find((one) => !one.closest(".hunk") && pattern.test(one.textContent));
    const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (!pattern.test(texts.nextNode().data));
    const range = new Range();
    range.setStart(texts.currentNode, texts.currentNode.data.search(pattern) + 1);
    line.scrollIntoView({ block: "center" });
    return range.getBoundingClientRect().toJSON();
  }, word);
  await page.mouse.dblclick(x, y + 5);
}

const VIEWS = [
  { name: "a file", address: FILE, scroller: ".code", subtotals: 3 },
  ...DIFF_VIEWS.map((view) => ({
    name: `/${view}`,
    address: `${shop.url}/pull/1/${view}`,
    scroller: '.diff-lines:has-text("law asks")',
    subtotals: 4,
  })),
];

// React's diffs wrap their lines.
for (const { name, address, scroller } of VIEWS.filter(({ name }) => name !== "/changes")) {
  test(`${name}: line numbers stay in view when scrolled sideways, unless switched off`, async () => {
    const page = await openReady(extension, address);
    const numbers = page.locator(scroller).locator('[data-line-number="4"]');
    const lefts = () =>
      numbers.evaluateAll((all) => all.map((one) => one.getBoundingClientRect().x));
    const atRest = await lefts();
    const distance = await page.locator(scroller).evaluate((box) => {
      box.scrollLeft = box.scrollWidth;
      return box.scrollLeft;
    });
    assert.ok(distance > 1000 && atRest.length > 0);
    await untilEqual(async () => (await lefts()).map(Math.round), atRest.map(Math.round));
    await extension.setSettings({ stickyLineNumbers: false });
    await settle(extension, page);
    await page.locator(scroller).evaluate((box) => box.scrollBy(-10, 0));
    await untilEqual(async () => (await lefts()).every((left) => left < 0), true);
  });
}

for (const { name, address, scroller, subtotals } of VIEWS) {
  test(`${name}: a double click highlights whole words, and leaves the DOM alone`, async () => {
    const page = await openReady(extension, address);
    const markup = () => page.locator(scroller).innerHTML();
    const before = await markup();
    await doubleClick(page, "subtotal");
    assert.deepEqual(await highlighted(page), Array(subtotals).fill("subtotal"));
    await doubleClick(page, "total");
    assert.deepEqual(await highlighted(page), ["total", "total"]);
    await doubleClick(page, "größe");
    assert.deepEqual(await highlighted(page), ["größe", "größe"]);
    assert.equal(await page.evaluate(highlightColour), HIGHLIGHT_COLOUR);
    assert.equal(await markup(), before);
    await page.keyboard.press("Escape");
    assert.deepEqual(await highlighted(page), []);
  });
}

test("words split over nodes, and lines that arrive by scrolling, are found", async () => {
  const page = await openReady(extension, `${shop.url}/pull/1/changes`);
  await doubleClick(page, "rate");
  await page
    .locator(LINES)
    .last()
    .evaluate((line) => {
      line.innerHTML = "x = <b>r</b>a<!-- --><i>te;</i> rates";
      scrollTo(0, 0);
    });
  await untilEqual(() => highlighted(page), ["rate", "rate", "rate"]);
  await page.mouse.click(5, 300);
  assert.deepEqual(await highlighted(page), []);
});

test("numbers, prose and a switched-off feature highlight nothing", async () => {
  const page = await openReady(extension, `${shop.url}/pull/1/changes`);
  await doubleClick(page, "10");
  assert.deepEqual(await highlighted(page), []);
  await page.locator(".markdown-title").evaluate((title) => title.replaceChildren("total"));
  await page.locator(".markdown-title").dblclick();
  assert.deepEqual(await highlighted(page), []);
  await doubleClick(page, "rate");
  await extension.setSettings({ highlightOccurrences: false });
  await untilEqual(() => highlighted(page), []);
  await doubleClick(page, "rate");
  assert.deepEqual(await highlighted(page), []);
});

/** Saved pages have few of the site's styles, so the box that scrolls is made here. */
async function assertSticks(page, selector) {
  const number = page.locator(selector).first();
  const probe = await number.evaluateHandle((cell) => {
    const content = cell.closest("table, .react-code-file-contents");
    const box = content.parentElement;
    content.style.cssText = `width: 3000px; display: ${content.matches("table") ? "table" : "flex"}`;
    box.style.cssText = "display: block; width: 600px; overflow-x: auto";
    box.scrollIntoView();
    box.scrollLeft = 500;
    return () => [
      box.scrollLeft,
      Math.round(cell.getBoundingClientRect().x - box.getBoundingClientRect().x),
    ];
  });
  await untilEqual(() => probe.evaluate((measure) => measure()), [500, 0]);
}

const countIn = (text, word) => text.match(new RegExp(`\\b${word}\\b`, "g")).length;

for (const [variant, transform] of Object.entries(CLASS_VARIANTS)) {
  test(`saved file.html, ${variant}: works through the site's overlay`, NEEDS_SHARED, async () => {
    const page = await openReady(extension, serveSavedPage(standIn, "file.html", transform));
    const overlay = page.locator("#read-only-cursor-text-area");
    // Without the site's styles, the line numbers would cover it.
    await overlay.evaluate((area) => area.style.setProperty("z-index", 3));
    await overlay.dblclick({ position: { x: 160, y: 10 } });
    const count = countIn(await overlay.inputValue(), "pygame");
    assert.deepEqual(await highlighted(page), Array(count).fill("pygame"));
    await assertSticks(page, ".react-line-numbers-no-virtualization");
  });

  for (const [file, word, number] of [
    ["pull-files.html", "useImageAttachments", "td.blob-num[data-line-number]"],
    ["pull-changes-fragment.html", "sample"],
  ]) {
    test(`saved ${file}, ${variant}: numbers and occurrences`, NEEDS_SHARED, async () => {
      const page = await openReady(extension, serveSavedPage(standIn, file, transform));
      await doubleClick(page, word);
      const code = await page.locator("table[data-diff-anchor] td").allTextContents();
      assert.deepEqual(await highlighted(page), Array(countIn(code.join(" "), word)).fill(word));
      if (number) {
        await assertSticks(page, number);
      }
    });
  }
}
