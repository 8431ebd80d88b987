// @ts-check
// Writes the two store packages to web-ext-artifacts/, or to the folder given as an argument.
// With --client-id=ID they offer "Sign in with GitHub" through that OAuth app.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { filesBelow, ROOT, readText } from "./lib/root.mjs";
import { listsOf, surfaces } from "./lib/surfaces.mjs";
import { runNode, toolPath } from "./lib/tools.mjs";

const { values, positionals } = parseArgs({
  options: { "client-id": { type: "string" } },
  allowPositionals: true,
});
const clientId = values["client-id"]?.trim();
if (clientId !== undefined && !/^[\w.]{1,32}$/.test(clientId)) {
  console.error(
    "--client-id takes an app's client ID, of about 20 characters. Never give its secret.",
  );
  process.exit(1);
}

const PUBLISHER = "dist/options/accounts/publisher.js";
const ARTIFACTS = path.resolve(positionals[0] ?? path.join(ROOT, "web-ext-artifacts"));
const WEB_EXT = toolPath("web-ext", "web-ext");

// Each store assigns its own extension id, so the packages omit the manifest's `key`.
const {
  key: _key,
  minimum_chrome_version,
  browser_specific_settings,
  background,
  ...common
} = JSON.parse(readText("manifest.json"));

const MANIFESTS = {
  chromium: {
    ...common,
    minimum_chrome_version,
    background: { service_worker: background.service_worker },
  },
  firefox: {
    ...common,
    browser_specific_settings,
    background: { scripts: background.scripts },
    web_accessible_resources: common.web_accessible_resources.map(
      (/** @type {{ resources: string[], matches: string[] }} */ { resources, matches }) => ({
        resources,
        matches,
      }),
    ),
  },
};

/**
 * The scripts, styles and pages that the extension loads, the manual, the files that these link to,
 * and every library with its licence. Some libraries are in no list, because a worker loads them.
 */
function runTimeFiles() {
  const pages = [...surfaces().flatMap(({ page }) => page ?? []), ...filesBelow("dist/manual")];
  const lists = surfaces().flatMap(listsOf);
  const loaded = [...pages, ...lists.flatMap(({ scripts, styles }) => [...scripts, ...styles])];
  const text = [...new Set(loaded)].map(readText).join("\n");
  return new Set([
    ...loaded,
    ...Object.values(common.icons),
    ...[...text.matchAll(/="\/([^"]+\.(?:png|css))"/g)].map(([, linked]) => linked),
    ...filesBelow("dist/vendor"),
    "LICENSE",
  ]);
}

function publisherScript() {
  const marker = 'CLIENT_ID = ""';
  const script = readText(PUBLISHER);
  if (!script.includes(marker)) {
    throw new Error(`${PUBLISHER} has no ${marker}, so the client ID can't be filled in.`);
  }
  return script.replace(marker, `CLIENT_ID = "${clientId}"`);
}

const files = runTimeFiles();
for (const [browser, manifest] of Object.entries(MANIFESTS)) {
  const staging = mkdtempSync(path.join(tmpdir(), `gangway-${browser}-`));
  for (const file of browser === "chromium" ? [...files, background.service_worker] : files) {
    cpSync(path.join(ROOT, file), path.join(staging, file));
  }
  writeFileSync(path.join(staging, "manifest.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  if (clientId) {
    writeFileSync(path.join(staging, PUBLISHER), publisherScript());
  }
  const options = ["--no-config-discovery", `--source-dir=${staging}`];
  if (browser === "firefox") {
    runNode([WEB_EXT, "lint", ...options, "--warnings-as-errors"]);
  }
  const filename = `gangway-${browser}-${common.version}.zip`;
  runNode([
    WEB_EXT,
    "build",
    ...options,
    `--artifacts-dir=${ARTIFACTS}`,
    `--filename=${filename}`,
    "--overwrite-dest",
  ]);
  rmSync(staging, { recursive: true });
}
