import assert from "node:assert/strict";
import { test } from "node:test";
import { addListings } from "../stand-in/routes/jump.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import { closedBy } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { bookmarkNames, openPalette, searches, storedBookmark, titles } from "../support/jump.mjs";
import { addWidgets } from "../support/samples.mjs";
import { CLASS_VARIANTS, NEEDS_SHARED, serveSavedPage } from "../support/shared.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const plans = addWidgets(world, { name: "acme/hidden-plans", private: true });
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });
const inside = addWidgets(world, { host: ENTERPRISE });

const dialog = (page) => page.getByRole("dialog", { name: "Quick jump" });
const first = async (frame) => (await titles(frame))[0];

test("quick jump in a page finds a repository and goes there, in this tab or a new one", async () => {
  await extension.signIn({ own: [plans] });
  const page = await extension.open(widgets.url);
  for (const keys of ["Control+Enter", "Enter"]) {
    await page.bringToFront();
    const frame = await openPalette(page);
    await page.keyboard.type("hdnpl");
    await untilEqual(() => first(frame), "acme/hidden-plans");
    const press = () => closedBy(frame, page.keyboard.press(keys));
    if (keys === "Enter") {
      await press();
      await page.waitForURL(plans.url);
    } else {
      assert.equal((await extension.tabOpenedBy(press)).url(), plans.url);
      await dialog(page).waitFor({ state: "detached" });
      assert.equal(page.url(), widgets.url);
    }
  }
});

test("it is accessible, fits a narrow window, and Escape gives the focus back", async () => {
  await extension.setSettings(storedBookmark(plans));
  const page = await extension.open(widgets.url);
  await page.setViewportSize({ width: 360, height: 640 });
  await page.getByRole("link", { name: "Issues" }).focus();
  const frame = await openPalette(page);
  await assertAccessible(page, { frame });
  assert.ok(
    await frame.evaluate(() => document.body.scrollWidth <= innerWidth && innerWidth < 360),
  );
  await closedBy(frame, page.keyboard.press("Escape"));
  await dialog(page).waitFor({ state: "detached" });
  assert.match(await page.evaluate(() => document.activeElement.textContent), /Issues/);
});

test("its box gets the focus on a page that is slow to show the dialog", async () => {
  await extension.setSettings(storedBookmark(plans));
  const page = await extension.open(widgets.url);
  await page.evaluate(() => {
    // A frame has its own process, so it can load while the page is busy.
    const stayBusy = () => {
      const end = performance.now() + 2000;
      while (performance.now() < end) {
        // This stands for the layout of a large page.
      }
    };
    addEventListener("beforetoggle", stayBusy, { capture: true, once: true });
  });
  const frame = await openPalette(page);
  await page.keyboard.type("hidden");
  await untilEqual(() => frame.getByRole("combobox").inputValue(), "hidden");
});

test("it lists the page's commands, and runs one", async () => {
  const page = await extension.open(project.url);
  const frame = await openPalette(page);
  const offered = await extension.inContentScript(page, () =>
    Gangway.Commands.available().flatMap(({ id, title }) => (id === "palette" ? [] : title)),
  );
  assert.deepEqual(await titles(frame, "This page"), offered);
  assert.equal((await titles(frame, "Quick links"))[0], "My merge requests");
  await page.keyboard.type("bookm");
  await untilEqual(() => first(frame), "Toggle bookmark");
  await closedBy(frame, page.keyboard.press("Enter"));
  await untilEqual(() => bookmarkNames(extension), ["acme/tools/widgets"]);
});

