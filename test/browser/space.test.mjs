import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { answer, held } from "../stand-in/faults.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { closedBy, dialogFrame } from "../support/dialogs.mjs";
import { pasted } from "../support/downloads.mjs";
import { assertSizesAsInGit, bar, folderUrl, numberedFiles } from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { fileSavedBy } from "../support/saved-files.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const kilobytes = (count) => "x".repeat(count * 1024);
const files = {
  "src/app.ts": kilobytes(10),
  "src/ui/C#.bin": kilobytes(50),
  "docs/guide.md": kilobytes(25),
  "<b>.txt": kilobytes(15),
  "hollow/empty.txt": "",
  ...numberedFiles("tiny", 3),
  "a.txt": "a",
};
const branches = { main: { "other.txt": "other" }, "release/19.x": files };
const github = world.addRepository("acme/widgets", { branches });
const gitlab = world.addRepository("acme/tools/widgets", { branches, host: "gitlab.com" });

/** After these, a tile's label gives its type or its first entries. */
const nameAndSize = (label) => label.split(", ")[0];
const fullLabels = (locator) => locator.evaluateAll((all) => all.map((one) => one.ariaLabel));
const labels = async (locator) => (await fullLabels(locator)).map(nameAndSize);
const tiles = (frame) => labels(frame.locator(".map > .cell > .tile"));
const innerTiles = (frame) => labels(frame.locator(".cell > .cell > .tile"));
const focused = (frame) =>
  frame
    .evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent)
    .then(nameAndSize);
const largest = (frame) => frame.getByRole("list", { name: "Largest files" }).getByRole("link");

async function openByBar(page) {
  await bar(page)
    .getByRole("button", { name: /^This folder: \d/ })
    .click();
  return dialogFrame(page, "space");
}

async function choose(frame, path, item) {
  await frame.getByRole("button", { name: `Actions for ${path}`, exact: true }).click();
  await frame.getByRole("menuitem", { name: item }).click();
}

async function openByCommand(page) {
  await bar(page).waitFor();
  await extension.inContentScript(page, () => Gangway.Commands.run("space"));
  return dialogFrame(page, "space");
}

test("the treemap has areas in proportion, drills down and back, and costs no request", async () => {
  const page = await extension.open(folderUrl(github, "release/19.x"));
  const frame = await openByBar(page);
  const top = ["src/ 60 KB", "docs/ 25 KB", "<b>.txt 15 KB", "2 smaller items 7 B"];
  await untilEqual(() => tiles(frame), top);
  const area = (locator) => locator.evaluate((one) => one.offsetWidth * one.offsetHeight);
  const source = frame.getByRole("button", { name: "src/ 60 KB" });
  const share =
    (await area(source.locator(".."))) /
    (await area(frame.getByRole("group", { name: "Treemap" })));
  assert.ok(Math.abs(share - 0.6) < 0.01, `${share}`);
  const names = await largest(frame).locator(".name").allTextContents();
  assert.deepEqual(names.slice(0, 4), ["C#.bin", "guide.md", "<b>.txt", "app.ts"]);
  await assertAccessible(page, { frame });

  await source.click();
  await untilEqual(() => tiles(frame), ["ui/ 50 KB", "app.ts 10 KB"]);
  assert.equal(
    await largest(frame).first().getAttribute("href"),
    `${github.url}/blob/${github.resolve("release/19.x")}/src/ui/C%23.bin`,
  );
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Enter");
  await untilEqual(() => tiles(frame), top);
  await frame.getByRole("button", { name: "2 smaller items" }).click();
  await untilEqual(() => tiles(frame), ["tiny/ 6 B", "a.txt 1 B"]);
  await closedBy(frame, frame.getByRole("button", { name: "Close" }).click());
  await page.getByRole("dialog").waitFor({ state: "detached" });
  assert.match(await page.locator(":focus").textContent(), /This folder/);
  assert.equal(standIn.apiRequests.length, 2);
});

