import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { answer, secondaryLimit } from "../stand-in/faults.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { assertEqualsTree, filesInGit, filesOnDisk } from "../support/archives.mjs";
import {
  download,
  downloadOpenedBy,
  downloadPage,
  noise,
  numberedFiles,
  startDownload,
} from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const SOURCE = `${widgets.url}/tree/release/19.x/src`;
const PLACE = {
  provider: "github",
  host: "github.com",
  owner: "acme",
  repo: "widgets",
  kind: "tree",
  ref: "main",
};

const open = (url) => extension.open(downloadPage(url));
const assertIsSource = ({ file }) => assertEqualsTree(file, widgets, "release/19.x:src", "src");

async function assertPresentable(page) {
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
}

/** A repository whose `folder` holds 9,000 copies of one megabyte. */
function addOversized(name, folder) {
  const repository = world.addRepository(name, {
    branches: { main: { one: Buffer.alloc(2 ** 20) } },
  });
  const git = (args, input) => repository.git(args, input).toString().trim();
  const blob = repository.resolve("main:one");
  const rows = Array.from({ length: 9000 }, (_, index) => `100644 blob ${blob}\t${index}\n`);
  const root = git(["mktree"], `040000 tree ${git(["mktree"], rows.join(""))}\t${folder}\n`);
  const identity = ["-c", "user.name=hubot", "-c", "user.email=hubot@example.com"];
  git(["update-ref", "refs/heads/main", git([...identity, "commit-tree", "-m", "Grow", root])]);
  return repository;
}

test("the popup downloads a pasted address", async () => {
  const popup = await extension.openPopup();
  const button = popup.getByRole("button", { name: "Download", exact: true });
  assert.equal(await button.isDisabled(), true);
  await popup.getByLabel("Repository address").fill(` <${SOURCE}/> `);
  await assertIsSource(await downloadOpenedBy(extension, () => button.click()));
});

test("the context menu downloads a link", async () => {
  const page = await extension.open("https://blog.example/");
  const click = () =>
    extension.clickContextMenu("link command download", { page, linkUrl: SOURCE });
  await assertIsSource(await downloadOpenedBy(extension, click));
});

test("a content script may download only its own repository, and a web page nothing", async () => {
  const page = await extension.open(widgets.url);
  const ask = (request) =>
    extension.inContentScript(
      page,
      (sent) => chrome.runtime.sendMessage({ name: "download.open", request: sent }),
      request,
    );
  assert.match((await ask({ place: { ...PLACE, repo: "other" } })).failure.message, /may not ask/);
  assert.match((await ask({ place: PLACE, paths: [] })).failure.message, /Tick at least one/);
  const ticked = { place: { ...PLACE, ref: "release/19.x" }, paths: ["docs", "README.md"] };
  const { file } = await downloadOpenedBy(extension, () => ask(ticked));
  await assertEqualsTree(file, widgets, "release/19.x", "widgets", (name) =>
    /^(docs|README)/.test(name),
  );

  const blog = await extension.open("https://blog.example/");
  const reach = (url) =>
    fetch(url).then(
      () => "reached",
      () => "blocked",
    );
  assert.equal(await blog.evaluate(reach, extension.url(downloadPage(SOURCE))), "blocked");
});

test("a ticked row that the commit lacks is named", async () => {
  const request = { place: PLACE, paths: ["README.md", "gone.txt"] };
  const page = await extension.tabOpenedBy(() => extension.send("download.open", request));
  await page.getByText("Not in this commit.").waitFor();
  assert.deepEqual(await page.getByRole("listitem").allTextContents(), ["gone.txt"]);
  await assertPresentable(page);
});

test("it shows files, bytes, speed and time left", async () => {
  const files = numberedFiles("data", 40, (name) => noise(102_400, name));
  const slow = world.addRepository("acme/slow", { branches: { main: files } });
  standIn.wire.bitsPerSecond = 8e5;
  const page = await open(slow.url);
  const figures =
    /^Files[1-9]\d? of 40Size[\d.]+ [KM]B of 3.91 MBSpeed[\d.]+ KB\/sTime left\d+ (s|min)$/;
  await until(async () => figures.test(await page.locator("dl").textContent()));
  assert.ok((await page.getByRole("progressbar").evaluate(({ value }) => value)) > 0);
  await assertPresentable(page);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.getByText("Cancelled.").waitFor();
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(":focus").textContent(), "Start again");
});

test("the pause notice is accessible and fits the page", async () => {
  standIn.fail(/raw\.githubusercontent|git\/blobs|tarball/, secondaryLimit(600));
  const page = await open(SOURCE);
  await page.getByText("Use Git instead").click();
  await assertPresentable(page);
});

