import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { answer, held } from "../stand-in/faults.mjs";
import { DATA_RESIDENCY, ENTERPRISE, OWN_GITLAB } from "../stand-in/world.mjs";
import { assertEqualsTree, unpacked } from "../support/archives.mjs";
import {
  AWKWARD,
  download,
  downloadOpenedBy,
  noise,
  numberedFiles,
  startDownload,
} from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();

const FOLDER = "pkg/My Board R3";
const FILES = { "README.md": "Outside.\n", "pkg/My Board R3 too/x": "Outside.\n", ...AWKWARD };
const MANY = { ...FILES, ...numberedFiles(`${FOLDER}/many`, 30) };
const add = (name, more) => world.addRepository(name, { branches: { main: MANY }, ...more });
const treeOf = (repository, tail) =>
  `${repository.url}${repository.host.startsWith("gitlab") ? "/-" : ""}/tree/${tail}`;
const folderOf = (repository) => treeOf(repository, "main/pkg/My%20Board%20R3");
const assertIsFolder = (file, repository) =>
  assertEqualsTree(file, repository, `main:${FOLDER}`, "My Board R3");
const requestsFor = (pattern) => standIn.requests.filter(({ url }) => pattern.test(url.href));
const ARCHIVE = /tar\.gz/;

const awkward = add("acme/awkward");
const awkwardLab = add("acme/tools/awkward", { host: "gitlab.com" });
const widgets = addWidgets(world);
const widgetsLab = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });

test("signed out, a folder from the tarball equals the Git tree", async () => {
  const { name, file } = await download(extension, folderOf(awkward));
  assert.equal(name, "My Board R3.zip");
  await assertIsFolder(file, awkward);
  assert.equal(requestsFor(ARCHIVE).length, 1);
  const singly = requestsFor(/raw\.githubusercontent/).map(({ params }) => params.path);
  const changedByArchive = [
    "ignored-folder/inner.txt",
    "ignored.txt",
    "run.bat",
    "same-size/subst.txt",
    "subst.txt",
  ];
  assert.deepEqual(
    singly.sort(),
    changedByArchive.map((path) => `${FOLDER}/${path}`),
  );
  assert.ok(statSync(file).size < 100_000, "110 kB of repeated prose is compressed");
});

test("a small part of a large repository is fetched file by file, and equals the Git tree", async () => {
  const large = add("acme/large", { branches: { main: { ...FILES, big: Buffer.alloc(9e6) } } });
  await assertIsFolder((await download(extension, folderOf(large))).file, large);
  assert.deepEqual(requestsFor(ARCHIVE), []);
});

for (const [host, isPrivate] of [
  ["github.com", false],
  ["github.com", true],
  [ENTERPRISE, true],
  [DATA_RESIDENCY, true],
  ["gitlab.com", true],
  [OWN_GITLAB, true],
]) {
  const kind = isPrivate ? "private" : "public";
  test(`a ${kind} folder on ${host} is exact, and the token goes to no other host`, async () => {
    const repository = add(`acme/${kind}`, { host, private: isPrivate });
    const { token } = await extension.signIn({ host });
    await assertIsFolder((await download(extension, folderOf(repository))).file, repository);
    assert.equal(requestsFor(ARCHIVE).at(-1).status, 200);
    const secrets = [token, btoa(`oauth2:${token}`)];
    const strays = standIn.requests.filter((request) => {
      const isHome = request.service.endsWith("-api") || request.path.endsWith("/objects/batch");
      const sent = JSON.stringify([request.url, request.headers]);
      return secrets.some((secret) => sent.includes(secret)) && !(isHome && request.host === host);
    });
    assert.deepEqual(
      strays.map(({ url }) => url.href),
      [],
    );
    assert.equal(requestsFor(/(raw|media)\.githubusercontent/).length > 0, !isPrivate);
  });
}

test("an Enterprise server's public folder needs no account", async () => {
  const repository = add("acme/open", { host: ENTERPRISE });
  await extension.addHost(ENTERPRISE);
  await assertIsFolder((await download(extension, folderOf(repository))).file, repository);
});

