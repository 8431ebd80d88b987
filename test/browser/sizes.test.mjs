import assert from "node:assert/strict";
import { test } from "node:test";
import { DATA_RESIDENCY, ENTERPRISE, OWN_GITLAB } from "../stand-in/world.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { awkwardFiles, LONG_FOLDER } from "../support/awkward-files.mjs";
import {
  assertSizesAsInGit,
  bar,
  folderUrl,
  gitSizes,
  numberedFiles,
  shownSizes,
  sizeOf,
} from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { resize } from "../support/guest-rules.mjs";
import { CLASS_VARIANTS, NEEDS_SHARED, readShared, serveSavedPage } from "../support/shared.mjs";

const { standIn, world, extension } = await useGangway();

const BRANCHES = ["main", "old/v5.4", "feature/x", "fix-#12", "a@b", "100%/文档"];
const contents = {
  branches: Object.fromEntries(BRANCHES.map((name, n) => [name, awkwardFiles("+".repeat(n))])),
  tags: { "api/v1.0": awkwardFiles("a tag") },
};
const github = world.addRepository("acme/awkward", contents);
const gitlab = world.addRepository("acme/tools/awkward", { ...contents, host: "gitlab.com" });

const automaticOnGitLab = () => extension.setSettings({ automaticSizesOnGitLab: true });

for (const repository of [github, gitlab]) {
  const { host } = repository;

  test(`${host}: signed out, every row agrees with Git, whatever its name or kind`, async () => {
    await automaticOnGitLab();
    const page = await extension.open(repository.url);
    await assertSizesAsInGit(page, repository, "main");
    assert.equal(await sizeOf(page, "library").textContent(), "–");
    assert.match(await sizeOf(page, "library").getAttribute("title"), /^Submodule/);
    assert.match(await sizeOf(page, "latest").getAttribute("title"), /^Symbolic link: 10 bytes/);
    assert.equal(await sizeOf(page, "src").getAttribute("title"), "29 bytes in 6 files");
    for (const path of ["100%", "My Board R3/文档", "only/a", LONG_FOLDER]) {
      await page.goto(folderUrl(repository, "main", path));
      await assertSizesAsInGit(page, repository, "main", path);
    }
    assert.ok(standIn.requests.every(({ headers }) => !headers.authorization));
  });

  test(`${host}: sizes are those of the branch, tag or commit in view`, async () => {
    await automaticOnGitLab();
    const page = await extension.open(folderUrl(repository, "old/v5.4"));
    await assertSizesAsInGit(page, repository, "old/v5.4");
    const commits = [repository.resolve("a@b"), repository.resolve("fix-#12").slice(0, 10)];
    for (const ref of [...BRANCHES.slice(2), "api/v1.0", ...commits]) {
      await page.goto(folderUrl(repository, ref, "src"));
      await assertSizesAsInGit(page, repository, ref, "src");
    }
  });

  test(`${host}: sizes stand in one column, and ticks clear of the icons`, async () => {
    const measure = (row) => {
      const shown = (selector) =>
        [...row.querySelectorAll(selector)].find((one) => one.checkVisibility());
      const [size, tick, icon] = [".gw-size", ".gw-checkbox", "svg"].map((selector) =>
        shown(selector).getBoundingClientRect(),
      );
      const { top } = row.getBoundingClientRect();
      return {
        place: `${size.right} ${Math.round(size.top - top)} ${size.height}`,
        gap: icon.left - tick.right,
      };
    };
    await automaticOnGitLab();
    const page = await extension.open(repository.url);
    for (const width of [360, 800, 1100]) {
      await resize(page, width);
      await assertSizesAsInGit(page, repository, "main");
      const rows = await page.locator("tr:has(.gw-size)").all();
      const measures = await Promise.all(rows.slice(1).map((row) => row.evaluate(measure)));
      assert.equal(new Set(measures.map(({ place }) => place)).size, 1, `${width} px`);
      assert.ok(measures.every(({ gap }) => gap >= 8));
    }
  });

  test(`${host}: a repository with no commits shows nothing and asks nothing`, async () => {
    await automaticOnGitLab();
    const page = await extension.open(world.addRepository("acme/empty", { host }).url);
    await page.locator('[data-gangway="open"]').waitFor();
    assert.equal(await bar(page).count(), 0);
    assert.deepEqual(standIn.apiRequests, []);
  });
}

test("the bar keeps its height as sizes arrive and rows are ticked, and is accessible", async () => {
  await extension.setSettings({ sizes: "click" });
  for (const width of [360, 1100]) {
    const page = await extension.context.newPage();
    await page.setViewportSize({ width, height: 800 });
    await page.goto(github.url);
    const { height } = await bar(page).boundingBox();
    await bar(page).getByRole("button", { name: "Show sizes" }).click();
    await assertSizesAsInGit(page, github, "main");
    await page.getByLabel("Select all").check();
    assert.equal((await bar(page).boundingBox()).height, height);
    await assertAccessible(page, { within: ".gw-bar, tr .gw" });
    await assertFitsNarrowScreen(page);
  }
});

test("there is one size per row at any width, and its bar is its share", async () => {
  const page = await extension.open(folderUrl(github, "main", "src"));
  for (const width of [360, 1100]) {
    await page.setViewportSize({ width, height: 800 });
    await assertSizesAsInGit(page, github, "main", "src");
  }
  const share = (size) => Number.parseFloat(size.style.getPropertyValue("--gw-share")).toFixed(1);
  assert.equal(await sizeOf(page, "app.ts").evaluate(share), ((14 / 29) * 100).toFixed(1));
});

