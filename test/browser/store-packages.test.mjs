import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { ROOT } from "../../scripts/lib/root.mjs";
import { oauthAppOf } from "../stand-in/routes/github-oauth.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { assertWorksInChromium, FILE, LINK, run } from "../support/distribution.mjs";
import { download } from "../support/downloads.mjs";
import { FirefoxExtension } from "../support/firefox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { shownTokens } from "../support/texts.mjs";
import { untilEqual } from "../support/until.mjs";

const standIn = await StandIn.start();
addWidgets(standIn.world);
const scratch = mkdtempSync(path.join(tmpdir(), "gangway-distribution-"));

const app = oauthAppOf(standIn.world);
const pack = (option) =>
  run(ROOT, process.execPath, "scripts/package.mjs", path.join(scratch, "artifacts"), option);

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
  const licences = ["gpt-tokenizer", "jschardet", "octicons"].map((name) => `licences/${name}.txt`);
  const vendor = [...licences, "o200k_base.js", "jschardet.js"].map(
    (file) => `dist/vendor/${file}`,
  );
  assert.deepEqual(
    ["LICENSE", ...vendor].filter((file) => !files.includes(path.normalize(file))),
    [],
  );
  return { root, manifest: JSON.parse(readFileSync(path.join(root, "manifest.json"))) };
}

// This fails unless `web-ext lint` is clean.
before(() => pack(`--client-id=${app.clientId}`));
after(() => {
  standIn.stop();
  rmSync(scratch, { recursive: true, force: true });
});

test("the Chromium package", async () => {
  const { root, manifest } = await unpacked("chromium");
  assert.deepEqual(
    [manifest.key, manifest.browser_specific_settings, manifest.background.scripts],
    Array(3).fill(undefined),
  );
  await assertWorksInChromium(standIn, root);
});

test("the package has the libraries that As text loads late", async (context) => {
  const extension = await Extension.launch(standIn, { root: path.join(scratch, "chromium") });
  context.after(() => extension.context.close());
  const line = "Schöne Grüße aus München\n";
  const main = { "a.txt": Buffer.from(line, "latin1") };
  const { url } = standIn.world.addRepository("acme/older", { branches: { main } });
  const { file, page } = await download(extension, url, { as: "text" });
  assert.ok(readFileSync(file, "utf8").includes(line));
  assert.ok((await shownTokens(page)) > 0);
});

test("a publisher's client ID gives one button that signs in, without a secret", async (context) => {
  const extension = await Extension.launch(standIn, { root: path.join(scratch, "chromium") });
  context.after(() => extension.context.close());
  const page = await extension.open("options/options.html#accounts");
  await page.getByLabel("Access needed").selectOption("Private code only");
  await page.getByRole("button", { name: "Sign in with GitHub" }).click();
  await page.getByText("WDJB-MJHT").waitFor();
  app.device.state = "approved";
  await page.getByText("octocat on github.com").waitFor();
  const { body } = standIn.requests.find((request) => request.path.endsWith("device/code"));
  assert.deepEqual(body, { client_id: app.clientId, scope: "repo" });
  await page.getByLabel("Site", { exact: true }).selectOption("gitlab.com");
  await page.getByRole("button", { name: "Sign in with GitHub" }).waitFor({ state: "hidden" });
});

test("a client secret is refused in place of the ID", async () => {
  await assert.rejects(pack(`--client-id=${"a".repeat(40)}`), /Never give its secret/);
});

test("the Firefox package", async () => {
  const { root, manifest } = await unpacked("firefox");
  assert.deepEqual(
    [manifest.key, manifest.minimum_chrome_version, manifest.background.service_worker],
    Array(3).fill(undefined),
  );
  const extension = await FirefoxExtension.launch(standIn, { root });
  try {
    const page = await extension.open(FILE);
    await extension.click(page, '[data-gangway="open"] button');
    await untilEqual(() => page.$eval('[data-ide="github-dev"]', ({ href }) => href), LINK);
    const popup = await extension.open(`popup/popup.html?${new URLSearchParams({ url: FILE })}`);
    await extension.click(popup, '[data-ide="github-dev"]');
    await extension.pageAt(LINK);
  } finally {
    await extension.browser.close();
  }
});
