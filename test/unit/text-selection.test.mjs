import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED } from "../support/library.mjs";

const { PathPatterns, RepositoryRules, TextItems, TextSelection } = Gangway;

const root = mkdtempSync(path.join(tmpdir(), "gangway-patterns-"));
const git = (args, paths) =>
  spawnSync("git", [...args, "--stdin", "-z"], {
    cwd: root,
    input: paths.join("\0"),
    encoding: "utf8",
  })
    .stdout.split("\0")
    .slice(0, -1);
spawnSync("git", ["init", "--quiet", root]);
// On Windows and macOS, Git would otherwise ignore the case of names.
spawnSync("git", ["config", "core.ignoreCase", "false"], { cwd: root });
// The user's own list of ignored files must not count.
spawnSync("git", ["config", "core.excludesFile", path.join(root, "none")], { cwd: root });
after(() => rmSync(root, { recursive: true }));

const PATHS = [
  "a.js",
  "b.md",
  "B.JS",
  "a b",
  "#a",
  "!a",
  "a*",
  "[a]",
  ".a",
  "文.md",
  "a ",
  "]",
  "-",
  "src/a.js",
  "src/b.md",
  "src/a/b/a.js",
  "src/src/a",
  "a/b",
  "a/src/b.md",
  "ab/a/c1",
];
const PIECES = String.raw`a b src * ** ? / / /**/ .js .md [ab] [!a] [a-c] [^b] []a] [a-] [[:digit:]]
  [[:upper:]] [ \* \# \! \[ # 文.md c`.split(/\s+/);

