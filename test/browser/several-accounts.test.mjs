import assert from "node:assert/strict";
import { test } from "node:test";
import { quotaOf } from "../stand-in/api-rules.mjs";
import * as faults from "../stand-in/faults.mjs";
import { addRun } from "../stand-in/routes/github-actions.mjs";
import { reviewsOf } from "../stand-in/routes/github-pulls.mjs";
import { addPull, itemsOf } from "../stand-in/routes/github-work-items.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { confirm, dialogFrame } from "../support/dialogs.mjs";
import { download, downloadOpenedBy } from "../support/downloads.mjs";
import { assertSizesAsInGit, bar } from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press, rowOf, titlesIn } from "../support/inbox.mjs";
import { addShop, openReady } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import { readDisk } from "../support/snooping.mjs";
import { until, untilEqual } from "../support/until.mjs";
import { assertUsable, titles } from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const inbox = new InboxDriver(extension);
const shop = addShop(world);
const vault = addWidgets(world, { name: "corp/vault", private: true, members: ["mona"] });
const ledger = addWidgets(world, { name: "corp/ledger", private: true, members: ["mona"] });
const diary = addWidgets(world, { name: "octocat/diary", private: true, members: ["octocat"] });

const openAccounts = () => extension.open("options/options.html#accounts");
const cards = (page) => page.getByRole("list", { name: "Accounts" }).getByRole("listitem");
const cardOf = (page, login) => cards(page).filter({ hasText: `${login} on github.com` });
const placeOf = ({ owner, name }) => ({
  provider: "github",
  host: "github.com",
  owner,
  repo: name,
});
const fineGrained = (onlyOwner) => ({
  login: "mona",
  token: `github_pat_${onlyOwner}`,
  scopes: null,
  onlyOwner,
});

/** Who asked about `repository`, in order, with a repeat counted once. */
function askers(repository) {
  const isAbout = ({ path, body }) =>
    path.startsWith(`/repos/${repository.fullName}`) || body?.variables?.repo === repository.name;
  const logins = standIn.apiRequests.filter(isAbout).map(({ user }) => user?.login);
  return logins.filter((login, index) => login !== logins[index - 1] || index === 0);
}

async function signInBoth() {
  return [await extension.signIn(), await extension.signIn({ login: "mona" })];
}

test("a new token replaces only a token of the same kind for the same login", async () => {
  const page = await openAccounts();
  async function add(details, says) {
    await page.getByLabel("Access token").fill(world.addUser(details).token);
    await press(page, "Add account");
    await page.getByText(says, { exact: true }).waitFor();
  }
  await add({ token: "ghp_first1111" }, "Signed in to github.com as octocat.");
  await add({ login: "mona" }, "Signed in to github.com as mona.");
  await add(
    { token: "ghp_second2222" },
    "Signed in to github.com as octocat. This replaced the token that ends in 1111.",
  );
  await add(fineGrained("corp"), "Signed in to github.com as mona.");
  await add(fineGrained("labs"), "Signed in to github.com as mona.");
  await untilEqual(() => cards(page).count(), 4);
  assert.match(await cards(page).first().textContent(), /octocat.*Default.*ending in 2222/);
  assert.doesNotMatch(await page.evaluate(readDisk), /first1111/);
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
});

test("the default is tried first, then the others, and the one that worked for an owner is remembered", async () => {
  await signInBoth();
  const { file } = await download(extension, `${vault.url}/tree/main/src`);
  await assertEqualsTree(file, vault, "main:src", "src");
  assert.deepEqual(askers(vault), ["octocat", "mona"]);
  await extension.stopWorker();
  assert.ok((await extension.send("facts.read", placeOf(ledger))).reply);
  assert.deepEqual(askers(ledger), ["mona"]);
  await extension.send("facts.read", placeOf(shop));
  assert.deepEqual(askers(shop), ["octocat"]);
});

test("the next account is also tried after a 403, and if all fail the most useful error is shown", async () => {
  await signInBoth();
  const runsAs = (login) => (request) =>
    request.user?.login === login && /corp\//.test(request.path);
  standIn.fail(runsAs("octocat"), faults.singleSignOn());
  assert.ok((await extension.send("actions.runs", placeOf(vault))).reply);
  standIn.fail(runsAs("mona"), faults.answer(404, { message: "Not Found" }));
  assert.equal((await extension.send("actions.runs", placeOf(vault))).failure.kind, "sso");
});

