// A private window uses an account only if its page is signed in as that user, or it is chosen there.
import assert from "node:assert/strict";
import { afterEach, test } from "node:test";
import { addThread } from "../stand-in/routes/github-notifications.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import { closedBy, dialogFrame } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { PrivateWindow } from "../support/private-window.mjs";
import { addShop } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import { readDisk } from "../support/snooping.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const vault = addWidgets(world, { name: "acme/vault", private: true });
const shop = addShop(world);
const GITHUB = { provider: "github", host: "github.com" };
const PULL = `${shop.url}/pull/1`;

await extension.allowPrivateWindows();

afterEach(() =>
  extension.control.evaluate(async () => {
    const windows = (await chrome.windows.getAll()).filter(({ incognito }) => incognito);
    await Promise.all(windows.map(({ id }) => chrome.windows.remove(id)));
  }),
);

const memory = async () =>
  JSON.stringify(await extension.control.evaluate(() => chrome.storage.session.get(null)));
const shows = (window, text) => until(async () => text.test(await window.text()));
const tokensSent = () => [
  ...new Set(standIn.requests.flatMap(({ headers }) => headers.authorization ?? [])),
];

/** Also waits for the first polls, whose requests must not be taken for the private window's. */
async function signIn(details) {
  const user = await extension.signIn(details);
  await extension.send("work.yourTurn", { account: (await extension.accounts()).at(-1) });
  standIn.requests = [];
  return user;
}

async function downloadFrom(window, repo) {
  const place = { ...GITHUB, owner: "acme", repo, kind: "repo" };
  return extension.tabOpenedBy(() => window.call("Messages.send", "download.open", { place }));
}

