import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, held, serverError } from "../stand-in/faults.mjs";
import { updateThread } from "../stand-in/routes/github-notifications.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { useGangway } from "../support/gangway.mjs";
import { API, InboxDriver, press, repositoryNamed, rowOf, titlesIn } from "../support/inbox.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);
const project = repositoryNamed("acme/tools/widgets", 5, "gitlab.com");

const unreadAmong = (threads) => threads.filter(({ unread }) => unread).map(({ title }) => title);
const focusedText = (page) => page.evaluate(() => document.activeElement.textContent);

async function openWith(details) {
  const threads = inbox.add(details);
  const user = await extension.signIn();
  const page = await inbox.open();
  await page.getByRole("listitem").first().waitFor();
  return { threads, user, page };
}

test("read, done and unsubscribe each reach the host, with the worker stopped first", async () => {
  const { threads, page } = await openWith(3);
  await page.getByRole("link", { name: "Open issue Thread 1" }).waitFor();
  await extension.stopWorker();
  await press(rowOf(page, "Thread 1"), "Mark as read");
  await press(rowOf(page, "Thread 2"), "Mark as done");
  await press(rowOf(page, "Thread 3"), "Unsubscribe and mark as read");
  await page.getByText("All caught up.").waitFor();
  await inbox.skipUndoWait(2);
  await untilEqual(() => unreadAmong(threads), []);
  const outcomes = threads.map(({ isDone = false, isIgnored = false }) => [isDone, isIgnored]);
  assert.deepEqual(outcomes, [
    [false, false],
    [true, false],
    [false, true],
  ]);
  await inbox.untilBadge("");
});

test("an action shows at once, and rolls back with a message when it fails", async () => {
  const { page } = await openWith(2);
  const release = standIn.fail(/PATCH/, Object.assign(held(), serverError()));
  await press(rowOf(page, "Thread 1"), "Mark as read");
  assert.deepEqual(await titlesIn(page), ["Thread 2"]);
  await inbox.untilBadge("1");
  release();
  await page
    .getByRole("alert")
    .getByText(/^github.com had a problem.* may have been made/)
    .waitFor();
  assert.deepEqual(await titlesIn(page), ["Thread 2", "Thread 1"]);
  await inbox.untilBadge("2");
});

test("a double click doesn't also clear the thread that moves up", async () => {
  const { page } = await openWith(2);
  await rowOf(page, "Thread 2").getByRole("button", { name: "Mark as done" }).dblclick();
  assert.deepEqual(await titlesIn(page), ["Thread 1"]);
  await inbox.skipUndoWait();
  await untilEqual(() => inbox.writes, ["DELETE /notifications/threads/2"]);
});

test("a host that is slow to mark doesn't bring a thread back, but new activity does", async () => {
  const { threads, user, page } = await openWith(2);
  standIn.fail(/PUT/, answer(202, { message: "Being marked in the background." }));
  await press(page, "Mark all as read");
  await inbox.skipUndoWait();
  await until(() => inbox.writes.length === 1);
  await inbox.pass();
  assert.equal((await inbox.badge()).text, "");
  updateThread(world, user, threads[0]);
  await inbox.pass();
  await untilEqual(() => titlesIn(page), ["Thread 1"]);
  await inbox.pass(180);
  await untilEqual(() => titlesIn(page), ["Thread 1", "Thread 2"]);
});

test("marking everything read skips threads that arrived later", async () => {
  const { threads, user, page } = await openWith([{}, { repository: API }, {}]);
  threads.push(...inbox.add([{ title: "Since" }]));
  updateThread(world, user, threads[0]);
  await press(page, "Mark all as read");
  await inbox.skipUndoWait();
  await untilEqual(() => unreadAmong(threads), ["Thread 1", "Since"]);
  assert.deepEqual(inbox.writes, ["PUT /notifications"]);
  await inbox.pass();
  await untilEqual(() => titlesIn(page), ["Thread 1", "Since"]);
});

test("marking a repository read skips other repositories, and threads that arrived later", async () => {
  const { threads, page } = await openWith([{}, { title: "Other", repository: API }, {}]);
  threads.push(...inbox.add([{ title: "Since" }]));
  await press(page, "Mark acme/widgets as read");
  await inbox.skipUndoWait();
  await untilEqual(() => unreadAmong(threads), ["Other", "Since"]);
  assert.deepEqual(inbox.writes, ["PUT /repos/acme/widgets/notifications"]);
});