test("submodules are named, and each can be downloaded at its commit", async () => {
  const parent = world.addRepository("acme/parent", {
    branches: {
      main: {
        ".gitmodules":
          '[submodule "w"]\n\tpath = libs/widgets\n\turl = ../widgets.git\n[submodule "x"]\n\tpath = libs/far\n\turl = https://git.example/far.git\n',
        "libs/own.txt": "Own.\n",
        "libs/far": { submodule: "2".repeat(40) },
        "libs/widgets": { submodule: widgets.resolve("main") },
      },
    },
  });
  const { page } = await download(extension, `${parent.url}/tree/main/libs`);
  await page.getByText("without 2 submodules").waitFor();
  await page.getByRole("button", { name: "Download libs/far" }).click();
  await page.getByText("https://git.example/far.git is not on a known server").waitFor();
  await assertPresentable(page);

  const own = await startDownload(extension, `${parent.url}/tree/main/libs/widgets`);
  await own.page.getByText("libs/widgets is a submodule").waitFor();
  const click = () => own.page.getByRole("button", { name: "Download libs/widgets" }).click();
  await assertEqualsTree(
    (await downloadOpenedBy(extension, click)).file,
    widgets,
    "main",
    "widgets",
  );
  assert.deepEqual(own.saves, []);
});

test("what is empty, missing or private gets a clear message", async () => {
  const lab = addWidgets(world, { host: "gitlab.com" });
  for (const [url, message] of [
    [world.addRepository("acme/empty").url, /no commits yet/],
    [world.addRepository("acme/empty", { host: "gitlab.com" }).url, /no commits yet/],
    [`${widgets.url}/tree/nope/src`, /no branch, tag or commit called nope/],
    [`${lab.url}/-/tree/nope`, /no branch, tag or commit called nope/],
    [`${lab.url}/-/tree/main/sr`, /There is no sr at main/],
    [addWidgets(world, { name: "acme/secret", private: true }).url, /or private.*add an account/],
  ]) {
    await (await open(url)).getByText(message).waitFor();
  }
  await assertPresentable(extension.context.pages().at(-1));
});

test("a failure before the listing can be retried", async () => {
  const lift = standIn.fail(/api\.github/, answer(451, { message: "Repository access blocked" }));
  const { page, saved } = await startDownload(extension, SOURCE);
  await page.getByText("Repository access blocked").waitFor();
  lift();
  await page.getByRole("button", { name: "Retry" }).click();
  await assertIsSource(await saved());
});

test("a bad address can be corrected in place", async () => {
  const { page, saved } = await startDownload(extension, "<img src=x> nonsense");
  await page.getByText("That is not a repository address.").waitFor();
  await assertPresentable(page);
  await page.getByLabel("Address").fill(`${SOURCE}.`.replace("https://", " "));
  await page.keyboard.press("Enter");
  await assertIsSource(await saved());
});

test("beyond the size limit it refuses before fetching, LFS included", async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${"a".repeat(64)}\nsize ${2 ** 34}\n`;
  const heavy = world.addRepository("acme/heavy", { branches: { main: { pointer } } });
  await (await open(heavy.url)).getByText("This is at least 16 GB").waitFor();
  const page = await open(`${addOversized("acme/oversized", "it's").url}/tree/main/it's`);
  await page.getByText("This is at least 8.79 GB, and a download is limited to 8 GB.").waitFor();
  assert.deepEqual(
    standIn.requests.filter(({ url }) =>
      /media|batch|oversized\/(?!commits|git\/trees)/.test(url.href),
    ),
    [],
  );
  assert.match(
    await page.getByLabel("Git commands").textContent(),
    /sparse-checkout set --no-cone '\/it'\\''s'/,
  );
  await assertPresentable(page);
});

test("the offered commands check out exactly the ticked paths, whatever their names", async () => {
  const names = [
    "it's $(touch pwned) `x`",
    "a*",
    "b[c]?",
    "back\\slash",
    "-dash",
    "#!x ",
    "line\nbreak",
    "文档",
  ];
  const decoys = ["ab", "bcd", "sub/-dash", "#!x"];
  const files = Object.fromEntries([...names, ...decoys].map((name) => [`${name}/file`, name]));
  const odd = world.addRepository("acme/odd", { branches: { main: { root: "r" }, side: files } });
  const page = await extension.open("download/download.html");
  const target = {
    place: { ...PLACE, repo: "odd" },
    commit: odd.resolve("side"),
    selectedPaths: names,
  };
  const commands = await page.evaluate(
    (given) => Gangway.DownloadErrors.sparseCheckout(given),
    target,
  );
  const cwd = mkdtempSync(path.join(tmpdir(), "gangway-sparse-"));
  const env = {
    ...process.env,
    GIT_ALLOW_PROTOCOL: "file",
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.file://${odd.folder}.insteadOf`,
    GIT_CONFIG_VALUE_0: `${odd.url}.git`,
  };
  execFileSync("sh", ["-c", commands], { cwd, env, stdio: "pipe" });
  rmSync(path.join(cwd, "odd/.git"), { recursive: true });
  const onDisk = filesOnDisk(cwd);
  rmSync(cwd, { recursive: true });
  assert.deepEqual(
    onDisk,
    await filesInGit(odd, "side", "odd", (name) => names.includes(name.slice(0, -5))),
  );
});
