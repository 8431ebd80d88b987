// "Your turn" is whole, or says that it isn't.
import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, held, serverError } from "../stand-in/faults.mjs";
import { problemsWithRealSchema } from "../stand-in/gitlab-schema.mjs";
import { graphQlError } from "../stand-in/graphql.mjs";
import { addPull } from "../stand-in/routes/github-work-items.mjs";
import { addPipeline } from "../stand-in/routes/gitlab-work.mjs";
import { confirm, dialogFrame, toastSays } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press } from "../support/inbox.mjs";
import { addShop } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import { NEEDS_SHARED } from "../support/shared.mjs";
import { until, untilEqual } from "../support/until.mjs";
import { WatchDriver } from "../support/watching.mjs";
import {
  alertOf,
  assertUsable,
  minutesAgo,
  operation,
  refreshed,
  rowOf,
  titles,
} from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);
const watch = new WatchDriver(extension);
const widgets = addWidgets(world);
const shop = addShop(world);
const project = addWidgets(world, { host: "gitlab.com" });
const ME = ["octocat"];
const NOTHING_WAITS = "No pull request is waiting for you.";

const openWork = (url) => extension.openPopup({ hash: "#work", url });
const addRequests = (count, fields = {}, repository = widgets) =>
  Array.from({ length: count }, () => addPull(world, repository, { reviewers: ME, ...fields }));

async function startWithBadge(user) {
  await extension.setSettings({ badgeCounts: "your-turn" });
  await extension.signIn(user);
  await watch.settle();
}

test("80 review requests count as 80, and the first rows show while the rest load", async () => {
  addRequests(80);
  await extension.signIn();
  standIn.fail(operation("StatusOfPulls"), {}, 1);
  const release = standIn.fail(operation("StatusOfPulls"), held());
  const page = await openWork();
  await untilEqual(async () => (await titles(page)).length, 25);
  release();
  await page.getByRole("button", { name: "Waiting for you 80" }).waitFor();
  await extension.setSettings({ badgeCounts: "your-turn" });
  await inbox.untilBadge("80");
});

test("a request behind 150 newer drafts, or on GitLab behind 110 that I approved, is listed", async () => {
  const old = { updatedAt: minutesAgo(600) };
  addRequests(150, { isDraft: true });
  addRequests(1, { ...old, title: "Behind drafts" });
  addRequests(110, { approvers: ME, reviewStates: { octocat: "APPROVED" } }, project);
  addRequests(1, { ...old, title: "Behind approvals" }, project);
  await startWithBadge();
  await startWithBadge({ host: "gitlab.com" });
  await inbox.untilBadge("2");
  const page = await openWork();
  await untilEqual(() => titles(page), ["Behind drafts", "Behind approvals"]);
});

test("beyond 1,000 requests, the badge and the list say that more may be waiting", async () => {
  addRequests(1, { updatedAt: minutesAgo(600) });
  addRequests(890, { isDraft: true });
  addRequests(110);
  await startWithBadge();
  await inbox.untilBadge("110+");
  const page = await openWork();
  await page.getByText(/only the 1,000 most recently updated/).waitFor();
  await refreshed(page);
  await press(page, "Show more");
  await untilEqual(async () => (await titles(page)).length, 110);
});

test("after a timeout, the next request asks for fewer pull requests, and so do later polls", async () => {
  addRequests(60, { author: "octocat", reviewers: [], mergeable: "CONFLICTING" });
  world.site.maxSlowRows = 12;
  await startWithBadge();
  assert.equal((await inbox.badge()).text, "60");
  await watch.pass();
  const timeouts = standIn.requests.filter(({ status }) => status === 504);
  assert.deepEqual(
    timeouts.map(({ body }) => body.variables.size),
    [40, 20],
  );
});

test("a failed, partial or refused poll keeps the count, marks it, and says why in the popup", async () => {
  const pulls = addRequests(3);
  await startWithBadge();
  const page = await openWork();
  await refreshed(page);
  const isQuery = operation("(List|Status)OfPulls");

  function overResourceLimit() {
    const error = graphQlError(
      "RESOURCE_LIMITS_EXCEEDED",
      "Resource limits for this query exceeded.",
    );
    const setAll = (fields) => pulls.map((pull) => Object.assign(pull, fields));
    setAll({ error });
    return () => setAll({ error: undefined });
  }

  function withoutOrganisation() {
    const search = { issueCount: 0, pageInfo: { hasNextPage: false }, nodes: [] };
    const headers = { "x-github-sso": "partial-results; organizations=1" };
    return standIn.fail(isQuery, answer(200, { data: { search, nodes: [null] } }, headers));
  }

  const troubles = [
    [() => standIn.fail(isQuery, serverError(504)), "3?", /504/],
    [overResourceLimit, "3?", /Resource limits/],
    [withoutOrganisation, "3!", /single sign-on/],
  ];
  for (const [begin, badge, reason] of troubles) {
    const end = begin();
    await watch.pass(1, 60);
    assert.equal((await inbox.badge()).text, badge);
    await press(page, "Refresh");
    await alertOf(page, reason).waitFor();
    await refreshed(page);
    assert.equal((await titles(page)).length, 3);
    end();
    await press(page, "Refresh");
    await inbox.untilBadge("3");
    await refreshed(page);
  }
});

