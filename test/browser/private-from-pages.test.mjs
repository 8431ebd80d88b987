import assert from "node:assert/strict";
import { test } from "node:test";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { closedBy, dialogFrame } from "../support/dialogs.mjs";
import { download } from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addShop, openReady } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import {
  allOverheard,
  fakeInput,
  GIVES_AWAY,
  PRIVATE_SETTINGS,
  startListening,
} from "../support/snooping.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const shop = addShop(world);
const FILE = `${widgets.url}/blob/main/src/app.ts`;
const MINE = "https://ide.example/widgets/src/app.ts?key=hushed-key";

const openMenu = (page) => page.getByRole("button", { name: /^Open in (another )?IDE$/ }).click();
const activeTab = () =>
  extension.control.evaluate(async () => (await chrome.tabs.query({ active: true }))[0].url);

async function openWatched(address) {
  await extension.setSettings(PRIVATE_SETTINGS);
  const page = await openReady(extension, address);
  await page.evaluate(startListening);
  return page;
}

test("a custom IDE opens by click, Enter, middle-click and Ctrl-click, unseen by the page", async () => {
  const page = await openWatched(FILE);
  const link = page.getByRole("link", { name: "Open in Mine" });
  const ways = [
    [() => link.click(), "in front"],
    [() => link.press("Enter"), "in front"],
    [() => link.click({ button: "middle" }), "behind"],
    [() => link.click({ modifiers: ["Control"] }), "behind"],
    [
      () =>
        openMenu(page).then(() => page.locator('[data-ide="mine"]').click({ button: "middle" })),
      "behind",
    ],
  ];
  for (const [act, where] of ways) {
    await page.bringToFront();
    const ide = await extension.tabOpenedBy(act);
    assert.equal(ide.url(), MINE);
    assert.equal((await activeTab()) === FILE ? "behind" : "in front", where);
    await ide.close();
  }
  assert.doesNotMatch(await page.evaluate(allOverheard), GIVES_AWAY);
});

test("a checkout opens from the menu and from a diff, unseen by the page", async () => {
  const page = await openWatched(`${FILE}#L4`);
  await openMenu(page);
  const inMenu = await extension.applicationLinkOf(page, () =>
    page.locator('[data-ide="vscode"]').click(),
  );
  assert.equal(inMenu, "vscode://file/home/hushed-user/widgets/src/app.ts:4:1");
  assert.doesNotMatch(await page.evaluate(allOverheard), GIVES_AWAY);

  const diff = await openWatched(`${shop.url}/pull/1/changes`);
  await extension.setSettings({ defaultIde: "vscode" });
  const button = diff.getByRole("link", { name: "Open src/cart.ts in VS Code" });
  const inDiff = await extension.applicationLinkOf(diff, () => button.click());
  assert.match(inDiff, /^vscode:\/\/file\/home\/hushed-user\/shop\/src\/cart\.ts/);
  assert.doesNotMatch(await diff.evaluate(allOverheard), GIVES_AWAY);
});

test("a frame that opens and closes doesn't give away the extension's address", async () => {
  const page = await openWatched(widgets.url);
  await page.keyboard.press("Control+Shift+G");
  const frame = await dialogFrame(page, "palette");
  await frame.getByRole("option").first().waitFor();
  assert.equal(await page.evaluate(() => frames.length), 0);
  await closedBy(frame, page.keyboard.press("Escape"));
  assert.doesNotMatch(await page.evaluate(allOverheard), GIVES_AWAY);
});

test("events made by scripts do nothing, with the menu closed or open", async () => {
  await extension.setSettings({ sizes: "click" });
  const page = await openWatched(widgets.url);
  await page.getByRole("button", { name: "Show sizes" }).waitFor();
  await extension.inContentScript(page, () => {
    globalThis.sent = [];
    chrome.runtime.sendMessage = async ({ name }) => sent.push(name);
  });
  const tabs = extension.context.pages().length;
  await page.evaluate(fakeInput);
  assert.equal(await page.locator(".gw-menu").count(), 0);
  await openMenu(page);
  const selected = page.locator('[role=option][aria-selected="true"]');
  const before = await selected.textContent();
  await page.evaluate(fakeInput);
  assert.equal(await selected.textContent(), before);
  assert.equal(await page.locator(".gw-menu:popover-open").count(), 1);
  assert.equal(await page.locator("dialog, .gw-checkbox:checked").count(), 0);
  assert.deepEqual(await extension.inContentScript(page, () => sent), []);
  // A tab that the fakes had opened would be there before this one.
  await extension.tabOpenedBy(() => page.locator('[data-ide="deepwiki"]').click());
  assert.equal(extension.context.pages().length, tabs + 1);
});

test("no request of ours carries the site's cookies", async () => {
  await extension.context.addCookies(
    [".github.com", ".gitlab.com", ".githubusercontent.com"].map((domain) => {
      return { name: "session", value: "1", domain, path: "/", secure: true, sameSite: "None" };
    }),
  );
  const project = addWidgets(world, { host: "gitlab.com", name: "acme/baked" });
  await extension.signIn({ host: "gitlab.com" });
  await download(extension, `${widgets.url}/tree/main/src`);
  await download(extension, project.url);
  const withCookie = () => standIn.requests.filter(({ headers }) => headers.cookie);
  assert.deepEqual(withCookie(), []);
  await extension.open(widgets.url);
  assert.notDeepEqual(withCookie(), []);
});

const searches = () => standIn.requests.filter(({ path }) => path.includes("/search/"));

async function typeInPalette(address) {
  const page = await openReady(extension, address);
  await page.keyboard.press("Control+Shift+G");
  const frame = await dialogFrame(page, "palette");
  await frame.getByRole("combobox").fill("payroll");
  return frame;
}

/** The finder says "Searching" from the first key until the reply, if it searches at all. */
async function assertOnlyOffersSearch(finder) {
  await finder.getByRole("group", { name: "On gitlab.com" }).waitFor();
  assert.equal(await finder.getByText("github.com").count(), 0);
  assert.equal(await finder.locator(".jump-status").textContent(), "");
  assert.deepEqual(searches(), []);
}

test("typed text goes to no other host than the page's", async () => {
  await extension.signIn();
  await extension.addHost(ENTERPRISE);
  const gitLab = addWidgets(world, { host: "gitlab.com" });
  await assertOnlyOffersSearch(await typeInPalette(gitLab.url));

  const internal = addWidgets(world, { host: ENTERPRISE });
  await typeInPalette(internal.url);
  await until(() => searches().length > 0);
  const popup = await extension.openPopup({ over: await extension.open(internal.url) });
  await popup.getByLabel("Repository address").fill("salaries");
  await untilEqual(() => searches().map(({ host }) => host), [ENTERPRISE, ENTERPRISE]);
});

test("elsewhere, someone with only a server of their own searches that one", async () => {
  await extension.addHost(ENTERPRISE);
  const popup = await extension.openPopup();
  await popup.getByLabel("Repository address").fill("payroll");
  await untilEqual(() => searches().map(({ host }) => host), [ENTERPRISE]);
});
