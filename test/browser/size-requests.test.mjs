import assert from "node:assert/strict";
import { test } from "node:test";
import { quotaOf } from "../stand-in/api-rules.mjs";
import { answer, cutOff, held, serverError, singleSignOn } from "../stand-in/faults.mjs";
import { html } from "../stand-in/replies.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import {
  assertSizesAsInGit,
  bar,
  folderUrl,
  numberedFiles,
  rowLink,
  shownSizes,
  sizeOf,
} from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const project = addWidgets(world, { host: "gitlab.com" });

const folders = (count, files) =>
  Object.assign({}, ...Array.from({ length: count }, (_, n) => numberedFiles(`part${n}`, files)));
const huge = world.addRepository("acme/huge", {
  treeLimit: 20,
  branches: {
    main: {
      ...folders(4, 8),
      ...numberedFiles("zone/deep/down/one", 15),
      ...numberedFiles("zone/deep/down/two", 15),
      "zone/deep/down/last.txt": "last",
      "zone/other/a.txt": "a",
      "zz.txt": "after the cut",
    },
  },
});
const VAST = Object.fromEntries(
  Array.from({ length: 30 }, (_, n) => [`part${n}/own.txt`, "x".repeat(n)]),
);
const vast = world.addRepository("acme/vast", { treeLimit: 5, branches: { main: VAST } });

const TREES = /git\/trees/;
const requestCount = () => standIn.apiRequests.length;
const press = (page, name) => bar(page).getByRole("button", { name }).click();
const isSiteDataRequest = ({ service, headers }) =>
  service === "github-web" && headers.accept?.startsWith("application/json");

test("two requests on the first page, and none for further folders, even after a restart", async () => {
  const page = await extension.open(folderUrl(widgets, "release/19.x"));
  await assertSizesAsInGit(page, widgets, "release/19.x");
  await bar(page).getByText("Repository storage").waitFor();
  assert.equal(requestCount(), 2);
  assert.equal(standIn.requests.filter(isSiteDataRequest).length, 0);

  await rowLink(page, "src").click();
  await assertSizesAsInGit(page, widgets, "release/19.x", "src");
  await extension.stopWorker();
  await rowLink(page, "ui").click();
  await assertSizesAsInGit(page, widgets, "release/19.x", "src/ui");
  await page.goBack();
  await assertSizesAsInGit(page, widgets, "release/19.x", "src");
  await page.goto(folderUrl(widgets, widgets.resolve("release/19.x"), "docs"));
  await assertSizesAsInGit(page, widgets, "release/19.x", "docs");
  await bar(page).getByText("Repository storage").waitFor();
  assert.equal(requestCount(), 2);
});

test("leaving a folder midway, or a second tab, repeats no request", async () => {
  const release = standIn.fail(TREES, held());
  const first = await extension.open(widgets.url);
  await untilEqual(requestCount, 2);
  await rowLink(first, "src").click();
  const second = await extension.open(widgets.url);
  await bar(second).getByRole("button", { name: "Measuring…" }).waitFor();
  release();
  await assertSizesAsInGit(second, widgets, "main");
  await assertSizesAsInGit(first, widgets, "main", "src");
  assert.equal(requestCount(), 2);
});

test("a push is noticed although the page's embedded data is stale", async () => {
  const files = (text) => ({ "src/a.txt": text, "src/b.txt": "b", "c.txt": "c" });
  await extension.setSettings({ automaticSizesOnGitLab: true });
  for (const host of ["github.com", "gitlab.com"]) {
    const moving = world.addRepository("acme/moving", { host, branches: { main: files("one") } });
    const page = await extension.open(moving.url);
    await assertSizesAsInGit(page, moving, "main");
    moving.commit("main", files("the second"));
    await rowLink(page, "src").click();
    await assertSizesAsInGit(page, moving, "main", "src");
    moving.commit("main", files("and the third one"));
    await page.goBack();
    await assertSizesAsInGit(page, moving, "main");
  }
});

test("when the site names no commit, the ref serves, and stale data of another ref doesn't", async () => {
  const branches = { main: { "src/a.txt": "a" }, "feat/a": { "src/a.txt": "longer", "b.txt": "" } };
  const two = world.addRepository("acme/two", { branches });
  standIn.fail(isSiteDataRequest, answer(406, ""));
  const page = await extension.open(two.url);
  await assertSizesAsInGit(page, two, "main");
  await rowLink(page, "src").evaluate(
    (link, url) => {
      link.href = url;
      link.click();
    },
    folderUrl(two, "feat/a"),
  );
  await assertSizesAsInGit(page, two, "feat/a");
  await rowLink(page, "src").click();
  await assertSizesAsInGit(page, two, "feat/a", "src");
  assert.equal(requestCount(), 4);
});

