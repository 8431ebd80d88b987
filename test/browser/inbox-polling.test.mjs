import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, droppedConnection, held, serverError, singleSignOn } from "../stand-in/faults.mjs";
import { inboxOf, updateThread } from "../stand-in/routes/github-notifications.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { useGangway } from "../support/gangway.mjs";
import {
  InboxDriver,
  press,
  repositoryNamed,
  rowOf,
  scrollUntil,
  titlesIn,
} from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);
const widgets = addWidgets(world);
const project = addWidgets(world, { host: "gitlab.com" });
const LIST = /GET .*\/notifications/;

async function requestsDuring(work) {
  const before = standIn.apiRequests.length;
  await work();
  return standIn.apiRequests.slice(before).map(({ url }) => url.host + url.pathname + url.search);
}

async function untilAlarmIn(seconds) {
  const polledAt = await extension.inWorker(async () => {
    const [{ mailbox }] = await Gangway.Mailboxes.allFiltered();
    return mailbox.attemptedAt;
  });
  const delay = async () => Math.round(((await inbox.alarm()).scheduledTime - polledAt) / 1000);
  await untilEqual(delay, seconds);
}

test("the badge shows the exact count beyond one page", async () => {
  inbox.add(137);
  await extension.signIn();
  const { text, title } = await inbox.badge();
  assert.deepEqual([text, title], ["137", "Gangway: 137 unread"]);
});

test("the count drops after reading on the website, where a 304 would hide it", async () => {
  const threads = inbox.add(60);
  await extension.signIn();
  threads[2].unread = false;
  await inbox.pass();
  assert.equal((await inbox.badge()).text, "59");
  for (const thread of threads) {
    thread.unread = false;
  }
  await inbox.pass();
  assert.equal((await inbox.badge()).text, "");
});

test("Refresh shows a new title deep in a long list, and checks that have failed since a push", async () => {
  const [renamed] = inbox.add(59);
  const [pull] = inbox.add([
    { title: "Mine", type: "PullRequest", subject: { checks: "SUCCESS" } },
  ]);
  await extension.signIn();
  const page = await inbox.open();
  const checks = (name) => rowOf(page, "Mine").getByText(name);
  await checks("Checks passed").waitFor();
  renamed.title = "Renamed";
  pull.subject.checks = "FAILURE";
  await press(page, "Refresh");
  await checks("Checks failed").waitFor();
  await scrollUntil(page, () => rowOf(page, "Renamed").isVisible());
});

test("an idle poll costs one request per account, however long its list", async () => {
  inbox.add(137);
  addTodo(world, { host: "gitlab.com", login: "octocat" }, { project });
  await extension.signIn();
  await extension.signIn({ host: "gitlab.com" });
  assert.deepEqual((await requestsDuring(() => inbox.pass())).sort(), [
    "api.github.com/notifications?per_page=1",
    "gitlab.com/api/v4/todos?per_page=100",
  ]);
  inbox.add(1);
  assert.equal((await requestsDuring(() => inbox.pass())).length, 3);
  assert.equal((await inbox.badge()).text, "139");
});

test("polls follow the user's interval, and are never faster than X-Poll-Interval", async () => {
  const user = await extension.signIn();
  await untilAlarmIn(60);
  await extension.setSettings({ inboxPollMinutes: 5 });
  await untilAlarmIn(300);
  assert.deepEqual(await requestsDuring(() => inbox.pass(200)), []);
  inboxOf(world, user).headers["x-poll-interval"] = 900;
  assert.equal((await requestsDuring(() => inbox.pass(101))).length, 1);
  await untilAlarmIn(900);
  assert.deepEqual(await requestsDuring(() => inbox.pass(600)), []);
});

test("after sleep, the alarm starts a stopped worker, which polls", async () => {
  await extension.signIn();
  await inbox.age(8 * 3600);
  await extension.stopWorker();
  inbox.add(2);
  await inbox.ring();
  await inbox.untilBadge("2");
  await untilAlarmIn(60);
  assert.equal((await inbox.alarm()).periodInMinutes, 1);
});

