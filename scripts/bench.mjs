// @ts-check
// Runs every benchmark, or those whose names contain an argument, one after another.
import { spawnSync } from "node:child_process";
import { requireBrowser } from "./lib/browsers.mjs";
import { filesBelow, ROOT } from "./lib/root.mjs";

requireBrowser("chromium");
const wanted = process.argv.slice(2);
for (const file of filesBelow("test/bench").filter((name) => name.endsWith(".bench.mjs"))) {
  if (wanted.length === 0 || wanted.some((word) => file.includes(word))) {
    console.log(`\n${file}`);
    // A missed target fails the run, but the other benchmarks still run first.
    if (spawnSync(process.execPath, [file], { cwd: ROOT, stdio: "inherit" }).status !== 0) {
      process.exitCode = 1;
    }
  }
}
