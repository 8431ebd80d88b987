import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { answer } from "../stand-in/faults.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import {
  addressInFront,
  download,
  downloadPage,
  noise,
  numberedFiles,
  pasted,
  startDownload,
} from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { serverNamed } from "../support/servers.mjs";
import { readDisk } from "../support/snooping.mjs";
import {
  codeCell,
  contentsOf,
  fakeGitHubToken,
  notebook,
  pictureOutput,
  reasonsIn,
  savedAgain,
  shownTokens,
} from "../support/texts.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const TEXT = { as: "text" };
const TOKEN = fakeGitHubToken("deploy");

const add = (name, main, more) => world.addRepository(name, { branches: { main }, ...more });
const box = (page, name) => page.getByRole("checkbox", { name, exact: true });
const savedPaths = async (page) => Object.keys(contentsOf(await savedAgain(page)));

async function saveText(url) {
  const { file, page } = await download(extension, url, TEXT);
  return { page, text: readFileSync(file, "utf8") };
}

const app = add("acme/app", {
  "README.md": "Read me.\n",
  "src/a.js": "a\n",
  "src/a.test.js": "test a\n",
  "src/yarn.lock": "lock\n",
  "private-notes/b.md": "b\n",
  "private-notes/c.md": "c\n",
});

test("a copy has marks for its secrets, and the tab comes forward to list them", async () => {
  const main = {
    "deploy.py": `import os\nTOKEN = "${TOKEN}"\nrun()\n`,
    ".aws/credentials": "[a]\n",
  };
  const { url } = add("acme/deploy", main);
  const site = await extension.open(url);
  const copy = () => extension.clickContextMenu("page command copy-as-text", { page: site });
  const page = await extension.tabOpenedBy(copy);
  await page.getByText("Found 2 possible secrets.").waitFor();
  await until(async () => (await addressInFront(extension)).includes("download.html"));
  assert.deepEqual(await page.locator(".secret-list .grow").allTextContents(), [
    ".aws/credentials Credential file",
    "deploy.py, line 2 GitHub token",
  ]);
  assert.ok(!(await page.content()).includes(TOKEN));
  const safe = { "deploy.py": 'import os\nTOKEN = "[REDACTED: GitHub token]"\nrun()\n' };
  assert.deepEqual(contentsOf(await pasted(extension)), safe);

  await page.bringToFront();
  await box(page, "Include anyway: deploy.py, line 2, GitHub token").check();
  await box(page, "Include anyway: .aws/credentials, Credential file").check();
  assert.deepEqual(contentsOf(await savedAgain(page)), main);
  assert.deepEqual(contentsOf((await saveText(url)).text), safe, "an override isn't remembered");
});

