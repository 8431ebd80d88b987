import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { addRun } from "../stand-in/routes/github-actions.mjs";
import { addPull } from "../stand-in/routes/github-work-items.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { addPipeline } from "../stand-in/routes/gitlab-work.mjs";
import { Extension } from "../support/chromium.mjs";
import { closedBy } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { copyWithAlertsPermitted, InboxDriver, press } from "../support/inbox.mjs";
import { openPalette } from "../support/jump.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";
import { WatchDriver } from "../support/watching.mjs";
import { minutesAgo, operation } from "../support/work-tabs.mjs";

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
  pull.opinions = [opinion("R1", "mona", "APPROVED")];
  pull.checks = "FAILURE";
  inbox.add([{ type: "PullRequest", number: 1, reason: "author", title: "From the inbox" }]);
  await inbox.pass();
  await watch.pass(2);
  inbox.add([
    { type: "CheckSuite", reason: "ci_activity", title: "CI workflow run failed for topic branch" },
  ]);
  await inbox.pass();
  assert.deepEqual(await watch.titles(), ["mona approved", "Check failed: ci"]);
});

test("an alert silences only its own event, whatever the thread's reason", async () => {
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

test("Alert me when this ends: a run and a pipeline, with all other alerts off", async () => {
  const running = addRun(world, widgets, { status: "in_progress", conclusion: null });
  const pipeline = addPipeline(world, project, { status: "running" });
  for (const { host, url } of [widgets, project]) {
    await extension.signIn({ host });
    const popup = await extension.openPopup({ hash: "#actions", url });
    await press(popup, "Alert me when this ends");
    await popup.getByRole("button", { name: "Alert me when this ends", pressed: true }).waitFor();
    await popup.close();
  }
  await watch.pass(1, 1.1);
  Object.assign(running, { status: "completed", conclusion: "failure" });
  pipeline.status = "success";
  await watch.pass(1, 1.1);
  await untilEqual(
    async () => (await watch.titles()).sort(),
    ["CI #1 failed", "Push #700 succeeded"],
  );
  assert.deepEqual([statusQueries(), await watch.alarm()], [[], undefined]);
});

test("Alert me when this ends: anyone's pull request, from the palette and from the popup", async () => {
  const pull = addPull(world, widgets, { number: 12, checks: "PENDING" });
  const request = addPull(world, project, { number: 5 });
  await extension.signIn();
  await extension.signIn({ host: "gitlab.com" });
  const page = await extension.open(pull.url);
  const palette = await openPalette(page);
  await closedBy(palette, palette.getByRole("option", { name: "Alert me when this ends" }).click());
  await page.getByText("You'll be alerted").waitFor();
  const popup = await extension.openPopup({ url: `${project.url}/-/merge_requests/5` });
  await press(popup, "Alert me when this ends");
  await popup.getByText("You'll be alerted").waitFor();
  await watch.settle();
  pull.checks = "SUCCESS";
  await watch.pass(1, 1.1);
  request.state = "MERGED";
  await watch.pass(1, 1.1);
  await untilEqual(async () => (await watch.titles()).sort(), ["Checks passed", "Merged"]);
  assert.equal(await watch.alarm(), undefined);
});

test("Alert me when this ends: it survives a change of token, and the inbox doesn't repeat it", async () => {
  const running = addRun(world, widgets, {
    status: "in_progress",
    conclusion: null,
    head_branch: "topic",
  });
  await start();
  const repository = { provider: "github", host: "github.com", owner: "acme", repo: "widgets" };
  await extension.send("watch.run", { repository, id: running.id, isWanted: true });
  await start({}, { token: "ghp_rotated" });
  Object.assign(running, { status: "completed", conclusion: "failure" });
  await watch.pass();
  inbox.add([
    { type: "CheckSuite", reason: "ci_activity", title: "CI workflow run failed for topic branch" },
  ]);
  await inbox.pass();
  assert.deepEqual(
    [(await extension.accounts()).length, await watch.titles()],
    [1, ["CI #1 failed"]],
  );
});

test("GitLab: 100 subscriptions are polled well within the limit on complexity, and no more are taken", async () => {
  await start({ badgeCounts: "your-turn" }, { host: "gitlab.com" });
  const place = {
    provider: "gitlab",
    host: "gitlab.com",
    owner: "acme",
    repo: "widgets",
    kind: "pr",
  };
  const requests = [];
  let failure;
  while (!failure) {
    requests.push(addPull(world, project, { number: 100 + requests.length }));
    ({ failure } = await extension.send("watch.pull", {
      place: { ...place, pr: requests.at(-1).number },
    }));
  }
  assert.match(failure.message, /You have 100 subscriptions/);
  assert.equal(requests.length, 101);
  requests[0].state = "MERGED";
  await watch.pass();
  assert.deepEqual(await watch.titles(), ["Merged"]);
  const complexity = Math.max(...standIn.requests.map((one) => one.complexity ?? 0));
  assert.ok(complexity > 0 && complexity <= 125, `complexity ${complexity}`);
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
