import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "../support/accessibility.mjs";
import { useGangway } from "../support/gangway.mjs";
import { HYDRATION_ERROR } from "../support/guest-rules.mjs";
import { addWidgets } from "../support/samples.mjs";
import { CLASS_VARIANTS, NEEDS_SHARED, serveSavedPage } from "../support/shared.mjs";
import { untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });
const FILE = `${widgets.url}/blob/release/19.x/src/app.ts`;
const SHA = widgets.resolve("main");

const control = (page) => page.locator('[data-gangway="open"]');
const row = (page, id) => page.locator(`[role=option][data-ide="${id}"]`);
const names = (page) => page.locator("[role=option] .gw-name").allTextContents();

async function openMenu(page) {
  await control(page)
    .getByRole("button", { name: /^Open in (another )?IDE$/ })
    .click();
  await page.getByRole("listbox", { name: "IDEs" }).waitFor();
  return page;
}

async function assertOneLiveButton(page) {
  await untilEqual(() => control(page).count(), 1);
  await openMenu(page);
  await page.keyboard.press("Escape");
  assert.equal(await control(page).count(), 1);
}

const PAGES = [
  [widgets.url, "github-dev", "https://github.dev/acme/widgets", "Repository"],
  [
    `${widgets.url}/tree/release/19.x`,
    "codespaces",
    "https://codespaces.new/acme/widgets/tree/release/19.x",
    "Repository at release/19.x",
  ],
  [
    `${widgets.url}/tree/fix-%2312/src`,
    "github-dev",
    "https://github.dev/acme/widgets/tree/fix-%2312/src",
    "Folder",
  ],
  [
    `${FILE}#L3-L5`,
    "github-dev",
    "https://github.dev/acme/widgets/blob/release/19.x/src/app.ts#L3-L5",
    "Lines 3–5",
  ],
  [
    `${widgets.url}/pull/12`,
    "codespaces",
    "https://codespaces.new/acme/widgets/pull/12",
    "Pull request #12",
  ],
  [
    `${widgets.url}/pull/12`,
    "stackblitz",
    "https://stackblitz.com/github/acme/widgets/tree/release/19.x",
    "Repository at release/19.x",
  ],
  [
    `${widgets.url}/commit/${SHA}`,
    "deepwiki",
    "https://deepwiki.com/acme/widgets",
    "Repository only",
  ],
  [project.url, "gitlab1s", "https://gitlab1s.com/acme/tools/widgets", "Repository"],
  [
    `${project.url}/-/tree/release/19.x/src`,
    "gitlab-web-ide",
    "https://gitlab.com/-/ide/project/acme/tools/widgets/tree/release/19.x/-/src",
    "Folder",
  ],
  [
    `${project.url}/-/blob/main/src/app.ts#L7`,
    "gitlab1s",
    "https://gitlab1s.com/acme/tools/widgets/-/blob/main/src/app.ts#L7",
    "Line 7",
  ],
  [
    `${project.url}/-/merge_requests/3`,
    "gitlab-web-ide",
    "https://gitlab.com/-/ide/project/acme/tools/widgets/merge_requests/3",
    "Merge request !3",
  ],
  [
    `${project.url}/-/commit/${SHA}`,
    "gitlab1s",
    `https://gitlab1s.com/acme/tools/widgets/-/commit/${SHA}`,
    `Commit ${SHA.slice(0, 7)}`,
  ],
];

for (const [address, id, link, opens] of PAGES) {
  test(`${address} offers ${id} at ${opens}`, async () => {
    const page = await openMenu(await extension.open(address));
    assert.equal(await row(page, id).getAttribute("href"), link);
    assert.equal(await row(page, id).locator(".gw-note").textContent(), opens);
    assert.equal(await page.locator(".gw-floating").count(), 0);
  });
}

