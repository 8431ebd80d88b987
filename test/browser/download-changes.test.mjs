import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertAccessible } from "../support/accessibility.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { download, downloadOpenedBy, numberedFiles, startDownload } from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";

const { world, extension } = await useGangway();
const CHANGES = { changes: "1" };
const KEPT = { "README.md": "Kept.\n", "src/kept.js": "Kept too.\n" };
const MOVED = "The same text under another name.\n";
const BEFORE = { ...KEPT, "src/a.js": "a\n", "src/old.js": MOVED, "gone.txt": "Gone.\n" };
const AFTER = {
  ...KEPT,
  "src/a.js": { executable: "b\n" },
  "lib/new.js": MOVED,
  "C#/x y.cs": "x\n",
};
const isChanged = (name) => !(name in KEPT);

/** `main` has moved on since `topic` left it. */
function addChanged(name, host, after = AFTER) {
  const repository = world.addRepository(name, { host, branches: { main: BEFORE } });
  const parent = repository.resolve("main");
  const head = repository.commit("topic", after, { parent, message: "Rework\n\nIn full." });
  repository.commit("main", { ...BEFORE, "later.txt": "Later.\n" }, { parent });
  repository.pulls = { 5: { branch: "topic" } };
  const routes = host === "gitlab.com" ? `${repository.url}/-` : repository.url;
  const addresses = {
    pull: `${routes}/${host === "gitlab.com" ? "merge_requests" : "pull"}/5`,
    commit: `${routes}/commit/${head.slice(0, 9)}`,
    comparison: `${routes}/compare/main...topic`,
  };
  return { repository, addresses };
}

const deletedOn = (page) =>
  page.getByRole("list", { name: "Deleted files" }).getByRole("listitem").allTextContents();

