// What a new user sees before and after their first click, and finding an IDE by its name.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { accessibleNames, untilShown } from "../support/clones.mjs";
import { closedBy } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { openPalette, titles } from "../support/jump.mjs";
import { openIdeMenu, openReady } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { world, extension } = await useGangway();
const widgets = addWidgets(world);
const FILE = `${widgets.url}/blob/release/19.x/src/app.ts#L4`;

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const rowText = (page, id) =>
  page.locator(`[data-ide="${id}"] > :is(.gw-name, .gw-note)`).allTextContents();
const settings = () => extension.inWorker(() => Gangway.Settings.load());
const menuOn = (address) => openIdeMenu(extension, address);

test("a row that clones says so, and the menu leads to Find my clones", async () => {
  const page = await menuOn(FILE);
  assert.deepEqual(await rowText(page, "vscode"), ["VS Code", "Clone release/19.x"]);
  assert.deepEqual(await rowText(page, "jetbrains"), ["IntelliJ IDEA", "Clone"]);
  assert.deepEqual(await rowText(page, "github-dev"), ["github.dev", "Line 4"]);
  await assertAccessible(page, { within: ".gw-menu" });
  const options = await extension.tabOpenedBy(() => press(page, "Find my clones"));
  await options.getByText("Drop the folder that holds your clones here").waitFor();

  await extension.setSettings({ checkoutPattern: "/src/{repo}" });
  const withPattern = await menuOn(FILE);
  assert.deepEqual(await rowText(withPattern, "vscode"), ["VS Code", "Line 4 in your clone"]);
  assert.equal(await withPattern.getByText("Find my clones").count(), 0);
});

test("the tour asks which JetBrains product, and offers to find clones only for a desktop editor", async () => {
  const tour = await extension.open("options/welcome/welcome.html#editors");
  const product = tour.getByLabel("Which JetBrains product?");
  await tour.getByRole("checkbox", { name: "github.dev" }).check();
  await tour.getByText("3 of 8").waitFor();
  assert.equal(await product.isVisible(), false);
  await tour.getByRole("checkbox", { name: "JetBrains" }).check();
  await product.selectOption("PyCharm");
  await tour.getByLabel("Default IDE").selectOption("PyCharm");
  await assertAccessible(tour);
  await press(tour, "Next");
  await tour.getByRole("heading", { name: "Find my clones" }).waitFor();
  await tour.getByText("Install PyCharm with the JetBrains Toolbox App").waitFor();
  await assertAccessible(tour);
  await assertFitsNarrowScreen(tour);
  await untilEqual(async () => (await settings()).defaultIde, "jetbrains");
  const page = await menuOn(FILE);
  assert.deepEqual(await rowText(page, "jetbrains"), ["PyCharm", "Clone"]);
  const href = await page.getByRole("link", { name: "Clone in PyCharm" }).getAttribute("href");
  assert.match(href, /^jetbrains:\/\/pycharm\/checkout/);
});

test("typing a name opens that product, even one that is switched off", async () => {
  await extension.setSettings({ checkoutPattern: "/src/{repo}" });
  for (const [typed, link] of [
    ["pycharm", /^jetbrains:\/\/pycharm\/navigate.*app\.ts%3A3/],
    ["Rider", /^jetbrains:\/\/rd\//],
    ["intellij", /^jetbrains:\/\/idea\//],
    ["zed", /^zed:\/\/file\/src\/widgets\/src\/app\.ts:4$/],
    ["visual studio", /^git-client:\/\/clone/],
    ["visual studio code", /^vscode:\/\/file/],
  ]) {
    const page = await menuOn(FILE);
    await page.keyboard.type(typed);
    assert.match(await extension.applicationLinkOf(page, () => page.keyboard.press("Enter")), link);
    await page.close();
  }
  const { ideSwitches, jetBrainsProduct } = await settings();
  assert.deepEqual([ideSwitches, jetBrainsProduct], [{}, "idea"]);
});

test("the popup's box and quick jump open the page in an IDE that is typed by name", async () => {
  await extension.setSettings({ checkoutPattern: "/src/{repo}" });
  const page = await openReady(extension, FILE);
  const popup = await extension.openPopup({ over: page });
  await popup.getByText("src/app.ts", { exact: true }).waitFor();
  await popup.getByLabel("Repository address").fill("goland");
  await untilEqual(() => titles(popup, "Open acme/widgets in"), ["GoLand"]);
  await popup.getByText("Line 4 in your clone").waitFor();
  await assertAccessible(popup);
  const fromPopup = await extension.applicationLinkOf(page, () => popup.keyboard.press("Enter"));
  assert.match(fromPopup, /^jetbrains:\/\/goland\/.*path=src%2Fapp\.ts%3A3/);

  const other = await openReady(extension, FILE);
  const frame = await openPalette(other);
  await other.keyboard.type("zed");
  await untilEqual(async () => (await titles(frame))[0], "Zed");
  const enter = () => closedBy(frame, other.keyboard.press("Enter"));
  assert.equal(
    await extension.applicationLinkOf(other, enter),
    "zed://file/src/widgets/src/app.ts:4",
  );
});

test("only the first desktop link comes with advice on the browser's prompt", async () => {
  const ADVICE = /^Your browser asks before it opens .*If nothing opens: Install/;
  const popup = await extension.openPopup({ url: FILE });
  await popup.getByText(ADVICE).waitFor();
  for (const checkoutPattern of ["", "/src/{repo}"]) {
    await extension.control.evaluate(() => chrome.storage.local.clear());
    await extension.setSettings({ checkoutPattern });
    const page = await menuOn(FILE);
    await page.locator('[data-ide="vscode"]').click();
    const advice = await untilShown(page, ADVICE);
    // Chromium names the site for a link in the page, and the extension's id for any other.
    assert.equal(advice.includes(extension.id.slice(0, 8)), checkoutPattern !== "");
  }
  const later = await menuOn(FILE);
  await later.locator('[data-ide="cursor"]').click();
  await later.locator('[data-gangway="notice"]').waitFor({ state: "attached" });
  assert.equal((await accessibleNames(later, "button")).includes("Close"), false);
  await popup.reload();
  await popup.locator('[data-ide="vscode"]').waitFor();
  assert.equal(await popup.getByText(ADVICE).count(), 0);
});

test("code-server joins the list once it has an address and a folder, which the site can't see", async () => {
  const options = await extension.open("options/options.html#ides");
  for (const [label, typed, stored] of [
    ["Server address", "ftp://box", "ftp://box"],
    ["Server address", " box.example:8443/vs/?folder=/tmp ", "https://box.example:8443/vs"],
    ["Folder on the server", "/home/coder", "/home/coder/{repo}"],
  ]) {
    await options.getByLabel(label).fill(typed);
    await options.getByLabel(label).press("Enter");
    assert.equal(await options.getByLabel(label).inputValue(), stored);
    assert.equal(
      await options.getByText("Write the address").count(),
      typed.startsWith("ftp") ? 1 : 0,
    );
  }
  await until(async () => (await settings()).codeServerFolder);
  const page = await menuOn(FILE);
  assert.deepEqual(await rowText(page, "code-server"), ["code-server", "Line 4 on your server"]);
  assert.doesNotMatch(await page.content(), /box\.example|coder\//);
  const opened = await extension.tabOpenedBy(() =>
    page.locator('[data-ide="code-server"]').click(),
  );
  assert.match(
    decodeURIComponent(opened.url()),
    /^https:\/\/box\.example:8443\/vs\/\?folder=\/home\/coder\/widgets&.*app\.ts:4:1/,
  );
});
