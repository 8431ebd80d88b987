import assert from "node:assert/strict";
import { test } from "node:test";
import { quotaOf } from "../stand-in/api-rules.mjs";
import * as faults from "../stand-in/faults.mjs";
import { redirect } from "../stand-in/replies.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world, { formerName: "acme/gadgets" });
addWidgets(world, { name: "acme/secret", private: true });
world.addRepository("acme/empty");

const GITHUB = { provider: "github", host: "github.com" };
const REPOSITORY = "GET /repos/{owner}/{repo}";
const WIDGETS = /\/repos\/acme\/widgets/;
const QUERY = ["POST /graphql", { query: "query { apiClientProbe }" }];
const PROBE = ({ body }) => body?.query?.includes("apiClientProbe");

const call = (route, parameters, options) =>
  extension.send("api.call", { host: GITHUB, route, parameters, ...options });
const get = (repo = "widgets", options = {}) => call(REPOSITORY, { owner: "acme", repo }, options);
const sent = (pattern = WIDGETS) => standIn.requests.filter(({ url }) => pattern.test(url));

test("a public repository needs no account, and a repeat is conditional", async () => {
  const first = await get();
  assert.equal(first.reply.data.full_name, "acme/widgets");
  assert.deepEqual((await get()).reply.data, first.reply.data);
  assert.deepEqual(
    sent().map(({ status, headers }) => [status, headers.authorization]),
    [
      [200, undefined],
      [304, undefined],
    ],
  );
});

test("the cache belongs to one account, and is erased with it", async () => {
  await extension.signIn();
  await get("secret");
  await extension.send("accounts.disconnect", GITHUB);
  const stored = await extension.inWorker(() =>
    Gangway.Database.read("values", (store) => store.getAll()),
  );
  assert.doesNotMatch(JSON.stringify(stored), /secret/);
  assert.equal((await get("secret")).failure.kind, "not-found");
  await extension.signIn({ login: "hubot" });
  await get("secret");
  assert.deepEqual(
    sent(/secret/).map(({ headers }) => headers["if-none-match"]),
    Array(3).fill(undefined),
  );
});

test("a reply that arrives after disconnecting isn't stored", async () => {
  await extension.signIn();
  const release = standIn.fail(/secret/, faults.held());
  const pending = get("secret");
  await until(() => sent(/secret/).length === 1);
  await extension.send("accounts.disconnect", GITHUB);
  release();
  await pending;
  const stored = await extension.inWorker(() =>
    Gangway.Database.read("values", (store) => store.getAll()),
  );
  assert.doesNotMatch(JSON.stringify(stored), /secret/);
});

test("a cache drops its oldest values beyond its limits", async () => {
  const kept = await extension.inWorker(async () => {
    const owner = { host: "github.com", accountId: "" };
    const store = new Gangway.Store("probe", { entries: 3, bytes: 100 });
    const after = async (...values) => {
      for (const [id, bytes] of values) {
        await store.set(owner, id, id, bytes);
      }
      return (await store.all(owner)).join("");
    };
    return [
      await after(["a", 1], ["b", 1], ["c", 1], ["d", 1]),
      await after(["e", 99]),
      await after(["f", 101]),
    ];
  });
  assert.deepEqual(kept, ["bcd", "de", "de"]);
});

test("identical requests in flight are merged, and one caller may cancel alone", async () => {
  const outcomes = await extension.inWorker(async (route) => {
    const client = Gangway.Transport.client(Gangway.Accounts.anonymous(Gangway.Hosts.GITHUB)).with({
      owner: "acme",
      repo: "widgets",
    });
    const leaver = new AbortController();
    const all = [leaver.signal, undefined, undefined].map((signal) =>
      client.request(route, {}, { signal }),
    );
    await Gangway.Accounts.list();
    leaver.abort();
    return (await Promise.allSettled(all)).map(({ status }) => status);
  }, REPOSITORY);
  assert.deepEqual(outcomes, ["rejected", "fulfilled", "fulfilled"]);
  assert.equal(sent().length, 1);
});

