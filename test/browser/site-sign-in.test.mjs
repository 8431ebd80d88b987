import assert from "node:assert/strict";
import { test } from "node:test";
import { quotaOf } from "../stand-in/api-rules.mjs";
import * as faults from "../stand-in/faults.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import { assertEqualsTree, filesInGit, unpacked } from "../support/archives.mjs";
import { download, downloadOpenedBy, startDownload } from "../support/downloads.mjs";
import { assertSizesAsInGit, bar, folderUrl, numberedFiles } from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press, titlesIn } from "../support/inbox.mjs";
import { serverNamed } from "../support/servers.mjs";
import { readDisk } from "../support/snooping.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);
const FILES = {
  "README.md": "# Vault\n",
  "src/C# 100%.cs": "class A {}\n",
  "src/page.html": "<title>Sign in to us</title>",
  "src/empty": "",
  "src/deep/model.bin": { lfs: "weights".repeat(99) },
  "docs/guide.md": "Read me.\n",
};
const details = {
  private: true,
  members: ["mona"],
  branches: { main: FILES, "fix/one": { "src/a": "fixed" } },
};
const vault = world.addRepository("corp/vault", details);
const ownVault = world.addRepository("corp/vault", { ...details, host: ENTERPRISE });
const project = world.addRepository("corp/tools/vault", {
  ...details,
  host: "gitlab.com",
  branches: { main: { ...FILES, ...numberedFiles(`${"long-name-".repeat(15)}`, 70) } },
});
const openProject = world.addRepository("corp/open", {
  host: "gitlab.com",
  branches: { main: FILES },
});

const offerFor = (host) => `Use my ${host} sign-in`;
const withCookies = () =>
  standIn.requests.filter(
    ({ headers }) => headers.cookie && !/navigate|no-cors/.test(headers["sec-fetch-mode"]),
  );

async function turnOn(host, login = "mona") {
  await extension.signInToSite(host, login);
  const { failure } = await extension.send("accounts.useSiteSignIn", { host: serverNamed(host) });
  assert.equal(failure, undefined);
  await extension.send("inbox.poll");
}

async function assertRefused(address, says) {
  const { page, saves } = await startDownload(extension, address);
  await page.getByText(says).waitFor();
  assert.deepEqual(saves, []);
  return page;
}

test("GitLab: the site's sign-in is off by default, and once on it gives sizes and downloads", async () => {
  await extension.signInToSite("gitlab.com", "mona");
  const page = await extension.open(project.url);
  await press(bar(page), "Show sizes");
  await bar(page).getByRole("button", { name: "Add an account" }).waitFor();
  assert.deepEqual(withCookies(), []);
  await press(bar(page), "Use my gitlab.com sign-in");
  await assertSizesAsInGit(page, project, "main");
  const { file } = await downloadOpenedBy(extension, () => press(bar(page), "Download repository"));
  await assertEqualsTree(file, project, "main", "vault");
  assert.deepEqual(
    [...new Set(withCookies().map(({ method, host }) => `${method} ${host}`))],
    ["GET gitlab.com"],
  );
});

test("GitLab: facts, to-dos and lists are read, and nothing is written", async () => {
  const mona = world.addUser({ host: "gitlab.com", login: "mona", own: [project] });
  const todo = addTodo(world, mona, { project, title: "Rotate the keys" });
  await extension.signInToSite("gitlab.com", "mona");
  const popup = await extension.openPopup({ hash: "#repo", url: project.url });
  await press(popup, offerFor("gitlab.com"));
  await popup.getByText("Private", { exact: true }).waitFor();
  await popup.getByRole("tab", { name: "Inbox" }).click();
  await untilEqual(() => titlesIn(popup), ["Rotate the keys"]);
  assert.equal(await popup.getByRole("button", { name: /^Mark/ }).count(), 0);
  await extension.send("jump.refresh", { all: true });
  assert.deepEqual(
    (await extension.send("jump.snapshot")).reply.own.map(({ repo }) => repo),
    ["vault"],
  );
  const [{ accountId }] = await extension.accounts();
  const seen = [{ id: String(todo.id), updatedAt: todo.createdAt }];
  const { failure } = await extension.send("inbox.act", { accountId, action: "done", seen });
  assert.match(failure.message, /for reading only/);
  assert.deepEqual(inbox.writes, []);
});

