import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { serverError } from "../stand-in/faults.mjs";
import { updateThread } from "../stand-in/routes/github-notifications.mjs";
import { Extension } from "../support/chromium.mjs";
import { FirefoxExtension } from "../support/firefox.mjs";
import { useGangway } from "../support/gangway.mjs";
import { API, copyWithAlertsPermitted, InboxDriver, WIDGETS } from "../support/inbox.mjs";
import { until, untilEqual } from "../support/until.mjs";

const root = copyWithAlertsPermitted();
const profile = mkdtempSync(path.join(tmpdir(), "gangway-profile-"));
const { standIn, world, extension } = await useGangway({ root });
const inbox = new InboxDriver(extension);

after(() => {
  for (const folder of [root, profile]) {
    rmSync(folder, { recursive: true, force: true });
  }
});

const alertIds = async () => Object.keys(await chrome.notifications.getAll()).sort();
const onScreen = ({ control } = extension) => control.evaluate(alertIds);
/** What the worker has passed to the browser since `start`. */
const raised = () => extension.inWorker(() => globalThis.raised);
const raisedTitles = async () => (await raised()).map(({ title }) => title);
const click = (id) =>
  extension.inWorker((alert) => chrome.notifications.onClicked.dispatch(alert), id);
const clickButton = (id, index) =>
  extension.inWorker((both) => chrome.notifications.onButtonClicked.dispatch(...both), [id, index]);

async function start(settings = { inboxAlerts: true }) {
  await extension.inWorker(() => {
    globalThis.raised = [];
    globalThis.createAlert ??= chrome.notifications.create.bind(chrome.notifications);
    chrome.notifications.create = (id, options) => {
      globalThis.raised.push(options);
      return globalThis.createAlert(id, options);
    };
  });
  await extension.setSettings(settings);
  return extension.signIn();
}

async function arrive(threads) {
  const added = inbox.add(threads);
  await inbox.pass();
  return added;
}

test("alerts are off until switched on, and the switch is read at each poll", async () => {
  await start({});
  await arrive([{ title: "Before" }]);
  const options = await extension.open("options/options.html#inbox");
  await options.getByLabel("Show desktop alerts").click();
  await until(() => options.evaluate(async () => (await Gangway.Settings.load()).inboxAlerts));
  await arrive([{ title: "While on", reason: "mention" }]);
  await options.getByLabel("Show desktop alerts").click();
  await until(() => options.evaluate(async () => !(await Gangway.Settings.load()).inboxAlerts));
  await arrive([{ title: "After" }]);
  const [{ title, message, buttons }, ...others] = await raised();
  assert.deepEqual([title, message, others], ["While on", "acme/widgets · Mentioned", []]);
  assert.deepEqual(buttons, [{ title: "Open" }, { title: "Mark read" }]);
});

test("threads that are unread at sign-in raise no alert, and each later update raises one", async () => {
  const [old] = inbox.add([{ title: "Backlog" }]);
  const user = await start();
  await arrive([{ title: "New" }]);
  await inbox.pass();
  assert.deepEqual(await raisedTitles(), ["New"]);
  updateThread(world, user, old);
  await inbox.pass();
  await inbox.pass();
  assert.deepEqual(await raisedTitles(), ["New", "Backlog"]);
});

test("an old thread that comes into view isn't announced", async () => {
  const threads = inbox.add(52);
  threads[0].unread = false;
  await start();
  threads[51].unread = false;
  await inbox.pass();
  await inbox.untilBadge("50");
  threads[0].unread = true;
  threads[51].unread = true;
  await inbox.pass();
  await inbox.untilBadge("52");
  assert.deepEqual(await raised(), []);
});

test("a burst is summarised, and alerts go when their threads are read", async () => {
  await start();
  const [single] = await arrive(1);
  await arrive(5);
  const { title, message } = (await raised()).at(-1);
  assert.equal(title, "5 new notifications on github.com");
  assert.equal(message, "Thread 6\nThread 5\nThread 4\nand 2 more");
  assert.deepEqual(await onScreen(), ["github.com/octocat 1", "github.com/octocat summary"]);
  single.unread = false;
  await inbox.pass();
  assert.deepEqual(await onScreen(), ["github.com/octocat summary"]);
  const tab = await extension.tabOpenedBy(() => click("github.com/octocat summary"));
  await tab.getByText("5 unread").waitFor();
});

