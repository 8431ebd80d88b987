import assert from "node:assert/strict";
import { test } from "node:test";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { world, extension } = await useGangway();
const widgets = addWidgets(world);
const secret = addWidgets(world, { host: ENTERPRISE, name: "skunk/works" });

const control = (page) => page.locator('[data-gangway="open"]');

test("diagnostics name the anchors of the last page, and nothing private", async () => {
  await extension.signIn({ host: ENTERPRISE, login: "hubot" });
  const options = await extension.open("options/options.html#diagnostics");
  await options.getByText("No page yet").waitFor();
  await extension.open(`${secret.url}/tree/release/19.x/src`);
  await options.getByText("Last page: tree on self-hosted github").waitFor();
  const report = await options.locator("pre").textContent();
  assert.match(report, /2 × \[data-testid="tree-overflow-menu-anchor"\]/);
  assert.match(report, /1 × open-in-ide/);
  assert.doesNotMatch(report, /skunk|works|corp|hubot|release\/19|src/);
});

test("after a reload, open tabs have live controls only, and the tour isn't shown again", async () => {
  await extension.addHost(ENTERPRISE);
  const pages = [await extension.open(widgets.url), await extension.open(secret.url)];
  const oldControls = await Promise.all(pages.map((page) => control(page).elementHandle()));
  await extension.reload();
  for (const [index, page] of pages.entries()) {
    await page.bringToFront();
    await until(() => oldControls[index].evaluate((node) => !node.isConnected));
    await page.getByRole("link", { name: "src, (Directory)" }).click();
    await page.getByTestId("up-tree").waitFor();
    await page.getByRole("button", { name: "Open in IDE" }).click();
    await page.getByRole("option", { name: "Ona" }).waitFor();
    assert.equal(await control(page).count(), 1);
  }
  assert.deepEqual(
    extension.context.pages().filter((page) => page.url().includes("welcome")),
    [],
  );
});

test("once the extension is disabled, its controls are removed at the first click, without errors", async () => {
  const page = await extension.open(widgets.url);
  await control(page).waitFor();
  await extension.reload(async () => {
    await page.bringToFront();
    await page.keyboard.press("Control+Shift+G");
    await page.mouse.click(5, 5);
    await untilEqual(() => page.locator(".gw, [data-gangway]").count(), 0);
  });
});
