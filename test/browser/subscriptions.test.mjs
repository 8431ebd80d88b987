// "Alert me when this ends", for pull requests and runs.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { after, test } from "node:test";
import { held, serverError } from "../stand-in/faults.mjs";
import { addRun, runsOf } from "../stand-in/routes/github-actions.mjs";
import { addPull } from "../stand-in/routes/github-work-items.mjs";
import { addPipeline } from "../stand-in/routes/gitlab-work.mjs";
import { closedBy } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { copyWithAlertsPermitted, InboxDriver, press } from "../support/inbox.mjs";
import { openPalette } from "../support/jump.mjs";
import { addWidgets } from "../support/samples.mjs";
import { serverNamed } from "../support/servers.mjs";
import { until, untilEqual } from "../support/until.mjs";
import { WatchDriver } from "../support/watching.mjs";
import { assertUsable, operation, rowOf, titles } from "../support/work-tabs.mjs";

const root = copyWithAlertsPermitted(`(function ${WatchDriver.noteAlerts})();`);
const { standIn, world, extension } = await useGangway({ root });
const watch = new WatchDriver(extension);
const inbox = new InboxDriver(extension);
const widgets = addWidgets(world);
const fork = addWidgets(world, { name: "hubot/widgets" });
const project = addWidgets(world, { host: "gitlab.com" });
const BELL = "Alert me when this ends";
const RUNNING = { status: "in_progress", conclusion: null };

after(() => rmSync(root, { recursive: true, force: true }));

async function start(settings = {}, user = {}) {
  await extension.setSettings({ inboxAlerts: true, ...settings });
  const signedIn = await extension.signIn(user);
  await watch.settle();
  return signedIn;
}

function repositoryOf({ host, owner, name: repo }) {
  return { provider: serverNamed(host).provider, host, owner, repo };
}

async function subscribeToPull({ repository, number }) {
  const place = { ...repositoryOf(repository), kind: "pr", pr: number };
  assert.equal((await extension.send("watch.pull", { place })).failure, undefined);
}

async function subscribeToRun(repository, { id }) {
  const request = { repository: repositoryOf(repository), id, isWanted: true };
  assert.equal((await extension.send("watch.run", request)).failure, undefined);
}

test("a run and a pipeline, with all other alerts off", async () => {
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
  assert.deepEqual(
    [standIn.requests.filter(operation("(List|Status)OfPulls")), await watch.alarm()],
    [[], undefined],
  );
});

test("anyone's pull request, from Quick jump and from the popup", async () => {
  const pull = addPull(world, widgets, { number: 12, checks: "PENDING" });
  const request = addPull(world, project, { number: 5 });
  await extension.signIn();
  await extension.signIn({ host: "gitlab.com" });
  const page = await extension.open(pull.url);
  const palette = await openPalette(page);
  await closedBy(palette, palette.getByRole("option", { name: "Alert me when this ends" }).click());
  await page.getByText("You will get an alert").waitFor();
  const popup = await extension.openPopup({ url: `${project.url}/-/merge_requests/5` });
  await press(popup, "Alert me when this ends");
  await popup.getByText("You will get an alert").waitFor();
  await watch.settle();
  pull.checks = "SUCCESS";
  await watch.pass(1, 1.1);
  request.state = "MERGED";
  await watch.pass(1, 1.1);
  await untilEqual(async () => (await watch.titles()).sort(), ["Checks passed", "Merged"]);
  assert.equal(await watch.alarm(), undefined);
});

