import assert from "node:assert/strict";
import { after, test } from "node:test";
import { StandIn } from "../stand-in/stand-in.mjs";
import { CodeFolder } from "../support/clones.mjs";
import { FirefoxExtension } from "../support/firefox.mjs";
import { dropFolderInFirefox } from "../support/folders.mjs";
import { LinkHandlers } from "../support/link-handlers.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const standIn = await StandIn.start();
const widgets = addWidgets(standIn.world);
const code = new CodeFolder();
// Zed is installed, and no other editor is.
const handlers = new LinkHandlers().add("zed");
const firefox = await FirefoxExtension.launch(standIn, { env: handlers.env });
await firefox.allowApplicationLinks("zed");

const FILE = `${widgets.url}/blob/main/src/app.ts#L4`;
const DEFAULT_BUTTON = '[data-gangway="open"] > a';

after(async () => {
  await firefox.browser.close();
  standIn.stop();
  handlers.remove();
  code.remove();
});

const control = await firefox.open("options/options.html#ides");
const setSettings = (values) => control.evaluate((given) => chrome.storage.sync.set(given), values);
const clicksOn = (id) =>
  control.evaluate(
    async (key) => (await chrome.storage.local.get("ideClicks")).ideClicks?.[key],
    id,
  );
const shows = (page, text) =>
  until(() => page.evaluate((wanted) => document.body.textContent.includes(wanted), text));

/** A page with a mark that is lost if anything replaces the page. */
async function markedPage() {
  const page = await firefox.open(FILE);
  await page.evaluate(() => Object.assign(globalThis, { isSamePage: true }));
  return page;
}

/** Firefox lets the extension read a closed shadow root, which the site can't. */
async function noticeIn(page) {
  await page.bringToFront();
  return control.evaluate(async () => {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    const func = () =>
      document
        .querySelector('[data-gangway="notice"]')
        ?.openOrClosedShadowRoot.querySelector("[data-text]")?.dataset.text;
    return (await chrome.scripting.executeScript({ target: { tabId: tab.id }, func }))[0].result;
  });
}

test("an editor that isn't installed never replaces the page, and the user is told", async () => {
  await setSettings({ defaultIde: "vscode" });
  const withHref = await markedPage();
  await firefox.click(withHref, DEFAULT_BUTTON);
  await until(async () => /If nothing opens: Install VS Code/.test(await noticeIn(withHref)));
  assert.equal(await withHref.evaluate(() => globalThis.isSamePage), true);

  await setSettings({ checkoutPattern: "/src/{repo}" });
  // The popup, quick jump and the context menu all end in the same function of the background page.
  const fromElsewhere = async (page) => {
    await page.bringToFront();
    await control.evaluate(async (url) => {
      const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
      await Gangway.Messages.send("ide.open", {
        place: Gangway.RepoUrl.read(url),
        targetId: "vscode",
        tabId: tab.id,
      });
    }, FILE);
  };
  for (const open of [(page) => firefox.click(page, DEFAULT_BUTTON), fromElsewhere]) {
    const page = await markedPage();
    await open(page);
    await untilEqual(
      () => noticeIn(page),
      "Your browser found no application for this link. Install VS Code, start it once, and try again.",
    );
    assert.equal(await page.evaluate(() => globalThis.isSamePage), true);
  }
  assert.equal(await clicksOn("vscode"), 3);
});

test("a dropped folder's clone opens in the editor, also on clicks in quick succession", async () => {
  code.addClone("work/renamed", { origin: "git@github-work:acme/widgets.git" });
  code.git("work/renamed", "worktree", "add", "../topic");
  code.addClone("broken", {});
  code.write("broken/.git/config", "[oops");
  await setSettings({ defaultIde: "zed", ideSwitches: { zed: true }, checkoutPattern: "" });
  const settings = await firefox.open("options/options.html#checkouts");
  await dropFolderInFirefox(firefox, settings, ".drop-zone", code.path);
  await shows(settings, "Found 1 clone in “code”.");
  assert.equal(await settings.$eval(".new-folder input", (input) => input.value), code.path);
  await firefox.click(settings, ".new-folder .primary");
  await shows(settings, "1 folder skipped");
  assert.doesNotMatch(
    await settings.$eval("main", (main) => main.textContent),
    /read access|Choose a folder/,
  );

  const page = await markedPage();
  const link = `zed://file${code.at("work/renamed/src/app.ts:4")}`;
  for (const count of [1, 2, 3]) {
    await firefox.click(page, DEFAULT_BUTTON);
    await untilEqual(() => handlers.links(), Array(count).fill(link));
  }
  assert.equal(await page.evaluate(() => globalThis.isSamePage), true);

  const later = await firefox.open("options/options.html#checkouts");
  await firefox.click(later, '[aria-label="Code folders"] button');
  await shows(later, "To scan this one again, drop it above.");
});
