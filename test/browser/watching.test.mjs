import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { held } from "../stand-in/faults.mjs";
import { addPull } from "../stand-in/routes/github-work-items.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { addPipeline } from "../stand-in/routes/gitlab-work.mjs";
import { Extension } from "../support/chromium.mjs";
import { useGangway } from "../support/gangway.mjs";
import { copyWithAlertsPermitted, InboxDriver } from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";
import { WatchDriver } from "../support/watching.mjs";
import { assertUsable, minutesAgo, operation, titles } from "../support/work-tabs.mjs";

const root = copyWithAlertsPermitted(`(function ${WatchDriver.noteAlerts})();`);
const profile = mkdtempSync(path.join(tmpdir(), "gangway-profile-"));
const { standIn, world, extension } = await useGangway({ root });
const watch = new WatchDriver(extension);
const inbox = new InboxDriver(extension);
const widgets = addWidgets(world);
const project = addWidgets(world, { host: "gitlab.com" });

after(() => {
  for (const folder of [root, profile]) {
    rmSync(folder, { recursive: true, force: true });
  }
});

const statusQueries = () => standIn.requests.filter(operation("(List|Status)OfPulls"));
const mine = (fields, repository = widgets) =>
  addPull(world, repository, { author: "octocat", createdAt: minutesAgo(60), ...fields });
const run = (name, conclusion = null, more = {}) => ({ name, conclusion, ...more });
const opinion = (id, login, state) => ({ id, login, state });

async function start(settings = {}, user = {}, driver = watch) {
  await driver.extension.setSettings({ inboxAlerts: true, ...settings });
  const signedIn = await driver.extension.signIn(user);
  await driver.settle();
  return signedIn;
}

test("checks alert once when all have ended, with the failing one's name and link", async () => {
  const pull = mine({ title: "Add tax", checkRuns: [run("lint", "FAILURE"), run("test")] });
  await start();
  await watch.pass(2);
  assert.deepEqual(await watch.alerts(), []);
  pull.checkRuns[1].conclusion = "SUCCESS";
  await watch.pass(3);
  const [alert, ...others] = await watch.alerts();
  assert.deepEqual(
    [alert.title, alert.message, others],
    ["Check failed: lint", "acme/widgets#1 · Add tax", []],
  );
  const tab = await extension.tabOpenedBy(() =>
    extension.inWorker((id) => chrome.notifications.onClicked.dispatch(id), alert.id),
  );
  assert.equal(tab.url(), "https://ci.example/lint");
  assert.equal(standIn.requests.filter(operation("Checks")).length, 1);
});

test("an early success, a replaced run and a replaced commit raise no false alert", async () => {
  const early = mine({ title: "Early" });
  const replaced = mine({ title: "Replaced", checkRuns: [run("test")] });
  const pushed = mine({ title: "Pushed", checkRuns: [run("test")] });
  await start();
  early.checkRuns = [run("fast", "SUCCESS")];
  replaced.checkRuns = [
    run("test", "SUCCESS", { startedAt: minutesAgo(1) }),
    run("test", "FAILURE"),
  ];
  pushed.checkRuns = [run("test", "FAILURE")];
  await watch.pass();
  early.checkRuns.push(run("slow"));
  Object.assign(pushed, { headRefOid: "b".repeat(40), checkRuns: [run("test")] });
  await watch.pass(2);
  assert.deepEqual(
    (await watch.alerts()).map(({ title, message }) => [title, message]),
    [["Checks passed", "acme/widgets#2 · Replaced"]],
  );
});

test("the status at sign-in raises no alert, and each later review and conflict raises one", async () => {
  mine({
    checks: "FAILURE",
    mergeable: "CONFLICTING",
    opinions: [opinion("R1", "hubot", "APPROVED")],
  });
  const unsure = mine({ mergeable: "UNKNOWN" });
  const pull = mine({});
  await start();
  unsure.mergeable = "CONFLICTING";
  pull.opinions = [opinion("R2", "mona", "CHANGES_REQUESTED"), opinion("R3", "hubot", "DISMISSED")];
  await watch.pass();
  Object.assign(pull, { mergeable: "CONFLICTING", opinions: [opinion("R4", "mona", "APPROVED")] });
  await watch.pass();
  // Search may leave it out for a while, and its conflict state may become unknown again.
  for (const changes of [
    { author: "nobody" },
    { author: "octocat", mergeable: "UNKNOWN" },
    { mergeable: "CONFLICTING" },
  ]) {
    Object.assign(pull, changes);
    await watch.pass();
  }
  assert.deepEqual(await watch.titles(), [
    "mona requested changes",
    "mona approved",
    "New conflict",
  ]);
});

