import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { awkwardFiles } from "../support/awkward-files.mjs";
import { downloadOpenedBy, numberedFiles } from "../support/downloads.mjs";
import { assertSizesAsInGit, bar, folderUrl, rowLink } from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const letters = Object.fromEntries(
  [..."abcde"].map((name, n) => [`abc/${name}`, "x".repeat(2 ** n)]),
);
const files = { ...awkwardFiles(), ...letters };
const branches = { main: files, "old/v5.4": files, "fix-#12": files, "a@b": files };
const github = world.addRepository("acme/awkward", { branches });
const gitlab = world.addRepository("acme/tools/awkward", { branches, host: "gitlab.com" });

const box = (page, name) => page.getByRole("checkbox", { name: `Select ${name}`, exact: true });
const ticked = (page) =>
  page
    .locator("tr :checked")
    .evaluateAll((boxes) => boxes.map(({ ariaLabel }) => ariaLabel.slice(7)));

/** What the download page that `action` opens was asked for. */
async function downloadAfter(action) {
  const tab = await extension.tabOpenedBy(action);
  const query = new URL(tab.url()).searchParams;
  await tab.close();
  return extension.inWorker(
    async ([url, id]) => {
      const { kind, ref, path, ...repository } = Gangway.RepoUrl.parse(url);
      const paths = id && (await Gangway.DownloadAddress.readSelection(repository, id));
      return JSON.parse(JSON.stringify({ kind, ref, path, paths: paths?.sort() }));
    },
    [query.get("url"), query.get("selection")],
  );
}

const downloadBy = (page, name) => downloadAfter(() => page.getByRole("button", { name }).click());

for (const repository of [github, gitlab]) {
  test(`${repository.host}: Download asks for the folder or file in view, on any ref`, async () => {
    await extension.setSettings({ sizes: "off" });
    world.site.hasOwnDownload = false;
    const page = await extension.open(repository.url);
    assert.deepEqual(await downloadBy(page, "Download repository"), { kind: "repo", ref: "main" });
    for (const ref of ["old/v5.4", "fix-#12", "a@b", repository.resolve("main")]) {
      await page.goto(folderUrl(repository, ref, "100%"));
      assert.deepEqual(await downloadBy(page, "Download folder"), {
        kind: "tree",
        ref,
        path: "100%",
      });
    }
    await page.goto(folderUrl(repository, "old/v5.4", "100%"));
    await rowLink(page, "C#.md").click();
    const file = { kind: "blob", ref: "old/v5.4", path: "100%/C#.md" };
    assert.deepEqual(await downloadBy(page, "Download file"), file);
    await assertAccessible(page, { within: ".gw-download" });
    await assertFitsNarrowScreen(page);
  });

  test(`${repository.host}: selected rows download with sizes off, at a slashed branch's root`, async () => {
    await extension.setSettings({ sizes: "off" });
    const page = await extension.open(folderUrl(repository, "old/v5.4"));
    const joined = repository === github ? "only/a" : "only";
    const paths = ["100%", "<img src=x>.txt", "My Board R3", "latest", "library", joined];
    for (const path of paths) {
      await box(page, path).check();
    }
    assert.equal(await bar(page).getByRole("status").textContent(), "6 selected");
    assert.deepEqual(standIn.apiRequests, []);
    const wanted = { kind: "tree", ref: "old/v5.4", paths };
    assert.deepEqual(await downloadBy(page, "Download selected"), wanted);
  });
}

test("one selected file is saved as itself, and several rows as a ZIP of just those", async () => {
  const page = await extension.open(github.url);
  const save = () =>
    downloadOpenedBy(extension, () =>
      page.getByRole("button", { name: "Download selected" }).click(),
    );
  await box(page, "run.bat").check();
  const single = await save();
  assert.deepEqual([single.name, readFileSync(single.file, "utf8")], ["run.bat", files["run.bat"]]);
  await page.bringToFront();
  await box(page, "100%").check();
  await box(page, "only/a").check();
  const isTicked = (path) => /^(run\.bat|100%\/|only\/a\/)/.test(path);
  const several = await save();
  assert.match(several.name, /^awkward(-main)?-selection\.zip$/);
  await assertEqualsTree(several.file, github, "main", "awkward", isTicked);
});

