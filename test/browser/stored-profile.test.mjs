// Today's build must continue from everything that commit 59135a1 stored.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { after, test } from "node:test";
import { held } from "../stand-in/faults.mjs";
import { addIssue } from "../stand-in/routes/github-work-items.mjs";
import { useGangway } from "../support/gangway.mjs";
import { copyWithAlertsPermitted, InboxDriver, press } from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";
import {
  addRecordedWork,
  readProfile,
  restoreDatabase,
  USERS,
} from "../support/stored-profile.mjs";
import { untilEqual } from "../support/until.mjs";
import { WatchDriver } from "../support/watching.mjs";
import { operation, titles } from "../support/work-tabs.mjs";

const root = copyWithAlertsPermitted(`(function ${WatchDriver.noteAlerts})();`);
const { standIn, world, extension } = await useGangway({ root });
const watch = new WatchDriver(extension);
const inbox = new InboxDriver(extension);
const widgets = addWidgets(world);
const project = addWidgets(world, { host: "gitlab.com" });
const WIDGETS = { provider: "github", host: "github.com", owner: "acme", repo: "widgets" };

after(() => rmSync(root, { recursive: true, force: true }));

/** The recording also has an account whose token was revoked. The stand-in doesn't know it. */
async function restoreProfile() {
  const profile = readProfile();
  for (const user of USERS) {
    world.addUser(user);
  }
  const work = addRecordedWork(world, { widgets, project });
  const storedValue = (name) =>
    profile.database.stores.values.records.find(
      ({ key }) => key[1] === profile.local.shownAccount && key[2] === name,
    ).value;
  work.unreadThread.updatedAt = storedValue("inbox").threads[0].updatedAt;
  work.readThread.unread = false;
  await extension.setSettings(profile.sync);
  await extension.control.evaluate((stored) => chrome.storage.local.set(stored), profile.local);
  await watch.settle();
  await extension.send("inbox.poll");
  await extension.control.evaluate(restoreDatabase, profile.database);
  await extension.stopWorker();
  return { profile, work };
}

test("stored subscriptions still alert, once each", async () => {
  const { work } = await restoreProfile();
  work.watchedPull.checks = "SUCCESS";
  work.watchedMergeRequest.state = "MERGED";
  work.watchedPipeline.status = "success";
  Object.assign(work.watchedRun, { status: "completed", conclusion: "failure" });
  await watch.pass(3);
  assert.deepEqual((await watch.titles()).sort(), [
    "CI #1 failed",
    "Checks passed",
    "Merged",
    "Push #700 succeeded",
  ]);
});

test("stored subscriptions and what was seen outlive a new token, and are listed by name", async () => {
  const { work } = await restoreProfile();
  work.watchedPull.title = "Watched pull request";
  work.watchedMergeRequest.title = "Watched merge request";
  work.watchedRun.display_title = "Watched run";
  work.watchedPipeline.name = "Watched pipeline";
  work.failedPull.opinions.push({ id: "review-2", login: "hubot", state: "APPROVED" });
  await extension.signIn({ ...USERS[0], token: "ghp_replacement" });
  await extension.control.evaluate(() => chrome.storage.local.remove("shownAccount"));
  await watch.pass(2);
  assert.deepEqual(await watch.titles(), ["hubot approved"]);
  const page = await extension.openPopup({ hash: "#work" });
  await press(page, "Alerts");
  await untilEqual(
    async () => (await titles(page)).sort(),
    ["Watched merge request", "Watched pipeline", "Watched pull request", "Watched run"],
  );
});

test("old checks, reviews, notifications and a revoked token don't alert again, but new events do", async () => {
  const { work } = await restoreProfile();
  await watch.pass(2);
  await inbox.pass();
  assert.deepEqual(await watch.titles(), []);
  // The failure's details came from the stored cache.
  assert.deepEqual(standIn.requests.filter(operation("Checks")), []);

  work.runningPull.checks = "SUCCESS";
  work.failedPull.opinions.push({ id: "review-2", login: "hubot", state: "APPROVED" });
  await watch.pass(2);
  inbox.add([{ repository: widgets, title: "New after the update" }]);
  await inbox.pass();
  assert.deepEqual(await watch.titles(), [
    "hubot approved",
    "Checks passed",
    "New after the update",
  ]);
});

test("the badge, the shown account and the popup's lists appear before any site answers", async () => {
  standIn.fail(/graphql|notifications|todos|runs|pipelines/, held());
  await restoreProfile();
  const page = await extension.openPopup({ hash: "#inbox" });
  await page.getByText("Unread before the update").waitFor();
  await press(page, "Recently read");
  await page.getByText("Read before the update", { exact: true }).waitFor();
  await untilEqual(
    async () => (await inbox.badge()).title,
    "Gangway: 1 waiting for you\nOnly octocat on github.com",
  );
  const work = await extension.openPopup({ hash: "#work" });
  await work.getByText("Failed before the update").waitFor();
  const actions = await extension.openPopup({ hash: "#actions", url: widgets.url });
  await actions.getByRole("button", { name: "Alert me when this ends", pressed: true }).waitFor();
});

test("a draft whose reply was lost opens whole, and sending it again makes no second issue", async () => {
  await restoreProfile();
  const repository = { ...WIDGETS, login: "octocat" };
  const { reply: draft } = await extension.send("issues.draft", repository);
  const text = { title: "Unsent issue", body: "Its reply was lost." };
  assert.deepEqual(draft, { id: "draft-1", ...text, labels: ["bug"] });
  const existing = addIssue(world, widgets, { ...text, author: "octocat" });
  const { reply: issue } = await extension.send("issues.create", { repository, draft });
  assert.deepEqual([issue.number, inbox.writes], [existing.number, []]);
  assert.equal((await extension.send("issues.draft", repository)).reply, null);
});

test("synced settings, device settings, history and cached sizes open whole", async () => {
  const { profile } = await restoreProfile();
  const { version: _, "bookmarks:github.com#1": bookmark, ...synced } = profile.sync;
  const settings = await extension.inWorker(() => Gangway.Settings.load());
  assert.deepEqual(settings, {
    ...settings,
    ...synced,
    bookmarks: { "github.com#1": bookmark },
    checkoutPattern: "/home/me/src/{owner}/{repo}",
    checkouts: { "github.com/acme/api": { folder: "/home/me/api" } },
    jetBrainsProduct: "goland",
  });
  assert.deepEqual(
    await extension.inWorker(() => Gangway.VisitHistory.load()),
    profile.local.visits,
  );
  const page = await extension.open(widgets.url);
  await page.locator('[data-gangway="size"][data-bytes]').first().waitFor();
  assert.deepEqual(
    standIn.apiRequests.filter(({ path }) => path.includes("/git/trees/")),
    [],
  );
});

test("the stored alarms keep their names", async () => {
  const { profile } = await restoreProfile();
  await watch.settle();
  await extension.send("inbox.poll");
  const alarms = await extension.control.evaluate(() => chrome.alarms.getAll());
  assert.deepEqual(alarms.map(({ name }) => name).sort(), profile.alarms.toSorted());
});
