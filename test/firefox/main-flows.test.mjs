import assert from "node:assert/strict";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, afterEach, test } from "node:test";
import { addThread } from "../stand-in/routes/github-notifications.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { downloadPage } from "../support/downloads.mjs";
import { FirefoxExtension } from "../support/firefox.mjs";
import { HIGHLIGHT_COLOUR, highlightColour } from "../support/highlights.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const standIn = await StandIn.start();
const { world } = standIn;
const widgets = addWidgets(world);
const secret = addWidgets(world, { name: "acme/secret", private: true });
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });
const internal = addWidgets(world, { host: ENTERPRISE });
const downloads = mkdtempSync(path.join(tmpdir(), "gangway-firefox-downloads-"));
const firefox = await FirefoxExtension.launch(standIn, {
  prefs: {
    "browser.download.folderList": 2,
    "browser.download.dir": downloads,
    "browser.download.alwaysOpenPanel": false,
    // The prompt is outside the page, where a test can't answer it.
    "extensions.webextOptionalPermissionPrompts": false,
  },
});
const OPEN = '[data-gangway="open"]';
const FILE = `${widgets.url}/blob/release/19.x/src/app.ts#L4`;

afterEach(() => assert.deepEqual(standIn.violations, []));
after(async () => {
  await firefox.browser.close();
  standIn.stop();
  rmSync(downloads, { recursive: true });
});

const count = (page, selector) => page.$$eval(selector, (found) => found.length);
const shows = (page, words) =>
  until(() => page.evaluate((text) => document.body.textContent.includes(text), words));
const openPopup = (url, hash = "") =>
  firefox.open(`popup/popup.html?${new URLSearchParams({ url })}${hash}`);

async function saved(name) {
  const file = path.join(downloads, name);
  // Firefox holds the name with an empty file, and moves the whole download there at the end.
  await until(() => statSync(file, { throwIfNoEntry: false })?.size);
  return file;
}

test("the button opens the line, and there is one after soft navigation and Back", async () => {
  const page = await firefox.open(FILE);
  await firefox.click(page, `${OPEN} button`);
  await page.keyboard.type("github.dev");
  await page.keyboard.press("Enter");
  await firefox.pageAt("https://github.dev/acme/widgets/blob/release/19.x/src/app.ts#L4");
  await firefox.click(page, '[data-testid="breadcrumbs-repo-link"]');
  await until(() => count(page, "table"));
  await page.evaluate(() => history.back());
  await until(() => count(page, `${OPEN} + [data-testid^="more-file-actions"]`));
  assert.equal(await count(page, OPEN), 1);
});

test("highlighted code has its colour", async () => {
  const page = await firefox.open(FILE);
  await untilEqual(() => page.evaluate(highlightColour), HIGHLIGHT_COLOUR);
});

test("the popup resolves a slashed ref, and opens it", async () => {
  await firefox.click(await openPopup(FILE), '[data-ide="codespaces"]');
  await firefox.pageAt("https://codespaces.new/acme/widgets/tree/release/19.x");
});

test("a token signs in, stays out of storage.local, and the badge counts", async () => {
  const user = world.addUser();
  for (const title of ["One", "Two", "Three"]) {
    addThread(world, user, { repository: widgets, title });
  }
  const page = await firefox.open("options/options.html#accounts");
  await firefox.click(page, "form [type=password]");
  await page.keyboard.type(user.token);
  await firefox.click(page, "form .primary");
  await shows(page, "octocat on github.com");
  await untilEqual(() => page.evaluate(() => chrome.action.getBadgeText({})), "3");
  const readable = await page.evaluate(async () =>
    JSON.stringify([await chrome.storage.local.get(null), await chrome.storage.sync.get(null)]),
  );
  assert.ok(readable.includes("accountsChanged") && !readable.includes(user.token));
  await shows(await openPopup("", "#inbox"), "Three");
});

test("a private repository shows Git's sizes, and its folder downloads from the page", async () => {
  const page = await firefox.open(`${secret.url}/tree/release/19.x/src`);
  const bytes = () =>
    page.$$eval('[data-gangway="size"]', (sizes) =>
      sizes.map(({ dataset }) => Number(dataset.bytes)),
    );
  const sizeOf = (file) => secret.read(`release/19.x:src/${file}`).length;
  await untilEqual(bytes, [sizeOf("ui/button.ts"), sizeOf("app.ts")]);
  await firefox.click(page, '[aria-label="Download folder"]');
  await assertEqualsTree(await saved("src.zip"), secret, "release/19.x:src", "src");
});

test("a GitLab project in a subgroup has the button, and downloads", async () => {
  const address = `${project.url}/-/tree/main/docs`;
  const page = await firefox.open(address);
  await firefox.click(page, `${OPEN} button`);
  await untilEqual(
    () => page.$eval('[data-ide="gitlab1s"]', ({ href }) => href),
    "https://gitlab1s.com/acme/tools/widgets/-/tree/main/docs",
  );
  await firefox.open(downloadPage(address));
  await assertEqualsTree(await saved("docs.zip"), project, "main:docs", "docs");
});

test("a server's permission is asked for on a click, for that server alone", async () => {
  const page = await firefox.open("options/options.html#accounts");
  // The lists above the form move it when they arrive.
  await shows(page, "octocat on github.com");
  await until(() => page.$('[aria-label="Servers"] li'));
  await firefox.click(page, ".server-form input");
  await page.keyboard.type(ENTERPRISE);
  await firefox.click(page, ".server-form button");
  await shows(page, `Found GitHub Enterprise 3.21.2 at https://${ENTERPRISE}, and added it.`);
  const { origins } = await page.evaluate(() => chrome.permissions.getAll());
  assert.deepEqual(
    origins.filter((origin) => !/github(usercontent)?\.com|gitlab\.com/.test(origin)),
    [`https://*.${ENTERPRISE}/*`],
  );
  const tab = await firefox.open(internal.url);
  await untilEqual(() => count(tab, OPEN), 1);
});

test("a revoked permission is noticed, and can be granted again", async () => {
  const popup = await openPopup(widgets.url);
  await popup.evaluate(() => chrome.permissions.remove({ origins: ["https://github.com/*"] }));
  await shows(popup, "doesn't have the browser's permission for github.com");
  await shows(await firefox.open("options/options.html#accounts"), "No permission");
  const page = await firefox.open(widgets.url);
  await firefox.click(popup, ".notice.warning button");
  await untilEqual(() => count(popup, ".notice.warning"), 0);
  await page.bringToFront();
  await untilEqual(() => count(page, OPEN), 1);
});