test("Shift selects and clears ranges, Select all selects every row, and the total follows", async () => {
  const page = await extension.open(folderUrl(github, "main", "abc"));
  await assertSizesAsInGit(page, github, "main", "abc");
  const total = (text) => bar(page).getByText(text, { exact: true }).waitFor();
  await box(page, "d").click();
  await box(page, "a").click({ modifiers: ["Shift"] });
  await total("4 selected · 15 B");
  assert.equal(await box(page, "all").evaluate(({ indeterminate }) => indeterminate), true);
  await box(page, "b").click({ modifiers: ["Shift"] });
  assert.deepEqual(await ticked(page), ["c", "d"]);
  assert.deepEqual((await downloadBy(page, "Download selected")).paths, ["abc/c", "abc/d"]);
  await box(page, "all").click();
  await total("All selected · 31 B");
  await box(page, "all").click();
  assert.deepEqual(await ticked(page), []);
  await bar(page).getByRole("button", { name: "Download folder" }).waitFor();
});

test("checkboxes work by keyboard, survive a redraw, and are cleared in another folder", async () => {
  const page = await extension.open(folderUrl(github, "main", "abc"));
  await box(page, "a").focus();
  await page.keyboard.press("Space");
  for (const _ of ["the name", "the message", "the next box"]) {
    await page.keyboard.press("Tab");
  }
  assert.equal(await box(page, "b").evaluate((input) => getComputedStyle(input).opacity), "1");
  await page.keyboard.press("Space");
  await page.locator("tbody").evaluate((body) => body.replaceWith(body.cloneNode(true)));
  await page.setViewportSize({ width: 360, height: 640 });
  await untilEqual(() => page.locator("tr :checked:visible").count(), 2);
  assert.deepEqual(await ticked(page), ["a", "b"]);
  await assertSizesAsInGit(page, github, "main", "abc");
  await rowLink(page, "a").click();
  await page.getByTestId("blob-size").waitFor();
  await page.goBack();
  await box(page, "a").waitFor();
  assert.deepEqual(await ticked(page), []);
});

test("the page's own scripts can neither select nor download, while the command can", async () => {
  const page = await extension.open(folderUrl(github, "main", "abc"));
  await box(page, "a").evaluate((input) => input.click());
  await page.getByRole("button", { name: "Download folder" }).evaluate((button) => button.click());
  await box(page, "e").check();
  const run = () => extension.inContentScript(page, () => Gangway.Commands.run("download"));
  assert.deepEqual((await downloadAfter(run)).paths, ["abc/e"]);
  assert.ok(extension.context.pages().every((tab) => !tab.url().includes("download.html")));
  await page.goto(`${github.url}/commit/${github.resolve("main")}`);
  await page.locator('[data-gangway="open"]').waitFor();
  assert.deepEqual(await downloadAfter(run), { kind: "commit" });
});

test("a feature that is turned off has no control, command or request", async () => {
  await extension.setSettings({ featureSizes: false });
  const page = await extension.open(folderUrl(github, "main", "abc"));
  const ids = ["space", "download", "copy-as-text", "save-as-text"];
  const shown = async () => {
    const available = () => Gangway.Commands.available().map(({ id }) => id);
    const commands = await extension.inContentScript(page, available);
    const buttons = await bar(page)
      .getByRole("button")
      .evaluateAll((all) => all.map((one) => one.ariaLabel ?? one.textContent));
    const checkboxes = await page.locator(".gw-checkbox").count();
    return { buttons, checkboxes, commands: ids.filter((id) => commands.includes(id)) };
  };
  await untilEqual(shown, {
    buttons: ["Download folder", "Copy or save as text"],
    checkboxes: 5,
    commands: ["download", "copy-as-text", "save-as-text"],
  });
  await extension.setSettings({ featureAsText: false });
  await untilEqual(shown, { buttons: ["Download folder"], checkboxes: 5, commands: ["download"] });
  await extension.setSettings({ featureAsText: true, featureDownloads: false });
  await untilEqual(shown, {
    buttons: ["Copy as text", "Copy or save as text"],
    checkboxes: 5,
    commands: ["copy-as-text", "save-as-text"],
  });
  await extension.setSettings({ featureAsText: false });
  await untilEqual(shown, { buttons: [], checkboxes: 0, commands: [] });
  assert.equal(await page.locator(".gw-size, .gw-bar").count(), 0);
  assert.ok(standIn.requests.every(({ url }) => url.host !== "api.github.com"));

  await extension.setSettings({ featureSizes: true });
  await untilEqual(shown, { buttons: ["This folder: 31 B"], checkboxes: 0, commands: ["space"] });
  await extension.setSettings({ featureAsText: true });
  await box(page, "e").check();
  const copy = bar(page).getByRole("button", { name: "Copy as text" });
  const tab = await extension.tabOpenedBy(() => copy.click());
  await tab.getByText("Copied 1 file as text").waitFor();
});

