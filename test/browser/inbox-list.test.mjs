import assert from "node:assert/strict";
import { test } from "node:test";
import { seed } from "../demo/inbox-samples.mjs";
import { quotaOf } from "../stand-in/api-rules.mjs";
import { answer, held, serverError } from "../stand-in/faults.mjs";
import { updateThread } from "../stand-in/routes/github-notifications.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { useGangway } from "../support/gangway.mjs";
import {
  API,
  InboxDriver,
  press,
  repositoryNamed,
  rowOf,
  scrollUntil,
  titlesIn,
  WIDGETS,
} from "../support/inbox.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);

const headingsIn = (page) => page.getByRole("heading", { level: 2 }).allTextContents();
const queries = () => standIn.requests.filter(({ path }) => path === "/graphql");
const batchSizes = () => queries().map(({ body }) => Object.keys(body.variables).length);
const pulls = (count) => Array.from({ length: count }, () => ({ type: "PullRequest" }));
const loadDetails = async (threads) =>
  extension.send("inbox.loadDetails", {
    accountId: (await extension.accounts())[0].accountId,
    ids: threads.map(({ id }) => id),
  });

async function addressOpenedBy(page, title) {
  const tab = await extension.tabOpenedBy(() => rowOf(page, title).getByRole("link").click());
  return tab.url();
}

test("threads are grouped by repository, with type, reason and age", async () => {
  const updatedAt = Date.now() - 3.5 * 3_600_000;
  inbox.add([
    { title: "Old", type: "Release", updatedAt },
    { title: "Middle", repository: API, reason: "team_mention" },
    { title: "New", type: "Discussion", reason: "brand_new_reason" },
  ]);
  await extension.signIn();
  const page = await inbox.open();
  await untilEqual(() => titlesIn(page), ["New", "Old", "Middle"]);
  assert.deepEqual(await headingsIn(page), ["acme/widgets  2", "acme/api  1"]);
  await page.getByRole("link", { name: "Release Old" }).waitFor();
  await rowOf(page, "Old").getByText("Watching · 3 hours ago").waitFor();
  await rowOf(page, "Middle").getByText("#2 · Team mentioned").waitFor();
  await rowOf(page, "New").getByText("Brand new reason").waitFor();
  await page.getByRole("tab", { name: /^Inbox ?3$/ }).waitFor();
});

test("the list paints from its cache with the worker stopped and the host not answering, then refreshes", async () => {
  inbox.add([{ title: "Known" }]);
  await extension.signIn();
  const release = standIn.fail(/api.github.com/, held());
  await extension.stopWorker();
  const page = await extension.openPopup({ hash: "#inbox" });
  await untilEqual(() => titlesIn(page), ["Known"]);
  inbox.add([{ title: "Fresh" }]);
  release();
  await untilEqual(() => titlesIn(page), ["Fresh", "Known"]);
});

test("titles full of markup stay text", async () => {
  const title = `<img src=x onerror="document.title='run'"><b>bold</b> &amp; </a>`;
  inbox.add([{ title, reason: "<i>why</i>", type: "constructor" }]);
  await extension.signIn();
  const page = await inbox.open();
  await untilEqual(() => titlesIn(page), [title]);
  assert.equal(await page.locator("main :is(img, b, i)").count(), 0);
});

test("a long list grows as it is scrolled", async () => {
  inbox.add(60);
  await extension.signIn();
  const page = await inbox.open();
  await untilEqual(() => page.getByRole("listitem").count(), 25);
  await scrollUntil(page, async () => (await titlesIn(page)).at(-1) === "Thread 1");
  assert.equal(await page.getByRole("listitem").count(), 60);
});

test("opening a thread goes to its latest comment and lowers the count at once", async () => {
  const [thread] = inbox.add([{ title: "Bug", number: 7, commentPath: "issues/comments/55" }, {}]);
  await extension.signIn();
  const page = await inbox.open();
  const release = standIn.fail(/PATCH/, held());
  assert.equal(await addressOpenedBy(page, "Bug"), `${WIDGETS.url}/issues/7#issuecomment-55`);
  await inbox.untilBadge("1");
  assert.equal(thread.unread, true);
  release();
  await until(() => !thread.unread);
});

test("subjects with no address, and unknown types, open a fitting page", async () => {
  inbox.add([
    { title: "Talk", type: "Discussion", number: null },
    { title: "Novel", type: "SomethingNew" },
  ]);
  await extension.signIn();
  const page = await inbox.open();
  assert.equal(await addressOpenedBy(page, "Talk"), `${WIDGETS.url}/discussions`);
  await page.bringToFront();
  assert.equal(await addressOpenedBy(page, "Novel"), WIDGETS.url);
});

