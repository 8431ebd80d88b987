import assert from "node:assert/strict";
import { test } from "node:test";
import { Gangway } from "../support/library.mjs";

const { RepoUrl, UnknownAddress } = Gangway;
const serverOf = (text) => UnknownAddress.possibleServer(text, RepoUrl.PUBLIC_HOSTS)?.address;

test("an address on another product is named, and is never offered as a server", () => {
  const products = {
    "https://me@bitbucket.org/acme/widgets.git": "Bitbucket",
    "ssh://git@bitbucket.corp.example:7999/acme/widgets.git": "Bitbucket",
    "codeberg.org/acme/widgets": "Codeberg",
    "git clone git@ssh.dev.azure.com:v3/acme/shop/widgets": "Azure DevOps",
    "<https://git.sr.ht/~acme/widgets>": "SourceHut",
  };
  for (const [text, product] of Object.entries(products)) {
    assert.match(UnknownAddress.reason(text), new RegExp(`is on ${product}\\.`));
    assert.equal(serverOf(text), undefined);
  }
  assert.equal(UnknownAddress.reason("bitbucket client"), undefined);
});

test("an unknown site with a repository's path is offered without its credentials or query", () => {
  const servers = {
    "https://me:secret@git.example.com/a/b?private_token=x#L1": "https://git.example.com/a/b",
    "git@git.example.com:a/b.git": "https://git.example.com/a/b.git",
    "ssh://git@git.example.com:2222/a/b.git": "https://git.example.com/a/b.git",
    "git.example.com:8443/gitlab/a/b": "https://git.example.com:8443/gitlab/a/b",
    "http://intranet/a/b": "http://intranet/a/b",
  };
  for (const [text, address] of Object.entries(servers)) {
    assert.equal(serverOf(text), address);
  }
});

test("known sites, other pages and plain words are not offered", () => {
  const texts = [
    "https://github.com/settings/tokens",
    "https://docs.github.com/en/rest",
    "https://avatars.githubusercontent.com/u/1",
    "https://example.com/about",
    "file:///home/me/widgets",
    "vuejs/core/packages",
    "see example.com/a/b for more",
    "",
  ];
  assert.deepEqual(texts.filter(serverOf), []);
});
