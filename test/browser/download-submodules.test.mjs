import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { answer } from "../stand-in/faults.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import { filesOnDisk, unpacked, unzip } from "../support/archives.mjs";
import { download, startDownload } from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { until } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const WITH = { submodules: "1" };

/** `links` maps each path to an address, a commit and any further line for `.gitmodules`. */
function addWith(name, files, links = {}, options = {}) {
  const entries = Object.entries(links);
  const sections = entries.map(
    ([at, [url, , more = ""]]) => `[submodule "${at}"]\n\tpath = ${at}\n\turl = ${url}\n${more}`,
  );
  const main = {
    ...files,
    ...(entries.length > 0 && { ".gitmodules": sections.join("") }),
    ...Object.fromEntries(entries.map(([at, [, submodule]]) => [at, { submodule }])),
  };
  return world.addRepository(name, { ...options, branches: { main } });
}

/** What `git clone --recurse-submodules` leaves, without `.git`. */
function cloned(repository, known) {
  const cwd = mkdtempSync(path.join(tmpdir(), "gangway-clone-"));
  const rewrites = known.flatMap(({ folder, url }) =>
    [`${url}.git`, `${url.replace(/^https:\/\/(.*?)\//, "git@$1:")}.git`].flatMap((address) => [
      "-c",
      `url.file://${folder}.insteadOf=${address}`,
    ]),
  );
  const env = { ...process.env, GIT_ALLOW_PROTOCOL: "file", GIT_CONFIG_GLOBAL: "/dev/null" };
  const clone = ["clone", "-q", "--recurse-submodules", `${repository.url}.git`, repository.name];
  execFileSync("git", [...rewrites, ...clone], { cwd, env, stdio: "pipe" });
  for (const name of readdirSync(cwd, { recursive: true }).filter((one) => /\/\.git$/.test(one))) {
    rmSync(path.join(cwd, name), { recursive: true, force: true });
  }
  const found = filesOnDisk(cwd);
  rmSync(cwd, { recursive: true });
  return found;
}

test("with submodules, the ZIP equals a recursive clone, across hosts", async () => {
  const leaf = addWith(
    "group/leaf",
    { "run.sh": { executable: "run\n" }, link: { symlink: "run.sh" } },
    {},
    { host: "gitlab.com", private: true },
  );
  const pinned = leaf.resolve("main");
  leaf.commit("main", { "run.sh": "Moved on.\n" }, { parent: pinned });
  const middle = addWith(
    "acme/middle",
    { ".gitattributes": "a.txt export-ignore\n", "a.txt": "a\n" },
    { "deep/leaf": ["git@gitlab.com:group/leaf.git", pinned] },
  );
  const top = addWith(
    "acme/top",
    { "README.md": "Top.\n" },
    {
      "libs/middle": ["../middle.git", middle.resolve("main")],
      "libs/again": [`"${leaf.url}.git" # the same one`, pinned],
      "libs/skipped": ["../skipped.git", "3".repeat(40), "\tupdate = none\n"],
    },
  );
  await extension.signIn({ host: "gitlab.com" });
  const { page, saves } = await startDownload(extension, top.url);
  await page.getByRole("button", { name: "Include submodules" }).click();
  await page.getByText("with 3 submodules").waitFor();
  await page.getByText("each checked against its checksum").waitFor();
  const saved = await until(() => saves[1]);
  assert.deepEqual(unpacked(await saved.path()), cloned(top, [top, middle, leaf]));
});

test("a submodule that can't be downloaded is listed, and Retry fetches it", async () => {
  const shy = addWith("acme/shy", { "shy.txt": "Shy.\n" });
  const top = addWith(
    "acme/partial",
    { "own.txt": "Own.\n" },
    {
      shy: ["../shy.git", shy.resolve("main")],
      far: ["https://user:secret@git.example/far.git", "2".repeat(40)],
    },
  );
  const lift = standIn.fail(/acme\/shy/, answer(404, { message: "Not Found" }));
  const { page, saves, saved } = await startDownload(extension, top.url, WITH);
  await page.getByText("2 submodules could not be downloaded").waitFor();
  await page.getByText("https://git.example/far.git is not on a known server").waitFor();
  assert.deepEqual(saves, []);
  lift();
  await page.getByRole("button", { name: "Retry" }).click();
  await page.getByText("1 submodule could not be downloaded").waitFor();
  await page.getByRole("button", { name: "Save incomplete ZIP" }).click();
  const { name, file } = await saved();
  assert.equal(name, "partial-incomplete.zip");
  const paths = [".gitmodules", "far", "own.txt", "shy/shy.txt"].map((one) => `partial/${one}`);
  assert.deepEqual(Object.keys(unpacked(file)).sort(), paths);
});

test("endlessly nested submodules stop at the depth limit", async () => {
  const nest = addWith("acme/nest", { "level.txt": "0\n" });
  const gitmodules = '[submodule "in"]\n\tpath = in\n\turl = ../nest.git\n';
  for (let level = 1; level <= 9; level += 1) {
    const parent = nest.resolve("main");
    nest.commit("main", { ".gitmodules": gitmodules, in: { submodule: parent } }, { parent });
  }
  const { page } = await startDownload(extension, nest.url, WITH);
  await page.getByText("Submodules are downloaded only 8 levels deep.").waitFor();
  assert.deepEqual(await page.getByRole("listitem").allTextContents(), [`${"in/".repeat(8)}in`]);
});

