// How long the popup takes to answer a keystroke over 5,000 known repositories.
import { setTimeout as sleep } from "node:timers/promises";
import { addListings } from "../stand-in/routes/finder.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { median, report } from "./measure.mjs";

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

/** From the key's event until the new results are laid out. */
function timeKeystrokes() {
  globalThis.times = [];
  let start;
  const begin = () => {
    start = performance.now();
  };
  addEventListener("keydown", begin, true);
  addEventListener("input", () => {
    document.body.getBoundingClientRect();
    times.push(performance.now() - start);
  });
}

/** The main thread's own time for script, style and layout, which a busy machine doesn't add to. */
async function cpuClock(popup) {
  const session = await popup.context().newCDPSession(popup);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    const work = metrics.filter(({ name }) => /^(Script|RecalcStyle|Layout)Duration$/.test(name));
    return work.reduce((sum, { value }) => sum + value * 1000, 0);
  };
}

/** A newly opened popup, so that each run pays for cold code. */
async function typeAll(extension) {
  const popup = await extension.openPopup();
  await popup.getByRole("option").first().waitFor();
  await popup.evaluate(timeKeystrokes);
  const readClock = await cpuClock(popup);
  const cpu = [];
  for (const text of TEXTS) {
    await popup.keyboard.press("Control+A");
    for (const letter of text) {
      await sleep(KEY_PAUSE_MS);
      const before = await readClock();
      await popup.keyboard.type(letter);
      cpu.push((await readClock()) - before);
    }
    await popup.getByRole("group", { name: "Repositories" }).waitFor();
  }
  const elapsed = await popup.evaluate(() => globalThis.times);
  await popup.close();
  return { elapsed, cpu };
}

const standIn = await StandIn.start({ checksSpecification: false });
const extension = await Extension.launch(standIn);
const starred = addListings(standIn.world, [...names, "microsoft/playwright"]);
await extension.signIn({ starred });
await extension.send("jump.refresh", { all: true });
const { reply } = await extension.send("jump.snapshot");
const runs = [];
for (let run = 0; run < RUNS; run += 1) {
  runs.push(await typeAll(extension));
}
report("known", reply.starred.length, "repositories", { atLeast: 5000 });
for (const clock of ["elapsed", "cpu"]) {
  const times = runs.map((run) => run[clock]);
  const slowest = median(times.map((run) => Math.max(...run)));
  report(`median keystroke, ${clock}`, median(times.flat()), "ms", { atMost: 16 });
  report(`slowest keystroke of a run, ${clock}`, slowest, "ms", { atMost: 16 });
  report(`slowest of all runs, ${clock}`, Math.max(...times.flat()), "ms");
}
await extension.context.close();
standIn.stop();
