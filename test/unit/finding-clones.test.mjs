import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED, settingsWith } from "../support/library.mjs";

const { CloneScanner, CodeFolders, GitConfig, LineFinder, RepoUrl } = Gangway;
const SERVERS = [
  { provider: "gitlab", host: "git.example:8443", root: "https://git.example:8443/gl" },
];
const settings = settingsWith({
  hosts: { "git.example:8443": SERVERS[0] },
  sshHosts: { "gitlab.com": { isOn: true, alias: "Lab", user: "", port: "" } },
});

/** Takes each clone's remotes by its folder, and gives the folders that open `address`, best first. */
function clonesFor(address, remotesByFolder) {
  const clones = Object.entries(remotesByFolder).map(([path, remotes], usedAt) => {
    const entries = Object.entries(remotes).map(([name, url]) => [`remote.${name}.url`, url]);
    const gitPath = `${path}/.git`;
    return { gitPath, worktrees: [{ path, gitPath }], remotes: GitConfig.remotes(entries), usedAt };
  });
  const matches = CodeFolders.matches(
    RepoUrl.read(address, SERVERS),
    [{ path: "/c", clones }],
    settings,
  );
  return matches.map(({ path }) => path.slice("/c/".length));
}

for (const [address, matching, others] of [
  [
    "acme/widgets",
    [
      "https://www.github.com/ACME/Widgets",
      "git@github.com-work:acme/widgets.git",
      "git@github-work:acme/widgets.git",
      "work_github:acme/widgets",
      "git@work.github.com:acme/widgets.git",
      "ssh://git@ssh.github.com:443/acme/widgets.git",
      "work:acme/widgets",
    ],
    [
      "https://gitlab.com/acme/widgets",
      "git@gitlab-work:acme/widgets.git",
      "lab:acme/widgets",
      "git@github.example.com:acme/widgets.git",
      "git@github.com.evil.example:acme/widgets.git",
      "https://work/acme/widgets",
      "work:team/acme/widgets",
      "https://github.com/acme/widgets-old",
      "https://github.com/acme/widgets.wiki.git",
    ],
  ],
  [
    "https://git.example:8443/gl/g/s/r",
    ["https://git.example:8443/gl/g/s/r.git", "ssh://git@git.example:2222/g/s/r.git"],
    [
      "https://git.example/gl/g/s/r.git",
      "https://git.example:8443/g/s/r.git",
      "git@git.example:s/r",
    ],
  ],
  [
    "https://gitlab.com/g/r",
    ["lab:g/r.git", "git@altssh.gitlab.com:g/r.git"],
    ["git@github.com:g/r"],
  ],
]) {
  test(`which remotes belong to ${address}`, () => {
    const belongs = (origin) => clonesFor(address, { x: { origin } }).length === 1;
    assert.deepEqual([...matching, ...others].filter(belongs), matching);
  });
}

test("of several clones: a known host, then origin, then the name, then the latest use", () => {
  const origin = "git@github.com:acme/widgets.git";
  const found = clonesFor("acme/widgets", {
    widgets: { origin },
    older: { origin },
    newer: { origin, mirror: origin },
    fork: { origin: "git@github.com:me/widgets.git", upstream: origin },
    "maybe/widgets": { origin: "nas:acme/widgets" },
  });
  assert.deepEqual(found, ["widgets", "newer", "older", "fork", "maybe/widgets"]);
});