test("a fine-grained token, which is refused the check runs, still alerts for a failure", async () => {
  const pull = mine({ hidesCheckRuns: true, checkRuns: [run("test")] });
  await start({}, { token: "github_pat_a", scopes: null });
  pull.checkRuns[0].conclusion = "FAILURE";
  await watch.pass(2);
  assert.deepEqual(await watch.titlesAndLinks(), [["Checks failed", pull.url]]);
});

test("a fine-grained token doesn't alert for a run that was only cancelled", async () => {
  const pull = mine({ hidesCheckRuns: true, checkRuns: [run("test")] });
  await start({}, { token: "github_pat_a", scopes: null });
  pull.checkRuns[0].conclusion = "CANCELLED";
  await watch.pass(2);
  assert.deepEqual(await watch.alerts(), []);
});

test("after a month without a poll, earlier alerts aren't repeated", async () => {
  const MONTH_MS = 31 * 86_400_000;
  const createdAt = new Date(Date.now() - MONTH_MS - 60_000).toISOString();
  const told = { createdAt, opinions: [opinion("R1", "mona", "APPROVED")] };
  const pull = mine(told);
  await start();
  await extension.inWorker(async (ms) => {
    const [account] = await Gangway.Accounts.list();
    await Gangway.WatchStates.changeUser(account, ({ since, snapshots }) => {
      for (const snapshot of Object.values(snapshots)) {
        snapshot.seenAt -= ms;
      }
      return { since: since - 2 * ms, snapshots };
    });
  }, MONTH_MS);
  mine({ ...told, title: "Forgotten" });
  pull.mergeable = "CONFLICTING";
  await watch.pass();
  assert.deepEqual(await watch.titles(), ["New conflict"]);
});

test("each kind has its switch, and events in quiet hours raise no alert", async () => {
  const pull = mine({});
  await start({ alertOnApproval: false });
  Object.assign(pull, { mergeable: "CONFLICTING", opinions: [opinion("R1", "mona", "APPROVED")] });
  await watch.pass();
  const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toTimeString().slice(0, 5);
  await extension.setSettings({
    inboxQuietHours: true,
    inboxQuietFrom: inHours(-1),
    inboxQuietUntil: inHours(1),
  });
  pull.opinions = [opinion("R2", "mona", "CHANGES_REQUESTED")];
  await watch.pass();
  await extension.setSettings({ inboxQuietHours: false });
  await watch.pass();
  assert.deepEqual(await watch.titles(), ["New conflict"]);
});

test("one event raises one alert, whether the inbox or the watch reports it first", async () => {
  const pull = mine({ checks: "PENDING" });
  await start();
  pull.opinions = [opinion("R1", "mona", "CHANGES_REQUESTED")];
  pull.checks = "FAILURE";
  inbox.add([{ type: "PullRequest", number: 1, reason: "author", title: "From the inbox" }]);
  await inbox.pass();
  await watch.pass(2);
  inbox.add([
    { type: "CheckSuite", reason: "ci_activity", title: "CI workflow run failed for topic branch" },
  ]);
  await inbox.pass();
  assert.deepEqual(await watch.titles(), ["mona requested changes", "Check failed: ci"]);
});

test("an alert silences only its own event, whatever the notification's reason", async () => {
  const pull = mine({});
  await start();
  pull.opinions = [opinion("R1", "mona", "APPROVED")];
  await watch.pass();
  for (const title of ["The approval", "The merge"]) {
    inbox.add([{ type: "PullRequest", number: 1, reason: "mention", title }]);
    await inbox.pass();
  }
  assert.deepEqual(await watch.titles(), ["mona approved", "The merge"]);
});

test("GitLab: the to-do of a failure doesn't silence the retry that passes", async () => {
  const request = mine({ pipeline: addPipeline(world, project, { status: "running" }) }, project);
  const user = await start({}, { host: "gitlab.com" });
  const todo = {
    project,
    title: "From the inbox",
    type: "MergeRequest",
    number: 1,
    action: "build_failed",
  };
  addTodo(world, user, todo);
  await inbox.pass();
  request.pipeline.status = "success";
  await watch.pass(2);
  assert.deepEqual(await watch.titles(), ["From the inbox", "Checks passed"]);
});

