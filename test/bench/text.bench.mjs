// As text: how scanning grows with a file's size, and how the page responds with 10,000 files.
import { readFileSync } from "node:fs";
import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { downloadPage, noise } from "../support/downloads.mjs";
import { Gangway } from "../support/library.mjs";
import { fakeGitHubToken, shownTokens } from "../support/texts.mjs";
import { DownloadRig, sourceFiles } from "./download-rig.mjs";
import { median, report } from "./measure.mjs";

const MB = 1e6;
const FILES = 10_000;

/** Each is repeated to make one huge line. Most are the start of a secret that never completes. */
const LINES = {
  "source code": Buffer.concat(Object.values(sourceFiles("a", 50)))
    .toString()
    .replaceAll("\n", " "),
  "one letter": "a",
  Base64: noise(3000).toString("base64"),
  "token prefixes": "sk-ghs_1_glpat.SG.xoxb-",
  "URL starts": "://a:bbbbbbbbbb",
  "key headers": `-----BEGIN ${"PRIVATE"} KEY-----`,
  tokens: `${fakeGitHubToken()} `,
};

function scanMs(unit, length) {
  const text = unit.repeat(Math.ceil(length / unit.length));
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    Gangway.TextContent.of(text);
    return performance.now() - start;
  });
  return Math.min(...times);
}

console.log(
  "Scanning one line for secrets and Base64. Four times the length may take 8 times as long",
);
for (const [name, unit] of Object.entries(LINES)) {
  const [short, long] = [0.5 * MB, 2 * MB].map((length) => scanMs(unit, length));
  report(`${name}, ${Math.round(2000 / long)} MB/s`, long / short, "times", { atMost: 8 });
}

/** The time from `action` on an element until the next frame is drawn. */
function responseMs(locator, action, value) {
  return locator.evaluate(
    async (element, [action, value]) => {
      const start = performance.now();
      if (action === "click") {
        element.click();
      } else {
        element.value = value;
        element.dispatchEvent(new Event(action));
      }
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      return performance.now() - start;
    },
    [action, value],
  );
}

console.log("10,000 source files of 1 kB");
const rig = await DownloadRig.start();
const files = Object.entries(sourceFiles("src", FILES));
const main = Object.fromEntries(files.map(([path, content]) => [path, content.subarray(0, 1000)]));
const { url } = rig.world.addRepository("acme/large", { branches: { main } });
const page = await rig.extension.context.newPage();
page.setDefaultTimeout(60_000);
const start = performance.now();
const address = rig.extension.url(downloadPage(url, { as: "text" }));
const [saved] = await Promise.all([page.waitForEvent("download"), page.goto(address)]);
report("until the text is saved", (performance.now() - start) / 1000, "s");
const tokens = await shownTokens(page);
report("until its tokens are counted", (performance.now() - start) / 1000, "s");
const real = countTokens(readFileSync(await saved.path(), "utf8"));
report(`error in ${real} tokens`, Math.abs(tokens / real - 1) * 100, "%", { atMost: 3 });

const times = { "unticking a folder": [], "a key in the filter": [], "a new pattern": [] };
await page.getByText("Include and exclude patterns").click();
for (let round = 1; round <= 5; round += 1) {
  const folder = page.locator('.text-tree ul input[aria-label$="/"]:checked').first();
  times["unticking a folder"].push(await responseMs(folder, "click"));
  const filter = page.locator('input[type="search"]');
  times["a key in the filter"].push(await responseMs(filter, "input", "file-".slice(0, round)));
  const exclude = page.locator("textarea").last();
  times["a new pattern"].push(
    await responseMs(exclude, "blur", `**/part-*/file-*[0-${round}]0.js`),
  );
  await shownTokens(page);
}
for (const [name, values] of Object.entries(times)) {
  report(name, median(values), "ms", { atMost: 200 });
}
await rig.stop();
