import assert from "node:assert/strict";
import { test } from "node:test";
import { quotaOf } from "../stand-in/api-rules.mjs";
import { answer, captivePortal, secondaryLimit } from "../stand-in/faults.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { addressInFront, downloadOpenedBy, noise, numberedFiles } from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { until } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const main = {
  ...numberedFiles("few", 3),
  ...numberedFiles("many", 200),
  "few/run.sh": { executable: "run\n" },
  "few/link": { symlink: "run.sh" },
  "odd/100%/C# & more?.md": "Sharp.\n",
  "odd/link": { symlink: "../few/run.sh" },
};
const [shop, lab] = ["github.com", "gitlab.com"].map((host) =>
  world.addRepository("acme/shop", { host, branches: { main } }),
);

const pressDownload = (page) => () => page.getByRole("button", { name: "Download folder" }).click();
const isInFront = async (page) => (await addressInFront(extension)) === page.url();
const requestsTo = (pattern, since) =>
  standIn.requests
    .slice(since)
    .map(({ url }) => url.href)
    .filter((url) => pattern.test(url));

/** What a screen reader finds, which includes closed shadow trees. */
async function textsOnScreen(page) {
  const session = await extension.context.newCDPSession(page);
  const { nodes } = await session.send("Accessibility.getFullAXTree");
  await session.detach();
  return nodes.map(({ name }) => name?.value ?? "");
}

async function openSized(address) {
  const page = await extension.open(address);
  await page.getByRole("button", { name: /^This folder: [\d.]+ K?B/ }).waitFor();
  return page;
}

for (const isSignedIn of [false, true]) {
  const who = isSignedIn ? "signed in" : "signed out";
  test(`with sizes shown, a download needs no API, even from a stopped worker: ${who}`, async () => {
    if (isSignedIn) {
      await extension.signIn();
    }
    for (const folder of ["few", "many"]) {
      const page = await openSized(`${shop.url}/tree/main/${folder}`);
      await extension.stopWorker();
      const lift = standIn.fail(/api\.github\.com\/repos/, secondaryLimit(3600));
      const since = standIn.requests.length;
      const { file } = await downloadOpenedBy(extension, pressDownload(page));
      await assertEqualsTree(file, shop, `main:${folder}`, folder);
      assert.deepEqual(requestsTo(/api\.github\.com\/repos/, since), []);
      lift();
    }
  });
}

