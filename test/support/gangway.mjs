import assert from "node:assert/strict";
import { after, afterEach, beforeEach } from "node:test";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "./chromium.mjs";
import { withTimeout } from "./until.mjs";

/**
 * One stand-in and one browser for a file's tests, each of which starts with nothing stored.
 * A test fails if a page threw, or if a request or reply broke GitHub's specifications.
 */
export async function useGangway(launchOptions) {
  const standIn = await StandIn.start();
  const extension = await Extension.launch(standIn, launchOptions);
  beforeEach(async () => {
    await withTimeout(() => extension.reset());
    standIn.reset();
  });
  afterEach(() => {
    assert.deepEqual(extension.errors, []);
    assert.deepEqual(standIn.violations, []);
  });
  after(async () => {
    try {
      await extension.context.close();
    } finally {
      standIn.stop();
    }
  });
  return { standIn, world: standIn.world, extension };
}