test("a poll reads only the statuses that can have changed, is slower while nothing runs, and stops while off", async () => {
  const pulls = Array.from({ length: 50 }, () => mine({ checks: "SUCCESS" }));
  await extension.signIn();
  await watch.settle();
  assert.deepEqual([statusQueries().length, await watch.alarm()], [0, undefined]);
  await extension.setSettings({ inboxAlerts: true, badgeCounts: "your-turn" });
  const minutesLeft = async () =>
    Math.round(((await watch.alarm()).scheduledTime - Date.now()) / 60_000);
  await untilEqual(minutesLeft, 5);
  pulls[0].checks = "PENDING";
  standIn.requests = [];
  await watch.pass();
  await untilEqual(minutesLeft, 1);
  const read = standIn.requests.filter(operation("StatusOfPulls"));
  assert.deepEqual(
    read.map(({ body }) => body.variables.ids),
    [[pulls[0].id]],
  );
  assert.equal(
    statusQueries().reduce((sum, { points }) => sum + points, 0),
    5,
  );
  await extension.setSettings({ inboxAlerts: false, badgeCounts: "unread" });
  await untilEqual(() => watch.alarm(), undefined);
});

test("an account that needs signing in again raises one alert", async () => {
  (await start()).revoked = true;
  await watch.pass(2);
  await inbox.pass();
  assert.deepEqual(await watch.titles(), ["Sign in to github.com again"]);
});

test("GitLab: a pipeline names its failing job, and only a real approval or conflict alerts", async () => {
  const jobs = ["flaky", "rspec"].map((name) => ({
    name,
    allow_failure: name === "flaky",
    web_url: `${project.url}/-/jobs/${name}`,
  }));
  const request = mine(
    { pipeline: addPipeline(world, project, { status: "running", jobs }) },
    project,
  );
  await start({}, { host: "gitlab.com" });
  Object.assign(request, { mergeable: "CONFLICTING", gitlab: { sourceBranchExists: false } });
  request.pipeline.status = "failed";
  await watch.pass(2);
  request.approvers = ["mona"];
  await watch.pass(2);
  assert.deepEqual(await watch.titlesAndLinks(), [
    ["Check failed: rspec", `${project.url}/-/jobs/rspec`],
    ["mona approved", `${project.url}/-/merge_requests/1`],
  ]);
});

test("the oldest of 51 pull requests alerts, and so does one that my own team must review", async () => {
  const oldest = mine({ updatedAt: minutesAgo(600) });
  const forMyTeam = mine({ reviewers: ["octocat"], checks: "PENDING" });
  Array.from({ length: 49 }, () => mine({ updatedAt: minutesAgo(60) }));
  Array.from({ length: 30 }, () => addPull(world, widgets, { reviewers: ["octocat"] }));
  await start({ badgeCounts: "your-turn" });
  oldest.opinions = [opinion("R1", "mona", "CHANGES_REQUESTED")];
  forMyTeam.checks = "SUCCESS";
  await watch.pass(2);
  assert.deepEqual(await watch.titles(), ["mona requested changes", "Checks passed"]);
});

test("a removal from the merge queue alerts and makes it my turn, unless I removed it", async () => {
  const queued = { opinions: [opinion("R1", "mona", "APPROVED")], isInMergeQueue: true };
  const [thrownOut, takenOut] = [mine(queued), mine(queued)];
  await start({ badgeCounts: "your-turn" });
  assert.equal((await inbox.badge()).text, "");
  const removal = (id, login) => ({
    isInMergeQueue: false,
    queueEvent: {
      __typename: "RemovedFromMergeQueueEvent",
      id,
      actor: { __typename: "User", login },
    },
  });
  Object.assign(thrownOut, removal("Q1", "github-merge-queue"));
  Object.assign(takenOut, removal("Q2", "octocat"), { mergeStateStatus: "BLOCKED" });
  await watch.pass(2);
  assert.deepEqual(await watch.titlesAndLinks(), [["Removed from the merge queue", thrownOut.url]]);
  assert.equal((await inbox.badge()).text, "1");
});

test("30 conflicts in one poll make one summary, which opens the list of them", async () => {
  const pulls = Array.from({ length: 30 }, () => mine({}));
  await start();
  for (const pull of pulls) {
    Object.assign(pull, { mergeable: "CONFLICTING", isUnchecked: true });
  }
  await watch.pass();
  const [{ id, title, message }, ...others] = await watch.alerts();
  assert.deepEqual(
    [title, message.split("\n").at(-1), others],
    ["30 new conflicts", "and 27 more", []],
  );
  const tab = await extension.tabOpenedBy(() =>
    extension.inWorker((alertId) => chrome.notifications.onClicked.dispatch(alertId), id),
  );
  await untilEqual(() => titles(tab), Array(30).fill("New conflict"));
  await assertUsable(tab);
});

