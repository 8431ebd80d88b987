import assert from "node:assert/strict";
import { test } from "node:test";
import { quotaOf } from "../stand-in/api-rules.mjs";
import { droppedConnection, held, serverError } from "../stand-in/faults.mjs";
import { addIssue, addPull } from "../stand-in/routes/github-work-items.mjs";
import { addListings } from "../stand-in/routes/jump.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { useGangway } from "../support/gangway.mjs";
import { bookmarkNames, searches, storedBookmark, titles, visit } from "../support/jump.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);

const box = (popup) => popup.getByLabel("Repository address");
const selected = (popup) => popup.locator("[role=option][aria-selected=true] .gw-name").innerText();
const jumpRequests = () =>
  standIn.apiRequests.filter(({ path }) => /^\/(search|repos|user\/(repos|starred))/.test(path));

async function find(text) {
  const popup = await extension.openPopup();
  await popup.getByRole("listbox", { name: "Results" }).waitFor();
  await box(popup).fill(text);
  return popup;
}

test("a few letters find own and starred repositories, from every page and then offline", async () => {
  const fillers = Array.from({ length: 150 }, (_, index) => `hubot/sample-${index}`);
  const starred = addListings(world, [...fillers, "microsoft/playwright"]);
  await extension.signIn({ own: [widgets], starred });
  const popup = await find("plywr");
  await untilEqual(() => titles(popup, "Repositories"), ["microsoft/playwright"]);
  assert.equal((await popup.locator("mark").allTextContents()).join(""), "plywr");
  await popup.close();

  standIn.fail(/./, droppedConnection());
  await extension.stopWorker();
  const offline = await find("wdg");
  await offline.getByRole("alert").getByText("Can't reach").waitFor();
  assert.deepEqual(await titles(offline, "Repositories"), ["acme/widgets"]);
  assert.equal(jumpRequests().filter(({ path }) => path === "/user/starred").length, 2);
});

test("the empty box offers bookmarks, recent repositories and quick links, with no request", async () => {
  await extension.signIn({ own: [widgets] });
  await extension.setSettings(storedBookmark({ fullName: "nodejs/node" }, { label: "Node" }));
  await (await visit(extension, widgets, "/issues")).close();
  const popup = await find("");
  assert.deepEqual(await titles(popup), [
    "Node",
    "acme/widgets",
    "My pull requests",
    "My issues",
    "My stars",
  ]);
  await assertAccessible(popup);
  await assertFitsNarrowScreen(popup);
  const links = { "pull requests": "pulls", issues: "issues", stars: "octocat?tab=stars" };
  for (const [name, path] of Object.entries(links)) {
    const option = popup.getByRole("option", { name: `My ${name}` });
    const tab = await extension.tabOpenedBy(() => option.click());
    assert.equal(tab.url(), `https://github.com/${path}`);
    await tab.close();
  }
  assert.deepEqual(jumpRequests(), []);
});

test("what was chosen before ranks higher", async () => {
  await extension.signIn({ starred: addListings(world, ["acme/tools", "hubot/tooling-kit"]) });
  const popup = await find("tool");
  await untilEqual(() => titles(popup, "Repositories"), ["acme/tools", "hubot/tooling-kit"]);
  await box(popup).press("ArrowDown");
  const tab = await extension.tabOpenedBy(() => box(popup).press("Enter"));
  assert.equal(tab.url(), "https://github.com/hubot/tooling-kit");
  const again = await find("tool");
  assert.deepEqual(await titles(again, "Repositories"), ["hubot/tooling-kit", "acme/tools"]);
});