test("the page's scripts can't read what is typed or found, nor choose the command", async () => {
  await extension.signIn({ own: [plans] });
  const page = await extension.open(widgets.url);
  await page.evaluate(() => {
    globalThis.heard = [];
    for (const type of ["keydown", "keyup", "input", "message"]) {
      addEventListener(type, (event) => heard.push(event.key ?? event.data), true);
    }
    const forge = ({ source, isTrusted }) =>
      isTrusted && dispatchEvent(new MessageEvent("message", { source, data: "bookmark" }));
    addEventListener("message", forge, true);
  });
  const frame = await openPalette(page);
  await page.evaluate(() => heard.splice(0));
  await page.keyboard.type("hidden");
  await untilEqual(() => first(frame), "acme/hidden-plans");
  const seen = await page.evaluate(() => ({
    heard,
    frames: frames.length,
    mentions: /hidden-plans|palette\.html/.test(document.documentElement.outerHTML),
    shadow: document.querySelector("dialog > div").shadowRoot,
  }));
  assert.deepEqual(seen, { heard: [], frames: 0, mentions: false, shadow: null });

  await frame.getByRole("combobox").fill("keyboard shortcuts");
  await untilEqual(() => first(frame), "Show keyboard shortcuts");
  await closedBy(frame, page.keyboard.press("Enter"));
  await page.getByRole("dialog", { name: "Keyboard shortcuts" }).waitFor();
  assert.deepEqual(await bookmarkNames(extension), []);
});

test("a content script gets neither quick jump's data nor another repository's bookmark", async () => {
  const page = await extension.open(widgets.url);
  const refusals = await extension.inContentScript(page, () => {
    const place = { provider: "github", host: "github.com", owner: "acme", repo: "other", id: 1 };
    const names = ["jump.snapshot", "jump.search", "jump.go", "jump.visited", "bookmarks.toggle"];
    const ask = (name) => Gangway.Messages.send(name, { place }).catch(({ message }) => message);
    return Promise.all(names.map(ask));
  });
  for (const refusal of refusals) {
    assert.match(refusal, /^This page may not ask/);
  }
});

test("on a self-hosted server, it searches only that server", async () => {
  await extension.addHost(ENTERPRISE);
  addListings(world, ["acme/gadgets"], { host: ENTERPRISE });
  const page = await extension.open(inside.url);
  const frame = await openPalette(page);
  await page.keyboard.insertText("gadgets");
  await untilEqual(() => first(frame), "acme/gadgets");
  assert.deepEqual([...new Set(standIn.apiRequests.map(({ host }) => host))], [ENTERPRISE]);
});

test("it works outside repositories, goes to a pasted address, and has a switch", async () => {
  const page = await extension.open("https://github.com/explore");
  const frame = await openPalette(page);
  assert.ok(!(await titles(frame)).includes("Toggle bookmark"));
  await page.keyboard.insertText(`${widgets.url}/issues/7`);
  await closedBy(frame, page.keyboard.press("Enter"));
  await page.waitForURL(`${widgets.url}/issues/7`);
  assert.deepEqual(searches(standIn), []);

  const isOffered = () =>
    extension.inContentScript(page, () =>
      Gangway.Commands.available().some(({ id }) => id === "palette"),
    );
  await until(isOffered);
  const settings = await extension.open("options/options.html#jump");
  await settings.getByLabel("Quick jump in pages").uncheck();
  await untilEqual(isOffered, false);
  await page.keyboard.press("Control+Shift+G");
  assert.equal(await dialog(page).count(), 0);
});

for (const [variant, transform] of Object.entries(CLASS_VARIANTS)) {
  test(
    `a saved page can be bookmarked, and opens the palette: ${variant}`,
    NEEDS_SHARED,
    async () => {
      const page = await extension.open(serveSavedPage(standIn, "home.html", transform));
      await page.getByRole("button", { name: "Bookmark", exact: true }).click();
      await untilEqual(() => bookmarkNames(extension), ["microsoft/playwright"]);
      const frame = await openPalette(page);
      await page.keyboard.type("plywr");
      await untilEqual(() => titles(frame, "Repositories"), ["microsoft/playwright"]);
      const stored = await extension.control.evaluate(() => chrome.storage.sync.get(null));
      assert.ok("bookmarks:github.com#221981891" in stored);
    },
  );
}