test("a notebook is its cells at any size, pictures are listed, and GBK is decoded", async () => {
  const logo = noise(3000).toString("base64");
  const { url } = add("acme/science", {
    "plot.ipynb": notebook([codeCell("plot(x)", pictureOutput(20e6))]),
    "logo.svg": `<svg><path d="${"M1 2L3 4".repeat(2000)}"/></svg>`,
    "page.html": `<img src="data:image/png;base64,${logo}">\n`,
    "main.c": Buffer.from("2f2f20b6c1c8a1c5e4d6c3cec4bcfea3acc8bbbaf3c6f4b6afa1a30a", "hex"),
  });
  const { text } = await saveText(url);
  assert.deepEqual(contentsOf(text), {
    "main.c": "// 读取配置文件，然后启动。\n",
    "page.html": '<img src="data:image/png;base64,[3.91 KB of Base64 left out]">\n',
    "plot.ipynb": "# %%\nplot(x)\n\n# Output:\n[Picture left out]\n",
  });
  assert.match(text, /^### `main\.c` \(decoded from GB18030\)$/m);
  assert.deepEqual(reasonsIn(text), {
    "logo.svg": "Large SVG picture",
    "page.html": "Included without 3.91 KB of embedded Base64",
    "plot.ipynb": "Included without 1 long or non-text output",
  });
});

test("a file chosen by itself is included, and the user is asked about a credential file", async () => {
  const lock = await saveText(`${app.url}/blob/main/src/yarn.lock`);
  assert.deepEqual(contentsOf(lock.text), { "src/yarn.lock": "lock\n" });

  const { url } = add("acme/env", { ".env": "A=1\n" });
  const { page, saves } = await startDownload(extension, `${url}/blob/main/.env`, TEXT);
  await page.getByText("This file is left out: Credential file. Tick it").waitFor();
  assert.deepEqual(saves, []);
  await box(page, ".env").check();
  assert.deepEqual(contentsOf(await savedAgain(page)), { ".env": "A=1\n" });
});

const RULED = {
  ".repomixignore": "*.csv\n",
  ".gitingestignore": "/pkg/old/\n",
  ".gitattributes": "pkg/third/** linguist-vendored\n",
  "pkg/.gitattributes": "api.js linguist-generated\nown.min.js -linguist-generated\n",
  ...Object.fromEntries(
    ["a.js", "api.js", "own.min.js", "b.csv", "old/c.js", "third/d.js"].map((name) => [
      `pkg/${name}`,
      `${name}\n`,
    ]),
  ),
};

for (const host of ["github.com", "gitlab.com"]) {
  test(`a folder on ${host} follows the repository's ignore files and attributes, and says so`, async () => {
    const { url } = add("acme/ruled", RULED, { host });
    const { page, text } = await saveText(
      `${url}${host === "gitlab.com" ? "/-" : ""}/tree/main/pkg`,
    );
    assert.deepEqual(reasonsIn(text), {
      "pkg/api.js": "Marked linguist-generated",
      "pkg/b.csv": "Listed in .repomixignore",
      "pkg/old/c.js": "Listed in .gitingestignore",
      "pkg/third/d.js": "Marked linguist-vendored",
    });
    await page.getByText("The repository's .repomixignore leaves out 1 file.").waitFor();
    await box(page, "pkg/third/").check();
    assert.ok((await savedPaths(page)).includes("pkg/third/d.js"));
  });
}

test("nothing is saved unasked if an ignore file can't be read", async () => {
  const { url } = add("acme/unread", { ".repomixignore": "a.txt\n", "src/a.txt": "a\n" });
  standIn.fail(/repomixignore|git\/blobs/, answer(403, { message: "Blocked" }));
  const { page, saves } = await startDownload(extension, `${url}/tree/main/src`, TEXT);
  await page.getByText("could not be read, so they aren't applied: .repomixignore").waitFor();
  await page.getByText("Nothing is copied or saved yet").waitFor();
  assert.deepEqual(saves, []);
});

test("folder ticks, the filter and patterns choose the files, and are remembered until reset", async () => {
  const { page } = await saveText(app.url);
  await box(page, "private-notes/").uncheck();
  await page.getByLabel("Filter files").fill("TEST");
  assert.equal(await box(page, "src/a.js").count(), 0);
  await box(page, "All matching files").uncheck();
  assert.deepEqual(await savedPaths(page), ["README.md", "src/a.js"]);
  await page.getByText("Include and exclude patterns").click();
  await page.getByLabel("Include only").fill("src/\n*.md");
  await page.getByLabel("Exclude", { exact: true }).fill("/README.*");
  assert.deepEqual(await savedPaths(page), ["src/a.js"]);
  await page.getByLabel("Filter files").clear();
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);

  standIn.requests = [];
  const again = await saveText(app.url);
  assert.deepEqual(Object.keys(contentsOf(again.text)), ["src/a.js"]);
  assert.deepEqual(
    standIn.requests.filter(({ url }) => /README|notes/.test(url.href)),
    [],
  );
  await again.page.getByText("Your choices are remembered").waitFor();
  await again.page.getByRole("button", { name: "Reset choices" }).click();
  assert.equal((await savedPaths(again.page)).length, 5);
});

test("choices are history: clearing erases them, and with history off they stay off the disk", async () => {
  const isOnDisk = async (page) => (await page.evaluate(readDisk)).includes("text-choices");
  const first = await saveText(app.url);
  await box(first.page, "private-notes/").uncheck();
  await until(() => isOnDisk(first.page));
  await first.page.evaluate(() => Gangway.HistoryCache.clearAll());
  assert.equal(await isOnDisk(first.page), false);

  await extension.setSettings({ keepHistory: false });
  const { page } = await saveText(app.url);
  await box(page, "private-notes/").uncheck();
  const inMemory = () => page.evaluate(() => chrome.storage.session.get(null));
  await until(async () => JSON.stringify(await inMemory()).includes("text-choices"));
  assert.equal(await isOnDisk(page), false);
  assert.equal(reasonsIn((await saveText(app.url)).text)["private-notes/b.md"], "Unticked");
});

