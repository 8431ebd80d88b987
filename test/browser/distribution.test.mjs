// Every way to get the extension gives a folder that does the main job.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { ROOT } from "../../scripts/lib/root.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { FirefoxExtension } from "../support/firefox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { untilEqual } from "../support/until.mjs";

const standIn = await StandIn.start();
const FILE = `${addWidgets(standIn.world).url}/blob/release/19.x/src/app.ts#L4`;
const LINK = "https://github.dev/acme/widgets/blob/release/19.x/src/app.ts#L4";
const scratch = mkdtempSync(path.join(tmpdir(), "gangway-distribution-"));
const clone = path.join(scratch, "clone");

/** npm works from the cache that `npm ci` filled for this checkout. */
function run(cwd, program, ...args) {
  mkdirSync(cwd, { recursive: true });
  return promisify(execFile)(program, args, {
    cwd,
    env: { ...process.env, npm_config_prefer_offline: "true" },
  });
}

async function unpacked(browser) {
  const artifacts = path.join(scratch, "artifacts");
  const archive = readdirSync(artifacts).find(
    (name) => name.includes(browser) && name.endsWith(".zip"),
  );
  const root = path.join(scratch, browser);
  await run(root, "unzip", "-q", path.join(artifacts, archive));
  const files = readdirSync(root, { recursive: true });
  assert.deepEqual(
    files.filter((file) => /\.(ts|mjs|md|pem)$|node_modules|^(test|scripts|docs)/.test(file)),
    [],
  );
  assert.ok(
    files.includes("LICENSE") && files.includes(path.join("dist/vendor/licences/octicons.txt")),
  );
  return { root, manifest: JSON.parse(readFileSync(path.join(root, "manifest.json"))) };
}

async function assertWorksInChromium(root) {
  const extension = await Extension.launch(standIn, { root });
  try {
    const missing = [];
    extension.context.on(
      "requestfailed",
      (request) => request.url().startsWith("chrome-ext") && missing.push(request.url()),
    );
    const popup = await extension.openPopup({ url: FILE });
    assert.equal(
      (await extension.tabOpenedBy(() => popup.locator('[data-ide="github-dev"]').click())).url(),
      LINK,
    );
    const page = await extension.open(FILE);
    await page.getByRole("button", { name: "Open in IDE" }).click();
    assert.equal(await page.locator('[data-ide="github-dev"]').getAttribute("href"), LINK);
    await extension.open("options/options.html");
    await extension.open("options/welcome/welcome.html");
    assert.deepEqual([...missing, ...extension.errors], []);
  } finally {
    await extension.context.close();
  }
}

async function assertInstalls(name, source) {
  const folder = path.join(scratch, name);
  await run(folder, "npm", "install", "--prefix", folder, source);
  await assertWorksInChromium(path.join(folder, "node_modules/gangway"));
}

// This fails unless `web-ext lint` is clean.
before(() => run(ROOT, process.execPath, "scripts/package.mjs", path.join(scratch, "artifacts")));
after(() => {
  standIn.stop();
  rmSync(scratch, { recursive: true, force: true });
});

test("the Chromium package (fault 53)", async () => {
  const { root, manifest } = await unpacked("chromium");
  assert.deepEqual(
    [manifest.key, manifest.browser_specific_settings, manifest.background.scripts],
    Array(3).fill(undefined),
  );
  await assertWorksInChromium(root);
});

test("the Firefox package (faults 51, 53)", async () => {
  const { root, manifest } = await unpacked("firefox");
  assert.deepEqual(
    [manifest.key, manifest.minimum_chrome_version, manifest.background.service_worker],
    Array(3).fill(undefined),
  );
  const extension = await FirefoxExtension.launch(standIn, { root });
  try {
    const page = await extension.open(FILE);
    await page.locator('[data-gangway="open"] button').click();
    await untilEqual(() => page.$eval('[data-ide="github-dev"]', ({ href }) => href), LINK);
    const popup = await extension.open(`popup/popup.html?${new URLSearchParams({ url: FILE })}`);
    await extension.click(popup, '[data-ide="github-dev"]');
    await extension.pageAt(LINK);
  } finally {
    await extension.browser.close();
  }
});

test("a clone of the last commit, after the prepare step and tsc", async () => {
  await run(scratch, "git", "clone", "-q", pathToFileURL(ROOT).href, clone);
  // Installing 700 MB of tools again is left to the test of the git address.
  symlinkSync(path.join(ROOT, "node_modules"), path.join(clone, "node_modules"), "junction");
  await run(clone, "npm", "run", "prepare");
  await run(clone, "npx", "tsc");
  await assertWorksInChromium(clone);
});

test("npm install of what npm pack writes", async () => {
  const { stdout } = await run(clone, "npm", "pack", "--silent");
  await assertInstalls("from-pack", path.join(clone, stdout.trim().split("\n").at(-1)));
});

test("npm install of the git address", () =>
  assertInstalls("from-git", `git+${pathToFileURL(clone)}`));
