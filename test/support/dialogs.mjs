import { until } from "./until.mjs";

/** The frame of the dialog that `frames/NAME` fills. */
export function dialogFrame(page, name) {
  return until(() => page.frames().find((frame) => frame.url().includes(`/frames/${name}/`)));
}

/**
 * Waits until `input`, a key press or click under way, has closed the dialog. Awaiting the input
 * itself can hang: Chromium may never acknowledge one whose frame is gone.
 */
export async function closedBy(frame, input) {
  const gone = until(() => frame.isDetached());
  await Promise.race([gone, input.then(() => gone)]);
}
