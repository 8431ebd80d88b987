import { readdirSync, readFileSync } from "node:fs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";

const LATENCY_MS = 50;
const BITS_PER_SECOND = 100e6;

/** Notes, by the page's own clock, its first request and the click that saves. */
function watchPage() {
  const { fetch } = globalThis;
  const { click } = HTMLAnchorElement.prototype;
  const marks = { longestTask: 0 };
  const { promise, resolve } = Promise.withResolvers();
  globalThis.measured = promise;
  globalThis.fetch = (...args) => {
    marks.firstRequest ??= performance.now();
    return fetch(...args);
  };
  HTMLAnchorElement.prototype.click = function () {
    resolve({ ...marks, save: performance.now() });
    click.call(this);
  };
  new PerformanceObserver((list) => {
    marks.longestTask = Math.max(
      marks.longestTask,
      ...list.getEntries().map(({ duration }) => duration),
    );
  }).observe({ type: "longtask" });
}

/** A browser and a stand-in, with 50 ms before each reply and 100 Mbit/s between them. */
export class DownloadRig {
  static async start() {
    const standIn = await StandIn.start({ checksSpecification: false });
    const extension = await Extension.launch(standIn);
    return Object.assign(new DownloadRig(), { standIn, extension, world: standIn.world });
  }

  /** Opens the address that `prepare` gives, and waits for the saved file, which `inspect` sees. */
  async run(prepare, inspect = () => {}) {
    const { standIn, extension } = this;
    standIn.reset();
    Object.assign(standIn.wire, { latencyMs: LATENCY_MS, bitsPerSecond: BITS_PER_SECOND });
    const page = await extension.context.newPage();
    await page.addInitScript(watchPage);
    const saving = page.waitForEvent("download", { timeout: 0 });
    const address = prepare();
    const start = performance.now();
    await page.goto(address);
    const saved = await saving;
    await saved.path();
    const waitMs = performance.now() - start;
    const { firstRequest, save, longestTask } = await page.evaluate(() => globalThis.measured);
    await inspect(await saved.path());
    await saved.delete();
    await page.close();
    const requests = standIn.requests
      .map(({ url }) => url.href)
      .filter((url) => !url.includes("/baseline"));
    return { waitMs, transferMs: save - firstRequest, longestTask, requests };
  }

  async stop() {
    await this.extension.context.close();
    this.standIn.stop();
  }
}

/** `count` files of 1 to 7 kB in folders of 25, cut from real source code. */
export function sourceFiles(folder, count, skip = 0) {
  const library = new URL("../../node_modules/graphql/", import.meta.url);
  const names = readdirSync(library, { recursive: true }).filter((name) => name.endsWith(".js"));
  const code = Buffer.concat(names.sort().map((name) => readFileSync(new URL(name, library))));
  const files = Array.from({ length: count }, (_, index) => {
    const start = ((skip + index) * 4001) % (code.length - 7000);
    const content = code.subarray(start, start + 1000 + ((index * 997) % 6000));
    return [`${folder}/part-${Math.floor(index / 25)}/file-${index}.js`, content];
  });
  return Object.fromEntries(files);
}
