import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED } from "../support/library.mjs";
import { NEEDS_SHARED, readShared } from "../support/shared.mjs";

const { RepoUrl, Places } = Gangway;
const ADDED = [
  { provider: "github", host: "github.corp.example" },
  { provider: "github", host: "acme.ghe.com" },
  { provider: "gitlab", host: "git.corp.example:8443" },
];
const SHA = "3f786850e387550fdab836ed7e6dc881de23001b";

const onGitHub = (spot) => ({
  provider: "github",
  host: "github.com",
  owner: "o",
  repo: "r",
  kind: "repo",
  ...spot,
});
const onGitLab = (spot) =>
  onGitHub({ provider: "gitlab", host: "gitlab.com", owner: "g/s", ...spot });
const file = { kind: "blob", ref: "main", path: "a.ts" };

test("reads every row of the shared corpus", NEEDS_SHARED, () => {
  const rows = JSON.parse(readShared("urls.json"));
  assert.ok(rows.length > 0);
  for (const { input, expect } of rows) {
    const place = RepoUrl.parse(input);
    const compared =
      place && expect && Object.fromEntries(Object.keys(expect).map((key) => [key, place[key]]));
    assert.deepEqual(expect ? compared : place, expect, input);
  }
});

const CASES = [
  ["o/r", onGitHub()],
  ["o/r/", onGitHub()],
  ["o/r#12", onGitHub()],
  ["o/r@v4", onGitHub({ ref: "v4" })],
  ["g/s/r!9", onGitLab({ kind: "pr", pr: 9 })],
  ["“https://github.com/o/r”", onGitHub()],
  ["\ufeff\u200bhttps://github.com/o/r\u00a0\r\n", onGitHub()],
  ["（https://github.com/o/r）。", onGitHub()],
  ["**https://github.com/o/r**", onGitHub()],
  ["- [r](<https://github.com/o/r>)", onGitHub()],
  ["HTTPS://GITHUB.COM:443/o//r", onGitHub()],
  [
    "git clone --depth 1 -b release/19.x git@github.com:o/r.git dir",
    onGitHub({ ref: "release/19.x" }),
  ],
  ['git clone --branch="v1" \\\n  "https://github.com/o/r.git" && cd r', onGitHub({ ref: "v1" })],
  ["`gh repo clone o/r -- --depth=1`", onGitHub()],
  ["glab repo clone g/s/r", onGitLab()],
  ["https://user:secret@github.com/o/r/blob/main/a.ts?token=secret", onGitHub(file)],
  ["https://github.com/o/r/blob/main/a.ts#L9-L3", onGitHub({ ...file, line: 3, lineEnd: 9 })],
  ["https://github.com/o/r/blob/main/a.ts#L3-L3", onGitHub({ ...file, line: 3 })],
  ["https://github.com/o/r/blob/main/a.ts#L0", onGitHub(file)],
  [
    "(https://github.com/o/r/tree/main/app/(auth))",
    onGitHub({ kind: "tree", ref: "main", path: "app/(auth)" }),
  ],
  [
    "https://github.com/o/r/blob/main/100%/My Notes.md",
    onGitHub({ ...file, path: "100%/My Notes.md" }),
  ],
  ["https://github.com/o/r/releases/tag/api/v1.0", onGitHub({ ref: "api/v1.0" })],
  ["https://github.com/o/r/archive/refs/tags/v1.tar.gz", onGitHub({ ref: "v1" })],
  ["https://codeload.github.com/o/r/zip/refs/heads/main", onGitHub({ ref: "main" })],
  ["https://media.githubusercontent.com/media/o/r/main/a.ts", onGitHub(file)],
  ["https://vscode.dev/github/o/r/blob/main/a.ts", onGitHub(file)],
  ["https://api.github.com/repos/o/r/contents/a.ts", onGitHub({ ...file, ref: "HEAD" })],
  [`https://github.com/o/r/commit/${SHA}.diff`, onGitHub({ kind: "commit", commit: SHA })],
  [
    "https://gitlab.com/api/v4/projects/g%2Fs%2Fr/repository/files/a.ts/raw?ref=main",
    onGitLab(file),
  ],
  [
    "https://gitlab.com/api/v4/projects/g%2Fs%2Fr/merge_requests/3",
    onGitLab({ kind: "pr", pr: 3 }),
  ],
  ["https://gitlab.com/-/ide/project/g/s/r/edit/a/b/-/a.ts", onGitLab({ ...file, ref: "a/b" })],
  ["https://gitlab.com/g/s/r/-/archive/v1/r-v1.zip", onGitLab({ ref: "v1" })],
  ["https://gitlab.com/g/s/r/-/tags/v1", onGitLab({ ref: "v1" })],
  ["https://github.corp.example/api/v3/repos/o/r", onGitHub({ host: "github.corp.example" })],
  [
    "https://github.corp.example/raw/o/r/main/a.ts",
    onGitHub({ ...file, host: "github.corp.example" }),
  ],
  [
    "https://raw.github.corp.example/o/r/main/a.ts",
    onGitHub({ ...file, host: "github.corp.example" }),
  ],
  ["acme@acme.ghe.com:o/r.git", onGitHub({ host: "acme.ghe.com" })],
  ["https://api.acme.ghe.com/repos/o/r", onGitHub({ host: "acme.ghe.com" })],
  ["ssh://git@git.corp.example:2222/g/s/r.git", onGitLab({ host: "git.corp.example:8443" })],
  ["git.corp.example:8443/g/s/r", onGitLab({ host: "git.corp.example:8443" })],
  ["https://example.org\\@github.com/o/r", null],
  ["https://github.com@example.org/o/r", null],
  ["https://github.com:8443/o/r", null],
  ["https://github.com/o/r/blob/main/..%2F..%2Fsecret", null],
  ["https://github.com/o/r\nhttps://github.com/o/other", null],
  ["", null],
];

