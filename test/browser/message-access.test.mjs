import assert from "node:assert/strict";
import { test } from "node:test";
import { filesBelow, readText } from "../../scripts/lib/root.mjs";
import { dialogFrame } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addShop, openReady } from "../support/pulls.mjs";
import { embed } from "../support/snooping.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const shop = addShop(world);
const secret = addShop(world, { name: "acme/secret", private: true });

const FRAMES = ["palette", "review", "shortcuts", "space"];
const host = { provider: "github", host: "github.com" };
const place = { ...host, owner: "acme", repo: "shop", kind: "pr", pr: 1, id: 7 };
const otherRepository = { ...place, repo: "secret" };
const otherHost = { ...place, host: "github.example.com" };
const call = (route, repo = "shop") => ({ host, route, parameters: { owner: "acme", repo } });
const PULL = "GET /repos/{owner}/{repo}/pulls/{pull_number}";

const OWN_PAGES_ONLY = [
  ...["addToken", "choose", "disconnect", "status", "manageToken"].map((n) => `accounts.${n}`),
  ...["startDeviceFlow", "cancelDeviceFlow", "startWebFlow"].map((name) => `accounts.${name}`),
  ...["actions.command", "actions.deployments", "actions.runs", "actions.workflows"],
  ...["boards.find", "boards.list", "boards.place", "boards.placement"],
  ...["inbox.actLater", "inbox.undo"],
  ...["inbox.act", "inbox.loadDetails", "inbox.open", "inbox.poll", "inbox.refresh"],
  ...["drafts.count", "issues.create", "issues.draft", "issues.labels", "issues.saveDraft"],
  ...[
    "facts.read",
    "jump.clearHistory",
    "clones.reopenTab",
    "work.inRepository",
    "work.queues",
    "work.yourTurn",
    "work.dismiss",
    "watch.cancel",
    "watch.overview",
    "watch.run",
  ],
];

/** `name`, sent for the tab's own place, for another repository and for another host. */
const byPlace = (name, own, elsewhere = [], onOtherHost = elsewhere) => [
  [name, { place }, own],
  [name, { place: otherRepository }, elsewhere],
  [name, { place: otherHost }, onOtherHost],
];

/** A message, its request, and who may send it besides the extension's own pages. */
const ROWS = [
  ...OWN_PAGES_ONLY.map((name) => [name, { ...place, place, repository: place }, []]),
  ["accounts.useSiteSignIn", { host }, ["content", "space"]],
  ["accounts.useSiteSignIn", { host: otherHost }, []],
  ["accounts.useSiteSignIn", { host: { ...host, root: "http://github.com" } }, []],
  ["api.call", call(PULL), ["content", "review"]],
  ["api.call", call(PULL, "secret"), []],
  ["api.call", { ...call(PULL), host: otherHost }, []],
  ["api.call", { ...call(PULL), pageUrl: "https://api.github.com/user" }, []],
  ["api.call", { ...call(PULL), headers: { accept: "text/plain" } }, []],
  ["api.call", call("GET /repos/{owner}/{repo}/commits/{ref}"), ["review"]],
  ["api.call", call("DELETE /repos/{owner}/{repo}"), []],
  ...byPlace("bookmarks.toggle", ["content", "palette"], ["palette"]),
  ...byPlace("clones.find", ["content", "palette"]),
  ...byPlace("download.open", ["content", "palette", "space"], ["palette"]),
  [
    "download.open",
    { place, comparison: "https://github.com/acme/secret/compare/a...b" },
    ["palette"],
  ],
  ["download.prefetch", "a guess", []],
  ["download.show", 1, ["content"]],
  ["frame.admit", "a guess", ["stranger"]],
  ["frame.close", "", FRAMES],
  ["ide.open", { place }, ["palette"]],
  ["ide.open", { place, tabId: 1 }, []],
  ...byPlace("ide.openFromPage", ["content"], ["content"], []),
  ["inbox.count", undefined, ["content"]],
  ["inbox.visited", undefined, ["content"]],
  ["jump.chosen", place, ["palette"]],
  ["jump.go", { url: shop.url }, ["palette"]],
  ["jump.refresh", { all: false }, ["palette"]],
  ["jump.refresh", { all: true }, []],
  ["jump.search", { host }, ["palette"]],
  ["jump.search", { host: otherHost }, []],
  ["jump.snapshot", undefined, ["palette"]],
  ...byPlace("jump.visited", ["content"]),
  ["jump.visited", { place: { ...place, id: "<b>" } }, []],
  ["options.open", { section: "accounts" }, ["content", ...FRAMES]],
  ...byPlace("page.name", ["content"]),
  ...byPlace("review.hasAccount", ["content"]),
  // These tabs aren't private, so their frames have no account to choose.
  ["accounts.listChoices", { host: "github.com" }, []],
  ["accounts.useHere", { host: "github.com", cookieStore: "private" }, []],
  ["review.context", undefined, ["review"]],
  ...["review.pending", "review.saveDraft", "review.submit"].flatMap((name) => [
    ...byPlace(name, ["review"]),
    [name, { place: { ...place, pr: 2 } }, []],
  ]),
  ...byPlace("watch.hasPull", ["content"]),
  ["watch.hasPull", { place: { ...place, pr: 2 } }, []],
  ...byPlace("watch.pull", ["content"]),
  ["watch.pull", { place: { ...place, pr: 2 } }, []],
  ...byPlace("sizes.measure", ["content", "space"]),
];
const NAMES = [...new Set(ROWS.map(([name]) => name))];

