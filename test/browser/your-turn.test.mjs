import assert from "node:assert/strict";
import { test } from "node:test";
import { addIssue, addPull } from "../stand-in/routes/github-work-items.mjs";
import { addPipeline } from "../stand-in/routes/gitlab-work.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press } from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { serverNamed } from "../support/servers.mjs";
import { untilEqual } from "../support/until.mjs";
import {
  alertOf,
  assertUsable,
  minutesAgo,
  refreshed,
  rowOf,
  rowText,
  titles,
} from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const project = addWidgets(world, {
  host: "gitlab.com",
  name: "acme/tools/widgets",
  private: true,
});
const upstream = addWidgets(world, { name: "other/widgets" });
upstream.viewerPermission = "READ";
const ME = ["octocat"];
const OLD = "0".repeat(40);

const openWork = (url) => extension.openPopup({ hash: "#work", url });
const opinion = (state, commit) => [{ id: state, login: "mona", state, commit }];
const APPROVED = { opinions: opinion("APPROVED"), reviewDecision: "APPROVED" };

async function reasons(page) {
  const whys = await page.locator(".work-turn").allTextContents();
  return Object.fromEntries((await titles(page)).map((title, index) => [title, whys[index]]));
}

function addAll(repository, byTitle) {
  return Object.entries(byTitle).map(([title, fields]) =>
    addPull(world, repository, { title, author: "octocat", ...fields }),
  );
}

test("the tab opens on what waits for me, each row saying why, and the badge can count it", async () => {
  const replaced = [
    { name: "ci", conclusion: "FAILURE" },
    { name: "ci", conclusion: "SUCCESS", startedAt: minutesAgo(1) },
  ];
  addAll(widgets, {
    Asked: { author: "mona", reviewers: ME },
    Pushed: { author: "mona", reviews: { octocat: "COMMENTED" }, reviewedAt: OLD },
    Failing: { checks: "FAILURE" },
    Conflict: { mergeable: "CONFLICTING" },
    Changes: { opinions: opinion("CHANGES_REQUESTED") },
    Ready: { opinions: opinion("APPROVED"), checks: "SUCCESS" },
    Dequeued: { ...APPROVED, queueEvent: { __typename: "RemovedFromMergeQueueEvent", id: "Q1" } },
    Behind: { ...APPROVED, mergeStateStatus: "BEHIND" },
    Threads: { ...APPROVED, mergeStateStatus: "BLOCKED", threads: [{ isResolved: false }] },
    "Not: the approver is asked again": { ...APPROVED, reviewers: ["mona"] },
    "Not: queued": { ...APPROVED, isInMergeQueue: true },
    "Not: merges by itself": { ...APPROVED, autoMergeRequest: { enabledAt: minutesAgo(1) } },
    "Not: blocked": { ...APPROVED, mergeStateStatus: "BLOCKED" },
    "Not: unknown": { ...APPROVED, mergeable: "UNKNOWN" },
    "Not: a draft": { isDraft: true, checks: "FAILURE" },
    "Not: their draft": { author: "mona", reviewers: ME, isDraft: true },
    "Not: reviewed": { author: "mona", reviews: { octocat: "APPROVED" } },
    "Not: waiting": {
      checks: "SUCCESS",
      reviewDecision: "REVIEW_REQUIRED",
      opinions: opinion("APPROVED"),
    },
    "Not: asked again": {
      opinions: opinion("CHANGES_REQUESTED"),
      reviewers: ["mona"],
      reviewDecision: "CHANGES_REQUESTED",
    },
    "Not: an old approval": { opinions: opinion("APPROVED", OLD) },
    "Not: still running": { opinions: opinion("APPROVED"), checks: "PENDING" },
    "Not: a replaced run": { checkRuns: replaced },
  });
  addAll(upstream, { "Not: only a maintainer may merge": APPROVED });
  await extension.setSettings({ badgeCounts: "your-turn" });
  await extension.signIn();
  const inbox = new InboxDriver(extension);
  await inbox.untilBadge("9");
  assert.equal((await inbox.badge()).title, "Gangway: 9 waiting for you");
  const page = await openWork();
  await untilEqual(() => reasons(page), {
    Asked: "Your review is requested",
    Pushed: "New commits since your review",
    Failing: "Your checks failed",
    Conflict: "Has conflicts to resolve",
    Changes: "Changes were requested",
    Ready: "Approved and ready",
    Dequeued: "Removed from the merge queue",
    Behind: "Branch needs updating",
    Threads: "Has unresolved conversations",
  });
  await assertUsable(page);
  await press(page, "My pull requests");
  await page.getByRole("button", { name: /^Mine/ }).click();
  await refreshed(page);
  await press(page, "Show more");
  assert.match(await rowText(page, "Not: asked again"), /Review required/);
  await extension.setSettings({ badgeCounts: "unread" });
  await inbox.untilBadge("");
});

