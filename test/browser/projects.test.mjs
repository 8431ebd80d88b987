import assert from "node:assert/strict";
import { test } from "node:test";
import { droppedConnection, serverError } from "../stand-in/faults.mjs";
import { addBoard } from "../stand-in/routes/github-projects.mjs";
import { addIssue, addPull } from "../stand-in/routes/github-work-items.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { untilEqual } from "../support/until.mjs";
import { alertOf, assertUsable, button, MARKUP, operation } from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const internal = addWidgets(world, { host: ENTERPRISE });
const KEY = "projectBoards:github.com";

const openSettings = () => extension.open("options/options.html#projects");
const openWork = (url) => extension.openPopup({ hash: "#work", url });
const boardList = (page) => page.getByLabel("Board", { exact: true });
const offered = (page) => boardList(page).locator("option").allTextContents();
const stored = () =>
  extension.control.evaluate(async (key) => (await chrome.storage.sync.get(key))[key], KEY);
const says = (page, text) => page.getByRole("status").filter({ hasText: text }).waitFor();

async function chooseBoard(fields) {
  const board = addBoard(world, fields);
  await extension.setSettings({ [KEY]: { id: board.id } });
  return board;
}

async function useAddress(page, address) {
  await page.getByLabel("Board address").fill(address);
  await page.keyboard.press("Enter");
}

test("settings offer the open boards one can write to, and sync only the id", async () => {
  await extension.signIn();
  addBoard(world, { login: "octocat", title: MARKUP });
  const roadmap = addBoard(world);
  addBoard(world, { title: "Last year", closed: true });
  addBoard(world, { title: "Not mine", viewerCanUpdate: false });
  const page = await openSettings();
  await untilEqual(() => offered(page), ["None", `${MARKUP} (octocat)`, "Roadmap (acme)"]);
  await boardList(page).selectOption("Roadmap (acme)");
  await untilEqual(stored, { id: roadmap.id });
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
  await boardList(page).selectOption("None");
  await untilEqual(stored, undefined);
});

test("without read:org one's own boards are listed, and another is chosen by address", async () => {
  await extension.signIn({ scopes: ["repo", "project"] });
  addBoard(world, { login: "octocat", title: "Chores" });
  const roadmap = addBoard(world);
  const finished = addBoard(world, { title: "Last year", closed: true });
  const page = await openSettings();
  await alertOf(
    page,
    "Some boards are missing. The token doesn't have the read:org scope.",
  ).waitFor();
  const refused = [
    [widgets.url, "isn't the address of a board"],
    [finished.url, "Last year is closed."],
    [`${roadmap.url}9`, "Not found"],
  ];
  for (const [address, message] of refused) {
    await useAddress(page, address);
    await alertOf(page, message).waitFor();
  }
  await useAddress(page, ` ${roadmap.url}/views/1?pane=info `);
  await untilEqual(stored, { id: roadmap.id });
  await page.reload();
  await untilEqual(() => offered(page), ["None", "Chores (octocat)", "Roadmap (acme)"]);
  assert.equal(await boardList(page).inputValue(), roadmap.id);
});

test("the issue in the current tab is added with a status, by a worker that had stopped", async () => {
  await extension.signIn();
  const board = await chooseBoard({ title: MARKUP });
  const issue = addIssue(world, widgets, { number: 7 });
  const page = await extension.openPopup({ over: await extension.open(issue.url), hash: "#work" });
  await says(page, `#7 isn't on ${MARKUP}`);
  await assertUsable(page);
  await page.getByLabel("Status").selectOption("In progress");
  await extension.stopWorker();
  await button(page, "Add to board").click();
  await says(page, `#7 is on ${MARKUP}: In progress`);
  assert.deepEqual([...board.cards], [[issue.id, "In progress"]]);
});