test("the command opens it on GitLab before any click, at a phone's width", async () => {
  const page = await extension.open(folderUrl(gitlab, "release/19.x", "src"));
  await page.setViewportSize({ width: 360, height: 640 });
  const frame = await openByCommand(page);
  await untilEqual(() => tiles(frame), ["ui/ 50 KB", "app.ts 10 KB"]);
  assert.ok(await frame.locator("main").evaluate((main) => main.scrollWidth <= innerWidth));
  await frame.getByRole("button", { name: "widgets" }).click();
  await frame.getByText("100 KB in 9 files").waitFor();
  await closedBy(frame, page.keyboard.press("Escape"));
  await assertSizesAsInGit(page, gitlab, "release/19.x", "src");
});

test("it has a loading, an error and an empty state", async () => {
  await extension.setSettings({ sizes: "click" });
  const hold = Object.assign(held(), answer(403, { message: "Not today" }));
  const release = standIn.fail(/git\/trees/, hold);
  const page = await extension.open(folderUrl(github, "release/19.x", "hollow"));
  const frame = await openByCommand(page);
  await frame.getByText("Measuring…").waitFor();
  hold.release();
  await frame.getByRole("alert").getByText("github.com said: Not today").waitFor();
  await assertAccessible(page, { frame });
  release();
  await frame.getByRole("button", { name: "Retry" }).click();
  await frame.getByText("This folder's size is 0 bytes.").waitFor();
});

test("folders show their entries, and types are shown by words as well as colours", async () => {
  const page = await extension.open(folderUrl(github, "release/19.x"));
  const frame = await openByBar(page);
  const inner = ["src/ui/ 50 KB", "src/app.ts 10 KB", "docs/guide.md 25 KB"];
  await untilEqual(() => innerTiles(frame), inner);
  const legend = frame.getByRole("list", { name: "File types" }).getByRole("listitem");
  assert.deepEqual(await legend.allTextContents(), ["Binaries 50%", "Documents 40%", "Code 10%"]);
  const second = frame.locator(".cell > .cell > .tile");
  const types = (await fullLabels(second)).map((label) => label.split(", ")[1]);
  assert.deepEqual(types, ["100% Binaries", "Code", "Documents"]);
  const colours = await second.evaluateAll((all) =>
    all.map((one) => getComputedStyle(one).backgroundColor),
  );
  assert.equal(new Set(colours).size, 3);
  await frame.getByRole("button", { name: "src/ui/ 50 KB" }).click();
  await untilEqual(() => tiles(frame), ["C#.bin 50 KB"]);
});

for (const colorScheme of ["light", "dark"]) {
  test(`every type's tile and the menu are accessible in the ${colorScheme} theme`, async () => {
    const names = ["a.c", "b.md", "c.csv", "d.png", "e.mp4", "f.ttf", "g.zip", "h.xyz"];
    const main = Object.fromEntries(names.map((name) => [name, kilobytes(1)]));
    const repository = world.addRepository(`acme/${colorScheme}`, { branches: { main } });
    const page = await extension.open(repository.url);
    await page.emulateMedia({ colorScheme });
    const frame = await openByBar(page);
    await frame.getByRole("link", { name: "c.csv 1 KB" }).first().hover();
    await assertAccessible(page, { frame });
    await frame.getByRole("button", { name: "Actions for c.csv" }).click();
    await assertAccessible(page, { frame });
    await frame.getByRole("button", { name: "Actions for c.csv", expanded: true }).click();
    await frame.locator(".tile-menu").waitFor({ state: "detached" });
  });
}