test("a worker that starts with no alarm and no badge restores both", async () => {
  inbox.add(3);
  await extension.signIn();
  await extension.stopWorker();
  await extension.control.evaluate(async () => {
    await chrome.alarms.clearAll();
    await chrome.action.setBadgeText({ text: "" });
  });
  await extension.send("cancel");
  await inbox.untilBadge("3");
  await untilAlarmIn(60);
  assert.equal(inbox.listRequests.length, 1);
});

test("polling carries on after an update of the extension", async () => {
  inbox.add(1);
  await extension.signIn();
  await extension.reload();
  await until(() => inbox.alarm());
  await inbox.untilBadge("1");
  inbox.add(1);
  await inbox.pass();
  await inbox.untilBadge("2");
});

test("offline keeps the last count, retries soon, and opening the popup recovers", async () => {
  inbox.add(2);
  await extension.signIn();
  const online = await inbox.badge();
  const reconnect = standIn.fail(LIST, droppedConnection());
  await inbox.pass();
  const offline = await inbox.badge();
  assert.equal(offline.text, "2?");
  assert.match(offline.title, /Offline/);
  assert.notDeepEqual(offline.color, online.color);
  await untilAlarmIn(30);
  reconnect();
  inbox.add(1);
  await extension.openPopup();
  await inbox.untilBadge("3");
});

test("the alarm alone recovers from being offline", async () => {
  inbox.add(1);
  const reconnect = standIn.fail(LIST, droppedConnection());
  await extension.signIn();
  await inbox.untilBadge("?");
  reconnect();
  await inbox.age(31);
  await inbox.ring();
  await inbox.untilBadge("1");
});

test("a refused token has its own badge, and signing out clears badge and alarm", async () => {
  const user = await extension.signIn();
  user.revoked = true;
  await inbox.pass();
  const { text, title } = await inbox.badge();
  assert.deepEqual([text, title], ["!", "Gangway\nSign in to github.com again"]);
  const page = await inbox.open();
  await page.getByRole("alert").getByRole("button", { name: "Replace token" }).waitFor();
  await extension.send("accounts.disconnect", { host: "github.com" });
  await inbox.untilBadge("");
  await untilEqual(() => inbox.alarm(), undefined);
  await page.getByText("Sign in to see your notifications").waitFor();
});

test("expired single sign-on is shown, with the way to authorise", async () => {
  inbox.add(1);
  const user = await extension.signIn();
  inboxOf(world, user).headers["x-github-sso"] = "partial-results; organizations=21955855";
  const page = await inbox.open();
  const partial = page.getByRole("link", { name: "Authorise the token" });
  assert.equal(await partial.getAttribute("href"), "https://github.com/settings/tokens");
  assert.match((await inbox.badge()).title, /github.com needs single sign-on/);
  // Each link lasts an hour, so the newest must be the one on offer.
  for (const request of [7, 8]) {
    const link = `https://github.com/orgs/acme/sso?authorization_request=${request}`;
    standIn.fail(LIST, singleSignOn(link), 1);
    await page.locator('[aria-label="Refresh"]:not([aria-busy])').click();
    await untilEqual(() => page.getByRole("alert").getByRole("link").getAttribute("href"), link);
  }
  assert.deepEqual(await titlesIn(page), ["Thread 1"]);
  await inbox.untilBadge("1!");
});

test("a fine-grained token is kept, never polled, and explained", async () => {
  await extension.signIn({ token: `github_pat_${"a".repeat(82)}`, scopes: null });
  const page = await inbox.open();
  await page.getByText(/needs a classic token .* notifications scope/).waitFor();
  assert.deepEqual(inbox.listRequests, []);
  assert.equal((await inbox.badge()).text, "");
});

