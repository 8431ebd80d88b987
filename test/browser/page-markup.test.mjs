// Variants of the sites' markup that are easy to read wrongly.
import assert from "node:assert/strict";
import { test } from "node:test";
import { diffIdOf } from "../stand-in/pages/changes.mjs";
import { useGangway } from "../support/gangway.mjs";
import { framesDrawn } from "../support/guest-rules.mjs";
import { addShop, openReady } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import { NEEDS_SHARED, serveSavedPage } from "../support/shared.mjs";
import { untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const shop = addShop(world);
const widgets = addWidgets(world);
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });

const OPEN = '[data-gangway="open"]';
const FILE_BUTTONS = '[data-gangway="open-file"] a';

const fileButtonLabels = (page) =>
  page.locator(FILE_BUTTONS).evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));

function navigateSoftly(page, address) {
  return page.evaluate((href) => {
    document.body.appendChild(Object.assign(document.createElement("a"), { href })).click();
  }, address);
}

/** Selects `lines` of the only file in a diff, and gives the lines in the link of its button. */
async function linkedLines(page, path, lines) {
  await page.evaluate((hash) => history.replaceState(null, "", hash), `#${diffIdOf(path)}${lines}`);
  const button = page.locator(FILE_BUTTONS);
  await button.focus();
  await button.blur();
  return new URL(await button.getAttribute("href")).hash;
}

/** A repository whose pull request 1 has one commit, which changes `before` to `after`. */
function addChange(name, before, after) {
  const repository = world.addRepository(name, {
    branches: { main: before, topic: before },
    pulls: { 1: { branch: "topic" } },
  });
  const parent = repository.resolve("topic");
  repository.commit("topic", after, { parent });
  return { url: repository.url, parent, commit: repository.resolve("topic") };
}

test("on a commit's page, a removed line opens the next line that remains", async () => {
  const { url, commit } = addChange(
    "acme/lines",
    { "a.txt": "a\nb\nc\nd\n" },
    { "a.txt": "new\nnewer\na\nc\nd\n" },
  );
  const page = await extension.open(`${url}/commit/${commit}`);
  assert.equal(await linkedLines(page, "a.txt", "L2"), "#L4");
  assert.equal(await linkedLines(page, "a.txt", "L2-R5"), "#L4-L5");
  assert.equal(await linkedLines(page, "a.txt", "L99"), "");
});

test("saved commit.html: removed lines become lines of the new file", NEEDS_SHARED, async () => {
  const page = await extension.open(serveSavedPage(standIn, "commit.html"));
  const path = "Versions/Updated_version/config.py";
  assert.equal(await linkedLines(page, path, "L1"), "#L1");
  assert.equal(await linkedLines(page, path, "L21-R28"), "#L26-L28");
});

test("a file whose diff isn't loaded gets its button from each form of the embedded data", async () => {
  const { url, parent, commit } = addChange(
    "acme/generated",
    { "app.min.js": "1", "gone.txt": "Deleted." },
    { "app.min.js": "2" },
  );
  for (const [markupYear, route] of [
    [2026, `commit/${commit}`],
    [2025, `commit/${commit}`],
    [2026, `pull/1/changes/${parent}..${commit}`],
  ]) {
    Object.assign(world.site, { markupYear, hasFileTree: false });
    const page = await extension.open(`${url}/${route}`);
    await untilEqual(() => fileButtonLabels(page), ["Open app.min.js in github.dev"]);
  }
});

test("the classic header keeps its buttons through a change while it is scrolled away", async () => {
  await extension.signIn();
  const page = await openReady(extension, `${shop.url}/pull/1/files`);
  const buttons = page.locator(`.gh-header-actions > :is(${OPEN}, [data-gangway="review"])`);
  await untilEqual(() => buttons.count(), 2);
  await page.evaluate(() => scrollTo(0, 600));
  await page.locator(".is-stuck").waitFor({ state: "attached" });
  await page.evaluate(() => document.body.append(document.createElement("p")));
  await framesDrawn(page);
  await page.evaluate(() => scrollTo(0, 0));
  await page.locator(".is-stuck").waitFor({ state: "detached" });
  assert.equal(await buttons.filter({ visible: true }).count(), 2);
  assert.equal(await page.locator(".gw-floating").count(), 0);
});

test("a pull request in a merge queue is open, so its files open at the branch", async () => {
  const pulls = { 1: { branch: "feature/tax", isQueued: true } };
  const queued = addShop(world, { name: "acme/queued", pulls });
  const page = await extension.open(`${queued.url}/pull/1/changes`);
  await page.locator('[data-status="pullQueued"]').waitFor();
  assert.equal(
    await page.getByRole("link", { name: "Open src/cart.ts in github.dev" }).getAttribute("href"),
    "https://github.dev/acme/queued/blob/feature/tax/src/cart.ts",
  );
});