test("GitLab's archive is used signed out, wherever its paths begin, with or without sizes", async () => {
  const relative = add("acme/relative", { host: "gitlab.com", archivesFromFolder: true });
  for (const repository of [awkwardLab, relative]) {
    await assertIsFolder((await download(extension, folderOf(repository))).file, repository);
    standIn.fail(/graphql/, answer(500, ""));
  }
  assert.ok(requestsFor(/blobs\/\w+\/raw/).length <= 10);
});

test("branches, tags, commits, pull requests and whole repositories", async () => {
  const refs = ["main", "release/19.x", "fix-#12", "refs/tags/api/v1.0", "refs/tags/v2.0"];
  for (const repository of [widgets, widgetsLab]) {
    for (const ref of refs) {
      repository.commit(ref, { "src/ref.txt": ref, "README.md": `# ${ref}` });
    }
    const sha = repository.resolve("fix-#12");
    const isLab = repository === widgetsLab;
    for (const [url, name, treeish, top = "widgets"] of [
      [treeOf(repository, "release/19.x/src/"), "src.zip", "release/19.x:src", "src"],
      [treeOf(repository, "release/19.x"), "widgets-release-19.x.zip", "release/19.x"],
      [treeOf(repository, "fix-%2312/src"), "src.zip", "fix-#12:src", "src"],
      [treeOf(repository, `${sha}/src`), "src.zip", `${sha}:src`, "src"],
      [treeOf(repository, "api/v1.0"), "widgets-api-v1.0.zip", "api/v1.0"],
      [`${repository.url}.git`, "widgets.zip", "main"],
      [`${repository.url}/commit/${sha.slice(0, 9)}`, /^widgets-\w{7,9}\.zip$/, sha],
      [
        `${repository.url}/${isLab ? "-/merge_requests" : "pull"}/12`,
        "widgets-pr-12.zip",
        "release/19.x",
      ],
    ]) {
      const saved = await download(extension, url);
      (name.test ? assert.match : assert.equal)(saved.name, name);
      await assertEqualsTree(saved.file, repository, treeish, top);
      await saved.page.close();
    }
  }
});

test("an archive's name is decoded", async () => {
  const { name, file } = await download(extension, `${folderOf(awkward)}/%E6%96%87%E6%A1%A3`);
  assert.equal(name, "文档.zip");
  assert.deepEqual(Object.keys(unpacked(file)), ["文档/说明 😀.md"]);
});

test("a single file is saved as itself, whether the address says blob or tree", async () => {
  for (const repository of [awkward, awkwardLab]) {
    const asFile = folderOf(repository).replace("/tree/", "/blob/");
    for (const [url, name, content] of [
      [`${asFile}/100%25/C%23.md#L1`, "C#.md", "Sharp.\n"],
      [`${folderOf(repository)}/model.bin`, "model.bin", noise(5000, "model")],
      [`${asFile}/link`, "link", "run.sh"],
      [`${asFile}/empty`, "empty", ""],
    ]) {
      const saved = await download(extension, url);
      assert.deepEqual([saved.name, readFileSync(saved.file)], [name, Buffer.from(content)]);
    }
  }
});

test("over 1,000 entries in a folder, and thousands of ticked rows", async () => {
  const files = { ...numberedFiles("wide", 2100), "wide/sub/a": "a", "wide/other/b": "b" };
  for (const host of ["github.com", "gitlab.com"]) {
    const wide = world.addRepository("acme/wide", { host, branches: { main: files } });
    const paths = [...Object.keys(files).slice(50, 2100), "wide/sub"];
    const place = {
      provider: host.split(".")[0],
      host,
      owner: "acme",
      repo: "wide",
      kind: "tree",
      ref: "main",
      path: "wide",
    };
    const { file } = await downloadOpenedBy(extension, () =>
      extension.send("download.open", { place, paths }),
    );
    const isTicked = (name) => name === "sub/a" || paths.includes(`wide/${name}`);
    await assertEqualsTree(file, wide, "main:wide", "wide", isTicked);
  }
});

test("a few ticked rows on GitLab list and fetch only themselves", async () => {
  const place = {
    provider: "gitlab",
    host: "gitlab.com",
    owner: "acme/tools",
    repo: "awkward",
    kind: "tree",
    ref: "main",
    path: FOLDER,
  };
  const names = ["many", "run.sh", "文档"];
  const paths = names.map((name) => `${FOLDER}/${name}`);
  const { file } = await downloadOpenedBy(extension, () =>
    extension.send("download.open", { place, paths }),
  );
  await assertEqualsTree(file, awkwardLab, `main:${FOLDER}`, "My Board R3", (name) =>
    names.includes(name.split("/")[0]),
  );
  assert.deepEqual(
    requestsFor(ARCHIVE).map(({ query }) => query.path),
    [`${FOLDER}/many`],
  );
});