test("it survives a change of token, and the inbox doesn't repeat it", async () => {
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

test("checks that start after one quick check has passed still alert when they pass", async () => {
  const pull = addPull(world, widgets, { checkRuns: [{ name: "cla", conclusion: "SUCCESS" }] });
  await start();
  await subscribeToPull(pull);
  await watch.pass();
  pull.checkRuns.push({ name: "test", conclusion: null });
  await watch.pass();
  assert.deepEqual(await watch.titles(), []);
  pull.checkRuns[1].conclusion = "SUCCESS";
  await watch.pass(2);
  assert.deepEqual(await watch.titles(), ["Checks passed"]);
});

test("a failure on the base's main doesn't silence a pull request from a fork's main", async () => {
  const pull = addPull(world, widgets, { fork, headRefName: "main", checks: "PENDING" });
  await start();
  await subscribeToPull(pull);
  const title = "CI workflow run failed for main branch";
  inbox.add([{ type: "CheckSuite", reason: "ci_activity", title }]);
  await inbox.pass();
  pull.checks = "FAILURE";
  await watch.pass(2);
  assert.deepEqual(await watch.titles(), [title, "Check failed: ci"]);
});

test("three bells that are clicked while replies are slow make three subscriptions", async () => {
  Array.from({ length: 3 }, () => addRun(world, widgets, RUNNING));
  await start();
  const popup = await extension.openPopup({ hash: "#actions", url: widgets.url });
  const bells = popup.getByRole("listitem").getByRole("button", { name: BELL });
  await untilEqual(() => bells.count(), 3);
  const ONE_RUN = /runs\/\d+$/;
  const release = standIn.fail(ONE_RUN, held());
  for (const bell of await bells.all()) {
    await bell.click();
  }
  await untilEqual(() => standIn.requests.filter(({ path }) => ONE_RUN.test(path)).length, 3);
  release();
  await untilEqual(() => popup.getByRole("button", { name: BELL, pressed: true }).count(), 3);
});

test("GitLab: with a revoked token, my sign-in on the site serves a subscription", async () => {
  const request = addPull(world, project, { number: 5 });
  const pipeline = addPipeline(world, project, { status: "running" });
  const user = await start({ inboxAlerts: false }, { host: "gitlab.com" });
  await extension.signInToSite("gitlab.com", "octocat");
  await extension.send("accounts.useSiteSignIn", { host: serverNamed("gitlab.com") });
  user.revoked = true;
  await subscribeToPull(request);
  await subscribeToRun(project, pipeline);
  await watch.settle();
  request.state = "MERGED";
  pipeline.status = "manual";
  await watch.pass();
  assert.deepEqual((await watch.titles()).sort(), [
    "Merged",
    "Push #700 is waiting for a manual job",
  ]);
});

test("subscriptions are listed in one place, say why they can't be checked, and can be cancelled", async () => {
  const pull = addPull(world, widgets, { number: 12, title: "Add tax", checks: "PENDING" });
  const run = addRun(world, widgets, { ...RUNNING, display_title: "Nightly" });
  await start();
  await subscribeToPull(pull);
  await subscribeToRun(widgets, run);
  const recover = standIn.fail(/graphql/, serverError(504));
  await watch.pass();
  const popup = await extension.openPopup({ hash: "#work", url: pull.url });
  await popup.getByRole("button", { name: BELL, pressed: true }).waitFor();
  await press(popup, "Alerts");
  await untilEqual(() => titles(popup), ["Nightly", "Add tax"]);
  await rowOf(popup, "Add tax")
    .getByText(/can't check this now.*504/)
    .waitFor();
  await assertUsable(popup);
  recover();
  await press(rowOf(popup, "Add tax"), "Cancel this alert");
  await popup.getByRole("button", { name: BELL, pressed: false }).waitFor();
  await untilEqual(() => titles(popup), ["Nightly"]);
  pull.checks = "SUCCESS";
  runsOf(world, widgets).length = 0;
  await watch.pass(2);
  assert.deepEqual(await watch.titles(), ["Stopped waiting: it was deleted, or you lost access"]);
});

test("a subscription waits while its feature is off, and ends with an alert after 7 days", async () => {
  const pull = addPull(world, widgets, {});
  const run = addRun(world, widgets, RUNNING);
  await start({ inboxAlerts: false, featureInbox: false });
  await subscribeToPull(pull);
  await subscribeToRun(widgets, run);
  await extension.setSettings({ featureWork: false, featureRuns: false });
  await until(async () => !(await watch.alarm()));
  await watch.settle();
  Object.assign(run, { status: "completed", conclusion: "success" });
  await extension.inWorker(
    async (askedAt) => {
      const [user] = await Gangway.Accounts.list();
      await Gangway.WatchStates.changeUser(user, ({ watchedPulls }) => ({
        watchedPulls: watchedPulls.map((one) => ({ ...one, askedAt })),
      }));
    },
    Date.now() - 8 * 86_400_000,
  );
  await extension.setSettings({ featureRuns: true });
  await watch.age();
  await watch.settle();
  await untilEqual(() => watch.titles(), ["CI #1 succeeded"]);
  await extension.setSettings({ featureWork: true });
  await watch.age();
  await watch.settle();
  await untilEqual(() => watch.titles(), ["CI #1 succeeded", "Stopped waiting after 7 days"]);
});
