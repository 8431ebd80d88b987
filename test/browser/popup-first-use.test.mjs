// What a new user meets in the popup: its keys, the feature switches, and errors with a way out.
import assert from "node:assert/strict";
import { test } from "node:test";
import { seed } from "../demo/work-samples.mjs";
import { droppedConnection } from "../stand-in/faults.mjs";
import { addRun } from "../stand-in/routes/github-actions.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press, titlesIn } from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";
import {
  alertOf,
  assertUsable,
  button,
  focusedText,
  refreshed,
  titles,
} from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);
const repositories = ["widgets", "api", "docs"].map((name) =>
  addWidgets(world, { name: `acme/${name}` }),
);
const [widgets] = repositories;
const project = addWidgets(world, { host: "gitlab.com" });
const RUNNING = { status: "in_progress", conclusion: null };

const box = (page) => page.getByLabel("Repository address");
const tabs = (page) => page.getByRole("tab").locator(".tab-title").allTextContents();
const shownTab = (page) => page.locator("[data-tab]").getAttribute("data-tab");
const toolbar = (page) =>
  page.locator("#toolbar > button:visible").evaluateAll((all) => all.map((one) => one.ariaLabel));
const summary = (page, text) => page.locator("#address-summary").getByText(text).waitFor();

async function keepOnly(...wanted) {
  const names = await extension.inWorker(() => Object.keys(Gangway.Settings.FIELDS));
  const switches = names.filter((name) => name.startsWith("feature"));
  await extension.setSettings(Object.fromEntries(switches.map((n) => [n, wanted.includes(n)])));
}

test("each tab has a key, one more reaches its first row, and ? lists the keys", async () => {
  inbox.add(2);
  seed({ world, user: await extension.signIn(), repositories });
  const page = await extension.openPopup({ url: widgets.url });
  const { keyboard } = page;
  await page.locator("[data-ide]").first().waitFor();
  await keyboard.press("?");
  const help = page.getByRole("dialog", { name: "Keyboard shortcuts" });
  await help.getByText("Alt+5").waitFor();
  await assertAccessible(page);
  await keyboard.press("Escape");
  await help.waitFor({ state: "detached" });
  assert.equal(await box(page).inputValue(), widgets.url);

  // The keys come before the tab has loaded.
  await keyboard.press("Alt+2");
  await keyboard.press("j");
  await untilEqual(() => focusedText(page), "Thread 2");
  for (const key of ["3", "4"]) {
    await keyboard.press(key);
    await refreshed(page);
    const [first, second] = await titles(page);
    await keyboard.press("ArrowDown");
    await untilEqual(() => focusedText(page), first);
    await keyboard.press("j");
    assert.equal(await focusedText(page), second);
    await keyboard.press("k");
    assert.equal(await focusedText(page), first);
  }
  await keyboard.press("5");
  await keyboard.press("/");
  assert.equal(await focusedText(page), "Repository address");
  await keyboard.press("ArrowDown");
  await until(async () => /Stars/.test(await focusedText(page)));
  await keyboard.press("1");
  await keyboard.type("a2j?");
  assert.equal(await box(page).inputValue(), "a2j?");
});

test("the last tab is remembered, except on a repository's page or for typed text", async () => {
  inbox.add(1);
  await extension.signIn();
  const first = await extension.openPopup();
  await first.getByRole("tab", { name: "Inbox" }).click();
  const second = await extension.openPopup();
  await second.getByText("1 unread").waitFor();
  await second.keyboard.press("j");
  await untilEqual(() => focusedText(second), "Thread 1");
  await second.keyboard.press("3");

  const third = await extension.openPopup();
  assert.equal(await shownTab(third), "work");
  await third.keyboard.type("cursor");
  await untilEqual(() => shownTab(third), "open");
  await summary(third, "To open a repository in Cursor, paste its address");

  const onRepository = await extension.openPopup({ over: await extension.open(widgets.url) });
  await onRepository.locator("[data-ide]").first().waitFor();
  await onRepository.keyboard.type("cursor");
  await onRepository.getByRole("option", { name: /^Cursor/, selected: true }).waitFor();
});

test("a feature that is off has no tab, button or request", async () => {
  inbox.add(1);
  await keepOnly("featureOpenInIde");
  await extension.signIn();
  standIn.requests = [];
  const page = await extension.openPopup({ url: `${widgets.url}/pull/12`, hash: "#inbox" });
  await page.locator("[data-ide]").first().waitFor();
  assert.deepEqual([await tabs(page), await toolbar(page)], [[], ["Open settings"]]);
  await assertUsable(page);
  await page.keyboard.press("Alt+2");
  await box(page).fill("cursor");
  await page.getByRole("option", { name: /^Cursor/, selected: true }).waitFor();
  const loaded = await page.evaluate(() => [...document.scripts].map(({ src }) => src).join());
  assert.doesNotMatch(loaded, /jump-view|work-tab/);
  assert.deepEqual(standIn.apiRequests, []);

  await box(page).fill(widgets.url);
  await keepOnly("featureQuickJump", "featureAsText", "featureRuns");
  await untilEqual(() => tabs(page), ["Open", "Actions"]);
  await page.getByRole("group", { name: "Address" }).waitFor();
  assert.equal(await page.locator("[data-ide]").count(), 0);
  assert.deepEqual(await toolbar(page), [
    "More download options",
    "Bookmark this repository",
    "Open settings",
  ]);
  await box(page).fill(project.url);
  await untilEqual(() => tabs(page), ["Open", "Pipelines"]);

  await keepOnly("featureInbox");
  await untilEqual(() => titlesIn(page), ["Thread 1"]);
  assert.equal(await box(page).isVisible(), false);
  await keepOnly();
  await page.getByText("All of the popup's features are turned off.").waitFor();
  await assertUsable(page);
  const settings = await extension.tabOpenedBy(() => press(page, "Choose features"));
  assert.equal(settings.url(), extension.url("options/options.html#features"));
});

