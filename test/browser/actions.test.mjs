import assert from "node:assert/strict";
import { test } from "node:test";
import { quotaOf } from "../stand-in/api-rules.mjs";
import { held, serverError, singleSignOn } from "../stand-in/faults.mjs";
import { addDeployment, addRun } from "../stand-in/routes/github-actions.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { untilEqual } from "../support/until.mjs";
import {
  alertOf,
  assertUsable,
  button,
  focusedText,
  holdTimers,
  MARKUP,
  minutesAgo,
  refreshed,
  rowOf,
  rowText,
  titles,
} from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const internal = addWidgets(world, { host: ENTERPRISE });
const RUNS = /^GET .*\/actions\/runs\?/;
const RUNNING = { status: "in_progress", conclusion: null };

const openActions = (url = widgets.url) => extension.openPopup({ hash: "#actions", url });
const reads = () => standIn.apiRequests.filter(({ path }) => path.endsWith("/actions/runs"));
const writes = () => standIn.apiRequests.filter(({ method }) => method === "POST");
const hasState = (page, name) => page.getByRole("img", { name, exact: true }).waitFor();

async function openWithHeldTimers() {
  const page = await extension.openPopup({ url: widgets.url });
  const timers = await holdTimers(page);
  await page.getByRole("tab", { name: "Actions" }).click();
  return { page, timers };
}

function setHidden(page, isHidden) {
  return page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, isHidden);
}

test("no account, GitLab, no address and no runs each get one line", async () => {
  const page = await openActions();
  const address = page.getByLabel("Repository address");
  await page
    .getByText("Sign in to github.com to see workflow runs, pipelines and deployments.")
    .waitFor();
  await address.fill("https://gitlab.com/acme/widgets");
  await page.getByText("Sign in to gitlab.com to see workflow runs").waitFor();
  assert.deepEqual(standIn.apiRequests, []);
  await extension.signIn();
  await address.fill("");
  await page.getByText("Paste a repository above").waitFor();
  const timers = await holdTimers(page);
  await address.pressSequentially("acme/widgets");
  await timers.run();
  await page.getByText("No workflow has run here yet.").waitFor();
  assert.equal(reads().length, 1);
});

test("runs show state, branch, duration and age, as text", async () => {
  await extension.signIn();
  const start = Date.parse(minutesAgo(125));
  const times = {
    run_started_at: new Date(start).toISOString(),
    updated_at: new Date(start + 185_000).toISOString(),
  };
  const passed = addRun(world, widgets, { display_title: "Passed", ...times });
  addRun(world, widgets, {
    display_title: "Odd",
    conclusion: "newly_invented",
    head_branch: null,
    ...times,
  });
  addRun(world, widgets, {
    display_title: MARKUP,
    head_branch: `<i>${"x".repeat(200)}`,
    conclusion: "failure",
  });
  addRun(world, widgets, { display_title: "Going", ...RUNNING, run_started_at: minutesAgo(61) });
  const page = await openActions();
  await untilEqual(() => titles(page), ["Going", MARKUP, "Odd", "Passed"]);
  assert.equal(await rowText(page, "Passed"), "PassedCI #1 main Succeeded 3m 5s 2 hours ago");
  assert.equal(await rowText(page, "Odd"), "OddCI #2 Newly invented 3m 5s 2 hours ago");
  assert.match(await rowText(page, "Going"), /In progress 1h \dm 1 hour ago Cancel$/);
  assert.equal(await rowOf(page, "Passed").getByRole("link").getAttribute("href"), passed.html_url);
  assert.equal(await page.locator("li img, li b, li i").count(), 0);
  await assertUsable(page);
});

test("runs refresh while visible: often if one is going, and never while hidden or left", async () => {
  await extension.signIn();
  const run = addRun(world, widgets, RUNNING);
  const { page, timers } = await openWithHeldTimers();
  await untilEqual(timers.waits, [5000]);
  await extension.stopWorker();
  await timers.run();
  await untilEqual(() => reads().map(({ status }) => status), [200, 304]);
  await untilEqual(timers.waits, [5000]);
  await setHidden(page, true);
  assert.deepEqual(await timers.waits(), []);
  await button(page, "Cancel CI #1").focus();
  Object.assign(run, { status: "completed", conclusion: "success" });
  await setHidden(page, false);
  await hasState(page, "Succeeded");
  assert.equal(await focusedText(page), "Update");
  assert.deepEqual(await timers.waits(), [30_000]);
  await page.getByRole("tab", { name: "Open" }).click();
  assert.deepEqual(await timers.waits(), []);
});

