import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { ROOT } from "../../scripts/lib/root.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);

const openSection = (id) => extension.open(`options/options.html#${id}`);
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
const stored = () => extension.control.evaluate(() => chrome.storage.sync.get(null));
const firstNames = async (popup, count) =>
  (await popup.locator("[role=option] .gw-name").allTextContents()).slice(0, count);
const importFile = (page, buffer) =>
  page
    .locator("[type=file]")
    .setInputFiles({ name: "saved.json", mimeType: "application/json", buffer });

test("every section is accessible, fits a phone and links to the manual", async () => {
  const page = await openSection("ides");
  await page.getByRole("heading", { name: "IDEs" }).waitFor();
  for (const link of await page.getByRole("navigation").getByRole("link").all()) {
    await link.press("Enter");
    await page.getByRole("heading", { level: 2, name: await link.textContent() }).waitFor();
    await assertAccessible(page);
    await assertFitsNarrowScreen(page);
    const href = await page.getByRole("link", { name: "Read the manual" }).getAttribute("href");
    assert.ok(existsSync(path.join(ROOT, href)), href);
  }
  const manual = await extension.tabOpenedBy(() => page.getByText("Read the manual").click());
  await manual.getByRole("link", { name: "Gangway manual" }).click();
  await manual.getByRole("heading", { name: "Getting started" }).waitFor();
  await assertAccessible(manual);
  await assertFitsNarrowScreen(manual);
});

test("IDEs are switched and reordered by keyboard and by dragging, and an open popup follows", async () => {
  const popup = await extension.openPopup({ url: widgets.url });
  const page = await openSection("ides");
  await page.getByRole("checkbox", { name: "vscode.dev" }).uncheck();
  await untilEqual(() => firstNames(popup, 2), ["github.dev", "GitHub1s"]);
  await page.getByRole("button", { name: "Move GitHub1s" }).focus();
  await page.keyboard.press("ArrowUp");
  await untilEqual(() => page.locator("li[data-id]").nth(1).getAttribute("data-id"), "github1s");
  await page.keyboard.press("ArrowUp");
  await untilEqual(() => firstNames(popup, 2), ["GitHub1s", "github.dev"]);
  await page.setViewportSize({ width: 1000, height: 1600 });
  await page
    .getByRole("button", { name: "Move Cloud environments" })
    .dragTo(page.getByText("In the browser"));
  await untilEqual(() => firstNames(popup, 1), ["Codespaces"]);
  await page.locator('[data-id="stackblitz"] label').dragTo(page.locator('[data-id="codespaces"]'));
  await untilEqual(() => firstNames(popup, 4), ["StackBlitz", "Codespaces", "Ona", "GitHub1s"]);
});

test("the search finds a setting by its label or note, says why an IDE is gone, and sends no request", async () => {
  await extension.signIn();
  const page = await extension.open("options/options.html");
  await page.getByRole("heading", { name: "Features" }).waitFor();
  const search = page.getByRole("searchbox", { name: "Search settings" });
  const results = () => page.getByRole("main").getByRole("link").allTextContents();
  await page.keyboard.press("/");
  await page.keyboard.type("  QUIET hours");
  await untilEqual(async () => (await results())[0], "Quiet hours");
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Space");
  await untilEqual(async () => (await stored()).inboxQuietHours, true);

  const requestCount = standIn.requests.length;
  for (const [text, first] of [
    ["cargo.toml", "Smart sort"],
    ["access token", "Access token"],
    ["copy permalink", "Copy permalink"],
    ["<b>nothing", undefined],
    ["glitch", "Glitch"],
  ]) {
    await search.fill(text);
    await untilEqual(async () => (await results())[0], first);
  }
  await search.press("Enter");
  await page.getByText("ended its hosting").waitFor();
  assert.equal(await page.getByRole("checkbox", { name: "Glitch" }).count(), 0);
  assert.deepEqual(standIn.requests.slice(requestCount), []);
});

test("the choices are saved as they are made", async () => {
  const page = await openSection("ides");
  await page.getByLabel("Default IDE", { exact: true }).selectOption("Cursor");
  await untilEqual(async () => (await stored()).defaultIde, "cursor");
  await page.getByLabel("Open web IDEs in").selectOption("The same tab");
  await page.getByLabel("JetBrains product").selectOption("Rider");
  await page.getByLabel("Smart sort").check();
  await untilEqual(stored, {
    version: 1,
    defaultIde: "cursor",
    openIn: "same-tab",
    smartSort: true,
  });
  await untilEqual(() => extension.inWorker(() => Gangway.Settings.storedOnDevice()), {
    jetBrainsProduct: "rd",
  });
});

