// An open browser or server keeps Node running. If a failure skips the code that closes one, the test
// file would hang until the runner's time limit. Importing this module ends the process instead.
// Playwright and Puppeteer kill their browsers when the process exits.
import { after, beforeEach } from "node:test";
import { TIMEOUT_MS } from "./until.mjs";

function exitWith(reason) {
  console.error(reason);
  process.exit(1);
}

// The demo and the benchmarks launch browsers too, and must not start the test runner.
if (process.argv[1]?.endsWith(".test.mjs")) {
  let hasTestStarted = false;
  beforeEach(() => {
    hasTestStarted = true;
  });

  // The runner catches an error in the file's set-up, and then runs no `after` hook.
  process.on("uncaughtExceptionMonitor", (error) => {
    if (!hasTestStarted) {
      exitWith(error);
    }
  });

  // This is the file's first `after` hook, so it runs even if another one fails or hangs.
  after(() => {
    const reason = "The tests have ended, but a browser or a server is still open.";
    setTimeout(() => exitWith(reason), TIMEOUT_MS).unref();
  });
}