test("the folder's total and the repository's storage are labelled apart", async () => {
  const branches = { main: { "big/a.bin": "x".repeat(3 * 2 ** 20), "b.txt": "b" } };
  await automaticOnGitLab();
  const hosts = {
    "github.com": { size: 2 },
    "gitlab.com": { statistics: { repository_size: 2048 } },
  };
  for (const [host, api] of Object.entries(hosts)) {
    const page = await extension.open(
      world.addRepository("acme/packed", { host, branches, api }).url,
    );
    await bar(page).getByRole("button", { name: "This folder: 3 MB" }).waitFor();
    await bar(page).getByText("Repository storage: 2 KB", { exact: true }).waitFor();
  }
});

for (const host of ["github.com", ENTERPRISE, DATA_RESIDENCY, "gitlab.com", OWN_GITLAB]) {
  test(`${host}: a private repository asks for an account, then shows sizes`, async () => {
    const branches = { main: awkwardFiles() };
    const secret = world.addRepository("acme/secret", { host, branches, private: true });
    await automaticOnGitLab();
    if (!/^git(hub|lab)\.com$/.test(host)) {
      await extension.addHost(host);
    }
    const page = await extension.open(secret.url);
    await bar(page).getByText("This repository is private. Add an account").waitFor();
    const asked = standIn.apiRequests.length;
    await page.reload();
    const accounts = bar(page).getByRole("button", { name: "Add an account" });
    const settings = await extension.tabOpenedBy(() => accounts.click());
    assert.match(settings.url(), /options\.html#accounts$/);
    assert.equal(standIn.apiRequests.length, asked);

    await extension.signIn({ host });
    await page.bringToFront();
    await bar(page).getByRole("button", { name: "Show sizes" }).click();
    await assertSizesAsInGit(page, secret, "main");
    await bar(page).getByText("Includes 4.88 KB in LFS").waitFor();
    const elsewhere = standIn.requests.filter(({ service }) => !service.endsWith("-api"));
    assert.ok(
      elsewhere.every(({ headers, service }) => !headers.authorization && service !== "github-raw"),
    );
  });
}

test("a folder of over 1,000 entries is summed whole", async () => {
  await automaticOnGitLab();
  await extension.signIn({ host: "gitlab.com" });
  const branches = { main: numberedFiles("many", 1050) };
  for (const host of ["github.com", "gitlab.com"]) {
    const crowded = world.addRepository("acme/crowded", { host, branches });
    const page = await extension.context.newPage();
    // A thousand rows are slow to draw on a busy machine.
    page.setDefaultTimeout(120_000);
    await page.goto(folderUrl(crowded, "main", "many"));
    await page.locator("[data-bytes]").first().waitFor();
    await page.locator('[title$=": 551,775 bytes in 1,050 files"]').waitFor();
    // GitLab's rows arrive only as they come near the view.
    await page.locator("tbody tr").last().scrollIntoViewIfNeeded();
    await page.locator("tbody tr:last-child [data-bytes]").waitFor();
    const shown = Object.entries(await shownSizes(page));
    const expected = gitSizes(crowded, "main", "many");
    assert.ok(shown.length >= (host === "github.com" ? 1000 : 80));
    assert.deepEqual(
      shown.filter(([name, bytes]) => expected[name] !== bytes),
      [],
    );
  }
});

/** A repository with the entries that a saved page links to, each of another size. */
function repositoryBehind(file, url) {
  const [, fullName, path = ""] = /github\.com\/([^/]+\/[^/]+)(?:\/tree\/main\/(.*))?/.exec(url);
  const [table] = /aria-labelledby="folders-and-files".*?<\/table>/s.exec(
    readShared(`pages/${file}`),
  );
  const links = table.matchAll(
    /, \((Directory|File)\)"[^>]*href="[^"]*?\/(?:tree|blob)\/main\/([^"]+)"/g,
  );
  const files = [...links].map(([, kind, inner], n) => [
    decodeURIComponent(inner) + (kind === "File" ? "" : "/inner.txt"),
    "x".repeat(n + 1),
  ]);
  const repository = world.addRepository(fullName, {
    branches: { main: Object.fromEntries(files) },
  });
  return { repository, path };
}

for (const [variant, transform] of Object.entries(CLASS_VARIANTS)) {
  for (const file of ["home.html", "folder.html", "folder-table-only.html"]) {
    test(
      `saved ${file}, ${variant}: each row has its size and a tick box`,
      NEEDS_SHARED,
      async () => {
        const url = serveSavedPage(standIn, file, transform);
        const { repository, path } = repositoryBehind(file, url);
        const page = await extension.open(url);
        await assertSizesAsInGit(page, repository, "main", path);
        const rows = await page.locator("tr.react-directory-row").count();
        assert.ok(rows > 1);
        assert.equal(await page.locator("tr").getByRole("checkbox").count(), rows);
        assert.equal(await bar(page).count(), 1);
      },
    );
  }

  test(
    `saved pages without rows, ${variant}: no bar, and no second Download`,
    NEEDS_SHARED,
    async () => {
      const page = await extension.open(serveSavedPage(standIn, "folder-shell.html", transform));
      await page.locator('[data-gangway="open"]').waitFor();
      assert.equal(await bar(page).count(), 0);
      await page.goto(serveSavedPage(standIn, "file.html", transform));
      await page.locator('[data-gangway="open"]').waitFor();
      assert.equal(await page.getByLabel("Download file", { exact: true }).count(), 0);
      assert.deepEqual(standIn.apiRequests, []);
    },
  );
}