test("the keyboard reaches both levels and a tile's menu, and keeps its place", async () => {
  const page = await extension.open(folderUrl(github, "release/19.x"));
  const frame = await openByBar(page);
  await frame.locator(".tile").first().waitFor();
  const steps = [
    ["Tab", "src/ 60 KB"],
    ["ArrowDown", "docs/ 25 KB"],
    ["ArrowLeft", "src/app.ts 10 KB"],
    ["Tab", "Actions for src/app.ts"],
    ["Enter", "Open"],
    ["ArrowUp", "Copy as text"],
    ["Escape", "Actions for src/app.ts"],
    ["End", "2 smaller items 7 B"],
    ["Enter", "tiny/ 6 B"],
    ["Shift+Tab", "Back"],
    ["Enter", "src/ 60 KB"],
    ["ArrowRight", "src/ui/ 50 KB"],
  ];
  for (const [key, expected] of steps) {
    await page.keyboard.press(key);
    await untilEqual(() => focused(frame), expected);
  }
  const before = await frame.locator(":focus").elementHandle();
  await page.setViewportSize({ width: 800, height: 640 });
  await until(() => before.evaluate((tile) => !tile.isConnected));
  assert.equal(await focused(frame), "src/ui/ 50 KB");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  assert.match(await focused(frame), /^C#\.bin/);
});

for (const [host, routes] of [
  ["github.com", ""],
  ["gitlab.com", "/-"],
]) {
  test(`${host}: a tile opens and downloads as measured, though the branch has moved`, async () => {
    const repository = world.addRepository("acme/moving", { branches, host });
    const commit = repository.resolve("release/19.x");
    const page = await extension.open(folderUrl(repository, "release/19.x", "src"));
    const frame = await openByCommand(page);
    await untilEqual(() => innerTiles(frame), ["ui/C#.bin 50 KB"]);
    repository.commit("release/19.x", { "src/ui/C#.bin": "Moved on." });

    const folder = await extension.tabOpenedBy(() => choose(frame, "ui", "Open"));
    assert.equal(folder.url(), `${repository.url}${routes}/tree/${commit}/src/ui`);
    await page.bringToFront();
    await frame.getByRole("link", { name: "ui/C#.bin 50 KB" }).click({ button: "right" });
    const file = await extension.tabOpenedBy(() =>
      frame.getByRole("menuitem", { name: "Open" }).click(),
    );
    assert.equal(file.url(), `${repository.url}${routes}/blob/${commit}/src/ui/C%23.bin`);

    await page.bringToFront();
    const saved = await fileSavedBy(extension, () => choose(frame, "ui/C#.bin", "Download"));
    assert.equal(saved.name, "C#.bin");
    assert.equal(readFileSync(saved.file, "utf8"), files["src/ui/C#.bin"]);
    await page.bringToFront();
    const zip = await fileSavedBy(extension, () => choose(frame, "ui", "Download"));
    await assertEqualsTree(zip.file, repository, `${commit}:src/ui`, "ui");
  });
}

test("thousands of similar files make a few tiles, which lead to each file", async () => {
  const main = Object.fromEntries(Array.from({ length: 3000 }, (_, n) => [`many/${n}.txt`, "x"]));
  const repository = world.addRepository("acme/many", { branches: { main } });
  const page = await extension.open(repository.url);
  const frame = await openByBar(page);
  await frame.getByRole("button", { name: /^many\// }).click();
  await untilEqual(() => tiles(frame), Array(12).fill("250 smaller items 250 B"));
  await frame.locator(".tile").first().click();
  await frame.getByRole("button", { name: "21 smaller items" }).first().click();
  await untilEqual(() => frame.locator("a.tile").count(), 21);
});

test("an open map follows the theme and the feature switches", async () => {
  const page = await extension.open(folderUrl(github, "release/19.x", ""));
  const frame = await openByBar(page);
  const theme = () => frame.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
  await untilEqual(theme, "light");
  await page.emulateMedia({ colorScheme: "dark" });
  await untilEqual(theme, "dark");
  await page.evaluate(() => document.documentElement.setAttribute("data-color-mode", "light"));
  await untilEqual(theme, "light");

  const menuItems = async () => {
    const button = frame.getByRole("button", { name: "Actions for docs", exact: true });
    await button.click();
    const titles = await frame.getByRole("menuitem").allTextContents();
    await button.click();
    return titles;
  };
  await extension.setSettings({ featureDownloads: false });
  await untilEqual(menuItems, ["Open", "Copy as text"]);
  await extension.setSettings({ featureDownloads: true, featureAsText: false });
  await untilEqual(menuItems, ["Open", "Download"]);
  await closedBy(frame, extension.setSettings({ featureSizes: false }));
});

test("a tile is copied as text", async () => {
  const page = await extension.open(folderUrl(github, "release/19.x", ""));
  await choose(await openByBar(page), "docs", "Copy as text");
  await page.getByText("Copied 1 file as text").waitFor();
  assert.ok((await pasted(extension)).includes(`\n${files["docs/guide.md"]}\n`));
});
