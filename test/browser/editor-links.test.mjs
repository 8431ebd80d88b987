import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { answer, serverError } from "../stand-in/faults.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { download, startDownload } from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { press } from "../support/inbox.mjs";
import { addShop, openIdeMenu, openReady } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const shop = addShop(world);
const widgets = addWidgets(world);
const project = addShop(world, { host: "gitlab.com" });
const twins = {
  branches: { main: { a: "main" }, stable: { a: "branch" } },
  tags: { stable: { a: "tag" }, old: { a: "old" } },
};
const [twinsOnGitHub, twinsOnGitLab] = ["github.com", "gitlab.com"].map((host) =>
  world.addRepository("acme/twins", { host, ...twins }),
);

const row = (page, id) => page.locator(`[data-ide="${id}"]`);
const hrefOf = async (option) => decodeURIComponent(await option.getAttribute("href"));
const variant = (page, id, name) =>
  page.locator(".gw-ide-row", { has: row(page, id) }).getByRole("option", { name, exact: true });
const opened = async (option) => (await extension.tabOpenedBy(() => option.click())).url();
const synced = () => extension.control.evaluate(() => chrome.storage.sync.get(null));
const settings = () => extension.inWorker(() => Gangway.Settings.load());
const menuOn = (address) => openIdeMenu(extension, address);

test("a pull request is checked out through the extension, which the row names beside a plain link", async () => {
  const page = await menuOn(`${shop.url}/pull/2`);
  assert.equal(
    await hrefOf(row(page, "vscode")),
    `vscode://github.vscode-pull-request-github/checkout-pull-request?uri=${shop.url}/pull/2`,
  );
  await row(page, "vscode").getByText("Needs the GitHub Pull Requests extension").waitFor();
  const plain = "vscode://vscode.git/clone?url=https://github.com/hubot/shop-fork.git&ref=fix/#7";
  assert.equal(await hrefOf(variant(page, "vscode", "Clone the branch")), plain);
  await assertAccessible(page, { within: ".gw-menu" });
  await (await extension.open("options/options.html#ides"))
    .getByLabel("Open pull requests in VS Code without")
    .check();
  await until(async () => (await synced()).plainPullRequestLinks);
  assert.equal(await hrefOf(row(await menuOn(`${shop.url}/pull/2`), "vscode")), plain);
});

test("the Web IDE opens a merge request in its fork, and a merged one at its target", async () => {
  const ide = "https://gitlab.com/-/ide/project";
  for (const [number, expected] of [
    [1, `${ide}/acme/shop/merge_requests/1`],
    [2, `${ide}/hubot/shop-fork/merge_requests/2?target_project=acme%2Fshop`],
    [4, `${ide}/acme/shop/edit/main/-/`],
  ]) {
    const url = `${project.url}/-/merge_requests/${number}`;
    assert.equal(await opened(row(await menuOn(url), "gitlab-web-ide")), expected);
    assert.equal(await opened(row(await extension.openPopup({ url }), "gitlab-web-ide")), expected);
  }
});

test("a pasted merge request isn't opened in a project that is only a guess", async () => {
  for (const [route, fault, cause] of [
    [/api.*merge_requests/, serverError(), "had a problem"],
    [/projects\/\d+$/, answer(404, {}), "a fork that Gangway can't read"],
  ]) {
    const lift = standIn.fail(route, fault);
    const popup = await extension.openPopup({ url: `${project.url}/-/merge_requests/2` });
    await row(popup, "gitlab-web-ide").click();
    await popup.getByText(cause).waitFor();
    lift();
  }
});

test("with a pattern, Clone is one step away, by pointer and by keyboard", async () => {
  await extension.setSettings({ checkoutPattern: "/src/{repo}" });
  const page = await menuOn(`${widgets.url}/tree/release/19.x`);
  await row(page, "cursor").getByText("Your clone").waitFor();
  const clone = `cursor://vscode.git/clone?url=${encodeURIComponent(`${widgets.url}.git`)}&ref=release%2F19.x`;
  assert.equal(await variant(page, "cursor", "Clone").getAttribute("href"), clone);
  await page.keyboard.type("cursor");
  await page.keyboard.press("ArrowDown");
  assert.equal(await extension.applicationLinkOf(page, () => page.keyboard.press("Enter")), clone);
});

