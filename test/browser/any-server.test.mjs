import assert from "node:assert/strict";
import { test } from "node:test";
import * as faults from "../stand-in/faults.mjs";
import { redirect } from "../stand-in/replies.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { proxiedOf } from "../stand-in/site-sessions.mjs";
import {
  NEUTRALLY_NAMED_ENTERPRISE,
  OWN_GITLAB,
  PLAIN_HTTP_GITLAB,
  rootOf,
  SUB_PATH_GITLAB,
} from "../stand-in/world.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { closedBy, dialogFrame } from "../support/dialogs.mjs";
import { download, downloadOpenedBy } from "../support/downloads.mjs";
import { assertSizesAsInGit, bar, folderUrl } from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press } from "../support/inbox.mjs";
import { openPalette, titles } from "../support/jump.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);
const [underSubPath, onPlainHttp, behindProxy] = [
  SUB_PATH_GITLAB,
  PLAIN_HTTP_GITLAB,
  OWN_GITLAB,
].map((host) => addWidgets(world, { host, name: "acme/tools/widgets", private: true }));

const servers = () =>
  extension.inWorker(async () => Gangway.Hosts.added(await Gangway.Settings.load()));
const isGranted = (page, origin) =>
  page.evaluate((one) => chrome.permissions.contains({ origins: [one] }), origin);

async function addServer(text, host) {
  await extension.allowHost(host);
  const page = await extension.open("options/options.html#accounts");
  await page.getByLabel("Server name").fill(text);
  await press(page, "Add server");
  return page;
}

test("adding a server detects GitHub or GitLab, whatever its name", async () => {
  const page = await addServer(NEUTRALLY_NAMED_ENTERPRISE, NEUTRALLY_NAMED_ENTERPRISE);
  await page
    .getByText(`Found GitHub Enterprise 3.21.2 at https://${NEUTRALLY_NAMED_ENTERPRISE}`)
    .waitFor();
  await press(page, `Allow ${NEUTRALLY_NAMED_ENTERPRISE}`);
  await page.getByText("No permission").waitFor({ state: "detached" });
  assert.deepEqual(await servers(), [{ provider: "github", host: NEUTRALLY_NAMED_ENTERPRISE }]);
});

test("a sub-path is found from any of its pages, and from a front page that leads there", async () => {
  const found = `Found GitLab at ${rootOf(SUB_PATH_GITLAB)}, and added it.`;
  const page = await addServer(`${underSubPath.url}/-/tree/main`, SUB_PATH_GITLAB);
  await page.getByText(found).waitFor();
  await press(page, `Remove ${SUB_PATH_GITLAB}`);
  await page.getByText(`Removed ${SUB_PATH_GITLAB}`).waitFor();
  await untilEqual(servers, []);
  await (await addServer(SUB_PATH_GITLAB, SUB_PATH_GITLAB))
    .getByText("doesn't look like GitHub or GitLab")
    .waitFor();
  standIn.fail(({ url }) => url.pathname === "/", { reply: redirect(underSubPath.url) });
  await (await addServer(SUB_PATH_GITLAB, SUB_PATH_GITLAB)).getByText(found).waitFor();
});

test("a server that can't be used isn't added, keeps no permission, and the reason is given", async () => {
  for (const [fault, says] of [
    [faults.droppedConnection(), `Can't reach ${OWN_GITLAB}.`],
    [faults.serverError(503), "had a problem (HTTP 503)"],
    [faults.captivePortal(), "doesn't look like GitHub or GitLab"],
  ]) {
    const lift = standIn.fail(/corp\.example/, fault);
    const page = await addServer(OWN_GITLAB, OWN_GITLAB);
    await page.getByText(says).waitFor();
    assert.equal(await isGranted(page, `https://${OWN_GITLAB}/*`), false);
    assert.equal(await page.getByLabel("Server name").inputValue(), OWN_GITLAB);
    lift();
  }
  assert.deepEqual(await servers(), []);
});

test("plain HTTP is tried last, and needs confirmation before adding the server or sending a token", async () => {
  await extension.allowHost(OWN_GITLAB, "http:");
  await (await addServer(`http://${OWN_GITLAB}`, OWN_GITLAB))
    .getByText(`Found GitLab at https://${OWN_GITLAB},`)
    .waitFor();
  await extension.allowHost(PLAIN_HTTP_GITLAB, "https:");
  const page = await addServer(onPlainHttp.url, PLAIN_HTTP_GITLAB);
  const question = page.getByRole("alertdialog").filter({ hasText: "without encryption" });
  await question.waitFor();
  await assertAccessible(page);
  await press(question, "Add it");
  await page.getByText("Not encrypted").waitFor();
  await page.getByLabel("Access token").fill(world.addUser({ host: PLAIN_HTTP_GITLAB }).token);
  await press(page, "Add account");
  await press(question, "Cancel");
  assert.deepEqual(
    standIn.requests.filter(({ headers }) => headers.authorization),
    [],
  );
  await press(page, "Add account");
  await press(question, "Send the token");
  await page.getByText(`Signed in to ${PLAIN_HTTP_GITLAB} as octocat.`).waitFor();
});