test("each of a login's fine-grained tokens is used for its own owner, also for writes", async () => {
  await extension.signIn(fineGrained("labs"));
  await extension.signIn(fineGrained("corp"));
  const draft = { id: "1", title: "Leak", body: "", labels: [] };
  const repository = { ...placeOf(vault), login: "mona" };
  assert.equal((await extension.send("issues.create", { repository, draft })).reply.number, 1);
  await assertSizesAsInGit(await extension.open(vault.url), vault, "main");
  addPull(world, shop, { title: "Public", reviewers: ["mona"] });
  addPull(world, vault, { title: "Private", reviewers: ["mona"] });
  const popup = await extension.openPopup({ hash: "#work" });
  await popup.getByRole("button", { name: "Waiting for you 2" }).waitFor();
  await untilEqual(() => titles(popup), ["Public", "Private"]);
});

test("the next token is used after a revoked one, even at the signed-out rate limit", async () => {
  (await extension.signIn()).revoked = true;
  await extension.signIn({ login: "mona" });
  quotaOf(world).remaining = 0;
  assert.equal((await extension.send("actions.runs", placeOf(vault))).failure, undefined);
});

test("a write that may have arrived isn't sent again with the user's other token", async () => {
  await extension.signIn(fineGrained("labs"));
  await extension.signIn(fineGrained("corp"));
  standIn.fail(/POST .*\/issues$/, faults.captivePortal(), 1);
  const draft = { id: "1", title: "Leak", body: "", labels: [] };
  const { failure } = await extension.send("issues.create", { repository: placeOf(vault), draft });
  assert.equal(failure.isOutcomeUnknown, true);
  assert.equal(
    standIn.apiRequests.filter(({ method, path }) => method === "POST" && path.endsWith("/issues"))
      .length,
    1,
  );
});

test("a user's inbox moves to the token that still works", async () => {
  inbox.add(2);
  (await extension.signIn()).revoked = true;
  await inbox.pass();
  inbox.add(1);
  await extension.signIn({ token: "gho_from-the-cli" });
  await inbox.untilBadge("3");
});

test("GitLab: a token whose scopes can't be read replaces none", async () => {
  const host = { provider: "gitlab", host: "gitlab.com" };
  await extension.signIn(host);
  const { token } = world.addUser({ ...host, token: "glpat-narrow" });
  const lift = standIn.fail(/tokens\/self/, faults.serverError());
  assert.equal((await extension.send("accounts.addToken", { host, token })).failure.kind, "server");
  lift();
  standIn.fail(/tokens\/self/, faults.answer(403, { error: "insufficient_granular_scope" }));
  await extension.send("accounts.addToken", { host, token });
  assert.equal((await extension.accounts()).length, 2);
});

/** A page that is still loading on a busy machine may be too late to say who is signed in. */
async function showSizes({ url }) {
  await extension.setSettings({ sizes: "click" });
  const page = await openReady(extension, url);
  await press(bar(page), "Show sizes");
  return page;
}

test("a page uses the account that it is signed in as, for sizes, downloads and reviews", async () => {
  await signInBoth();
  await extension.signInToSite("github.com", "Mona");
  const page = await showSizes(shop);
  await assertSizesAsInGit(page, shop, "main");
  await downloadOpenedBy(extension, () => press(bar(page), "Download repository"));
  const pull = await openReady(extension, `${shop.url}/pull/1`);
  await pull.locator('[data-gangway="review"] button').click();
  const form = await dialogFrame(pull, "review");
  await form.getByText(/, as mona$/).waitFor();
  await form.getByLabel("Review comment").fill("Fine");
  await confirm(form);
  await untilEqual(() => reviewsOf(world).map(({ login }) => login), ["mona"]);
  assert.deepEqual(askers(shop), ["mona"]);
});

test("nothing that one account read is served to a page signed in as another", async () => {
  await signInBoth();
  await extension.signInToSite("github.com", "mona");
  await assertSizesAsInGit(await showSizes(vault), vault, "main");
  await extension.signInToSite("github.com", "octocat");
  const page = await showSizes(vault);
  await bar(page).getByText("Your account can't read this repository.").waitFor();
  assert.equal(await page.locator("[data-bytes]").count(), 0);
});

