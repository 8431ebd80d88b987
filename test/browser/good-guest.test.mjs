// Every kind of page, at every width, follows the rules in support/guest-rules.mjs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { useGangway } from "../support/gangway.mjs";
import { brokenAtAnyWidth, resize, rowsMoveWithSizes } from "../support/guest-rules.mjs";
import { addShop } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import { NEEDS_SHARED, serveSavedPage } from "../support/shared.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world, { api: { size: 123_456 } });
const shop = addShop(world);
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });

const OPEN = '[data-gangway="open"]';
const OPEN_FILE = '[data-gangway="open-file"]';
const SIZE = "[data-bytes]";

/** `control` is the last of our controls to appear. `site` changes the stand-in's markup. */
const PAGES = {
  "GitHub home": { url: widgets.url, control: SIZE },
  "GitHub home of 2025": { url: widgets.url, control: SIZE, site: { markupYear: 2025 } },
  "GitHub branch": { url: `${widgets.url}/tree/release/19.x`, control: SIZE },
  "GitHub folder": { url: `${widgets.url}/tree/release/19.x/src`, control: SIZE },
  "GitHub file": { url: `${widgets.url}/blob/release/19.x/src/ui/button.ts` },
  "GitHub file without a download": {
    url: `${widgets.url}/blob/main/README.md`,
    site: { hasOwnDownload: false },
  },
  "GitHub pull request": { url: `${shop.url}/pull/1` },
  "GitHub Overview preview": { url: `${shop.url}/pull/1`, site: { hasOverviewPreview: true } },
  "GitHub React diff": { url: `${shop.url}/pull/1/changes`, control: OPEN_FILE },
  "GitHub classic diff": { url: `${shop.url}/pull/1/files`, control: OPEN_FILE },
  "GitHub commit": { url: `${shop.url}/commit/${shop.resolve("feature/tax")}`, control: OPEN_FILE },
  "GitHub comparison": { url: `${shop.url}/compare/main...feature/tax`, control: OPEN_FILE },
  "GitHub issue": { url: `${widgets.url}/issues/7` },
  "GitHub history": { url: `${widgets.url}/commits/release/19.x` },
  "GitHub wiki": { url: `${widgets.url}/wiki` },
  "GitLab home": { url: project.url, control: SIZE },
  "GitLab folder": { url: `${project.url}/-/tree/release/19.x/src`, control: SIZE },
  "GitLab file": { url: `${project.url}/-/blob/main/src/ui/button.ts` },
  "GitLab merge request": { url: `${project.url}/-/merge_requests/3` },
  "GitLab commit": { url: `${project.url}/-/commit/${project.resolve("main")}` },
  "GitLab comparison": { url: `${project.url}/-/compare/main...release%2F19.x` },
  "GitLab issue": { url: `${project.url}/-/issues/7` },
  "GitLab wiki": { url: `${project.url}/-/wikis/home` },
};

const SAVED_PAGES = {
  "home.html": ".gw-bar",
  "folder.html": ".gw-bar",
  "file.html": OPEN,
  "pull.html": OPEN,
  "pull-files.html": OPEN_FILE,
  "commit.html": OPEN_FILE,
};

/** React's errors are uncaught ones, which fail any test. */
async function assertKeepsRules(url, control) {
  const page = await extension.open(url);
  for (const defaultIde of ["", "vscode-insiders"]) {
    await extension.setSettings({ defaultIde, ideSwitches: { "vscode-insiders": true } });
    await page.locator(control).first().waitFor();
    await page
      .locator(`:is(${OPEN}, ${OPEN_FILE}) ${defaultIde ? 'a[href^="vscode"]' : ".gw-button"}`)
      .first()
      .waitFor();
    assert.equal(await page.locator(".gw-floating").count(), 0);
    assert.deepEqual(await brokenAtAnyWidth(page), [], `default IDE: ${defaultIde}`);
  }
}

for (const [name, { url, control = OPEN, site }] of Object.entries(PAGES)) {
  for (const login of ["", "octocat"]) {
    test(`${name}, signed ${login ? "in" : "out"}`, async () => {
      Object.assign(world.site, { login, hydrationDelayMs: 200 }, site);
      await extension.setSettings({ automaticSizesOnGitLab: true });
      await assertKeepsRules(url, control);
    });
  }
  if (control === SIZE) {
    test(`${name}: the rows stay where they are when sizes arrive`, async () => {
      Object.assign(world.site, site);
      await extension.setSettings({ sizes: "click" });
      const page = await extension.open(url);
      for (const width of [375, 800, 1280]) {
        await resize(page, width);
        await page.reload();
        assert.equal(await rowsMoveWithSizes(page), false, `${width} px`);
      }
    });
  }
}

for (const [file, control] of Object.entries(SAVED_PAGES)) {
  test(`saved ${file}`, NEEDS_SHARED, () =>
    assertKeepsRules(serveSavedPage(standIn, file), control),
  );
}

test("the rules notice a control that is covered, a row that overflows and a box that is cut", async () => {
  const page = await extension.open(widgets.url);
  await page.locator(SIZE).first().waitFor();
  await page.evaluate(() =>
    document.querySelector("table").before(document.querySelector(".gw-bar")),
  );
  await page.addStyleTag({
    content: `.gw.gw-open { position: static; width: 900px } .gw.gw-checkbox { width: 200px }`,
  });
  const broken = (await brokenAtAnyWidth(page)).join("\n");
  assert.match(broken, /a "docs, \(Directory\)" can't be clicked/);
  assert.match(broken, /runs past its row or column/);
  assert.match(broken, /is cut apart/);
});
