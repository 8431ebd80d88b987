import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../scripts/lib/root.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { assertWorksInChromium, run } from "../support/distribution.mjs";
import { needsCommit } from "../support/history.mjs";
import { addWidgets } from "../support/samples.mjs";

const NEEDS_CLONE = needsCommit("HEAD");
const standIn = await StandIn.start();
addWidgets(standIn.world);
const scratch = mkdtempSync(path.join(tmpdir(), "gangway-distribution-"));
const clone = path.join(scratch, "clone");

async function assertInstalls(name, source) {
  const folder = path.join(scratch, name);
  await run(folder, "npm", "install", "--prefix", folder, source);
  await assertWorksInChromium(standIn, path.join(folder, "node_modules/gangway"));
}

after(() => {
  standIn.stop();
  rmSync(scratch, { recursive: true, force: true });
});

test("a clone of the last commit, after the prepare step and tsc", NEEDS_CLONE, async () => {
  await run(scratch, "git", "clone", "-q", pathToFileURL(ROOT).href, clone);
  // Installing 700 MB of tools again is left to the test of the git address.
  symlinkSync(path.join(ROOT, "node_modules"), path.join(clone, "node_modules"), "junction");
  await run(clone, "npm", "run", "prepare");
  await run(clone, "npm", "exec", "tsc");
  await assertWorksInChromium(standIn, clone);
});

test("npm install of what npm pack writes", NEEDS_CLONE, async () => {
  const { stdout } = await run(clone, "npm", "pack", "--silent");
  await assertInstalls("from-pack", path.join(clone, stdout.trim().split("\n").at(-1)));
});

test("npm install of the git address", NEEDS_CLONE, () =>
  assertInstalls("from-git", `git+${pathToFileURL(clone)}`),
);