test("a custom IDE is previewed, refused by name, added, edited and deleted", async () => {
  const popup = await extension.openPopup({ url: widgets.url });
  const page = await openSection("custom-ides");
  await page.getByLabel("Name").fill("<i>Mine</i>");
  for (const [template, words] of [
    ["Java Script:x", "javascript: links are refused"],
    ["my://{file}", "Unknown placeholder: {file}"],
  ]) {
    await page.getByLabel("Link template").fill(template);
    await click(page, "Add IDE");
    await page.getByRole("alert").getByText(words).waitFor();
  }
  assert.deepEqual(await stored(), {});
  await page.getByLabel("Link template").fill("my://open?at=");
  await click(page, "{path}");
  await page.getByText("my://open?at=src%2Fapp.ts").waitFor();
  await click(page, "Add IDE");
  await popup.getByRole("option", { name: "<i>Mine</i>" }).waitFor();
  await click(page, "Edit <i>Mine</i>");
  await page.getByLabel("Name").fill("Ours");
  await click(page, "Save changes");
  await untilEqual(
    () => popup.getByRole("group", { name: "Custom" }).locator(".gw-name").allTextContents(),
    ["Ours"],
  );
  await click(page, "Delete Ours");
  await popup.getByRole("group", { name: "Custom" }).waitFor({ state: "detached" });
});

test("a folder pattern and an override reach the links", async () => {
  const popup = await extension.openPopup({ url: `${widgets.url}/blob/main/README.md#L3` });
  const link = () => popup.locator('[data-ide="vscode"]').getAttribute("href");
  const page = await openSection("checkouts");
  for (const pattern of ["~/src", "/src/{owner}/{repo}"]) {
    await page.getByLabel("Folder pattern").fill(pattern);
    await page.keyboard.press("Enter");
    assert.equal(await page.getByText("don't expand ~").count(), pattern === "~/src" ? 1 : 0);
  }
  await untilEqual(link, "vscode://file/src/acme/widgets/README.md:3:1");
  await page.getByLabel("Repository", { exact: true }).fill("Acme/Widgets");
  await page.getByLabel("Folder", { exact: true }).fill("D:\\w");
  await click(page, "Add repository");
  await untilEqual(link, "vscode://file/D:/w/README.md:3:1");
});

test("an export has no token and imports completely, even as UTF-16; a bad file changes nothing", async () => {
  const { token } = await extension.signIn();
  const entries = {
    defaultIde: "mine",
    "customIdes:mine": { name: "编辑器", template: "my://{repo}" },
  };
  await extension.setSettings(entries);
  const page = await openSection("backup");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    click(page, "Export settings"),
  ]);
  const text = readFileSync(await download.path(), "utf8");
  assert.ok(!text.includes(token));
  await page.evaluate(() => chrome.storage.sync.clear());
  await importFile(page, Buffer.from(text.replace('"new-tab"', '"sideways"')));
  await page.getByText("wasn't imported. The value of openIn isn't valid.").waitFor();
  assert.deepEqual(await stored(), {});
  await importFile(page, Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  await click(page, "Import");
  await page.getByText("Imported saved.json.").waitFor();
  const after = await stored();
  assert.deepEqual(after, { ...after, ...entries });
  await importFile(page, Buffer.from(text));
  await page.getByText("saved.json would change nothing.").waitFor();
});

test("an import shows what it would change, and Cancel changes nothing", async () => {
  const before = {
    defaultIde: "zed",
    smartSort: true,
    "customIdes:a": { name: "A", template: "a://{repo}" },
  };
  await extension.setSettings(before);
  const settings = {
    featureInbox: false,
    ideSwitches: { vscode: false },
    defaultIde: "b",
    smartSort: true,
    customIdes: { b: { name: "<i>B</i>", template: "b://{repo}" } },
    fromTheFuture: 1,
  };
  const page = await openSection("backup");
  const file = { format: "gangway-settings", version: 1, settings };
  await importFile(page, Buffer.from(JSON.stringify(file)));
  await page.getByRole("heading", { name: "saved.json would make 4 changes" }).waitFor();
  assert.deepEqual(await page.getByRole("listitem").allInnerTexts(), [
    "Feature: Inbox\nOn → Off",
    "Shown in menus: VS Code\nOn → Off",
    "Default IDE\nZed → <i>B</i>",
    "Custom IDE: <i>B</i>\nNew: b://{repo}",
  ]);
  await page.getByText("skips them: fromTheFuture.").waitFor();
  await assertAccessible(page);
  await click(page, "Cancel");
  assert.equal(await page.getByRole("listitem").count(), 0);
  assert.deepEqual(await stored(), before);
});

test("a full sync quota is reported, and loses neither settings nor the form", async () => {
  await extension.setSettings(
    Object.fromEntries(
      Array.from({ length: 13 }, (_, index) => [`filler${index}`, "x".repeat(7860)]),
    ),
  );
  const before = await stored();
  const page = await openSection("custom-ides");
  await page.getByLabel("Name").fill("Mine");
  await page.getByLabel("Link template").fill(`my://${"x".repeat(500)}`);
  await click(page, "Add IDE");
  await page.getByText("sync storage is full").waitFor();
  assert.deepEqual(await stored(), before);
  assert.equal(await page.getByLabel("Name").inputValue(), "Mine");
});

test("the welcome tour is accessible at each step, and ends in settings", async () => {
  const page = await extension.open("options/welcome/welcome.html");
  // The step about clones needs a desktop IDE.
  const steps = (await page.locator("section").count()) - 1;
  for (let step = 1; step <= steps; step += 1) {
    await page.getByText(`${step} of ${steps}`).waitFor();
    await assertAccessible(page);
    await assertFitsNarrowScreen(page);
    await click(page, step < steps ? "Next" : "Open Settings");
  }
  await page.getByRole("heading", { name: "Gangway settings" }).waitFor();
});