test("a result can be opened in an IDE, downloaded, bookmarked and selected", async () => {
  await extension.setSettings({ defaultIde: "stackblitz" });
  const popup = await find("widg");
  await untilEqual(() => selected(popup), "acme/widgets");
  await assertAccessible(popup);
  await assertFitsNarrowScreen(popup);

  const ide = await extension.tabOpenedBy(() => box(popup).press("Shift+Enter"));
  assert.equal(ide.url(), "https://stackblitz.com/github/acme/widgets");
  const download = await extension.tabOpenedBy(() => box(popup).press("Alt+Enter"));
  assert.equal(new URL(download.url()).searchParams.get("url"), widgets.url);
  await download.close();

  await popup.bringToFront();
  await box(popup).press("Control+d");
  await untilEqual(() => bookmarkNames(extension), ["acme/widgets"]);
  await popup.getByRole("button", { name: "Remove bookmark" }).click();
  await popup.getByRole("button", { name: "Bookmark", exact: true }).waitFor();
  assert.deepEqual(await bookmarkNames(extension), []);

  const row = popup.getByRole("option", { name: "acme/widgets" });
  await row.hover({ position: { x: 20, y: 5 } });
  await row.hover();
  await row.getByTitle("Bookmark").click();
  await untilEqual(() => bookmarkNames(extension), ["acme/widgets"]);

  await box(popup).press("End");
  await box(popup).press("ArrowRight");
  await popup.getByRole("listbox", { name: "IDEs" }).waitFor();
  assert.equal(await box(popup).inputValue(), widgets.url);
});

test("typing searches once it pauses, and a text searched before costs nothing", async () => {
  const popup = await find("");
  await popup.evaluate(() => {
    for (const letter of "widgets") {
      document.execCommand("insertText", false, letter);
    }
  });
  const found = ["acme/widgets", "All results on github.com"];
  await untilEqual(() => titles(popup), found);
  await box(popup).fill("nothing");
  await popup.getByText("The search of github.com found nothing.").waitFor();
  await box(popup).fill(" widgets\u200b ");
  assert.deepEqual(await titles(popup), found);
  assert.deepEqual(searches(standIn), ["widgets", "nothing"]);
});

test("a late reply never replaces a newer one, nor moves the selection", async () => {
  addListings(world, ["hubot/slow", "hubot/gadgets"]);
  await extension.setSettings({
    ...storedBookmark({ fullName: "acme/gadget" }),
    ...storedBookmark({ fullName: "acme/gadget-docs" }),
  });
  const releaseOlder = standIn.fail(/search.*q=slow/, held());
  const releaseNewer = standIn.fail(/search.*q=gadget/, held());
  const popup = await find("slow");
  await untilEqual(() => searches(standIn), ["slow"]);
  await box(popup).fill("gadget");
  await box(popup).press("ArrowDown");
  releaseNewer();
  await popup.getByRole("option", { name: "hubot/gadgets" }).waitFor();
  releaseOlder();
  await until(() => standIn.apiRequests.find(({ query }) => query.q === "slow").isClosed);
  assert.equal((await titles(popup, "On github.com"))[0], "hubot/gadgets");
  assert.equal(await selected(popup), "acme/gadget-docs");
});

test("searches stay within GitHub's limit, even when no reply reports it", async () => {
  Object.assign(quotaOf(world, { resource: "search" }), { limit: 100, remaining: 100 });
  const host = { provider: "github", host: "github.com" };
  const ask = (_, index) =>
    extension.send("jump.search", { host, scope: "repositories", words: `word${index}` });
  const outcomes = await Promise.all(Array.from({ length: 12 }, ask));
  assert.equal(searches(standIn).length, 10);
  const kinds = outcomes.flatMap(({ failure }) => failure?.kind ?? []);
  assert.deepEqual(kinds, ["rate-limited", "rate-limited"]);

  const popup = await find("a&b #1");
  await popup.getByRole("alert").getByText("Too many requests to github.com").waitFor();
  await assertAccessible(popup);
  const tab = await extension.tabOpenedBy(() => box(popup).press("Enter"));
  assert.equal(tab.url(), "https://github.com/search?q=a%26b+%231&type=repositories");
});

test("a failed search can be retried, and a failed list says so", async () => {
  await extension.signIn({ own: [widgets], starred: [] });
  standIn.fail(/user\/starred/, serverError(400));
  standIn.fail(/search/, serverError(), 1);
  const popup = await find("widg");
  await popup.getByRole("button", { name: "Retry" }).click();
  await popup.getByText("Your repositories weren't updated.").waitFor();
  await untilEqual(() => searches(standIn), ["widg", "widg"]);
  assert.deepEqual(await titles(popup), ["acme/widgets", "All results on github.com"]);
});

test("letters are marked in a repository's name, but not in the link to all results", async () => {
  await extension.setSettings({ searchAsYouType: false });
  await extension.signIn({ own: [widgets] });
  await extension.send("jump.refresh", { all: true });
  const popup = await find("acm");
  await untilEqual(() => titles(popup), ["acme/widgets", "All results on github.com"]);
  assert.deepEqual(await popup.locator("[role=option] mark").allTextContents(), ["acm"]);
});