test("a name that a branch and a tag share is linked as the commit that was seen or named", async () => {
  const branch = twinsOnGitHub.resolve("refs/heads/stable");
  const page = await menuOn(`${twinsOnGitHub.url}/blob/stable/a`);
  await untilEqual(
    () => hrefOf(row(page, "github-dev")),
    `https://github.dev/acme/twins/blob/${branch}/a`,
  );
  assert.match(await hrefOf(row(page, "vscode")), /&ref=stable$/);
  await extension.setSettings({ defaultIde: "github-dev" });
  const withDefault = await openReady(extension, `${twinsOnGitHub.url}/blob/stable/a`);
  await until(async () =>
    (await hrefOf(withDefault.getByRole("link", { name: "Open in github.dev" }))).includes(branch),
  );
  for (const [url, id, ending] of [
    [
      `${twinsOnGitHub.url}/blob/refs/tags/stable/a`,
      "github-dev",
      `/${twinsOnGitHub.resolve("refs/tags/stable")}/a`,
    ],
    [`${twinsOnGitHub.url}/blob/refs/tags/old/a`, "github-dev", "/old/a"],
    [`${twinsOnGitLab.url}/-/blob/stable/a?ref_type=heads`, "gitlab-web-ide", `/${branch}/-/a`],
  ]) {
    const address = await opened(row(await extension.openPopup({ url }), id));
    assert.ok(address.endsWith(ending), address);
  }
  const onGitLab = await menuOn(`${twinsOnGitLab.url}/-/blob/stable/a?ref_type=heads`);
  await row(onGitLab, "gitlab-web-ide").getByText("repository only").waitFor();
});

test("the pages of a history, a comparison and a new pull request get the button, with their branch", async () => {
  for (const tail of [
    "commits/feature/tax",
    "compare/main...feature/tax",
    "pull/new/feature/tax",
  ]) {
    assert.match(
      await hrefOf(row(await menuOn(`${shop.url}/${tail}`), "vscode")),
      /shop.git&ref=feature\/tax$/,
    );
  }
  const onGitLab = await menuOn(`${project.url}/-/compare/main...feature%2Ftax`);
  assert.match(await hrefOf(row(onGitLab, "vscode")), /&ref=feature\/tax$/);
});

test("a file's history is opened and saved at its branch, and degit's form as its folder", async () => {
  const url = `${widgets.url}/commits/release/19.x/src/app.ts`;
  assert.equal(
    await opened(row(await extension.openPopup({ url }), "github-dev")),
    "https://github.dev/acme/widgets/tree/release/19.x",
  );
  assert.equal(
    await opened(row(await menuOn(url), "github-dev")),
    "https://github.dev/acme/widgets/tree/release/19.x",
  );
  assert.equal((await download(extension, url)).name, "widgets-release-19.x.zip");
  const { file } = await download(extension, "github:acme/shop/docs#feature/tax");
  await assertEqualsTree(file, shop, "feature/tax:docs", "docs");
});

test("a wiki's page offers its own repository, and a gist is called a gist", async () => {
  const page = await menuOn(`${widgets.url}/wiki/Home`);
  assert.equal(
    await hrefOf(row(page, "vscode")),
    `vscode://vscode.git/clone?url=${widgets.url}.wiki.git`,
  );
  assert.equal(await row(page, "github-dev").count(), 0);
  await (await startDownload(extension, `${widgets.url}.wiki.git`)).page
    .getByText("That is a wiki")
    .waitFor();
  const url = "https://gist.github.com/octocat/6cad326836d38bd3a7ae";
  for (const view of [
    await extension.openPopup({ url }),
    (await startDownload(extension, url)).page,
  ]) {
    await view.getByText("That is a gist.").waitFor();
    assert.equal(await view.getByText("self-hosted server").count(), 0);
  }
});

