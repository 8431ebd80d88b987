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

/** Presses the review form's Confirm, which may or may not close it. */
export function confirm(form) {
  const gone = new Promise((resolve) => {
    form.page().on("framedetached", (frame) => frame === form && resolve());
  });
  return Promise.race([gone, form.getByRole("button", { name: "Submit review" }).click()]);
}

/** A toast soon hides, but keeps its text. */
export function toastSays(page, text) {
  return page.locator(".gw-toast", { hasText: text }).waitFor({ state: "attached" });
}