test("tokens are counted for the text, folders and files, and parts keep to their size and are remembered", async () => {
  const prose = (name) => `${name}: 读取配置文件，然后启动。 {"id": 12345, "ok": true}\n`;
  const main = {
    ...numberedFiles("small", 6, (name) => prose(name).repeat(20)),
    "long.txt": prose("long").repeat(200),
  };
  const { url } = add("acme/counted", main);
  const { page, text } = await saveText(url);
  const assertNear = (shown, real) =>
    assert.ok(Math.abs(shown / real - 1) < 0.03, `${shown} for ${real}`);
  const tokensOnRow = async (name) => {
    const row = page.locator("label", { has: box(page, name) });
    return Number((await row.locator(".figure").textContent()).replace(/\D/g, ""));
  };
  assertNear(await shownTokens(page), countTokens(text));
  assertNear(await tokensOnRow("long.txt"), countTokens(main["long.txt"]));
  assertNear(await tokensOnRow("small/"), 6 * countTokens(main["small/1000.txt"]));
  await page.getByText("o200k_base tokenizer").waitFor();

  await page.getByLabel("Tokens in each part").fill("2000");
  await page.getByLabel("Tokens in each part").press("Enter");
  const rows = page.getByRole("list", { name: "Parts" }).getByRole("listitem");
  await rows.first().waitFor();
  const found = {};
  const count = await rows.count();
  for (let number = 1; number <= count; number += 1) {
    const part = await savedAgain(page, `Save part ${number}`);
    assert.ok(part.startsWith(`# acme/counted (part ${number} of ${count})\n`));
    assert.ok(countTokens(part) <= 2000);
    for (const [, path, body] of part.matchAll(/^### `(.+?)`.*\n\n```txt\n([^`]*)```$/gm)) {
      found[path] = (found[path] ?? "") + body;
    }
  }
  assert.deepEqual(found, main);
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);

  const site = await extension.open(url);
  await extension.clickContextMenu("page command save-as-text", { page: site });
  await until(async () => /download\.html.*behind=/.test(await addressInFront(extension)));
});

test("the text is saved before its tokens are counted, and a ZIP starts no worker", async () => {
  const open = async (more) => {
    const page = await extension.context.newPage();
    // This worker never answers.
    await page.addInitScript(() => {
      globalThis.tasks = [];
      globalThis.Worker = class {
        postMessage = ({ task }) => globalThis.tasks.push(task);
      };
    });
    const address = extension.url(downloadPage(app.url, more));
    await Promise.all([page.waitForEvent("download"), page.goto(address)]);
    return page;
  };
  const text = await open(TEXT);
  await text.getByText("Counting…").waitFor();
  await untilEqual(() => text.evaluate(() => globalThis.tasks), ["countTokens"]);
  const zip = await open();
  const scripts = await zip.evaluate(() => [...document.scripts].map(({ src }) => src));
  assert.deepEqual(
    scripts.filter((src) => /\/text\/|o200k|jschardet/.test(src)),
    [],
  );
  assert.deepEqual(await zip.evaluate(() => globalThis.tasks), []);
});

/** GitHub lists no sizes for a repository that is read this way. */
async function useSiteSignIn() {
  world.addUser();
  await extension.signInToSite("github.com", "octocat");
  await extension.send("accounts.useSiteSignIn", { host: serverNamed("github.com") });
}

test("binaries of unlisted size don't stay in memory", async () => {
  const binaries = numberedFiles("data", 12, (name) => noise(900_000, name));
  const main = { ...binaries, "data/large": noise(12e6), "a.txt": "a\n" };
  const { url } = add("octocat/blobs", main, { private: true });
  await useSiteSignIn();
  const { page, text } = await saveText(url);
  assert.deepEqual(reasonsIn(text), { "data/": "Binary" });
  const devtools = await extension.context.newCDPSession(page);
  await devtools.send("HeapProfiler.collectGarbage");
  await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await devtools.send("Runtime.getHeapUsage");
  assert.ok(usedSize + backingStorageSize < 8e6, `${usedSize} + ${backingStorageSize} bytes`);
});

test("files of unlisted size that pass the limit open the list too", async () => {
  const large = numberedFiles("logs", 28, (name) => name.padEnd(1e6, " "));
  const { url } = add("octocat/logs", { ...large, "a.txt": "a\n" }, { private: true });
  await useSiteSignIn();
  const { page, saves } = await startDownload(extension, url, TEXT);
  await page.getByText("a text is limited to").waitFor();
  assert.deepEqual(saves, []);
  await box(page, "logs/").uncheck();
  assert.deepEqual(await savedPaths(page), ["a.txt"]);
});
