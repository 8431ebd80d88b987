import assert from "node:assert/strict";
import { test } from "node:test";
import { cutOff, held, serverError } from "../stand-in/faults.mjs";
import { itemsOf } from "../stand-in/routes/github-work-items.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";
import {
  alertOf,
  assertUsable,
  button,
  MARKUP,
  operation,
  refreshed,
  titles,
} from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const labelled = (...names) => names.map((name) => ({ name, color: "d73a4a" }));
const widgets = addWidgets(world, { labels: labelled("bug", "good first issue", MARKUP) });
const areas = Array.from({ length: 130 }, (_, index) => `area ${index}`);
const large = addWidgets(world, { name: "acme/large", labels: labelled(...areas) });
const closed = addWidgets(world, { name: "acme/mirror", api: { has_issues: false } });
const CREATE = /^POST .*\/issues$/;

const issues = () =>
  itemsOf(world).map(({ title, body, labels }) => [title, body, labels.map(({ name }) => name)]);
const posts = () =>
  standIn.apiRequests.filter(({ method, url }) => CREATE.test(`${method} ${url}`));
const titleBox = (page) => page.getByLabel("Title", { exact: true });
const created = (page) => page.getByRole("link", { name: "issue #1" }).waitFor();
const keptDraft = async (login) =>
  (
    await extension.send("issues.draft", {
      provider: "github",
      host: "github.com",
      owner: "acme",
      repo: "widgets",
      login,
    })
  ).reply;

async function openLists(repository) {
  const page = await extension.openPopup({ hash: "#work", url: repository.url });
  await button(page, "This repository").click();
  return page;
}

async function openForm(repository = widgets) {
  const page = await openLists(repository);
  await button(page, "New issue").click();
  await titleBox(page).waitFor();
  return page;
}

async function openFilledForm() {
  const page = await openForm();
  await titleBox(page).fill("It breaks");
  await page.getByLabel("Description").fill("\nSteps:\n1. Click");
  await page.getByLabel("bug").check();
  return page;
}

const FILLED = ["It breaks", "\nSteps:\n1. Click", ["bug"]];

async function contentOf(page) {
  await page.getByLabel("good first issue").waitFor();
  const labels = await page.locator("label:has(:checked)").allTextContents();
  return [
    await titleBox(page).inputValue(),
    await page.getByLabel("Description").inputValue(),
    labels,
  ];
}

test("an issue is made by keyboard, listed at once, and its draft is gone", async () => {
  await extension.signIn();
  const page = await openForm();
  await page.getByLabel("bug").waitFor();
  await assertUsable(page);
  await page.keyboard.insertText(`  ${MARKUP} `);
  await page.keyboard.press("Tab");
  await page.keyboard.insertText("日本語 🎉");
  for (const key of ["Tab", "Tab", "Space", "Tab", "Space", "Control+Enter"]) {
    await page.keyboard.press(key);
  }
  await created(page);
  assert.deepEqual(issues(), [[MARKUP, "日本語 🎉", ["good first issue", MARKUP]]]);
  await untilEqual(() => titles(page), [MARKUP]);
  await button(page, "New issue").click();
  assert.deepEqual(await contentOf(page), ["", "", []]);
});

test("a draft survives the popup and the worker, for its own repository only", async () => {
  await extension.signIn();
  await (await openFilledForm()).close();
  await until(async () => (await keptDraft())?.labels.length);
  await extension.stopWorker();
  assert.equal(await titleBox(await openForm(large)).inputValue(), "");
  const page = await openForm();
  assert.deepEqual(await contentOf(page), FILLED);
  await button(page, "Discard").click();
  await untilEqual(keptDraft, null);
});

test("a draft survives a failure and a new token, but no other login sees it", async () => {
  const user = await extension.signIn();
  const page = await openFilledForm();
  user.revoked = true;
  await button(page, "Create issue").click();
  await alertOf(page, "refused the token").waitFor();
  assert.deepEqual(await contentOf(page), FILLED);
  await page.close();
  await extension.signIn();
  await extension.signIn({ login: "monalisa" });
  assert.equal(await keptDraft("monalisa"), null);
  await button(await openForm(), "Create issue").click();
  await untilEqual(issues, [FILLED]);
});