test("refreshing backs off after failures, and stops when little of the rate limit is left", async () => {
  const user = await extension.signIn();
  addRun(world, widgets, RUNNING);
  const { page, timers } = await openWithHeldTimers();
  await untilEqual(timers.waits, [5000]);
  standIn.fail(RUNS, serverError(504), 2);
  for (const wait of [10_000, 20_000, 5000]) {
    await timers.run();
    await untilEqual(timers.waits, [wait]);
    assert.deepEqual(await titles(page), ["Update"]);
  }
  quotaOf(world, { user }).remaining = 200;
  await timers.run();
  await page.getByText("this list no longer refreshes by itself").waitFor();
  assert.deepEqual(await timers.waits(), []);
  assert.equal(reads().length, 5);
});

test("cached runs are shown before the reply, for their own host only", async () => {
  await extension.signIn();
  await extension.signIn({ host: ENTERPRISE });
  addRun(world, widgets, { display_title: "Public" });
  await rowOf(await openActions(), "Public").waitFor();
  standIn.fail(/corp.*\/actions\/runs/, singleSignOn());
  standIn.fail(RUNS, held());
  const page = await openActions();
  await rowOf(page, "Public").waitFor();
  await page.getByLabel("Repository address").fill(internal.url);
  await alertOf(page, "single sign-on").getByRole("link").waitFor();
  assert.deepEqual(await titles(page), []);
});

test("failed jobs are re-run once for a double click, and the run is cancelled by keyboard", async () => {
  await extension.signIn();
  addRun(world, widgets, { conclusion: "failure" });
  const page = await openActions();
  const release = standIn.fail(/rerun-failed-jobs/, held());
  await button(page, "Re-run failed jobs CI #1").dblclick();
  await button(page, "Starting… CI #1").waitFor();
  release();
  await hasState(page, "Queued");
  await button(page, "Cancel CI #1").press("Enter");
  // The safe answer has the focus.
  await untilEqual(() => focusedText(page), "Keep it running");
  await assertUsable(page);
  await page.keyboard.press("Enter");
  await untilEqual(() => focusedText(page), "Cancel CI #1");
  assert.equal(writes().length, 1);
  await page.keyboard.press("Enter");
  await button(page, "Cancel the run").press("Enter");
  await hasState(page, "Cancelled");
  assert.deepEqual(
    writes().map(({ path }) => path.split("/runs/")[1]),
    ["1000/rerun-failed-jobs", "1000/cancel"],
  );
});

test("a refused command says why, and can be given again", async () => {
  const user = await extension.signIn({ permission: "READ" });
  const run = addRun(world, widgets, RUNNING);
  const { page } = await openWithHeldTimers();
  await button(page, "Cancel CI #1").click();
  await button(page, "Cancel the run").click();
  await alertOf(page, "Check that your account is allowed to do this.").waitFor();
  await refreshed(page);
  await button(page, "Cancel CI #1").waitFor();
  user.permission = "WRITE";
  Object.assign(run, { status: "completed", conclusion: "success" });
  await button(page, "Cancel CI #1").click();
  await button(page, "Cancel the run").click();
  await alertOf(page, "Cannot cancel a workflow run that is completed.").waitFor();
  await hasState(page, "Succeeded");
});

test("each environment shows its latest deployment and link, however long ago", async () => {
  await extension.signIn();
  const deploy = (environment, minutes, more) =>
    addDeployment(world, widgets, { environment, createdAt: minutesAgo(minutes), ...more });
  deploy("production", 3000, {
    ref: "v2.0",
    status: { environmentUrl: "https://widgets.example/" },
  });
  for (let minutes = 260; minutes > 200; minutes -= 1) {
    deploy("staging", minutes);
  }
  deploy("staging", 130, { ref: null, status: null });
  deploy(MARKUP, 70, { status: { state: "FAILURE", environmentUrl: "javascript:alert(1)" } });
  const page = await openActions();
  await button(page, "Deployments").click();
  await untilEqual(() => titles(page), [MARKUP, "staging", "production"]);
  assert.equal(
    await rowText(page, "staging"),
    `stagingPending ${widgets.resolve("main").slice(0, 7)} 2 hours ago`,
  );
  assert.equal(
    await rowText(page, "production"),
    "productionSucceeded v2.0 2 days ago widgets.example",
  );
  const links = await page.locator("li p a").evaluateAll((all) => all.map(({ href }) => href));
  assert.deepEqual(links, ["", "https://widgets.example/"]);
  await assertUsable(page);
});
