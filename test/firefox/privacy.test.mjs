import assert from "node:assert/strict";
import { after, test } from "node:test";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { FirefoxExtension } from "../support/firefox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { siteSignInPage } from "../support/servers.mjs";
import {
  allOverheard,
  embed,
  fakeInput,
  GIVES_AWAY,
  PRIVATE_SETTINGS,
  readDisk,
  startListening,
} from "../support/snooping.mjs";
import { until, untilEqual } from "../support/until.mjs";

const standIn = await StandIn.start();
const { world } = standIn;
const widgets = addWidgets(world);
const secret = addWidgets(world, { name: "acme/secret", private: true });
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });
const firefox = await FirefoxExtension.launch(standIn, { allowPrivateWindows: true });
const control = await firefox.open("options/options.html");
const OPEN = '[data-gangway="open"]';

after(async () => {
  await firefox.browser.close();
  standIn.stop();
});

const count = (page, selector) => page.$$eval(selector, (found) => found.length);
const textOf = (page) => page.evaluate(() => document.body.textContent);
const setSettings = (values) => control.evaluate((all) => chrome.storage.sync.set(all), values);
const send = (name, request) =>
  control.evaluate((message) => chrome.runtime.sendMessage(message), { name, request });
const disk = () => control.evaluate(readDisk);
const memory = () =>
  control.evaluate(async () => JSON.stringify(await chrome.storage.session.get(null)));

// The driver can't look into our frames, but one of our pages hears all that they send.
await control.evaluate(() => {
  globalThis.heard = [];
  chrome.runtime.onMessage.addListener(({ name }) => {
    heard.push(name);
  });
});
const heard = () => control.evaluate(() => heard);
const forgetHeard = () => control.evaluate(() => heard.splice(0));

async function signIn(provider) {
  const user = world.addUser({ host: `${provider}.com` });
  await send("accounts.addToken", { host: { provider, host: user.host }, token: user.token });
  return user;
}

async function openReady(address) {
  const page = await firefox.open(address);
  await until(() => count(page, OPEN));
  await page.evaluate(startListening);
  return page;
}

async function openPalette(page) {
  await forgetHeard();
  await page.bringToFront();
  await page.keyboard.down("Control");
  await page.keyboard.down("Shift");
  await page.keyboard.press("G");
  await page.keyboard.up("Shift");
  await page.keyboard.up("Control");
  await until(async () => (await heard()).includes("jump.snapshot"));
}

test("a frame that another site embeds is refused, and asks nothing", async () => {
  await signIn("github");
  const page = await firefox.open("https://example.com/");
  await forgetHeard();
  const query = new URLSearchParams({ url: secret.url, secret: "a guess" });
  await page.evaluate(embed, firefox.url(`frames/space/space.html#${query}`));
  await until(async () => (await heard()).includes("frame.admit"));
  // The same frame, vouched for, gets further in this time.
  const own = await openReady(widgets.url);
  await until(() => count(own, "[data-bytes]"));
  await forgetHeard();
  await firefox.click(own, ".gw-bar .gw-link");
  await untilEqual(heard, ["frame.admit", "sizes.measure"]);
  assert.deepEqual(
    standIn.requests.filter(({ path }) => path.includes("acme/secret")),
    [],
  );
  assert.doesNotMatch(await own.evaluate(allOverheard), GIVES_AWAY);
  await own.close();
});

test("a custom IDE opens for the user alone, and the page can't read it", async () => {
  await setSettings(PRIVATE_SETTINGS);
  const page = await openReady(`${widgets.url}/blob/main/src/app.ts`);
  await page.evaluate(fakeInput);
  assert.equal(await count(page, ".gw-menu"), 0);
  await firefox.click(page, `${OPEN} button`);
  await until(() => count(page, '[data-ide="vscode"]'));
  await forgetHeard();
  await page.evaluate(fakeInput);
  await page.click('[data-ide="mine"]', { button: "middle" });
  await firefox.pageAt("https://ide.example/widgets/src/app.ts?key=hushed-key");
  assert.deepEqual(await heard(), ["ide.openFromPage"]);
  assert.doesNotMatch(await page.evaluate(allOverheard), GIVES_AWAY);
  await page.close();
});

