import assert from "node:assert/strict";
import { test } from "node:test";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press } from "../support/inbox.mjs";
import { untilEqual } from "../support/until.mjs";

const { extension } = await useGangway();
const inbox = new InboxDriver(extension);

const popupHash = () =>
  extension.control.evaluate(async () => new URL(await chrome.action.getPopup({})).hash);

test("if asked to, the popup opens on the inbox while something is unread", async () => {
  inbox.add(1);
  await extension.signIn();
  await inbox.untilBadge("1");
  assert.equal(await popupHash(), "");
  const options = await extension.open("options/options.html#inbox");
  await options.getByLabel("Open the popup on the inbox").check();
  await untilEqual(popupHash, "#inbox");
  await press(await inbox.open(), "Mark all as read");
  await untilEqual(popupHash, "");
});

test("typing over the inbox goes to the Open tab", async () => {
  inbox.add(1);
  await extension.signIn();
  const page = await inbox.open();
  await page.keyboard.type("github.com/acme/widgets");
  await page.locator("[data-ide]").first().waitFor();
});

test("text pasted before the scripts have loaded is kept", async () => {
  inbox.add(1);
  await extension.signIn();
  const page = await extension.context.newPage();
  await page.addInitScript(() => {
    new MutationObserver((_, observer) => {
      const box = document.querySelector("#address");
      if (box) {
        observer.disconnect();
        box.value = "github.com/acme/widgets";
      }
    }).observe(document, { childList: true, subtree: true });
  });
  await page.goto(extension.url("popup/popup.html#inbox"));
  await page.locator("[data-ide]").first().waitFor();
  await page.locator("#address-summary").getByText("acme/widgets").waitFor();
});
