// @ts-check
// Runs the test files that are given as arguments, or else all of them. With --unit it runs those
// that need no browser. With --quick it runs those, and a sample of the browser tests.
import { requireBrowser } from "./lib/browsers.mjs";
import { requirePrograms } from "./lib/programs.mjs";
import { filesBelow } from "./lib/root.mjs";
import { runNode } from "./lib/tools.mjs";

/** One or two files for each feature. */
const QUICK = [
  "browser/accounts",
  "browser/actions",
  "browser/api-client",
  "browser/diff-files",
  "browser/download-archives",
  "browser/jump-in-popup",
  "browser/inbox-actions",
  "browser/open-in-page",
  "browser/popup-and-menu",
  "browser/recorded-traffic",
  "browser/sizes",
  "browser/store-packages",
  "browser/stored-formats",
  "firefox/main-flows",
];

/** So that a hung browser fails its file, and doesn't stall the run. */
const FILE_LIMIT_MS = 10 * 60_000;

const given = process.argv.slice(2);
if (!given.includes("--unit")) {
  requireBrowser("chromium");
  requireBrowser("firefox");
}
requirePrograms(["git", "unzip"]);

function chosenFiles() {
  const all = filesBelow("test").filter((file) => file.endsWith(".test.mjs"));
  const unit = all.filter((file) => file.startsWith("test/unit/"));
  if (given.includes("--unit")) {
    return unit;
  }
  if (given.includes("--quick")) {
    const quick = [...QUICK.map((name) => `test/${name}.test.mjs`), ...unit];
    console.log(`Running ${quick.length} of ${all.length} test files. npm test runs them all.`);
    return quick;
  }
  return given.length > 0 ? given : all;
}

runNode([
  "--test",
  "--test-concurrency=2",
  `--test-timeout=${FILE_LIMIT_MS}`,
  "--test-reporter=spec",
  ...chosenFiles(),
]);
