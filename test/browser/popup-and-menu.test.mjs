import assert from "node:assert/strict";
import { test } from "node:test";
import { held } from "../stand-in/faults.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { recordContextMenu } from "../support/context-menu.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });
const SLASHED = `${widgets.url}/blob/release/19.x/src/app.ts#L4`;
const CODESPACE = "https://codespaces.new/acme/widgets/tree";

const names = (page) => page.locator("[role=option] .gw-name").allTextContents();
const understood = async (popup) => (await popup.locator("#address-summary").textContent()).trim();
const lookUps = () =>
  standIn.requests.filter(({ path }) => /matching-refs|branches|tags/.test(path));

/** Tests choose the resolver's time limit, so that a busy machine isn't mistaken for a silent host. */
function limitResolver(isLimited) {
  return extension.inWorker((limited) => {
    globalThis.realTimeout ??= AbortSignal.timeout;
    AbortSignal.timeout = limited ? realTimeout : () => new AbortController().signal;
  }, isLimited);
}

async function openFromPopup(url, id, { isLimited = false } = {}) {
  await limitResolver(isLimited);
  const popup = await extension.openPopup({ url });
  return (await extension.tabOpenedBy(() => popup.locator(`[data-ide="${id}"]`).click())).url();
}

async function openFromMenu(id, target) {
  await limitResolver(false);
  return (await extension.tabOpenedBy(() => extension.clickContextMenu(id, target))).url();
}

async function menuAfter(settings) {
  const menu = await recordContextMenu(extension);
  await extension.setSettings(settings);
  return menu;
}

test("the popup has its shortcut, a focused box, and a way to rebind", async () => {
  const popup = await extension.openPopup();
  await popup.getByText("Alt+Shift+G").waitFor();
  assert.equal(await popup.evaluate(() => document.activeElement.id), "address");
  await assertAccessible(popup);
  const page = await extension.tabOpenedBy(() =>
    popup.getByRole("button", { name: "Change shortcut" }).click(),
  );
  assert.equal(page.url(), "chrome://extensions/shortcuts");
});

test("a pasted address is understood, and opens by keyboard with no request", async () => {
  const popup = await extension.openPopup();
  await popup.keyboard.insertText(
    `<https://me:secret@github.com/acme/widgets/blob/main/src/app.ts#L4-L9>,`,
  );
  await untilEqual(() => understood(popup), "acme/widgets main src/app.ts lines 4–9");
  await popup.getByRole("option").first().waitFor();
  await assertAccessible(popup);
  await assertFitsNarrowScreen(popup);
  await popup.keyboard.press("ArrowDown");
  const ide = await extension.tabOpenedBy(() => popup.keyboard.press("Enter"));
  assert.equal(ide.url(), "https://vscode.dev/github/acme/widgets/blob/main/src/app.ts#L4-L9");
  assert.deepEqual(standIn.apiRequests, []);
  await popup.getByRole("tab", { name: "Open" }).press("/");
  await popup.keyboard.type("vs code");
  // The last two are turned off, and are found only by their names.
  assert.deepEqual(await names(popup), ["vscode.dev", "VS Code", "VS Code Insiders", "GitLens"]);
});

test("for other text, the popup says what it accepts", async () => {
  const popup = await extension.openPopup({ url: "https://example.org/about" });
  await popup.locator("#address-summary").getByText("Paste a GitHub or GitLab link").waitFor();
  await popup.locator("#address").fill("x".repeat(9000));
  await popup.locator("#address-summary").getByText("over 8 kB").waitFor();
});

test("the popup is prefilled from the active tab, with the page's true ref", async () => {
  await extension.setSettings({ openIn: "same-tab" });
  const page = await extension.open(SLASHED);
  await page.locator('[data-gangway="open"]').waitFor();
  const popup = await extension.openPopup({ over: page });
  await untilEqual(() => understood(popup), "acme/widgets release/19.x src/app.ts line 4");
  await popup.locator('[data-ide="codespaces"]').click();
  await page.waitForURL(`${CODESPACE}/release/19.x`);
  assert.deepEqual(lookUps(), []);
});

test("a pasted slashed ref costs one request, once, and only where it matters", async () => {
  await openFromPopup(SLASHED, "github-dev");
  assert.equal(lookUps().length, 0);
  assert.equal(await openFromPopup(SLASHED, "codespaces"), `${CODESPACE}/release/19.x`);
  await extension.stopWorker();
  assert.equal(
    await openFromPopup(`${widgets.url}/tree/release/19.x`, "codespaces"),
    `${CODESPACE}/release/19.x`,
  );
  assert.equal(
    await openFromPopup(`${widgets.url}/tree/v2.0/src`, "codespaces"),
    `${CODESPACE}/v2.0`,
  );
  assert.equal(lookUps().length, 2);
});

