import assert from "node:assert/strict";
import { test } from "node:test";
import { Gangway } from "../support/library.mjs";

const { HostName, Hosts, Tokens } = Gangway;

test("a token is read however it was pasted", () => {
  const pasted = [
    " ghp_abc123\n",
    "Bearer ghp_abc123",
    "token  ghp_abc123",
    "Authorization: bearer ghp_abc123",
    '"ghp_abc123"',
    "ghp_abc\r\n123",
    "\u200bghp_abc123\u00a0",
  ];
  for (const text of pasted) {
    assert.equal(Tokens.parse(text, Hosts.GITHUB), "ghp_abc123", text);
  }
});

test("text that isn't a token for this host is refused with the reason", () => {
  assert.throws(() => Tokens.parse("correct horse", Hosts.GITHUB), /removed password sign-in/);
  assert.throws(() => Tokens.parse("a-long-password-of-many-words", Hosts.GITLAB), /password/);
  assert.throws(() => Tokens.parse("glpat-abc", Hosts.GITHUB), /GitLab token/);
  assert.throws(() => Tokens.parse("ghp_abc", Hosts.GITLAB), /GitHub token/);
  assert.throws(() => Tokens.parse("ghr_abc", Hosts.GITHUB), /refresh token/);
  assert.throws(() => Tokens.parse("  ", Hosts.GITHUB), /Paste a token/);
});

test("a server can be entered as its name or as any address on it", () => {
  const typed = [
    "Git.Corp.Example",
    " https://git.corp.example/g/r/ ",
    "git@git.corp.example:g/r.git",
    "http://me:pw@git.corp.example",
  ];
  assert.deepEqual(typed.map(HostName.read), Array(4).fill("git.corp.example"));
  assert.equal(HostName.read("git.corp.example:8443/x"), "git.corp.example:8443");
  assert.equal(HostName.read("api.acme.ghe.com"), "acme.ghe.com");
  assert.deepEqual(
    ["", "*.example", "two words", "ftp://x.example"].map(HostName.read),
    Array(4).fill(null),
  );
});

test("addresses on a server under a sub-path, or on plain HTTP, are parsed and formatted without loss", () => {
  const { RepoUrl } = Gangway;
  for (const root of [
    "https://git.example/a/gitlab",
    "http://git.example",
    "http://git.example:81/gl",
  ]) {
    const server = { provider: "gitlab", host: new URL(root).host, root };
    const repository = { ...server, owner: "g/sub", repo: "r" };
    const address = `${root}/g/sub/r/-/blob/main/a.ts#L3`;
    const place = RepoUrl.parse(address, [server]);
    assert.deepEqual(place, { ...repository, kind: "blob", ref: "main", path: "a.ts", line: 3 });
    assert.equal(RepoUrl.format(place), address);
    for (const clone of [
      `${root}/g/sub/r.git`,
      "git@git.example:g/sub/r.git",
      "ssh://git@git.example:22/g/sub/r",
    ]) {
      assert.deepEqual(RepoUrl.parse(clone, [server]), { ...repository, kind: "repo" }, clone);
    }
  }
  const server = { provider: "gitlab", host: "git.example", root: "https://git.example/gitlab" };
  assert.equal(RepoUrl.parse("https://git.example/gitlabs/g/r", [server]), null);
});

test("the expiry header is read in both of its forms", () => {
  assert.equal(Tokens.parseExpiry("2026-06-03 19:52:44 UTC"), Date.UTC(2026, 5, 3, 19, 52, 44));
  assert.equal(Tokens.parseExpiry("2026-06-03 12:52:44 -0700"), Date.UTC(2026, 5, 3, 19, 52, 44));
  assert.equal(Tokens.parseExpiry(undefined), undefined);
});
