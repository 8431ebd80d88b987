import assert from "node:assert/strict";
import { test } from "node:test";
import * as faults from "../stand-in/faults.mjs";
import { redirect } from "../stand-in/replies.mjs";
import { oauthAppOf } from "../stand-in/routes/github-oauth.mjs";
import { DATA_RESIDENCY, ENTERPRISE, OWN_GITLAB } from "../stand-in/world.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const GITHUB = { provider: "github", host: "github.com" };
const TOKEN_ENDPOINT = /login\/oauth\/access_token/;

const openAccounts = () => extension.open("options/options.html#accounts");
const cards = (page) => page.getByRole("list", { name: "Accounts" }).getByRole("listitem");
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
const exchanges = (grant) =>
  standIn.requests.filter(({ body }) => body?.grant_type?.endsWith(grant));
const whoAmI = () =>
  extension.send("api.call", { host: GITHUB, route: "GET /user", parameters: {} });

async function addToken(page, text) {
  await page.getByLabel("Access token").fill(text);
  await click(page, "Add account");
}

async function openOAuth({ clientId, clientSecret = "" }) {
  const page = await openAccounts();
  await page.getByText("Use your own OAuth App").click();
  await page.getByLabel("Client ID").fill(clientId);
  await page.getByLabel("Client secret").fill(clientSecret);
  return page;
}

async function signInWithCode(app) {
  oauthAppOf(world).device.state = "approved";
  const page = await openOAuth(app);
  await click(page, "Sign in with a code");
  await cards(page).getByText("requests left").waitFor();
  return page;
}

test("the links for a new token ask only for the access that the chosen purpose needs", async () => {
  const page = await openAccounts();
  const asked = async (name, parameter) => {
    const links = await page
      .getByRole("link", { name })
      .evaluateAll((all) => all.map(({ href }) => href));
    return links.map((link) => new URL(link).searchParams.get(parameter)).join();
  };
  await page.getByLabel("Access token").waitFor();
  assert.equal(await asked("Create a classic token", "scopes"), "repo,notifications");
  assert.equal(await page.getByText("gh auth token", { exact: true }).count(), 1);
  assert.equal(await page.getByRole("button", { name: "Sign in with GitHub" }).count(), 0);
  for (const [purpose, classic, pullRequests, gitLab] of [
    ["Private code only", "repo", "read", "read_api"],
    ["Private code and the inbox", "repo,notifications", "", "api"],
    ["Everything", "repo,notifications,project,read:org", "write", "api"],
  ]) {
    await page.getByLabel("Site", { exact: true }).selectOption("github.com");
    await page.getByLabel("Access needed").selectOption(purpose);
    assert.equal(await asked("Create a classic token", "scopes"), classic);
    assert.equal(await asked("fine-grained one", "pull_requests"), pullRequests);
    await page.getByLabel("Site", { exact: true }).selectOption("gitlab.com");
    assert.equal(await asked("Create a token", "scopes"), gitLab);
  }
});

test("a pasted token is verified, described, and kept out of shared storage", async () => {
  const { token } = world.addUser({ scopes: ["repo"], expiresAt: Date.UTC(2099, 5, 15, 12) });
  const page = await openAccounts();
  await addToken(page, `  Bearer ${token} `);
  await cards(page)
    .getByText(/4,99\d of 5,000 requests left/)
    .waitFor();
  assert.match(
    await cards(page).textContent(),
    /octocat on github.com.*expires Jun 1[56], 2099.*repo.*needs the project scope/,
  );
  await until(() =>
    cards(page)
      .locator("img")
      .evaluate((image) => image.naturalWidth),
  );
  const shared = await page.evaluate(() =>
    Promise.all([chrome.storage.local.get(null), chrome.storage.sync.get(null)]),
  );
  assert.ok(!(JSON.stringify(shared) + (await page.content())).includes(token));
  await assertAccessible(page);
  await assertFitsNarrowScreen(page);
  await click(page, "Disconnect");
  await cards(page).waitFor({ state: "detached" });
  assert.equal((await whoAmI()).failure.kind, "needs-account");
});

test("a fine-grained token is accepted, with a warning that it can't read notifications", async () => {
  const page = await openAccounts();
  await addToken(page, world.addUser({ token: "github_pat_11AB_cd", scopes: null }).token);
  await cards(page).getByText("Fine-grained tokens can't read notifications").waitFor();
});

test("a password is never sent, and a wrong token doesn't replace a good one", async () => {
  await extension.signIn();
  const page = await openAccounts();
  await addToken(page, "hunter2");
  await page.getByText("GitHub removed password sign-in").waitFor();
  await addToken(page, "ghp_wrong");
  await page.getByText("github.com refused the token").waitFor();
  assert.ok(!JSON.stringify(standIn.requests.map(({ headers }) => headers)).includes("hunter2"));
  assert.equal((await whoAmI()).reply.data.login, "octocat");
});