for (const host of ["github.com", "gitlab.com"]) {
  const { repository, addresses } = addChanged("acme/shop", host);
  for (const [kind, address] of Object.entries(addresses)) {
    test(`the changed files of a ${kind} on ${host} are saved, and the deleted listed`, async () => {
      const { file, name, page } = await download(extension, address, CHANGES);
      assert.match(name, /^shop-.+-changes\.zip$/);
      await assertEqualsTree(file, repository, "topic", "shop", isChanged);
      assert.deepEqual((await deletedOn(page)).sort(), ["gone.txt", "src/old.js"]);
    });
  }

  test(`a list that ${host} truncated is not presented as complete`, async () => {
    // GitHub's commits and comparisons give no total, so its true limit is reached here.
    const many = addChanged("acme/many", host, { ...BEFORE, ...numberedFiles("new", 301) });
    const { pull, commit, comparison } = many.addresses;
    for (const [address, diffLimit, warning] of [
      [pull, 120, /listed only 120 of the 301 changed files/],
      [comparison, 300, /listed 300 changed files.*there may be more/],
      ...(host === "gitlab.com" ? [[commit, 120, /listed 120 changed files.*may be more/]] : []),
    ]) {
      many.repository.diffLimit = diffLimit;
      const { page, saves, saved } = await startDownload(extension, address, CHANGES);
      await page.getByText(warning).waitFor();
      assert.deepEqual(saves, []);
      await page.getByRole("button", { name: "Save incomplete ZIP" }).click();
      assert.match((await saved()).name, /-changes-incomplete\.zip$/);
      await page.getByText(warning).waitFor();
    }
    many.repository.diffLimit = undefined;
    const { file } = await download(extension, commit, CHANGES);
    await assertEqualsTree(file, many.repository, "topic", "many", (name) => /^new/.test(name));
  });

  test(`a renamed file whose diff ${host} withholds isn't treated as unchanged`, async () => {
    const lines = (count, word) => `${word} line of the table\n`.repeat(count);
    const large = world.addRepository("acme/large", {
      host,
      branches: { main: { a: lines(20_000, "One") } },
    });
    const files = { b: lines(20_000, "One") + lines(10_000, "New") };
    const head = large.commit("main", files, { parent: large.resolve("main") });
    const address = `${large.url}${host === "gitlab.com" ? "/-" : ""}/commit/${head}`;
    const { file } = await download(extension, address, { as: "text" });
    assert.match(readFileSync(file, "utf8"), /^- `b` \(diff\): No diff was given/m);
  });

  test(`a commit on ${host} as text has its message`, async () => {
    const text = readFileSync(
      (await download(extension, addresses.commit, { as: "text" })).file,
      "utf8",
    );
    assert.match(text, /- Title: `Rework`\n\n## Description\n\n```md\nIn full\.\n```/);
    assert.match(text, /^rename from src\/old\.js\nrename to lib\/new\.js$/m);
    assert.match(text, /^--- a\/gone\.txt\n\+\+\+ \/dev\/null$/m);
  });
}

test("one changed file keeps its folders, and deletions alone save nothing", async () => {
  const one = addChanged("acme/one", "github.com", { ...BEFORE, "src/a.js": "b\n" });
  const { file } = await download(extension, one.addresses.pull, CHANGES);
  await assertEqualsTree(file, one.repository, "topic", "one", (name) => name === "src/a.js");

  const none = addChanged("acme/none", "github.com", KEPT);
  const { page, saves } = await startDownload(extension, none.addresses.pull, CHANGES);
  await page.getByText("No file was added or changed").waitFor();
  assert.deepEqual(await deletedOn(page), ["gone.txt", "src/a.js", "src/old.js"]);
  assert.deepEqual(saves, []);
  await assertAccessible(page);
});

test("a pull request's changes are those of the head that the user saw", async () => {
  const { repository, addresses } = addChanged("acme/pushed", "github.com");
  const commit = repository.resolve("topic");
  repository.commit("topic", { ...AFTER, "unseen.txt": "New.\n" }, { parent: commit });
  const { file } = await download(extension, addresses.pull, { ...CHANGES, commit });
  await assertEqualsTree(file, repository, commit, "pushed", isChanged);
});

test("a comparison with a fork is read against the base repository", async () => {
  const { repository } = addChanged("acme/base", "github.com");
  const fork = world.addRepository("hubot/base");
  fork.git(["fetch", "-q", repository.folder, "refs/heads/topic:refs/heads/mine"]);
  const address = `${repository.url}/compare/main...hubot:mine`;
  await assertEqualsTree(
    (await download(extension, address, CHANGES)).file,
    fork,
    "mine",
    "base",
    isChanged,
  );
});

test("a fork's comparison on GitLab is with the upstream's branch, not with its own", async () => {
  const { repository } = addChanged("acme/upstream", "gitlab.com");
  const fork = world.addRepository("hubot/upstream", { host: "gitlab.com" });
  fork.git(["fetch", "-q", repository.folder, "topic:refs/heads/main", "topic:refs/heads/mine"]);
  const address = `${fork.url}/-/compare/main...mine?from_project_id=${repository.id}`;
  const { file } = await download(extension, address, CHANGES);
  await assertEqualsTree(file, fork, "mine", "upstream", isChanged);
});

test("without a project id, a GitLab fork's comparison starts where its page does", async () => {
  const { repository: upstream } = addChanged("acme/origin", "gitlab.com");
  const fork = world.addRepository("hubot/origin", { host: "gitlab.com", upstream });
  fork.git(["fetch", "-q", upstream.folder, "topic:refs/heads/main"]);
  fork.commit("mine", { ...AFTER, "own.txt": "Own.\n" }, { parent: fork.resolve("main") });
  const isOwn = (name) => name === "own.txt";
  async function assertGives(keeps, query = "") {
    const { file } = await download(
      extension,
      `${fork.url}/-/compare/main...mine${query}`,
      CHANGES,
    );
    await assertEqualsTree(file, fork, "mine", "origin", keeps);
  }
  await assertGives(isOwn, `?from_project_id=${fork.id}`);
  for (const isSignedIn of [false, true]) {
    if (isSignedIn) {
      await extension.signIn({ host: "gitlab.com" });
    }
    fork.targetsItself = true;
    await assertGives(isOwn);
    fork.targetsItself = false;
    await assertGives(isChanged);
  }
  upstream.hasMergeRequests = false;
  await assertGives(isOwn);
  upstream.hasMergeRequests = true;
  fork.private = true;
  await assertGives(isOwn);
});

const changesMenu = (page) => page.getByRole("button", { name: "Download changes" });

async function choose(page, name) {
  await page.bringToFront();
  await changesMenu(page).click();
  await page.getByRole("menuitem", { name }).click();
}

for (const host of ["github.com", "gitlab.com"]) {
  const { repository, addresses } = addChanged("acme/paged", host);
  for (const [kind, address] of Object.entries(addresses)) {
    test(`the page of a ${kind} on ${host} offers its changed files and text`, async () => {
      const page = await extension.open(address);
      const zip = await downloadOpenedBy(extension, () => choose(page, "changed files only"));
      await assertEqualsTree(zip.file, repository, "topic", "paged", isChanged);
      // Every item of the menu sends the same place, so the text is made only for the hardest one.
      if (kind === "comparison") {
        const tab = await extension.tabOpenedBy(() => choose(page, "Save as text"));
        await tab
          .getByText(/paged-.*changes\.md/)
          .first()
          .waitFor();
      }
    });
  }
}

test("the page's menu works by keyboard, fits a phone, and follows the settings", async () => {
  const page = await extension.open(addChanged("acme/keys", "github.com").addresses.pull);
  await page.setViewportSize({ width: 375, height: 700 });
  await changesMenu(page).press("Enter");
  const items = page.getByRole("menuitem");
  await items.first().and(page.locator(":focus")).waitFor();
  const titles = ["Download changed files only", "Copy as text", "Save as text"];
  assert.deepEqual(await items.allTextContents(), titles);
  const { x, width } = await page.getByRole("menu").boundingBox();
  assert.ok(x >= 0 && x + width <= 375, `from ${x} px, ${width} px wide`);
  await page.keyboard.press("Escape");
  await changesMenu(page).and(page.locator(":focus")).waitFor();
  await extension.setSettings({ featureDownloads: false });
  await page.getByRole("button", { name: "Changes as text" }).click();
  await items.first().waitFor();
  assert.deepEqual(await items.allTextContents(), titles.slice(1));
  await extension.setSettings({ featureAsText: false });
  await page.locator('[data-gangway="changes"]').waitFor({ state: "detached" });
  await extension.setSettings({ featureDownloads: true });
  await changesMenu(page).click();
  await items.first().waitFor();
  assert.deepEqual(await items.allTextContents(), titles.slice(0, 1));
  await extension.setSettings({ showDownloadControls: false });
  await changesMenu(page).waitFor({ state: "detached" });
});

test("the popup, the context menu and the page's command offer the changed files", async () => {
  const { repository, addresses } = addChanged("acme/offered", "github.com");
  const page = await extension.open(addresses.comparison);
  const popup = await extension.openPopup({ over: page });
  await popup.getByRole("button", { name: "More download options" }).click();
  for (const start of [
    () => popup.getByRole("menuitem", { name: "Download changed files only" }).click(),
    () =>
      extension.clickContextMenu("link command download-changes", {
        page,
        linkUrl: addresses.pull,
      }),
    () => extension.inContentScript(page, () => Gangway.Commands.run("download-changes")),
  ]) {
    const { file } = await downloadOpenedBy(extension, start);
    await assertEqualsTree(file, repository, "topic", "offered", isChanged);
  }
});
