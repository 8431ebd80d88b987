import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, secondaryLimit } from "../stand-in/faults.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { addressInFront, downloadOpenedBy, numberedFiles } from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { until } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const main = {
  ...numberedFiles("few", 3),
  ...numberedFiles("many", 200),
  "few/run.sh": { executable: "run\n" },
  "few/link": { symlink: "run.sh" },
};
const [shop, lab] = ["github.com", "gitlab.com"].map((host) =>
  world.addRepository("acme/shop", { host, branches: { main } }),
);

const pressDownload = (page) => () => page.getByRole("button", { name: "Download folder" }).click();
const isInFront = async (page) => (await addressInFront(extension)) === page.url();
const requestsTo = (pattern, since) =>
  standIn.requests
    .slice(since)
    .map(({ url }) => url.href)
    .filter((url) => pattern.test(url));

async function openSized(address) {
  const page = await extension.open(address);
  await page.getByRole("button", { name: /^This folder: [\d.]+ K?B/ }).waitFor();
  return page;
}

for (const isSignedIn of [false, true]) {
  const who = isSignedIn ? "signed in" : "signed out";
  test(`with sizes on show, a download needs no API, even from a stopped worker: ${who}`, async () => {
    if (isSignedIn) {
      await extension.signIn();
    }
    for (const folder of ["few", "many"]) {
      const page = await openSized(`${shop.url}/tree/main/${folder}`);
      await extension.stopWorker();
      const lift = standIn.fail(/api\.github\.com\/repos/, secondaryLimit(3600));
      const since = standIn.requests.length;
      const { file } = await downloadOpenedBy(extension, pressDownload(page));
      await assertEqualsTree(file, shop, `main:${folder}`, folder);
      assert.deepEqual(requestsTo(/api\.github\.com\/repos/, since), []);
      lift();
    }
  });
}

test("with GitLab's sizes on show, only the contents are asked for", async () => {
  await extension.setSettings({ automaticSizesOnGitLab: true });
  const page = await openSized(`${lab.url}/-/tree/main/few`);
  const since = standIn.requests.length;
  const { file } = await downloadOpenedBy(extension, pressDownload(page));
  await assertEqualsTree(file, lab, "main:few", "few");
  assert.deepEqual(requestsTo(/\/api\/(?!.*\/(blobs|archive))/, since), []);
});

test("otherwise the worker lists the tree, and the page doesn't again", async () => {
  const page = await extension.open("https://blog.example/");
  const linkUrl = `${shop.url}/tree/main/few`;
  const click = () => extension.clickContextMenu("link command download", { page, linkUrl });
  const { file, page: tab } = await downloadOpenedBy(extension, click);
  await assertEqualsTree(file, shop, "main:few", "few");
  assert.equal(requestsTo(/git\/trees/, 0).length, 1);
  const ownRequests = await tab.evaluate(() =>
    performance.getEntriesByType("resource").map(({ name }) => name),
  );
  const hosts = ownRequests
    .filter((url) => url.startsWith("https"))
    .map((url) => new URL(url).host);
  assert.deepEqual([...new Set(hosts)], ["raw.githubusercontent.com"]);
});

test("a small download is told of on the page, and its tab goes away", async () => {
  const page = await openSized(`${shop.url}/tree/main/few`);
  const tab = await extension.tabOpenedBy(pressDownload(page));
  await page.getByText(/^Downloaded 5 files, \d+ B\./).waitFor();
  assert.equal(await isInFront(page), true);
  await until(() => tab.isClosed());
  assert.equal(await isInFront(page), true);
});

test("the tab comes forward for a pause, a failure and much to fetch", async () => {
  const big = world.addRepository("acme/big", {
    branches: { main: { "few/zeros": Buffer.alloc(30e6) } },
  });
  const contents = /raw\.githubusercontent|git\/blobs|tar/;
  for (const [repository, fault] of [
    [shop, answer(403, { message: "Blocked" })],
    [big, undefined],
    [shop, secondaryLimit(600)],
  ]) {
    const page = await extension.open(`${repository.url}/tree/main/few`);
    const lift = fault && standIn.fail(contents, fault);
    await page.getByRole("button", { name: /^This folder/ }).waitFor();
    standIn.wire.bitsPerSecond = fault ? Infinity : 8e6;
    const tab = await extension.tabOpenedBy(pressDownload(page));
    await until(() => isInFront(tab));
    await tab.close();
    lift?.();
  }
});
