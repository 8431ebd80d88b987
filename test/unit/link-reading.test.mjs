// Every link, read as its target reads it, must give exactly the place that its label names.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED, settingsWith } from "../support/library.mjs";
import { FILE_READERS, jetBrainsFile, READERS } from "../support/link-readers.mjs";

const { Catalog, Links } = Gangway;
const SHA = "3f786850e387550fdab836ed7e6dc881de23001b";
const GITHUB = { provider: "github", host: "github.com", owner: "o", repo: "r" };
const targetOf = (id) => Catalog.TARGETS.find((target) => target.id === id);

const repository = fc.constantFrom(
  GITHUB,
  GITHUB,
  { ...GITHUB, host: "github.corp.example:8443" },
  { ...GITHUB, provider: "gitlab", host: "gitlab.com" },
  { provider: "gitlab", host: "gitlab.com", owner: "g/s", repo: "r" },
  { provider: "gitlab", host: "gitlab.corp.example:8443", owner: "g", repo: "r" },
);
const name = (...more) =>
  fc
    .array(fc.constantFrom(..."#+&%=@(')!é中x", "%20", "v1.0", ...more), {
      minLength: 1,
      maxLength: 3,
    })
    .map((marks) => `n${marks.join("")}`);
const slashed = (part) =>
  fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join("/"));
const ref = slashed(name());
const path = slashed(name("?", " ", ":", ":30", "(2)", ".ipynb"));
const refKind = fc.constantFrom("heads", "tags");
const spot = fc.oneof(
  fc.constantFrom({ kind: "repo" }, { kind: "pr", pr: 7 }, { kind: "commit", commit: SHA }),
  fc.record({ kind: fc.constant("tree"), ref, refKind }),
  fc.record({ kind: fc.constantFrom("tree", "blob"), ref, refKind, path }),
  fc.record({
    kind: fc.constant("blob"),
    ref,
    refKind,
    path,
    line: fc.constant(4),
    lineEnd: fc.constantFrom(undefined, 9),
  }),
);

/** What a label promises of `place`. */
function named(label, place) {
  const [, verb, rest, pin] = /^(Clone or open|Clone)? ?(.*?)(?: at (3f78685))?$/s.exec(label);
  const words = rest.replace(/^./, (first) => first.toLowerCase());
  if (verb && words === place.ref) {
    return { ref: words };
  }
  if (verb && words === "3f78685") {
    return { ref: SHA };
  }
  if (pin && words === "repository") {
    return { ref: SHA };
  }
  const at = pin ? SHA : place.ref;
  const [, wider] = /^folder (.*) only$/s.exec(words) ?? [];
  if (/^(repository|repository only|your clone|)$/.test(words)) {
    return {};
  }
  if (/^(pull|merge) request/.test(words)) {
    return { pr: place.pr };
  }
  if (/^(repository at|commit) /.test(words)) {
    return { ref: words.replace(/^(repository at|commit) /, "").replace(/^3f78685$/, SHA) };
  }
  assert.match(words, /^(file|folder|lines? \d)/);
  const lines = words.startsWith("line") ? words.match(/\d+/g).map(Number) : undefined;
  return { ref: at, path: wider ?? place.path, lines };
}

const withoutLocation = (label) => label.replace(/ (in your clone|in WSL|over SSH)$/, "");

const withoutBlanks = (fields) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value));

for (const target of Catalog.TARGETS.filter((one) => !one.retired && !one.isOnCodeServer)) {
  test(`${target.name} lands where the label says`, () => {
    const read = READERS[target.id];
    fc.assert(
      fc.property(repository, spot, fc.constantFrom(undefined, SHA), (home, where, commit) => {
        const place = { ...home, ...where };
        const link = Links.build(target, place, settingsWith(), { commit });
        fc.pre(link);
        const found = read(link.url, { isTag: place.refKind === "tags" });
        assert.ok(found, `${link.url} opens nothing`);
        const { ref: at, path: inner, ...rest } = named(link.label, place);
        const position =
          "tail" in found
            ? { tail: [at, inner].filter(Boolean).join("/") }
            : { ref: at, path: inner };
        const expected = {
          project: `${home.host}/${home.owner}/${home.repo}`,
          ...position,
          ...rest,
        };
        assert.deepEqual(
          withoutBlanks(found),
          withoutBlanks(expected),
          `${link.url}: ${link.label}`,
        );
      }),
      { ...SEEDED, numRuns: 400 },
    );
  });
}

const CLONE_FOLDERS = [
  ["/home/me/my code/{repo}", "", "/home/me/my code/r"],
  ["C:\\src\\{repo}", "", "C:/src/r"],
  ["\\\\wsl$\\Ubuntu\\home\\me\\{repo}", "Ubuntu", "/home/me/r"],
  ["\\\\wsl.localhost\\Ubuntu-24.04\\srv\\{repo}", "Ubuntu-24.04", "/srv/r"],
  ["me@box:/srv/{repo}", "me@box", "/srv/r"],
  ["ssh://me@box:2222/srv/{repo}", "me@box:2222", "/srv/r"],
];
const inFiles = fc.oneof(
  fc.record({ kind: fc.constantFrom("tree", "blob"), path }),
  fc.record({ kind: fc.constant("blob"), path, line: fc.constant(4) }),
);

for (const [id, read] of Object.entries(FILE_READERS)) {
  test(`${id} lands where the label says in every kind of clone`, () => {
    const usable = CLONE_FOLDERS.filter(([pattern]) => id !== "zed" || !pattern.includes("wsl"));
    fc.assert(
      fc.property(
        fc.constantFrom(...usable),
        inFiles,
        ([checkoutPattern, machine, folder], where) => {
          const place = { ...GITHUB, ref: "main", ...where };
          const { url, label } = Links.build(
            targetOf(id),
            place,
            settingsWith({ checkoutPattern }),
          );
          const expected = named(withoutLocation(label), place);
          const found = read(url);
          assert.equal(found.machine, machine, url);
          assert.equal(found.file, [folder, expected.path].filter(Boolean).join("/"), url);
          assert.equal(found.line ?? 1, expected.lines?.[0] ?? 1, url);
          assert.ok(!(found.isFolder && label.startsWith("File")), url);
        },
      ),
      SEEDED,
    );
  });
}

test("JetBrains lands where the label says in a clone", () => {
  fc.assert(
    fc.property(inFiles, (where) => {
      const place = { ...GITHUB, ref: "main", ...where };
      const link = Links.build(
        targetOf("jetbrains"),
        place,
        settingsWith({ checkoutPattern: "/src/{repo}" }),
      );
      const { path: file, lines } = named(withoutLocation(link.label), place);
      assert.deepEqual(
        withoutBlanks(jetBrainsFile(link.url)),
        withoutBlanks({ project: "r", path: file, line: lines?.[0] }),
      );
    }),
    SEEDED,
  );
});
