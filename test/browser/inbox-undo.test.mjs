import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { answer, droppedConnection } from "../stand-in/faults.mjs";
import { updateThread } from "../stand-in/routes/github-notifications.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { Extension } from "../support/chromium.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press, repositoryNamed, rowOf, titlesIn } from "../support/inbox.mjs";
import { until, untilEqual } from "../support/until.mjs";
import { button, focusedText } from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);
const alarm = () => extension.control.evaluate(() => chrome.alarms.get("inbox actions"));

async function openWith(count) {
  const threads = inbox.add(count);
  const user = await extension.signIn();
  const page = await inbox.open();
  await page.getByRole("listitem").first().waitFor();
  return { threads, user, page };
}

async function typeKeys(page, keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
  }
}

test("Done and Unsubscribe are undone in reverse order, however fast the keys come", async () => {
  const { page } = await openWith(3);
  await typeKeys(page, "jemzz");
  await untilEqual(() => titlesIn(page), ["Thread 3", "Thread 2", "Thread 1"]);
  await untilEqual(() => focusedText(page), "Thread 3");
  await inbox.untilBadge("3");
  assert.equal(await button(page, "Undo").count(), 0);
  assert.deepEqual([await inbox.pending(), await alarm(), inbox.writes], [[], undefined, []]);

  await typeKeys(page, "em");
  await page.getByRole("status").getByText("Unsubscribed from Thread 2").waitFor();
  await press(page, "Undo");
  await page.getByRole("status").getByText("Marked as done: Thread 3").waitFor();
  const [{ id }] = await inbox.pending();
  await inbox.skipUndoWait();
  await untilEqual(() => inbox.writes, ["DELETE /notifications/threads/3"]);
  await button(page, "Undo").waitFor({ state: "detached" });
  assert.match((await extension.send("inbox.undo", { id })).failure.message, /too late/);
  assert.deepEqual(await titlesIn(page), ["Thread 2", "Thread 1"]);
});

test("one Undo, in a reopened popup, restores Mark all as read on every account", async () => {
  const project = repositoryNamed("acme/tools", 5, "gitlab.com");
  addTodo(world, await extension.signIn({ host: "gitlab.com" }), { project });
  const { page } = await openWith(120);
  await press(page, "Mark all as read");
  await press(page, "Mark as read and done");
  await inbox.untilBadge("");
  await page.close();
  await inbox.restartUndoWait();
  const later = await inbox.open();
  await inbox.restartUndoWait();
  await later.getByText("Marked as read: 121 notifications").waitFor();
  await press(later, "Undo");
  await inbox.untilBadge("121");
  assert.deepEqual([await inbox.pending(), inbox.writes], [[], []]);
});

test("after the popup closes and the worker stops, the action is sent once, on time", async () => {
  const { page } = await openWith(2);
  await press(rowOf(page, "Thread 1"), "Unsubscribe and mark as read");
  const [{ sendAt }] = await until(async () => (await inbox.pending()).length && inbox.pending());
  await until(alarm);
  await page.close();
  await extension.stopWorker();
  // Nothing here wakes the worker: its alarm must.
  await until(() => inbox.writes.length > 0);
  assert.ok(Date.now() >= sendAt);
  await untilEqual(alarm, undefined);
  await extension.stopWorker();
  await inbox.pass();
  assert.deepEqual(inbox.writes, [
    "PUT /notifications/threads/1/subscription",
    "PATCH /notifications/threads/1",
  ]);
});

test("a failure that came while the popup was closed is shown once", async () => {
  const { page } = await openWith(1);
  standIn.fail(/DELETE/, answer(403, { message: "Forbidden" }));
  await press(page, "Mark as done");
  await inbox.untilBadge("");
  await page.close();
  await inbox.skipUndoWait();
  await inbox.untilBadge("1");
  const later = await inbox.open();
  await later.getByRole("alert").getByText("Not marked as done.").waitFor();
  await later.close();
  const third = await inbox.open();
  await untilEqual(() => titlesIn(third), ["Thread 1"]);
  assert.equal(await third.getByRole("alert").count(), 0);
});

test("after a restart of the browser it waits for the network, and spares new activity", async (t) => {
  const profile = mkdtempSync(path.join(tmpdir(), "gangway-undo-"));
  let browser = await Extension.launch(standIn, { profile });
  t.after(async () => {
    await browser.context.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });
  let driver = new InboxDriver(browser);
  const threads = driver.add(2);
  const user = await browser.signIn();
  const page = await driver.open();
  const restore = standIn.fail(/api\.github\.com/, droppedConnection());
  await typeKeys(page, "j");
  await untilEqual(() => focusedText(page), "Thread 2");
  await typeKeys(page, "ee");
  await driver.makePendingDue(2, 3600);
  await browser.context.close();

  updateThread(world, user, threads[0]);
  standIn.requests = [];
  browser = await Extension.launch(standIn, { profile });
  driver = new InboxDriver(browser);
  await until(() => driver.listRequests.length > 0);
  assert.equal((await driver.pending()).length, 2);
  restore();
  await driver.ringForPending();
  await untilEqual(() => driver.pending(), []);
  await driver.untilBadge("1");
  await untilEqual(() => driver.writes, ["DELETE /notifications/threads/2"]);
  assert.deepEqual(browser.errors, []);
});
