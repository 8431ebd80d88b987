// Takes the pictures of the welcome page and the README from the demo's data, light and dark.
import { rmSync } from "node:fs";
import path from "node:path";
import { ROOT } from "../../scripts/lib/root.mjs";
import { copyWithAlertsPermitted } from "../support/inbox.mjs";
import { HOME, startSampleWorld } from "./sample-world.mjs";

const root = copyWithAlertsPermitted();
const { standIn, extension } = await startSampleWorld({
  root,
  hasMoreAccounts: false,
  viewport: { width: 860, height: 520 },
});
const FILE = `${HOME}/blob/release/19.x/src/components/button.ts#L10-L16`;

async function popupOn(hash, url, ready) {
  const popup = await extension.openPopup({ hash, url });
  await popup.setViewportSize({ width: 460, height: 520 });
  await popup.locator(ready).first().waitFor();
  await popup.locator('[aria-busy="true"]').waitFor({ state: "detached" });
  await popup.locator("#address").evaluate((input) => input.blur());
  return popup;
}

const SCENES = {
  async open() {
    const page = await extension.open(FILE);
    await page.getByRole("button", { name: "Open in IDE" }).click();
    await page.getByRole("option").first().waitFor();
    return page;
  },
  async sizes() {
    const page = await extension.open(HOME);
    await page.locator("[data-bytes]").first().waitFor();
    await page.getByRole("checkbox", { name: "Select docs" }).check();
    await page.getByRole("checkbox", { name: "Select src" }).check();
    return page;
  },
  paste: () => popupOn("", `${HOME}/pull/12`, "[role=option]"),
  async jump() {
    const popup = await extension.openPopup();
    await popup.setViewportSize({ width: 460, height: 520 });
    await popup.keyboard.type("acm");
    await popup.getByRole("option", { name: "All results on" }).waitFor();
    await popup.getByText("Searching").waitFor({ state: "detached" });
    return popup;
  },
  async text() {
    const query = new URLSearchParams({ url: `${HOME}/tree/main/src`, as: "copy" });
    const page = await extension.open(`download/download.html?${query}`);
    await page
      .getByText(/\d tokens/)
      .first()
      .waitFor();
    await page.getByText("Counting").waitFor({ state: "detached" });
    return page;
  },
  inbox: () => popupOn("#inbox", HOME, ".thread button"),
  work: () => popupOn("#work", HOME, ".feed-list li"),
  async alerts() {
    const runs = await popupOn("#actions", HOME, ".feed-list li");
    await runs
      .getByRole("button", { name: /^Alert me/ })
      .first()
      .click();
    await runs.getByRole("button", { name: /^Alert me/, pressed: true }).waitFor();
    const popup = await popupOn("#work", `${HOME}/pull/479`, ".feed-list li");
    await popup
      .locator("#toolbar")
      .getByRole("button", { name: /^Alert me/ })
      .click();
    await popup.getByText("You will get an alert").waitFor();
    await popup.reload();
    await popup.getByRole("button", { name: "Alerts", exact: true }).click();
    await popup.getByText("Render long tables").waitFor();
    await popup.locator("#address").evaluate((input) => input.blur());
    return popup;
  },
};

for (const [name, setUp] of Object.entries(SCENES)) {
  const page = await setUp();
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({
      animations: "disabled",
      path: path.join(ROOT, `options/welcome/pictures/${name}-${colorScheme}.png`),
    });
  }
  await page.close();
}

await extension.context.close();
standIn.stop();
rmSync(root, { recursive: true });
