import assert from "node:assert/strict";
import { test } from "node:test";
import { Gangway, settingsWith } from "../support/library.mjs";

const { Catalog, CheckoutPattern, Links, IdeOptions, RepoUrl } = Gangway;
const SHA = "3f786850e387550fdab836ed7e6dc881de23001b";
const OWN = [
  { provider: "github", host: "github.corp.example:8443" },
  { provider: "github", host: "acme.ghe.com" },
];
const HOME = "https://github.com/o/r";
const CLONE = "vscode://vscode.git/clone?url=https%3A%2F%2Fgithub.com%2Fo%2Fr.git";

function linkOf(id, address, settings, facts) {
  const target = IdeOptions.allTargets(settingsWith(settings)).find((one) => one.id === id);
  const link = Links.build(target, RepoUrl.read(address, OWN), settingsWith(settings), facts);
  return link && [link.url, link.opens];
}

for (const [id, address, facts, url, opens] of [
  [
    "vscode",
    `${HOME}/tree/v1.0.0+build.5`,
    {},
    `${CLONE}&ref=v1.0.0%252Bbuild.5`,
    "root of v1.0.0+build.5",
  ],
  [
    "github1s",
    `${HOME}/blob/main/src/C%23/a.cs#L3`,
    {},
    "https://github1s.com/o/r/tree/main/src",
    "folder src only",
  ],
  [
    "github1s",
    `${HOME}/blob/fix%2312/a.cs`,
    { commit: SHA },
    `https://github1s.com/o/r/blob/${SHA}/a.cs`,
    "file at 3f78685",
  ],
  [
    "github-desktop",
    `${HOME}/releases/tag/stable`,
    {},
    `x-github-client://openRepo/${HOME}`,
    "repository only",
  ],
  [
    "github-desktop",
    "https://acme.ghe.com/o/r/pull/7",
    { head: RepoUrl.read("https://acme.ghe.com/me/r/tree/1.2", OWN) },
    "x-github-client://openRepo/https://acme.ghe.com/me/r?branch=1.2",
    "root of 1.2",
  ],
  [
    "gitingest",
    "https://github.corp.example:8443/o/r",
    {},
    "https://gitingest.com/https://github.corp.example:8443/o/r",
    "repository",
  ],
  [
    "binder",
    `${HOME}/tree/fix(ui)`,
    {},
    "https://mybinder.org/v2/gh/o/r/fix(ui)",
    "root of fix(ui)",
  ],
  [
    "github-dev",
    `${HOME}/tree/refs/heads/v1/src`,
    { refIsShared: true, commit: SHA },
    `https://github.dev/o/r/tree/${SHA}/src`,
    "folder at 3f78685",
  ],
  [
    "vscode",
    `${HOME}/tree/refs/heads/v1`,
    { refIsShared: true, commit: SHA },
    `${CLONE}&ref=v1`,
    "root of v1",
  ],
  [
    "vscode",
    `${HOME}/tree/refs/tags/v1`,
    { refIsShared: true, commit: SHA },
    CLONE,
    "repository only",
  ],
]) {
  test(`${id} for ${address}: ${opens}`, () => {
    assert.deepEqual(linkOf(id, address, {}, facts), [url, opens]);
  });
}

test("each editor that can gets its remote link, and the others clone", () => {
  const file = `${HOME}/blob/main/a.ts#L4`;
  const at = (id, checkoutPattern) =>
    linkOf(id, file, { checkoutPattern, jetBrainsProduct: "pycharm" });
  assert.deepEqual(at("zed", "C:\\src\\{repo}"), ["zed://fileC%3A/src/r/a.ts:4", "line 4, local"]);
  assert.deepEqual(at("cursor", "box:/srv/{repo}"), [
    "cursor://vscode-remote/ssh-remote+box/srv/r/a.ts:4:1",
    "line 4, over SSH",
  ]);
  assert.deepEqual(at("jetbrains", "ssh://me@box:22/srv/{repo}"), [
    "jetbrains://gateway/ssh/environment?h=box&u=me&p=22&launchIde=true&ideHint=PY&projectHint=%2Fsrv%2Fr",
    "project, over SSH",
  ]);
  assert.match(at("zed", "\\\\wsl$\\Ubuntu\\{repo}")[0], /^zed:..git.clone/);
  assert.equal(at("claude-code", "/src/{repo}")[0], "claude-cli://open?cwd=%2Fsrc%2Fr");
  assert.equal(at("claude-code", "\\\\nas\\src\\{repo}")[0], "claude-cli://open?repo=o%2Fr");
  for (const wrong of ["me@box:src/{repo}", "me@box:~/src", "ssh://box/~/src", "https://box/src"]) {
    assert.match(CheckoutPattern.problem(wrong), /whole path/, wrong);
  }
});

test("a pattern applies to the chosen owners and hosts only", () => {
  const isLocal = (address, checkoutScope) =>
    linkOf("vscode", address, { checkoutPattern: "/src/{repo}", checkoutScope })[1].endsWith(
      "local",
    );
  assert.deepEqual(
    ["@O", "x; github.com", "https://github.com/o/", "o/*", "oo", "gitlab.com/o", "r"].map(
      (scope) => isLocal(HOME, scope),
    ),
    [true, true, true, true, false, false, false],
  );
});

