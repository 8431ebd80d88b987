import assert from "node:assert/strict";
import { test } from "node:test";
import { held, serverError } from "../stand-in/faults.mjs";
import { graphQlError } from "../stand-in/graphql.mjs";
import { addIssue, addPull } from "../stand-in/routes/github-work-items.mjs";
import { setFacts } from "../stand-in/routes/repository-facts.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { useGangway } from "../support/gangway.mjs";
import { bookmarkNames, storedBookmark } from "../support/jump.mjs";
import { addWidgets } from "../support/samples.mjs";
import { untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world, { formerName: "acme/gizmos" });
const secret = addWidgets(world, { name: "acme/secret", private: true });
const inside = addWidgets(world, { host: ENTERPRISE });
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });

const FACTS = {
  description: "Widgets <b>for</b> all",
  stars: 12_345,
  forks: 67,
  language: "TypeScript",
  licence: "MIT",
  kilobytes: 2560,
  release: { tag: "v2.0", at: new Date(Date.now() - 3.5 * 86_400_000).toISOString() },
  checks: "FAILURE",
};
const COUNTS = ["12,345 Stars", "67 Forks", "2 Open issues", "3 Open pull requests"];
const BASICS = { Language: "TypeScript", Licence: "MIT", "Repository storage": "2.5 MB" };

function describe(repository, more = {}) {
  setFacts(world, repository, { ...FACTS, ...more });
  for (const add of [addIssue, addIssue, addPull, addPull, addPull]) {
    add(world, repository);
  }
  addIssue(world, repository, { state: "CLOSED" });
}

const open = (url) => extension.openPopup({ url, hash: "#repo" });
const counts = (popup) => popup.locator(".facts-counts li").allTextContents();
const factRequests = () =>
  standIn.apiRequests.filter(
    ({ path, body }) => /^\/(repos|projects)\//.test(path) || /stargazerCount/.test(body?.query),
  );

/** The rows by their labels. Times that depend on today are left out. */
async function details(popup) {
  await popup.locator("dl").waitFor();
  const rows = await popup
    .locator("dl > div")
    .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
  const timeless = (text) => text.replace(/\d+ (month|year)s? ago/, "").trim();
  return Object.fromEntries(rows.map(([label, text]) => [label, timeless(text)]));
}

test("with an account, one request gives every fact of the current repository", async () => {
  describe(widgets, { archived: true });
  await extension.signIn();
  const over = await extension.open(`${widgets.url}/issues`);
  const popup = await extension.openPopup({ over });
  await popup.getByRole("listbox", { name: "IDEs" }).waitFor();
  assert.equal(factRequests().length, 0);
  await popup.getByRole("tab", { name: "Repo" }).click();
  assert.deepEqual(await details(popup), {
    ...BASICS,
    "Last commit": "Update main",
    "Latest release": "v2.0 3 days ago",
    "Checks on main": "Failing",
  });
  assert.deepEqual(await counts(popup), COUNTS);
  assert.equal(factRequests().length, 1);
  await popup.getByText("Archived").waitFor();
  await popup.getByText(FACTS.description).waitFor();
  const release = await popup.getByRole("link", { name: "v2.0" }).getAttribute("href");
  assert.equal(release, `${widgets.url}/releases/tag/v2.0`);
  await assertAccessible(popup);
  await assertFitsNarrowScreen(popup);
});

test("without an account, two requests still count issues and pull requests separately", async () => {
  describe(widgets);
  const popup = await open("acme/widgets");
  assert.deepEqual(await details(popup), { ...BASICS, "Last push": "" });
  assert.deepEqual(await counts(popup), COUNTS);
  assert.equal(standIn.apiRequests.length, 2);
  assert.equal(await popup.getByText("Archived").count(), 0);
  await popup.getByRole("button", { name: "Sign in" }).waitFor();
  await assertAccessible(popup);
});

test("GitLab gives what it can in two requests, and the rest with an account", async () => {
  describe(project, { checks: "PENDING" });
  const anonymous = await open(project.url);
  await untilEqual(() => counts(anonymous), COUNTS.with(3, "3 Open merge requests"));
  assert.equal(factRequests().length, 2);
  await extension.signIn({ host: "gitlab.com" });
  assert.deepEqual(await details(await open(project.url)), {
    ...BASICS,
    "Last commit": "Update main",
    "Latest release": "v2.0 3 days ago",
    "Checks on main": "Pending",
  });
  assert.equal(factRequests().length, 8);
});

