// How sizes and downloads handle the hosts' limits, policies and unusual replies.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { quotaOf } from "../stand-in/api-rules.mjs";
import { answer } from "../stand-in/faults.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { OWN_GITLAB } from "../stand-in/world.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import {
  download,
  downloadOpenedBy,
  noise,
  numberedFiles,
  startDownload,
} from "../support/downloads.mjs";
import { assertSizesAsInGit, bar, folderUrl } from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver } from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);

const add = (name, files, more) =>
  world.addRepository(name, { branches: { main: files }, ...more });
const requestsFor = (pattern) => standIn.requests.filter(({ url }) => pattern.test(url.href));
const BALLAST = { zeros: Buffer.alloc(3e7) };

async function assertDownloads(repository, folder) {
  const { file } = await download(extension, folderUrl(repository, "main", folder));
  await assertEqualsTree(file, repository, `main:${folder}`, folder);
}

for (const [name, more] of Object.entries({
  "signed out": { host: "gitlab.com" },
  "where each path costs more": { host: "gitlab.com", pathComplexity: 8 },
  "behind a proxy": { host: OWN_GITLAB },
})) {
  test(`GitLab sizes and downloads of 230 files, ${name}`, async () => {
    const project = add("acme/many", { ...numberedFiles("all/in", 230), "all/a": "a" }, more);
    if (project.host === OWN_GITLAB) {
      await extension.addHost(OWN_GITLAB);
    }
    const page = await extension.open(folderUrl(project, "main", "all"));
    await bar(page).getByRole("button", { name: "Show sizes" }).click();
    await assertSizesAsInGit(page, project, "main", "all");
    await assertDownloads(project, "all");
    assert.deepEqual(requestsFor(/gitlab-web/), []);
  });
}

test("GitLab lists a download in one request, or in pages on an older server", async () => {
  for (const [isOnOldServer, listings] of [
    [false, 1],
    [true, 4],
  ]) {
    standIn.reset();
    await assertDownloads(
      add("acme/flat", numberedFiles("all", 250), { host: "gitlab.com", isOnOldServer }),
      "all",
    );
    assert.equal(requestsFor(/repository\/tree/).length, listings);
  }
});

test("public repositories work even if their organisation refuses the token", async () => {
  const open = addWidgets(world, { name: "strict/open" });
  const closed = addWidgets(world, { name: "strict/closed", private: true });
  await extension.signIn({ refusedBy: "strict" });
  await assertSizesAsInGit(await extension.open(open.url), open, "main");
  const refusals = () => standIn.apiRequests.filter(({ status }) => status === 403).length;
  const before = refusals();
  await assertDownloads(open, "src");
  assert.equal(refusals(), before, "the refusal is remembered for the owner");
  const popup = await extension.openPopup({ url: open.url, hash: "#repo" });
  await popup.getByRole("heading", { name: "strict/open" }).waitFor();
  const { page } = await startDownload(extension, closed.url);
  await page.getByRole("alert").getByText("organization forbids access").waitFor();
});

test("a refusal is forgotten once the token works, and a rate limit doesn't hide a refusal", async () => {
  const open = addWidgets(world, { name: "fussy/open" });
  const runs = () =>
    extension.send("actions.runs", {
      provider: "github",
      host: "github.com",
      owner: "fussy",
      repo: open.name,
    });
  const user = await extension.signIn({ refusedBy: "fussy" });
  assert.equal((await runs()).failure, undefined);
  quotaOf(world).remaining = 0;
  assert.match((await runs()).failure.message, /organization forbids access/);
  user.refusedBy = undefined;
  assert.equal((await runs()).failure, undefined);
  const before = standIn.apiRequests.length;
  await runs();
  assert.deepEqual(
    standIn.apiRequests
      .slice(before)
      .map(({ status }) => status)
      .filter((status) => status === 403),
    [],
  );
});