test("a refused token hides what can't work, and is replaced on its own card", async () => {
  await extension.signIn({ host: "gitlab.com" });
  const user = await extension.signIn({ token: `github_pat_${"a".repeat(30)}`, scopes: null });
  addRun(world, widgets, RUNNING);
  addRun(world, widgets, { conclusion: "failure" });
  const page = await extension.openPopup({ url: widgets.url, hash: "#actions" });
  await button(page, "Cancel CI #1").waitFor();
  await refreshed(page);
  user.revoked = true;
  await press(page, "Refresh");
  const error = alertOf(page, "refused the token");
  await error.waitFor();
  assert.deepEqual(await error.getByRole("button").allTextContents(), ["Replace token"]);
  assert.equal(await page.getByRole("button", { name: /Cancel|Re-run|Run work/ }).count(), 0);

  const settings = await extension.tabOpenedBy(() => press(error, "Replace token"));
  const card = settings.getByRole("listitem").filter({ hasText: "octocat on github.com" });
  const field = card.getByLabel("New token");
  await card.getByText("Replace it with a new one.").waitFor();
  assert.ok(await field.evaluate((input) => input === document.activeElement));
  await assertAccessible(settings);
  await assertFitsNarrowScreen(settings);
  await field.fill(world.addUser({ login: "mona" }).token);
  await field.press("Enter");
  await card.getByText("That token belongs to mona, not to octocat.").waitFor();
  await field.fill(world.addUser().token);
  await field.press("Enter");
  await settings.getByText("This replaced the token that ends in aaaa.").waitFor();
  const kinds = (await extension.accounts()).map(({ tokenKind }) => tokenKind);
  assert.deepEqual(kinds, ["classic", "gitlab"]);
  await button(page, "Cancel CI #1").waitFor();
});

test("the message after signing in goes when another site is chosen", async () => {
  const page = await extension.open("options/options.html#accounts");
  const site = page.getByLabel("Site", { exact: true });
  await site.selectOption("gitlab.com");
  await page.getByLabel("Access token").fill(world.addUser({ host: "gitlab.com" }).token);
  await press(page, "Add account");
  await page.getByText("Signed in to gitlab.com").waitFor();
  await site.selectOption("github.com");
  assert.equal(await page.getByText("Signed in to gitlab.com").count(), 0);
});

test("offline with three accounts is one line with the time of the last update", async () => {
  inbox.add(8);
  await extension.signIn();
  await extension.signIn({ host: ENTERPRISE });
  addTodo(world, await extension.signIn({ host: "gitlab.com" }), { project });
  const before = await inbox.open();
  await before.getByRole("tab", { name: "Work" }).click();
  await press(before, "My issues");
  await refreshed(before);
  await before.close();
  const restore = standIn.fail(/./, droppedConnection());
  const page = await inbox.open();
  const line = /^Can't reach \S+ and 2 other sites\. Last updated at \d+:\d\d/;
  await page.getByRole("status").getByText(line).waitFor();
  assert.equal(await page.locator(".notice").count(), 0);
  assert.equal((await titlesIn(page)).length > 5, true);
  await page.keyboard.press("3");
  await press(page, "My issues");
  await page.getByRole("status").getByText(line).waitFor();
  assert.equal(await page.locator(".notice").count(), 0);
  await assertUsable(page);
  restore();
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await page.locator(".offline-line").waitFor({ state: "detached" });
});

test("another site's address gets a reason or an Add button, and no request", async () => {
  const page = await extension.openPopup();
  await box(page).fill("git clone git@bitbucket.org:acme/widgets.git");
  await summary(page, "That address is on Bitbucket.");
  assert.equal(await page.getByRole("button", { name: /^Add / }).count(), 0);
  await box(page).fill("https://me:hunter2@code.example.org/acme/widgets/-/tree/main?token=x");
  await summary(page, "Is code.example.org a GitHub or GitLab server?");
  assert.equal(await page.getByText("address or a secret").count(), 0);
  await assertUsable(page);
  const settings = await extension.tabOpenedBy(() => press(page, "Add code.example.org"));
  assert.equal(
    await settings.getByLabel("Server name").inputValue(),
    "https://code.example.org/acme/widgets/-/tree/main",
  );
  assert.deepEqual(
    standIn.requests.filter(({ url }) => /example\.org|bitbucket/.test(url)),
    [],
  );
});