test("a page that names no ref has it looked up", async () => {
  const url = folderUrl(widgets, "release/19.x", "src");
  const page = await extension.context.newPage();
  await extension.setSettings({ sizes: "off" });
  const served = await (await page.goto(url)).text();
  const bare = served.replace(/breadcrumbs-repo-link|ref-picker|refInfo|currentOid/g, "renamed");
  standIn.fail((request) => request.url.href === url, { reply: html(bare) });
  await page.reload();
  await extension.setSettings({ sizes: "automatic" });
  await assertSizesAsInGit(page, widgets, "release/19.x", "src");
  assert.ok(standIn.apiRequests.some(({ path }) => path.includes("matching-refs")));
});

test("rows that remain after the address changes keep their own sizes", async () => {
  const page = await extension.open(widgets.url);
  await assertSizesAsInGit(page, widgets, "main");
  const release = standIn.fail(/tree\/main\/src$/, held());
  await rowLink(page, "src").click();
  await page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
  await assertSizesAsInGit(page, widgets, "main");
  release();
  await assertSizesAsInGit(page, widgets, "main", "src");
});

test("a truncated tree shows lower bounds, then is completed by subtrees", async () => {
  const isSubtree = ({ url, params }) =>
    TREES.test(url) && params.tree_sha === huge.resolve("main:zone");
  const release = standIn.fail(isSubtree, held());
  const page = await extension.open(huge.url);
  await untilEqual(async () => (await shownSizes(page)).zone, "≥ 0");
  assert.equal((await shownSizes(page)).part0, 36);
  assert.match(await bar(page).textContent(), /This folder: ≥ /);
  await page.getByLabel("Select part0").check();
  await page.getByLabel("Select zone").check();
  await bar(page).getByText("2 selected · ≥ 36 B").waitFor();
  release();
  await assertSizesAsInGit(page, huge, "main");
  assert.doesNotMatch(await bar(page).textContent(), /≥/);
  const asked = requestCount();
  await page.goto(folderUrl(huge, "main", "zone/deep/down"));
  await assertSizesAsInGit(page, huge, "main", "zone/deep/down");
  assert.equal(requestCount(), asked);
});

test("a deep folder beyond the truncation is listed before anything else", async () => {
  const page = await extension.open(folderUrl(huge, "main", "zone/deep/down"));
  await assertSizesAsInGit(page, huge, "main", "zone/deep/down");
  const unrelated = ["part3", "zone/other"].map((path) => huge.resolve(`main:${path}`));
  assert.ok(standIn.apiRequests.every(({ params }) => !unrelated.includes(params.tree_sha)));
  assert.ok(requestCount() <= 8, `${requestCount()} requests`);
});

test("completing stops at the budget, and goes on from there at a click", async () => {
  const page = await extension.open(vast.url);
  await bar(page).getByRole("button", { name: "Count more" }).waitFor();
  assert.equal(requestCount(), 20);
  assert.match(await bar(page).textContent(), /This folder: ≥ /);
  await extension.stopWorker();
  await press(page, "Count more");
  await assertSizesAsInGit(page, vast, "main");
  const addresses = standIn.apiRequests.map(({ url }) => url.href);
  assert.equal(new Set(addresses).size, addresses.length);
});

test("a failure midway keeps the lower bounds, says why, and is resumed", async () => {
  const zone = huge.resolve("main:zone");
  const lift = standIn.fail(({ params }) => params?.tree_sha === zone, serverError());
  const page = await extension.open(huge.url);
  await bar(page).getByText("github.com had a problem (HTTP 502). Try again").waitFor();
  assert.match(await bar(page).textContent(), /This folder: ≥ /);
  await assertAccessible(page, { within: ".gw-bar" });
  lift();
  standIn.fail(TREES, cutOff(40), 1);
  await press(page, "Count more");
  await assertSizesAsInGit(page, huge, "main");
});

test("GitLab: a failure between pages loses nothing", async () => {
  const branches = { main: { ...numberedFiles("a", 130), ...numberedFiles("b/c", 120) } };
  const paged = world.addRepository("acme/paged", { host: "gitlab.com", branches });
  const lift = standIn.fail(/page_token=200/, answer(400, { message: "Not now" }));
  const page = await extension.open(paged.url);
  await press(page, "Show sizes");
  await bar(page).getByText("gitlab.com said: Not now").waitFor();
  assert.match(await sizeOf(page, "b").textContent(), /^≥/);
  lift();
  await press(page, "Count more");
  await assertSizesAsInGit(page, paged, "main");
  assert.equal(standIn.apiRequests.filter(({ query }) => query.page_token === "100").length, 1);
});

