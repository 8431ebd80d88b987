// What the extension adds to the saved home and pull request pages, and whether it leaks.
import { html } from "../stand-in/replies.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { addWidgets } from "../support/samples.mjs";
import { NEEDS_SHARED, serveSavedPage } from "../support/shared.mjs";
import { until } from "../support/until.mjs";
import { withCoreOnly } from "./core-only.mjs";
import { median, report } from "./measure.mjs";

const RUNS = 15;
const NAVIGATIONS = 200;
const LONG_TASK_MS = 50;
/** Longer than the second after which the extension stops waiting for hydration. */
const WATCH_MS = 1500;
const CONTROL = '[data-gangway="open"]';

const standIn = await StandIn.start({ checksSpecification: false });
const widgets = addWidgets(standIn.world);
const folders = ["browser_patches", "docs", "examples", "packages", "tests", "utils"];
const files = Object.fromEntries(
  ["README.md", "package.json", ...folders.map((name) => `${name}/a`)].map((name) => [name, name]),
);
standIn.world.addRepository("microsoft/playwright", { branches: { main: files } });
const extension = await Extension.launch(standIn);
await extension.signIn();

/** Loads a page under the tracer, and gives the tasks of its main thread. */
async function trace(context, address) {
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  const events = [];
  session.on("Tracing.dataCollected", ({ value }) => events.push(...value));
  await session.send("Tracing.start", {
    traceConfig: { includedCategories: ["toplevel", "devtools.timeline", "extensions", "v8"] },
  });
  await page.goto(address);
  await page.waitForTimeout(WATCH_MS);
  const ended = new Promise((resolve) => session.once("Tracing.tracingComplete", resolve));
  await session.send("Tracing.end");
  await ended;
  await page.close();
  const { pid, tid } = events.findLast(
    ({ name, args }) => name === "ParseHTML" && args.beginData?.url === address,
  );
  return events.filter((event) => event.pid === pid && event.tid === tid && event.ph === "X");
}

/** Processor time, which other processes on the machine don't inflate. */
const ms = (events) => events.reduce((sum, { tdur = 0 }) => sum + tdur / 1000, 0);
const contains = (outer, inner) =>
  outer !== inner && outer.ts <= inner.ts && inner.ts + inner.dur <= outer.ts + outer.dur;
const outermost = (events) =>
  events.filter((event) => !events.some((other) => contains(other, event)));

function costOf(events) {
  const tasks = events.filter(({ name }) => name === "ThreadControllerImpl::RunTask");
  const scripts = /^(EvaluateScript|FunctionCall|RunMicrotasks|v8\.compile)$/;
  // The saved pages have no scripts of their own, so all script time is the extension's.
  const ours = outermost(events.filter(({ name }) => scripts.test(name)));
  const longest = Math.max(
    0,
    ...tasks.map((task) => ms(ours.filter((event) => contains(task, event)))),
  );
  return { total: ms(tasks), script: ms(ours), longest };
}

/** Gives a function for the median of any figure of the paired loads. */
async function loadInPairs({ context }, file) {
  // The same page on a host where the extension doesn't run.
  const address = serveSavedPage(standIn, file, (text) => {
    const hydrated = text.replaceAll("<react-app", '<react-app class="loaded"');
    standIn.fail(({ url }) => url.href === `https://plain.example/${file}`, {
      reply: html(hydrated),
    });
    return hydrated;
  });
  const runs = [];
  for (let run = 0; run < RUNS; run += 1) {
    const without = costOf(await trace(context, `https://plain.example/${file}`));
    runs.push({ without, with: costOf(await trace(context, address)) });
  }
  return (pick) => median(runs.map(pick));
}

const added = (run) => run.with.total - run.without.total;

async function measureLoad(file) {
  const middle = await loadInPairs(extension, file);
  report(
    `${file}: main thread without the extension`,
    middle((run) => run.without.total),
    "ms",
  );
  report(
    `${file}: main thread with it`,
    middle((run) => run.with.total),
    "ms",
  );
  report(`${file}: added`, middle(added), "ms", { atMost: 15 });
  report(
    `${file}: of which in scripts`,
    middle((run) => run.with.script - run.without.script),
    "ms",
  );
  report(
    `${file}: most script time in one task`,
    middle((run) => run.with.longest),
    "ms",
    { atMost: LONG_TASK_MS },
  );
}

/** Counts the frames that are painted with the anchor ready and no button. */
async function measureFrames(file) {
  const page = await extension.open(serveSavedPage(standIn, file));
  await page.locator(CONTROL).waitFor();
  const frames = await page.evaluate(async (selector) => {
    const app = document.querySelector("react-app");
    const fresh = app.cloneNode(true);
    fresh.querySelector(selector).remove();
    fresh.classList.add("loaded");
    app.replaceWith(fresh);
    let count = 0;
    do {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      count += 1;
    } while (!document.querySelector(selector));
    return count;
  }, CONTROL);
  report(`${file}: frames from anchor to button`, frames, "", { atMost: 1 });
  await page.close();
}

async function measureGrowth() {
  const page = await extension.open(widgets.url);
  const session = await extension.context.newCDPSession(page);
  await session.send("Performance.enable");
  const addresses = [
    `${widgets.url}/tree/main/src`,
    `${widgets.url}/blob/main/src/app.ts`,
    `${widgets.url}/pull/12/changes`,
    widgets.url,
  ];
  async function after(navigations) {
    for (let step = 0; step < navigations; step += 1) {
      await page.evaluate(navigateSoftly, [addresses[step % addresses.length], CONTROL]);
    }
    await until(() =>
      page.evaluate(() => document.querySelector('[data-gangway="size"][data-bytes]') !== null),
    );
    await page.waitForTimeout(WATCH_MS);
    await session.send("HeapProfiler.collectGarbage");
    await session.send("HeapProfiler.collectGarbage");
    const { metrics } = await session.send("Performance.getMetrics");
    return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
  }
  // The first rounds compile code and fill the tab's history.
  const before = await after(NAVIGATIONS * 2);
  const later = await after(NAVIGATIONS);
  const growth = (name) => later[name] - before[name];
  report(`listeners added by ${NAVIGATIONS} soft navigations`, growth("JSEventListeners"), "", {
    atMost: 0,
  });
  report("DOM nodes added", growth("Nodes"), "", { atMost: 0 });
  report("heap added", growth("JSHeapUsedSize") / 1000, "kB", { atMost: 100 });
}

async function navigateSoftly([href, selector]) {
  const rendered = new Promise((resolve) =>
    document.addEventListener("soft-nav:end", resolve, { once: true }),
  );
  const link = document.body.appendChild(Object.assign(document.createElement("a"), { href }));
  link.click();
  link.remove();
  await rendered;
  while (!document.querySelector(selector)) {
    await new Promise(requestAnimationFrame);
  }
}

if (NEEDS_SHARED.skip) {
  console.log(`  Saved pages skipped: ${NEEDS_SHARED.skip}`);
}
const saved = NEEDS_SHARED.skip ? [] : ["home.html", "pull.html"];
for (const file of saved) {
  await measureLoad(file);
  await measureFrames(file);
}
await measureGrowth();
await extension.context.close();
await withCoreOnly(standIn, async (reference) => {
  for (const file of saved) {
    const middle = await loadInPairs(reference, file);
    report(`${file}: added by the core and one bare button, for scale`, middle(added), "ms");
  }
});
standIn.stop();