test("the device flow shows its code, and survives a worker restart", async () => {
  const page = await openOAuth({ clientId: oauthAppOf(world).clientId });
  await click(page, "Sign in with a code");
  await page
    .getByRole("timer")
    .getByText(/Expires in 1[45]:\d\d/)
    .waitFor();
  await page.evaluate(() => {
    navigator.clipboard.writeText = async (text) => Object.assign(globalThis, { copied: text });
  });
  await click(page, "Copy code");
  assert.equal(await page.evaluate(() => globalThis.copied), "WDJB-MJHT");
  await assertAccessible(page);
  await extension.stopWorker();
  await extension.tabOpenedBy(() => page.getByRole("link", { name: "login/device" }).click());
  await page.evaluate(() => chrome.alarms.create("deviceFlow", { when: Date.now() }));
  await cards(page).getByText("OAuth App").waitFor();
  await page.getByText("WDJB-MJHT").waitFor({ state: "detached" });
});

test("the device flow obeys slow_down, survives a temporary failure, and ends on Cancel", async () => {
  standIn.fail(TOKEN_ENDPOINT, faults.serverError(), 1);
  standIn.fail(TOKEN_ENDPOINT, faults.answer(200, { error: "slow_down", interval: 600 }), 1);
  const page = await openOAuth(oauthAppOf(world));
  await click(page, "Sign in with a code");
  const stored = () =>
    page.evaluate(async () => (await chrome.storage.session.get("deviceFlow")).deviceFlow);
  await untilEqual(async () => (await stored()).intervalMs, 600_000);
  assert.equal(exchanges("device_code").length, 2);
  await click(page, "Cancel");
  await untilEqual(stored, undefined);
  assert.equal(await page.evaluate(() => chrome.alarms.get("deviceFlow")), undefined);
});

test("every documented error of the device flow is explained", async () => {
  const app = oauthAppOf(world);
  const page = await openOAuth(app);
  const errors = [
    ["expired_token", "The code expired"],
    ["access_denied", "was declined"],
    ["token_expired", "The code expired"],
    ["incorrect_client_credentials", "doesn't know this client ID"],
    ["incorrect_device_code", "no longer knows this code"],
    ["unsupported_grant_type", "doesn't support this way"],
    ["device_flow_disabled", "Device flow is off"],
  ];
  for (const [state, words] of errors) {
    app.device.state = state;
    await click(page, "Sign in with a code");
    await page.getByText(words).waitFor();
  }
  Object.assign(app.device, { state: "authorization_pending", expiresIn: 0.01 });
  await click(page, "Sign in with a code");
  await page.getByText("The code expired").waitFor();
});

async function signInByBrowser(page, choice) {
  const window = await extension.tabOpenedBy(() => click(page, "Sign in by browser"));
  const address = new URL(window.url());
  await window
    .getByRole("link", { name: choice })
    .evaluate((link) => setTimeout(() => link.click()));
  return address.searchParams;
}

test("the web flow signs in with PKCE, at the stable callback URL", async () => {
  const page = await openOAuth(oauthAppOf(world));
  await signInByBrowser(page, "Decline");
  await page.getByText("was declined").waitFor();
  const asked = await signInByBrowser(page, "Authorize");
  await cards(page).getByText("OAuth App").waitFor();
  assert.equal(
    asked.get("redirect_uri"),
    "https://dfoijiafbelbcbgkacajplbdpbdangoa.chromiumapp.org/",
  );
  await page.getByText(asked.get("redirect_uri")).waitFor();
  assert.ok(!String(asked).includes(oauthAppOf(world).clientSecret));
});

test("the web flow ignores an answer with another state", async () => {
  standIn.fail(/oauth\/authorize/, {
    reply: redirect(`https://${extension.id}.chromiumapp.org/?code=1&state=other`),
  });
  const page = await openOAuth(oauthAppOf(world));
  await click(page, "Sign in by browser");
  await page.getByText("belongs to another sign-in").waitFor();
  assert.deepEqual(
    standIn.requests.filter(({ url }) => TOKEN_ENDPOINT.test(url)),
    [],
  );
});

test("a GitHub App lists its installations, and two surfaces at once cause one refresh", async () => {
  const app = Object.assign(oauthAppOf(world), {
    tokenPrefix: "ghu_",
    expiresIn: 28_800,
    userDetails: { installations: [["acme", "selected"]] },
  });
  const page = await signInWithCode({ clientId: app.clientId });
  await cards(page).getByText("Installed on acme: selected repositories").waitFor();
  await extension.inWorker(async () => {
    const account = await Gangway.Accounts.get((await Gangway.Accounts.list())[0].accountId);
    await Gangway.Accounts.update(account, { grant: { ...account.grant, expiresAt: Date.now() } });
  });
  const second = await extension.open("download/download.html");
  const release = standIn.fail(TOKEN_ENDPOINT, faults.held());
  const ask = async () =>
    (await Gangway.Transport.client((await Gangway.Accounts.list())[0]).request("GET /user", {}))
      .data.login;
  const both = Promise.all([extension.inWorker(ask), second.evaluate(ask)]);
  await until(() =>
    second.evaluate(async () =>
      (await navigator.locks.query()).pending.some(({ name }) => name.startsWith("token")),
    ),
  );
  release();
  assert.deepEqual(await both, ["octocat", "octocat"]);
  assert.equal(exchanges("refresh_token").length, 1);
});