const SAVED = [
  ["home.html", "https://github.dev/microsoft/playwright"],
  [
    "folder.html",
    "https://github.dev/mahimasatti/housing-market-trends-tableau-analysis/tree/main/2_Requirement_Analysis",
  ],
  ["file.html", "https://github.dev/fixture-user/my-first-game/blob/main/my-first-game.py"],
  ["pull.html", "https://github.dev/ArcReel/ArcReel/pull/1817"],
  ["pull-files.html", "https://github.dev/ArcReel/ArcReel/pull/1817"],
  [
    "commit.html",
    "https://github.dev/hetrank/PULL-PANDA/commit/c03877cd24ad1b0f3f1569029b86abed10861a24",
  ],
];

for (const [variant, transform] of Object.entries(CLASS_VARIANTS)) {
  for (const [file, link] of SAVED) {
    test(`saved ${file}, ${variant}: one button at its anchor`, NEEDS_SHARED, async () => {
      const page = await openMenu(await extension.open(serveSavedPage(standIn, file, transform)));
      assert.equal(await control(page).count(), 1);
      assert.equal(await page.locator(".gw-floating").count(), 0);
      assert.equal(await row(page, "github-dev").getAttribute("href"), link);
    });
  }
}

test("a saved page with no anchor gets the fallback position", NEEDS_SHARED, async () => {
  const page = await openMenu(await extension.open(serveSavedPage(standIn, "folder-shell.html")));
  assert.equal(await page.locator(".gw-floating").count(), 1);
  assert.match(await row(page, "github-dev").getAttribute("href"), /tree\/main\/providers$/);
});

test("opening takes the line selected at the click, and makes no request to the host", async () => {
  const page = await openMenu(await extension.open(`${FILE}#L2`));
  await page.evaluate(() => history.replaceState(null, "", "#L42"));
  standIn.requests = [];
  const ide = await extension.tabOpenedBy(() => row(page, "github-dev").click());
  assert.equal(ide.url(), "https://github.dev/acme/widgets/blob/release/19.x/src/app.ts#L42");
  assert.equal(await ide.evaluate(() => opener), null);
  assert.deepEqual(
    standIn.requests.filter(({ service }) => service !== "elsewhere"),
    [],
  );
});

test("the menu works by keyboard, and keeps its keys from the site", async () => {
  const page = await extension.open(FILE);
  await page.evaluate(() =>
    addEventListener("keydown", ({ key }) => key === "/" && document.body.remove()),
  );
  await control(page).getByRole("button").press("Enter");
  const filter = page.getByRole("combobox", { name: "Filter IDEs" });
  await page.keyboard.press("ArrowUp");
  assert.equal(
    await filter.getAttribute("aria-activedescendant"),
    await row(page, "gitingest").getAttribute("id"),
  );
  await page.keyboard.press("Tab");
  await page.keyboard.type("/gitpod");
  assert.deepEqual(await names(page), ["Ona"]);
  await filter.fill("nothing like it");
  await page.getByText("No IDE with that name can open this.").waitFor();
  await page.keyboard.press("Escape");
  await filter.waitFor({ state: "hidden" });
  await page.keyboard.press("Enter");
  await page.keyboard.press("ArrowDown");
  const ide = await extension.tabOpenedBy(() => page.keyboard.press("Enter"));
  assert.equal(ide.url(), "https://vscode.dev/github/acme/widgets/blob/release/19.x/src/app.ts");
});

test("the menu is grouped, accessible, and closes on a click outside", async () => {
  const page = await openMenu(await extension.open(FILE));
  const groups = await page.locator(".gw-heading").allTextContents();
  assert.deepEqual(groups, [
    "In the browser",
    "Cloud environments",
    "On this computer",
    "AI and search",
  ]);
  await assertAccessible(page, { within: '[data-gangway="open"]' });
  await page.mouse.click(5, 400);
  await page.getByRole("listbox", { name: "IDEs" }).waitFor({ state: "hidden" });
});

test("a web IDE can open in the same tab", async () => {
  await extension.setSettings({ ideSwitches: { cursor: false }, openIn: "same-tab" });
  const page = await openMenu(await extension.open(project.url));
  assert.equal((await names(page)).length, 6);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL("https://gitlab1s.com/acme/tools/widgets");
});