test("a link that a submodule would be written through is left out", async () => {
  const hooks = addWith("acme/hooks", { "post-checkout": "echo\n" });
  const top = addWith(
    "acme/trap",
    { LIB: { symlink: "../outside" } },
    { lib: ["../hooks.git", hooks.resolve("main")] },
  );
  const { page } = await startDownload(extension, top.url, WITH);
  await page.getByText("Unsafe to unpack").waitFor();
  assert.deepEqual(await page.getByRole("listitem").allTextContents(), ["LIB"]);
});

test("an address that doesn't name a known host in full is sent to no host", async () => {
  await extension.addHost(ENTERPRISE);
  await extension.signIn();
  await extension.signIn({ host: ENTERPRISE });
  const known = addWith("acme/known", { "k.txt": "Known.\n" }, {}, { host: ENTERPRISE });
  const addresses = [
    "git@github-corp:acme/hidden-plan.git",
    "internal/hidden-thing",
    "github:acme/hidden-plan",
    "https://github.dev/acme/hidden-plan",
  ];
  const links = addresses.map((address, n) => [`s${n}`, [address, "2".repeat(40)]]);
  links.push(["known", [`git@${ENTERPRISE}:acme/known.git`, known.resolve("main")]]);
  const top = addWith("acme/inside", {}, Object.fromEntries(links), { host: ENTERPRISE });
  const { page } = await startDownload(extension, top.url, WITH);
  for (const address of addresses) {
    await page.getByText(`${address} is not on a known server`).waitFor();
  }
  assert.deepEqual(await page.getByRole("listitem").allTextContents(), ["s0", "s1", "s2", "s3"]);

  const plain = await download(extension, top.url);
  await plain.page.getByRole("button", { name: "Download s0" }).click();
  await plain.page.getByText(`${addresses[0]} is not on a known server`).waitFor();
  const asked = standIn.requests.map(({ url }) => url.href);
  assert.deepEqual(
    asked.filter((address) => address.includes("hidden-")),
    [],
  );
});

test("links are checked across the parent and all submodules, also after Retry", async () => {
  const hooks = addWith("acme/late-hooks", {
    "hooks/post-checkout": "echo\n",
    out: { symlink: "../../outside" },
    fine: { symlink: "hooks" },
  });
  const top = addWith(
    "acme/crossed",
    { "LIB/hooks": { symlink: "../../outside" }, "Lib/OUT/planted": "x\n" },
    { lib: ["../late-hooks.git", hooks.resolve("main")] },
  );
  const lift = standIn.fail(/acme\/late-hooks/, answer(404, { message: "Not Found" }));
  const { page, saved } = await startDownload(extension, top.url, WITH);
  const missing = page.getByRole("list", { name: "Missing files" }).getByRole("listitem");
  await missing.waitFor();
  assert.deepEqual(await missing.allTextContents(), ["lib"]);
  lift();
  await page.getByRole("button", { name: "Retry" }).click();
  await page.getByText("Unsafe to unpack").waitFor();
  assert.deepEqual(await missing.allTextContents(), ["LIB/hooks", "lib/out"]);
  assert.equal(await page.getByRole("button", { name: "Retry" }).count(), 0);
  await page.getByRole("button", { name: "Save incomplete ZIP" }).click();
  const names = unzip("-Z1", (await saved()).file)
    .trim()
    .split("\n");
  const paths = [".gitmodules", "Lib/OUT/planted", "lib/fine", "lib/hooks/post-checkout"];
  assert.deepEqual(
    names.toSorted(),
    paths.map((one) => `crossed/${one}`),
  );
  assert.equal(names.at(-1), "crossed/lib/fine");
  await page.getByText("4 files with 1 submodule").waitFor();
});

test("names that Windows or macOS can't keep are saved and listed, across submodules", async () => {
  const inner = addWith("acme/notes", { "NOTES.txt": "Inner.\n" });
  const names = ["README.md", "readme.md", "aux.c", "a:b.txt", "what?.txt", "dot./f", "fine.txt"];
  const files = Object.fromEntries([...names, "LIB/notes.txt"].map((name) => [name, name]));
  const top = addWith("acme/odd", files, { lib: ["../notes.git", inner.resolve("main")] });
  const { page, name, file } = await download(extension, top.url, WITH);
  assert.equal(name, "odd.zip");
  assert.equal(Object.keys(unpacked(file)).length, 10);
  await page.getByText("won't unpack correctly on Windows or macOS").waitFor();
  for (const [cause, expected] of [
    [/keeps only one/, ["LIB/notes.txt", "README.md", "lib/NOTES.txt", "readme.md"]],
    [/merges them/, ["LIB/", "lib/"]],
    [/doesn't allow/, ["a:b.txt", "aux.c", "what?.txt"]],
    [/removes the dot/, ["dot./"]],
  ]) {
    const rows = page.getByRole("list", { name: cause }).getByRole("listitem");
    assert.deepEqual(
      (await rows.allTextContents()).sort(),
      expected.map((one) => `odd/${one}`),
    );
  }
  await assertAccessible(page);
});

test("a submodule by itself is saved as its folder", async () => {
  const inner = addWith("acme/inner", { "in.txt": "In.\n" });
  const top = addWith("acme/outer", {}, { "libs/in": ["../inner", inner.resolve("main")] });
  const { file } = await download(extension, `${top.url}/tree/main/libs/in`, WITH);
  assert.deepEqual(Object.keys(unpacked(file)), ["in/in.txt"]);
});