test("a first read that fails doesn't say that nothing is waiting", async () => {
  standIn.fail(/graphql/, serverError(504));
  await startWithBadge();
  const page = await openWork();
  await alertOf(page, "504").waitFor();
  assert.deepEqual(
    [(await inbox.badge()).text, await page.getByText(NOTHING_WAITS).count()],
    ["?", 0],
  );
});

test("a dismissed row leaves the list and the badge until its pull request changes", async () => {
  const [pull] = addRequests(1, { title: "Later" });
  const own = addPull(world, widgets, { title: "Mine", author: "octocat" });
  await startWithBadge();
  const page = await openWork();
  await refreshed(page);
  await press(rowOf(page, "Later"), "Dismiss until it changes");
  await page.getByText(NOTHING_WAITS).waitFor();
  await inbox.untilBadge("");
  await press(page, "Dismissed 1");
  await assertUsable(page);
  await press(rowOf(page, "Later"), "Restore");
  await inbox.untilBadge("1");
  await press(page, "Waiting for you 1");
  await press(rowOf(page, "Later"), "Dismiss until it changes");
  await watch.pass();
  await inbox.untilBadge("");
  pull.headRefOid = "b".repeat(40);
  await watch.pass();
  await untilEqual(() => titles(page), ["Later"]);

  // No list reveals this change, so only a real refresh finds it.
  own.queueEvent = { __typename: "RemovedFromMergeQueueEvent", id: "Q1" };
  await press(page, "Refresh");
  await inbox.untilBadge("2");
});

test("a review sent with Gangway's form lowers the badge at once, although search still lists it", async () => {
  addPull(world, shop, { number: 1, reviewers: ME });
  addRequests(1);
  await startWithBadge();
  await inbox.untilBadge("2");
  const page = await extension.open(`${shop.url}/pull/1/files`);
  await page.getByRole("button", { name: "Review", exact: true }).click();
  const form = await dialogFrame(page, "review");
  await form.getByRole("radio", { name: "Approve" }).check();
  await confirm(form);
  await toastSays(page, "Approved");
  assert.equal((await inbox.badge()).text, "1");
  await watch.pass();
  assert.equal((await inbox.badge()).text, "1");
});

test("a re-run that is started in Gangway takes its pull request off the badge at once", async () => {
  const pipeline = addPipeline(world, project, { status: "failed" });
  addPull(world, project, { author: "octocat", pipeline });
  await startWithBadge({ host: "gitlab.com" });
  await inbox.untilBadge("1");
  const page = await extension.openPopup({ hash: "#actions", url: project.url });
  await page.getByRole("button", { name: /^Re-run/ }).click();
  await inbox.untilBadge("");
});

test("a bell whose popup closes during the permission prompt is kept, and the list says what is missing", async () => {
  const [pull] = addRequests(1, { title: "Wanted" });
  await extension.signIn();
  const first = await extension.openPopup({ url: pull.url });
  await first.evaluate(() => {
    chrome.permissions.request = () => new Promise(() => undefined);
  });
  const release = standIn.fail(operation("PullId"), held());
  await press(first, "Alert me when this ends");
  await until(() => standIn.requests.some(operation("PullId")));
  await first.close();
  release();
  const overview = () => extension.send("watch.overview", { isForced: false });
  await until(async () => (await overview()).reply[0].subscriptions.length === 1);
  const page = await openWork();
  await press(page, "Alerts");
  await rowOf(page, "Wanted").waitFor();
  await page.getByRole("button", { name: "Allow notifications" }).waitFor();
});

test(
  "GitLab: each query of the lists fits a real server of 2023, where an approver is done",
  NEEDS_SHARED,
  async () => {
    world.site.gitLabLacks = ["updatedAt"];
    const [approved] = addRequests(1, { title: "Approved", approvers: ME }, project);
    addRequests(1, { title: "Asked" }, project);
    await extension.signIn({ host: "gitlab.com" });
    const page = await openWork(project.url);
    await untilEqual(() => titles(page), ["Asked"]);
    await refreshed(page);
    standIn.requests = [];
    await press(page, "Refresh");
    await until(() => standIn.requests.some(operation("StatusOfPulls")));
    await press(page, "My pull requests");
    await page.getByRole("button", { name: "To review 1" }).waitFor();
    await press(page, "This repository");
    await page.getByRole("button", { name: "Merge requests 2" }).waitFor();
    await extension.inWorker(
      async (id) => {
        await Gangway.GitLabPullStatus.read((await Gangway.Accounts.list())[0], [{ id }]);
      },
      `gid://gitlab/MergeRequest/${approved.number - 1}`,
    );

    const sent = standIn.requests.filter(({ path }) => path === "/graphql");
    const queries = sent.map(({ body }) => body.query);
    assert.deepEqual([...new Set(queries.map((query) => /^query (\w+)/.exec(query)[1]))].sort(), [
      "InProject",
      "ListOfPulls",
      "Queues",
      "StatusOfPull",
      "StatusOfPulls",
    ]);
    assert.deepEqual(queries.flatMap(problemsWithRealSchema), []);
    assert.ok(sent.every(({ complexity }) => complexity <= 125));
  },
);