/** Downloads a folder from its page, and gives the requests for contents that this made. */
async function downloadFromGitLab(repository, folder, beforeClick) {
  await extension.setSettings({ automaticSizesOnGitLab: true });
  const page = await openSized(`${repository.url}/-/tree/main/${folder}`);
  beforeClick?.();
  const since = standIn.requests.length;
  const { file } = await downloadOpenedBy(extension, pressDownload(page));
  await assertEqualsTree(file, repository, `main:${folder}`, folder);
  const requests = standIn.requests.slice(since);
  return {
    api: requests.filter(({ path }) => /^\/(projects|graphql)/.test(path)),
    site: requests.filter(({ path }) => /\/-\/(raw|archive)\//.test(path)),
  };
}

for (const host of ["gitlab.com", "gitlab.tools.example"]) {
  test(`with sizes shown, a public project needs no API, token or cookie: ${host}`, async () => {
    const repository = world.addRepository("acme/team/open", { host, branches: { main } });
    const user = await extension.signIn({ host });
    await extension.signInToSite(host, user.login);
    for (const [folder, route] of [
      ["odd", "raw"],
      ["many", "archive"],
    ]) {
      const quota = Object.assign(quotaOf(world, { host, user }), { remaining: 5000 });
      const { api, site } = await downloadFromGitLab(repository, folder, () => {
        quota.remaining = 0;
      });
      assert.deepEqual(api, []);
      assert.ok(site.every(({ path }) => path.includes(`/-/${route}/`)));
      assert.ok(site.every(({ headers }) => !headers.authorization && !headers.cookie));
    }
  });
}

test("where GitLab's site refuses or leads elsewhere, its API takes over", async () => {
  const host = "gitlab.com";
  await extension.signIn({ host });
  const add = (name, more) => world.addRepository(name, { host, branches: { main }, ...more });
  const cases = [
    [add("acme/stored", { hasExternalStorage: true })],
    [add("acme/members", { isCodeForMembers: true })],
    [add("acme/guarded"), () => standIn.fail(/guarded\/-\/(raw|archive)/, captivePortal())],
    [lab, () => Object.assign(quotaOf(world, { host }), { remaining: 0 })],
  ];
  for (const [repository, beforeClick] of cases) {
    for (const [folder, requests] of [
      ["odd", 2],
      ["many", 1],
    ]) {
      const { api, site } = await downloadFromGitLab(repository, folder, beforeClick);
      assert.equal(api.length, requests);
      assert.ok(site.length > 0 && site.length <= requests);
    }
  }
  assert.deepEqual(requestsTo(/storage\.example|sign_in/, 0), []);
});

test("GitLab's site is asked for neither a private project nor a folder with LFS files", async () => {
  const host = "gitlab.com";
  await extension.signIn({ host });
  const branches = { main: { ...main, "lfs/model.bin": { lfs: noise(5000) } } };
  const closed = world.addRepository("acme/closed", { host, branches, private: true });
  const models = world.addRepository("acme/models", { host, branches });
  assert.deepEqual((await downloadFromGitLab(closed, "odd")).site, []);
  assert.deepEqual((await downloadFromGitLab(models, "lfs")).site, []);
  assert.deepEqual((await downloadFromGitLab(models, "odd")).api, []);
});

test("otherwise the worker lists the tree, and the page doesn't again", async () => {
  const page = await extension.open("https://blog.example/");
  const linkUrl = `${shop.url}/tree/main/few`;
  const click = () => extension.clickContextMenu("link command download", { page, linkUrl });
  const { file, page: tab } = await downloadOpenedBy(extension, click);
  await assertEqualsTree(file, shop, "main:few", "few");
  assert.equal(requestsTo(/git\/trees/, 0).length, 1);
  const ownRequests = await tab.evaluate(() =>
    performance.getEntriesByType("resource").map(({ name }) => name),
  );
  const hosts = ownRequests
    .filter((url) => url.startsWith("https"))
    .map((url) => new URL(url).host);
  assert.deepEqual([...new Set(hosts)], ["raw.githubusercontent.com"]);
});

test("a small download shows a toast on the page, and its tab closes", async () => {
  const page = await openSized(`${shop.url}/tree/main/few`);
  const tab = await extension.tabOpenedBy(pressDownload(page));
  await page.getByText(/^Downloaded 5 files, \d+ B\./).waitFor();
  assert.equal(await isInFront(page), true);
  await until(() => tab.isClosed());
  assert.equal(await isInFront(page), true);
});

test("on any other site the toast shows too, isolated from the site's scripts and styles", async () => {
  // A real click on the menu grants this for the tab, which a dispatched one doesn't.
  const origins = await extension.allowHost("news.example");
  await extension.control.evaluate(
    (wanted) => chrome.permissions.request({ origins: wanted }),
    origins,
  );
  const headers = { "content-type": "text/html", "content-security-policy": "default-src 'none'" };
  standIn.fail(/news\.example/, answer(200, "<!doctype html><title>News</title>", headers));
  const page = await extension.open("https://news.example/");
  const linkUrl = `${shop.url}/tree/main/odd`;
  for (const [command, news] of [
    ["download", /^Downloaded 2 files/],
    ["copy-as-text", /^Copied 2 files as text/],
  ]) {
    await extension.clickContextMenu(`link command ${command}`, { page, linkUrl });
    await until(async () => (await textsOnScreen(page)).some((text) => news.test(text)));
    assert.equal(await isInFront(page), true);
    assert.doesNotMatch(await page.content(), /files/);
  }
});

test("the tab comes to the front for a pause, a failure and a large download", async () => {
  const big = world.addRepository("acme/big", {
    branches: { main: { "few/zeros": Buffer.alloc(30e6) } },
  });
  const contents = /raw\.githubusercontent|git\/blobs|tar/;
  for (const [repository, fault] of [
    [shop, answer(403, { message: "Blocked" })],
    [big, undefined],
    [shop, secondaryLimit(600)],
  ]) {
    const page = await extension.open(`${repository.url}/tree/main/few`);
    const lift = fault && standIn.fail(contents, fault);
    await page.getByRole("button", { name: /^This folder/ }).waitFor();
    standIn.wire.bitsPerSecond = fault ? Infinity : 8e6;
    const tab = await extension.tabOpenedBy(pressDownload(page));
    await until(() => isInFront(tab));
    await tab.close();
    lift?.();
  }
});

test("a name that Windows refuses is in the toast on Linux, and brings the tab forward on Windows", async () => {
  await extension.context.addInitScript(() => {
    const os = /on-(linux|win)/.exec(location.search)?.[1];
    if (os && globalThis.chrome?.runtime) {
      chrome.runtime.getPlatformInfo = async () => ({ os });
    }
  });
  const open = (name) =>
    openSized(`${world.addRepository(name, { branches: { main } }).url}/tree/main/odd`);
  const onLinux = await open("acme/on-linux");
  await pressDownload(onLinux)();
  await onLinux.getByText(/^Downloaded 2 files.*won't unpack correctly on Windows/).waitFor();
  assert.equal(await isInFront(onLinux), true);

  const tab = await extension.tabOpenedBy(pressDownload(await open("acme/on-win")));
  await tab.getByText("odd/100%/C# & more?.md").waitFor();
  await until(() => isInFront(tab));
});
