import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, held, serverError, singleSignOn } from "../stand-in/faults.mjs";
import { graphQlError } from "../stand-in/graphql.mjs";
import { addIssue, addPull } from "../stand-in/routes/github-work-items.mjs";
import { DATA_RESIDENCY, ENTERPRISE } from "../stand-in/world.mjs";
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
  operation,
  refreshed,
  rowOf,
  rowText,
  titles,
} from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const fork = addWidgets(world, { name: "hubot/widgets" });
const internal = addWidgets(world, { host: ENTERPRISE });
const resident = addWidgets(world, { host: DATA_RESIDENCY });
const ME = ["octocat"];

/** On the user's queues. */
async function openWork(url) {
  const page = await extension.openPopup({ hash: "#work", url });
  await button(page, "My pull requests").click();
  return page;
}

const lists = (page) =>
  page.getByRole("group", { name: "Lists" }).getByRole("button").allTextContents();
const queries = () =>
  standIn.apiRequests.filter(
    (request) =>
      request.path === "/graphql" &&
      !/^query (ListOfPulls|StatusOfPulls|Checks)/.test(request.body.query),
  );
const toReview = (title, more, repository = widgets) =>
  addPull(world, repository, { title, reviewers: ME, ...more });

function addMany(count, add, fields) {
  for (let index = 1; index <= count; index += 1) {
    add(world, widgets, { title: `Item ${index}`, updatedAt: minutesAgo(index), ...fields });
  }
}

test("without an account, one line says what signing in gives, and signing in fills the tab", async () => {
  toReview("Waiting");
  const page = await extension.openPopup({ hash: "#work" });
  await page
    .getByText("Sign in to GitHub or GitLab to see your reviews, pull requests and issues.")
    .waitFor();
  await assertUsable(page);
  assert.deepEqual(standIn.apiRequests, []);
  await extension.signIn();
  await untilEqual(() => titles(page), ["Waiting"]);
});

test("one request gives all seven queues with their counts, whatever is unread", async () => {
  await extension.signIn();
  toReview("Review me");
  toReview("Merged", { state: "MERGED" });
  addPull(world, widgets, { title: "My pull", author: "octocat" });
  addPull(world, widgets, { title: "Assigned pull", assigned: ME });
  addPull(world, widgets, { title: "Mentioning pull", mentioned: ME });
  addIssue(world, widgets, { title: "Assigned issue", assigned: ME });
  addIssue(world, widgets, { title: "My issue", author: "octocat" });
  const page = await openWork();
  await untilEqual(() => lists(page), ["To review 1", "Mine 1", "Assigned 1", "Mentions 1"]);
  assert.deepEqual(await titles(page), ["Review me"]);
  const steps = [
    ["Mine 1", "My pull"],
    ["Assigned 1", "Assigned pull"],
    ["Mentions 1", "Mentioning pull"],
    ["My issues", "Assigned issue"],
    ["Mine 1", "My issue"],
  ];
  for (const [name, title] of steps) {
    await button(page, name).click();
    assert.deepEqual(await titles(page), [title]);
  }
  await button(page, "Mentions 0").click();
  await page.getByText("No open issue mentions you.").waitFor();
  assert.equal(queries().length, 1);
});

test("a row has checks, decision, one's own review, draft, conflicts and age", async () => {
  await extension.signIn();
  toReview("Ready", {
    checks: "SUCCESS",
    reviewDecision: "APPROVED",
    reviews: { octocat: "APPROVED" },
    updatedAt: minutesAgo(185),
  });
  toReview("Stuck", {
    checks: "ERROR",
    reviewDecision: "CHANGES_REQUESTED",
    isDraft: true,
    mergeable: "CONFLICTING",
    updatedAt: minutesAgo(61),
  });
  toReview(MARKUP, { author: null, mergeable: "UNKNOWN", updatedAt: minutesAgo(3000) });
  toReview("w".repeat(256), { checks: "PENDING", updatedAt: minutesAgo(4000) });
  const page = await openWork();
  assert.equal(
    await rowText(page, "Ready"),
    "Readyacme/widgets#1 hubot 3 hours ago Checks passed Approved You approved",
  );
  assert.equal(
    await rowText(page, "Stuck"),
    "Stuckacme/widgets#2 hubot 1 hour ago Draft Checks failed Changes requested Conflicts",
  );
  assert.equal(await rowText(page, "bold"), `${MARKUP}acme/widgets#3 ghost 2 days ago`);
  assert.equal(await page.locator("li img, li b").count(), 0);
  await assertUsable(page);
});