const sendAll = (rows) =>
  Promise.all(rows.map(([name, request]) => chrome.runtime.sendMessage({ name, request })));

async function openFrame(name) {
  const page = await openReady(extension, `${shop.url}/pull/1`);
  await extension.inContentScript(
    page,
    (frame) => {
      Gangway.FrameDialog.open({ name: frame, title: frame, width: 400, height: 400 });
    },
    name,
  );
  const frame = await dialogFrame(page, name);
  await frame.locator(".gw-icon").first().waitFor();
  return { page, frame };
}

/** Embeds a frame as a site would, if it had learnt the address. */
async function embedded(page, address) {
  const before = page.frames();
  await page.evaluate(embed, address);
  const frame = await until(() => page.frames().find((one) => !before.includes(one)));
  await frame.waitForURL(/\/frames\//);
  await untilEqual(() => frame.evaluate(() => document.body?.childElementCount), 0);
  return frame;
}

const addressOf = (page, name) =>
  extension.inContentScript(
    page,
    (one) => chrome.runtime.getURL(`frames/${one}/${one}.html`),
    name,
  );

test("every message that the worker handles is in this file's table", () => {
  const sources = filesBelow("background").map(readText).join();
  const handled = [...sources.matchAll(/\bhandle\(\s*"([^"]+)"/g)].map(([, name]) => name);
  assert.deepEqual(NAMES.toSorted(), handled.toSorted());
});

test("each kind of sender can send only the messages that it is allowed", async (context) => {
  const page = await openReady(extension, `${shop.url}/pull/1`);
  const stranger = await embedded(page, await addressOf(page, "review"));
  const senders = {
    own: () => extension.control.evaluate(sendAll, ROWS),
    content: () => extension.inContentScript(page, sendAll, ROWS),
    stranger: () => stranger.evaluate(sendAll, ROWS),
  };
  for (const name of FRAMES) {
    const { frame } = await openFrame(name);
    senders[name] = () => frame.evaluate(sendAll, ROWS);
  }
  // An admitted frame outlives the worker.
  await extension.stopWorker();
  // This tests only who is allowed, so the handlers are replaced until the worker restarts.
  context.after(() => extension.stopWorker());
  await extension.inWorker((names) => {
    for (const name of names) {
      Gangway.Router.handle(name, async () => "through");
    }
  }, NAMES);
  for (const [sender, send] of Object.entries(senders)) {
    const outcomes = await send();
    for (const [index, [name, request, allowed]] of ROWS.entries()) {
      const { reply, failure } = outcomes[index];
      const isAllowed = sender === "own" || allowed.includes(sender);
      const expected = isAllowed ? "through" : `This page may not ask for ${name}.`;
      assert.equal(
        reply ?? failure.message,
        expected,
        `${sender}: ${name} ${JSON.stringify(request)}`,
      );
    }
  }
});

test("a frame that a site embeds stays empty and sends no request, even with a used secret", async () => {
  await extension.signIn();
  await extension.setSettings({ sizes: "off" });
  const { page, frame } = await openFrame("shortcuts");
  const spent = new URLSearchParams(new URL(frame.url()).hash.slice(1)).get("secret");
  const query = new URLSearchParams({ url: secret.url, secret: spent });
  const elsewhere = await extension.open("https://example.com/");
  standIn.requests = [];
  for (const name of FRAMES) {
    for (const embedder of [page, elsewhere]) {
      await embedded(embedder, `${await addressOf(page, name)}#${query}`);
    }
  }
  assert.deepEqual(standIn.apiRequests, []);
});
