import assert from "node:assert/strict";
import { readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { after, beforeEach, test } from "node:test";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { accessibleNames, addCodeFolder, CodeFolder } from "../support/clones.mjs";
import { dropFolder } from "../support/folders.mjs";
import { useGangway } from "../support/gangway.mjs";
import { openReady } from "../support/pulls.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { world, extension } = await useGangway();
const files = { "src/a.ts": "one\ntwo\nthree\n" };
const [widgets, gadgets] = ["acme/widgets", "acme/gadgets"].map((name) =>
  world.addRepository(name, { branches: { main: files } }),
);
const ORIGIN = "git@github.com:acme/widgets.git";
const code = new CodeFolder("my code");
const inZed = (relative) => `zed://file${code.at(relative).replaceAll(" ", "%20")}`;

after(() => code.remove());
beforeEach(async () => {
  code.empty();
  await extension.setSettings({ ideSwitches: { zed: true }, defaultIde: "zed" });
});

const openSettings = () => extension.open("options/options.html#checkouts");
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

async function settingsWithFolder() {
  const page = await openSettings();
  await addCodeFolder(page, code.path);
  return page;
}

async function listed(page, summary) {
  await page.getByText(summary).click();
  const rows = await page.getByRole("list", { name: summary }).getByRole("listitem").all();
  return Promise.all(rows.map((row) => row.locator("> *").allTextContents()));
}

/** The link that one click on the default IDE's button hands to the editor. */
async function linkFrom(address) {
  const page = await openReady(extension, address);
  return extension.applicationLinkOf(page, () => page.locator('[data-gangway="open"] > a').click());
}

test("clones are found by their remotes, and what can't be used is reported", async () => {
  code.addClone(
    "work/renamed",
    { origin: "git@github-work:me/fork.git", upstream: widgets.url },
    files,
  );
  code.git("work/renamed", "worktree", "add", "-b", "topic", ".worktrees/topic");
  code.git("work/renamed", "worktree", "add", "-b", "fix", "../fix");
  code.git(".", "clone", "--bare", "work/renamed", "bare/.bare");
  code.git("bare/.bare", "remote", "set-url", "origin", "https://gitlab.com/g/s/r.git");
  code.git("bare/.bare", "worktree", "add", "../main", "main");
  code.write("bare/.git", "gitdir: ./.bare\n");
  code.addClone("work/renamed/nested", { origin: gadgets.url });
  code.addClone("app/node_modules/gadgets", { origin: gadgets.url });
  code.addClone("1/2/3/4/5/6", { origin: gadgets.url });
  symlinkSync(code.at("1/2/3/4/5/6"), code.at("link"));
  code.addClone("broken", { origin: gadgets.url });
  code.write("broken/.git/config", '[remote "origin"]\nurl = "https://s3cret@h/a/b\n');
  code.addClone("scratch", {});
  code.write("stray/.git", "gitdir: /elsewhere/x/.git/worktrees/stray\n");

  const page = await openSettings();
  await dropFolder(page, page.locator(".drop-zone"), code.path);
  await page.getByText("Found 2 clones in “my code”.").waitFor();
  // The worktrees' own files have the path.
  assert.equal(await page.getByLabel("Full path of “my code”").inputValue(), code.path);
  await assertAccessible(page);
  await press(page, "Add folder");
  assert.deepEqual(await listed(page, "Show the clones"), [
    ["bare/main", "worktree of gitlab.com/g/s/r"],
    ["work/renamed", "me/fork, acme/widgets"],
    ["work/fix", "worktree of me/fork, acme/widgets"],
    ["work/renamed/.worktrees/topic", "worktree of me/fork, acme/widgets"],
  ]);
  assert.deepEqual(await listed(page, "3 folders skipped"), [
    ["broken", "Its Git configuration has an error in line 2."],
    ["scratch", "It has no remote on a server."],
    ["stray", "It is a worktree whose clone isn't in this code folder."],
  ]);
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
  assert.equal(
    await linkFrom(`${widgets.url}/blob/main/src/a.ts#L2C3`),
    inZed("work/renamed/src/a.ts:2:3"),
  );
  assert.match(await linkFrom(`${gadgets.url}/blob/main/src/a.ts#L2`), /^zed:\/\/git\/clone\?/);
});

test("a wrong path or a file is refused with its cause, and several folders can be dropped at once", async () => {
  code.addClone("a/widgets", { origin: ORIGIN });
  code.addClone("b/gadgets", { origin: gadgets.url });
  code.write("notes.txt", "");
  const page = await openSettings();
  await dropFolder(page, page.locator(".drop-zone"), code.at("notes.txt"));
  await page.getByText("That is a file.").waitFor();
  await dropFolder(page, page.locator(".drop-zone"), [code.at("a"), code.at("b")]);
  const [a, b] = ["a", "b"].map((name) => page.getByLabel(`Full path of “${name}”`));
  await a.fill(code.path);
  await a.press("Enter");
  await page.getByText("The path must end in “a”").waitFor();
  for (const [input, name] of [
    [a, "a"],
    [b, "b"],
  ]) {
    await input.fill(`"${code.at(name)}/"`);
    await input.press("Enter");
    await page.getByRole("button", { name: `Forget ${code.at(name)}` }).waitFor();
  }
  assert.equal(await linkFrom(widgets.url), inZed("a/widgets/"));
  assert.equal(await linkFrom(gadgets.url), inZed("b/gadgets/"));
});

test("Choose a folder asks the browser only to read, and cancelling is no error", async () => {
  code.addClone("widgets", { origin: ORIGIN });
  const page = await openSettings();
  // A test can't operate the system's picker, so it answers with a handle from a drop.
  await page.evaluate(() => {
    const keep = (event) => {
      event.stopImmediatePropagation();
      event.preventDefault();
      globalThis.answers = [undefined, event.dataTransfer.items[0].getAsFileSystemHandle()];
    };
    addEventListener("drop", keep, { capture: true });
    globalThis.showDirectoryPicker = async (options) => {
      globalThis.asked = options;
      return answers.shift() ?? Promise.reject(new DOMException("", "AbortError"));
    };
  });
  await dropFolder(page, page.locator(".drop-zone"), code.path);
  await press(page, "Choose a folder");
  await press(page, "Choose a folder");
  await page.getByText("Found 1 clone in “my code”.").waitFor();
  assert.deepEqual(await page.evaluate(() => asked), { mode: "read" });
  assert.equal(await page.locator(".notice.error").count(), 0);
});

test("of several clones the user can choose one, and a typed folder comes before all", async () => {
  code.addClone("widgets", { origin: ORIGIN });
  code.addClone("second", { origin: widgets.url });
  const page = await settingsWithFolder();
  assert.equal(await linkFrom(widgets.url), inZed("widgets/"));
  await page.getByLabel("Open acme/widgets in").selectOption(code.at("second"));
  await untilEqual(() => linkFrom(widgets.url), inZed("second/"));
  await page.reload();
  assert.equal(await page.getByLabel("Open acme/widgets in").inputValue(), code.at("second"));

  await extension.setSettings({ checkoutPattern: "me@box:/srv/{repo}" });
  assert.equal(await linkFrom(widgets.url), inZed("second/"));
  assert.equal(await linkFrom(gadgets.url), "zed://ssh/me@box/srv/gadgets/");
  await extension.setSettings({ "checkouts:github.com/acme/widgets": { folder: "/own" } });
  assert.equal(await linkFrom(widgets.url), "zed://file/own/");
});

test("a folder can be scanned again or forgotten, and keeps its clones when it can't be read", async () => {
  const page = await settingsWithFolder();
  await page.getByText("No clones were found.").waitFor();
  code.addClone("widgets", { origin: ORIGIN });
  await press(page, "Scan again");
  await page.getByText(/^1 clone · scanned/).waitFor();
  renameSync(code.path, `${code.path} moved`);
  await press(page, "Scan again");
  await page.getByText("It may have been moved").waitFor();
  rmSync(`${code.path} moved`, { recursive: true });
  assert.equal(await linkFrom(widgets.url), inZed("widgets/"));
  await press(page, `Forget ${code.path}`);
  await page.getByRole("list", { name: "Code folders" }).waitFor({ state: "hidden" });
  assert.match(await linkFrom(widgets.url), /^zed:\/\/git\/clone\?/);
  assert.doesNotMatch(await storedText(), /my code/);
});

/** Everything in the database, and then everything that content scripts or sync can reach. */
function storedText({ database = true } = {}) {
  return extension.inWorker(async (withDatabase) => {
    const areas = ["local", "sync", "session"].map((area) => chrome.storage[area].get(null));
    const values = withDatabase && Gangway.Database.read("values", (store) => store.getAll());
    return JSON.stringify(await Promise.all([values, ...areas]));
  }, database);
}

test("credentials aren't stored, the folder isn't changed, and the index stays in the database", async () => {
  code.addClone("hushed", { origin: "https://me:s3cret@github.com/acme/widgets.git" }, files);
  const listing = () =>
    code.git("hushed", "status", "--short", "--ignored") +
    readFileSync(code.at("hushed/.git/config"));
  const before = listing();
  const page = await settingsWithFolder();
  assert.equal(await linkFrom(widgets.url), inZed("hushed/"));
  assert.match(await storedText(), /hushed/);
  assert.doesNotMatch(await storedText(), /s3cret/);
  assert.doesNotMatch(await storedText({ database: false }), /hushed|my code/);
  assert.equal(listing(), before);
  await page.getByRole("link", { name: "Export and import" }).click();
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    press(page, "Export settings"),
  ]);
  assert.doesNotMatch(readFileSync(await saved.path(), "utf8"), /hushed|my code|hasCodeFolders/);
});

