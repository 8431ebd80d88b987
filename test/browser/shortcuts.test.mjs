import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { closedBy, dialogFrame } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addShop, openReady, settle } from "../support/pulls.mjs";
import { untilEqual } from "../support/until.mjs";

const { world, extension } = await useGangway();
const DIFF = `${addShop(world).url}/pull/1/changes`;

const openSettings = () => extension.open("options/options.html#page-helpers");
const recorder = (page, title) => page.getByRole("button", { name: `Shortcut for ${title}:` });
const rowOf = (page, title) => page.getByRole("listitem").filter({ has: recorder(page, title) });

async function record(page, title, keys) {
  await recorder(page, title).click();
  await page.keyboard.press(keys);
}

/** Returns whether the extension handled the key, in which case the site doesn't receive it. */
async function isTaken(page, press) {
  await page.evaluate(() => {
    window.heard = false;
    window.onkeydown = ({ key }) => {
      window.heard ||= !/^(Alt|Control|Shift)$/.test(key);
    };
  });
  await (typeof press === "string" ? page.keyboard.press(press) : press());
  return !(await page.evaluate(() => window.heard));
}

test("Alt+J is recognized on macOS, Dvorak and Russian keyboards", async () => {
  const page = await openReady(extension, DIFF);
  const session = await extension.context.newCDPSession(page);
  const withAlt = (key, code, letter) => () =>
    session.send("Input.dispatchKeyEvent", {
      ...{ type: "rawKeyDown", modifiers: 1, key, code },
      windowsVirtualKeyCode: letter.charCodeAt(0),
    });
  for (const press of [
    withAlt("∆", "KeyJ", "J"),
    withAlt("∆", "KeyC", "J"),
    withAlt("о", "KeyJ", "J"),
  ]) {
    const before = await page.evaluate(() => document.activeElement.hash);
    await press();
    assert.notEqual(await page.evaluate(() => document.activeElement.hash), before);
  }
  assert.equal(await isTaken(page, withAlt("h", "KeyJ", "H")), false);
});

test("no shortcut runs while typing, or from the page's scripts", async () => {
  const page = await openReady(extension, DIFF);
  await page.evaluate(() => {
    const host = document.body.appendChild(document.createElement("div"));
    host.attachShadow({ mode: "open" }).append(document.createElement("input"));
    const editor = Object.assign(document.createElement("p"), { contentEditable: "true" });
    document.body.append(document.createElement("textarea"), editor);
  });
  for (const selector of ["input", "textarea", "[contenteditable]"]) {
    await page.locator(selector).focus();
    assert.equal(await isTaken(page, "Alt+j"), false, selector);
    assert.equal(await isTaken(page, "Control+Shift+G"), false, selector);
  }
  const forged = () =>
    page.evaluate(() =>
      document.body.dispatchEvent(
        new KeyboardEvent("keydown", { key: "j", altKey: true, bubbles: true }),
      ),
    );
  assert.equal(await isTaken(page, forged), false);
  await page.locator("[contenteditable]").blur();
  assert.equal(await isTaken(page, "Alt+j"), true);
});

test("outside repositories only the available commands handle their keys", async () => {
  const page = await openReady(extension, "https://github.com/explore");
  for (const keys of ["Alt+j", "Alt+y", "Alt+a"]) {
    assert.equal(await isTaken(page, keys), false, keys);
  }
  await page.keyboard.press("Control+Shift+G");
  await dialogFrame(page, "palette");
});

test("each switch in settings frees its keys in open tabs", async () => {
  const page = await openReady(extension, DIFF);
  const settings = await openSettings();
  await recorder(settings, "Next file").waitFor();
  for (const box of await settings.getByRole("checkbox").all()) {
    await box.click();
  }
  await page.bringToFront();
  await untilEqual(
    () =>
      extension.inContentScript(page, () =>
        Gangway.Commands.available()
          .map(({ id }) => id)
          .includes("shortcut-help"),
      ),
    false,
  );
  for (const keys of ["Alt+j", "Alt+l", "Alt+y", "Alt+a", "Alt+Shift+H"]) {
    assert.equal(await isTaken(page, keys), false, keys);
  }
  const added = '[data-gangway="review"], [data-gangway="open-file"]';
  await untilEqual(() => page.locator(added).count(), 0);
});