test("a folder's path is read as people copy it", () => {
  for (const [typed, path] of [
    [" /home/me/My Code/ ", "/home/me/My Code"],
    ["'/home/me/My Code'", "/home/me/My Code"],
    ["/Users/me/My\\ Code ", "/Users/me/My Code"],
    ["file:///home/me/My%20Code", "/home/me/My Code"],
    ["file:///C:/My%20Code/", "C:/My Code"],
    ['"C:\\Users\\me\\my code"', "C:/Users/me/my code"],
    ["\\\\wsl$\\Ubuntu\\home\\My Code", "//wsl$/Ubuntu/home/My Code"],
  ]) {
    assert.equal(CodeFolders.readPath(typed, "My Code"), path);
  }
  for (const [typed, cause] of [
    ["~/My Code", /don't expand ~/],
    ["My Code", /beginning with \//],
    ["", /beginning with \//],
    ["/home/me", /must end in “My Code”/],
    ["/home/Not My Code", /must end in “My Code”/],
  ]) {
    assert.throws(() => CodeFolders.readPath(typed, "My Code"), cause);
  }
});

/** A folder in which every folder has `width` subfolders, and those at `cloneDepth` are clones. */
function endlessFolder(width, cloneDepth, depth = 0, name = "code") {
  const config = new File(['[remote "origin"] url = git@github.com:a/b'], "config");
  const git = {
    folder: async () => undefined,
    file: async (path) => (path === "config" ? config : undefined),
  };
  return {
    name,
    folder: async () => (depth === cloneDepth ? git : undefined),
    file: async () => undefined,
    subfolders: async () =>
      Array.from({ length: width }, (_, index) =>
        endlessFolder(width, cloneDepth, depth + 1, `f${index}`),
      ),
  };
}

test("a scan keeps to its limits, and says when it stopped early", async () => {
  const scan = async (width, cloneDepth) => {
    let folders;
    const onProgress = (count) => (folders = count);
    const found = await new CloneScanner(endlessFolder(width, cloneDepth), { onProgress }).scan();
    return [found.clones.length, folders, found.isIncomplete];
  };
  assert.deepEqual(await scan(1, 5), [1, 6, false]);
  assert.deepEqual(await scan(1, 6), [0, 6, false]);
  assert.deepEqual(await scan(2000, 1), [2000, 2001, false]);
  assert.deepEqual(await scan(2001, 1), [2000, 2001, true]);
  assert.deepEqual(await scan(10, 9), [0, 20_000, true]);
});

test("a folder that can't be read is reported, and the scan goes on", async () => {
  const root = endlessFolder(2, 1);
  const [readable, locked] = await root.subfolders();
  locked.folder = () => Promise.reject(new DOMException("", "NotReadableError"));
  const { clones, skipped } = await new CloneScanner({
    ...root,
    subfolders: async () => [locked, readable],
  }).scan();
  assert.equal(clones.length, 1);
  assert.deepEqual(skipped, [{ path: "f1", reason: "The browser can't read this folder." }]);
});

function find(pageLines, line, localLines) {
  const excerpt = {
    text: pageLines[line - 1],
    before: pageLines.slice(Math.max(0, line - 21), line - 1).reverse(),
    after: pageLines.slice(line, line + 20),
  };
  return LineFinder.find(excerpt, line, localLines.join("\r\n"));
}

const functionNamed = (name) => [
  `function ${name}() {`,
  "  check();",
  "",
  "  return null;",
  "}",
  "",
];

test("a line that occurs in every function is found in its own, wherever that has moved", () => {
  const names = ["a", "b", "c", "d", "e", "f"];
  const order = fc.shuffledSubarray(names, { minLength: names.length });
  const sample = fc.tuple(order, fc.nat(30), fc.nat(5), fc.nat(4));
  fc.assert(
    fc.property(sample, ([localOrder, added, which, offset]) => {
      const header = Array.from({ length: added }, (_, index) => `import x${index};`);
      const local = [...header, ...localOrder.flatMap(functionNamed)];
      const expected = added + localOrder.indexOf(names[which]) * 6 + offset + 1;
      assert.equal(find(names.flatMap(functionNamed), which * 6 + offset + 1, local), expected);
    }),
    SEEDED,
  );
});

test("an unchanged file gives the same line, however much it repeats itself", () => {
  const lines = fc.array(fc.constantFrom("", "}", "x();", "y();"), { minLength: 1, maxLength: 80 });
  fc.assert(
    fc.property(lines, fc.nat(), (all, pick) => {
      const line = (pick % all.length) + 1;
      assert.equal(find(all, line, all), line);
    }),
    SEEDED,
  );
});

test("indentation and inserted lines don't matter, but changed text does", () => {
  const page = ["if (a) {", "  run(1);", "}", "if (b) {", "  run(1);", "}"];
  const local = ["if (b) {", "\t// why", "\trun(1);", "}", "if (a) {", "\trun(1);", "}"];
  assert.deepEqual([find(page, 2, local), find(page, 5, local)], [6, 3]);
  assert.equal(find(page, 2, ["if (a) {", "  run(2);", "}"]), undefined);
  assert.equal(find(page, 3, ["while (c) {", "  other();", "}"]), undefined);
});
