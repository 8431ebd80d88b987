// What is saved, sized or copied is the commit that the user saw or named.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { download, downloadOpenedBy, startDownload } from "../support/downloads.mjs";
import { assertSizesAsInGit, bar } from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { openReady } from "../support/pulls.mjs";

const { standIn, world, extension } = await useGangway();

const saying = (text) => ({ "src/which.txt": text, "src/deep/more.txt": text.repeat(2) });
const renovations = Array.from({ length: 130 }, (_, index) => [
  `renovate/lib-${100 + index}`,
  saying("x"),
]);
const contents = {
  branches: {
    main: saying("main"),
    "v1.0": saying("the branch"),
    cafe123: saying("coffee"),
    "1a2b3c4d/fix": saying("a fix"),
  },
  tags: { "v1.0": saying("the tag, which is longer") },
};
const github = world.addRepository("acme/twins", contents);
const gitlab = world.addRepository("acme/twins", { ...contents, host: "gitlab.com" });

const savedText = async (url) => readFileSync((await download(extension, url)).file, "utf8");

async function savedFromPage(page) {
  await page.getByRole("checkbox", { name: "Select which.txt" }).check();
  const click = () => page.getByRole("button", { name: "Download selected" }).click();
  return readFileSync((await downloadOpenedBy(extension, click)).file, "utf8");
}

test("an address that names the kind of ref saves that one", async () => {
  for (const [kind, text] of [
    ["heads", "the branch"],
    ["tags", "the tag, which is longer"],
  ]) {
    for (const url of [
      `${github.url}/blob/refs/${kind}/v1.0/src/which.txt`,
      `https://raw.githubusercontent.com/acme/twins/refs/${kind}/v1.0/src/which.txt`,
      `${gitlab.url}/-/blob/v1.0/src/which.txt?ref_type=${kind}`,
    ]) {
      assert.equal(await savedText(url), text, url);
    }
  }
});

test("on GitHub, a name that is both asks which is meant", async () => {
  const { page, saves, saved } = await startDownload(
    extension,
    `${github.url}/blob/v1.0/src/which.txt`,
  );
  await page.getByText("v1.0 is both a branch and a tag").waitFor();
  assert.deepEqual(saves, []);
  await page.getByRole("link", { name: "Download the branch" }).click();
  assert.equal(readFileSync((await saved()).file, "utf8"), "the branch");
});

for (const [repository, address] of [
  [github, `${github.url}/tree/v1.0/src`],
  [gitlab, `${gitlab.url}/-/tree/v1.0/src?ref_type=heads`],
]) {
  test(`${repository.host}: the branch's page sizes, saves and names the branch`, async () => {
    await extension.setSettings({ automaticSizesOnGitLab: true });
    const page = await openReady(extension, address);
    await assertSizesAsInGit(page, repository, "refs/heads/v1.0", "src");
    await page.keyboard.press("Alt+c");
    await page.getByText(`Copied ${repository.resolve("refs/heads/v1.0")}`).waitFor();
    assert.equal(await savedFromPage(page), "the branch");
  });
}

test("a page's download is of the commit on show, though the branch has moved on", async () => {
  await extension.setSettings({ sizes: "off" });
  const moving = world.addRepository("acme/moving", { branches: { main: saying("seen") } });
  const page = await extension.open(`${moving.url}/tree/main/src`);
  await bar(page).waitFor();
  moving.commit("main", saying("pushed since"));
  assert.equal(await savedFromPage(page), "seen");
  await page.goto(`${moving.url}/blob/main/src/which.txt`);
  await page.locator('[data-gangway="open"]').waitFor();
  moving.commit("main", saying("pushed again"));
  const fromMenu = () => extension.clickContextMenu("page command download", { page });
  const { file } = await downloadOpenedBy(extension, fromMenu);
  assert.equal(readFileSync(file, "utf8"), "pushed since");
});

test("a branch that looks like a commit id is a branch", async () => {
  for (const routes of [github.url, `${gitlab.url}/-`]) {
    assert.equal(await savedText(`${routes}/blob/1a2b3c4d/fix/src/which.txt`), "a fix");
    assert.equal(await savedText(`${routes}/blob/cafe123/src/which.txt`), "coffee");
  }
  const page = await openReady(extension, `${github.url}/tree/cafe123/src`);
  await page.keyboard.press("Alt+r");
  await page.getByText("Copied cafe123").waitFor();
  await page.getByRole("button", { name: "Open in IDE" }).click();
  assert.match(await page.locator('[data-ide="vscode"]').getAttribute("href"), /&ref=cafe123$/);
  const popup = await extension.openPopup({ url: `${github.url}/tree/cafe123` });
  const ide = await extension.tabOpenedBy(() => popup.locator('[data-ide="codespaces"]').click());
  assert.equal(ide.url(), "https://codespaces.new/acme/twins/tree/cafe123");
});

test("GitLab: a branch is found among 130 with the same prefix", async () => {
  const branches = {
    main: saying("main"),
    ...Object.fromEntries(renovations),
    "renovate/zod": saying("zod"),
  };
  const busy = world.addRepository("acme/busy", { host: "gitlab.com", branches });
  assert.equal(await savedText(`${busy.url}/-/blob/renovate/zod/src/which.txt`), "zod");
  assert.ok(standIn.apiRequests.length < 12);
});

test("an address with a branch that is gone offers the default branch", async () => {
  for (const routes of [github.url, `${gitlab.url}/-`]) {
    const { page, saved } = await startDownload(extension, `${routes}/blob/master/src/which.txt`);
    await page.getByText("There is no branch, tag or commit called master.").waitFor();
    await page.getByRole("link", { name: "Download from main" }).click();
    assert.equal(readFileSync((await saved()).file, "utf8"), "main");
  }
});

test("GitLab: a missing ref isn't taken for a private project", async () => {
  const place = {
    provider: "gitlab",
    host: "gitlab.com",
    owner: "acme",
    repo: "twins",
    kind: "tree",
  };
  const measure = (ref) =>
    extension.send("sizes.measure", { place: { ...place, ref }, spend: "automatic" });
  assert.match((await measure("gone")).failure.message, /no branch, tag or commit called gone/);
  assert.equal((await measure("main")).failure, undefined);
});
