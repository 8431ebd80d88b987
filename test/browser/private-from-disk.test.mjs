import assert from "node:assert/strict";
import { test } from "node:test";
import { serverError } from "../stand-in/faults.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { readDisk } from "../support/snooping.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });
const place = { provider: "github", host: "github.com", owner: "acme", repo: "widgets" };
const VISITED = /acme|widgets/;

const disk = () => extension.control.evaluate(readDisk);
const memory = async () =>
  JSON.stringify(await extension.control.evaluate(() => chrome.storage.session.get(null)));

async function showSizes(address) {
  const page = await extension.open(address);
  await page.locator("[data-bytes]").first().waitFor();
  return page;
}

/** Sizes on both sites, a download of ticked rows, and the popup's tabs about the repository. */
async function useEverything() {
  await extension.setSettings({ automaticSizesOnGitLab: true });
  await showSizes(project.url);
  const page = await showSizes(`${widgets.url}/tree/release/19.x`);
  await page.getByRole("checkbox", { name: "Select src" }).check();
  const download = await extension.tabOpenedBy(() => page.getByLabel("Download selected").click());
  await download
    .getByText(/^Saved /)
    .first()
    .waitFor();
  const facts = await extension.openPopup({ url: widgets.url, hash: "#repo" });
  await facts.getByText(/^Updated /).waitFor();
  const actions = await extension.openPopup({ url: widgets.url, hash: "#actions" });
  await actions.getByText("No workflow has run here yet.").waitFor();
}

test("Clear history leaves nothing that names a repository, and keeps the account", async () => {
  await extension.signIn();
  await useEverything();
  assert.match(await disk(), VISITED);
  const options = await extension.open("options/options.html#jump");
  await options.getByRole("button", { name: "Clear history" }).click();
  await options.getByText("The history is cleared.").waitFor();
  assert.doesNotMatch(await disk(), VISITED);
  assert.match(await disk(), /octocat/);
});

test("switching history off clears the disk, and the caches keep working in memory", async () => {
  await extension.signIn();
  await showSizes(widgets.url);
  await extension.setSettings({ keepHistory: false });
  await until(async () => !VISITED.test(await disk()));
  await useEverything();
  assert.doesNotMatch(await disk(), VISITED);

  await extension.stopWorker();
  standIn.requests = [];
  const page = await showSizes(`${widgets.url}/tree/release/19.x/src`);
  const bytes = widgets.read("release/19.x:src/app.ts").length;
  await page.locator(`[data-bytes="${bytes}"]`).waitFor();
  assert.deepEqual(
    standIn.apiRequests.filter(({ path }) => path.includes("/repos/")),
    [],
  );

  // Open popups would load their repository again, without the account.
  await extension.closeTabs();
  await extension.send("accounts.disconnect", { host: "github.com" });
  assert.doesNotMatch(await memory(), /github\.com/);
  assert.match(await memory(), VISITED);
  await extension.send("jump.clearHistory");
  assert.doesNotMatch(await memory(), VISITED);
});

test("a draft whose reply was lost isn't sent twice, though the history was cleared", async () => {
  await extension.signIn();
  const request = { repository: place, draft: { id: "1", title: "Crash", body: "", labels: [] } };
  await extension.send("issues.saveDraft", request);
  standIn.fail(/POST .*issues$/, serverError(), 1);
  assert.ok((await extension.send("issues.create", request)).failure.isOutcomeUnknown);
  await extension.send("jump.clearHistory");
  await extension.send("issues.create", request);
  const asked = standIn.apiRequests.filter(({ path }) => path.endsWith("/issues"));
  assert.deepEqual(
    asked.map(({ method }) => method),
    ["POST", "GET", "POST"],
  );
});

test("the memory cache drops its oldest values when it is full", async () => {
  const kept = await extension.inWorker(async () => {
    const { MemoryCache } = Gangway;
    const sizes = { first: 3e6, second: 3e6, third: 3e6, huge: 9e6 };
    for (const [name, size] of Object.entries(sizes)) {
      await MemoryCache.set(["github.com", name], "é".repeat(size / 2));
    }
    const found = Object.keys(sizes).map((name) => MemoryCache.get(["github.com", name]));
    return (await Promise.all(found)).map(Boolean);
  });
  assert.deepEqual(kept, [false, true, true, false]);
});

// Last, since allowing private windows restarts the extension.
test("from a private window nothing reaches the disk, nor the browser's history", async () => {
  await extension.allowPrivateWindows();
  await extension.signIn();
  await extension.setSettings({
    "customIdes:mine": { name: "Mine", template: "https://ide.example/" },
  });
  await extension.send("inbox.poll");
  // Inbox polls store their time whichever windows are open, so those times are ignored.
  const withoutPolls = async () => (await disk()).replace(/"\w+At":\d+/g, "");
  const before = await withoutPolls();
  const tabId = await extension.control.evaluate(async (url) => {
    const { tabs } = await chrome.windows.create({ url, incognito: true });
    return tabs[0].id;
  }, `${widgets.url}/tree/release/19.x`);
  // Playwright doesn't see a private window's pages.
  const inTab = (method, ...args) =>
    extension.inWorker(
      async ([id, path, values]) => {
        const func = ([space, name], given) => Gangway[space][name](...given);
        const [{ result }] = await chrome.scripting.executeScript({
          target: { tabId: id },
          func,
          args: [path, values],
        });
        return result;
      },
      [tabId, method.split("."), args],
    );
  await until(async () => /"sizes/.test((await memory()).replaceAll("\\", "")));
  await until(async () => (await inTab("Features.mountCounts"))?.["open-in-ide"]);
  await inTab("Messages.send", "ide.openFromPage", {
    place: { ...place, kind: "repo" },
    targetId: "mine",
  });
  const draft = { id: "1", title: "Hushed", body: "", labels: [] };
  await extension.send("issues.saveDraft", { repository: place, draft, isPrivate: true });
  assert.deepEqual(
    (await extension.send("issues.draft", { ...place, isPrivate: true })).reply,
    draft,
  );

  const request = { place: { ...place, kind: "repo" }, paths: ["src"] };
  await inTab("Messages.send", "download.open", request);
  const download = await until(() =>
    extension.context.pages().find((page) => page.url().includes("download.html")),
  );
  await download
    .getByText(/^Saved /)
    .first()
    .waitFor();
  assert.doesNotMatch(download.url(), VISITED);
  assert.equal(await download.title(), "Download · Gangway");

  // Neither a full cache nor the clean-up takes the address from an open tab.
  const sweep = () => extension.inWorker(() => Gangway.DownloadAddress.sweep());
  await extension.inWorker(() => Gangway.MemoryCache.set(["large"], "x".repeat(7_999_900)));
  await sweep();
  await download.reload();
  await download.getByRole("heading", { name: `Download ${place.repo}` }).waitFor();
  const address = download.url();
  await download.goto("about:blank");
  await until(() => sweep().then(async () => !(await memory()).includes("private-download")));
  await download.goto(address);
  await download.getByText("no longer has this private download's address").waitFor();
  await download.getByLabel("Address").fill(widgets.url);
  await download.keyboard.press("Enter");
  await download.getByText("Save again").waitFor();
  assert.match(download.url(), /\?private=[\w.-]+$/);
  await untilEqual(withoutPolls, before);
});