test("disconnecting erases the draft", async () => {
  await extension.signIn();
  await (await openFilledForm()).close();
  await until(async () => (await keptDraft())?.labels.length);
  await extension.send("accounts.disconnect", { host: "github.com" });
  const stored = () => Gangway.Database.read("values", (values) => values.getAll());
  await until(async () => !JSON.stringify(await extension.inWorker(stored)).includes("It breaks"));
});

test("a double click makes one issue, and so does sending it again from a new popup", async () => {
  await extension.signIn();
  const first = await openFilledForm();
  const release = standIn.fail(CREATE, held());
  await button(first, "Create issue").dblclick();
  await until(() => posts().length);
  await first.close();
  const second = await openForm();
  await button(second, "Create issue").click();
  release();
  await created(second);
  assert.equal(posts().length, 1);
  assert.deepEqual(issues(), [FILLED]);
});

for (const [name, fault, sends] of [
  ["failed", serverError(), 2],
  ["lost its reply", cutOff(5), 1],
]) {
  test(`after a request that ${name}, trying again ends with one issue`, async () => {
    await extension.signIn();
    const page = await openFilledForm();
    standIn.fail(CREATE, fault, 1);
    await button(page, "Create issue").click();
    await page.getByRole("alert").waitFor();
    await extension.stopWorker();
    await button(page, "Create issue").click();
    await created(page);
    assert.deepEqual(issues(), [FILLED]);
    assert.equal(posts().length, sends);
  });
}

test("a blank or overlong text is refused before any request, and stays in its box", async () => {
  await extension.signIn();
  const page = await openForm();
  const cases = [
    ["   ", "", "Give the issue a title."],
    ["🎉".repeat(257), "", "The title has 257 characters, and GitHub allows 256."],
    [
      "Long",
      "x".repeat(65_537),
      "The description has 65,537 characters, and GitHub allows 65,536.",
    ],
  ];
  for (const [title, body, message] of cases) {
    await titleBox(page).fill(title);
    await page.getByLabel("Description").fill(body);
    await button(page, "Create issue").click();
    await alertOf(page, message).waitFor();
    assert.equal(await titleBox(page).inputValue(), title);
  }
  assert.deepEqual(posts(), []);
});

test("labels beyond the first page are found by the filter", async () => {
  await extension.signIn();
  const page = await openForm(large);
  await titleBox(page).fill("Sorted");
  await page.getByLabel("Filter labels").fill(" AREA 129");
  await page.keyboard.press("Enter");
  await page.getByLabel("area 129").check();
  assert.equal(await page.getByRole("checkbox").count(), 1);
  await button(page, "Create issue").click();
  await untilEqual(issues, [["Sorted", "", ["area 129"]]]);
});

test("labels that GitHub drops are named, and aren't offered to a reader", async () => {
  const user = await extension.signIn();
  const page = await openFilledForm();
  user.permission = "READ";
  await button(page, "Create issue").click();
  await page
    .getByText("GitHub left out bug, because you need write access to set labels.")
    .waitFor();
  await button(page, "New issue").click();
  await page.getByText("Only people with write access can set labels here.").waitFor();
});

test("the form works when the labels don't load", async () => {
  await extension.signIn();
  standIn.fail(operation("Labels"), serverError());
  const page = await openForm();
  await alertOf(page, "had a problem").waitFor();
  await titleBox(page).fill("Plain");
  await page.keyboard.press("Enter");
  await created(page);
});

test("a repository with issues turned off offers no form", async () => {
  await extension.signIn();
  const page = await openLists(closed);
  await button(page, "Issues 0").waitFor();
  await refreshed(page);
  assert.equal(await button(page, "New issue").count(), 0);
});