test("slashed tags and GitLab branches are resolved too", async () => {
  assert.equal(
    await openFromPopup(`${widgets.url}/tree/api/v1.0/src`, "codespaces"),
    `${CODESPACE}/api/v1.0`,
  );
  assert.equal(
    await openFromPopup(`${project.url}/-/tree/release/19.x/src`, "gitlab-web-ide"),
    "https://gitlab.com/-/ide/project/acme/tools/widgets/tree/release/19.x/-/src",
  );
});

test("the first segment is the ref when the host is silent or the setting is off", async () => {
  standIn.fail(/matching-refs/, held());
  assert.equal(
    await openFromPopup(SLASHED, "codespaces", { isLimited: true }),
    `${CODESPACE}/release`,
  );
  standIn.reset();
  await extension.setSettings({ resolveRefs: false });
  assert.equal(await openFromPopup(SLASHED, "codespaces"), `${CODESPACE}/release`);
  assert.deepEqual(lookUps(), []);
});

test("page, popup and context menu have the same list in the same order", async () => {
  const menu = await menuAfter({
    "customIdes:mine": { name: "Mine", template: "https://ide.example/{repo}" },
    ideOrder: ["deepwiki", "mine", "cursor", "vscode"],
    ideSwitches: { gitlab1s: false, "gitlab-web-ide": false, zed: true },
  });
  const page = await extension.open(widgets.url);
  await page.getByRole("button", { name: "Open in IDE" }).click();
  const inPage = await until(async () => (await names(page)).length > 0 && names(page));
  assert.deepEqual(inPage.slice(0, 6), [
    "DeepWiki",
    "Gitingest",
    "Mine",
    "Cursor",
    "VS Code",
    "Zed",
  ]);
  const popup = await extension.openPopup({ url: widgets.url });
  await untilEqual(() => names(popup), inPage);
  const cloning = ["Cursor", "VS Code", "Zed", "IntelliJ IDEA"];
  for (const where of ["link", "page"]) {
    const titles = async () =>
      (await menu()).filter(({ id }) => id.startsWith(`${where} ide`)).map(({ title }) => title);
    await untilEqual(
      titles,
      inPage.map((name) => `${cloning.includes(name) ? "Clone" : "Open"} in ${name}`),
    );
  }
});

test("the context menu follows this device's clones and JetBrains product", async () => {
  const menu = await menuAfter({ ideSwitches: { zed: true } });
  await extension.inWorker(() =>
    Gangway.SettingsWriter.set({ checkoutPattern: "/src/{repo}", jetBrainsProduct: "goland" }),
  );
  const title = async () => (await menu()).find(({ id }) => id === "link ide jetbrains").title;
  await untilEqual(title, "Open or clone in GoLand");
});

test("the context menu covers the links and pages of an added server", async () => {
  const menu = await menuAfter({ "hosts:git.corp.example:8443": { provider: "gitlab" } });
  const root = async (id) => (await menu()).find((item) => item.id === id);
  await until(async () =>
    (await root("link")).targetUrlPatterns.includes("*://git.corp.example/*"),
  );
  await until(async () =>
    (await root("page")).documentUrlPatterns.includes("*://git.corp.example/*/*"),
  );
});

test("the context menu offers an IDE only on the hosts that it serves", async () => {
  const menu = await menuAfter({ "hosts:git.corp.example": { provider: "gitlab" } });
  const patterns = async () =>
    (await menu()).find(({ id }) => id === "link ide gitlab-web-ide").targetUrlPatterns;
  await untilEqual(patterns, [
    "*://gitlab.com/*",
    "*://www.gitlab.com/*",
    "*://git.corp.example/*",
  ]);
});

test("a resting pointer leaves the selection alone, and a moving one takes it", async () => {
  const popup = await extension.openPopup({ url: widgets.url });
  const selected = () => popup.getByRole("option", { selected: true }).getAttribute("data-ide");
  const row = popup.locator('[data-ide="codespaces"]');
  await row.hover({ position: { x: 20, y: 5 } });
  assert.equal(await selected(), "github-dev");
  await row.hover();
  assert.equal(await selected(), "codespaces");
});

test("the context menu opens a link on any site after a worker restart, and a page at its true ref", async () => {
  const page = await extension.open("https://blog.example/");
  await extension.stopWorker();
  assert.equal(
    await openFromMenu("link ide codespaces", { page, linkUrl: SLASHED }),
    `${CODESPACE}/release/19.x`,
  );
  await page.goto(`${widgets.url}/tree/api/v1.0/src`);
  await page.bringToFront();
  await page.locator('[data-gangway="open"]').waitFor();
  assert.equal(await openFromMenu("page ide codespaces", { page }), `${CODESPACE}/api/v1.0`);
});

test("the context menu says when a link is no repository, or the target can't open it", async () => {
  const page = await extension.open("https://blog.example/");
  const cases = [
    ["https://github.com/settings/tokens", "That link doesn't lead to a repository."],
    [project.url, "Codespaces can't open this address."],
  ];
  for (const [linkUrl, words] of cases) {
    const notice = await extension.tabOpenedBy(() =>
      extension.clickContextMenu("link ide codespaces", { page, linkUrl }),
    );
    await notice.getByText(words).waitFor();
    await notice.close();
  }
});
