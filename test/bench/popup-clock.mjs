// Times the real toolbar popup from its navigation start. Playwright doesn't attach to it.
import { median } from "./measure.mjs";

const RUNS = 31;

/** Gives the medians of the times that `time` gives in a page of the extension. */
async function mediansOf({ control }, popup, time, selector) {
  await control.bringToFront();
  // A tab's own popup comes before the one that the worker sets, which is the default here.
  await control.evaluate(async (page) => {
    const { id: tabId } = await chrome.tabs.getCurrent();
    await chrome.action.setPopup({ tabId, popup: page ?? (await chrome.action.getPopup({})) });
  }, popup);
  const runs = [];
  for (let run = 0; run < RUNS; run += 1) {
    // The last popup's closing must not share the processor with this one.
    await control.waitForTimeout(300);
    runs.push(await control.evaluate(time, selector));
  }
  return runs[0].map((_, index) => median(runs.map((times) => times[index])));
}

/** By the browser's own record, when the text of `selector` was first painted, and showed. */
export async function largestPaint(extension, selector, popup) {
  const [painted, shown] = await mediansOf(extension, popup, readLargestPaint, selector);
  return { painted, shown };
}

/** Until the frame after `selector` first matches is drawn. Watching for that adds some time. */
export async function firstFrameWith(extension, selector, popup) {
  const [time] = await mediansOf(extension, popup, watchFor, selector);
  return time;
}

async function readLargestPaint(selector) {
  await chrome.action.openPopup();
  await new Promise((resolve) => setTimeout(resolve, 700));
  const [view] = chrome.extension.getViews({ type: "popup" });
  const observer = new view.PerformanceObserver(() => {});
  observer.observe({ type: "largest-contentful-paint", buffered: true });
  // The record forgets an element that was replaced, so its size must tell which text it was.
  const text = view.document.createRange();
  text.selectNodeContents(view.document.querySelector(selector));
  const { width, height } = text.getBoundingClientRect();
  const paint = observer.takeRecords().find(({ size }) => size >= width * height * 0.9);
  view.close();
  if (!paint) {
    throw new Error(`The browser recorded no paint as large as ${selector}.`);
  }
  return [paint.paintTime, paint.startTime];
}

async function watchFor(selector) {
  const opening = chrome.action.openPopup();
  let view;
  while (!view?.document.querySelector(selector)) {
    await new Promise((resolve) => setTimeout(resolve, 2));
    [view] = chrome.extension.getViews({ type: "popup" });
  }
  // A task queued from a frame's callback runs once that frame is drawn.
  await new Promise((resolve) => view.requestAnimationFrame(() => setTimeout(resolve)));
  const time = view.performance.now();
  await opening;
  view.close();
  return [time];
}
