// @ts-check
// Runs every benchmark, or those whose names contain an argument, one after another.
import { requireBrowser } from "./lib/browsers.mjs";
import { filesBelow } from "./lib/root.mjs";
import { runNode } from "./lib/tools.mjs";

requireBrowser("chromium");
const wanted = process.argv.slice(2);
for (const file of filesBelow("test/bench").filter((name) => name.endsWith(".bench.mjs"))) {
  if (wanted.length === 0 || wanted.some((word) => file.includes(word))) {
    console.log(`\n${file}`);
    runNode([file]);
  }
}
