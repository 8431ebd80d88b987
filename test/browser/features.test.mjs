// The switch of each feature, from the tour and from Settings, seen from every surface at once.
import assert from "node:assert/strict";
import { test } from "node:test";
import { recordContextMenu } from "../support/context-menu.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addShop, openReady } from "../support/pulls.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const shop = addShop(world);

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const alarms = () =>
  extension.control.evaluate(async () => (await chrome.alarms.getAll()).map(({ name }) => name));
const commandsOf = (page) =>
  extension.inContentScript(page, () => Gangway.Commands.available().map(({ id }) => id));
/** Leaves out the row that only holds other controls. */
const controlsOf = (page) =>
  page
    .locator("[data-gangway-mount]:not(.gw-actions)")
    .evaluateAll((controls) => controls.map((one) => one.dataset.gangway ?? one.className));

/** Both polls then have an alarm: that of the inbox, and that of the pull requests. */
async function signInAndWatch() {
  await extension.signIn();
  await extension.setSettings({ badgeCounts: "your-turn" });
  await until(async () => (await alarms()).length === 2);
}

test("one click in the tour keeps only Open in IDE: no other step, control, menu entry, request or alarm", async () => {
  await signInAndWatch();
  const menu = await recordContextMenu(extension);
  const tour = await extension.open("options/welcome/welcome.html");
  await press(tour, "Keep only Open in IDE");
  const steps = [];
  for (let step = 2; step <= 4; step += 1) {
    await press(tour, "Next");
    await tour.getByText(`${step} of 4`).waitFor();
    steps.push(await tour.getByRole("heading", { level: 2 }).textContent());
  }
  assert.deepEqual(steps, [
    "Open any page in your IDE",
    "Which IDEs do you use?",
    "Get there from anywhere",
  ]);
  assert.doesNotMatch(await tour.getByRole("main").innerText(), /Quick jump/);
  await press(tour, "Open Settings");
  await untilEqual(
    () => tour.getByRole("navigation").getByRole("link").allTextContents(),
    [
      "Features",
      "IDEs",
      "Custom IDEs",
      "Local clones",
      "Accounts",
      "Export and import",
      "Diagnostics",
    ],
  );
  await untilEqual(alarms, []);
  await untilEqual(async () => {
    const ids = (await menu()).map(({ id }) => id);
    return [ids.includes("link ide vscode"), ids.filter((id) => id.includes("command"))];
  }, [true, []]);

  // A poll that had begun before the click must end first.
  await extension.send("inbox.poll");
  const requestCount = standIn.apiRequests.length;
  await extension.stopWorker();
  for (const path of ["", "/blob/main/src/cart.ts", "/pull/1", "/pull/1/files"]) {
    const page = await openReady(extension, shop.url + path);
    await untilEqual(() => controlsOf(page), ["open"]);
    assert.deepEqual(await commandsOf(page), []);
  }
  const popup = await extension.openPopup({ url: shop.url });
  await popup.locator('[data-ide="vscode"]').waitFor();
  assert.equal(await popup.getByRole("tab").count(), 0);
  assert.equal(await popup.getByRole("button", { name: /download|text|bookmark/i }).count(), 0);
  assert.deepEqual(standIn.apiRequests.slice(requestCount), []);
  assert.deepEqual(await alarms(), []);
  assert.equal(await extension.control.evaluate(() => chrome.action.getBadgeText({})), "");

  await press(tour, "Turn on all features");
  await until(async () => (await alarms()).length === 2);
  await untilEqual(() => popup.getByRole("tab").count(), 5);
});

test("each switch removes its own feature from open pages at once, and leaves the others", async () => {
  await signInAndWatch();
  const menu = await recordContextMenu(extension);
  const home = await openReady(extension, shop.url);
  const pull = await openReady(extension, `${shop.url}/pull/1`);
  const popup = await extension.openPopup({ url: shop.url });
  const settings = await extension.open("options/options.html");
  await extension.setSettings({ smartSort: true });

  const has = async (locator) => (await locator.count()) > 0;
  const hasTab = (name) => has(popup.getByRole("tab", { name }));
  const hasMenuItem = async (id) => (await menu()).some((item) => item.id === `link ${id}`);
  const hasCommand = async (page, id) => (await commandsOf(page)).includes(id);
  const SIGNS = {
    "Open in IDE": () => [
      has(home.locator('[data-gangway="open"]')),
      has(popup.locator("[data-ide]")),
      hasMenuItem("ide vscode"),
    ],
    Sizes: () => [has(home.locator('[data-gangway="size"]'))],
    Downloads: () => [
      has(home.getByRole("button", { name: "Download repository" })),
      has(popup.getByRole("button", { name: "Download", exact: true })),
      hasMenuItem("command download"),
    ],
    "As text": () => [hasMenuItem("command copy-as-text")],
    Inbox: () => [hasTab("Inbox")],
    "Pull requests and issues": () => [hasTab("Work")],
    "Workflow runs": () => [hasTab("Actions")],
    "Quick jump": () => [hasCommand(home, "palette"), hasCommand(home, "bookmark")],
    "Repository info": () => [hasTab("Repo")],
    "Review helpers": () => [has(pull.locator('[data-gangway="review"]'))],
    "Code helpers": () => [hasCommand(home, "copy-link")],
  };
  const names = Object.keys(SIGNS);
  /** For each feature: "on" or "off", or "partly" if its signs disagree. */
  async function states() {
    const signs = await Promise.all(names.map((name) => Promise.all(SIGNS[name]())));
    const stateOf = (found) => (found.includes(false) ? "partly" : "on");
    return signs.map((found, index) => [
      names[index],
      found.includes(true) ? stateOf(found) : "off",
    ]);
  }

  await untilEqual(
    () => settings.getByRole("list", { name: "Features" }).locator("label").allTextContents(),
    names,
  );
  for (const off of names) {
    const box = settings.getByRole("checkbox", { name: off, exact: true });
    await box.uncheck();
    await untilEqual(
      states,
      names.map((name) => [name, name === off ? "off" : "on"]),
    );
    await box.check();
  }
});

test("the section of a feature that is off keeps its address, and says that it is off", async () => {
  await extension.setSettings({ featureOpenInIde: false });
  const page = await extension.open("options/options.html#checkouts");
  await page.getByLabel("Folder pattern").waitFor();
  await page.getByText("because their feature is off").getByRole("link").click();
  await page.getByRole("checkbox", { name: "Open in IDE", checked: false }).waitFor();
});
