import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertEqualsTree } from "../support/archives.mjs";
import { AWKWARD, downloadPage, noise, numberedFiles } from "../support/downloads.mjs";
import { useSavingFirefox } from "../support/firefox-saves.mjs";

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