test("the user sees whether a clone was found, and the site's scripts can't", async () => {
  await extension.setSettings({ ideSwitches: { zed: true, "claude-code": true } });
  code.addClone("hushed", { origin: ORIGIN }, files);
  await settingsWithFolder();
  const seenBySite = [];
  for (const [repository, button, row] of [
    [widgets, "Open in Zed", "Zed Line 2 in your clone"],
    [gadgets, "Clone in Zed", "Zed Clone"],
  ]) {
    const page = await openReady(extension, `${repository.url}/blob/main/src/a.ts#L2`);
    await until(async () => (await accessibleNames(page, "link")).includes(button));
    await press(page, "Open in another IDE");
    await until(async () => (await accessibleNames(page, "option")).includes(row));
    await assertAccessible(page, { within: ".gw-menu" });
    const view = await page.locator('[data-gangway="open"]').evaluate((control) => ({
      markup: control.outerHTML.replace(/gw-[\da-f-]{8,}|widgets|gadgets|[\da-f]{40}/g, ""),
      widths: [...control.querySelectorAll("*")].map((element) => element.scrollWidth),
      finds: ["in your clone", "Open in Zed"].map((text) => find(text, false, false, true)),
    }));
    seenBySite.push(view);
    const asked = await extension.inContentScript(page, () =>
      Gangway.Messages.send("clones.find", { place: Gangway.Tab.page().place }),
    );
    assert.deepEqual(asked, repository === widgets ? { kind: "posix", path: "" } : undefined);
  }
  assert.deepEqual(seenBySite[0], seenBySite[1]);
  assert.deepEqual(seenBySite[0].finds, [false, false]);
});

