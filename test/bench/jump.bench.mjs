// How long the popup takes to answer a keystroke over 5,000 known repositories.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { addListings } from "../stand-in/routes/jump.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { median, reportWait } from "./measure.mjs";

const WORDS = `api app awesome cli cloud core data docs engine go graph kit lab lib micro native
  node open play plugin py react rust script server soft stack test tools ui web works`.split(
  /\s+/,
);
const TEXTS = ["plywr", "react", "e", "awesome tools", "srvr", "microsoft/play"];
const RUNS = 9;
/** 150 words a minute. With no pause, each key would compete with the drawing of the last. */
const KEY_PAUSE_MS = 80;

const word = (number) => WORDS[Math.floor(number) % WORDS.length];
const names = Array.from({ length: 4999 }, (_, index) => {
  const owner = word(index * 7) + word(index / 11);
  return `${owner}/${word(index)}-${word(index / 32)}-${word(index / 1024)}`;
});

/** From the key's event until the next frame is drawn. */
function timeKeystrokes() {
  globalThis.times = [];
  let start;
  const begin = ({ timeStamp }) => {
    start = timeStamp;
  };
  addEventListener("keydown", begin, true);
  addEventListener("input", () => {
    const pressedAt = start;
    requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - pressedAt)));
  });
}

async function typeAll(page) {
  await page.evaluate(timeKeystrokes);
  for (const text of TEXTS) {
    await page.keyboard.press("Control+A");
    for (const letter of text) {
      await sleep(KEY_PAUSE_MS);
      await page.keyboard.type(letter);
    }
  }
  await sleep(KEY_PAUSE_MS);
  const times = await page.evaluate(() => globalThis.times);
  await page.close();
  return times;
}

/** A newly opened popup, so that each run pays for cold code. */
async function openQuickJump(extension) {
  const popup = await extension.openPopup();
  await popup.getByRole("option").first().waitFor();
  return popup;
}

async function openPlainBox({ context }) {
  const page = await context.newPage();
  await page.setContent("<input>");
  await page.locator("input").focus();
  return page;
}

const standIn = await StandIn.start({ checksSpecification: false });
const extension = await Extension.launch(standIn);
const starred = addListings(standIn.world, [...names, "microsoft/playwright"]);
await extension.signIn({ starred });
await extension.send("jump.refresh", { all: true });
const { reply } = await extension.send("jump.snapshot");
assert.equal(reply.starred.length, 5000);
const runs = { jump: [], plain: [] };
for (let run = 0; run < RUNS; run += 1) {
  runs.jump.push(await typeAll(await openQuickJump(extension)));
  runs.plain.push(await typeAll(await openPlainBox(extension)));
}
const FIGURES = {
  "The first key": ([first]) => first,
  "The median key": median,
  "The slowest key": (times) => Math.max(...times),
};
for (const [label, pick] of Object.entries(FIGURES)) {
  const baseline = { label: "in a plain text box", ms: median(runs.plain.map(pick)) };
  reportWait(label, median(runs.jump.map(pick)), baseline);
}
await extension.context.close();
standIn.stop();
