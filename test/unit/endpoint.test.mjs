import assert from "node:assert/strict";
import { test } from "node:test";
import { endpoint } from "@octokit/endpoint";
import fc from "fast-check";
import { Gangway, SEEDED } from "../support/library.mjs";

const { Api, Endpoint, Hosts } = Gangway;

/** What the client would send. */
async function requestOf(use, host = Hosts.GITHUB) {
  const transport = async (call) => ({ data: Endpoint.build(call) });
  return (await use(new Api.Client(host, transport))).data;
}

const ROUTES = [
  "GET /repos/{owner}/{repo}",
  "GET /repos/{owner}/{repo}/commits/{ref}",
  "HEAD /repos/{owner}/{repo}/contents/{ref}",
  "POST /repos/{owner}/{repo}/issues",
  "PATCH /repos/{owner}/{repo}/git/refs/{ref}",
  "PUT /repos/{owner}/{repo}/notifications",
  "DELETE /repos/{owner}/{repo}/git/refs/{ref}",
];

// Octokit leaves an existing %XX in a path value alone, which would misread a branch named so.
const pathValue = fc
  .oneof(fc.nat(), fc.string({ unit: "grapheme", minLength: 1 }), fc.string({ minLength: 1 }))
  .filter((value) => !/^\.\.?$|%[\da-f]{2}/i.test(value));
const scalar = fc.oneof(
  fc.string(),
  fc.string({ unit: "grapheme" }),
  fc.integer(),
  fc.boolean(),
  fc.constant(undefined),
);
const others = fc.dictionary(
  fc.constantFrom("title", "labels", "per_page", "state"),
  fc.oneof(scalar, fc.array(fc.string())),
);

test("requests agree with @octokit/endpoint", async () => {
  const cases = fc.record({
    route: fc.constantFrom(...ROUTES),
    path: fc.record({ owner: pathValue, repo: pathValue, ref: pathValue }),
    defaults: others,
    own: others,
    format: fc.constantFrom(undefined, "raw", "sha", "diff"),
  });
  await fc.assert(
    fc.asyncProperty(
      cases,
      async ({ route, path: { ref, ...repository }, defaults, own, format }) => {
        const given = JSON.parse(JSON.stringify({ ...own, ref }));
        const ours = await requestOf((client) =>
          client.with(repository).with(defaults, { format }).request(route, given),
        );
        const theirs = endpoint
          .defaults({ ...repository, headers: { accept: "application/vnd.github+json" } })
          .defaults({ ...defaults, mediaType: { format } })(route, given);
        const [a, b] = [ours, theirs].map(({ url }) => new URL(url));
        assert.equal(ours.method, theirs.method);
        assert.equal(a.origin + a.pathname, b.origin + b.pathname);
        assert.deepEqual(Object.fromEntries(a.searchParams), Object.fromEntries(b.searchParams));
        assert.deepEqual(
          ours.body && JSON.parse(ours.body),
          theirs.body ? { ...theirs.body } : undefined,
        );
        assert.equal(ours.headers.accept, theirs.headers.accept);
        assert.equal(ours.headers["content-type"], theirs.headers["content-type"]);
      },
    ),
    SEEDED,
  );
});

test("each kind of host has its own API root", async () => {
  const roots = [
    ["github", "github.com", "https://api.github.com/user", "https://api.github.com/graphql"],
    ["github", "acme.ghe.com", "https://api.acme.ghe.com/user", "https://api.acme.ghe.com/graphql"],
    [
      "github",
      "code.example",
      "https://code.example/api/v3/user",
      "https://code.example/api/graphql",
    ],
    ["gitlab", "gitlab.com", "https://gitlab.com/api/v4/user", "https://gitlab.com/api/graphql"],
  ];
  for (const [provider, host, rest, graphQl] of roots) {
    assert.equal(
      (await requestOf((client) => client.request("GET /user", {}), { provider, host })).url,
      rest,
    );
    assert.equal(
      Endpoint.build({ host: { provider, host }, route: "POST /graphql", parameters: {} }).url,
      graphQl,
    );
  }
});

test("a request's API version and headers override the client's defaults", async () => {
  const plain = await requestOf((client) => client.request("GET /user", {}));
  assert.equal(plain.headers["x-github-api-version"], "2022-11-28");
  const { headers } = await requestOf((client) =>
    client
      .with({}, { apiVersion: "2026-03-10", headers: { A: "1", b: "1" } })
      .request("GET /user", {}, { headers: { b: "2" } }),
  );
  assert.deepEqual(
    [headers["x-github-api-version"], headers.a, headers.b],
    ["2026-03-10", "1", "2"],
  );
});

test("a value can't lead to another route", async () => {
  const get = (ref) =>
    requestOf((client) => client.request(ROUTES[1], { owner: "o", repo: "r", ref }));
  assert.match((await get("../../%2E?x#")).url, /commits\/\.\.%2F\.\.%2F%252E%3Fx%23$/);
  await assert.rejects(get(".."), /\{ref\}/);
  await assert.rejects(get(undefined), /\{ref\}/);
});