test("a truncated tree is completed by its subtrees", async () => {
  const huge = add("acme/huge", { treeLimit: 12 });
  await assertIsFolder((await download(extension, folderOf(huge))).file, huge);
  await assertEqualsTree((await download(extension, huge.url)).file, huge, "main", "huge");
});

test("a branch that moves as the download starts gives one commit's tree", async () => {
  const moving = add("acme/moving", { branches: { main: { "src/a": "old", "src/gone": "old" } } });
  const pinned = moving.resolve("main");
  const release = standIn.fail(/git\/trees\/main/, held());
  const { page, saved } = await startDownload(extension, `${moving.url}/tree/main/src`);
  await until(() => requestsFor(/commits\/heads(\/|%2F)main/)[0]?.status);
  moving.commit("main", { "src/a": "new", "src/added": "new" });
  release();
  await assertEqualsTree((await saved()).file, moving, `${pinned}:src`, "src");
  await page.getByText(pinned.slice(0, 7)).waitFor();
});

test("large files are checked and packed on disk, and the sweep removes what a closed tab left", async () => {
  const files = {
    "big/a.bin": noise(5e6),
    "big/b.txt": "text ".repeat(1e6),
    "big/c.bin": { lfs: noise(5e6, "c") },
  };
  const folders = () =>
    extension.control.evaluate(async () => {
      const root = await navigator.storage.getDirectory();
      const parent = await root.getDirectoryHandle("downloads", { create: true });
      return (await Array.fromAsync(parent.keys())).length;
    });
  const sweep = () => extension.inWorker(() => Gangway.TempFolders.sweep());
  standIn.fail(/graphql/, answer(500, ""));
  for (const host of ["github.com", "gitlab.com"]) {
    const big = world.addRepository("acme/big", { host, branches: { main: files } });
    const { page, file } = await download(extension, treeOf(big, "main/big"));
    await assertEqualsTree(file, big, "main:big", "big");
    await sweep();
    assert.equal(await folders(), 1);
    await page.close();
    await until(async () => {
      // The alarm that the page set, changed to fire now.
      await extension
        .inWorker(async () => {
          const { name, periodInMinutes } = await chrome.alarms.get("sweep-downloads");
          await chrome.alarms.create(name, { periodInMinutes, when: Date.now() });
        })
        .catch(() => undefined);
      return (await folders()) === 0;
    });
  }
});

test("entries that could escape the folder are named and left out", async () => {
  const hostile = world.addRepository("acme/hostile", { branches: { main: { ok: "fine" } } });
  const blob = hostile.resolve("main:ok");
  const write = (entries) => {
    const raw = entries.flatMap(([mode, name, id]) => [
      Buffer.from(`${mode} ${name}\0`),
      Buffer.from(id, "hex"),
    ]);
    const args = ["hash-object", "-w", "-t", "tree", "--literally", "--stdin"];
    return hostile.git(args, Buffer.concat(raw)).toString().trim();
  };
  const inner = write([["100644", "evil", blob]]);
  const tree = write([
    ["40000", "..", inner],
    ["100644", "..\\evil", blob],
    ["40000", ".GIT", inner],
    ["120000", "Door", blob],
    ["40000", "door", inner],
    ["100644", "ok", blob],
  ]);
  const identity = ["-c", "user.name=hubot", "-c", "user.email=hubot@example.com"];
  const commit = hostile
    .git([...identity, "commit-tree", "-m", "Add", tree])
    .toString()
    .trim();
  const { page, saved } = await startDownload(extension, `${hostile.url}/commit/${commit}`);
  await page.getByRole("button", { name: "Save incomplete ZIP" }).click();
  assert.deepEqual(Object.keys(unpacked((await saved()).file)), [
    "hostile/door/evil",
    "hostile/ok",
  ]);
  const named = await page.getByRole("listitem").allTextContents();
  assert.deepEqual(named.sort(), ["../evil", "..\\evil", ".GIT/evil", "Door"]);
});
