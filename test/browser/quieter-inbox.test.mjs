import assert from "node:assert/strict";
import { test } from "node:test";
import { held, serverError } from "../stand-in/faults.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press, repositoryNamed, rowOf, titlesIn } from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";
import { assertUsable } from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
/** A request that has no answer is given up after 20 seconds. */
const BEFORE_TIME_OUT_MS = 15_000;
const inbox = new InboxDriver(extension);
const widgets = addWidgets(world);

test("bots and merged or closed items can be hidden, from the badge too, and cleared at once", async () => {
  const threads = inbox.add([
    { title: "Wanted" },
    { title: "Bump", type: "PullRequest", subject: { author: "dependabot[bot]" } },
    { title: "Landed", type: "PullRequest", subject: { state: "MERGED" } },
  ]);
  const user = await extension.signIn({ host: "gitlab.com" });
  const project = repositoryNamed("acme/tools", 9, "gitlab.com");
  const todo = addTodo(world, user, { project, targetState: "closed" });
  addTodo(world, user, { project, author: "project_9_bot_1a" });
  await extension.signIn();
  await inbox.pass();
  await inbox.untilBadge("5");
  await extension.setSettings({ inboxHidesBots: true });
  await inbox.untilBadge("3");
  await extension.setSettings({ inboxHidesClosed: true });
  await inbox.untilBadge("1");
  const page = await inbox.open();
  await page.getByText("4 hidden: merged, closed or from a bot").waitFor();
  assert.equal(await page.getByText("filtered out").count(), 0);
  await assertUsable(page);
  await press(page, "Mark them as read");
  await press(page, "Mark as read and done");
  await inbox.skipUndoWait(2);
  await untilEqual(
    () => [...threads.map(({ unread }) => unread), todo.state],
    [true, false, false, "done"],
  );
});

test("the last 50 threads read here stay under Recently read, and a failed one doesn't", async () => {
  inbox.add(53);
  await extension.signIn();
  const page = await inbox.open();
  standIn.fail(/PATCH/, serverError(), 1);
  await press(rowOf(page, "Thread 53"), "Mark as read");
  await page.getByRole("alert").waitFor();
  await press(rowOf(page, "Thread 52"), "Mark as read");
  await press(page, "Recently read");
  const read = page.getByRole("list", { name: "Recently read" }).getByRole("link");
  await untilEqual(() => read.allTextContents(), ["Thread 52"]);
  assert.equal(await read.getAttribute("href"), `${widgets.url}/issues/52`);
  await assertUsable(page);
  await press(page, "Recently read");
  await press(page, "Mark all as read");
  await inbox.skipUndoWait();
  await inbox.untilBadge("");
  const later = await inbox.open();
  await press(later, "Recently read");
  await untilEqual(async () => (await titlesIn(later)).length, 50);
});

test("visiting a thread's page updates the badge, even if the site marks it late", async () => {
  const [thread] = inbox.add([{ type: "PullRequest", number: 12 }, { number: 3 }]);
  await extension.signIn();
  await inbox.untilBadge("2");
  const before = inbox.listRequests.length;
  // The site marks it between the first look and the second.
  Object.defineProperty(thread, "unread", { get: () => inbox.listRequests.length < before + 2 });
  await extension.open(`${widgets.url}/issues/31`);
  await extension.open(`${widgets.url}/pull/12/files`);
  await inbox.untilBadge("1");
  assert.equal(inbox.listRequests.length, before + 2);
});

test("showing the inbox doesn't wait behind a start-up poll that hangs", async () => {
  await extension.signIn();
  await inbox.age(3600);
  const before = inbox.listRequests.length;
  standIn.fail(/notifications/, held(), 1);
  await extension.stopWorker();
  await inbox.ring();
  const hanging = await until(() => inbox.listRequests.at(before));
  inbox.add(2);
  const started = await extension.openPopup({ hash: "#inbox" });
  await started.getByText("2 unread").waitFor({ timeout: BEFORE_TIME_OUT_MS });
  assert.deepEqual([hanging.status, await started.getByRole("alert").count()], [undefined, 0]);
});
