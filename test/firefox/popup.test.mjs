import assert from "node:assert/strict";
import { after, test } from "node:test";
import { addThread } from "../stand-in/routes/github-notifications.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { FirefoxExtension } from "../support/firefox.mjs";
import { WIDGETS } from "../support/inbox.mjs";
import { serverNamed } from "../support/servers.mjs";
import { until, untilEqual } from "../support/until.mjs";

const standIn = await StandIn.start();
const firefox = await FirefoxExtension.launch(standIn);
const control = await firefox.open("options/options.html");
const user = standIn.world.addUser();
addThread(standIn.world, user, { repository: WIDGETS, title: "Look" });
await control.evaluate(
  (request) => chrome.runtime.sendMessage({ name: "accounts.addToken", request }),
  { host: serverNamed(user.host), token: user.token },
);

after(async () => {
  await firefox.browser.close();
  standIn.stop();
});

const says = (page, text) =>
  until(async () => (await page.evaluate(() => document.body.textContent)).includes(text));

const alertState = () =>
  control.evaluate(async () => ({
    isWanted: (await Gangway.Settings.load()).inboxAlerts,
    isPermitted: await chrome.permissions.contains({ permissions: ["notifications"] }),
  }));

/** Clicks a button of Firefox's own prompt for a permission. */
function answerPrompt(button) {
  return until(() =>
    firefox.inBrowserWindow((name) => {
      const { panel } = window.PopupNotifications;
      const isOpen = panel.state === "open";
      if (isOpen) {
        panel.firstElementChild[name].click();
      }
      return isOpen;
    }, button),
  );
}

test("J reaches the first row, E marks it as done, and Z undoes that", async () => {
  const popup = await firefox.open("popup/popup.html#inbox");
  await says(popup, "1 unread");
  await popup.keyboard.type("je");
  await says(popup, "Marked as done: Look");
  await popup.keyboard.type("z");
  await says(popup, "1 unread");
  assert.ok(standIn.requests.every(({ method }) => method !== "DELETE"));
  await popup.close();
});

test("one click turns alerts on, even if the popup is gone before the prompt is answered", async () => {
  const popup = await firefox.open("popup/popup.html#inbox");
  const bell = '[aria-label="Turn on alerts"]';
  await firefox.click(popup, bell);
  await answerPrompt("secondaryButton");
  await says(popup, "The browser didn't allow notifications");
  await untilEqual(alertState, { isWanted: false, isPermitted: false });
  await popup.close();

  // A frame can go away while its tab and the prompt stay, as the toolbar popup does.
  await control.bringToFront();
  await control.evaluate(() => {
    const frame = Object.assign(document.createElement("iframe"), {
      src: "/popup/popup.html#inbox",
    });
    frame.style = "position: fixed; inset: 0; width: 460px; height: 400px; border: 0; z-index: 9";
    document.body.append(frame);
  });
  const { x, y } = await until(() =>
    control.evaluate((selector) => {
      const found = document.querySelector("iframe").contentDocument.querySelector(selector);
      return found?.checkVisibility() && found.getBoundingClientRect().toJSON();
    }, bell),
  );
  await control.mouse.click(x + 10, y + 10);
  await untilEqual(alertState, { isWanted: true, isPermitted: false });
  await control.evaluate(() => document.querySelector("iframe").remove());
  await answerPrompt("button");
  await untilEqual(alertState, { isWanted: true, isPermitted: true });

  const later = await firefox.open("popup/popup.html#inbox");
  await firefox.click(later, '[aria-label="Turn off alerts"]');
  await untilEqual(alertState, { isWanted: false, isPermitted: true });
});
