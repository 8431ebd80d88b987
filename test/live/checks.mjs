// Each check gives a row of the table. None signs in, and none changes anything on a host.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import { encodePath } from "../stand-in/pages/markup.mjs";
import { download } from "../support/downloads.mjs";
import {
  brokenAtAnyWidth,
  HYDRATION_ERROR,
  resize,
  rowsMoveWithSizes,
} from "../support/guest-rules.mjs";

const ANCHOR_WITHIN_MS = 15_000;
const CONTROLS = {
  "Open in IDE": '[data-gangway="open"]:not(.gw-floating)',
  Bookmark: ".gw-bookmark",
  "the bar": ".gw-bar",
  "tick boxes": ".gw-checkbox",
  Download: '[data-gangway="changes"]',
  "file buttons": '[data-gangway="open-file"]',
};

const smallFileOf = ({ files }) =>
  files.find(({ path, size }) => /^[^.].*\/[^.]/.test(path) && size > 0 && size < 100_000);

/** Each kind of page, with the controls that must find their anchors there. */
function pagesOf(url, repository) {
  const { branch, commit, pull } = repository;
  const file = smallFileOf(repository).path;
  const isGitHub = url.startsWith("https://github.com/");
  const routes = isGitHub ? url : `${url}/-`;
  const list = ["Open in IDE", "the bar", "tick boxes"];
  const changes = ["Open in IDE", "Download"];
  const shared = {
    home: { address: url, controls: [...list, "Bookmark"] },
    folder: {
      address: `${routes}/tree/${encodePath(`${branch}/${path.posix.dirname(file)}`)}`,
      controls: list,
    },
    file: {
      address: `${routes}/blob/${encodePath(`${branch}/${file}`)}`,
      controls: ["Open in IDE"],
    },
    commit: {
      address: `${routes}/commit/${commit}`,
      controls: isGitHub ? [...changes, "file buttons"] : changes,
    },
  };
  if (!isGitHub) {
    const address = `${routes}/merge_requests/${pull}`;
    return { ...shared, "merge request": { address, controls: changes } };
  }
  return {
    ...shared,
    "pull request": { address: `${url}/pull/${pull}`, controls: changes },
    diff: { address: `${url}/pull/${pull}/files`, controls: [...changes, "file buttons"] },
  };
}

async function assertAnchors(page, controls) {
  const isFound = (name) =>
    page
      .waitForSelector(CONTROLS[name], { state: "attached", timeout: ANCHOR_WITHIN_MS })
      .then(Boolean, () => false);
  const found = await Promise.all(controls.map(isFound));
  const missing = controls.filter((_, index) => !found[index]);
  assert.ok(missing.length === 0, `No anchor for: ${missing.join(", ")}`);
}

async function assertSizes(page, { files }) {
  assert.ok(!(await rowsMoveWithSizes(page)), "The rows moved when sizes arrived");
  const rows = await page.locator("tr:has([data-bytes])").evaluateAll((all) =>
    all.map((row) => ({
      path: row.querySelector(".gw-checkbox").ariaLabel.replace("Select ", ""),
      bytes: Number(row.querySelector("[data-bytes]").dataset.bytes),
    })),
  );
  assert.ok(rows.length > 0, "No row has a size");
  for (const row of rows) {
    const inside = files.filter((file) => `${file.path}/`.startsWith(`${row.path}/`));
    const bytes = inside.reduce((sum, { size }) => sum + size, 0);
    assert.ok(row.bytes === bytes, `${row.path} shows ${row.bytes} bytes, and Git has ${bytes}`);
  }
}

async function assertRules(extension, page, screenshot) {
  const broken = await brokenAtAnyWidth(page);
  for (const width of [375, 800, 1280]) {
    await resize(page, width);
    await page.screenshot({ path: `${screenshot}-${width}.png` });
  }
  // The site's other errors are its own affair.
  const errors = extension.errors
    .splice(0)
    .filter((error) => error.startsWith("Gangway") || HYDRATION_ERROR.test(error));
  const all = [...broken, ...errors];
  assert.ok(all.length === 0, `${all[0]} (1 of ${all.length})`);
}

async function assertDownload(extension, address, { id }) {
  const { page, file } = await download(extension, address);
  const bytes = readFileSync(file);
  const saved = createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
  await page.close();
  assert.ok(saved === id, "The saved file isn't the one in Git");
}

/** Yields `{ page, check, run }`. Run each before taking the next. */
export async function* checksOf(extension, { url, downloads }, repository, screenshots) {
  const pages = pagesOf(url, repository);
  for (const [kind, { address, controls }] of Object.entries(pages)) {
    const page = await extension.context.newPage();
    const screenshot = path.join(screenshots, `${url.slice(8)} ${kind}`.replace(/\W/g, "-"));
    const load = () => page.goto(address, { waitUntil: "domcontentloaded" });
    yield {
      page: kind,
      check: "anchors",
      run: () => load().then(() => assertAnchors(page, controls)),
    };
    if (kind === "home") {
      yield { page: kind, check: "sizes", run: () => assertSizes(page, repository) };
    }
    yield { page: kind, check: "rules", run: () => assertRules(extension, page, screenshot) };
    await page.close();
  }
  if (downloads) {
    const run = () => assertDownload(extension, pages.file.address, smallFileOf(repository));
    yield { page: "file", check: "download", run };
  }
}