const GITHUB_DEV = ["github-dev", "https://github.dev/acme/widgets"];
const GITLAB_1S = ["gitlab1s", "https://gitlab1s.com/acme/tools/widgets"];

for (const [address, markupYear, [ide, link]] of [
  [`${widgets.url}/issues/7`, 2026, GITHUB_DEV],
  [`${project.url}/-/issues/7`, 2026, GITLAB_1S],
  [`${project.url}/-/issues/7`, 2025, GITLAB_1S],
  [`${project.url}/-/work_items/7`, 2026, GITLAB_1S],
]) {
  test(`${address} with the markup of ${markupYear} offers the repository`, async () => {
    world.site.markupYear = markupYear;
    const page = await extension.open(address);
    await page.locator(`main ${OPEN} > button`).click();
    assert.equal(await page.locator(`[data-ide="${ide}"]`).getAttribute("href"), link);
  });
}

test("the list of issues and the form for a new one get no button", async () => {
  for (const route of ["issues", "issues/new"]) {
    const page = await openReady(extension, `${widgets.url}/${route}`);
    assert.equal(await extension.inContentScript(page, () => Gangway.Tab.page().view), "other");
    assert.equal(await page.locator(OPEN).count(), 0);
  }
});

for (const [address, markupYear, selector] of [
  [`${widgets.url}/commits/main`, 2026, `#ref-picker-commits + ${OPEN}`],
  [`${widgets.url}/commits/main`, 2025, `#branch-picker-commits + ${OPEN}`],
  [`${widgets.url}/wiki`, 2026, `.gh-header-actions > ${OPEN}`],
  [`${project.url}/-/wikis/home`, 2026, `${OPEN} + [data-testid="wiki-more-dropdown"]`],
  [
    `${project.url}/-/commit/${project.resolve("main")}`,
    2026,
    `${OPEN} + [data-testid="commit-options-dropdown"]`,
  ],
]) {
  test(`${address} with the markup of ${markupYear} has the button in its toolbar`, async () => {
    world.site.markupYear = markupYear;
    const page = await extension.open(address);
    await page.locator(selector).waitFor();
    assert.equal(await page.locator(OPEN).count(), 1);
  });
}

test("GitLab: a file's ref is known to be a branch or a tag after Vue has mounted", async () => {
  const files = { "a.txt": "a" };
  const { url } = world.addRepository("acme/kinds", {
    host: "gitlab.com",
    branches: { main: files, "release/1": files },
    tags: { v1: files },
  });
  const refKindIn = (page) =>
    extension.inContentScript(page, () => Gangway.Tab.page().describe().place.refKind);
  for (const [ref, kind] of Object.entries({ "release/1": "heads", v1: "tags" })) {
    const loaded = await extension.open(`${url}/-/blob/${ref}/a.txt`);
    await loaded.getByRole("link", { name: "Blame" }).waitFor();
    assert.equal(await loaded.locator("#js-repository-blob-header-app").count(), 0);
    assert.equal(await refKindIn(loaded), kind, "after a load");

    const navigated = await openReady(extension, url);
    await navigateSoftly(navigated, `${url}/-/blob/${ref}/a.txt`);
    await navigated.getByRole("link", { name: "Blame" }).waitFor();
    assert.equal(await refKindIn(navigated), kind, "after a soft navigation");
  }
});

const LINES = [
  "",
  "\tindented <b> ",
  ...Array.from({ length: 300 }, (_, index) => `line ${index + 3}`),
];
const LONG_FILE = { branches: { main: { "long.txt": `${LINES.join("\n")}\n` } } };
const linesIn = (page) => extension.inContentScript(page, () => Gangway.Tab.page().fileLines());

test("GitHub: a file's lines are read exactly, with the text area and without it", async () => {
  const { url } = world.addRepository("acme/long", LONG_FILE);
  const page = await openReady(extension, `${url}/blob/main/long.txt`);
  assert.deepEqual(await linesIn(page), LINES);
  await page.locator("#read-only-cursor-text-area").evaluate((area) => area.remove());
  assert.deepEqual(await linesIn(page), LINES);
  assert.equal(await linesIn(await openReady(extension, url)), undefined);
});

test("GitLab: a file's lines are read as far as they are rendered", async () => {
  const { url } = world.addRepository("acme/long", { ...LONG_FILE, host: "gitlab.com" });
  const page = await openReady(extension, `${url}/-/blob/main/long.txt`);
  await page.locator("#LC71").waitFor();
  const first = await linesIn(page);
  assert.ok(first.length < LINES.length);
  assert.deepEqual(first, LINES.slice(0, first.length));
  await page.locator("pre.code").last().scrollIntoViewIfNeeded();
  await untilEqual(async () => (await linesIn(page)).at(-1), LINES.at(-1));
});