for (const [input, expected] of CASES) {
  test(`parses ${JSON.stringify(input)}`, () =>
    assert.deepEqual(RepoUrl.parse(input, ADDED), expected));
}

test("a self-hosted server is unknown until it is added", () => {
  assert.equal(RepoUrl.parse("https://github.corp.example/o/r"), null);
});

test("8 kB is the limit, counted in bytes", () => {
  const start = "https://github.com/o/r/blob/main/";
  assert.equal(RepoUrl.parse(start.padEnd(8192, "a")).kind, "blob");
  assert.equal(RepoUrl.parse(start.padEnd(8193, "a")), null);
  assert.equal(RepoUrl.parse(start.padEnd(3000, "文")), null);
});

test("an address from the browser keeps its final punctuation", () => {
  assert.equal(RepoUrl.fromUrl("https://github.com/o/r/blob/main/why!").path, "why!");
});

test("never throws, and what it reads can be formatted", () => {
  const pieces = [
    "https://",
    "git@",
    "github.com",
    "gitlab.com",
    "/o/r",
    "/",
    "/-/",
    "blob",
    "/tree/",
    ":",
    "#",
    "%",
    "%E6",
    "\ud800",
    "[",
    "](",
    ".git",
    "git clone ",
    " -b ",
  ];
  const piece = fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary", maxLength: 3 }));
  const start = fc.constantFrom("", "https://github.com/o/r/blob/", "https://gitlab.com/");
  fc.assert(
    fc.property(start, fc.array(piece, { maxLength: 12 }), (prefix, parts) => {
      const place = RepoUrl.parse(prefix + parts.join(""));
      return place === null || URL.canParse(RepoUrl.format(place));
    }),
    { ...SEEDED, numRuns: 10_000 },
  );
});

const segment = fc
  .oneof(
    fc.string({ minLength: 1 }),
    fc.string({ unit: "grapheme", minLength: 1 }),
    fc.constantFrom("-", "blob", "x.git", "a."),
  )
  .filter((text) => !text.includes("/") && !/^\.\.?$/.test(text));
const slashed = fc.array(segment, { minLength: 1, maxLength: 3 }).map((parts) => parts.join("/"));
const name = fc.stringMatching(/^[a-z][\w-]{0,8}\d$/);
const count = fc.integer({ min: 1, max: 99_999 });
const plain = (model) => fc.record(model, { noNullPrototype: true });
const kind = fc.constant;
const spot = fc.oneof(
  plain({ kind: kind("repo") }),
  plain({ kind: fc.constantFrom("repo", "tree"), ref: slashed }),
  plain({ kind: fc.constantFrom("tree", "blob"), ref: slashed, path: slashed }),
  plain({ kind: kind("blob"), ref: slashed, path: slashed, line: count }),
  plain({
    kind: kind("blob"),
    ref: slashed,
    path: slashed,
    line: count,
    lineEnd: count.map((n) => n + 100_000),
  }),
  plain({ kind: kind("pr"), pr: count }),
  plain({ kind: kind("commit"), commit: fc.stringMatching(/^[\da-f]{7,40}$/) }),
);

test("format, then parse, gives the same place", () => {
  const host = fc.constantFrom(Gangway.Hosts.GITHUB, Gangway.Hosts.GITLAB, ...ADDED);
  fc.assert(
    fc.property(
      host,
      fc.array(name, { minLength: 1, maxLength: 3 }),
      name,
      spot,
      (site, groups, repo, where) => {
        const owner = site.provider === "gitlab" ? groups.join("/") : groups[0];
        const place = { ...site, owner, repo, ...where };
        assert.deepEqual(RepoUrl.parse(RepoUrl.format(place), ADDED), place);
      },
    ),
    { ...SEEDED, numRuns: 5000 },
  );
});

test("a ref can end only at a slash", () => {
  const place = RepoUrl.parse("https://github.com/o/r/tree/release/19.x");
  assert.deepEqual(
    Places.withRef(place, "release/19.x"),
    onGitHub({ kind: "tree", ref: "release/19.x" }),
  );
  assert.equal(Places.withRef(place, "release/19"), null);
  assert.equal(Places.withRef(place, "main"), null);
});

test("the kind of ref is read where an address names it, and survives formatting", () => {
  for (const [address, refKind] of [
    ["https://github.com/a/b/tree/refs/heads/v1/src", "heads"],
    ["https://github.com/a/b/archive/refs/tags/v1.zip", "tags"],
    ["https://github.com/a/b/releases/tag/v1", "tags"],
    ["https://gitlab.com/a/b/-/blob/v1/c.ts?ref_type=heads#L3", "heads"],
    ["https://gitlab.com/a/b/-/tags/v1", "tags"],
    ["https://gitlab.com/a/b/-/tree/v1?ref_type=other", undefined],
  ]) {
    const place = RepoUrl.read(address);
    assert.deepEqual([place.ref, place.refKind], ["v1", refKind], address);
    assert.deepEqual(RepoUrl.read(RepoUrl.format(place)), place, address);
    assert.equal("refKind" in RepoUrl.parse(address), false);
  }
});