test("the palette on GitLab searches no other host, and closes unseen", async () => {
  const page = await openReady(project.url);
  await page.bringToFront();
  assert.deepEqual((await send("jump.snapshot")).reply.searchHosts, [
    { provider: "gitlab", host: "gitlab.com" },
  ]);
  await openPalette(page);
  await page.keyboard.press("Escape");
  await untilEqual(() => count(page, "dialog"), 0);
  assert.ok((await heard()).includes("frame.close"));
  assert.doesNotMatch(await page.evaluate(allOverheard), GIVES_AWAY);
  await page.close();
});

test("Mark all as read asks before it completes a to-do item", async () => {
  addTodo(world, await signIn("gitlab"), { project, title: "Look" });
  const popup = await firefox.open("popup/popup.html#inbox");
  await until(async () => (await textOf(popup)).includes("1 unread"));
  await firefox.click(popup, ".inbox-bar > .gw-button");
  await until(async () => (await textOf(popup)).includes("Mark 1 to-do item as done?"));
  await firefox.click(popup, ".confirmation .danger");
  await until(() => standIn.requests.some(({ path }) => path.endsWith("mark_as_done")));
  await send("accounts.disconnect", { host: "gitlab.com" });
  await popup.close();
});

test("the popup says when the page is signed in as someone else", async () => {
  world.site.login = "mona";
  const popup = await firefox.open("popup/popup.html");
  const page = await openReady(`${widgets.url}/pull/12`);
  await page.bringToFront();
  await popup.evaluate(() => Gangway.Tabs.select("work"));
  await until(async () => (await textOf(popup)).includes("The page is signed in as mona."));
  await Promise.all([page.close(), popup.close()]);
});

test("a container uses an account only if its page is signed in as that user, or it is chosen", async () => {
  world.site.login = "";
  const vault = addWidgets(world, { name: "acme/vault", private: true });
  const containers = [];
  const openInNewContainer = async (address) => {
    containers.push(await firefox.browser.createBrowserContext());
    const page = await containers.at(-1).newPage();
    await page.goto(address);
    return page;
  };
  const isRefused = async (page) =>
    (await textOf(page)).includes("In this container, Gangway uses an account only if");
  const popup = await firefox.open("popup/popup.html");

  const page = await openInNewContainer(vault.url);
  await until(() => isRefused(page));
  const withToken = ({ path, headers }) => path.includes("vault") && headers.authorization;
  assert.deepEqual(standIn.requests.filter(withToken), []);

  await page.bringToFront();
  await firefox.reload(popup);
  await until(async () => (await textOf(popup)).includes("Account in this container"));
  // Not `$eval`: its element handles can fail in an extension's page that has just reloaded.
  await popup.evaluate(() => {
    const select = document.querySelector(".account-bar select");
    select.selectedIndex = 1;
    select.dispatchEvent(new Event("change"));
  });
  await until(async () => /chosenAccount:firefox-container/.test(await memory()));
  await page.reload();
  await until(() => count(page, "[data-bytes]"));

  // The choice was for the first container only.
  const other = await openInNewContainer(vault.url);
  await until(() => isRefused(other));
  await other.goto(siteSignInPage("github.com", "octocat"));
  await other.goto(vault.url);
  await until(() => count(other, "[data-bytes]"));
  await Promise.all([popup, ...containers].map((one) => one.close()));
});

test("with history off, sizes work and the disk names no repository", async () => {
  assert.match(await disk(), /widgets/);
  await setSettings({ keepHistory: false });
  await until(async () => !/widgets/.test(await disk()));
  const page = await firefox.open(widgets.url);
  await until(() => count(page, "[data-bytes]"));
  assert.doesNotMatch(await disk(), /widgets/);
  await page.close();
});

test("nor does it after a private window's visit, with history on", async () => {
  world.site.login = "octocat";
  await setSettings({ keepHistory: true });
  await control.evaluate(
    (url) => chrome.windows.create({ url, incognito: true }).then(Boolean),
    secret.url,
  );
  await until(async () => /sizes[^:]*acme\/secret/.test(await memory()));
  assert.doesNotMatch(await disk(), /secret/);
});