test("signed out at the raw host's limit, a few files come from the API", async () => {
  standIn.fail(/raw\.githubusercontent/, answer(429, ""));
  await assertDownloads(add("acme/few", { ...numberedFiles("few", 3), ...BALLAST }), "few");
  assert.deepEqual(requestsFor(/codeload/), []);
});

test("signed out at the raw host's limit, more files than the quota allows come from the tarball", async () => {
  standIn.fail(/raw\.githubusercontent/, answer(429, ""));
  quotaOf(world).remaining = 10;
  await assertDownloads(add("acme/more", { ...numberedFiles("more", 30), ...BALLAST }), "more");
  assert.deepEqual(requestsFor(/git\/blobs/), []);
});

test("GitLab's limit on archives stops neither the download nor the inbox", async () => {
  const project = add("acme/archived", numberedFiles("all", 30), { host: "gitlab.com" });
  const user = await extension.signIn({ host: "gitlab.com" });
  world.topic("archives gitlab.com", () => Array(5));
  await assertDownloads(project, "all");
  assert.equal(requestsFor(/archive\.tar/)[0].status, 429);
  addTodo(world, user, { project });
  await inbox.pass();
  await inbox.untilBadge("1");
});

test("GitLab: many ticked folders take one listing and one archive", async () => {
  const names = Array.from({ length: 16 }, (_, index) => `folder-${10 + index}`);
  const files = Object.assign({}, ...names.map((name) => numberedFiles(name, 8)));
  const project = add("acme/ticked", files, { host: "gitlab.com" });
  const place = {
    provider: "gitlab",
    host: "gitlab.com",
    owner: "acme",
    repo: "ticked",
    kind: "repo",
  };
  const paths = names.slice(0, 7);
  const open = () => extension.send("download.open", { place, paths });
  const { file } = await downloadOpenedBy(extension, open);
  await assertEqualsTree(file, project, "main", "ticked", (path) =>
    paths.includes(path.split("/")[0]),
  );
  assert.equal(requestsFor(/recursive=true/).length, 1);
  assert.equal(requestsFor(/archive\.tar/).length, 1);
});

test("GitLab: LFS contents in an object store that can't be read come from the archive", async () => {
  const files = {
    ".gitattributes": "*.bin filter=lfs diff=lfs merge=lfs -text\n",
    "art/a.bin": { lfs: noise(5000, "a") },
    "art/deep/b.bin": { lfs: noise(7000, "b") },
  };
  await assertDownloads(
    add("acme/stored", files, { host: "gitlab.com", hasObjectStore: true }),
    "art",
  );
});

for (const host of ["github.com", "gitlab.com"]) {
  test(`${host}: a file that only looks like a pointer is a file, unless LFS tracks it`, async () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${"a".repeat(64)}\nsize 12\n`;
    const files = {
      ".gitattributes": "*.bin filter=lfs\n",
      "docs/example.txt": pointer,
      "docs/exempt/.gitattributes": "*.bin -filter\n",
      "docs/exempt/sample.bin": pointer.replace("12", "13"),
      "lost/model.bin": pointer,
    };
    const repository = add("acme/pointers", files, { host });
    await assertDownloads(repository, "docs");
    const { page } = await startDownload(extension, folderUrl(repository, "main", "lost"));
    await page.getByText("1 file could not be downloaded").waitFor();
  });
}

test("the page shows the file name that the browser really used", async () => {
  const names = [".gitignore", "a:b?.txt", "trailing.", "~lock", ".github/ci.yml"];
  const repository = add("acme/dots", Object.fromEntries(names.map((name) => [name, name])));
  for (const path of [...names.slice(0, -1), ".github"]) {
    const address = `${repository.url}/blob/main/${encodeURIComponent(path)}`;
    const { page, name, file } = await download(extension, address);
    assert.equal(await page.locator(".notice strong").textContent(), name);
    await page.getByText(`The browser doesn't allow the name ${path}`).waitFor();
    assert.ok(path === ".github" || readFileSync(file, "utf8") === path);
  }
});