test("a rebound shortcut works at once, and the overlay lists it", async () => {
  const page = await openReady(extension, DIFF);
  const settings = await openSettings();
  await record(settings, "Next file", "Control+Alt+n");
  await settings.getByRole("button", { name: "Remove the shortcut for Copy link" }).click();
  await settings.getByRole("button", { name: "Shortcut for Copy link: none" }).waitFor();
  await page.bringToFront();
  await settle(extension, page);
  const taken = [];
  for (const keys of ["Alt+j", "Alt+l", "Control+Alt+n"]) {
    taken.push(await isTaken(page, keys));
  }
  assert.deepEqual(taken, [false, false, true]);
  await page.keyboard.press("Alt+Shift+H");
  const help = await dialogFrame(page, "shortcuts");
  const listed = help.locator("dl > div");
  assert.equal(
    await listed.filter({ hasText: "Next file" }).locator("dd").textContent(),
    "Ctrl Alt N",
  );
  assert.equal(await listed.filter({ hasText: "Copy link" }).count(), 0);
});

test("the overlay is accessible, fits a phone, leads to settings and closes on Escape", async () => {
  const page = await openReady(extension, "https://github.com/explore");
  await page.setViewportSize({ width: 360, height: 640 });
  await page.keyboard.press("Alt+Shift+H");
  const help = await dialogFrame(page, "shortcuts");
  const elsewhere = help.locator("section", { hasText: "On other pages" });
  await elsewhere.getByText("Next file").waitFor();
  for (const theme of ["dark", "light"]) {
    await help.evaluate(
      (scheme) => document.documentElement.style.setProperty("color-scheme", scheme),
      theme,
    );
    await assertAccessible(page, { frame: help });
  }
  assert.ok(await help.locator("main").evaluate((main) => main.scrollWidth <= innerWidth));
  const settings = await extension.tabOpenedBy(() =>
    help.getByRole("button", { name: "Change shortcuts" }).click(),
  );
  assert.equal(settings.url(), extension.url("options/options.html#page-helpers"));
  await closedBy(help, page.keyboard.press("Escape"));
  await page.locator("dialog").waitFor({ state: "detached" });
});

test("a shortcut that another command has shows a warning, and is reassigned only on request", async () => {
  const page = await openSettings();
  await record(page, "Copy link", "Alt+j");
  await page.getByText("Alt+J is the shortcut for “Next file”.").waitFor();
  await page.getByRole("button", { name: "Shortcut for Copy link: Alt+L" }).waitFor();
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
  await page.getByRole("button", { name: "Use it here instead" }).click();
  await page.getByRole("button", { name: "Shortcut for Next file: none" }).waitFor();
  await page.getByRole("button", { name: "Reset the shortcut for Next file" }).click();
  await page.getByText("Alt+J is the shortcut for “Copy link”.").waitFor();
  await page.getByRole("button", { name: "Reset the shortcut for Copy link" }).click();
  await page.getByRole("button", { name: "Shortcut for Copy link: Alt+L" }).waitFor();
});

test("conflicts with the sites and the browser are shown, and reserved keys are refused", async () => {
  const page = await openSettings();
  await rowOf(page, "Open Quick jump").getByText("browser's shortcut for Find previous").waitFor();
  for (const [keys, words, chord] of [
    ["y", "Replaces GitHub's and GitLab's own shortcut.", "Y"],
    ["Alt+d", "Replaces the browser's shortcut for the address bar.", "Alt+D"],
    ["Control+t", "Ctrl+T is kept by the browser", "Alt+D"],
    ["Enter", "Enter is needed to move around pages.", "Alt+D"],
    ["Alt+Shift+G", "Alt+Shift+G opens Gangway's popup.", "Alt+D"],
    ["Escape", "the address bar", "Alt+D"],
  ]) {
    await record(page, "Copy link", keys);
    await rowOf(page, "Copy link").getByText(words).waitFor();
    await page
      .getByRole("button", { name: `Shortcut for Copy link: ${chord}`, exact: true })
      .waitFor();
  }
});

test("recording works by keyboard, and Tab leaves it unchanged", async () => {
  const page = await openSettings();
  await recorder(page, "Review this pull request").press("Enter");
  await page.keyboard.press("Tab");
  await page
    .getByRole("button", { name: "Shortcut for Review this pull request: none" })
    .press("Space");
  await page.keyboard.press("Alt+m");
  await page
    .getByRole("button", { name: "Shortcut for Review this pull request: Alt+M" })
    .waitFor();
  world.site.login = "octocat";
  const diff = await openReady(extension, DIFF);
  await diff.keyboard.press("Alt+m");
  await dialogFrame(diff, "review");
});