test("hosts are summed, kept apart, and fail independently", async () => {
  const repository = repositoryNamed("acme/widgets", 1, ENTERPRISE);
  const [outside] = inbox.add([{ title: "Outside" }]);
  const [inside] = inbox.add([{ title: "Inside", repository, updatedAt: outside.updatedAt }], {
    host: ENTERPRISE,
    login: "octocat",
  });
  await extension.signIn();
  await extension.signIn({ host: ENTERPRISE });
  await inbox.untilBadge("2");
  standIn.fail(/GET .*api.github.com\/notifications/, serverError());
  const page = await inbox.open();
  await page.getByRole("alert").getByText("github.com had a problem").waitFor();
  await page.getByRole("heading", { name: `acme/widgets ${ENTERPRISE}` }).waitFor();
  assert.equal(inside.id, outside.id);
  await press(rowOf(page, "Inside"), "Mark as read");
  await until(() => !inside.unread);
  assert.deepEqual([outside.unread, await titlesIn(page)], [true, ["Outside"]]);
  await inbox.untilBadge("1?");
});

test("a host that hangs doesn't hold up another", async () => {
  await extension.signIn();
  const user = await extension.signIn({ host: "gitlab.com" });
  standIn.fail(LIST, held());
  addTodo(world, user, { project });
  await inbox.age(61);
  await inbox.ring();
  await inbox.untilBadge("1");
});

test("a late reply for one account never shows under the next", async () => {
  inbox.add(3);
  await extension.signIn();
  const release = standIn.fail(LIST, held(), 1);
  const late = inbox.pass();
  await until(() => inbox.listRequests.length === 2);
  inbox.add([{ title: "For hubot" }], { host: "github.com", login: "hubot" });
  await extension.send("accounts.disconnect", { host: "github.com" });
  await extension.signIn({ login: "hubot" });
  release();
  await late;
  assert.equal((await inbox.badge()).text, "1");
  assert.deepEqual(await titlesIn(await inbox.open()), ["For hubot"]);
});

test("a reply that isn't a list keeps the threads and says so", async () => {
  inbox.add(1);
  await extension.signIn();
  const mend = standIn.fail(LIST, answer(200, { message: "Maintenance" }));
  const page = await inbox.open();
  await page.getByText("github.com didn't answer with a list").waitFor();
  assert.deepEqual(await titlesIn(page), ["Thread 1"]);
  mend();
  await press(page, "Retry");
  await page.getByRole("alert").waitFor({ state: "detached" });
});

test("the tab's title shows its own host's count, only while that is switched on", async () => {
  const [first] = inbox.add(3);
  addTodo(world, { host: "gitlab.com", login: "octocat" }, { project });
  const user = await extension.signIn();
  await extension.signIn({ host: "gitlab.com" });
  const page = await extension.open(widgets.url);
  const own = await page.title();
  const ask = () => Gangway.Messages.send("inbox.count", { host: "gitlab.com" });
  assert.equal(await extension.inContentScript(page, ask), 0);
  assert.doesNotMatch(own, /^\(/);

  const options = await extension.open("options/options.html#inbox");
  await options.getByLabel("Show the unread count in the tab's title").check();
  await untilEqual(() => page.title(), `(3)\u00a0${own}`);
  assert.equal(await extension.inContentScript(page, ask), 3);
  const gitLabPage = await extension.open(project.url);
  await until(async () => (await gitLabPage.title()).startsWith("(1)\u00a0"));

  await page.evaluate(() => {
    document.title = "(2024) Roadmap";
  });
  updateThread(world, user, first, { unread: false });
  await inbox.pass();
  await untilEqual(() => page.title(), "(2)\u00a0(2024) Roadmap");
  await extension.setSettings({ inboxCountInTitle: false });
  await untilEqual(() => page.title(), "(2024) Roadmap");
});

test("a content script can't read or change the inbox", async () => {
  inbox.add(1);
  await extension.signIn();
  const page = await extension.open(widgets.url);
  for (const name of ["poll", "refresh", "act", "open", "loadDetails"]) {
    const ask = (envelope) => chrome.runtime.sendMessage(envelope);
    const { failure } = await extension.inContentScript(page, ask, { name: `inbox.${name}` });
    assert.equal(failure.message, `This page may not ask for inbox.${name}.`);
  }
});