test("signed out, nothing sends a token or shows an account until one is chosen", async () => {
  addThread(world, { ...GITHUB, login: "octocat" }, { repository: widgets, title: "For octocat" });
  await extension.setSettings({ inboxCountInTitle: true });
  const { token } = await signIn();
  const window = await PrivateWindow.open(extension, `${widgets.url}/tree/release/19.x`);
  await shows(window, /This folder: /);
  const place = { ...GITHUB, owner: "acme", repo: "widgets", kind: "tree", ref: "release" };
  const lookUp = { wanted: "branch", place: { ...place, path: "19.x" }, facts: {} };
  assert.equal(await window.call("Messages.send", "page.name", lookUp), "release/19.x");
  assert.equal(await window.call("Messages.send", "inbox.count", null), 0);
  const download = await downloadFrom(window, "widgets");
  await download
    .getByText(/^Saved /)
    .first()
    .waitFor();

  const popup = await window.openPopup("#repo");
  await popup.getByText(/^Updated /).waitFor();
  const { reply: snapshot } = await extension.send("jump.snapshot");
  assert.deepEqual([snapshot.own, snapshot.linkHosts], [[], [GITHUB]]);
  await extension.send("jump.refresh", { all: true });
  await extension.send("jump.search", { host: GITHUB, scope: "repositories", words: "widgets" });
  const named = { ...GITHUB, owner: "acme", repo: "widgets", login: "octocat" };
  assert.equal((await extension.send("actions.runs", named)).failure.kind, "needs-account");
  for (const name of ["Work", "Actions", "Inbox"]) {
    await popup.getByRole("tab", { name }).click();
    await popup.getByText(/^Choose an account below .* in this private window\.$/).waitFor();
  }
  assert.ok(standIn.apiRequests.some(({ path }) => path.includes("/search/")));
  assert.deepEqual(tokensSent(), []);
  await assertAccessible(popup);

  await popup.getByLabel("Account in this private window").selectOption("octocat on github.com");
  await popup.getByText("For octocat").waitFor();
  await window.goto(vault.url);
  await shows(window, /This folder: /);
  assert.deepEqual(tokensSent(), [`Bearer ${token}`]);

  await window.close();
  await until(async () => !/chosenAccount/.test(await memory()));
  const next = await PrivateWindow.open(extension, vault.url);
  await shows(next, /only if you choose it\. You can choose one in Gangway's popup\./);
  assert.doesNotMatch(await next.text(), /octocat/);
  const refused = await downloadFrom(next, "vault");
  await refused.getByRole("button", { name: "Use octocat here" }).click();
  await refused
    .getByText(/^Saved /)
    .first()
    .waitFor();
});

test("a page that is signed in uses that user's account, and neither the default nor a pinned one", async () => {
  await signIn();
  const [octocat] = await extension.accounts();
  await extension.inWorker(
    (account) => Gangway.Accounts.update(account, { pinnedOwners: ["acme"] }),
    octocat,
  );
  const mona = await signIn({ login: "mona" });
  world.site.login = "Mona";
  const window = await PrivateWindow.open(extension, vault.url);
  await shows(window, /This folder: /);
  await (await downloadFrom(window, "vault"))
    .getByText(/^Saved /)
    .first()
    .waitFor();
  const popup = await window.openPopup("#inbox");
  await popup.getByText("All caught up.").waitFor();
  assert.deepEqual(tokensSent(), [`Bearer ${mona.token}`]);

  world.site.login = "hubot";
  standIn.requests = [];
  await window.goto(widgets.url);
  await shows(window, /This folder: /);
  assert.deepEqual(tokensSent(), []);
});

async function openReview() {
  const page = await extension.open(PULL);
  await page.getByRole("button", { name: "Review", exact: true }).click();
  const form = await dialogFrame(page, "review");
  return { page, form, text: form.getByLabel("Review comment") };
}

const draftCounts = async () => (await extension.send("drafts.count", GITHUB)).reply;

test("a review's draft belongs to one user, and a closed tab leaves no record of its frames", async () => {
  await signIn();
  await signIn({ login: "mona" });
  const draftAs = async (login, typed) => {
    world.site.login = login;
    const { page, form, text } = await openReview();
    const found = await text.inputValue();
    await (typed && text.fill(typed));
    await closedBy(form, page.keyboard.press("Escape"));
    assert.match(await memory(), /frames:/);
    await page.close();
    return found;
  };
  await draftAs("octocat", "From octocat");
  assert.equal(await draftAs("mona"), "");
  await extension.signIn({ token: "ghp_replacement" });
  assert.equal(await draftAs("octocat"), "From octocat");
  await until(async () => !/frames:/.test(await memory()));
  await extension.send("accounts.disconnect", { host: "github.com" });
  await untilEqual(draftCounts, { issues: 0, reviews: 0 });
});

test("drafts don't enter or leave a private window, and end with it", async () => {
  await signIn();
  world.site.login = "hubot";
  const ordinary = await openReview();
  await ordinary.text.fill("Ordinary words");
  await ordinary.page.close();

  const window = await PrivateWindow.open(extension, PULL);
  await window.call("Commands.run", "review");
  const chooseOctocat = () => {
    const buttons = [...document.querySelectorAll("button")];
    const choice = buttons.find(({ textContent }) => textContent === "Use octocat here");
    choice?.click();
    return Boolean(choice);
  };
  await until(() => window.inFrame("review", chooseOctocat));
  await untilEqual(
    () => window.inFrame("review", () => document.querySelector("textarea")?.value),
    "",
  );
  await window.inFrame("review", () => {
    document.querySelector("textarea").focus();
    document.execCommand("insertText", false, "Hushed review");
  });
  const popup = await window.openPopup("#work");
  await popup.getByRole("button", { name: "This repository", exact: true }).click();
  await popup.getByRole("button", { name: "New issue" }).click();
  await popup.getByLabel("Title").fill("Hushed issue");
  await untilEqual(draftCounts, { issues: 1, reviews: 2 });
  assert.doesNotMatch(await extension.control.evaluate(readDisk), /Hushed/);
  assert.equal(await (await openReview()).text.inputValue(), "Ordinary words");

  await window.close();
  await until(async () => !/Hushed/.test(await memory()));
  assert.deepEqual(await draftCounts(), { issues: 0, reviews: 1 });
});