test("a token stays on HTTPS even if a synced setting says otherwise", async () => {
  await extension.signIn({ host: OWN_GITLAB });
  const root = `http://${OWN_GITLAB}`;
  await extension.setSettings({ [`hosts:${OWN_GITLAB}`]: { provider: "gitlab", root } });
  const place = {
    provider: "gitlab",
    host: OWN_GITLAB,
    root,
    owner: "acme/tools",
    repo: "widgets",
  };
  assert.ok((await extension.send("facts.read", place)).reply);
  assert.deepEqual(
    standIn.requests.filter(({ url }) => url.protocol === "http:"),
    [],
  );
});

for (const repository of [underSubPath, onPlainHttp]) {
  const { host, url } = repository;
  const root = rootOf(host);

  test(`${root}: everything works in its pages`, async () => {
    await extension.signIn({ host });
    const page = await extension.open(url);
    await press(bar(page), "Show sizes");
    await assertSizesAsInGit(page, repository, "main");
    await press(page, "Bookmark");
    await bar(page)
      .getByRole("button", { name: /^This folder/ })
      .click();
    const space = await dialogFrame(page, "space");
    assert.ok(
      (
        await space
          .getByRole("link", { name: /app\.ts/ })
          .last()
          .getAttribute("href")
      ).startsWith(`${url}/-/blob/`),
    );
    await page.goto(folderUrl(repository, "release/19.x", "src"));
    await press(page, "Open in IDE");
    const ide = await page.locator('[data-ide="gitlab-web-ide"]').getAttribute("href");
    assert.equal(ide, `${root}/-/ide/project/acme/tools/widgets/tree/release/19.x/-/src`);
    await page.keyboard.press("Escape");
    await page.keyboard.press("Alt+R");
    await page.getByText("Copied release/19.x", { exact: true }).waitFor();
    const { file } = await downloadOpenedBy(extension, () => press(bar(page), "Download folder"));
    await assertEqualsTree(file, repository, "release/19.x:src", "src");
    await page.bringToFront();
    const palette = await openPalette(page);
    await untilEqual(() => titles(palette, "Bookmarks"), ["acme/tools/widgets"]);
    await closedBy(palette, page.keyboard.press("Enter"));
    await page.waitForURL(url);
    await page.locator('[data-gangway="open"]').waitFor();
    await page.keyboard.press("Alt+A");
    await page.waitForURL(`${url}/-/pipelines`);
  });

  test(`${root}: pasted addresses, the context menu and to-dos work`, async () => {
    addTodo(world, await extension.signIn({ host }), { project: repository, title: "Look" });
    const popup = await extension.openPopup({ url: `git@${host}:acme/tools/widgets.git` });
    const clone = await popup.locator('[data-ide="vscode"]').getAttribute("href");
    assert.equal(new URL(clone).searchParams.get("url"), `${url}.git`);
    await popup.getByRole("tab", { name: "Repo" }).click();
    assert.equal(
      await popup.getByRole("link", { name: "acme/tools/widgets" }).getAttribute("href"),
      url,
    );
    const linkUrl = folderUrl(repository, "main", "docs");
    const { file } = await downloadOpenedBy(extension, () =>
      extension.clickContextMenu("link command download", { page: popup, linkUrl }),
    );
    await assertEqualsTree(file, repository, "main:docs", "docs");
    const todo = (await inbox.open()).getByRole("link", { name: "Look" });
    assert.equal(await todo.getAttribute("href"), `${url}/-/issues/1`);
  });
}

test("a server behind a cookie proxy is added and read with the site's sign-in", async () => {
  proxiedOf(world).add(OWN_GITLAB);
  await extension.open(`${behindProxy.url}?proxy=pass`);
  await extension.signInToSite(OWN_GITLAB, "mona");
  const page = await addServer(OWN_GITLAB, OWN_GITLAB);
  await page.getByText("If it is behind a sign-in page").waitFor();
  await extension.allowHost(OWN_GITLAB);
  await page.bringToFront();
  await press(page, "Add it with my sign-in");
  await page.getByText(`Found GitLab 19.4.1 at https://${OWN_GITLAB}`).waitFor();
  const { file } = await download(extension, behindProxy.url);
  await assertEqualsTree(file, behindProxy, "main", "widgets");
});

test("on a page of an unknown server, and on no other, the popup offers to add it", async () => {
  // In the toolbar, opening the popup gives it the tab. As a tab itself, it needs the permission.
  const origins = await extension.allowHost(SUB_PATH_GITLAB);
  await extension.control.evaluate(
    (wanted) => chrome.permissions.request({ origins: wanted }),
    origins,
  );
  const offer = (popup) => popup.getByRole("button", { name: `Add ${SUB_PATH_GITLAB}` });
  const overOther = await extension.openPopup({
    over: await extension.open(`https://${SUB_PATH_GITLAB}/wiki`),
  });
  // The popup loads its notices late. They must see this tab as active, and not the next one.
  await until(() => overOther.evaluate(() => "HostNotices" in Gangway && chrome.tabs.query({})));
  const popup = await extension.openPopup({ over: await extension.open(underSubPath.url) });
  await offer(popup).waitFor();
  assert.equal(await offer(overOther).count(), 0);
  const page = await extension.tabOpenedBy(() => offer(popup).click());
  await press(page, "Add server");
  await page.getByText(`Found GitLab at ${rootOf(SUB_PATH_GITLAB)}`).waitFor();
});