test("marking everything read skips threads that the filters hide", async () => {
  await extension.setSettings({ inboxHiddenTypes: ["release"] });
  const { threads, user, page } = await openWith([
    { title: "Hidden", type: "Release" },
    { title: "Shown" },
    { title: "Updated since" },
    { title: "Other", repository: API },
  ]);
  updateThread(world, user, threads[2]);
  await press(page, "Mark all as read");
  await inbox.skipUndoWait();
  await untilEqual(() => titlesIn(page), ["Updated since"]);
  await untilEqual(() => unreadAmong(threads), ["Hidden", "Updated since"]);
  assert.deepEqual(inbox.writes, [
    "PUT /repos/acme/api/notifications",
    "PATCH /notifications/threads/2",
  ]);
});

test("when marking fails half way, only the rest comes back", async () => {
  await extension.setSettings({ inboxHiddenTypes: ["release"] });
  const { page } = await openWith([{ type: "Release" }, {}, {}]);
  standIn.fail(/PATCH .*threads\/2/, answer(403, { message: "Forbidden" }));
  await press(page, "Mark all as read");
  await inbox.skipUndoWait();
  await page.getByText("Not all were marked as read.").waitFor();
  assert.deepEqual(await titlesIn(page), ["Thread 2"]);
});

test("the list works by keyboard, and focus moves on as threads leave", async () => {
  const { threads, page } = await openWith([{ repository: API }, {}, {}, {}]);
  await page.getByRole("button", { name: "Refresh" }).focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("j");
  assert.equal(await focusedText(page), "Thread 3");
  await page.keyboard.press("e");
  assert.equal(await focusedText(page), "Thread 2");
  await page.keyboard.press("m");
  assert.equal(await focusedText(page), "Thread 1");
  await inbox.skipUndoWait(2);
  await page.keyboard.press("ArrowUp");
  const tab = await extension.tabOpenedBy(() => page.keyboard.press("Enter"));
  assert.equal(tab.url(), "https://github.com/acme/widgets/issues/4");
  await page.bringToFront();
  await untilEqual(() => focusedText(page), "Thread 1");
  await page.keyboard.press("Shift+I");
  await untilEqual(() => unreadAmong(threads), []);
  assert.deepEqual([threads[2].isDone, threads[1].isIgnored], [true, true]);
  assert.equal(await focusedText(page), "0 unread");
});

test("Ctrl+click opens a thread behind the popup", async () => {
  const { threads, page } = await openWith(1);
  const link = page.getByRole("listitem").getByRole("link");
  await extension.tabOpenedBy(() => link.click({ modifiers: ["ControlOrMeta"] }));
  await until(() => !threads[0].unread);
  const tabs = await page.evaluate(() => chrome.tabs.query({ url: "https://github.com/*" }));
  assert.deepEqual(
    tabs.map(({ active }) => active),
    [false],
  );
});

test("GitLab's to-do items open, stay pending, and can be marked done", async () => {
  const user = await extension.signIn({ host: "gitlab.com" });
  const todos = [
    { title: "Review", type: "MergeRequest", number: 8, action: "review_requested" },
    { title: "Odd", url: "javascript:alert(1)", action: "build_failed" },
  ].map((todo) => addTodo(world, user, { project, ...todo }));
  const page = await inbox.open();
  const row = rowOf(page, "Review");
  await row.getByText("!8 · Review requested").waitFor();
  const odd = await rowOf(page, "Odd").getByRole("link").getAttribute("href");
  assert.equal(odd, "https://gitlab.com/dashboard/todos");
  const tab = await extension.tabOpenedBy(() => row.getByRole("link").click());
  assert.equal(tab.url(), `${project.url}/-/merge_requests/8`);
  await page.bringToFront();
  await press(row, "Mark as done");
  await inbox.skipUndoWait();
  await until(() => todos[0].state === "done");
  todos.push(addTodo(world, user, { project, title: "Since" }));
  await press(page, "Mark acme/tools/widgets as done");
  await inbox.skipUndoWait();
  await untilEqual(() => todos.map(({ state }) => state), ["done", "done", "pending"]);
  assert.equal(inbox.writes.length, 2);
});

test("a GitLab token that may only read says so, and the item comes back", async () => {
  const user = await extension.signIn({ host: "gitlab.com", scopes: ["read_api"] });
  addTodo(world, user, { project });
  const page = await inbox.open();
  await press(page, "Mark as done");
  await inbox.skipUndoWait();
  await page.getByText("Not marked as done. The token doesn't have the api scope").waitFor();
  assert.deepEqual(await titlesIn(page), ["To-do 1"]);
});