test("the menu leads to custom IDEs and to settings", async () => {
  const page = await openMenu(await extension.open(FILE));
  for (const [name, hash] of [
    ["Add a custom IDE", "#custom-ides"],
    ["Settings", "#ides"],
  ]) {
    const options = await extension.tabOpenedBy(() => page.getByRole("button", { name }).click());
    assert.equal(options.url(), extension.url(`options/options.html${hash}`));
  }
});

test("a default IDE splits the button in open tabs at once", async () => {
  const page = await extension.open(FILE);
  await control(page).waitFor();
  const template = "https://ide.example/{repo}?at={branch}&file={path}&line={line}";
  await extension.setSettings({
    "customIdes:mine": { name: "<b>Mine</b>", template },
    defaultIde: "mine",
  });
  await page.locator('[data-line-number="7"]').click();
  const ide = await extension.tabOpenedBy(() =>
    page.getByRole("link", { name: "Open in <b>Mine</b>" }).click(),
  );
  assert.equal(ide.url(), "https://ide.example/widgets?at=release%2F19.x&file=src%2Fapp.ts&line=7");
  await assertOneLiveButton(page);
});

test("a checkout opens the file at its line, by the page's true ref", async () => {
  await extension.setSettings({ checkoutPattern: "C:\\src\\{repo}" });
  const page = await openMenu(await extension.open(`${FILE}#L42`));
  assert.equal(
    await extension.applicationLinkOf(page, () => row(page, "vscode").click()),
    "vscode://file/C:/src/widgets/src/app.ts:42:1",
  );
});

test("smart sort follows marker files, then clicks", async () => {
  await extension.setSettings({ smartSort: true });
  const page = await openMenu(await extension.open(widgets.url));
  assert.equal((await names(page))[0], "StackBlitz");
  for (let click = 1; click <= 4; click += 1) {
    await extension.tabOpenedBy(() => row(page, "deepwiki").click());
    await openMenu(page);
  }
  await untilEqual(async () => (await names(page))[0], "DeepWiki");
});

test("after soft navigation the ref is the new page's, though the JSON is stale", async () => {
  const page = await extension.open(widgets.url);
  await control(page).waitFor();
  await page.evaluate((href) => {
    document.body.appendChild(Object.assign(document.createElement("a"), { href })).click();
  }, FILE);
  await page.getByTestId("raw-button").waitFor();
  await assertOneLiveButton(page);
  assert.match(await row(page, "vscode").getAttribute("href"), /&ref=release%2F19\.x$/);
  await page.goBack();
  await page.getByRole("table").waitFor();
  await assertOneLiveButton(page);
});

test("the button is removed on other pages, and returns on code pages", async () => {
  const page = await extension.open(`${widgets.url}/issues`);
  await page.getByRole("link", { name: "Code" }).click();
  await assertOneLiveButton(page);
  await page.getByRole("link", { name: "Issues" }).click();
  await control(page).waitFor({ state: "detached" });
});

test("a copy restored from the page cache, or a re-render, leaves one live button", async () => {
  const page = await extension.open(widgets.url);
  await control(page).waitFor();
  await page.evaluate(() => document.body.replaceWith(document.body.cloneNode(true)));
  await assertOneLiveButton(page);
  await control(page).evaluate((node) => node.remove());
  await assertOneLiveButton(page);
});

test("nothing of ours enters the page before it hydrates, so typed text survives", async () => {
  world.site.hydrationDelayMs = Infinity;
  const page = await extension.open(widgets.url);
  const box = page.getByRole("textbox", { name: "Go to file" });
  await box.fill("button");
  await page.locator(".gw-floating").waitFor();
  assert.equal(await page.locator("react-app .gw").count(), 0);
  await assertOneLiveButton(page);
  await page.evaluate(() => hydrate());
  await page.locator('react-app [data-gangway="open"]').waitFor();
  await page.locator("[data-bytes]").first().waitFor();
  await assertOneLiveButton(page);
  assert.equal(await box.inputValue(), "button");
});