for (const host of ["github.com", "gitlab.com"]) {
  test(`a repository with no commits is a normal state on ${host}`, async () => {
    const empty = world.addRepository("acme/empty", { host });
    setFacts(world, empty, {});
    await extension.signIn({ host });
    const popup = await open(empty.url);
    const { "Repository storage": size, ...rest } = await details(popup);
    assert.deepEqual([size, ...Object.values(rest)], ["0 B", ...Array(5).fill("None")]);
    assert.equal(await popup.getByRole("alert").count(), 0);
  });
}

test("facts are kept by host and account", async () => {
  describe(widgets);
  describe(inside, { stars: 1 });
  describe(secret);
  await extension.signIn();
  await extension.signIn({ host: ENTERPRISE });
  const popup = await open(widgets.url);
  const box = popup.getByLabel("Repository address");
  await popup.getByText("12,345").waitFor();
  await box.fill(inside.url);
  await untilEqual(async () => (await counts(popup))[0], "1 Stars");
  await box.fill(secret.url);
  await popup.getByText("Private", { exact: true }).waitFor();

  await extension.send("accounts.disconnect", { host: "github.com" });
  const signedOut = await open(secret.url);
  await signedOut.getByRole("alert").getByText("Not found, or private.").waitFor();
  assert.deepEqual(await counts(signedOut), []);
  await assertAccessible(signedOut);
});

test("a renamed repository shows its new name, and its bookmark follows", async () => {
  describe(widgets);
  await extension.setSettings(storedBookmark({ fullName: "acme/gizmos" }));
  const popup = await open("acme/gizmos");
  await popup.getByRole("heading", { name: "acme/widgets" }).waitFor();
  assert.deepEqual(await bookmarkNames(extension), ["acme/widgets"]);
});

test("cached facts need no request, and stay after a failed refresh", async () => {
  describe(widgets);
  await details(await open(widgets.url));
  const popup = await open(widgets.url);
  await details(popup);
  assert.equal(factRequests().length, 2);

  const lift = standIn.fail(/repos/, serverError(400));
  await popup.getByRole("button", { name: "Refresh" }).click();
  await popup.getByRole("alert").waitFor();
  assert.deepEqual(await counts(popup), COUNTS);
  lift();
  addPull(world, widgets);
  await popup.getByRole("button", { name: "Retry" }).click();
  await untilEqual(() => counts(popup), COUNTS.with(3, "4 Open pull requests"));
});

test("what can't be read is not shown as none or as a wrong count", async () => {
  const refused = graphQlError("FORBIDDEN", "Resource not accessible by personal access token");
  describe(widgets, { checks: refused });
  const user = await extension.signIn();
  const popup = await open(widgets.url);
  await popup.getByRole("alert").getByText("The token isn't allowed").waitFor();
  assert.equal((await details(popup))["Checks on main"], undefined);

  user.revoked = true;
  standIn.fail(/pulls/, serverError(400));
  await popup.getByRole("button", { name: "Retry" }).click();
  await popup.getByRole("alert").getByText("refused the token").waitFor();
  const unknown = ["Unknown Open issues", "Unknown Open pull requests"];
  assert.deepEqual(await counts(popup), [...COUNTS.slice(0, 2), ...unknown]);
});

test("it says that it is loading, and a late reply for the previous address is ignored", async () => {
  describe(widgets);
  const release = standIn.fail(/repos\/acme\/widgets$/, held());
  const popup = await open(widgets.url);
  await popup.getByText("Loading the repository info").waitFor();
  await untilEqual(() => factRequests().length, 1);
  await popup.getByLabel("Repository address").fill("");
  await untilEqual(() => factRequests()[0].isClosed, true);
  release();
  await assertAccessible(popup);
  await popup.getByRole("button", { name: "Find a repository" }).click();
  await popup.getByRole("listbox", { name: "Results" }).waitFor();
});
