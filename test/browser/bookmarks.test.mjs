import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { quotaOf } from "../stand-in/api-rules.mjs";
import { answer } from "../stand-in/faults.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { useGangway } from "../support/gangway.mjs";
import { bookmarkNames, historyNames, storedBookmark, titles, visit } from "../support/jump.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });
const renamed = addWidgets(world, { name: "acme/parts", formerName: "acme/pieces" });

const stored = () => extension.control.evaluate(() => chrome.storage.sync.get(null));
const pageButton = (page) => page.getByRole("button", { name: "Bookmark", exact: true });
const names = () => bookmarkNames(extension);

for (const repository of [widgets, project]) {
  test(`the page's button adds and removes a bookmark on ${repository.host}`, async () => {
    const page = await extension.open(repository.url);
    await pageButton(page).evaluate((button) => button.click());
    await pageButton(page).press("Enter");
    await page.getByRole("button", { name: "Bookmark", pressed: true }).waitFor();
    assert.deepEqual(await stored(), { ...storedBookmark(repository), version: 1 });
    await assertAccessible(page, { within: ".gw-bookmark" });
    await page.keyboard.press("Enter");
    await untilEqual(names, []);
    await extension.setSettings({ showBookmarkButton: false });
    await pageButton(page).waitFor({ state: "detached" });
  });
}

test("the popup bookmarks its address, and says when there are too many", async () => {
  const popup = await extension.openPopup({ url: `${widgets.url}/pull/12` });
  const button = (pressed) => popup.getByRole("button", { name: "Bookmark this", pressed });
  await button(false).click();
  await button(true).click();
  await button(false).waitFor();
  const many = Array.from({ length: 200 }, (_, id) => storedBookmark({ fullName: `hubot/r${id}` }));
  await extension.setSettings(Object.assign({}, ...many));
  await button(false).click();
  await popup.getByRole("alert").getByText("You have 200 bookmarks").waitFor();
  assert.equal((await names()).length, 200);
});

test("settings add, rename, reorder and remove bookmarks, and quick jump follows", async () => {
  const page = await extension.open("options/options.html#jump");
  await page.getByText("No bookmarks yet.").waitFor();
  const input = page.getByLabel("Repository to bookmark");
  const add = async (text) => {
    await input.fill(text);
    await input.press("Enter");
  };
  for (const text of ["acme/widgets", ` <${project.url}> `, "git@github.com:nodejs/node.git"]) {
    await add(text);
    await untilEqual(() => input.inputValue(), "");
  }
  await add("ACME/Widgets");
  await page.getByText("ACME/Widgets is bookmarked already.").waitFor();
  await add("widgets");
  await page.getByText("Name the repository as owner/repo").waitFor();

  await page.getByLabel("Name for nodejs/node").fill(" <i>Runtime</i> ");
  await page.getByRole("button", { name: /^Move nodejs/ }).press("ArrowUp");
  await untilEqual(names, ["acme/widgets", "nodejs/node", "acme/tools/widgets"]);
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
  await page.getByRole("button", { name: "Remove acme/widgets" }).click();

  const popup = await extension.openPopup();
  await untilEqual(() => titles(popup, "Bookmarks"), ["<i>Runtime</i>", "acme/tools/widgets"]);
  await popup.keyboard.type("runtm");
  assert.deepEqual(await titles(popup, "Repositories"), ["<i>Runtime</i>"]);
});

test("the settings file contains the bookmarks but not the history", async () => {
  await extension.setSettings(storedBookmark(widgets, { label: "Ours" }));
  await visit(extension, project);
  const page = await extension.open("options/options.html#backup");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: /^Export/ }).click(),
  ]);
  const file = await download.path();
  assert.doesNotMatch(readFileSync(file, "utf8"), /acme\/tools/);
  await extension.control.evaluate(() => chrome.storage.sync.clear());
  await page.locator("input[type=file]").setInputFiles(file);
  await page.getByRole("button", { name: "Import", exact: true }).click();
  const key = `bookmarks:github.com#${widgets.id}`;
  await untilEqual(async () => (await stored())[key]?.label, "Ours");
});

test("a visit renames a bookmark and the history, with no request", async () => {
  const before = { fullName: "acme/pieces", id: renamed.id };
  await extension.setSettings(storedBookmark(before, { label: "Ours", position: 4 }));
  await extension.send("jump.chosen", Object.values(storedBookmark(before))[0]);
  await extension.open(`${renamed.url}/issues`);
  const after = storedBookmark(renamed, { label: "Ours", position: 4 });
  await untilEqual(stored, { ...after, version: 1 });
  assert.deepEqual(await historyNames(extension), ["acme/parts"]);
  assert.deepEqual(standIn.apiRequests, []);
});

test("quick jump follows renames, even when another took the old name", async () => {
  await extension.setSettings({
    ...storedBookmark({ fullName: "acme/pieces" }, { position: 1 }),
    ...storedBookmark({ fullName: "acme/parts", id: widgets.id }, { position: 2 }),
    ...storedBookmark({ fullName: "acme/deleted" }, { position: 3 }),
    ...storedBookmark({ ...project, fullName: "acme/former" }, { position: 4 }),
  });
  const moved = { id: project.id, path_with_namespace: project.fullName };
  standIn.fail(new RegExp(`/projects/${project.id}$`), answer(200, moved));
  const popup = await extension.openPopup();
  await popup.getByLabel("Repository address").fill("wdgts");
  await untilEqual(names, ["acme/parts", "acme/widgets", "acme/deleted", "acme/tools/widgets"]);
  await until(async () => (await titles(popup, "Repositories")).includes("acme/widgets"));

  const lookUps = () => standIn.apiRequests.filter(({ path }) => !path.startsWith("/search"));
  await extension.send("jump.refresh", { all: false });
  const count = lookUps().length;
  await extension.send("jump.refresh", { all: false });
  assert.equal(lookUps().length, count);
});

test("checking names stops when little of the rate limit is left", async () => {
  const many = ["a", "b", "c", "d"].map((name) => storedBookmark({ fullName: `hubot/${name}` }));
  await extension.setSettings(Object.assign({}, ...many));
  quotaOf(world).remaining = 32;
  await extension.send("jump.refresh", { all: true });
  assert.equal(standIn.apiRequests.length, 2);
});

test("settings update the lists on request", async () => {
  const user = await extension.signIn({ own: [widgets], starred: [] });
  const page = await extension.open("options/options.html#jump");
  for (const stars of [0, 1]) {
    await page.getByRole("button", { name: "Update my repositories" }).click();
    await page.getByText(`knows 1 of your repositories and ${stars} that you starred`).waitFor();
    user.starred = [renamed];
  }
});