test("issues, pull requests and code are searched on request", async () => {
  addIssue(world, widgets, { title: "Read <b>me</b> fails" });
  addPull(world, widgets, { title: "Read me again" });
  const popup = await find("is:code read");
  await popup.getByRole("alert").getByText("This needs an account on github.com.").waitFor();
  await extension.signIn();
  const scopes = [
    ["Issues", "Read <b>me</b> fails", "/issues/1"],
    ["Pull requests", "Read me again", "/pull/2"],
    ["Code", "docs/guide.md", `/blob/${widgets.resolve("main")}/docs/guide.md`],
  ];
  for (const [name, title, path] of scopes) {
    await popup.getByRole("button", { name, exact: true }).click();
    await untilEqual(() => selected(popup), title);
    const tab = await extension.tabOpenedBy(() => box(popup).press("Enter"));
    assert.equal(tab.url(), widgets.url + path);
    await tab.close();
  }
  assert.deepEqual(searches(standIn), ["read is:issue", "read is:pull-request", "read"]);
});

test("addresses, tokens and credentials are never searched for", async () => {
  const popup = await find("");
  await popup.clock.install();
  const texts = [
    "https://git.secret.example/plans",
    "octocat:hunter2@git.secret.example",
    `ghp_${"x".repeat(36)}`,
    "is:code glpat-abcdefghij",
  ];
  for (const text of texts) {
    await box(popup).fill(text);
    await popup.getByText("so it isn't sent to a search").waitFor();
    await popup.clock.runFor(1000);
    assert.deepEqual(await titles(popup), []);
  }
  for (const text of [
    "https://git.secret.example/a/b",
    "acme/secret-plans",
    "word ".repeat(60),
    "widgets",
  ]) {
    await box(popup).fill(text);
    await popup.clock.runFor(1000);
  }
  await untilEqual(() => searches(standIn), ["widgets"]);
});

test("with searching switched off, only what is asked for is sent", async () => {
  await extension.setSettings({ searchAsYouType: false });
  const popup = await find("");
  await popup.clock.install();
  await box(popup).fill("widgets");
  await popup.clock.runFor(1000);
  assert.deepEqual(await titles(popup), ["All results on github.com"]);
  await popup.getByRole("button", { name: "Issues" }).click();
  await untilEqual(() => searches(standIn), ["widgets is:issue"]);
});

test("a partly typed owner/repo is completed, while a pasted one is an address", async () => {
  await extension.setSettings(storedBookmark(widgets));
  const popup = await find("");
  await box(popup).pressSequentially("acme/wid");
  assert.deepEqual(await titles(popup), ["acme/widgets", "acme/wid"]);
  await box(popup).pressSequentially("gets");
  await popup.getByRole("listbox", { name: "IDEs" }).waitFor();
  await box(popup).fill("acme/wid");
  const tab = await extension.tabOpenedBy(() => box(popup).press("Enter"));
  assert.equal(tab.url(), "https://github.dev/acme/wid");
});

test("repositories are kept per host, and removed with their account", async () => {
  const [inside] = addListings(world, ["acme/widgets"], { host: ENTERPRISE });
  inside.id = widgets.id;
  const onGitLab = addListings(world, ["acme/tools/widgets"], { host: "gitlab.com" });
  await extension.signIn({ own: [widgets] });
  await extension.signIn({ host: ENTERPRISE, own: [inside] });
  await extension.signIn({ host: "gitlab.com", starred: onGitLab });
  const known = async (popup) => {
    const options = popup.getByRole("group", { name: "Repositories" }).getByRole("option");
    return (await options.allTextContents()).sort();
  };
  const popup = await find("widgets");
  await untilEqual(
    () => known(popup),
    ["acme/tools/widgetsgitlab.com", "acme/widgets", `acme/widgets${ENTERPRISE}`],
  );
  await popup.close();

  await extension.send("accounts.disconnect", { host: ENTERPRISE });
  await extension.send("accounts.disconnect", { host: "github.com" });
  await extension.signIn({ login: "hubot" });
  assert.deepEqual(await known(await find("widgets")), ["acme/tools/widgetsgitlab.com"]);
});
