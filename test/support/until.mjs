import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

export const TIMEOUT_MS = 30_000;
const POLL_MS = 20;

/** Waits until `check` gives something truthy without throwing, and gives that. */
export async function until(check) {
  const deadline = Date.now() + TIMEOUT_MS;
  let failure = new Error(`Never came true: ${check}`);
  while (Date.now() < deadline) {
    try {
      const value = await withTimeout(check);
      if (value) {
        return value;
      }
    } catch (error) {
      failure = error;
    }
    await sleep(POLL_MS);
  }
  throw failure;
}

/** Waits until `read` gives `expected`. A failure shows the last difference. */
export function untilEqual(read, expected) {
  return until(async () => {
    assert.deepEqual(await read(), expected);
    return true;
  });
}

/** Runs `work`, and fails if it takes too long. A script sent to a page or worker has no timeout. */
export async function withTimeout(work) {
  let timer;
  const timeout = new Promise((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`Never finished: ${work}`)), TIMEOUT_MS);
  });
  try {
    return await Promise.race([work(), timeout]);
  } finally {
    clearTimeout(timer);
  }
}