test("at most eight requests to a host run at once", async () => {
  const release = standIn.fail(/\/repos\/acme\/r\d/, faults.held());
  const all = Promise.all(Array.from({ length: 20 }, (_, index) => get(`r${index}`)));
  await until(() => sent(/acme\/r\d/).length >= 8);
  // A round trip to another host gives any ninth request time to arrive.
  await extension.send("api.call", {
    host: { provider: "gitlab", host: "gitlab.com" },
    route: "GET /projects/{id}",
    parameters: { id: "a/b" },
  });
  assert.equal(sent(/acme\/r\d/).length, 8);
  release();
  await all;
  assert.equal(sent(/acme\/r\d/).length, 20);
});

test("cancelling in the popup aborts the network request", async () => {
  standIn.fail(WIDGETS, faults.held());
  const popup = await extension.openPopup();
  const outcome = popup.evaluate((route) => {
    globalThis.controller = new AbortController();
    const client = Gangway.Messages.apiClient(Gangway.Hosts.GITHUB);
    return client
      .request(route, { owner: "acme", repo: "widgets" }, { signal: controller.signal })
      .catch(({ name }) => name);
  }, REPOSITORY);
  const request = await until(() => sent()[0]);
  await popup.evaluate(() => controller.abort());
  assert.equal(await outcome, "AbortError");
  await until(() => request.isClosed);
});

test("a request times out if the host doesn't answer", async () => {
  standIn.fail(WIDGETS, faults.held());
  assert.equal((await get("widgets", { timeoutMs: 50 })).failure.kind, "timeout");
});

test("a read is tried again after a 5xx, a dropped connection or a cut body", async () => {
  for (const fault of [faults.serverError(), faults.droppedConnection(), faults.cutOff(10)]) {
    standIn.fail(WIDGETS, fault, 1);
    assert.equal((await get("widgets", { fresh: true })).reply.data.name, "widgets");
  }
  standIn.requests = [];
  standIn.fail(WIDGETS, faults.serverError(503));
  assert.equal((await get()).failure.kind, "server");
  assert.equal(sent().length, 3);
});

test("a write is never repeated", async () => {
  await extension.signIn();
  const writes = [
    [
      "POST /repos/{owner}/{repo}/issues",
      { owner: "acme", repo: "widgets", title: "apiClientProbe" },
    ],
    ["POST /graphql", { query: "mutation { apiClientProbe }" }],
  ];
  const isWrite = ({ body }) => JSON.stringify(body ?? "").includes("apiClientProbe");
  for (const fault of [faults.serverError(), faults.droppedConnection()]) {
    standIn.fail(isWrite, fault, 2);
    for (const write of writes) {
      assert.ok((await call(...write)).failure);
    }
  }
  assert.equal(standIn.requests.filter(isWrite).length, 4);
});

test("an exhausted quota stops requests for that resource alone, even after a worker restart", async () => {
  const quota = Object.assign(quotaOf(world), { remaining: 1 });
  assert.ok((await get()).reply);
  await extension.stopWorker();
  const { failure } = await get();
  assert.equal(failure.kind, "rate-limited");
  assert.equal(failure.until, Math.ceil(quota.resetAt / 1000) * 1000);
  assert.match(`${failure.message} ${failure.nextStep}`, /Try again at \d.*add an account/);
  assert.equal(sent().length, 1);
  standIn.fail(/search/, faults.answer(200, { items: [] }));
  assert.ok((await call("GET /search/repositories", { q: "x" })).reply);
});

test("a call fails as interrupted if the worker stops, and the next one works", async () => {
  const release = standIn.fail(WIDGETS, faults.held(), 1);
  const page = await extension.open("options/options.html");
  const ask = () =>
    page.evaluate(
      (call) =>
        Gangway.Messages.send("api.call", call).then(
          ({ data }) => data.name,
          ({ message }) => message,
        ),
      { host: GITHUB, route: REPOSITORY, parameters: { owner: "acme", repo: "widgets" } },
    );
  const cutShort = ask();
  await until(() => sent().length === 1);
  await extension.stopWorker();
  assert.equal(await cutShort, "Gangway restarted before it could answer.");
  release();
  assert.equal(await ask(), "widgets");

  // A worker that is just stopping gives this instead. A test can't time that, so it is simulated.
  await page.evaluate(() => {
    chrome.runtime.sendMessage = async () => undefined;
  });
  assert.equal(await ask(), "Gangway restarted before it could answer.");
});

