// How long the review helpers block the main thread on a large diff.
import assert from "node:assert/strict";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { DIFF_VIEWS, openReady } from "../support/pulls.mjs";
import { LONG_TASK, medianOf, report } from "./measure.mjs";

const FILES = 50;
const LINES = 100;
const RUNS = 9;

const source = Array.from({ length: LINES }, (_, line) => `const value${line} = base + 1;\n`);
const files = Array.from({ length: FILES }, (_, index) => [`src/${index}.ts`, source.join("")]);

const standIn = await StandIn.start({ checksSpecification: false });
const extension = await Extension.launch(standIn);
const { url } = standIn.world.addRepository("acme/large", {
  branches: { main: { "README.md": "" }, topic: Object.fromEntries(files) },
  pulls: { 1: { branch: "topic" } },
});

/** With `remounts`, the buttons are taken away first, as a re-render does. */
function timeUpdate(remounts) {
  for (const button of remounts ? document.querySelectorAll('[data-gangway="open-file"]') : []) {
    button.remove();
  }
  document.body.getBoundingClientRect();
  const start = performance.now();
  Gangway.Features.update(Gangway.Tab.page(), true);
  return performance.now() - start;
}

/** Gives where to double-click. The time runs from the last click until our listener has ended. */
function prepareHighlight() {
  const line = document.querySelector("tr.addition :is(.diff-text-inner, .blob-code-inner)");
  const text = line.lastChild;
  const range = new Range();
  range.setStart(text, text.data.indexOf("base"));
  range.setEnd(text, text.data.indexOf("base") + "base".length);
  line.scrollIntoView({ block: "center", behavior: "instant" });
  let start;
  const noteClick = () => {
    start = performance.now();
  };
  addEventListener("click", noteClick);
  globalThis.highlighted = new Promise((resolve) => {
    const finish = () => {
      resolve({ ms: performance.now() - start, count: CSS.highlights.get("gw-occurrence").size });
    };
    addEventListener("dblclick", finish, { once: true, capture: true });
  });
  const { x, y, width, height } = range.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

async function timeHighlight(page) {
  await page.mouse.dblclick(...(await extension.inContentScript(page, prepareHighlight)));
  const { ms, count } = await extension.inContentScript(page, () => globalThis.highlighted);
  assert.equal(count, FILES * LINES);
  return ms;
}

try {
  for (const view of DIFF_VIEWS) {
    const page = await openReady(extension, `${url}/pull/1/${view}`);
    const time = (work, argument) =>
      medianOf(RUNS, () => extension.inContentScript(page, work, argument));
    console.log(`/${view}, ${FILES} files of ${LINES} lines, median of ${RUNS}`);
    report("adding a button to each file", await time(timeUpdate, true), "ms", LONG_TASK);
    report("updating after a change to the page", await time(timeUpdate, false), "ms", LONG_TASK);
    const highlighting = await medianOf(RUNS, () => timeHighlight(page));
    report("highlighting a word that every line has", highlighting, "ms", LONG_TASK);
    await page.close();
  }
} finally {
  await extension.context.close();
  standIn.stop();
}
