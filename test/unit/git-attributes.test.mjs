import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED } from "../support/library.mjs";

const { GitAttributes } = Gangway;

const root = mkdtempSync(path.join(tmpdir(), "gangway-attributes-"));
const git = (...args) => execFileSync("git", args, { cwd: root, encoding: "utf8" });
git("init", "--quiet");
// On Windows and macOS, Git would otherwise ignore the case of names.
git("config", "core.ignoreCase", "false");
mkdirSync(path.join(root, "art"));
after(() => rmSync(root, { recursive: true }));

const PATHS = [
  "a.bin",
  "B.BIN",
  "c+d.psd",
  "my model.bin",
  "art/a.bin",
  "art/x/a.bin",
  "art/x/e.txt",
  "x/art/a.bin",
];
const PATTERNS =
  String.raw`* *.bin /*.bin art/* art/** art/**/*.bin **/x/* x/*.bin a.bin /a.bin ?.bin
  *.[bB][iI][nN] [!a].BIN c+d.psd c\+d.psd art/ art my[[:space:]]model.bin #*.bin **.txt`.split(
    /\s+/,
  );

const line = fc
  .tuple(
    fc.constantFrom(...PATTERNS, '"my model.bin"'),
    fc.constantFrom(
      "filter=lfs diff=lfs -text",
      "-filter",
      "!filter",
      "filter=crypt",
      "text",
      "large",
    ),
  )
  .map((parts) => parts.join(" "));
const attributes = fc
  .tuple(fc.array(line, { maxLength: 3 }), fc.constantFrom("\n", "\r\n"))
  .map(([lines, end]) => lines.join(end));

test("LFS tracks what Git says it does", () => {
  const agrees = (outer, inner) => {
    const files = [
      { folder: "", text: `[attr]large filter=lfs\n${outer}` },
      { folder: "art", text: inner },
    ];
    for (const { folder, text } of files) {
      writeFileSync(path.join(root, folder, ".gitattributes"), text);
    }
    const verdicts = git("check-attr", "filter", "--", ...PATHS).split("\n");
    const above = (name) => files.slice(0, name.startsWith("art/") ? 2 : 1);
    assert.deepEqual(
      PATHS.filter((name) => GitAttributes.isInLfs(name, above(name))),
      PATHS.filter((name) => verdicts.includes(`${name}: filter: lfs`)),
    );
  };
  fc.assert(fc.property(attributes, attributes, agrees), { ...SEEDED, numRuns: 300 });
});

test("a pattern with many stars is matched without exponential time", () => {
  const files = [{ folder: "", text: `${"*a".repeat(30)}*b filter=lfs` }];
  assert.equal(GitAttributes.isInLfs("a".repeat(200), files), false);
  assert.equal(GitAttributes.isInLfs(`${"a".repeat(200)}b`, files), true);
});
