import assert from "node:assert/strict";
import { test } from "node:test";
import { html } from "../stand-in/replies.mjs";
import { useGangway } from "../support/gangway.mjs";
import { bookmarkNames, historyNames, storedBookmark, visit } from "../support/jump.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const empty = world.addRepository("acme/empty");
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });

const history = () => historyNames(extension);
const visits = async () =>
  (await extension.control.evaluate(() => chrome.storage.local.get("visits"))).visits;

/** The worker follows a rename after it has recorded the visit, so this marks the end of both. */
async function visitUnrecorded(open) {
  await extension.setSettings(storedBookmark({ fullName: "acme/former", id: widgets.id }));
  await open(widgets.url);
  await untilEqual(() => bookmarkNames(extension), ["acme/widgets"]);
  assert.deepEqual(await history(), []);
}

test("repositories are remembered, empty ones too, but not missing ones", async () => {
  const reply = Object.assign(html("<!doctype html><h1>Not found</h1>"), { status: 404 });
  standIn.fail(/acme\/missing/, { reply });
  const missing = await extension.open("https://github.com/acme/missing");
  await until(() =>
    extension.inContentScript(missing, () => Gangway.Features.mountCounts().visits),
  );
  await visit(extension, widgets);
  await visit(extension, project, "/-/tree/main/src");
  await visit(extension, empty);
  await visit(extension, widgets, "/pull/12");
  assert.deepEqual(await history(), ["acme/widgets", "acme/empty", "acme/tools/widgets"]);
  assert.equal(Math.round((await visits())[0].uses), 1);
  assert.deepEqual(await extension.control.evaluate(() => chrome.storage.sync.get(null)), {});
});

test("the history keeps the last 500", async () => {
  const older = Array.from({ length: 500 }, (_, index) => ({
    ...{ provider: "github", host: "github.com", owner: "hubot", repo: `r${index}` },
    ...{ id: 0, uses: 1, usedAt: 500 - index },
  }));
  await extension.control.evaluate((all) => chrome.storage.local.set({ visits: all }), older);
  await visit(extension, widgets);
  const names = await history();
  assert.deepEqual([names.length, names.at(-1)], [500, "hubot/r498"]);
});

test("the history can be cleared, and switching it off clears it too", async () => {
  await (await visit(extension, widgets)).close();
  const page = await extension.open("options/options.html#jump");
  await page.getByRole("button", { name: "Clear history" }).click();
  await page.getByText("The history is cleared.").waitFor();
  assert.deepEqual(await history(), []);

  await (await visit(extension, project)).close();
  await page.getByLabel("Remember the repositories I visit").uncheck();
  await untilEqual(history, []);
  await visitUnrecorded((url) => extension.open(url));
});