test("a pasted pull request's status is shown, changed and cleared", async () => {
  await extension.signIn();
  const board = await chooseBoard();
  const pull = addPull(world, widgets);
  board.cards.set(pull.id, "Todo");
  const page = await openWork("acme/widgets#1");
  await says(page, "#1 is on Roadmap: Todo");
  await page.getByLabel("Status").selectOption("Done");
  await button(page, "Set status").click();
  await says(page, "#1 is on Roadmap: Done");
  await page.getByLabel("Status").selectOption("No status");
  await button(page, "Set status").click();
  await untilEqual(() => [...board.cards], [[pull.id, null]]);
  assert.deepEqual(standIn.apiRequests.filter(operation("AddCard")), []);
});

test("if the item is added but its status fails, both are reported and the choice is kept", async () => {
  await extension.signIn();
  const board = await chooseBoard();
  const pull = addPull(world, widgets);
  standIn.fail(operation("SetStatus"), serverError(), 1);
  const page = await openWork(pull.url);
  await page.getByLabel("Status").selectOption("Done");
  await button(page, "Add to board").click();
  await alertOf(page, "had a problem").waitFor();
  await says(page, /^#1 is on Roadmap$/);
  await button(page, "Set status").click();
  await untilEqual(() => [...board.cards], [[pull.id, "Done"]]);
});

test("a failure of the whole account is reported once, and the board can be tried again", async () => {
  await extension.signIn();
  await chooseBoard();
  const lift = standIn.fail(/graphql/, droppedConnection());
  const page = await openWork(addIssue(world, widgets).url);
  await says(page, "Can't load your board.");
  await page.locator(".offline-line").getByText("Can't reach").waitFor();
  assert.equal(await page.getByText("Can't reach").count(), 1);
  assert.equal(await page.getByRole("alert").count(), 0);
  lift();
  await button(page, "Try again").click();
  await says(page, "#1 isn't on Roadmap");
});

test("a board without a Status field still takes items", async () => {
  await extension.signIn();
  await chooseBoard({ statuses: null });
  const page = await openWork(addIssue(world, widgets).url);
  await button(page, "Add to board").click();
  await says(page, "#1 is on Roadmap");
  assert.equal(await page.getByLabel("Status").isVisible(), false);
});

test("a missing project scope is explained, when reading and when only writing lacks it", async () => {
  const user = await extension.signIn({ scopes: ["repo"] });
  await chooseBoard();
  const message = "Boards need the project scope, which this token lacks.";
  await alertOf(await openSettings(), message).waitFor();
  const page = await openWork(addIssue(world, widgets).url);
  const link = alertOf(page, message).getByRole("link");
  assert.equal(await link.getAttribute("href"), "https://github.com/settings/tokens");
  user.scopes.push("read:project");
  await button(page, "Retry").click();
  await button(page, "Add to board").click();
  await alertOf(page, message).waitFor();
});

test("an organisation that blocks the OAuth app is named, with the way to ask it", async () => {
  await extension.signIn({ blockedBy: "acme" });
  const board = await chooseBoard();
  const message = "The organisation acme blocks this OAuth app. Ask its owners to approve the app";
  const link = alertOf(await openWork(addIssue(world, widgets).url), message).getByRole("link");
  assert.match(await link.getAttribute("href"), /^https:\/\/github\.com\/settings\//);
  const settings = await openSettings();
  await useAddress(settings, board.url);
  await alertOf(settings, message).waitFor();
});

test("a deleted board is reported, and another host has a board of its own", async () => {
  await extension.signIn();
  await extension.signIn({ host: ENTERPRISE });
  await extension.setSettings({ [KEY]: { id: "PVT_deleted" } });
  const page = await openWork(addIssue(world, widgets).url);
  await alertOf(page, "The chosen board is gone").waitFor();
  await page.getByLabel("Repository address").fill(addIssue(world, internal).url);
  const settings = await extension.tabOpenedBy(() => button(page, "Choose a board").click());
  await settings.getByRole("heading", { name: `octocat on ${ENTERPRISE}` }).waitFor();
});
