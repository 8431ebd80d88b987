import assert from "node:assert/strict";
import { test } from "node:test";
import { quotaOf } from "../stand-in/api-rules.mjs";
import {
  answer,
  captivePortal,
  droppedConnection,
  held,
  serverError,
} from "../stand-in/faults.mjs";
import { assertEqualsTree, filesInGit, unpacked } from "../support/archives.mjs";
import { download, noise, numberedFiles, startDownload } from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { until } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();

const FILES = {
  ...numberedFiles("most", 60, (name) => noise(20_000, name)),
  ...numberedFiles("few", 45),
  "ads/adx.svg": "<svg/>",
  "ads/fine.txt": "Fine.\n",
  "lfs/model.bin": { lfs: noise(3e6) },
  "lfs/notes.txt": "Notes.\n",
};
const add = (name, files, more) =>
  world.addRepository(name, { branches: { main: files }, ...more });
const small = add("acme/small", FILES);
/** A repository so large that fetching files singly is always cheaper than its tarball. */
const BALLAST = { ...FILES, zeros: Buffer.alloc(3e7) };
const large = add("acme/large", BALLAST);
const secret = add("acme/secret", BALLAST, { private: true });

const start = (repository, folder) =>
  startDownload(extension, `${repository.url}/tree/main/${folder}`);
const assertWhole = async ({ saved }, repository, folder) =>
  assertEqualsTree((await saved()).file, repository, `main:${folder}`, folder);
const requestsFor = (pattern) => standIn.requests.filter(({ url }) => pattern.test(url.href));
const button = (page, name) => page.getByRole("button", { name, exact: true });
const missing = (page) => page.getByRole("list", { name: "Missing files" }).getByRole("listitem");
const FILE = /raw\.githubusercontent|git\/blobs/;

function assertEachFetchedOnce(count) {
  const fetched = requestsFor(FILE).filter(({ status }) => status === 200);
  assert.equal(new Set(fetched.map(({ url }) => url.href)).size, count);
  assert.equal(fetched.length, count);
}

/** Sends `head`, and drops the connection only once the page shows that it has read enough. */
async function breakOff(pattern, head, repository, folder, progress) {
  const { until: released, release } = held();
  const body = async function* () {
    yield head;
    await released;
    throw new Error("Dropped on purpose.");
  };
  standIn.fail(pattern, answer(200, body()), 1);
  const running = await start(repository, folder);
  await running.page.getByText(progress).waitFor();
  release();
  await assertWhole(running, repository, folder);
}

test("a tarball that breaks off keeps what came, and only the rest is fetched", async () => {
  const tarball = small.git(["archive", "--format=tar.gz", "--prefix=top/", "main", "most"]);
  await breakOff(/codeload/, tarball.subarray(0, 40.5 * 20_100), small, "most", "40 of 60");
  assert.equal(requestsFor(/codeload/).length, 1);
  assertEachFetchedOnce(20);
});

test("a tarball that is refused or is no tarball falls back to fetching files singly", async () => {
  for (const fault of [answer(404, ""), captivePortal()]) {
    const lift = standIn.fail(/codeload/, fault);
    await assertWhole(await start(small, "few"), small, "few");
    lift();
  }
  assert.equal(requestsFor(FILE).length, 90);
});

test("a blocked file and a wrong one come from the API instead", async () => {
  standIn.fail(/adx\.svg/, droppedConnection());
  standIn.fail(/fine\.txt/, answer(200, "Fake.\n"));
  await assertWhole(await start(large, "ads"), large, "ads");
  assert.equal(requestsFor(/git\/blobs/).length, 2);
});

test("temporary errors are retried, with at most 20 requests at once", async () => {
  standIn.fail(/commits\/main/, serverError(), 1);
  standIn.fail(/few\/1044/, serverError(), 2);
  const release = standIn.fail(FILE, held());
  const running = await start(large, "few");
  await running.page.getByText("0 of 45").waitFor();
  await until(() => requestsFor(FILE).length >= 20);
  assert.equal(requestsFor(FILE).length, 20);
  release();
  await assertWhole(running, large, "few");
  assertEachFetchedOnce(45);
});

test("a file that can't be downloaded is named, nothing is saved, and Retry fetches it alone", async () => {
  const blob = large.resolve("main:few/1007.txt");
  const lift = standIn.fail(new RegExp(`few/1007|${blob}`), answer(403, { message: "Blocked." }));
  const running = await start(large, "few");
  await running.page.getByText("github.com said: Blocked.").waitFor();
  assert.deepEqual(await missing(running.page).allTextContents(), ["few/1007.txt"]);
  assert.deepEqual(running.saves, []);
  lift();
  await button(running.page, "Retry").click();
  await assertWhole(running, large, "few");
  assert.equal((await running.saved()).name, "few.zip");
  assertEachFetchedOnce(45);
});

test("when every file fails the download ends early and names them all", async () => {
  const wide = add("acme/wide", numberedFiles("all", 300));
  await extension.signIn();
  standIn.fail(/codeload|raw\.githubusercontent|git\/blobs/, answer(404, ""));
  const { page } = await start(wide, "all");
  await page.getByText("300 files could not be downloaded").waitFor();
  assert.equal(await missing(page).count(), 300);
  assert.ok(requestsFor(/raw\.githubusercontent/).length <= 60);
});

