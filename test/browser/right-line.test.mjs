// With lasting read access, a click opens the line where the page's text is in the user's clone.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { renameSync, rmSync } from "node:fs";
import { after, beforeEach, test } from "node:test";
import { assertAccessible } from "../support/accessibility.mjs";
import {
  accessibleNames,
  addCodeFolder,
  CodeFolder,
  clickHiddenButton,
  setUpReadAccess,
  untilShown,
} from "../support/clones.mjs";
import { lastingAccessTo } from "../support/folders.mjs";
import { useGangway } from "../support/gangway.mjs";
import { AFTER, addShop, openReady } from "../support/pulls.mjs";
import { until, untilEqual } from "../support/until.mjs";

const code = new CodeFolder();
const trees = new CodeFolder("trees");
const { world, extension } = await useGangway({
  preferences: lastingAccessTo([code.path, trees.path]),
  permissions: ["clipboard-read", "clipboard-write"],
});

const SOURCE = ["a", "b", "c"].map((name) => `function ${name}() {\n  return null;\n}\n`).join("");
const IMPORTS = "import x;\n".repeat(10);
const branches = {
  main: { "a.js": SOURCE, "aux.c": "int x;\n" },
  "fix/one": { "a.js": `// one\n${SOURCE}`, "new.js": "new\n" },
  "x;$(reboot)": { "new.js": "new\n" },
};
const [widgets, gadgets] = ["acme/widgets", "acme/gadgets"].map((name) =>
  world.addRepository(name, { branches, tags: { "v1.0": { "new.js": "new\n" } } }),
);
const project = world.addRepository("acme/widgets", { host: "gitlab.com", branches });
const inZed = (relative) => `zed://file${code.at(relative)}`;

after(() => [code, trees].map((folder) => folder.remove()));
beforeEach(async () => {
  code.empty();
  trees.empty();
  const remotes = { upstream: widgets.url, lab: project.url };
  code.addClone("mine", remotes, {
    "a.js": (IMPORTS + SOURCE).replaceAll("\n", "\r\n"),
    "aux.c": "",
  });
  await extension.setSettings({ ideSwitches: { zed: true }, defaultIde: "zed" });
  await extension.control.evaluate(() => chrome.storage.local.set({ ideClicks: { zed: 1 } }));
});

async function settingsWithFolder() {
  const page = await extension.open("options/options.html#checkouts");
  await addCodeFolder(page, code.path);
  return page;
}

const allowReading = async () => setUpReadAccess(extension, await settingsWithFolder());
const clickOpen = (page) =>
  extension.applicationLinkOf(page, () => page.locator('[data-gangway="open"] > a').click());
const linkFrom = async (address) => clickOpen(await openReady(extension, address));

test("the line is found by its text and its neighbours, from every entry point", async () => {
  await allowReading();
  await extension.stopWorker();
  assert.equal(await linkFrom(`${project.url}/-/blob/main/a.js#L8`), inZed("mine/a.js:18"));
  const page = await openReady(extension, `${widgets.url}/blob/main/a.js#L5C3-L6C1`);
  assert.equal(await clickOpen(page), inZed("mine/a.js:15:3"));
  const popup = await extension.openPopup({ over: page });
  const fromPopup = () => popup.locator('[data-ide="zed"]').click();
  assert.equal(await extension.applicationLinkOf(page, fromPopup), inZed("mine/a.js:15:3"));
  const fromMenu = () => extension.clickContextMenu("page ide zed", { page });
  assert.equal(await extension.applicationLinkOf(page, fromMenu), inZed("mine/a.js:15:3"));
  // This page shows another branch than the link, so its text says nothing about the link's line.
  const linkUrl = `${widgets.url}/blob/fix/one/a.js#L5`;
  const fromLink = () => extension.clickContextMenu("link ide zed", { page, linkUrl });
  assert.equal(await extension.applicationLinkOf(page, fromLink), inZed("mine/a.js:5"));
});

test("the worktree on the page's branch is used, also a new one and one in another code folder", async () => {
  const settings = await allowReading();
  const address = `${widgets.url}/blob/fix/one/a.js#L3`;
  assert.equal(await linkFrom(address), inZed("mine/a.js:12"));
  code.git("mine", "worktree", "add", "-b", "fix/one", "../one");
  code.write("one/a.js", `// one\n// two\n${SOURCE}`);
  assert.equal(await linkFrom(address), inZed("one/a.js:4"));
  assert.equal(await linkFrom(`${widgets.url}/blob/main/a.js#L2`), inZed("mine/a.js:12"));
  code.git("mine", "worktree", "move", "../one", trees.at("one"));
  await addCodeFolder(settings, trees.path);
  assert.equal(await linkFrom(address), `zed://file${trees.at("one/a.js:4")}`);
  rmSync(trees.at("one"), { recursive: true });
  assert.equal(await linkFrom(address), inZed("mine/a.js:12"));
});

