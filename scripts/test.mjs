// @ts-check
// Runs the test files given as arguments, or with --quick what CI has time for, or else all.
import { onPath, requireBrowser, tryToInstall } from "./lib/browsers.mjs";
import { filesBelow } from "./lib/root.mjs";
import { runNode } from "./lib/tools.mjs";

/** Beside the unit tests, what fits well within ten minutes on two slow cores, installs included. */
const QUICK = [
  "browser/accounts",
  "browser/actions",
  "browser/api-client",
  "browser/diff-files",
  "browser/download-archives",
  "browser/finder",
  "browser/inbox-actions",
  "browser/inbox-first-frame",
  "browser/open-in-page",
  "browser/popup-and-menu",
  "browser/recorded-traffic",
  "browser/sizes",
  "browser/store-packages",
  "browser/stored-formats",
  "firefox/main-flows",
];

/** So that a hung browser fails its file, and doesn't stall the run. */
const FILE_LIMIT_MS = 5 * 60_000;

const PROGRAMS = ["git", "openssl", "unzip"];

requireBrowser("chromium");
requireBrowser("firefox");
const missing = () => PROGRAMS.filter((program) => !onPath(program));
if (missing().length > 0) {
  tryToInstall(missing());
}
if (missing().length > 0) {
  console.error(
    `The tests need these programs. On Debian: sudo apt-get install ${missing().join(" ")}`,
  );
  process.exit(1);
}

function chosenFiles() {
  const given = process.argv.slice(2);
  const all = filesBelow("test").filter((file) => file.endsWith(".test.mjs"));
  if (given.includes("--quick")) {
    const quick = [
      ...QUICK.map((name) => `test/${name}.test.mjs`),
      ...all.filter((file) => file.startsWith("test/unit/")),
    ];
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