test("a long queue comes in small pages, on demand and without repeats", async () => {
  await extension.signIn();
  addMany(40, addPull, { reviewers: ME });
  const page = await openWork();
  await button(page, "To review 40").waitFor();
  assert.equal((await titles(page)).length, 10);
  toReview("Newer, which shifts the pages");
  await button(page, "Show more").click();
  await untilEqual(() => focusedText(page), "Item 11");
  await button(page, "Show more").dblclick();
  await untilEqual(
    () => titles(page),
    Array.from({ length: 40 }, (_, index) => `Item ${index + 1}`),
  );
  assert.equal(await button(page, "Show more").count(), 0);
  assert.deepEqual(
    queries().map(({ body }) => body.variables.first),
    [10, 25, 25],
  );
});

test("a query that times out is not repeated until the user asks", async () => {
  await extension.signIn();
  toReview("Waiting");
  standIn.fail(operation("Queues"), serverError(504), 1);
  const page = await openWork();
  await alertOf(page, "had a problem (HTTP 504)").waitFor();
  assert.equal(queries().length, 1);
  await assertUsable(page);
  await button(page, "Retry").click();
  await untilEqual(() => titles(page), ["Waiting"]);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("the cache paints first, even with the worker stopped, and a refresh keeps the focus", async () => {
  await extension.signIn();
  const older = toReview("Older", { updatedAt: minutesAgo(9) });
  toReview("Newer", { updatedAt: minutesAgo(5) });
  const first = await openWork();
  await untilEqual(() => titles(first), ["Newer", "Older"]);
  await first.close();
  await extension.stopWorker();
  const release = standIn.fail(operation("Queues"), held());
  const page = await openWork();
  await page.getByRole("link", { name: "Newer" }).press("ArrowDown");
  assert.equal(await focusedText(page), "Older");
  Object.assign(older, { title: "Renamed", updatedAt: minutesAgo(0) });
  release();
  await untilEqual(() => titles(page), ["Renamed", "Newer"]);
  assert.equal(await focusedText(page), "Renamed");
  const opened = await extension.tabOpenedBy(() => page.keyboard.press("Enter"));
  assert.equal(opened.url(), older.url);
});

test("an expired single sign-on is named, with its link, over the cached rows", async () => {
  await extension.signIn();
  toReview("Waiting");
  const page = await openWork();
  await rowOf(page, "Waiting").waitFor();
  const link = "https://github.com/orgs/acme/sso?authorization_request=7";
  standIn.fail(operation("Queues"), singleSignOn(link));
  await button(page, "Refresh").click();
  assert.equal(await alertOf(page, "single sign-on").getByRole("link").getAttribute("href"), link);
  assert.deepEqual(await titles(page), ["Waiting"]);
});

test("results that silently leave out an organisation say so", async () => {
  await extension.signIn();
  const reviewRequests = { total: 0, pageInfo: { hasNextPage: false }, nodes: [] };
  const headers = { "x-github-sso": "partial-results; organizations=21955855" };
  standIn.fail(operation("Queues"), answer(200, { data: { reviewRequests } }, headers));
  const link = alertOf(await openWork(), "single sign-on").getByRole("link");
  assert.equal(await link.getAttribute("href"), "https://github.com/settings/tokens");
});

test("protected pull requests leave the others, and one notice", async () => {
  await extension.signIn();
  const error = graphQlError("FORBIDDEN", "Resource protected by organization SAML enforcement.");
  toReview("Protected", { error });
  toReview("Also protected", { error });
  toReview("Open to me");
  const page = await openWork();
  await untilEqual(() => titles(page), ["Open to me"]);
  assert.match(
    await page.getByRole("alert").textContent(),
    /^Some details are missing\. .*single sign-on/,
  );
});

test("accounts are summed, and fail independently", async () => {
  await extension.signIn();
  const atWork = await extension.signIn({ host: ENTERPRISE });
  await extension.signIn({ host: DATA_RESIDENCY });
  await extension.signIn({ host: "gitlab.com" });
  toReview("Public");
  toReview("Internal", {}, internal);
  toReview("Resident", {}, resident);
  const lift = standIn.fail(({ host }) => host === ENTERPRISE, serverError());
  const page = await openWork();
  await alertOf(page, `${ENTERPRISE} had a problem`).waitFor();
  await untilEqual(() => titles(page), ["Resident", "Public"]);
  lift();
  await button(page, "Retry").click();
  await button(page, "To review 3").waitFor();
  assert.deepEqual(await page.getByRole("heading", { level: 2 }).allTextContents(), [
    `octocat on ${DATA_RESIDENCY}`,
    "octocat on github.com",
    `octocat on ${ENTERPRISE}`,
  ]);
  const sent = queries().filter(({ host }) => host === ENTERPRISE);
  assert.deepEqual(new Set(sent.map(({ user }) => user)), new Set([atWork]));
  await assertUsable(page);
});

test("what is cached for one host or login never shows for another", async () => {
  await extension.signIn();
  await extension.signIn({ host: ENTERPRISE });
  toReview("Public");
  const page = await openWork(widgets.url);
  await rowOf(page, "Public").waitFor();
  await button(page, "This repository").click();
  await rowOf(page, "Public").waitFor();
  standIn.fail(/graphql/, serverError());
  await page.getByLabel("Repository address").fill(internal.url);
  await alertOf(page, ENTERPRISE).waitFor();
  assert.deepEqual(await titles(page), []);
  await extension.signIn({ login: "monalisa" });
  const next = await openWork();
  await alertOf(next, "monalisa on github.com: github.com had a problem").waitFor();
  await untilEqual(() => titles(next), ["Public"]);
  await next.getByLabel("Accounts to show").selectOption("monalisa on github.com");
  await untilEqual(() => next.getByRole("alert").count(), 1);
  assert.deepEqual(await titles(next), []);
});

test("a click lands although the counts arrive while the button is down", async () => {
  await extension.signIn();
  addPull(world, widgets, { title: "Given", assigned: ME });
  const release = standIn.fail(/graphql/, held());
  const page = await openWork();
  await button(page, "Assigned").hover();
  await page.mouse.down();
  release();
  await page.getByText("Loading…").waitFor({ state: "detached" });
  await page.mouse.up();
  await untilEqual(() => titles(page), ["Given"]);
  assert.match((await lists(page)).join(), /Assigned 1/);
});

test("rows open in the default IDE: a pull request by its branch, an issue by its repository", async () => {
  await extension.signIn();
  await extension.setSettings({
    "customIdes:own": { name: "Own", template: "https://ide.example/{owner}/{repo}" },
    defaultIde: "own",
  });
  toReview("From a fork", { fork, headRefName: "fix-#12" });
  addIssue(world, widgets, { assigned: ME });
  const page = await openWork();
  await button(page, "My issues").click();
  const opens = async (name) =>
    (await extension.tabOpenedBy(() => page.getByRole("button", { name }).click())).url();
  assert.equal(await opens("Open acme/widgets#2 in Own"), "https://ide.example/acme/widgets");
  await extension.setSettings({ defaultIde: "codespaces" });
  await button(page, "My pull requests").click();
  assert.equal(await opens(/#1 in .*Codespaces/), "https://codespaces.new/acme/widgets/pull/1");
  await extension.setSettings({ defaultIde: "stackblitz" });
  assert.equal(
    await opens(/#1 in StackBlitz/),
    "https://stackblitz.com/github/hubot/widgets/tree/fix-%2312",
  );
});

test("without a default IDE, a row leads to the list of IDEs", async () => {
  await extension.signIn();
  const pull = toReview("Waiting");
  const page = await openWork();
  await button(page, "Open acme/widgets#1 in an IDE…").click();
  await page.getByRole("listbox", { name: "IDEs" }).waitFor();
  assert.equal(await page.getByLabel("Repository address").inputValue(), pull.url);
});

test("the current repository's pull requests and issues are listed, and are paged separately", async () => {
  await extension.signIn();
  addMany(12, addIssue);
  addPull(world, widgets, { title: "A pull" });
  addPull(world, widgets, { state: "CLOSED" });
  const page = await extension.openPopup({
    over: await extension.open(widgets.url),
    hash: "#work",
  });
  await button(page, "This repository").click();
  await untilEqual(() => lists(page), ["Pull requests 1", "Issues 12"]);
  assert.deepEqual(await titles(page), ["A pull"]);
  await button(page, "Issues 12").click();
  await button(page, "Show more").click();
  await rowOf(page, "Item 12").waitFor();
  await assertUsable(page);
});

test("typing an address shows that repository after one request", async () => {
  await extension.signIn();
  addPull(world, widgets, { title: "A pull" });
  const page = await openWork();
  await refreshed(page);
  const timers = await holdTimers(page);
  await page.getByLabel("Repository address").pressSequentially("acme/widgets");
  await timers.run();
  await untilEqual(() => titles(page), ["A pull"]);
  assert.deepEqual(
    queries()
      .filter(operation("InRepository"))
      .map(({ body }) => body.variables.repo),
    ["widgets"],
  );
});

test("a GitLab address, a missing repository and no address each say what they are", async () => {
  await extension.signIn();
  const page = await openWork("https://gitlab.com/acme/tools/widgets");

  await page.getByText("Nothing is waiting for your review.").waitFor();
  await button(page, "This repository").click();
  await page.getByText("Sign in to gitlab.com to see its pull requests and issues.").waitFor();
  await page.getByLabel("Repository address").fill("acme/missing");
  await alertOf(page, "Not found, or private.").waitFor();
  await page.getByLabel("Repository address").fill("");
  await page.getByText("Paste a repository above").waitFor();
});