test("sizes show without the storage size, and single sign-on gets its link", async () => {
  standIn.fail(/repos\/acme\/widgets$/, answer(403, { message: "No" }));
  const page = await extension.open(widgets.url);
  await assertSizesAsInGit(page, widgets, "main");
  assert.doesNotMatch(await bar(page).textContent(), /storage/);
  standIn.fail(/repos\/acme\/huge/, singleSignOn("https://github.com/orgs/acme/sso"));
  await page.goto(huge.url);
  const link = bar(page).getByRole("link", { name: "Continue" });
  assert.equal(await link.getAttribute("href"), "https://github.com/orgs/acme/sso");
});

test("automatic waits for a click before it would use up an anonymous quota", async () => {
  quotaOf(world).remaining = 22;
  const page = await extension.open(widgets.url);
  await assertSizesAsInGit(page, widgets, "main");
  await page.goto(folderUrl(widgets, "v2.0"));
  await bar(page).getByText("Paused to save API requests").waitFor();
  assert.equal(requestCount(), 2);
  await page.goto(folderUrl(widgets, "main", "src"));
  await assertSizesAsInGit(page, widgets, "main", "src");
  await page.goto(folderUrl(widgets, "v2.0"));
  await press(page, "Show sizes");
  await assertSizesAsInGit(page, widgets, "v2.0");

  quotaOf(world).remaining = 0;
  await page.goto(huge.url);
  await press(page, "Show sizes");
  await bar(page).getByText("Too many requests to github.com. Try again at").waitFor();
});

for (const [name, repository, settings] of [
  ["on click", widgets, { sizes: "click" }],
  ["GitLab by default", project, {}],
]) {
  test(`${name}: nothing is asked before a click, and further folders are then free`, async () => {
    await extension.setSettings(settings);
    const page = await extension.open(repository.url);
    const show = bar(page).getByRole("button", { name: "Show sizes" });
    await show.evaluate((button) => button.click());
    await show.focus();
    assert.equal(requestCount(), 0);
    await page.keyboard.press("Enter");
    await assertSizesAsInGit(page, repository, "main");
    assert.match(await page.locator(":focus").textContent(), /This folder/);
    const asked = requestCount();
    await rowLink(page, "src").click();
    await assertSizesAsInGit(page, repository, "main", "src");
    assert.equal(requestCount(), asked);
  });
}

test("the settings page switches sizes and download controls in open tabs", async () => {
  const page = await extension.open(project.url);
  const settings = await extension.open("options/options.html#sizes");
  await settings.getByLabel("Automatic on GitLab too").check();
  await assertSizesAsInGit(page, project, "main");
  await assertAccessible(settings);
  await settings.getByLabel("Show download controls in pages").uncheck();
  await untilEqual(() => page.getByRole("checkbox").count(), 0);
  await settings.getByLabel("Show sizes in file lists").selectOption("Off");
  await untilEqual(() => page.locator(".gw-bar, [data-bytes]").count(), 0);
});

test("the cache is bounded, and a page may ask about its own repository only", async () => {
  const kept = await extension.inWorker(async () => {
    const { Accounts, RepoUrl, SizeCache, SizeIndex, Store } = Gangway;
    const owner = Accounts.anonymous(RepoUrl.GITHUB);
    const cache = new SizeCache(owner, RepoUrl.parse("acme/widgets"));
    const keep = (version, files) => {
      const index = SizeIndex.create();
      index.get("").total.files = files;
      return cache.keepTree(version, { index, isPinned: true });
    };
    const counts = [];
    for (const [versions, files] of [
      [55, 1],
      [12, 100_000],
    ]) {
      for (let version = 0; version < versions; version += 1) {
        await keep(`${files} ${version}`, files);
      }
      counts.push((await new Store("sizes").all(owner)).length);
    }
    return counts;
  });
  assert.deepEqual(kept, [50, 4]);

  const page = await extension.open(widgets.url);
  await until(() => bar(page).count());
  const refusal = await extension.inContentScript(page, () => {
    const place = Gangway.RepoUrl.parse("acme/huge");
    return Gangway.Messages.send("sizes.measure", { place, spend: "asked" }).catch(String);
  });
  assert.match(refusal, /may not ask/);
});
