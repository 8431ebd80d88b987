import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED } from "../support/library.mjs";

const { Places, RepoUrl, Submodules } = Gangway;

const CORP = { provider: "github", host: "github.corp.example" };
const TOOLS = {
  provider: "gitlab",
  host: "tools.example:8443",
  root: "https://tools.example:8443/dev/gitlab",
};
const HOSTS = [...RepoUrl.PUBLIC_HOSTS, CORP, TOOLS];
const PARENT = { ...CORP, owner: "acme", repo: "top" };

function read(address, parent = PARENT) {
  const place = Submodules.repositoryAt(address, parent, HOSTS);
  return place && `${Places.root(place)}/${Places.project(place)}`;
}

test("every form of address that Git accepts leads to the host that it names", () => {
  const expected = {
    "https://github.com/a/b": [
      "https://github.com/a/b.git",
      "http://GitHub.com/a/b/",
      "https://user:secret@github.com:443/a/b",
      "https://www.github.com/a/b",
      "git://github.com/a/b.git",
      "git@github.com:a/b.git",
      "github.com:/a/b",
      "ssh://git@ssh.github.com:443/a/b.git",
    ],
    "https://gitlab.com/g/sub/p": ["git+ssh://git@gitlab.com/g/sub/p.git"],
    "https://github.corp.example/acme/b": ["../b.git", "./../b", "git@github.corp.example:acme/b"],
    "https://github.corp.example/other/b": ["../../other/b"],
    "https://tools.example:8443/dev/gitlab/g/p": [
      "https://tools.example:8443/dev/gitlab/g/p.git",
      "ssh://git@tools.example:2222/g/p.git",
    ],
  };
  for (const [repository, addresses] of Object.entries(expected)) {
    for (const address of addresses) {
      assert.equal(read(address), repository, address);
    }
  }
  const onTools = { ...TOOLS, owner: "g/sub", repo: "top" };
  assert.equal(read("../../p.git", onTools), "https://tools.example:8443/dev/gitlab/g/p");
});

test("nothing is guessed from an alias, a path, a mirror or pasted text", () => {
  for (const address of [
    "git@github-corp:acme/plan.git",
    "git@github.com-work:acme/plan.git",
    "git@github.corp.example-two:acme/plan.git",
    "git@gitlab:acme/plan.git",
    "internal/thing",
    "/srv/git/thing",
    "github.com/acme/plan",
    "github:acme/plan",
    "gh:acme/plan",
    "file://github.com/acme/plan",
    "git clone acme/plan",
    "<https://github.com/acme/plan>",
    "https://github.dev/acme/plan",
    "https://api.github.com/repos/acme/plan",
    "https://www.github.corp.example/acme/plan",
    "https://github.com:8443/acme/plan",
    "https://github.com.corp.example/acme/plan",
    "https://github.com@corp.example/acme/plan",
    "https://github.com\\@corp.example/acme/plan",
    "https://corp.example#@github.com/acme/plan",
    "https://github.com/acme/plan/tree/main",
    "https://github.com/acme/plan.wiki.git",
    "https://github.com/x/../acme/plan",
    "https://tools.example/dev/gitlab/g/p",
    "https://tools.example:8443/other/g/p",
    "../../../github.com/acme/plan",
    "../..\\github.com/acme/plan",
  ]) {
    assert.equal(read(address), undefined, address);
  }
});

test("an address leads to a public host only if that host's whole name is in it", () => {
  const pieces = (...values) => fc.array(fc.constantFrom(...values), { maxLength: 3 });
  const start = fc.constantFrom("", "", "https://", "ssh://", "git@", "ssh://git@", "../", "./");
  const name = pieces(
    "github",
    "gitlab",
    ".com",
    "github.com",
    "-corp",
    ".example",
    "@",
    "\\",
    "#",
  );
  const separator = fc.constantFrom(":", "/", ":22/");
  let accepted = 0;
  const property = fc.property(start, name, separator, (before, parts, mark) => {
    const address = `${before}${parts.join("")}${mark}acme/plan.git`;
    const place = Submodules.repositoryAt(address, PARENT, HOSTS);
    if (place && place.host !== PARENT.host) {
      accepted += 1;
      assert.match(address, new RegExp(`(^|//|@)${place.host.replace(".", "\\.")}[:/]`));
      assert.doesNotMatch(address, /^\.|[\\#]/);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 5000 });
  assert.ok(accepted > 20);
});

test("as in Git, sections of one name join, and the last value wins", () => {
  const text = [
    '[submodule "a.b"]\npath = lib\nurl = ../first.git',
    '[other "x"]\npath = lib\nurl = ../other.git',
    '[submodule "a.b"]\nurl = ../la\\\nst.git',
  ].join("\n");
  assert.equal(Submodules.setting(text, "lib", "url"), "../last.git");
  assert.throws(() => Submodules.setting('[submodule "a"]\nurl = "x', "a", "url"), /syntax error/);
});
