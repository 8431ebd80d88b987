import assert from "node:assert/strict";
import { test } from "node:test";
import { Gangway, settingsWith } from "../support/library.mjs";

const { Catalog, FolderPattern, Links, IdeOptions, RepoUrl } = Gangway;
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
  return link && [link.url, link.label];
}

for (const [id, address, facts, url, label] of [
  [
    "vscode",
    `${HOME}/tree/v1.0.0+build.5`,
    {},
    `${CLONE}&ref=v1.0.0%252Bbuild.5`,
    "Clone v1.0.0+build.5",
  ],
  [
    "github1s",
    `${HOME}/blob/main/src/C%23/a.cs#L3`,
    {},
    "https://github1s.com/o/r/tree/main/src",
    "Folder src only",
  ],
  [
    "github1s",
    `${HOME}/blob/fix%2312/a.cs`,
    { commit: SHA },
    `https://github1s.com/o/r/blob/${SHA}/a.cs`,
    "File at 3f78685",
  ],
  [
    "github-desktop",
    `${HOME}/releases/tag/stable`,
    {},
    `x-github-client://openRepo/${HOME}`,
    "Clone or open",
  ],
  [
    "github-desktop",
    "https://acme.ghe.com/o/r/pull/7",
    { head: RepoUrl.read("https://acme.ghe.com/me/r/tree/1.2", OWN) },
    "x-github-client://openRepo/https://acme.ghe.com/me/r?branch=1.2",
    "Clone or open 1.2",
  ],
  [
    "gitingest",
    "https://github.corp.example:8443/o/r",
    {},
    "https://gitingest.com/https://github.corp.example:8443/o/r",
    "Repository",
  ],
  [
    "binder",
    `${HOME}/tree/fix(ui)`,
    {},
    "https://mybinder.org/v2/gh/o/r/fix(ui)",
    "Repository at fix(ui)",
  ],
  [
    "github-dev",
    `${HOME}/tree/refs/heads/v1/src`,
    { refIsShared: true, commit: SHA },
    `https://github.dev/o/r/tree/${SHA}/src`,
    "Folder at 3f78685",
  ],
  [
    "vscode",
    `${HOME}/tree/refs/heads/v1`,
    { refIsShared: true, commit: SHA },
    `${CLONE}&ref=v1`,
    "Clone v1",
  ],
  ["vscode", `${HOME}/tree/refs/tags/v1`, { refIsShared: true, commit: SHA }, CLONE, "Clone"],
]) {
  test(`${id} for ${address}: ${label}`, () => {
    assert.deepEqual(linkOf(id, address, {}, facts), [url, label]);
  });
}

test("each editor that can gets its remote link, and the others clone", () => {
  const file = `${HOME}/blob/main/a.ts#L4`;
  const at = (id, checkoutPattern) =>
    linkOf(id, file, { checkoutPattern, jetBrainsProduct: "pycharm" });
  assert.deepEqual(at("zed", "C:\\src\\{repo}"), [
    "zed://fileC%3A/src/r/a.ts:4",
    "Line 4 in your clone",
  ]);
  assert.deepEqual(at("cursor", "box:/srv/{repo}"), [
    "cursor://vscode-remote/ssh-remote+box/srv/r/a.ts:4:1",
    "Line 4 over SSH",
  ]);
  assert.deepEqual(at("jetbrains", "ssh://me@box:22/srv/{repo}"), [
    "jetbrains://gateway/ssh/environment?h=box&u=me&p=22&launchIde=true&ideHint=PY&projectHint=%2Fsrv%2Fr",
    "Your clone over SSH",
  ]);
  assert.match(at("zed", "\\\\wsl$\\Ubuntu\\{repo}")[0], /^zed:..git.clone/);
  assert.equal(at("claude-code", "/src/{repo}")[0], "claude-cli://open?cwd=%2Fsrc%2Fr");
  assert.equal(at("claude-code", "\\\\nas\\src\\{repo}")[0], "claude-cli://open?repo=o%2Fr");
  for (const wrong of ["me@box:src/{repo}", "me@box:~/src", "ssh://box/~/src", "https://box/src"]) {
    assert.match(FolderPattern.problem(wrong), /whole path/, wrong);
  }
});

const LOCAL = { checkoutPattern: "/src/{repo}" };

for (const [id, tail, url, label] of [
  ["zed", "copy (2).txt#L7", "zed://file/src/r/copy%20%282%29.txt", "File in your clone"],
  ["zed", "v(2)/a.txt#L7", "zed://file/src/r/v%282%29/a.txt:7", "Line 7 in your clone"],
  [
    "zed",
    "log/12:30:00.txt#L19",
    "zed://file/src/r/log/12%3A30%3A00.txt:19",
    "Line 19 in your clone",
  ],
  ["zed", "a.ts#L9C5", "zed://file/src/r/a.ts:9:5", "Line 9 in your clone"],
  ["vscode", "a.ts#L9C5-L12C2", "vscode://file/src/r/a.ts:9:5", "Line 9 in your clone"],
  ["kiro", "a.ts#L12C2-L9C5", "kiro://file/src/r/a.ts:9:5", "Line 9 in your clone"],
  [
    "android-studio",
    "a.kt#L9C5",
    "jetbrains://studio/navigate/reference?project=r&origin=https%3A%2F%2Fgithub.com%2Fo%2Fr.git&path=a.kt%3A8%3A4",
    "Line 9 in your clone",
  ],
]) {
  test(`${id} in a clone, for ${tail}`, () => {
    assert.deepEqual(linkOf(id, `${HOME}/blob/main/${tail}`, LOCAL), [url, label]);
  });
}