const pattern = fc
  .tuple(
    fc.constantFrom("", "", "", "!", "/", "**/"),
    fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }),
    fc.constantFrom("", "", "", "/", "/**", " ", "\\ ", "*"),
  )
  .map(([start, middle, end]) => start + middle.join("") + end)
  // Git strips a literal prefix before it matches, so versions differ on `a**/b`.
  .filter((text) => !/[^/*!]\*\*+\/|\/.*[^/*]\*\*/.test(text));
const fileOf = (line) =>
  fc
    .tuple(fc.array(line, { maxLength: 6 }), fc.constantFrom("\n", "\r\n"))
    .map(([lines, end]) => lines.join(end) + end);

/** Writes each case into a folder of its own, so that one run of Git judges them all. */
function writeCases(name, line, count) {
  const cases = fc.sample(fc.tuple(fileOf(line), fileOf(line)), { ...SEEDED, numRuns: count });
  return cases.map(([outer, inner], index) => {
    const folder = `${name.slice(1)}${index}`;
    mkdirSync(path.join(root, folder, "src"), { recursive: true });
    writeFileSync(path.join(root, folder, name), outer);
    writeFileSync(path.join(root, folder, "src", name), inner);
    return { folder, outer, inner, paths: PATHS.map((one) => `${folder}/${one}`) };
  });
}

test("ignore patterns match what Git says they do", () => {
  const cases = writeCases(".gitignore", pattern, 1500);
  const ignored = new Set(
    git(
      ["check-ignore", "--no-index"],
      cases.flatMap(({ paths }) => paths),
    ),
  );
  assert.ok(ignored.size > 1000);
  for (const { folder, outer, inner } of cases) {
    const matches = PathPatterns.ignoreMatcher([
      { folder: "", text: outer },
      { folder: "src", text: inner },
    ]);
    const expected = PATHS.filter((one) => ignored.has(`${folder}/${one}`));
    assert.deepEqual(PATHS.filter(matches), expected, JSON.stringify([outer, inner]));
  }
});

test("a file is marked as generated when Git says it is", () => {
  const values = ["", "=true", "=false"].map((value) => `linguist-generated${value}`);
  const line = fc
    .tuple(
      pattern.filter((text) => !text.includes(" ") && !text.startsWith("!")),
      fc.constantFrom(...values, "-linguist-generated", "!linguist-generated", "text"),
    )
    .map((parts) => parts.join(" "));
  const cases = writeCases(".gitattributes", line, 300);
  const fields = git(
    ["check-attr", "linguist-generated"],
    cases.flatMap(({ paths }) => paths),
  );
  const marked = new Set(fields.filter((_, index) => ["set", "true"].includes(fields[index + 2])));
  assert.ok(marked.size > 100);
  for (const { folder, outer, inner } of cases) {
    const rules = new RepositoryRules(
      new Map([
        ["src/.gitattributes", inner],
        [".gitattributes", outer],
      ]),
    );
    const expected = PATHS.filter((one) => marked.has(`${folder}/${one}`));
    assert.deepEqual(
      PATHS.filter((one) => rules.reasonFor(one)),
      expected,
      JSON.stringify([outer, inner]),
    );
  }
});

test("a pattern with many stars ends", () => {
  const text = `${"**/a/".repeat(40)}b\n${"*a".repeat(100)}b`;
  const matches = PathPatterns.ignoreMatcher([{ folder: "", text }]);
  assert.equal(matches(`${"a/".repeat(100)}${"a".repeat(250)}`), false);
});

const FILES = [
  "a.md",
  "src/.env",
  "src/a.js",
  "src/a.png",
  "src/ui/b.js",
  "src/yarn.lock",
  "node_modules/x/c.js",
];

function open(stored, paths = FILES) {
  const rules = new RepositoryRules(new Map());
  const items = paths.map((one) => TextItems.ofEntry({ path: one, type: "blob", size: 1 }, rules));
  const selection = new TextSelection(stored);
  const included = () => {
    selection.apply(items);
    return items.filter(TextItems.isIncluded).map((item) => item.path);
  };
  const click = (name) => {
    selection.apply(items);
    const file = items.find((item) => item.path === name);
    const inside = items.filter((item) => !name || item.path.startsWith(`${name}/`));
    if (file) {
      selection.tickFile(file, !TextItems.isIncluded(file));
    } else {
      selection.toggleGroup(inside, name);
    }
    return included();
  };
  const reopen = (later) => open({ include: "", exclude: "", ticks: [...selection.ticks] }, later);
  return { items, selection, included, click, reopen };
}

test("a folder's tick follows the rules, unless they leave out the whole folder", () => {
  const { click } = open();
  assert.deepEqual(click(""), []);
  assert.deepEqual(click("src"), ["src/a.js", "src/ui/b.js"]);
  assert.deepEqual(click("src/ui"), ["src/a.js"]);
  assert.deepEqual(click("node_modules"), ["src/a.js", "node_modules/x/c.js"]);
});

test("an unticked folder also covers files that are added later", () => {
  const { click, reopen } = open();
  click("src");
  assert.deepEqual(reopen(["src/new.js", "new.md"]).included(), ["new.md"]);
});

test("after any clicks, the same files come back, but never a credential file or a binary", () => {
  const names = fc.constantFrom(...FILES, "", "src", "src/ui", "node_modules");
  const property = fc.property(fc.array(names, { maxLength: 10 }), (clicks) => {
    const { click, included, reopen } = open();
    for (const name of clicks) {
      const before = included();
      const changed = click(name).filter((one) => !before.includes(one));
      assert.ok(changed.every((one) => one === name || !/\.env|\.png/.test(one)));
      assert.notDeepEqual(included(), before, `a click on "${name}" does something`);
    }
    assert.deepEqual(
      reopen().included(),
      included().filter((one) => !/\.env|\.png/.test(one)),
    );
  });
  fc.assert(property, SEEDED);
});

test("exclude patterns narrow include patterns, and a file's tick overrides both", () => {
  const { selection, included, click } = open();
  selection.setPatterns("src/\n!ui/", "");
  assert.deepEqual(included(), ["src/a.js"]);
  selection.setPatterns("*.js\n*.md", "src/*\n!src/ui");
  assert.deepEqual(included(), ["a.md", "src/ui/b.js"]);
  assert.deepEqual(click("src/a.js"), ["a.md", "src/a.js", "src/ui/b.js"]);
});

test("a file that is left out keeps no content", () => {
  const { items, click } = open();
  TextItems.receiveText(items[0], { text: "a" });
  click("a.md");
  assert.equal(items[0].content, undefined);
});

test("a file in LFS isn't listed with its pointer's size", () => {
  const rules = new RepositoryRules(new Map([[".gitattributes", "*.mp4 filter=lfs"]]));
  const bytesOf = (path) => TextItems.ofEntry({ path, type: "blob", size: 131 }, rules).bytes;
  assert.deepEqual(["tour.mp4", "logo.png"].map(bytesOf), [undefined, 131]);
});
