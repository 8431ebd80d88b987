import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { answer } from "../stand-in/faults.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { AWKWARD, downloadPage, noise, numberedFiles } from "../support/downloads.mjs";
import { useSavingFirefox } from "../support/firefox-saves.mjs";
import { until } from "../support/until.mjs";

const { standIn, firefox, saved } = await useSavingFirefox();

const FILES = { ...AWKWARD, ...numberedFiles("many", 30), "on-disk.bin": noise(3e6) };

for (const host of ["github.com", "gitlab.com"]) {
  test(`Firefox saves a repository on ${host}, from its tarball, equal to the Git tree`, async () => {
    const [name] = host.split(".");
    const repository = standIn.world.addRepository(`acme/${name}`, {
      host,
      branches: { main: FILES },
    });
    await firefox.open(downloadPage(repository.url));
    await assertEqualsTree(await saved(`${name}.zip`), repository, "main", name);
    const singly = standIn.requests.splice(0).filter(({ url }) => /raw/.test(url.href));
    assert.ok(singly.length <= 6, "only what the tarball changes comes singly");
  });
}

test("Firefox saves a folder as text from its page, and says so there", async () => {
  const main = { "src/wide.txt": Buffer.from("\ufeffGrüße\n", "utf16le") };
  const repository = standIn.world.addRepository("acme/words", { branches: { main } });
  const page = await firefox.open(`${repository.url}/tree/main/src`);
  await firefox.click(page, '[aria-label="Copy or save as text"]');
  await firefox.click(page, '[role="menuitem"]:last-child');
  assert.match(readFileSync(await saved("src.md"), "utf8"), /^```txt\nGrüße\n```$/m);
  await page.waitForFunction(() => document.body.textContent.includes("Saved 1 file as text"));
});

test("Firefox copies a text at a press in its tab, since it lets no hidden page copy", async () => {
  const main = { "a.txt": "For the chat.\n" };
  const repository = standIn.world.addRepository("acme/chat", { branches: { main } });
  const tab = await firefox.open(downloadPage(repository.url, { as: "copy" }));
  await firefox.click(tab, ".card .primary");
  await until(() => tab.evaluate(() => document.body.textContent.includes("Copied 1 file")));
  const page = await firefox.open("https://blog.example/");
  await page.$eval("body", (body) => body.append(document.createElement("textarea")));
  await firefox.click(page, "textarea");
  await page.keyboard.down("Control");
  await page.keyboard.press("v");
  await page.keyboard.up("Control");
  assert.match(
    await until(() => page.$eval("textarea", ({ value }) => value)),
    /^For the chat\.$/m,
  );
});

test("Firefox decodes an older encoding and counts tokens, each in a worker", async () => {
  const line = "Schöne Grüße aus München\n";
  const main = { "a.txt": Buffer.from(line, "latin1") };
  const repository = standIn.world.addRepository("acme/older", { branches: { main } });
  const tab = await firefox.open(downloadPage(repository.url, { as: "text" }));
  assert.ok(readFileSync(await saved("older.md"), "utf8").includes(line));
  await until(() => tab.evaluate(() => /Tokens\d+/.test(document.body.textContent)));
});

test("Firefox takes a public project with sizes shown from GitLab's site", async () => {
  const branches = { main: numberedFiles("sized", 30) };
  const project = standIn.world.addRepository("acme/open", { host: "gitlab.com", branches });
  const page = await firefox.open(`${project.url}/-/tree/main/sized`);
  await firefox.click(page, ".gw-bar ::-p-text(Show sizes)");
  await page.waitForSelector('[title$="in 30 files"]:not([title*="At least"])');
  standIn.requests = [];
  await firefox.click(page, ".gw-bar .gw-download > button");
  await assertEqualsTree(await saved("sized.zip"), project, "main:sized", "sized");
  assert.deepEqual(standIn.apiRequests, []);
});

test("Firefox says on any other site that a download has ended", async () => {
  const repository = standIn.world.addRepository("acme/linked", { branches: { main: { a: "A" } } });
  // No content script runs on this host, and the manifest stands in for a real click's grant.
  const address = "https://other.githubusercontent.com/";
  const headers = { "content-type": "text/html", "content-security-policy": "default-src 'none'" };
  standIn.fail(/other\.github/, answer(200, "<!doctype html><title>Other</title>", headers));
  const options = await firefox.open("options/options.html");
  const page = await firefox.open(address);
  await page.bringToFront();
  const send = (url) =>
    Gangway.Messages.send("download.open", { place: Gangway.RepoUrl.parse(url) });
  await options.evaluate(send, repository.url);
  await page.waitForFunction(() =>
    document.elementFromPoint(innerWidth / 2, innerHeight - 40).matches("html > div"),
  );
  await saved("linked.zip");
});