test("a column is kept in an address and given to a custom IDE, but isn't a stable field", () => {
  const address = `${HOME}/blob/main/a.ts#L9C5-L12`;
  assert.equal(RepoUrl.format(RepoUrl.read(address)), address);
  assert.equal("column" in RepoUrl.parse(address), false);
  const customIdes = { mine: { name: "Mine", template: "my://x/{path}:{line}:{column}" } };
  assert.equal(linkOf("mine", address, { customIdes })[0], "my://x/a.ts:9:5");
  assert.equal(linkOf("mine", `${HOME}/blob/main/a.ts`, { customIdes })[0], "my://x/a.ts");
});

test("code-server gets its folder, and the file as a URL inside JSON", () => {
  const settings = {
    codeServerUrl: "https://box.example:8443/vs",
    codeServerFolder: "/my code/{repo}",
  };
  const [url, label] = linkOf("code-server", `${HOME}/blob/main/C%23/a"b%2520.cs#L4C2`, settings);
  const { origin, pathname, searchParams } = new URL(url);
  assert.deepEqual(
    [label, origin + pathname, searchParams.get("folder"), JSON.parse(searchParams.get("payload"))],
    [
      "Line 4 on your server",
      "https://box.example:8443/vs/",
      "/my code/r",
      [
        ["gotoLineMode", "true"],
        ["openFile", "vscode-remote://box.example:8443/my%20code/r/C%23/a%22b%2520.cs:4:2"],
      ],
    ],
  );
  assert.equal(linkOf("code-server", HOME, {}), null);
  assert.equal(linkOf("code-server", HOME, { ...settings, codeServerUrl: "javascript:x" }), null);
});

test("a clone that was found comes before the pattern, unless the editor can't reach it", () => {
  const file = `${HOME}/blob/topic/a.ts#L4`;
  const urlWith = (id, foundClone) => linkOf(id, file, LOCAL, { foundClone })[0];
  const inWsl = { kind: "wsl", distro: "Ubuntu", path: "/home/me/x" };
  assert.equal(urlWith("zed", { kind: "posix", path: "/code/x" }), "zed://file/code/x/a.ts:4");
  assert.equal(urlWith("zed", inWsl), "zed://file/src/r/a.ts:4");
  assert.equal(urlWith("vscode", inWsl), "vscode://vscode-remote/wsl+Ubuntu/home/me/x/a.ts:4:1");
});

test("every row that clones says so, and no row for the user's clone names a branch", () => {
  const ideSwitches = Object.fromEntries(Catalog.TARGETS.map(({ id }) => [id, true]));
  for (const tail of [
    "",
    "/tree/topic",
    "/tree/topic/src",
    "/blob/topic/a.ts#L4",
    `/commit/${SHA}`,
  ]) {
    for (const settings of [{ ideSwitches }, { ideSwitches, ...LOCAL }]) {
      const options = IdeOptions.forPlace(RepoUrl.read(HOME + tail), settingsWith(settings));
      for (const { url, label } of options.filter(({ target }) => target.category === "local")) {
        const isLocal = /src(\/|%2F)r|project=r/.test(url);
        assert.match(label, isLocal ? /your clone$/i : /^Clone/, url);
        assert.ok(!(isLocal && label.includes("topic")), label);
      }
    }
  }
});

test("a folder without a placeholder becomes the parent of the clones", () => {
  for (const [typed, completed] of [
    ["/home/me/src", "/home/me/src/{repo}"],
    [" /home/me/src/ ", "/home/me/src/{repo}"],
    ['"C:\\My Code\\"', "C:\\My Code\\{repo}"],
    ["me@box:/srv", "me@box:/srv/{repo}"],
    ["/src/{owner}/{repo}", "/src/{owner}/{repo}"],
    ["~/src", "~/src"],
    ["", ""],
  ]) {
    assert.equal(FolderPattern.complete(typed), completed);
  }
});

test("a pattern applies to the chosen owners and hosts only", () => {
  const isLocal = (address, checkoutScope) =>
    linkOf("vscode", address, { checkoutPattern: "/src/{repo}", checkoutScope })[1] ===
    "Your clone";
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
    const options = IdeOptions.forPlace(place, settings);
    assert.ok(options.length > 10);
    for (const { target, url, label } of options) {
      assert.deepEqual([target.category, label], ["local", "Clone the wiki"]);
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
