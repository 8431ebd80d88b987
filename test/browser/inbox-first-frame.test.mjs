import assert from "node:assert/strict";
import { test } from "node:test";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { useGangway } from "../support/gangway.mjs";
import { API, InboxDriver, press, repositoryNamed, rowOf } from "../support/inbox.mjs";
import { untilEqual } from "../support/until.mjs";

const { world, extension } = await useGangway();
const inbox = new InboxDriver(extension);

/** Far from a whole hour, so that no age changes during a test. */
const EARLIER = Date.now() - 3.5 * 3_600_000;

const inSession = () =>
  extension.control.evaluate(async () => JSON.stringify(await chrome.storage.session.get(null)));
const popupHash = () =>
  extension.control.evaluate(async () => new URL(await chrome.action.getPopup({})).hash);

/** Runs in the popup. `seen` gets the list's text and boxes after each change of the page. */
function recordList() {
  const parts = "strong, h2 > span, .thread-title, .thread-facts > span, :is(a, span) > svg";
  const describe = (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const look = element.matches("svg")
      ? [element.style.color, element.firstChild.getAttribute("d")]
      : [element.textContent.trim()];
    return [...look, ...[x, y, width, height].map(Math.round)].join(" ");
  };
  globalThis.seen = [];
  new MutationObserver(() => {
    const list = [...(document.querySelector("main")?.querySelectorAll(parts) ?? [])];
    const shown = list.filter((element) => !element.closest("button")).map(describe);
    seen.push({ shown, hasHeader: Boolean(globalThis.Gangway?.Tabs) });
  }).observe(document, { childList: true, subtree: true });
}

async function openInbox(initScript) {
  const page = await extension.context.newPage();
  await page.setViewportSize({ width: 460, height: 580 });
  await page.addInitScript(initScript);
  await page.goto(extension.url("popup/popup.html#inbox"));
  return page;
}

test("the list is drawn before the tab's code loads, and nothing moves or blinks when it has", async () => {
  const markup = `<img src=x onerror="document.title='run'"><b>bold</b>`;
  const subject = { state: "MERGED", checks: "FAILURE", review: "APPROVED" };
  const threads = inbox.add(
    [
      { title: markup, repository: API },
      { title: "A title of many words that needs a second line ".repeat(3), type: "Release" },
      { title: "Merged", type: "PullRequest", subject },
      { title: "Hidden", type: "Discussion" },
    ].map((thread, index) => ({ ...thread, updatedAt: EARLIER + index * 1000 })),
  );
  const project = repositoryNamed("group/tool", 7, "gitlab.com");
  const title = "A to-do item has one button, so that its title has more room on a line";
  addTodo(world, { host: "gitlab.com", login: "octocat" }, { project, title, createdAt: EARLIER });
  await extension.setSettings({ inboxHiddenTypes: ["discussion"] });
  await extension.signIn();
  await extension.signIn({ host: "gitlab.com" });
  await extension.send("inbox.loadDetails", {
    host: "github.com",
    ids: threads.map(({ id }) => id),
  });
  await extension.stopWorker();

  const page = await openInbox(recordList);
  await rowOf(page, markup).getByRole("link").waitFor();
  const seen = await page.evaluate(() => globalThis.seen);
  const [first, ...later] = seen.slice(seen.findIndex(({ shown }) => shown.length > 0));
  assert.equal(first.hasHeader, false);
  for (const text of ["4 unread", markup, "Checks failed", "You approved", title]) {
    assert.ok(
      first.shown.some((part) => part.startsWith(text)),
      text,
    );
  }
  for (const { shown } of later) {
    assert.deepEqual(shown, first.shown);
  }
  assert.equal(await page.locator(".inbox-sketch").count(), 0);
});

test("the first frame keeps no thread that was read, filtered out or signed out of", async () => {
  inbox.add([{ title: "Kept" }, { title: "Seen" }, { title: "Shipped", type: "Release" }]);
  await extension.signIn();
  const sketched = async () => (await inSession()).match(/Kept|Seen|Shipped/g) ?? [];
  await untilEqual(sketched, ["Shipped", "Seen", "Kept"]);
  await press(rowOf(await inbox.open(), "Seen"), "Mark as read");
  await untilEqual(sketched, ["Shipped", "Kept"]);
  await extension.setSettings({ inboxHiddenTypes: ["release"] });
  await untilEqual(sketched, ["Kept"]);
  await extension.send("accounts.disconnect", { host: "github.com" });
  await untilEqual(sketched, []);
});

test("if asked to, the popup opens on the inbox while something is unread", async () => {
  inbox.add(1);
  await extension.signIn();
  await inbox.untilBadge("1");
  assert.equal(await popupHash(), "");
  const options = await extension.open("options/options.html#inbox");
  await options.getByLabel("Open the popup on the inbox").check();
  await untilEqual(popupHash, "#inbox");
  await press(await inbox.open(), "Mark all as read");
  await untilEqual(popupHash, "");
});

test("typing over the inbox goes to the Open tab", async () => {
  inbox.add(1);
  await extension.signIn();
  const page = await inbox.open();
  await page.keyboard.type("github.com/acme/widgets");
  await page.locator("[data-ide]").first().waitFor();
});

test("text pasted over the first frame is kept", async () => {
  inbox.add(1);
  await extension.signIn();
  const page = await openInbox(() => {
    new MutationObserver((_, observer) => {
      if (document.querySelector(".inbox-sketch")) {
        observer.disconnect();
        document.execCommand("insertText", false, "github.com/acme/widgets");
      }
    }).observe(document, { childList: true, subtree: true });
  });
  await page.locator("[data-ide]").first().waitFor();
  await page.locator("#understood").getByText("acme/widgets").waitFor();
  assert.equal(await page.locator(".inbox-sketch").count(), 0);
});