test("the popup and the context menu open a found clone too", async () => {
  code.addClone("renamed", { origin: ORIGIN }, files);
  await settingsWithFolder();
  const url = `${widgets.url}/blob/main/src/a.ts#L3`;
  const popup = await extension.openPopup({ url });
  const row = popup.locator('[data-ide="zed"]');
  await row.getByText("Line 3 in your clone").waitFor();
  assert.equal(await row.getAttribute("href"), inZed("renamed/src/a.ts:3"));
  const page = await openReady(extension, gadgets.url);
  const click = () => extension.clickContextMenu("link ide zed", { page, linkUrl: url });
  assert.equal(await extension.applicationLinkOf(page, click), inZed("renamed/src/a.ts:3"));
});

test("a folder typed as the pattern is completed, and a stored one keeps its meaning", async () => {
  await extension.setSettings({ checkoutPattern: "/one/folder" });
  const page = await openSettings();
  const pattern = page.getByLabel("Folder pattern");
  await page.getByText("zed://file/one/folder/src/app.ts:42").waitFor();
  assert.equal(await linkFrom(widgets.url), "zed://file/one/folder/");
  await pattern.fill("/home/me/src/");
  await pattern.press("Enter");
  await page.getByText("Gangway added {repo}").waitFor();
  assert.equal(await pattern.inputValue(), "/home/me/src/{repo}");
  await untilEqual(() => linkFrom(widgets.url), "zed://file/home/me/src/widgets/");
});