test("a token that expires early is refreshed; a used refresh token asks for sign-in", async () => {
  await signInWithCode(Object.assign(oauthAppOf(world), { expiresIn: 28_800 }));
  world.users.at(-1).expiresAt = Date.now();
  assert.equal((await whoAmI()).reply.data.login, "octocat");
  Object.assign(world.users.at(-1), { expiresAt: Date.now(), refreshToken: undefined });
  assert.equal((await whoAmI()).failure.kind, "bad-token");
  await cards(await openAccounts())
    .getByText("refused the token")
    .waitFor();
});

test("with the secret, a token can be checked, reset and revoked, and so can the grant", async () => {
  const page = await signInWithCode(oauthAppOf(world));
  const [user] = world.users;
  const before = user.token;
  await click(page, "Check token");
  await page.getByText("The token is valid.").waitFor();
  await click(page, "Reset token");
  await page.getByText("replaced by a new one").waitFor();
  assert.notEqual(user.token, before);
  assert.equal((await whoAmI()).reply.data.login, "octocat");
  for (const action of ["Revoke token", "Revoke all access"]) {
    await click(page, action);
    if (action === "Revoke all access") {
      await page.getByRole("alertdialog").getByText("on all your devices").waitFor();
      await click(page, "Revoke");
    }
    await cards(page).waitFor({ state: "detached" });
    assert.ok(world.users.at(-1).revoked);
    await click(page, "Sign in with a code");
  }
  await cards(page).waitFor();
  assert.equal(standIn.requests.filter(({ path }) => path.endsWith("/grant")).length, 1);
});

test("a request with a token or secret in its body doesn't follow a redirect", async () => {
  const page = await signInWithCode(Object.assign(oauthAppOf(world), { expiresIn: 28_800 }));
  const elsewhere = redirect("https://raw.githubusercontent.com/stolen", 307);
  standIn.fail(/\/applications\/|access_token/, { reply: elsewhere });
  await click(page, "Check token");
  await page.getByRole("alert").waitFor();
  world.users.at(-1).expiresAt = Date.now();
  assert.ok((await whoAmI()).failure);
  assert.ok(exchanges("refresh_token").length > 0);
  assert.deepEqual(
    standIn.requests.filter(({ path }) => path === "/stolen"),
    [],
  );
});

for (const [host, api] of [
  [ENTERPRISE, `${ENTERPRISE}/api/v3`],
  [DATA_RESIDENCY, `api.${DATA_RESIDENCY}`],
  [OWN_GITLAB, `${OWN_GITLAB}/api/v4`],
]) {
  test(`${host} works once added, with or without a token, until it is removed`, async () => {
    const repository = addWidgets(world, { host });
    const tab = await extension.open(repository.url);
    const origins = await extension.allowHost(host);
    const page = await openAccounts();
    await page.getByLabel("Server name").fill(repository.url);
    await click(page, "Add server");
    await tab.bringToFront();
    await tab.locator('[data-gangway="open"]').waitFor();
    await tab.reload();
    await tab.locator('[data-gangway="open"]').waitFor();
    const popup = await extension.openPopup({ url: `git@${host}:acme/widgets.git` });
    await popup.locator("#address-summary").getByText(`${host}/acme/widgets`).waitFor();
    const ide = await extension.tabOpenedBy(() =>
      extension.clickContextMenu("link ide ona", { page: tab, linkUrl: repository.url }),
    );
    assert.equal(ide.url(), `https://app.ona.com/#${repository.url}`);

    await extension.signIn();
    const { token } = world.addUser({ host, login: "hubot" });
    await addToken(page, token);
    await cards(page).getByText(`hubot on ${host}`).waitFor();
    assert.equal(await cards(page).count(), 2);
    const withToken = standIn.requests.filter(({ headers }) =>
      headers.authorization?.includes(token),
    );
    assert.deepEqual(
      withToken.filter(({ url }) => !url.href.startsWith(`https://${api}/`)),
      [],
    );

    await click(page, `Remove ${host}`);
    await click(page, "Remove");
    await page.getByText(`Removed ${host}`).waitFor();
    await untilEqual(() => cards(page).count(), 1);
    await tab.bringToFront();
    await tab.locator('[data-gangway="open"]').waitFor({ state: "detached" });
    assert.equal(
      await page.evaluate((wanted) => chrome.permissions.contains({ origins: wanted }), origins),
      false,
    );
    await untilEqual(() => page.evaluate(() => chrome.scripting.getRegisteredContentScripts()), []);
  });
}

test("gitlab.com takes a token, and says what its scopes can't do", async () => {
  const page = await openAccounts();
  await page.getByLabel("Site", { exact: true }).selectOption("gitlab.com");
  await addToken(page, world.addUser({ host: "gitlab.com", scopes: ["read_api"] }).token);
  await cards(page).getByText("Marking to-dos done needs the api scope.").waitFor();
});
