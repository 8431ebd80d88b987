// Opens a browser in which every feature can be tried offline.
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { requirePrograms } from "../../scripts/lib/programs.mjs";
import { oauthAppOf } from "../stand-in/routes/github-oauth.mjs";
import { endRuns } from "./account-samples.mjs";
import { HOME, startSampleWorld } from "./sample-world.mjs";

// The sample repositories are real Git repositories.
requirePrograms(["git"]);
const { standIn, extension } = await startSampleWorld({
  headless: false,
  viewport: null,
  colorScheme: null,
});
const { context } = extension;
const RUN_MS = 3 * 60_000;
setInterval(() => endRuns(standIn.world), RUN_MS).unref();

// Playwright keeps downloads under random names, and deletes them at the end.
const downloads = mkdtempSync(path.join(tmpdir(), "gangway-demo-"));
context.on("page", (page) => {
  page.on("download", (download) =>
    download.saveAs(path.join(downloads, download.suggestedFilename())),
  );
  // Without a listener, Playwright answers the browser's dialogs itself.
  page.on("dialog", () => undefined);
});

const setUpPages = context.pages().filter((page) => !page.url().includes("welcome"));
const home = await extension.open(HOME);
await extension.open(`${HOME}/pull/12/changes`);
await extension.open("https://gitlab.com/acme/tools/pipelines");
await Promise.all(setUpPages.map((page) => page.close()));
await home.bringToFront();

const { clientId, clientSecret } = oauthAppOf(standIn.world);
console.log(`The demo is open, with two GitHub accounts and one on GitLab. No web request leaves this computer.
  Popup:      Alt+Shift+G
  Quick jump: Ctrl+Shift+G in a page
  Private:    https://github.com/initech/payroll, which only the second account can read
  Runs:       They end every three minutes. Try the bell in the Actions tab
  OAuth app:  ${clientId}, with the secret ${clientSecret}
  Downloads:  ${downloads}
Close the browser to end it.`);

await once(context, "close");
standIn.stop();
