// @ts-check
// Runs the test files given as arguments, or all of them.
import { onPath, requireBrowser, tryToInstall } from "./lib/browsers.mjs";
import { filesBelow } from "./lib/root.mjs";
import { runNode } from "./lib/tools.mjs";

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

const given = process.argv.slice(2);
const files =
  given.length > 0 ? given : filesBelow("test").filter((file) => file.endsWith(".test.mjs"));
runNode(["--test", "--test-concurrency=2", "--test-reporter=spec", ...files]);