test("a workflow result opens its run if that is found, else the Actions page", async () => {
  const titles = ["CI", "Deploy"].map((name) => `${name} workflow run failed for fix/a branch`);
  const [{ updatedAt }] = inbox.add(titles.map((title) => ({ title, type: "CheckSuite" })));
  const run = (id, name, secondsBefore) => ({
    name,
    html_url: `${WIDGETS.url}/actions/runs/${id}`,
    updated_at: new Date(updatedAt - secondsBefore * 1000).toISOString(),
  });
  const runs = [run(4, "CI", -200), run(3, "Lint", 0), run(2, "CI", 5), run(1, "Deploy", 9000)];
  standIn.fail(/actions\/runs\?branch=fix%2Fa$/, answer(200, { workflow_runs: runs }));
  await extension.signIn();
  const page = await inbox.open();
  assert.equal(await addressOpenedBy(page, titles[0]), `${WIDGETS.url}/actions/runs/2`);
  await page.bringToFront();
  assert.equal(await addressOpenedBy(page, titles[1]), `${WIDGETS.url}/actions`);
});

test("a release opens its own page, and still opens when that look-up gives 404", async () => {
  const [, hidden] = inbox.add([
    { title: "Public", type: "Release", tag: "v2.0" },
    { title: "Private", type: "Release" },
  ]);
  await extension.signIn();
  const page = await inbox.open();
  assert.equal(await addressOpenedBy(page, "Public"), `${WIDGETS.url}/releases/tag/v2.0`);
  await page.bringToFront();
  assert.equal(await addressOpenedBy(page, "Private"), `${WIDGETS.url}/releases`);
  await until(() => !hidden.unread);
});

