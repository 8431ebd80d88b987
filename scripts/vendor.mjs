// @ts-check
// Puts what the extension takes from packages into dist/vendor, with its licences. Code is unchanged.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { iconPathsScript, SITE_ICONS, wordsOfPages } from "./lib/icon-paths.mjs";
import { filesBelow, ROOT, readText } from "./lib/root.mjs";

const VENDOR = path.join(ROOT, "dist/vendor");

/**
 * @param {string} from
 * @param {string} to
 */
function copy(from, to) {
  const destination = path.join(VENDOR, to);
  mkdirSync(path.dirname(destination), { recursive: true });
  copyFileSync(path.join(ROOT, "node_modules", from), destination);
}

rmSync(VENDOR, { recursive: true, force: true });

copy("fuzzysort/fuzzysort.js", "fuzzysort.js");
copy("fuzzysort/LICENSE", "licences/fuzzysort.txt");
copy("hash-wasm/dist/sha1.umd.min.js", "sha1.js");
copy("hash-wasm/dist/sha256.umd.min.js", "sha256.js");
copy("hash-wasm/LICENSE", "licences/hash-wasm.txt");
copy("js-yaml/dist/browser/js-yaml.umd.min.js", "js-yaml.js");
copy("js-yaml/LICENSE", "licences/js-yaml.txt");

copy("@primer/octicons/LICENSE", "licences/octicons.txt");
for (const file of filesBelow("node_modules/@primer/octicons/build/svg")) {
  const name = path.basename(file);
  if (name.endsWith("-16.svg")) {
    copy(`@primer/octicons/build/svg/${name}`, `octicons/${name}`);
  }
}
writeFileSync(path.join(VENDOR, "site-icons.js"), iconPathsScript(SITE_ICONS));
writeFileSync(path.join(VENDOR, "page-icons.js"), iconPathsScript(wordsOfPages()));

copy("simple-icons/LICENSE.md", "licences/simple-icons.txt");
for (const [, slug] of readText("lib/core/ides/catalog.ts").matchAll(/brand: "(\w+)"/g)) {
  copy(`simple-icons/icons/${slug}.svg`, `brands/${slug}.svg`);
}