test("a file that has the site's own Download gets only our menu for copying as text", async () => {
  for (const url of [`${github.url}/blob/main/run.bat`, `${gitlab.url}/-/blob/main/run.bat`]) {
    const page = await extension.open(url);
    await page.getByRole("button", { name: "Copy or save as text" }).click();
    assert.equal(await page.getByRole("button", { name: "Download file" }).count(), 0);
    const save = () => page.getByRole("menuitem", { name: "Save as text" }).click();
    assert.deepEqual(await downloadAfter(save), { kind: "blob", ref: "main", path: "run.bat" });
    await extension.setSettings({ featureAsText: false });
    await page.locator(".gw-download").waitFor({ state: "detached" });
    await extension.setSettings({ featureAsText: true });
  }
});

for (const [host, count] of [
  ["gitlab.com", 100],
  ["github.com", 1005],
]) {
  test(`${host}: Select all means the whole folder, though the page lists only some`, async () => {
    await extension.setSettings({ sizes: "off" });
    const branches = { main: numberedFiles("many", count) };
    const crowded = world.addRepository("acme/crowded", { host, branches });
    const page = await extension.open(folderUrl(crowded, "main", "many"));
    const save = async () => {
      await page.bringToFront();
      const click = () => page.getByRole("button", { name: "Download selected" }).click();
      return (await downloadOpenedBy(extension, click)).file;
    };
    const first = page.locator('[aria-label="Select 1000.txt"]');
    await first.waitFor();
    assert.ok((await page.locator(".gw-checkbox").count()) < count);
    await bar(page).getByRole("checkbox").check();
    await assertEqualsTree(await save(), crowded, "main:many", "many");
    await first.uncheck();
    await bar(page).getByText("All but 1 selected").waitFor();
    await assertEqualsTree(
      await save(),
      crowded,
      "main:many",
      "many",
      (name) => name !== "1000.txt",
    );
  });
}

test("rows that arrive or are replaced keep the selection, the focus and the start of a range", async () => {
  const branches = { main: numberedFiles("many", 200) };
  const crowded = world.addRepository("acme/long", { host: "gitlab.com", branches });
  const page = await extension.open(folderUrl(crowded, "main", "many"));
  const untouched = await box(page, "1000.txt").elementHandle();
  await box(page, "1002.txt").click();
  await page.locator("tr:has(:focus)").evaluate((row) => {
    const fresh = row.cloneNode(true);
    fresh.querySelector("input").remove();
    row.replaceWith(fresh);
  });
  await page.locator('[aria-label="Select 1002.txt"]:checked:focus').waitFor();
  await page.locator(".panel-content").evaluate((panel) => panel.scrollBy(0, 1500));
  await box(page, "1060.txt").click({ modifiers: ["Shift"] });
  await bar(page).getByText("59 selected").waitFor();
  assert.equal(await untouched.evaluate(({ isConnected }) => isConnected), true);

  await page.locator(".panel-content").evaluate((panel) => panel.scrollTo(0, panel.scrollHeight));
  await box(page, "1199.txt").click({ modifiers: ["Shift"] });
  await page.getByText(/^Skipped \d+ rows that the page hasn't loaded/).waitFor();
});

test("a download that can't start says so", async () => {
  const page = await extension.open(github.url);
  await extension.inWorker(() => {
    Gangway.DownloadAddress.storeSelection = () =>
      Promise.reject(Gangway.Failures.browser("No room."));
  });
  await box(page, "run.bat").check();
  await page.getByRole("button", { name: "Download selected" }).click();
  await page.getByRole("status").getByText("No room.").waitFor();
  await extension.stopWorker();
});
