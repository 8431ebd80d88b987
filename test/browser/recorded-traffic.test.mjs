// Replays traffic that Octokit recorded from api.github.com through the built client.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { answer } from "../stand-in/faults.mjs";
import { useGangway } from "../support/gangway.mjs";

const { standIn, extension } = await useGangway();
const require = createRequire(import.meta.url);
const owner = "octokit-fixture-org";

/** Answers only the recorded requests, each once, and checks that all of them came. */
async function replay(scenario, work) {
  const recorded = require(
    `@octokit/fixtures/scenarios/api.github.com/${scenario}/normalized-fixture.json`,
  );
  for (const {
    scope,
    method,
    path,
    body,
    status,
    response,
    responseIsBinary,
    headers,
  } of recorded) {
    const matches = (request) =>
      request.method === method.toUpperCase() &&
      request.url.href === new URL(scope + path).href &&
      isDeepStrictEqual(request.body ?? "", body);
    const kept = Object.entries(headers).filter(([name]) =>
      /^(link|location|etag|content-type)$/.test(name),
    );
    const content = responseIsBinary ? Buffer.from(response, "hex") : response;
    standIn.fail(matches, answer(status, content, Object.fromEntries(kept)), 1);
  }
  await extension.inWorker(
    async (given) => {
      const [account = Gangway.Accounts.anonymous(Gangway.Hosts.GITHUB)] =
        await Gangway.Accounts.list();
      globalThis.client = Gangway.Transport.client(account).with(given);
    },
    scenario === "search-issues" ? {} : { owner, repo: scenario },
  );
  const result = await extension.inWorker(work);
  assert.deepEqual(
    standIn.requests.map(({ status }) => status),
    recorded.map(({ status }) => status),
  );
  return { result, responses: recorded.map(({ response }) => response) };
}

test("get-repository", async () => {
  const { result, responses } = await replay("get-repository", () =>
    client.request("GET /repos/{owner}/{repo}", { repo: "hello-world" }),
  );
  assert.deepEqual(result.data, responses[0]);
});

test("paginate-issues", async () => {
  const { result, responses } = await replay("paginate-issues", () =>
    Array.fromAsync(client.pages("GET /repos/{owner}/{repo}/issues", { per_page: 3 })),
  );
  assert.deepEqual(
    result.map(({ data }) => data),
    responses,
  );
});

test("errors", async () => {
  const { result } = await replay("errors", () =>
    client
      .request("POST /repos/{owner}/{repo}/labels", { name: "foo", color: "invalid" })
      .catch(({ info }) => info),
  );
  assert.deepEqual(
    [result.status, result.message],
    [422, "github.com said: Validation Failed: color is invalid"],
  );
});

test("rename-repository", async () => {
  const { result, responses } = await replay("rename-repository", async () => {
    const name = "rename-repository-newname";
    return [
      await client.request("PATCH /repos/{owner}/{repo}", { name }),
      await client.request("GET /repos/{owner}/{repo}", {}),
      await client.request("PATCH /repos/{owner}/{repo}", {
        name,
        description: "test description",
      }),
    ];
  });
  assert.deepEqual(
    result.map(({ data }) => data),
    [responses[0], responses[2], responses[4]],
  );
});

test("get-archive", async () => {
  const { result, responses } = await replay("get-archive", async () => {
    const parameters = { owner: "octokit-fixture-org", repo: "get-archive", ref: "main" };
    const route = "GET /repos/{owner}/{repo}/tarball/{ref}";
    const response = await Gangway.Transport.stream(
      { host: client.host, route, parameters },
      client.host,
    );
    return (await response.bytes()).toHex();
  });
  assert.equal(result, responses[1]);
});

test("search-issues", async () => {
  const { result, responses } = await replay("search-issues", () =>
    client.request("GET /search/issues", { q: "sesame repo:octokit-fixture-org/search-issues" }),
  );
  assert.deepEqual(result.data, responses[0]);
});
