// What the extension costs a site's page: how soon its controls appear, how much main-thread time
// it adds, and whether it leaks as the user navigates.
import { assetText } from "../stand-in/pages/assets.mjs";
import { html, Reply } from "../stand-in/replies.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { addWidgets } from "../support/samples.mjs";
import { NEEDS_SHARED, serveSavedPage } from "../support/shared.mjs";
import { until } from "../support/until.mjs";
import { LONG_TASK, median, report, reportWait } from "./measure.mjs";

const RUNS = 9;
const NAVIGATIONS = 200;
/** Long enough for all that the extension does after a load. */
const WATCH_MS = 1500;
const CONTROL = '[data-gangway="open"]';

/** A host where the extension doesn't run. It serves the same pages, as the baseline. */
const PLAIN_ORIGIN = "https://plain.example";
/** Without the site's scripts its placeholders would animate forever, and drown the figures. */
const NO_ANIMATIONS = "<style>*, ::before, ::after { animation: none !important }</style>";

const standIn = await StandIn.start({ checksSpecification: false });
const widgets = addWidgets(standIn.world);
const folders = ["browser_patches", "docs", "examples", "packages", "tests", "utils"];
const files = Object.fromEntries(
  ["README.md", "package.json", ...folders.map((name) => `${name}/a`)].map((name) => [name, name]),
);
standIn.world.addRepository("microsoft/playwright", { branches: { main: files } });
standIn.fail(({ url }) => url.href === `${PLAIN_ORIGIN}/assets/github.css`, {
  reply: new Reply(200, assetText("github.css"), {
    "content-type": "text/css",
    "cache-control": "max-age=3600",
  }),
});
const extension = await Extension.launch(standIn);
await extension.signIn();

/** Runs in the page. Notes when the first frame with each of `selectors` was drawn. */
function watchFor(selectors) {
  const drawn = async (selector) => {
    do {
      await new Promise(requestAnimationFrame);
    } while (document.readyState === "loading" || !document.querySelector(selector));
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now();
  };
  globalThis.drawn = Promise.all(selectors.map(drawn));
}

async function timeLoad(address, selectors) {
  const page = await extension.context.newPage();
  await page.addInitScript(watchFor, selectors);
  await page.goto(address);
  const times = await page.evaluate(() => globalThis.drawn);
  await page.close();
  return times;
}

/** Loads a page under the tracer, and returns the events of its main thread. */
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

const tasksIn = (events) =>
  outermost(events.filter(({ name }) => name === "ThreadControllerImpl::RunTask"));

function longestTaskOfOurs(events) {
  const tasks = tasksIn(events);
  const scripts = /^(EvaluateScript|FunctionCall|RunMicrotasks|v8\.compile)$/;
  // The saved pages have no scripts of their own, so all script time is the extension's.
  const ours = outermost(events.filter(({ name }) => scripts.test(name)));
  return Math.max(0, ...tasks.map((task) => ms(ours.filter((event) => contains(task, event)))));
}

async function measureLoad(file, controls) {
  const plain = `${PLAIN_ORIGIN}/${file}`;
  const address = serveSavedPage(standIn, file, (text) => {
    standIn.fail(({ url }) => url.href === plain, { reply: html(text + NO_ANIMATIONS) });
    return text + NO_ANIMATIONS;
  });
  const runs = [];
  for (let run = 0; run < RUNS; run += 1) {
    const plainEvents = await trace(extension.context, plain);
    const events = await trace(extension.context, address);
    runs.push({
      without: await timeLoad(plain, ["main"]),
      with: await timeLoad(address, Object.values(controls)),
      longest: longestTaskOfOurs(events),
      addedMs: ms(tasksIn(events)) - ms(tasksIn(plainEvents)),
      plainMs: ms(tasksIn(plainEvents)),
    });
  }
  const baseline = { label: "the page alone", ms: median(runs.map((run) => run.without[0])) };
  for (const [index, name] of Object.keys(controls).entries()) {
    reportWait(`${file}: ${name}`, median(runs.map((run) => run.with[index])), baseline);
  }
  reportWait(`${file}: main-thread time that we add`, median(runs.map((run) => run.addedMs)), {
    label: "the page alone",
    ms: median(runs.map((run) => run.plainMs)),
  });
  report(`${file}: our longest task`, median(runs.map((run) => run.longest)), "ms", LONG_TASK);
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
} else {
  await measureLoad("home.html", { "Open in IDE": CONTROL, sizes: "[data-bytes]" });
  await measureLoad("pull.html", { "Open in IDE": CONTROL });
}
await measureGrowth();
await extension.context.close();
standIn.stop();