test("the stand-in's React reports a node that was added before hydration", async () => {
  world.site.hydrationDelayMs = Infinity;
  const page = await extension.open(widgets.url);
  await page.evaluate(() => {
    document.querySelector("table").before(document.createElement("p"));
    hydrate();
  });
  await page.locator("react-app.loaded").waitFor();
  assert.match(extension.errors.splice(0).join(), HYDRATION_ERROR);
});

test("labels are hidden while the row has no room for them", async () => {
  world.site.login = "octocat";
  await extension.setSettings({ defaultIde: "vscode" });
  const page = await extension.open(widgets.url);
  const label = control(page).getByText("Clone in VS Code");
  await label.waitFor();
  await page.setViewportSize({ width: 1012, height: 720 });
  await label.waitFor({ state: "hidden" });
  await page.setViewportSize({ width: 768, height: 720 });
  await untilEqual(() => control(page).evaluate((one) => getComputedStyle(one).position), "fixed");
  await assertOneLiveButton(page);
  await page.setViewportSize({ width: 1440, height: 720 });
  await label.waitFor();
});

test("signed out, the button stands after a pull request's number", async () => {
  const page = await extension.open(`${widgets.url}/pull/12`);
  const [button, number] = await Promise.all(
    [control(page), page.locator(".pull-number")].map((part) => part.boundingBox()),
  );
  assert.ok(button.x >= number.x + number.width);
});

test("the Code button of early 2025 is found, and no other green button", async () => {
  world.site.markupYear = 2025;
  const page = await extension.open(widgets.url);
  await page.locator('[data-gangway="open"] + [data-variant="primary"] + .gw-bookmark').waitFor();
  await page.goto(`${widgets.url}/pull/12/changes`);
  await page.locator('[data-gangway="actions"] > [data-gangway="open"]').waitFor();
});

test("the button follows the visible copy of its anchor, and the menu fits a phone", async () => {
  const page = await extension.open(FILE);
  await page.locator('[class$="--wide"] [data-gangway="open"]').waitFor();
  await page.setViewportSize({ width: 360, height: 640 });
  await page.locator('[class$="--narrow"] [data-gangway="open"]').waitFor();
  const { x, width } = await (await openMenu(page)).locator(".gw-menu").boundingBox();
  assert.ok(x >= 0 && x + width <= 360, `${x} + ${width}`);
});

test("the floating button moves to an anchor that appears late", async () => {
  const page = await extension.open(widgets.url);
  await control(page).waitFor();
  const code = await page.locator('[data-variant="primary"]').elementHandle();
  await code.evaluate((button) => button.remove());
  await page.locator(".gw-floating").waitFor();
  await code.evaluate((button) => document.querySelector("main").prepend(button));
  await page.locator(".gw-floating").waitFor({ state: "detached" });
  await assertOneLiveButton(page);
});

test("one failing feature leaves the others working", async () => {
  const page = await extension.open(`${widgets.url}/issues`);
  await extension.inContentScript(page, () => {
    const mount = () => JSON.parse("not JSON");
    Gangway.Features.add({
      name: "broken",
      views: ["home"],
      anchors: () => [document.body],
      mount,
    });
  });
  await page.getByRole("link", { name: "Code" }).click();
  await assertOneLiveButton(page);
  assert.match(extension.errors.splice(0).join(), /^Gangway: broken failed/);
});

test("outside repositories nothing is observed, added or requested", async () => {
  const page = await extension.open("https://github.com/explore");
  const updates = await extension.inContentScript(page, async () => {
    const frames = async () => {
      await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
    };
    await Gangway.Settings.load();
    await frames();
    let count = 0;
    Gangway.Features.update = () => {
      count += 1;
    };
    document.body.append(document.createElement("p"));
    await frames();
    return count;
  });
  assert.equal(updates, 0);
  assert.equal(await page.locator(".gw").count(), 0);
  assert.deepEqual(standIn.apiRequests, []);
});
