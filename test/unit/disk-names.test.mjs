import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED } from "../support/library.mjs";

const { ArchiveNames, DiskNames } = Gangway;

const file = (path) => ({ path, type: "blob", mode: "100644" });
const link = (path) => ({ path, type: "blob", mode: "120000" });
const problemsOf = (...paths) => DiskNames.problems(paths).map(({ kind, path }) => [kind, path]);

/** Each row has spellings that Windows or macOS reads as one name. */
const SAME_NAMES = [
  ["lib", "LIB", "lib.", "lib ", "l\u200cib"],
  ["caf\u00e9", "cafe\u0301", "CAF\u00c9"],
  ["stra\u00dfe", "STRASSE", "\u017ftrasse"],
  ["\u03bf\u03c2", "\u039f\u03a3", "\u03bf\u03c3"],
];
const spelling = fc
  .tuple(fc.nat(SAME_NAMES.length - 1), fc.nat(10))
  .map(([row, n]) => ({ row, name: SAME_NAMES[row][n % SAME_NAMES[row].length] }));
const spelledPath = fc.array(spelling, { minLength: 1, maxLength: 3 }).map((names) => ({
  path: names.map(({ name }) => name).join("/"),
  onDisk: names.map(({ row }) => row).join("/"),
}));

test("every spelling of .git or .. that a disk accepts is unsafe, at any depth", () => {
  const names = [".git", ".GIT", ".git.", ".git ", "GIT~1", ".git::$INDEX_ALLOCATION", ".git:x"];
  const hidden = [".g\u200cit", "\ufeff.git", ".git\u202e", ".\u200c.", "..::$INDEX_ALLOCATION"];
  for (const name of [...names, ...hidden]) {
    for (const path of [name, `${name}/x`, `a/${name}/x`, `a\\${name}\\x`]) {
      assert.equal(DiskNames.unsafeEntries([file(path)]).size, 1, path);
    }
  }
  const harmless = [".gitignore", ".github/x", "a.git/x", "git/x", "git~10", "a:.git"];
  assert.equal(DiskNames.unsafeEntries(harmless.map(file)).size, 0);
});

test("a link is unsafe exactly when the disk has another entry below it", () => {
  const entries = fc.uniqueArray(fc.tuple(spelledPath, fc.boolean()), {
    maxLength: 8,
    selector: ([{ path }]) => path,
  });
  const property = fc.property(entries, (given) => {
    const hasEntryBelow = ({ onDisk }) =>
      given.some(([one]) => one.onDisk.startsWith(`${onDisk}/`));
    const expected = given.filter(([one, isLink]) => isLink && hasEntryBelow(one));
    const found = DiskNames.unsafeLinks(
      given.map(([{ path }, isLink]) => (isLink ? link : file)(path)),
    );
    assert.deepEqual(
      [...found],
      expected.map(([{ path }]) => path),
    );
  });
  fc.assert(property, SEEDED);
  for (const path of ["a\\x", "a::$INDEX_ALLOCATION/x", "a:$I30:$INDEX_ALLOCATION/x"]) {
    assert.deepEqual([...DiskNames.unsafeLinks([link("a"), file(path)])], ["a"], path);
  }
  assert.equal(DiskNames.unsafeLinks([link("00:01"), file("00:02/x")]).size, 0);
});

test("a file is listed as lost exactly when the disk has another entry of its name", () => {
  const paths = fc.uniqueArray(spelledPath, { maxLength: 8, selector: ({ path }) => path });
  const property = fc.property(paths, (given) => {
    const isLost = (one) =>
      given.some((other) => other !== one && `${other.onDisk}/`.startsWith(`${one.onDisk}/`));
    const listed = problemsOf(...given.map(({ path }) => path))
      .filter(([kind, path]) => kind === "same-name" && !path.endsWith("/"))
      .map(([, path]) => path);
    assert.deepEqual(
      listed.sort(),
      given
        .filter(isLost)
        .map(({ path }) => path)
        .sort(),
    );
  });
  fc.assert(property, SEEDED);
});

test("names that Windows refuses or changes are listed once each, and no others", () => {
  const devices = ["aux.c", "NUL", "con.tar.gz", "com1", "LPT\u00b2.txt", "prn .txt", "CONIN$"];
  for (const name of [...devices, ...[...'<>:"\\|?*\t\n'].map((mark) => `a${mark}b`)]) {
    assert.deepEqual(problemsOf(`t/${name}`), [["refused", `t/${name}`]]);
    assert.deepEqual(problemsOf(`${name}/a`, `${name}/b`), [["refused", `${name}/`]]);
  }
  assert.deepEqual(problemsOf("dot./f", "dot./g", "end "), [
    ["trimmed", "dot./"],
    ["trimmed", "end "],
  ]);
  const [longName, longPath] = ["x".repeat(256), `${"y".repeat(200)}/${"z".repeat(59)}`];
  assert.deepEqual(problemsOf(longName, longPath, longPath.slice(0, -1)), [
    ["long-name", longName],
    ["long-path", longPath],
  ]);
  const fine = ["auxiliary.c", "com10", "a.con", ".env", "a b/C#.md", "文档/😀.md", "empty/"];
  assert.deepEqual(problemsOf(...fine), []);
});

test("Windows has every problem, macOS those of case and length, and Linux only length", () => {
  const problems = DiskNames.problems(["a", "A", "aux", "b.", "x".repeat(256)]);
  const kindsOn = (system) =>
    problems.filter((problem) => DiskNames.affects(system, problem)).map(({ kind }) => kind);
  assert.equal(kindsOn("win").length, 5);
  assert.deepEqual(kindsOn("mac"), ["long-name", "same-name", "same-name"]);
  assert.deepEqual(kindsOn("linux"), ["long-name"]);
});

test("only the whole repository's archive has the repository's name", () => {
  const place = { repo: "shop" };
  for (const [plan, name] of [
    [{ root: "", selectedPaths: [""] }, "shop"],
    [{ root: "", selectedPaths: ["a", "b"] }, "shop-selection"],
    [{ root: "", selectedPaths: ["a", "b"], place: { ...place, ref: "v2" } }, "shop-v2-selection"],
    [{ root: "a/b", selectedPaths: ["a/b"] }, "b"],
    [{ root: "a/b", selectedPaths: ["a/b/c", "a/b/d"] }, "b-selection"],
    [{ root: "src/shop", selectedPaths: ["src/shop"] }, "shop-selection"],
  ]) {
    assert.equal(ArchiveNames.ofArchive({ place, ...plan }), name);
  }
});
