import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { ROOT } from "../../scripts/lib/root.mjs";
import { MAX_API_REQUESTS, runLiveCheck } from "../live/live-check.mjs";
import { TARGETS } from "../live/repositories.mjs";
import { html } from "../stand-in/replies.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { run } from "../support/distribution.mjs";

const screenshots = mkdtempSync(path.join(tmpdir(), "gangway-live-"));
after(() => rmSync(screenshots, { recursive: true }));

test("the live check passes against the stand-in, with a table and screenshots", async () => {
  const options = ["--stand-in", `--screenshots=${screenshots}`];
  const { stdout } = await run(ROOT, process.execPath, "test/live/live.mjs", ...options);
  assert.match(stdout, /gitlab\.com\/pages\/plain-html.*merge request.*anchors.*ok/);
  assert.match(stdout, /github\.com\/sindresorhus\/is.*download.*ok/);
  assert.ok(readdirSync(screenshots).includes("github-com-chalk-chalk-diff-375.png"));
});

test("it fails where an anchor is missing, and counts every API request", async () => {
  const standIn = await StandIn.start();
  try {
    standIn.fail(/\/-\/merge_requests\/1$/, { reply: html("<main><h1>Redesigned</h1></main>") });
    const rows = await runLiveCheck({ standIn, screenshots, targets: TARGETS.slice(-1) });
    const failed = rows.filter(({ result }) => result !== "ok");
    assert.deepEqual(
      failed.map(({ page, result }) => [page, result]),
      [["merge request", "FAILED: No anchor for: Open in IDE, Download"]],
    );
    const made = standIn.apiRequests.filter(({ method }) => method !== "OPTIONS").length;
    assert.equal(rows.at(-1).check, `${made} of ${MAX_API_REQUESTS} API requests`);
  } finally {
    standIn.stop();
  }
});