test("a thread of a deleted repository leaves the rest, and can be dismissed for good", async () => {
  inbox.add([
    { title: "Sound", type: "PullRequest", subject: { checks: "SUCCESS" } },
    { title: "Unreadable", type: "PullRequest", subject: null },
    { title: "Orphan", repository: null },
  ]);
  await extension.signIn();
  const page = await inbox.open();
  await rowOf(page, "Sound").getByText("Checks passed").waitFor();
  await press(rowOf(page, "Orphan"), "Mark as done");
  await inbox.skipUndoWait();
  await until(async () => {
    await inbox.pass(3600);
    return inbox.writes.length === 2;
  });
  await inbox.pass(3600);
  await inbox.untilBadge("2");
  await untilEqual(() => titlesIn(page), ["Unreadable", "Sound"]);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("pull requests show their state, checks and one's own review, from one query", async () => {
  inbox.add([
    { title: "A", type: "PullRequest", subject: { checks: "FAILURE", review: "APPROVED" } },
    { title: "B", type: "PullRequest", subject: { isDraft: true, checks: "PENDING" } },
    { title: "C", type: "PullRequest", repository: API, subject: { state: "MERGED" } },
    { title: "D", subject: { state: "CLOSED" } },
  ]);
  await extension.signIn();
  const page = await inbox.open();
  await rowOf(page, "A").getByText("Checks failed You approved").waitFor();
  await rowOf(page, "B").getByText("Checks running").waitFor();
  for (const name of ["Draft pull request B", "Merged pull request C", "Closed issue D"]) {
    await page.getByRole("link", { name }).waitFor();
  }
  assert.deepEqual(batchSizes(), [4]);
});

test("details come in small batches, for shown and changed threads only", async () => {
  const threads = inbox.add(pulls(60));
  const user = await extension.signIn();
  assert.deepEqual(batchSizes(), []);
  const page = await inbox.open();
  await page.getByRole("link", { name: "Open pull request Thread 60" }).waitFor();
  assert.deepEqual(batchSizes(), [25]);
  await loadDetails(threads);
  assert.deepEqual(batchSizes(), [25, 25, 10]);
  updateThread(world, user, threads[0], { subject: { checks: "PENDING" } });
  // The Refresh button would read all details again.
  await extension.send("inbox.refresh");
  await page.getByText("Checks running").waitFor();
  await loadDetails(threads);
  assert.deepEqual(batchSizes(), [25, 25, 10, 1]);
  threads[0].subject.checks = "SUCCESS";
  await inbox.age(61);
  await loadDetails(threads);
  await page.getByText("Checks passed").waitFor();
  assert.deepEqual(batchSizes(), [25, 25, 10, 1, 1]);
});

test("details back off after a 504, and leave quota in reserve", async () => {
  const threads = inbox.add(pulls(60));
  const user = await extension.signIn();
  standIn.fail(/graphql/, serverError(504), 1);
  await loadDetails(threads);
  await loadDetails(threads);
  assert.equal(queries().length, 1);
  await inbox.age(121);
  quotaOf(world, { user, resource: "graphql" }).remaining = 900;
  await loadDetails(threads);
  assert.equal(queries().length, 2);
  assert.equal((await inbox.badge()).text, "60");
});

test("filters set in settings apply to the list and the badge", async () => {
  inbox.add([
    { title: "Elsewhere", repository: API, reason: "mention" },
    { title: "Watched" },
    { title: "Assigned", reason: "assign" },
    { title: "Pull", type: "PullRequest", reason: "mention" },
    { title: "Kept", reason: "mention" },
  ]);
  await extension.signIn();
  const page = await inbox.open();
  const options = await extension.tabOpenedBy(() => press(page, "Filters"));
  const only = options.getByLabel("Only these repositories");
  await only.fill("acme/widgets, what?");
  await only.press("Enter");
  await options.getByText("“what?” isn't owner/repo").waitFor();
  await only.fill(" https://github.com/Acme/Widgets.git ");
  await only.press("Enter");
  await inbox.untilBadge("4");
  await options.getByLabel("Only notifications that involve me").click();
  await inbox.untilBadge("3");
  await options.getByRole("group", { name: "Reasons to show" }).getByLabel("Assigned").click();
  await inbox.untilBadge("2");
  await options.getByRole("group", { name: "Types to show" }).getByLabel("Pull request").click();
  await inbox.untilBadge("1");
  await untilEqual(() => titlesIn(page), ["Kept"]);
  await page.getByText("1 unread · 4 filtered out").waitFor();
  await options.getByLabel("Never these repositories").fill("acme/*");
  await options.keyboard.press("Enter");
  await page.getByText("Nothing unread matches your filters.").waitFor();
});

test("names, links and filters follow a renamed repository", async () => {
  const repository = repositoryNamed("acme/old", 9);
  inbox.add(Array.from({ length: 60 }, () => ({ repository })));
  await extension.setSettings({ inboxOnlyRepositories: "acme/old" });
  await extension.signIn();
  Object.assign(repository, repositoryNamed("acme/new", 9));
  const page = await inbox.open();
  await untilEqual(() => headingsIn(page), ["acme/new  60"]);
  const link = rowOf(page, "Thread 50").getByRole("link");
  assert.equal(await link.getAttribute("href"), "https://github.com/acme/new/issues/50");
  assert.equal((await inbox.badge()).text, "60");
});

test("the tab is accessible and fits a narrow screen in each of its states", async () => {
  const page = await inbox.open();
  await page.getByRole("button", { name: "Add an account" }).waitFor();
  await assertAccessible(page);
  const user = await extension.signIn();
  await page.getByText("All caught up.").waitFor();
  seed({ world, user, repositories: [WIDGETS, API, repositoryNamed("acme/docs", 3)] });
  inbox.add([{ title: "W".repeat(200), repository: repositoryNamed(`a/${"w".repeat(99)}`, 4) }]);
  await press(page, "Refresh");
  await page.getByText("You approved").waitFor();
  standIn.fail(/GET .*notifications/, serverError());
  await inbox.pass();
  await page.getByRole("alert").waitFor();
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
  await page.setViewportSize({ width: 360, height: 580 });
  const overflow = (body) => body.scrollWidth - body.clientWidth;
  assert.equal(await page.locator(".inbox-body").evaluate(overflow), 0);
});

test("the settings section saves the interval and quiet hours, and is accessible", async () => {
  const page = await extension.open("options/options.html#inbox");
  await page.getByLabel("Check for notifications").selectOption("Every 15 minutes");
  await page.getByLabel("Quiet hours").click();
  await page.getByLabel("From", { exact: true }).selectOption("23:30");
  await untilEqual(() => page.evaluate(() => chrome.storage.sync.get(null)), {
    version: 1,
    inboxPollMinutes: 15,
    inboxQuietHours: true,
    inboxQuietFrom: "23:30",
  });
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
});

test("alerts stay off when the browser's prompt is declined", async () => {
  await extension.setSettings({ inboxAlerts: true });
  const page = await extension.open("options/options.html#inbox");
  await page.evaluate(() => {
    // Stands in for the prompt, which a headless browser never shows.
    chrome.permissions.request = async ({ permissions }) => {
      window.asked = permissions;
      return false;
    };
  });
  await page.getByLabel("Show desktop alerts").click();
  await page.getByText("The browser didn't allow notifications.").waitFor();
  assert.deepEqual(await page.evaluate(() => window.asked), ["notifications"]);
  assert.equal(await page.getByLabel("Show desktop alerts").isChecked(), false);
});
