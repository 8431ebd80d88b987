import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  watch,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";

const LATENCY_MS = 50;
const BITS_PER_SECOND = 100e6;

function watchTasks() {
  globalThis.longestTask = 0;
  new PerformanceObserver((list) => {
    const durations = list.getEntries().map(({ duration }) => duration);
    globalThis.longestTask = Math.max(globalThis.longestTask, ...durations);
  }).observe({ type: "longtask" });
}

/** A browser and a stand-in, with 50 ms before each reply and 100 Mbit/s between them. */
export class DownloadRig {
  static async start() {
    const standIn = await StandIn.start({ checksSpecification: false });
    const downloadsPath = mkdtempSync(path.join(tmpdir(), "gangway-saved-"));
    const extension = await Extension.launch(standIn, { downloadsPath });
    return Object.assign(new DownloadRig(), {
      standIn,
      extension,
      downloadsPath,
      world: standIn.world,
    });
  }

  /** Opens the address that `prepare` gives, and waits for the saved file, which `inspect` sees. */
  async run(prepare, inspect = () => {}) {
    const { standIn, extension } = this;
    standIn.reset();
    Object.assign(standIn.wire, { latencyMs: LATENCY_MS, bitsPerSecond: BITS_PER_SECOND });
    const page = await extension.context.newPage();
    await page.addInitScript(watchTasks);
    const saving = page.waitForEvent("download", { timeout: 0 });
    const address = prepare();
    const start = performance.now();
    await page.goto(address);
    const saved = await saving;
    await saved.path();
    const waitMs = performance.now() - start;
    const longestTask = await page.evaluate(() => globalThis.longestTask);
    await inspect(await saved.path());
    await saved.delete();
    await page.close();
    const requests = standIn.requests.map(({ url }) => url.href);
    return { waitMs, longestTask, requests };
  }

  /** The wait from a click on the button that `prepare` gives, until the file is on disk. */
  async runFromClick(prepare, inspect = () => {}) {
    const { standIn, extension } = this;
    await extension.reset();
    standIn.reset();
    const button = await prepare();
    const { x, y } = await button.boundingBox();
    Object.assign(standIn.wire, { latencyMs: LATENCY_MS, bitsPerSecond: BITS_PER_SECOND });
    const before = standIn.requests.length;
    const saving = this.nextSave();
    const start = performance.now();
    await button.page().mouse.click(x + 5, y + 5);
    const file = await saving;
    const waitMs = performance.now() - start;
    await inspect(file);
    rmSync(file);
    const requests = standIn.requests.slice(before).map(({ url }) => url.href);
    return { waitMs, requests: requests.filter((url) => !url.includes("/baseline")) };
  }

  /** The folder is watched, since a quick tab saves before Playwright listens to it. */
  nextSave() {
    const known = readdirSync(this.downloadsPath);
    return new Promise((resolve) => {
      const watcher = watch(this.downloadsPath, (_, name) => {
        const file = path.join(this.downloadsPath, name);
        if (
          /^[\da-f-]{36}$/.test(name) &&
          !known.includes(name) &&
          existsSync(file) &&
          statSync(file).size > 0
        ) {
          watcher.close();
          resolve(file);
        }
      });
    });
  }

  async stop() {
    await this.extension.context.close();
    this.standIn.stop();
    rmSync(this.downloadsPath, { recursive: true });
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