test("an owner can be pinned to an account, and another account made the default", async () => {
  await signInBoth();
  const page = await openAccounts();
  const pins = (login) => cardOf(page, login).getByLabel("Always use it for these owners");
  async function pin(login, text) {
    await pins(login).fill(text);
    await pins(login).press("Tab");
  }
  const pinned = async () => (await extension.accounts()).map(({ pinnedOwners }) => pinnedOwners);
  await pin("octocat", "acme, labs");
  await untilEqual(pinned, [["acme", "labs"], []]);
  await pin("mona", "two/../up?");
  await page.getByText("isn't the name of a user").waitFor();
  await pin("mona", " @ACME; https://github.com/orgs/corp/");
  await untilEqual(pinned, [["labs"], ["acme", "corp"]]);
  await untilEqual(() => pins("octocat").inputValue(), "labs");
  await extension.send("facts.read", placeOf(shop));
  assert.deepEqual(askers(shop), ["mona"]);
  await press(cardOf(page, "mona"), "Make default");
  await until(async () => /^mona.*Default/.test(await cards(page).first().textContent()));
  await extension.send("facts.read", placeOf(diary));
  assert.deepEqual(askers(diary), ["mona", "octocat"]);
});

test("every write names its account, and is never passed on to another user's", async () => {
  const [, mona] = await signInBoth();
  addRun(world, vault, { status: "in_progress", conclusion: null });
  const popup = await extension.openPopup({ hash: "#actions", url: vault.url });
  await popup.getByText("as mona", { exact: true }).waitFor();
  await assertUsable(popup);
  await popup.getByRole("tab", { name: "Work" }).click();
  await press(popup, "This repository");
  await press(popup, "New issue");
  await popup.getByRole("form").getByText("as mona", { exact: true }).waitFor();
  await popup.getByLabel("Title").fill("Leak");
  mona.revoked = true;
  await press(popup, "Create issue");
  await popup.getByText("refused the token").first().waitFor();
  const writers = standIn.apiRequests.filter(
    ({ method, path }) => method === "POST" && path.endsWith("/issues"),
  );
  assert.ok(writers.every(({ user }) => !user));
  assert.deepEqual(itemsOf(world), []);
});

test("the inbox, the badge and the Work tab combine the accounts, label them, and can filter to one", async () => {
  const [octocat, mona] = await signInBoth();
  await extension.signIn({ login: "mona", token: "gho_second" });
  // Both have a thread with the id 1.
  inbox.add([{ title: "For octocat" }], octocat);
  inbox.add([{ title: "For mona" }, { title: "Also for mona" }], mona);
  addPull(world, diary, { title: "Diary", reviewers: ["octocat"] });
  addPull(world, vault, { title: "Vault", reviewers: ["mona"] });
  const popup = await inbox.open();
  await inbox.untilBadge("3");
  for (const login of ["mona", "octocat"]) {
    const group = popup.locator(".thread-group", { hasText: `For ${login}` });
    await group.locator(".thread-group-bar").getByText(login, { exact: true }).waitFor();
  }
  await assertUsable(popup);
  await press(rowOf(popup, "For mona"), "Mark as read");
  await inbox.untilBadge("2");
  await untilEqual(
    () =>
      standIn.apiRequests.filter(({ method }) => method === "PATCH").map(({ user }) => user.login),
    ["mona"],
  );
  await popup.getByLabel("Accounts to show").selectOption("octocat on github.com");
  await untilEqual(() => titlesIn(popup), ["For octocat"]);
  await inbox.untilBadge("1");
  await popup.getByRole("tab", { name: "Work" }).click();

  await untilEqual(() => titles(popup), ["Diary"]);
  await popup.getByRole("heading", { name: "octocat on github.com" }).waitFor();
  await popup.getByLabel("Accounts to show").selectOption("All accounts");
  await popup.getByRole("button", { name: "Waiting for you 2" }).waitFor();
  await untilEqual(() => titles(popup), ["Diary", "Vault"]);
  await popup.getByRole("heading", { name: "mona on github.com" }).waitFor();
  await assertUsable(popup);
});

test("one account's failure leaves the other working, and disconnecting erases only its own", async () => {
  const [octocat, mona] = await signInBoth();
  inbox.add([{ title: "For octocat" }], octocat);
  inbox.add([{ title: "For mona" }], mona);
  for (const repository of [vault, diary]) {
    await extension.send("sizes.measure", {
      place: { ...placeOf(repository), kind: "repo" },
      spend: "asked",
    });
  }
  await inbox.pass();
  mona.revoked = true;
  const popup = await inbox.open();
  await popup.getByText("mona on github.com: github.com refused the token").waitFor();
  assert.match((await inbox.badge()).title, /Sign in as mona on github.com again/);
  await rowOf(popup, "For octocat").waitFor();
  const page = await openAccounts();
  await press(cardOf(page, "mona"), "Disconnect");
  await inbox.untilBadge("1");
  const disk = await page.evaluate(readDisk);
  assert.doesNotMatch(disk, /mona/);
  assert.match(disk, /For octocat/);
  assert.match(disk, /octocat\/diary/);
});
