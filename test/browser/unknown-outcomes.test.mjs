// A write whose reply never comes may have been carried out, and the user is told so.
import assert from "node:assert/strict";
import { test } from "node:test";
import { held, serverError, unanswered } from "../stand-in/faults.mjs";
import { addRun } from "../stand-in/routes/github-actions.mjs";
import { addBoard } from "../stand-in/routes/github-projects.mjs";
import { pendingReviewsOf, reviewsOf } from "../stand-in/routes/github-pulls.mjs";
import { addIssue } from "../stand-in/routes/github-work-items.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { confirm, dialogFrame, toastSays } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press, titlesIn } from "../support/inbox.mjs";
import { AFTER, addShop } from "../support/pulls.mjs";
import { until, untilEqual } from "../support/until.mjs";
import { operation } from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);
const shop = addShop(world);
const manual = world.addRepository("acme/manual", {
  branches: { main: { ".github/workflows/go.yml": "name: Go\non: workflow_dispatch\n" } },
});
const UNKNOWN = /may have (arrived|been made)/;

/** Lets the host carry out the request that `act` causes, then stops the worker before the reply. */
async function stopDuring(match, act, fault = unanswered()) {
  const before = standIn.requests.length;
  const release = standIn.fail(match, fault, 1);
  await act();
  const matches = match.test ? ({ method, url }) => match.test(`${method} ${url}`) : match;
  await until(() =>
    standIn.requests.slice(before).some((one) => matches(one) && (one.status || fault.until)),
  );
  await extension.stopWorker();
  return release;
}

async function reviewForm() {
  const page = await extension.open(`${shop.url}/pull/1`);
  await page.getByRole("button", { name: "Review", exact: true }).click();
  return { page, form: await dialogFrame(page, "review") };
}

test("a review: the warning outlasts the form, and confirming again posts no duplicate", async () => {
  await extension.signIn();
  const first = await reviewForm();
  await first.form.getByRole("textbox").fill("Nice.");
  await stopDuring(/POST .*\/reviews$/, () => confirm(first.form));
  await first.form.getByRole("alert").getByText(UNKNOWN).waitFor();
  const { page, form } = await reviewForm();
  await form.getByText(UNKNOWN).waitFor();
  await confirm(form);
  await toastSays(page, "Commented on #1");
  assert.equal(reviewsOf(world).length, 1);
});

test("a review that arrived unanswered isn't taken for the same one at a later commit", async (context) => {
  await extension.signIn();
  const first = await reviewForm();
  await first.form.getByRole("radio", { name: "Approve" }).check();
  await stopDuring(/POST .*\/reviews$/, () => confirm(first.form));
  await until(() => reviewsOf(world).length === 1);
  const earlier = shop.resolve("feature/tax");
  context.after(() => shop.git(["branch", "-f", "feature/tax", earlier]));
  shop.commit("feature/tax", { ...AFTER, "late.txt": "Late.\n" });
  const { page, form } = await reviewForm();
  await form.getByRole("radio", { name: "Approve" }).check();
  await confirm(form);
  await toastSays(page, "Approved #1");
  assert.deepEqual(
    reviewsOf(world).map(({ commit }) => commit),
    [earlier, shop.resolve("feature/tax")],
  );
});

test("a pending review's comments are announced, and go with the verdict", async () => {
  await extension.signIn();
  const others = Array(120).fill({ pull: "acme/shop#1", login: "hubot", event: "COMMENT" });
  reviewsOf(world).push(...others);
  const commit = shop.resolve("feature/tax");
  const pending = { pull: "acme/shop#1", login: "octocat", commit, comments: ["Why?", "Typo."] };
  pendingReviewsOf(world).push(pending);
  const { page, form } = await reviewForm();
  await form.getByText("Your pending review's 2 line comments are sent too.").waitFor();
  await confirm(form);
  await toastSays(page, "Commented on #1");
  assert.deepEqual(reviewsOf(world).slice(120), [{ ...pending, event: "COMMENT" }]);
});

test("one begun after the form opened, at an earlier commit, is announced before anything is sent", async () => {
  await extension.signIn();
  const { page, form } = await reviewForm();
  await form.getByRole("radio", { name: "Approve" }).check();
  const commit = shop.resolve("main");
  pendingReviewsOf(world).push({
    pull: "acme/shop#1",
    login: "octocat",
    commit,
    comments: ["Why?"],
  });
  await confirm(form);
  await form.getByText(`You started it at ${commit.slice(0, 7)}`).waitFor();
  assert.deepEqual(reviewsOf(world), []);
  await confirm(form);
  await toastSays(page, "Approved #1");
});

