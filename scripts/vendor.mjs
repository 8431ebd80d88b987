// @ts-check
// Copies the libraries that the extension uses into dist/vendor, unchanged and with their licences,
// and writes the icon tables there.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { iconTables } from "./lib/icon-shapes.mjs";
import { ROOT } from "./lib/root.mjs";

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
copy("gpt-tokenizer/dist/o200k_base.js", "o200k_base.js");
copy("gpt-tokenizer/LICENSE", "licences/gpt-tokenizer.txt");
copy("hash-wasm/dist/sha1.umd.min.js", "sha1.js");
copy("hash-wasm/dist/sha256.umd.min.js", "sha256.js");
copy("hash-wasm/LICENSE", "licences/hash-wasm.txt");
copy("js-yaml/dist/browser/js-yaml.umd.min.js", "js-yaml.js");
copy("js-yaml/LICENSE", "licences/js-yaml.txt");
copy("jschardet/dist/jschardet.min.js", "jschardet.js");
copy("jschardet/LICENSE", "licences/jschardet.txt");

copy("@primer/octicons/LICENSE", "licences/octicons.txt");
copy("simple-icons/LICENSE.md", "licences/simple-icons.txt");
for (const [file, script] of Object.entries(iconTables())) {
  writeFileSync(path.join(ROOT, file), script);
}