test("a missing file or text is told in a line that the site can't read, with a command to copy", async () => {
  await allowReading();
  const page = await openReady(extension, `${widgets.url}/blob/fix/one/new.js#L1`);
  assert.equal(await clickOpen(page), inZed("mine/"));
  await untilShown(page, /^This file isn't in your clone, which is on main\.$/);
  assert.doesNotMatch(await page.content(), /your clone|git fetch/);
  assert.equal(await page.evaluate(() => find("git fetch", false, false, true)), false);
  await clickHiddenButton(page, "Copy");
  await untilEqual(
    () => page.evaluate(() => navigator.clipboard.readText()),
    "git fetch upstream && git switch fix/one",
  );
  await clickHiddenButton(page, "Close");
  await until(async () => !(await accessibleNames(page, "button")).includes("Close"));

  code.write("mine/a.js", "something else\n");
  const hostile = widgets.resolve("refs/heads/x;$(reboot)");
  for (const [tail, opened, text, command] of [
    [
      "main/a.js#L4",
      "mine/a.js:4",
      /^The text of line 4 isn't in your clone\.$/,
      "git pull --ff-only upstream main",
    ],
    [
      "v1.0/new.js",
      "mine/",
      /^This file/,
      "git fetch upstream v1.0 && git switch --detach FETCH_HEAD",
    ],
    [
      "x%3B%24(reboot)/new.js",
      "mine/",
      /^This file/,
      `git fetch upstream ${hostile} && git switch --detach FETCH_HEAD`,
    ],
  ]) {
    const other = await openReady(extension, `${widgets.url}/blob/${tail}`);
    assert.equal(await clickOpen(other), inZed(opened));
    await untilShown(other, text);
    assert.equal(await untilShown(other, /^git /), command);
  }
});

test("away from the site, a missing file is told in a small window", async () => {
  await allowReading();
  const page = await extension.open("https://example.org/");
  const linkUrl = `${widgets.url}/blob/fix/one/new.js`;
  const shown = await extension.tabOpenedBy(() =>
    extension.clickContextMenu("link ide zed", { page, linkUrl }),
  );
  await shown.getByText("This file isn't in your clone").waitFor();
  await shown.getByText("git fetch upstream && git switch fix/one").waitFor();
  await assertAccessible(shown);
});

test("a new clone is noticed without a scan, and so is one that was deleted", async () => {
  await allowReading();
  const page = await openReady(extension, `${gadgets.url}/blob/main/a.js#L2`);
  await until(async () => (await accessibleNames(page, "link")).includes("Clone in Zed"));
  code.addClone("new/thing", { origin: gadgets.url }, { "a.js": `\n${SOURCE}` });
  assert.equal(await clickOpen(page), inZed("new/thing/a.js:3"));
  rmSync(code.at("new"), { recursive: true });
  assert.match(await linkFrom(gadgets.url), /^zed:\/\/git\/clone/);
});

test("without access, or when reading fails or is slow, the page's own line opens", async () => {
  const address = `${widgets.url}/blob/main/a.js#L5`;
  const unmoved = inZed("mine/a.js:5");
  const first = await settingsWithFolder();
  assert.equal(await linkFrom(address), unmoved);
  const settings = await setUpReadAccess(extension, first);
  // Chromium refuses to open a file with this name.
  assert.equal(await linkFrom(`${widgets.url}/blob/main/aux.c#L1`), inZed("mine/aux.c:1"));

  renameSync(code.path, `${code.path}-moved`);
  assert.equal(await linkFrom(address), unmoved);
  renameSync(`${code.path}-moved`, code.path);
  assert.equal(await linkFrom(address), inZed("mine/a.js:15"));

  await extension.inWorker(() => {
    FileSystemFileHandle.prototype.getFile = () => new Promise(() => {});
  });
  assert.equal(await linkFrom(address), unmoved);
  await extension.stopWorker();

  await settings.getByRole("button", { name: "Stop reading" }).click();
  await settings.getByRole("button", { name: "Set up read access" }).waitFor();
  assert.equal(await linkFrom(address), unmoved);
});

test("the set-up asks to close other tabs, and says when the browser has taken the access back", async () => {
  const first = await settingsWithFolder();
  await first.getByRole("button", { name: "Set up read access" }).click();
  await first.getByText("Close Gangway's other tabs first").waitFor();
  const settings = await setUpReadAccess(extension, first);
  await assertAccessible(settings);
  await extension.inWorker(() => {
    FileSystemHandle.prototype.queryPermission = async () => "prompt";
  });
  assert.equal(await linkFrom(`${widgets.url}/blob/main/a.js#L5`), inZed("mine/a.js:5"));
  await extension.stopWorker();
  await settings.reload();
  await settings.getByText(`The browser no longer lets Gangway read ${code.path}.`).waitFor();
});

test("a line of a pull request's diff is found in the clone of the base repository", async () => {
  const shop = addShop(world);
  code.addClone("shop", { origin: shop.url }, { "src/cart.ts": IMPORTS + AFTER["src/cart.ts"] });
  await allowReading();
  const id = createHash("sha256").update("src/cart.ts").digest("hex");
  for (const view of ["files", "changes"]) {
    const page = await openReady(extension, `${shop.url}/pull/1/${view}#diff-${id}R3`);
    const click = () => page.getByRole("link", { name: "Open src/cart.ts in Zed" }).click();
    assert.equal(await extension.applicationLinkOf(page, click), inZed("shop/src/cart.ts:13"));
  }
});