test("what happens between a token's expiry and its replacement is told once afterwards", async () => {
  const pull = mine({ checks: "PENDING" });
  (await start()).revoked = true;
  await watch.pass();
  pull.checks = "FAILURE";
  inbox.add([{ title: "Mentioned meanwhile", reason: "mention" }]);
  await start();
  await watch.pass(2);
  assert.deepEqual(await watch.titles(), [
    "Sign in to github.com again",
    "Mentioned meanwhile",
    "Check failed: ci",
  ]);
});

test("replacing a token during a poll doesn't ask the user to sign in again", async () => {
  await start({ badgeCounts: "your-turn" });
  standIn.requests = [];
  const release = standIn.fail(operation("ListOfPulls"), held(), 1);
  await watch.age();
  const polling = watch.settle();
  await until(() => statusQueries().length > 0);
  await extension.signIn();
  release();
  await polling;
  await watch.settle();
  assert.deepEqual(await watch.titles(), []);
});

test("a check with a very long address alerts, and so does its re-run that fails between two polls", async () => {
  const detailsUrl = `https://ci.example/${"log/".repeat(200)}`;
  const pull = mine({ checkRuns: [run("test", null, { detailsUrl })] });
  await start();
  Object.assign(pull.checkRuns[0], { conclusion: "FAILURE", startedAt: minutesAgo(9) });
  await watch.pass(2);
  const onScreen = await extension.control.evaluate(() => chrome.notifications.getAll());
  assert.ok((await watch.alerts())[0].id in onScreen);
  pull.checkRuns[0].startedAt = minutesAgo(1);
  await watch.pass(2);
  assert.deepEqual(await watch.titlesAndLinks(), Array(2).fill(["Check failed: test", detailsUrl]));
});

test("GitLab: a conflict that only a check reveals alerts, and so does a manual job", async () => {
  const request = mine({ pipeline: addPipeline(world, project, { status: "running" }) }, project);
  await start({}, { host: "gitlab.com" });
  Object.assign(request, { mergeable: "CONFLICTING", isUnchecked: true });
  request.pipeline.status = "manual";
  await watch.pass(2);
  assert.deepEqual(await watch.titles(), ["New conflict", "Pipeline is waiting for a manual job"]);
});

test("features that are off send no request and set no alarm, and what happens meanwhile never alerts", async () => {
  const pull = mine({ checks: "FAILURE" });
  inbox.add(2);
  await start({ badgeCounts: "your-turn" });
  await inbox.untilBadge("1");
  await extension.setSettings({ featureWork: false });
  await inbox.untilBadge("2");
  await extension.setSettings({ featureInbox: false });
  await inbox.untilBadge("");
  await untilEqual(() => extension.control.evaluate(() => chrome.alarms.getAll()), []);
  await extension.send("inbox.poll");
  await watch.settle();
  standIn.requests = [];
  pull.mergeable = "CONFLICTING";
  inbox.add(1);
  await inbox.age(3600);
  await extension.stopWorker();
  await extension.send("inbox.refresh");
  await watch.settle();
  assert.deepEqual(standIn.apiRequests, []);
  await extension.setSettings({ featureInbox: true, featureWork: true });
  await inbox.untilBadge("1");
  await inbox.pass();
  await watch.pass();
  assert.deepEqual(await watch.alerts(), []);
});

test("after the browser restarts, watching goes on and no alert is repeated", async (context) => {
  const pull = mine({});
  const first = new WatchDriver(await Extension.launch(standIn, { root, profile }));
  context.after(() => first.extension.context.close());
  await start({}, {}, first);
  pull.opinions = [opinion("R1", "mona", "APPROVED")];
  await first.pass();
  await first.extension.context.close();
  pull.mergeable = "CONFLICTING";
  const second = new WatchDriver(await Extension.launch(standIn, { root, profile }));
  context.after(() => second.extension.context.close());
  // The worker may be replaced just after the browser starts.
  await until(() => second.settle().then(() => true));
  await second.pass();
  assert.deepEqual(await second.titles(), ["mona approved", "New conflict"]);
});