test("GitLab: my turn, where a listed reviewer may be done and `approved` may mean nobody", async () => {
  const [approved, reviewed] = addAll(project, {
    "Not: my approval outlives a push": {
      author: "mona",
      reviewers: ME,
      approvers: ME,
      reviewStates: { octocat: "APPROVED" },
    },
    Reviewed: { author: "mona", reviewers: ME, reviewStates: { octocat: "REVIEWED" } },
    Asked: { author: "mona", reviewers: ME },
    "Taken back": { author: "mona", reviewers: ME, reviewStates: { octocat: "UNAPPROVED" } },
    Failing: { pipeline: addPipeline(world, project, { status: "failed" }) },
    Changes: { reviewers: ["mona"], reviewStates: { mona: "REQUESTED_CHANGES" } },
    Ready: { approvers: ["mona"] },
    Unchecked: { approvers: ["mona"], mergeable: "CONFLICTING", isUnchecked: true },
    "Not: I approved on an old server": { author: "mona", reviewers: ME, approvers: ME },
    "Not: no right to merge": {
      approvers: ["mona"],
      gitlab: { userPermissions: { canMerge: false } },
    },
    "Not: merges by itself": { approvers: ["mona"], gitlab: { autoMergeEnabled: true } },
    "Not: blocked": { approvers: ["mona"], gitlab: { detailedMergeStatus: "BLOCKED_STATUS" } },
    "Not: no approver": {},
    "Not: a stale conflict": { mergeable: "UNKNOWN", gitlab: { conflicts: true } },
  });
  await extension.signIn({ host: "gitlab.com" });
  const page = await openWork();
  const expected = {
    Asked: "Your review is requested",
    "Taken back": "Your approval was removed",
    Failing: "Your checks failed",
    Changes: "Changes were requested",
    Ready: "Approved and ready",
    Unchecked: "Has conflicts to resolve",
  };
  await untilEqual(() => reasons(page), expected);
  reviewed.headRefOid = OLD;
  approved.headRefOid = OLD;
  await refreshed(page);
  await press(page, "Refresh");
  await untilEqual(() => reasons(page), { ...expected, Reviewed: "New commits since your review" });
});

for (const way of ["a token", "the site's sign-in"]) {
  test(`GitLab: with ${way}, the tab lists merge requests and issues with their states`, async () => {
    const pipeline = addPipeline(world, project, { status: "waiting_for_callback" });
    addAll(project, {
      Mine: { pipeline, isDraft: true, mergeable: "CONFLICTING", approvers: ["mona"] },
      Done: { author: "mona", reviewers: ME, reviewStates: { octocat: "APPROVED" } },
    });
    for (let count = 0; count < 27; count += 1) {
      addIssue(world, project, {
        title: `Issue ${count}`,
        assigned: ME,
        updatedAt: minutesAgo(count),
      });
    }
    if (way === "a token") {
      await extension.signIn({ host: "gitlab.com" });
    } else {
      await extension.signInToSite("gitlab.com", "octocat");
      await extension.send("accounts.useSiteSignIn", { host: serverNamed("gitlab.com") });
    }
    const page = await openWork(project.url);
    await press(page, "My pull requests");
    await page.getByRole("button", { name: "To review 0" }).waitFor();
    await page.getByRole("button", { name: "Mentions" }).waitFor({ state: "detached" });
    await press(page, "Mine 1");
    assert.match(
      await rowText(page, "Mine"),
      /acme\/tools\/widgets!1 .*Draft Checks running Approved Conflicts/,
    );
    await press(page, "My issues");
    await press(page, "Assigned 27");
    await press(page, "Show more");
    await untilEqual(async () => (await titles(page)).length, 27);
    await press(page, "This repository");
    await page.getByRole("button", { name: "Merge requests 2" }).waitFor();
    await page.getByRole("button", { name: "Issues 27" }).waitFor();
    assert.equal(await page.getByRole("button", { name: "New issue" }).count(), 0);
    await assertUsable(page);
  });
}

test("GitLab: a server that lacks fields gets a smaller query, and is remembered", async () => {
  world.site.gitLabLacks = ["reviewState", "mergeStatusEnum", "draft"];
  addAll(project, {
    Asked: { author: "mona", reviewers: ME },
    "Draft: not yet": { author: "mona", reviewers: ME },
  });
  await extension.signIn({ host: "gitlab.com" });
  const page = await openWork();
  await untilEqual(() => titles(page), ["Asked"]);
  await refreshed(page);
  standIn.requests = [];
  await press(page, "Refresh");
  // Two lists and one batch of statuses, none of them sent twice.
  await untilEqual(() => standIn.requests.filter(({ path }) => path === "/graphql").length, 3);
  await refreshed(page);
  assert.equal(standIn.requests.filter(({ path }) => path === "/graphql").length, 3);
});

test("GitLab: pipelines are listed, retried and cancelled, and a cancel that came too late says so", async () => {
  const failed = addPipeline(world, project, { status: "failed", name: "Nightly" });
  const running = addPipeline(world, project, {
    status: "running",
    ref: "refs/merge-requests/7/head",
  });
  const late = addPipeline(world, project, { status: "pending" });
  await extension.signIn({ host: "gitlab.com" });
  const page = await extension.openPopup({ hash: "#actions", url: project.url });
  await untilEqual(() => titles(page), ["Pipeline #702", "Pipeline #701", "Nightly"]);
  assert.match(await rowText(page, "#701"), /Push #701 !7 In progress/);
  assert.equal(await page.getByRole("button", { name: /Run workflow|Deployments/ }).count(), 0);
  await assertUsable(page);
  await rowOf(page, "Nightly")
    .getByRole("button", { name: /^Re-run/ })
    .click();
  await rowOf(page, "#701")
    .getByRole("button", { name: /^Cancel/ })
    .click();
  await press(page, "Cancel the run");
  await untilEqual(() => [failed.status, running.status], ["running", "canceled"]);
  standIn.fail(
    ({ method }) => method === "POST" && Object.assign(late, { status: "success" }),
    {},
    1,
  );
  await rowOf(page, "#702")
    .getByRole("button", { name: /^Cancel/ })
    .click();
  await press(page, "Cancel the run");
  await alertOf(page, "had ended already").waitFor();
});