test("filters apply to alerts", async () => {
  await start({ inboxAlerts: true, inboxOnlyRepositories: "acme/api" });
  await arrive([{}, {}, {}, {}, { title: "Wanted", repository: API }]);
  assert.deepEqual(await raisedTitles(), ["Wanted"]);
});

test("alerts have their own reasons, and the list keeps the rest", async () => {
  await start();
  const options = await extension.open("options/options.html#inbox");
  await options.getByText("Choose which notifications cause an alert").click();
  await options
    .getByRole("group", { name: "Reasons that cause an alert" })
    .getByLabel("Watching")
    .uncheck();
  await options.getByText("Saved").waitFor();
  await arrive([{ title: "Watched" }, { title: "Mentioned", reason: "mention" }]);
  await inbox.untilBadge("2");
  assert.deepEqual(await raisedTitles(), ["Mentioned"]);
});

test("quiet hours silence alerts but not the badge, and nothing follows when they end", async () => {
  const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toTimeString().slice(0, 5);
  // Twenty-two hours, so they cross midnight at nearly any time of day.
  const hours = { inboxQuietFrom: inHours(4), inboxQuietUntil: inHours(2) };
  await start({ inboxAlerts: true, inboxQuietHours: true, ...hours });
  await arrive([{ title: "Quiet" }]);
  await inbox.untilBadge("1");
  await extension.setSettings({ inboxQuietUntil: inHours(-2) });
  await arrive([{ title: "Loud" }]);
  assert.deepEqual(await raisedTitles(), ["Loud"]);
});

test("a failed Mark read says so in the alert's place", async () => {
  await start();
  await arrive(1);
  standIn.fail(/PATCH/, serverError());
  await clickButton("github.com/octocat 1", 1);
  await untilEqual(raisedTitles, ["Thread 1", "Still in your inbox"]);
  await inbox.untilBadge("1");
});

test("a click or Open opens the thread, and Mark read only marks it, in a restarted worker", async () => {
  await start();
  const threads = await arrive(3);
  await extension.stopWorker();
  const first = await extension.tabOpenedBy(() => click("github.com/octocat 1"));
  const second = await extension.tabOpenedBy(() => clickButton("github.com/octocat 2", 0));
  assert.deepEqual(
    [first.url(), second.url()],
    [`${WIDGETS.url}/issues/1`, `${WIDGETS.url}/issues/2`],
  );
  const tabCount = extension.context.pages().length;
  await clickButton("github.com/octocat 3", 1);
  await until(() => threads.every(({ unread }) => !unread));
  assert.deepEqual(await onScreen(), []);
  assert.equal(extension.context.pages().length, tabCount);
});

test("after the browser restarts, polling resumes and no alert is repeated", async (t) => {
  const first = new InboxDriver(await Extension.launch(standIn, { root, profile }));
  t.after(() => first.extension.context.close());
  await first.extension.setSettings({ inboxAlerts: true });
  await first.extension.signIn();
  first.add(1);
  await first.pass();
  assert.deepEqual(await onScreen(first.extension), ["github.com/octocat 1"]);
  await first.extension.control.evaluate(() => chrome.notifications.clear("github.com/octocat 1"));
  await first.age(3600);
  await first.extension.context.close();

  first.add(1);
  const second = new InboxDriver(await Extension.launch(standIn, { root, profile }));
  t.after(() => second.extension.context.close());
  await second.untilBadge("2");
  await second.pass();
  assert.deepEqual(await onScreen(second.extension), ["github.com/octocat 2"]);
});

test("Firefox shows the badge, the list, and alerts without buttons", async (t) => {
  const firefox = await FirefoxExtension.launch(standIn, {
    root,
    prefs: { "alerts.useSystemBackend": false },
  });
  t.after(() => firefox.browser.close());
  const page = await firefox.open("popup/popup.html#inbox");
  inbox.add([{ title: "Backlog" }]);
  await page.evaluate(async (token) => {
    await chrome.storage.sync.set({ inboxAlerts: true });
    await Gangway.Messages.send("accounts.addToken", { host: Gangway.Hosts.GITHUB, token });
  }, world.addUser().token);
  const badge = () => page.evaluate(() => chrome.action.getBadgeText({}));
  await untilEqual(badge, "1");
  inbox.add([{ title: "New" }]);
  await page.evaluate(() => Gangway.Messages.send("inbox.refresh"));
  assert.deepEqual([await badge(), await page.evaluate(alertIds)], ["2", ["github.com/octocat 2"]]);
  const titles = () => page.$$eval(".thread-title", (all) => all.map((one) => one.textContent));
  await untilEqual(titles, ["New", "Backlog"]);
});