test("cloning over SSH takes the form that each editor accepts", () => {
  const customIdes = {
    mine: { name: "Mine", template: "my://clone/{repo_ssh_url}/?https={repo_git_url}" },
  };
  const urlOf = (id, choice, address = HOME) => {
    const { host } = RepoUrl.read(address, OWN);
    const sshHosts = { [host]: { isOn: true, alias: "", user: "", port: "", ...choice } };
    return decodeURIComponent(linkOf(id, address, { sshHosts, customIdes })[0]);
  };
  assert.equal(
    urlOf("vscode", { user: "org-1" }),
    "vscode://vscode.git/clone?url=ssh://org-1@github.com/o/r.git",
  );
  assert.equal(urlOf("zed", { alias: "work" }), "zed://git/clone?repo=git@work:o/r.git");
  assert.equal(
    urlOf("zed", { port: "2222" }, "https://github.corp.example:8443/o/r"),
    "zed://git/clone?repo=ssh://git@github.corp.example:2222/o/r.git",
  );
  assert.equal(
    urlOf("github-desktop", {}, "https://acme.ghe.com/o/r"),
    "x-github-client://openRepo/acme@acme.ghe.com:o/r.git",
  );
  assert.equal(
    urlOf("github-desktop", {}, `${HOME}/pull/7`),
    `x-github-client://openRepo/${HOME}?pr=7`,
  );
  assert.equal(urlOf("devpod", {}), "devpod://open?source=ssh://git@github.com/o/r.git");
  assert.equal(urlOf("mine", {}), `my://clone/git@github.com:o/r.git/?https=${HOME}.git`);
  assert.match(urlOf("cloud-shell", {}), /repo=https:/);
  assert.equal(urlOf("vscode", { isOn: false }), decodeURIComponent(CLONE));
});

test("a wiki is offered to those that clone, and to nothing else", () => {
  const ideSwitches = Object.fromEntries(Catalog.TARGETS.map(({ id }) => [id, true]));
  const settings = settingsWith({ ideSwitches, checkoutPattern: "/src/{repo}" });
  for (const address of [
    `${HOME}/wiki/Home`,
    "git@github.com:o/r.wiki.git",
    "https://gitlab.com/o/r/-/wikis/home",
    "https://gitlab.com/o/r.wiki.git",
  ]) {
    const place = RepoUrl.read(address);
    assert.deepEqual(RepoUrl.read(RepoUrl.format(place)), place);
    const offers = IdeOptions.forPlace(place, settings);
    assert.ok(offers.length > 10);
    for (const { target, url, opens } of offers) {
      assert.deepEqual([target.category, opens], ["local", "wiki"]);
      assert.match(decodeURIComponent(url), /\/o\/r\.wiki/);
    }
  }
});

for (const [address, fields] of [
  [`${HOME}/commits/topic`, { ref: "topic" }],
  [`${HOME}/commits/release/19.x?after=1`, { ref: "release/19.x" }],
  [`${HOME}/commits/main/src/a.ts`, { ref: "main" }],
  [`${HOME}/commits`, {}],
  [`${HOME}/compare/main...fix/%2312?expand=1`, { ref: "fix/#12" }],
  [`${HOME}/compare/topic`, { ref: "topic" }],
  [`${HOME}/compare/main..me:a/b.diff`, { owner: "me", ref: "a/b" }],
  [`${HOME}/compare/o:main...me:fork:topic`, { owner: "me", repo: "fork", ref: "topic" }],
  [`${HOME}/compare/main...main~3`, {}],
  [`${HOME}/pull/new/a/b`, { ref: "a/b" }],
  ["o/r/apps/core", { kind: "tree", ref: "HEAD", path: "apps/core" }],
  ["github:o/r/apps/core#fix/one", { kind: "tree", ref: "fix/one", path: "apps/core" }],
  ["npx giget@latest gh:o/r/apps#dev my-app", { kind: "tree", ref: "dev", path: "apps" }],
  ["npx degit https://github.com/o/r#dev", { ref: "dev" }],
  ["npx degit github.com/o/r/apps#dev", { kind: "tree", ref: "dev", path: "apps" }],
  ["npx degit https://github.com/o/r/tree/dev/apps", { kind: "tree", ref: "dev", path: "apps" }],
  ["o/r/pull/12", { kind: "pr", pr: 12 }],
  ["o/r/blob/dev/a.ts#L3", { kind: "blob", ref: "dev", path: "a.ts", line: 3 }],
  ["o/r/issues/3", {}],
  ["git@github.com-work:o/r.git", {}],
  ["github-work:o/r.git", {}],
  ["ssh://git@work-github/o/r", {}],
  ...[
    ["git@gitlab.com_me:o/r.git", {}],
    ["https://gitlab.com/o/r/-/commits/topic?ref_type=heads", { ref: "topic" }],
    ["https://gitlab.com/o/r/-/compare/main...a%2Fb", { ref: "a/b" }],
    ["https://gitlab.com/o/r/-/compare?from=main&to=topic", { ref: "topic" }],
    [
      "https://gitlab.com/o/r/-/merge_requests/new?merge_request%5Bsource_branch%5D=topic",
      { ref: "topic" },
    ],
  ].map(([text, more]) => [text, { provider: "gitlab", host: "gitlab.com", ...more }]),
]) {
  test(`reads ${address}`, () => {
    const usual = { provider: "github", host: "github.com", owner: "o", repo: "r", kind: "repo" };
    assert.deepEqual(RepoUrl.parse(address), { ...usual, ...fields });
  });
}

test("another server isn't taken for an alias of a public one", () => {
  for (const address of [
    "git@github.example.com:o/r.git",
    "git@github.com-evil.example:o/r.git",
    "https://github-work/o/r",
  ]) {
    assert.equal(RepoUrl.parse(address), null, address);
  }
});