test("checkouts start from the synced value, are previewed, stay on this device, and are exported", async () => {
  const before = {
    checkoutPattern: "C:\\src\\{repo}",
    jetBrainsProduct: "rd",
    "checkouts:github.com/a/b": { folder: "D:\\b" },
  };
  await extension.setSettings(before);
  const page = await extension.open("options/options.html#checkouts");
  const pattern = page.getByLabel("Folder pattern");
  await untilEqual(() => pattern.inputValue(), before.checkoutPattern);
  await press(page, "Remove github.com/a/b");
  await until(async () => Object.keys((await settings()).checkouts).length === 0);
  await pattern.fill("me@box:/srv/{repo}");
  await page
    .getByRole("list", { name: "Preview" })
    .getByText("vscode://vscode-remote/ssh-remote+me@box/srv/widgets/src/app.ts:42:1")
    .waitFor();
  await pattern.press("Tab");
  await untilEqual(async () => (await settings()).checkoutPattern, "me@box:/srv/{repo}");
  assert.deepEqual(await synced(), before);
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
  await extension.setSettings({ checkoutPattern: "E:\\{repo}" });
  await page.getByRole("link", { name: "Export and import" }).click();
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    press(page, "Export settings"),
  ]);
  const { checkoutPattern, jetBrainsProduct, checkouts } = JSON.parse(
    readFileSync(await saved.path(), "utf8"),
  ).settings;
  assert.deepEqual(
    [checkoutPattern, jetBrainsProduct, checkouts],
    ["me@box:/srv/{repo}", "rd", {}],
  );
  await extension.control.evaluate(() => chrome.storage.local.clear());
  await page.locator("[type=file]").setInputFiles(await saved.path());
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await untilEqual(async () => (await settings()).checkoutPattern, "me@box:/srv/{repo}");
  assert.equal((await synced()).checkoutPattern, "E:\\{repo}");
});

test("SSH is chosen per host, and its address stays out of the page", async () => {
  const options = await extension.open("options/options.html#checkouts");
  const host = options.getByRole("listitem").filter({ hasText: "Clone from github.com" });
  await host.getByRole("checkbox").check();
  for (const [label, text] of [
    ["Port", "99999"],
    ["Alias", " hushed-alias "],
  ]) {
    await host.getByLabel(label).fill(text);
    await host.getByLabel(label).press("Tab");
  }
  await host.getByText("git@hushed-alias:acme/widgets.git").waitFor();
  assert.equal(await host.getByLabel("Port").getAttribute("aria-invalid"), "true");
  const page = await menuOn(widgets.url);
  assert.doesNotMatch(await page.content(), /hushed/);
  const link = await extension.applicationLinkOf(page, () => row(page, "vscode").click());
  assert.match(decodeURIComponent(link), /url=ssh:\/\/git@hushed-alias\/acme\/widgets.git$/);
  assert.match(await hrefOf(row(await menuOn(project.url), "vscode")), /url=https:/);
});

test("the tour's answer becomes the list and the default", async () => {
  const tour = await extension.open("options/welcome/welcome.html#editors");
  for (const name of ["Zed", "github.dev"]) {
    await tour.getByRole("checkbox", { name, exact: true }).check();
  }
  await until(async () => (await synced()).ideSwitches["github-dev"]);
  const page = await menuOn(widgets.url);
  assert.deepEqual(await page.locator("[data-ide] .gw-name").allTextContents(), [
    "github.dev",
    "Zed",
  ]);
  await page.getByRole("link", { name: "Clone in Zed" }).waitFor();
});

test("on a second computer, the tour starts from the synced answer", async () => {
  await extension.setSettings({ defaultIde: "zed", ideSwitches: { zed: true, ona: false } });
  const tour = await extension.open("options/welcome/welcome.html#editors");
  await tour.getByRole("checkbox", { name: "Xcode", exact: true }).check();
  await until(async () => (await synced()).ideSwitches.xcode);
  const { defaultIde, ideSwitches } = await synced();
  assert.deepEqual(
    [defaultIde, ideSwitches.zed, ideSwitches.vscode, ideSwitches.ona],
    ["zed", true, true, false],
  );
});

test("the menu offers to make the IDE just used the default, once", async () => {
  const offer = (page) => page.getByText("Open github.dev in one click?");
  const use = async (page) => {
    await opened(row(page, "github-dev"));
    await until(() =>
      extension.control.evaluate(async () => (await chrome.storage.local.get()).ideClicks),
    );
  };
  await use(await menuOn(widgets.url));
  const second = await menuOn(widgets.url);
  await offer(second).waitFor();
  await assertAccessible(second, { within: ".gw-menu" });
  await press(second, "Make default");
  await second.getByRole("link", { name: "Open in github.dev" }).waitFor();
  await extension.setSettings({ defaultIde: "" });
  await use(await menuOn(widgets.url));
  const third = await menuOn(widgets.url);
  await extension.inContentScript(third, () => Gangway.Settings.load().then(Gangway.Settings.load));
  assert.equal(await offer(third).count(), 0);
});