test("an LFS content that fails its SHA-256 is reported, and the ZIP is marked", async () => {
  standIn.fail(/media\.github|github-cloud/, answer(200, noise(3e6, "other")));
  const { page, saved } = await start(large, "lfs");
  await page.getByText("doesn't match the checksum").waitFor();
  await button(page, "Save incomplete ZIP").click();
  const { name, file } = await saved();
  assert.equal(name, "lfs-incomplete.zip");
  await page.getByText("without 1 file").waitFor();
  assert.deepEqual(await missing(page).allTextContents(), ["lfs/model.bin"]);
  const withPointers = {
    tree: (...args) => large.tree(...args),
    readBlob: (id) => large.readBlob(id),
    lfsContentOf: () => undefined,
  };
  assert.deepEqual(unpacked(file), await filesInGit(withPointers, "main:lfs", "lfs"));
});

test("a large file that breaks off resumes where it was, with or without Range", async () => {
  const head = noise(2_500_000);
  await breakOff(/media\.github/, head, large, "lfs", "2.38 MB of");
  assert.equal(requestsFor(/media\.github/)[1].headers.range, "bytes=2500000-");

  await extension.signIn();
  const blobs = add("acme/blobs", { "one/big": noise(3e6) }, { private: true });
  await breakOff(/git\/blobs/, head, blobs, "one", "2.38 MB of");
  assert.equal(requestsFor(/git\/blobs/).length, 2);
});

test("at a rate limit the whole queue pauses, says until when, and resumes", async () => {
  const user = await extension.signIn();
  const release = standIn.fail(/git\/blobs/, held(), 8);
  const running = await start(secret, "few");
  await until(() => requestsFor(FILE).length === 8);
  const resetAt = Math.ceil(Date.now() / 1000) * 1000 + 3_000_000;
  const quota = Object.assign(quotaOf(world, { user }), { remaining: 10, resetAt });
  release();
  const time = await running.page.evaluate(
    (at) => new Date(at).toLocaleTimeString([], { timeStyle: "medium" }),
    resetAt,
  );
  await running.page.getByText(`Too many requests to github.com. Paused until ${time}.`).waitFor();
  await running.page.getByText(/^1\d of 45$/).waitFor();
  assert.ok(requestsFor(FILE).length < 30, "only requests already under way met the limit");
  quota.resetAt = 0;
  // A refusal that is still on its way pauses the queue anew, so the clock must keep moving.
  await until(async () => {
    await running.page.evaluate(() => {
      const anHourLater = Date.now() + 3_600_000;
      Date.now = () => anHourLater;
    });
    return running.saves[0];
  });
  await assertWhole(running, secret, "few");
  assertEachFetchedOnce(45);
});

test("a listing stopped by the anonymous limit carries on once an account is added", async () => {
  const lab = add("acme/paged", numberedFiles("all", 250), { host: "gitlab.com" });
  quotaOf(world, { host: "gitlab.com" }).remaining = 1;
  const running = await startDownload(extension, `${lab.url}/-/tree/main/all`);
  await button(running.page, "Add an account").waitFor();
  await extension.signIn({ host: "gitlab.com" });
  await assertWhole(running, lab, "all");
  assert.equal(requestsFor(/repository\/tree/).filter(({ status }) => status === 200).length, 1);
});

test("offline it pauses, and resumes without fetching anything twice", async () => {
  const last = /few\/104[0-4]/;
  const hold = Object.assign(held(), droppedConnection());
  const drop = standIn.fail(last, hold);
  const running = await start(large, "few");
  await running.page.getByText("40 of 45").waitFor();
  await extension.context.setOffline(true);
  drop();
  await running.page.getByText("Paused until you are back online.").waitFor();
  await extension.context.setOffline(false);
  await assertWhole(running, large, "few");
  assertEachFetchedOnce(45);
});

test("a network that is up but reaches nothing pauses too", async () => {
  const lift = standIn.fail(/raw\.githubusercontent|robots/, droppedConnection());
  const running = await start(large, "ads");
  await running.page.getByText(/Can't reach github\.com\. Paused until \d/).waitFor();
  lift();
  await assertWhole(running, large, "ads");
});

test("Cancel ends every request, saves nothing, and can start again", async () => {
  const release = standIn.fail(FILE, held());
  const running = await start(large, "few");
  await until(() => requestsFor(FILE).length === 20);
  await button(running.page, "Cancel").click();
  await until(() => requestsFor(FILE).every(({ isClosed }) => isClosed));
  release();
  await running.page.getByText("Cancelled. Nothing was saved.").waitFor();
  assert.deepEqual([requestsFor(FILE).length, running.saves], [20, []]);
  await button(running.page, "Start again").click();
  await assertWhole(running, large, "few");
});

test("a refused token offers Replace token in sizes and downloads, which then starts again", async () => {
  const vault = add("acme/vault", { "a/b.txt": "b" }, { private: true });
  (await extension.signIn()).revoked = true;
  const site = await extension.open(vault.url);
  const fromSizes = await extension.tabOpenedBy(() => button(site, "Replace token").click());
  assert.match(fromSizes.url(), /options\.html.*accounts/);
  await fromSizes.close();

  const running = await start(vault, "a");
  const settings = await extension.tabOpenedBy(() => button(running.page, "Replace token").click());
  await settings.getByLabel("New token").fill(world.addUser().token);
  await settings.keyboard.press("Enter");
  await assertWhole(running, vault, "a");
});

test("a revoked token doesn't stop a public download", async () => {
  (await extension.signIn()).revoked = true;
  const { file } = await download(extension, `${small.url}/tree/main/few`);
  await assertEqualsTree(file, small, "main:few", "few");
});