test("GitLab: a token comes first, and the sign-in is used where the token fails", async () => {
  await extension.signIn({ host: "gitlab.com", login: "hubot" });
  await turnOn("gitlab.com");
  standIn.requests = [];
  await download(extension, openProject.url);
  assert.deepEqual(withCookies(), []);
  await assertEqualsTree((await download(extension, project.url)).file, project, "main", "vault");
});

test("GitLab: when the site's user changes, the previous user's data is neither shown nor kept", async () => {
  addTodo(world, { host: "gitlab.com", login: "mona" }, { project, title: "For mona" });
  await extension.setSettings({ automaticSizesOnGitLab: true });
  await turnOn("gitlab.com");
  await inbox.untilBadge("1");
  await assertSizesAsInGit(await extension.open(project.url), project, "main");
  await extension.signInToSite("gitlab.com", "hubot");
  const page = await extension.open(project.url);
  await bar(page).getByText("Your account can't read this repository.").waitFor();
  assert.equal(await page.locator("[data-bytes]").count(), 0);
  await inbox.untilBadge("");
  assert.doesNotMatch(await extension.control.evaluate(readDisk), /mona|guide\.md/);
});

test("GitLab: being signed out of the site is reported, and public projects still work", async () => {
  const { failure } = await extension.send("accounts.useSiteSignIn", {
    host: serverNamed("gitlab.com"),
  });
  assert.match(failure.message, /You aren't signed in to gitlab.com/);
  assert.deepEqual(await extension.accounts(), []);
  await turnOn("gitlab.com");
  await extension.signInToSite("gitlab.com");
  await assertRefused(project.url, "You aren't signed in to gitlab.com in this browser");
  await assertEqualsTree(
    (await download(extension, openProject.url)).file,
    openProject,
    "main",
    "open",
  );
});

test("GitHub: a refused download offers the site's sign-in, and then lists that method's limits", async () => {
  await extension.signInToSite("github.com", "mona");
  const { page, saved } = await startDownload(extension, folderUrl(vault, "main", "src"));
  await page.getByRole("button", { name: "Add an account" }).waitFor();
  await assertAccessible(page);
  assert.deepEqual(withCookies(), []);
  await press(page, offerFor("github.com"));
  await assertEqualsTree((await saved()).file, vault, "main:src", "src");
  const outcome = await page.getByRole("status").textContent();
  assert.match(outcome, /no checksums.*Executable bits, symbolic links and submodules aren't kept/);
  assert.doesNotMatch(outcome, /checked against/);
  assert.deepEqual([...new Set(withCookies().map(({ url }) => url.host))], ["github.com"]);
  assert.doesNotMatch(await page.evaluate(readDisk), /signed-link/);
});

test("GitHub: the bar says that sizes need a token, and ticked rows download at the page's commit", async (context) => {
  await extension.signInToSite("github.com", "mona");
  const page = await extension.open(vault.url);
  await bar(page).getByText("This repository is private.").waitFor();
  assert.equal(
    await bar(page)
      .getByRole("button", { name: /^Use my/ })
      .count(),
    0,
  );
  await turnOn("github.com");
  await press(bar(page), "Show sizes");
  await bar(page).getByText("Sizes need a token here.").waitFor();
  const shown = vault.resolve("main");
  context.after(() => vault.git(["branch", "-f", "main", shown]));
  vault.commit("main", { "README.md": "Moved on.\n" });
  for (const name of ["README.md", "docs"]) {
    await page.getByRole("checkbox", { name: `Select ${name}` }).check();
  }
  const { file } = await downloadOpenedBy(extension, () => press(bar(page), "Download selected"));
  assert.deepEqual(
    unpacked(file),
    await filesInGit(vault, shown, "vault", (name) => !name.startsWith("src")),
  );
});

test("Enterprise: one file, and a branch with a slash, in the older layout too", async () => {
  await extension.addHost(ENTERPRISE);
  await turnOn(ENTERPRISE);
  world.site.markupYear = 2025;
  const one = await download(extension, `${ownVault.url}/blob/fix/one/src/a`);
  assert.equal(one.name, "a");
  const { file } = await download(extension, `${ownVault.url}/tree/fix/one/src`);
  await assertEqualsTree(file, ownVault, "fix/one:src", "src");
});

test("GitHub: the site's sign-in doesn't wait for the API's signed-out limit", async () => {
  await turnOn("github.com");
  quotaOf(world).remaining = 0;
  const { file } = await download(extension, folderUrl(vault, "main", "docs"));
  await assertEqualsTree(file, vault, "main:docs", "docs");
});

test("GitHub: a sign-in page that arrives as a 200 is never saved", async () => {
  await turnOn("github.com");
  const lift = standIn.fail(/\/raw\//, faults.captivePortal());
  await assertRefused(`${vault.url}/blob/main/README.md`, "You aren't signed in to github.com");
  lift();
  standIn.fail(/\/raw\//, faults.answer(200, "Sign in", { "content-type": "text/plain" }));
  await assertRefused(
    `${vault.url}/blob/main/README.md`,
    "sent a reply that Gangway doesn't understand",
  );
  world.site.isSignInStale = true;
  await assertRefused(vault.url, "or your single sign-on has expired");
});

test("GitHub: a changed reply gives an error that offers a token", async () => {
  await turnOn("github.com");
  for (const route of [/tree-list/, /github.com\/corp\/vault\/tree\//]) {
    standIn.fail(route, faults.answer(200, { files: [] }), 1);
    const page = await assertRefused(vault.url, "Add a token under Accounts instead.");
    await page.getByRole("button", { name: "Accounts" }).waitFor();
  }
});

test("the site's sign-in is listed under Accounts, and can be disconnected there", async () => {
  await extension.signInToSite("github.com", "mona");
  const page = await extension.open("options/options.html#accounts");
  await press(page, offerFor("github.com"));
  const card = page.getByRole("listitem").filter({ hasText: "Your sign-in on github.com" });
  await card.getByText("for downloads only").waitFor();
  await assertAccessible(page);
  await press(card, "Disconnect");
  await card.waitFor({ state: "detached" });
  await assertRefused(vault.url, "Not found, or private.");
  assert.deepEqual(withCookies(), []);
});

test("a private tab's palette gets none of the usual sign-in's projects", async () => {
  world.addUser({ host: "gitlab.com", login: "mona", own: [project] });
  await turnOn("gitlab.com");
  await extension.send("jump.refresh", { all: true });
  const ownIn = async (tab) =>
    (await extension.inWorker((one) => Gangway.JumpService.snapshot(one), tab)).own.length;
  assert.deepEqual([await ownIn({}), await ownIn({ incognito: true })], [1, 0]);
});

// Last, since it restarts the extension.
test("a private window is refused with the reason, and never gets the usual sign-in", async () => {
  await turnOn("github.com");
  await turnOn("gitlab.com");
  await extension.allowPrivateWindows();
  for (const { url } of [vault, project]) {
    await extension.control.evaluate(
      (address) => chrome.windows.create({ incognito: true, url: address }),
      url,
    );
    await extension.inWorker(async (linkUrl) => {
      const tab = (await chrome.tabs.query({})).find(({ incognito }) => incognito);
      chrome.contextMenus.onClicked.dispatch({ menuItemId: "link command download", linkUrl }, tab);
    }, url);
    const page = await until(() =>
      extension.context.pages().find((one) => one.url().includes("?private=")),
    );
    await page.getByText("This is a private window or a container").waitFor();
    await page.close();
  }
  assert.deepEqual(
    withCookies().filter(({ path }) => /vault/.test(path)),
    [],
  );
});