test("the inbox: to-dos that weren't marked come back, with the popup open or closed", async () => {
  const user = await extension.signIn({ host: "gitlab.com" });
  for (const title of ["First", "Second"]) {
    addTodo(world, user, { project: shop, title });
  }
  const popup = await inbox.open();
  const markOne = async (page) => {
    await press(page.getByRole("listitem").first(), "Mark as done");
    await inbox.skipUndoWait();
  };
  await stopDuring(/mark_as_done/, () => markOne(popup), held());
  await inbox.pass();
  await popup.getByText("Gangway was stopped while it was marking").waitFor();
  await untilEqual(async () => (await titlesIn(popup)).sort(), ["First", "Second"]);

  await stopDuring(
    /mark_as_done/,
    () =>
      markOne(popup)
        .then(() => untilEqual(async () => (await inbox.badge()).text, "1"))
        .then(() => popup.close()),
    held(),
  );
  const later = await inbox.open();
  await later.getByText("Gangway was stopped while it was marking notifications").waitFor();
  await inbox.untilBadge("2");
});

const WRITES = {
  "creating an issue": {
    request: /POST .*\/issues$/,
    async open() {
      const page = await extension.openPopup({ url: shop.url, hash: "#work" });
      await press(page, "This repository");
      await press(page, "New issue");
      await page.getByLabel("Title").fill("Lost?");
      return [page, "Create issue"];
    },
  },
  "adding to a board": {
    request: operation("AddCard"),
    async open() {
      const { number } = addIssue(world, shop);
      await extension.setSettings({ "projectBoards:github.com": { id: addBoard(world).id } });
      const url = `${shop.url}/issues/${number}`;
      return [await extension.openPopup({ url, hash: "#work" }), "Add to board"];
    },
  },
  "cancelling a run": {
    request: /\/cancel$/,
    confirm: "Cancel the run",
    async open() {
      addRun(world, shop, { status: "in_progress" });
      return [await extension.openPopup({ url: shop.url, hash: "#actions" }), "Cancel CI #1"];
    },
  },
  "running failed jobs again": {
    request: /rerun-failed-jobs$/,
    async open() {
      addRun(world, shop, { conclusion: "failure" });
      const page = await extension.openPopup({ url: shop.url, hash: "#actions" });
      return [page, "Re-run failed jobs CI #1"];
    },
  },
  "starting a workflow": {
    request: /dispatches$/,
    async open() {
      const page = await extension.openPopup({ url: manual.url, hash: "#actions" });
      await press(page, "Run workflow");
      return [page, "Start run"];
    },
  },
};

for (const [name, { request, open, confirm }] of Object.entries(WRITES)) {
  test(`${name}: after the host's own failure, and after the worker's stop`, async () => {
    await extension.signIn();
    const [page, label] = await open();
    const send = async () => {
      await press(page, label);
      await (confirm && press(page, confirm));
    };
    standIn.fail(request, serverError(), 1);
    await send();
    await page
      .getByRole("alert")
      .getByText(/had a problem.*may have been made/)
      .waitFor();
    await page.locator('button[aria-disabled="true"]').waitFor({ state: "detached" });
    await stopDuring(request, send);
    await page
      .getByRole("alert")
      .getByText(/restarted.*may have been made/)
      .waitFor();
  });
}

test("a button whose work fails says so, in a page and in the popup", async () => {
  const breakTabs = () =>
    extension.inWorker(() => {
      chrome.tabs.create = () => Promise.reject(Gangway.Failures.browser("No window."));
    });
  await breakTabs();
  const page = await extension.open(shop.url);
  await page.getByRole("button", { name: "Open in IDE" }).click();
  for (const view of [page, await extension.openPopup({ url: shop.url })]) {
    await press(view, "Add a custom IDE");
    await view.getByRole("status").getByText("No window.").waitFor();
  }
  const popup = await extension.openPopup({ hash: "#inbox" });
  await press(popup, "Add an account");
  await popup.getByRole("status").getByText("No window.").waitFor();
  await extension.stopWorker();
});
