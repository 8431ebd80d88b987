import assert from "node:assert/strict";
import { test } from "node:test";
import { diffIdOf } from "../stand-in/pages/changes.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { useGangway } from "../support/gangway.mjs";
import { AFTER, addShop, DIFF_VIEWS, openReady } from "../support/pulls.mjs";
import { CLASS_VARIANTS, NEEDS_SHARED, serveSavedPage } from "../support/shared.mjs";
import { untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const shop = addShop(world);
const widgets = addShop(world, { name: "acme/widgets", pulls: { 12: { branch: "feature/tax" } } });
const PATHS = ["docs/100% C#.md", "src/cart.ts", "src/legacy.ts", "src/money.ts", "src/zones.ts"];
const BUTTONS = '[data-gangway="open-file"] a';

const buttonFor = (page, path) => page.locator(`#${diffIdOf(path)} ${BUTTONS}`);
const focusedFile = (page) => page.evaluate(() => document.activeElement.hash?.slice(1));
const links = (page) => page.locator(BUTTONS).evaluateAll((all) => all.map(({ href }) => href));

async function linkAt(page, path, lines) {
  await page.evaluate((hash) => history.replaceState(null, "", hash), `#${diffIdOf(path)}${lines}`);
  await buttonFor(page, path).focus();
  await buttonFor(page, path).blur();
  return buttonFor(page, path).getAttribute("href");
}

for (const view of DIFF_VIEWS) {
  test(`/${view}: each file that still exists opens at the head branch`, async () => {
    const page = await extension.open(`${shop.url}/pull/1/${view}`);
    const files = ["docs/100%25%20C%23.md", "src/cart.ts", "src/money.ts", "src/zones.ts"];
    const expected = files.map((file) => `https://github.dev/acme/shop/blob/feature/tax/${file}`);
    await untilEqual(() => links(page), expected);
    assert.deepEqual(standIn.apiRequests, []);
    await assertAccessible(page, { within: '[data-gangway="open-file"], [data-gangway="review"]' });
    await assertFitsNarrowScreen(page);
  });

  test(`/${view}: a fork's file opens in the default IDE at the line just selected`, async () => {
    await extension.setSettings({ defaultIde: "github1s" });
    const page = await extension.open(`${shop.url}/pull/2/${view}`);
    const button = page.getByRole("link", { name: "Open src/cart.ts in GitHub1s" });
    await button.waitFor();
    await page.locator(`#${diffIdOf("src/cart.ts")} td[data-line-number="7"]`).click();
    const ide = await extension.tabOpenedBy(() => button.click());
    // GitHub1s would cut the branch `fix/#7` short, so it gets that branch's commit.
    const commit = shop.pulls[2].fork.resolve("fix/#7");
    assert.equal(ide.url(), `https://github1s.com/hubot/shop-fork/blob/${commit}/src/cart.ts#L7`);
  });

  test(`/${view}: ranges and old lines become lines of the new file`, async () => {
    const page = await extension.open(`${shop.url}/pull/1/${view}`);
    const cases = { "R5-R8": "#L5-L8", L5: "#L5", L6: "#L9", "L4-R6": "#L4-L6", "": "" };
    for (const [selected, hash] of Object.entries(cases)) {
      assert.equal(new URL(await linkAt(page, "src/cart.ts", selected)).hash, hash, selected);
    }
    await linkAt(page, "src/cart.ts", "R5");
    await buttonFor(page, "src/zones.ts").hover();
    assert.match(await buttonFor(page, "src/zones.ts").getAttribute("href"), /zones\.ts$/);
  });

  test(`/${view}: buttons come with soft navigation, Back and late files`, async () => {
    world.site.login = "octocat";
    const page = await extension.open(`${shop.url}/issues`);
    await page.evaluate((href) => {
      document.body.appendChild(Object.assign(document.createElement("a"), { href })).click();
    }, `${shop.url}/pull/1/${view}`);
    const counts = async () => [
      (await links(page)).length,
      await page.locator('[data-gangway="review"]').count(),
    ];
    await untilEqual(counts, [4, 1]);
    await page.getByRole("link", { name: "Conversation" }).click();
    await untilEqual(counts, [0, 1]);
    await page.goBack();
    await untilEqual(counts, [4, 1]);
    const last = await page.locator(".diff").last().elementHandle();
    await last.evaluate((file) => file.remove());
    await page.evaluate(() => document.body.replaceWith(document.body.cloneNode(true)));
    await untilEqual(counts, [3, 1]);
    await last.evaluate((file) =>
      document.querySelector(".page-body").append(file.cloneNode(true)),
    );
    await untilEqual(
      async () => [new URL(await linkAt(page, "src/zones.ts", "R1")).hash, ...(await counts())],
      ["#L1", 4, 1],
    );
  });

  test(`/${view}: Alt+J and Alt+K visit every file, and stop at the ends`, async () => {
    const page = await openReady(extension, `${shop.url}/pull/1/${view}`);
    for (const [key, paths, end] of [
      ["Alt+j", PATHS, "No next file"],
      ["Alt+k", PATHS.toReversed().slice(1), "No previous file"],
    ]) {
      for (const path of paths) {
        await page.keyboard.press(key);
        assert.equal(await focusedFile(page), diffIdOf(path), path);
        const { y } = await page.locator(`#${diffIdOf(path)}`).boundingBox();
        assert.ok(y >= 0 && y < 680, `${path} is at ${y}`);
      }
      await page.keyboard.press(key);
      await page.getByRole("status").getByText(end).waitFor();
    }
  });
}

test("the next file follows where the user scrolled to, and skips hidden ones", async () => {
  const page = await openReady(extension, `${shop.url}/pull/1/changes`);
  await page
    .locator(`#${diffIdOf("src/cart.ts")}`)
    .evaluate((file) => file.setAttribute("hidden", ""));
  await page.evaluate(() => scrollTo(0, 500));
  await page.keyboard.press("Alt+j");
  assert.equal(await focusedFile(page), diffIdOf("src/legacy.ts"));
});

test("a merged pull request, or one commit of it, opens at the commit", async () => {
  const commit = shop.resolve("feature/tax");
  const merged = shop.pulls[4].fork.resolve("fix/#7");
  for (const [tail, ref] of [
    ["4/changes", merged],
    ["4/files", merged],
    [`1/changes/${commit}`, commit],
  ]) {
    const page = await extension.open(`${shop.url}/pull/${tail}`);
    assert.equal(
      await linkAt(page, "src/cart.ts", ""),
      `https://github.dev/acme/shop/blob/${ref}/src/cart.ts`,
    );
  }
});

test("a local IDE opens a fork's file in the checkout of the base repository", async () => {
  await extension.setSettings({ defaultIde: "vscode", checkoutPattern: "/src/{owner}/{repo}" });
  const page = await extension.open(`${shop.url}/pull/2/changes`);
  assert.equal(await linkAt(page, "src/cart.ts", "R6"), null);
  assert.equal(
    await extension.applicationLinkOf(page, () => buttonFor(page, "src/cart.ts").click()),
    "vscode://file/src/acme/shop/src/cart.ts:6:1",
  );
});

test("file buttons and file navigation each have their own setting", async () => {
  const page = await openReady(extension, `${shop.url}/pull/1/changes`);
  await extension.setSettings({ showDiffFileButtons: false });
  await untilEqual(() => links(page), []);
  await page.keyboard.press("Alt+j");
  assert.equal(await focusedFile(page), diffIdOf(PATHS[0]));
  await extension.setSettings({ showDiffFileButtons: true, fileNavigation: false });
  await buttonFor(page, "src/cart.ts").waitFor();
  await page.keyboard.press("Alt+j");
  assert.equal(await focusedFile(page), diffIdOf(PATHS[0]));
});

test("our button leaves the source and rich diff buttons alone, and stands before Viewed", async () => {
  const page = await extension.open(`${shop.url}/pull/1/changes`);
  const file = page.locator(`#${diffIdOf("docs/100% C#.md")}`);
  await file.locator('[data-gangway="open-file"] + [aria-label="Not Viewed"]').waitFor();
  assert.equal(await file.locator('[data-component="SegmentedControl"] .gw').count(), 0);
});

test("a deleted file has no button, whichever of the tree and the embedded data is missing", async () => {
  const expected = PATHS.filter((path) => path !== "src/legacy.ts");
  const labels = (page) =>
    page.locator(BUTTONS).evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  for (const hasFileTree of [true, false]) {
    world.site.hasFileTree = hasFileTree;
    const page = await extension.open(`${shop.url}/pull/1`);
    await page.getByRole("link", { name: "Files changed" }).click();
    for (const _ of ["with stale data", "with fresh data"]) {
      await untilEqual(
        () => labels(page),
        expected.map((path) => `Open ${path} in github.dev`),
      );
      await page.reload();
    }
  }
});

test("commits and comparisons have the buttons, and Alt+J", async () => {
  const history = world.addRepository("acme/history", { branches: { main: AFTER } });
  const commit = history.resolve("main");
  for (const [address, root] of [
    [`${history.url}/commit/${commit}`, `acme/history/blob/${commit}`],
    [`${shop.url}/compare/main...feature/tax`, "acme/shop/blob/feature/tax"],
    [`${shop.url}/compare/feature/tax`, "acme/shop/blob/feature/tax"],
    [`${shop.url}/compare/main...hubot:fix/%237`, "hubot/shop-fork/blob/fix/%237"],
  ]) {
    const page = await extension.open(address);
    await untilEqual(async () => (await links(page)).length, 4);
    await page.keyboard.press("Alt+j");
    await page.keyboard.press("Alt+j");
    assert.equal(await focusedFile(page), diffIdOf("src/cart.ts"));
    await page
      .locator('.diff:focus-within td:is([data-line-number="7"], :has(> code:text-is("7")))')
      .click();
    const button = page.getByRole("link", { name: "Open src/cart.ts in github.dev" });
    await button.focus();
    assert.equal(await button.getAttribute("href"), `https://github.dev/${root}/src/cart.ts#L7`);
  }
});

test("saved commit.html: a file's button, and Alt+J", NEEDS_SHARED, async () => {
  const url = serveSavedPage(standIn, "commit.html");
  const page = await extension.open(url);
  const path = "Versions/Updated_version/config.py";
  const link = `${url.replace(".com", ".dev").replace("/commit/", "/blob/")}/${path}`;
  await untilEqual(() => links(page), [link]);
  await page.keyboard.press("Alt+j");
  assert.equal(await focusedFile(page), diffIdOf(path));
});

test(
  "saved changes-rename-header.html: the link ends with the new name",
  NEEDS_SHARED,
  async () => {
    addShop(world, { name: "macintacos/gh-prism-sandbox" });
    const page = await extension.open(serveSavedPage(standIn, "changes-rename-header.html"));
    await untilEqual(
      async () => (await links(page)).map((link) => link.split("/").at(-1)),
      ["helpers.rs"],
    );
  },
);

const SAVED = [
  {
    file: "pull-files.html",
    root: "ArcReel/ArcReel/blob/f6ecf8ecc85c02b7ba6a9d3a66c53fc4a6c5c311",
    path: "frontend/src/components/copilot/AgentCopilot.tsx",
    lines: { R12: "#L12", L13: "#L13" },
  },
  {
    file: "pull-changes-fragment.html",
    root: `acme/widgets/blob/${widgets.resolve("feature/tax")}`,
    path: "src/auth.ts",
    lines: { R41: "#L41", L40: "#L42" },
  },
];

for (const [variant, transform] of Object.entries(CLASS_VARIANTS)) {
  for (const { file, root, path, lines } of SAVED) {
    test(`saved ${file}, ${variant}: file buttons and Alt+J`, NEEDS_SHARED, async () => {
      const page = await extension.open(serveSavedPage(standIn, file, transform));
      await untilEqual(async () => (await links(page)).length, 2);
      const first = page.locator(BUTTONS).first();
      const [id, nextId] = await page
        .locator(BUTTONS)
        .evaluateAll((all) => all.map((link) => link.closest('[id^="diff-"]').id));
      await first.focus();
      await page.keyboard.press("Alt+j");
      assert.equal(await focusedFile(page), nextId);
      await page.keyboard.press("Alt+k");
      assert.equal(await focusedFile(page), id);
      for (const [selected, hash] of Object.entries(lines)) {
        await page.evaluate((to) => history.replaceState(null, "", to), `#${id}${selected}`);
        await first.focus();
        await first.blur();
        assert.equal(await first.getAttribute("href"), `https://github.dev/${root}/${path}${hash}`);
      }
    });
  }
}
