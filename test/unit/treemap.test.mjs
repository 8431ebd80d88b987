import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED } from "../support/library.mjs";

const { FileTypes, Treemap, SizeIndex, SizeReports, FileTypeStyles } = Gangway;
const SLACK = 1e-4;

function reportOf(sizes, base = "") {
  const index = SizeIndex.create();
  const entries = sizes.map(([path, size]) => ({ path, size, type: "blob", mode: "100644" }));
  SizeIndex.add(index, "", entries);
  SizeIndex.markListed(index, "", true);
  SizeIndex.sum(index);
  return SizeReports.withMapDetails(index, base, SizeReports.of(index, base));
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const areaOf = ({ box }) => box.width * box.height;
const countOf = ({ item }) => (item.kind === "group" ? item.count : 1);

function overlap(a, b) {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return width > SLACK && height > SLACK;
}

/** The tiles of one level stand for all of `report`, in proportion, apart and within `room`. */
function assertLevel(tiles, report, room) {
  assert.equal(sum(tiles.map(({ item }) => item.bytes)), report.bytes);
  assert.equal(sum(tiles.map(countOf)), report.entries.filter(({ bytes }) => bytes).length);
  const wholeArea = sum(tiles.map(areaOf));
  for (const [index, tile] of tiles.entries()) {
    const { x, y, width, height } = tile.box;
    assert.ok(x >= 0 && y >= room.top);
    assert.ok(x + width < room.width + SLACK && y + height < room.height + SLACK);
    assert.ok(Math.min(width, height) > 4, "It can be pressed");
    assert.ok(!tiles.slice(0, index).some(({ box }) => overlap(box, tile.box)));
    const error = Math.abs(areaOf(tile) / wholeArea - tile.item.bytes / report.bytes);
    assert.ok(error <= 8 / Math.max(room.width - 6, room.height - 29) + SLACK);
  }
}

const folders = fc.array(fc.constantFrom("a", "b", "c d", "__proto__"), { maxLength: 3 });
const fileSize = fc.oneof(fc.nat(10), fc.nat(10_000), fc.nat(1_000_000));
const fileSizes = fc
  .array(fc.tuple(folders, fileSize), { maxLength: 200, size: "max" })
  .map((files) => files.map(([path, size], n) => [[...path, `${n}.txt`].join("/"), size]));
const side = fc.integer({ min: 160, max: 1000 });

test("both levels account for every entry, in proportion, inside their room and apart", () => {
  let secondLevels = 0;
  const property = fc.property(fileSizes, side, side, (sizes, width, height) => {
    const report = reportOf(sizes);
    const tiles = Treemap.layout(report.entries, width, height);
    assertLevel(tiles, report, { top: 0, width, height });
    for (const { item, box, children } of tiles.filter((tile) => tile.children.length > 0)) {
      assertLevel(children, reportOf(sizes, item.path), { ...box, top: 26 });
      assert.ok(children.every((child) => child.children.length === 0));
      secondLevels += 1;
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 300 });
  assert.ok(secondLevels > 300);
});

test("10,000 entries make few tiles, and opening groups reaches each entry once", () => {
  for (const sizeOf of [() => 7, (n) => n + 1, (n) => Math.ceil(1e9 / (n + 1))]) {
    const sizes = Array.from({ length: 10_000 }, (_, n) => [`${n}.txt`, sizeOf(n)]);
    const reached = [];
    const waiting = [reportOf(sizes).entries];
    for (const entries of waiting) {
      const items = Treemap.layout(entries, 650, 420).map(({ item }) => item);
      assert.ok(items.length > 1 && items.length < 100);
      const groups = items.filter(({ kind }) => kind === "group");
      waiting.push(...groups.map((group) => group.entries));
      reached.push(...items.filter(({ kind }) => kind === "file").map(({ path }) => path));
    }
    assert.deepEqual(reached.sort(), sizes.map(([path]) => path).sort());
  }
});

test("a report names only a folder's largest entries, and the group counts them all", () => {
  const small = Array.from({ length: 500 }, (_, n) => [`src/${n}.ts`, 1]);
  const { entries } = reportOf([...small, ["src/big.png", 1500]]);
  assert.equal(entries[0].inside.entries.length, 100);
  const [big, group] = Treemap.layout(entries, 650, 420)[0].children.map(({ item }) => item);
  assert.deepEqual([big.path, group.count, group.bytes], ["src/big.png", 500, 500]);
});

test("type shares count bytes at any depth below the folder", () => {
  const sizes = { "p/a/b/x.png": 60, "p/a/b/y.ts": 20, "p/z.ts": 20, "p/e.md": 0, "out.zip": 900 };
  const { types, entries } = reportOf(Object.entries(sizes), "p");
  assert.deepEqual(types, [
    { type: "image", share: 0.6 },
    { type: "code", share: 0.4 },
  ]);
  const [{ path, mainType }] = entries[0].inside.entries;
  assert.deepEqual([path, mainType], ["a/b", { type: "image", share: 0.75 }]);
});

test("a file's type goes by its last extension or its whole name, in any case", () => {
  const cases = {
    "src/app.test.ts": "code",
    "docker/Dockerfile": "code",
    LICENSE: "text",
    ".gitignore": "data",
    "IMG.JPG": "image",
    "a.mp4": "media",
    "a.woff2": "font",
    "a.tar.gz": "binary",
    "chart.js/unknown": "other",
    "ends.": "other",
    constructor: "other",
  };
  for (const [path, type] of Object.entries(cases)) {
    assert.equal(FileTypes.of(path), type, path);
  }
});

test("a share is never rounded to none or all", () => {
  assert.deepEqual([0.001, 0.5, 0.999, 1].map(FileTypeStyles.percent), [
    "<1%",
    "50%",
    "99%",
    "100%",
  ]);
});
