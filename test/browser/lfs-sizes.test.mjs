import assert from "node:assert/strict";
import { test } from "node:test";
import { answer } from "../stand-in/faults.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { dialogFrame } from "../support/dialogs.mjs";
import { assertSizesAsInGit, bar, folderUrl, sizeOf } from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { brokenAtAnyWidth } from "../support/guest-rules.mjs";
import { untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();

const ATTRIBUTES = { ".gitattributes": "*.mp4 filter=lfs diff=lfs merge=lfs -text\n" };
const FILES = {
  ...ATTRIBUTES,
  "art/tour.mp4": { lfs: "x".repeat(900_000) },
  "art/cover.png": "x".repeat(300_000),
  "art/like-a-pointer.txt": "x".repeat(129),
  "src/app.ts": "app",
};

const add = (name, options, main = FILES) =>
  world.addRepository(name, { branches: { main }, ...options });
const assertRow = (page, name, text) => untilEqual(() => sizeOf(page, name).textContent(), text);
const total = (page, name) => bar(page).getByRole("button", { name: `This folder: ${name}` });
const pointerReads = () => standIn.requests.filter(({ url }) => url.pathname.endsWith(".mp4"));
const queries = () => standIn.requests.filter(({ body }) => body?.query?.includes("LfsPointers"));

function videos(count) {
  const entries = Array.from({ length: count }, (_, n) => [
    `videos/${n}.mp4`,
    { lfs: String(n).padEnd(1024) },
  ]);
  return { ...ATTRIBUTES, ...Object.fromEntries(entries) };
}

for (const [host, isPrivate] of [
  ["github.com", false],
  ["github.com", true],
  ["gitlab.com", false],
]) {
  test(`${host}, ${isPrivate ? "private" : "public"}: an LFS file is marked, with its real size`, async () => {
    const repository = add("acme/media", { host, private: isPrivate });
    await extension.setSettings({ automaticSizesOnGitLab: true });
    if (isPrivate) {
      await extension.signIn({ host });
    }
    const page = await extension.open(folderUrl(repository, "main", "art"));
    await assertRow(page, "tour.mp4", "LFS 879 KB");
    await total(page, "1.14 MB").waitFor();
    await bar(page).getByText("Includes 879 KB in LFS").waitFor();
    await assertSizesAsInGit(page, repository, "main", "art");
    const video = sizeOf(page, "tour.mp4");
    assert.equal(await video.getAttribute("data-bytes-with-lfs"), "900000");
    assert.equal(await video.getAttribute("title"), "900,000 bytes, stored in Git LFS");
    assert.equal(await sizeOf(page, "like-a-pointer.txt").getAttribute("title"), "129 bytes");
    assert.ok(standIn.requests.every(({ service }) => service !== "github-media"));
    if (!isPrivate) {
      assert.deepEqual(await brokenAtAnyWidth(page), []);
    }
    await page.goto(folderUrl(repository, "main", "src"));
    await assertSizesAsInGit(page, repository, "main", "src");
    assert.doesNotMatch(await bar(page).textContent(), /LFS/);
  });
}

test("the treemap draws and ranks an LFS file by its real size, and marks it", async () => {
  const page = await extension.open(add("acme/mapped").url);
  await total(page, "1.14 MB").click();
  const frame = await dialogFrame(page, "space");
  const video = frame.getByRole("link", { name: "art/tour.mp4 LFS 879 KB, Media" });
  const cover = frame.getByRole("link", { name: "art/cover.png 293 KB, Images" });
  await video.getByText("LFS").waitFor();
  const [large, small] = [await video.boundingBox(), await cover.boundingBox()];
  assert.equal(Math.round((large.width * large.height) / (small.width * small.height)), 3);
  const largest = frame.getByRole("list", { name: "Largest files" }).getByRole("listitem");
  assert.match(await largest.first().textContent(), /^tour\.mp4LFS 879 KB/);
  await frame.getByText("Includes 879 KB in LFS").waitFor();
});

test("signed out, a page reads 36 pointers, says how many are left, and reads none twice", async () => {
  const page = await extension.open(add("acme/videos", {}, videos(50)).url);
  const more = bar(page).getByRole("button", { name: "Count more" });
  await more.waitFor();
  await bar(page).getByText("Leaves out 14 LFS files of unknown size").waitFor();
  await total(page, "≥ ").waitFor();
  assert.match(await sizeOf(page, "videos").textContent(), /^≥ /);
  await page.getByLabel("Select videos").click();
  await bar(page).getByText("1 selected · ≥").waitFor();
  assert.equal(pointerReads().length, 36);
  await more.click();
  await assertRow(page, "videos", "50 KB");
  await page.reload();
  await assertRow(page, "videos", "50 KB");
  assert.equal(pointerReads().length, 50);
  assert.equal(standIn.apiRequests.length, 2);
});

test("with an account, one query reads 100 pointers", async () => {
  await extension.signIn();
  const page = await extension.open(add("acme/more-videos", {}, videos(105)).url);
  await assertRow(page, "videos", "105 KB");
  assert.deepEqual([queries().length, pointerReads().length], [2, 0]);
});

test("when pointers can't be read, the sizes stay and the total says what it leaves out", async () => {
  standIn.fail(/tour\.mp4/, answer(429, "Too many requests"));
  const page = await extension.open(folderUrl(add("acme/limited"), "main", "art"));
  await untilEqual(() => pointerReads().length, 1);
  await page.reload();
  await assertRow(page, "tour.mp4", "LFS");
  await total(page, "≥ 293 KB").waitFor();
  await bar(page).getByText("Leaves out 1 LFS file of unknown size").waitFor();
  assert.equal(pointerReads().length, 1);

  await extension.addHost(ENTERPRISE);
  await page.goto(folderUrl(add("acme/open", { host: ENTERPRISE }), "main", "art"));
  await bar(page).getByText("May leave out up to 2 LFS files").waitFor();
  assert.match(await sizeOf(page, "tour.mp4").getAttribute("title"), /may be a pointer/);
});
