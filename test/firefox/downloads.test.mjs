import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { StandIn } from "../stand-in/stand-in.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { AWKWARD, downloadPage, noise, numberedFiles } from "../support/downloads.mjs";
import { FirefoxExtension } from "../support/firefox.mjs";
import { until } from "../support/until.mjs";

const saves = mkdtempSync(path.join(tmpdir(), "gangway-saves-"));
const standIn = await StandIn.start();
const firefox = await FirefoxExtension.launch(standIn, {
  prefs: { "browser.download.folderList": 2, "browser.download.dir": saves },
});
after(async () => {
  await firefox.browser.close();
  standIn.stop();
  rmSync(saves, { recursive: true });
});

/** Firefox keeps the name with an empty file until its `.part` is whole. */
async function saved(name) {
  const file = path.join(saves, name);
  await until(
    () => statSync(file).size > 0 && !readdirSync(saves).some((one) => one.endsWith(".part")),
  );
  return file;
}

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