test("a secondary limit is obeyed until it ends", async () => {
  standIn.fail(WIDGETS, faults.secondaryLimit(1), 1);
  const { until: end } = (await get()).failure;
  await until(async () => (await get()).reply);
  assert.ok(Date.now() >= end);
  assert.equal(sent().length, 2);
  standIn.fail(WIDGETS, faults.secondaryLimit(), 1);
  const before = Date.now();
  assert.ok((await get()).failure.until >= before + 60_000);
});

test("a renamed repository is followed", async () => {
  assert.equal((await get("gadgets")).reply.data.id, widgets.id);
});

const SCOPES = { "x-oauth-scopes": "gist", "x-accepted-oauth-scopes": "notifications, repo" };
const PERMISSION = { "x-accepted-github-permissions": "contents=read" };
const FAILURES = [
  ["offline", faults.droppedConnection(), /Can't reach api.github.com.*connection/],
  [
    "sso",
    faults.singleSignOn("https://github.com/orgs/acme/sso?x=1"),
    /single sign-on.*orgs\/acme\/sso\?x=1/,
  ],
  ["app-blocked", faults.appRestricted(), /acme blocks.*approve the app, or use a classic token/],
  [
    "missing-permission",
    faults.answer(403, { message: "Missing" }, SCOPES),
    /notifications scope.*Accounts/,
  ],
  [
    "missing-permission",
    faults.answer(403, { message: "Resource not accessible by integration" }, PERMISSION),
    /contents=read/,
  ],
  ["not-found", faults.answer(404, { message: "Not Found" }), /or private.*account has access/],
  ["not-json", faults.captivePortal(), /not JSON.*sign-in page/],
];

for (const [kind, fault, words] of FAILURES) {
  test(`${kind} has a message and a next step: ${words}`, async () => {
    await extension.signIn();
    standIn.fail(WIDGETS, fault);
    const { failure } = await get("widgets", { attempts: 1 });
    assert.equal(failure.kind, kind);
    assert.match(`${failure.message} ${failure.nextStep} ${failure.link}`, words);
  });
}

test("an empty repository has its own kind of error", async () => {
  const { failure } = await call("GET /repos/{owner}/{repo}/commits/{ref}", {
    owner: "acme",
    repo: "empty",
    ref: "HEAD",
  });
  assert.equal(failure.kind, "empty-repository");
});

test("an expired token is reported, isn't sent repeatedly, and doesn't block public reads", async () => {
  const user = await extension.signIn();
  user.expiresAt = Date.now();
  assert.equal((await get("secret")).failure.kind, "bad-token");
  assert.equal((await get()).reply.data.name, "widgets");
  assert.deepEqual(
    sent().map(({ headers }) => headers.authorization),
    [undefined],
  );
});

test("GraphQL gives partial data with its errors, and throws without any", async () => {
  await extension.signIn();
  const errors = [
    { type: "FORBIDDEN", message: "Resource protected by organization SAML enforcement." },
  ];
  const sso = { "x-github-sso": "required; url=https://github.com/orgs/acme/sso" };
  standIn.fail(PROBE, faults.answer(200, { data: { a: 1, b: null }, errors }, sso), 1);
  const { data } = (await call(...QUERY)).reply;
  assert.deepEqual(
    [data.data, data.errors[0].kind, data.errors[0].link],
    [{ a: 1, b: null }, "sso", "https://github.com/orgs/acme/sso"],
  );
  standIn.fail(
    PROBE,
    faults.answer(200, { errors: [{ type: "RATE_LIMITED", message: "API rate limit exceeded" }] }),
    1,
  );
  assert.equal((await call(...QUERY)).failure.kind, "rate-limited");
  assert.equal((await call(...QUERY)).failure.kind, "rate-limited");
  assert.equal(standIn.requests.filter(PROBE).length, 2);
  assert.ok((await get()).reply);
});

test("GraphQL pages follow the cursor", async () => {
  await extension.signIn();
  for (const [nodes, endCursor] of [
    [[1, 2], "next"],
    [[3], null],
  ]) {
    const list = { nodes, pageInfo: { hasNextPage: endCursor !== null, endCursor } };
    standIn.fail(PROBE, faults.answer(200, { data: { list } }), 1);
  }
  const pages = await extension.inWorker(async ({ query }) => {
    return Array.fromAsync(
      Gangway.Transport.client((await Gangway.Accounts.list())[0]).graphqlPages(
        query,
        {},
        ({ list }) => list,
      ),
    );
  }, QUERY[1]);
  assert.deepEqual(
    pages.flatMap(({ nodes }) => nodes),
    [1, 2, 3],
  );
  assert.deepEqual(
    standIn.requests.filter(PROBE).map(({ body }) => body.variables.after),
    [null, "next"],
  );
});

test("no token follows a redirect or a Link header to another host", async () => {
  await extension.signIn();
  await extension.signIn({ host: "gitlab.com" });
  standIn.fail(/stolen/, faults.answer(200, []));
  standIn.fail(/acme(\/|%2F)widgets$/, {
    reply: redirect("https://raw.githubusercontent.com/stolen"),
  });
  await get();
  await extension.send("api.call", {
    host: { provider: "gitlab", host: "gitlab.com" },
    route: "GET /projects/{id}",
    parameters: { id: "acme/widgets" },
  });
  assert.equal(sent(/stolen/).length, 2);
  assert.doesNotMatch(JSON.stringify(sent(/stolen/).map(({ headers }) => headers)), /ghp_|glpat-/);

  standIn.fail(
    /\/tags$/,
    faults.answer(200, [], { link: '<https://api.github.com.example.org/stolen>; rel="next"' }),
  );
  await extension.inWorker(async () => {
    const pages = Gangway.Transport.client((await Gangway.Accounts.list())[0]).pages(
      "GET /repos/{owner}/{repo}/tags",
      { owner: "a", repo: "b" },
    );
    return Array.fromAsync(pages);
  });
  assert.deepEqual(
    sent(/stolen/)
      .slice(2)
      .map(({ url }) => url.host),
    ["api.github.com"],
  );
});

test("a content script can reach neither a token nor an unlisted route", async () => {
  const { token } = await extension.signIn();
  const page = await extension.open(`${widgets.url}/issues`);
  const seen = await extension.inContentScript(page, async () => {
    const client = Gangway.Messages.apiClient(Gangway.Hosts.GITHUB);
    const pull = "GET /repos/{owner}/{repo}/pulls/{pull_number}";
    const own = { owner: "acme", repo: "widgets", pull_number: 12 };
    const attempts = [
      client.request(pull, own).then(({ data }) => data.title),
      client.request("GET /user", {}),
      client.request("DELETE /repos/{owner}/{repo}", own),
      client.request(pull, { ...own, repo: "secret" }),
      Gangway.Messages.apiClient({ provider: "github", host: "example.org" }).request(pull, own),
      Gangway.Messages.send("accounts.status", Gangway.Hosts.GITHUB),
    ];
    const areas = ["local", "sync", "session"].map((area) =>
      chrome.storage[area]?.get(null).catch(() => null),
    );
    return {
      outcomes: await Promise.all(
        attempts.map((attempt) => attempt.catch(({ message }) => message)),
      ),
      stored: JSON.stringify([await Promise.all(areas), await indexedDB.databases()]),
    };
  });
  const refused = "This page may not ask for api.call.";
  assert.deepEqual(seen.outcomes, [
    "Backport the button",
    ...Array(4).fill(refused),
    "This page may not ask for accounts.status.",
  ]);
  assert.ok(seen.stored.includes("accountsChanged"));
  assert.ok(!seen.stored.includes(token));
});
