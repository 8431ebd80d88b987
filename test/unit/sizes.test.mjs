import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { World } from "../stand-in/world.mjs";
import { awkwardFiles } from "../support/awkward-files.mjs";
import { Gangway, SEEDED } from "../support/library.mjs";

const { FolderSizes, Format, GitHubSizes, SizeIndex, SizeReports, Treemap } = Gangway;

const world = new World();
after(() => world.remove());

function indexOf(sizes) {
  const index = SizeIndex.create();
  const entries = sizes.map(([path, size]) => ({ path, size, type: "blob", mode: "100644" }));
  SizeIndex.add(index, "", entries);
  SizeIndex.markListed(index, "", true);
  SizeIndex.sum(index);
  return index;
}

const folderPath = fc.array(fc.constantFrom("a", "ab", "a b", "__proto__", "文"), { maxLength: 4 });
const fileSizes = fc
  .array(fc.tuple(folderPath, fc.nat()), { maxLength: 80, size: "max" })
  .map((files) => files.map(([folders, size], n) => [[...folders, `${n}.txt`].join("/"), size]));

test("a folder's total and largest files are those of the paths below it, in any order", () => {
  const property = fc.property(fileSizes, (sizes) => {
    const index = indexOf(sizes);
    for (const path of index.keys()) {
      const below = sizes.filter(([file]) => !path || file.startsWith(`${path}/`));
      const descending = below.map(([, size]) => size).sort((a, b) => b - a);
      const { bytes, files, isPartial } = SizeReports.of(index, path);
      const sum = descending.reduce((total, size) => total + size, 0);
      assert.deepEqual([bytes, files, isPartial], [sum, below.length, false]);
      const largest = SizeReports.largestFiles(index, path).map((file) => file.bytes);
      assert.deepEqual(largest, descending.filter(Boolean).slice(0, 50));
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 100 });
});

test("a file of unknown size makes lower bounds of the folders above it, and of no other", () => {
  const index = indexOf(Object.entries({ "a/b/c": undefined, "a/d": 1, "e/f": 2 }));
  const partial = [...index].filter(([, { total }]) => total.isPartial).map(([path]) => path);
  assert.deepEqual(partial, ["", "a", "a/b"]);
});

test("hashing finds exactly the folders that a truncated listing has completely", async () => {
  const files = { ...awkwardFiles(), "src.txt": "sorts before src/", src0: "and after" };
  const repository = world.addRepository("acme/awkward", { branches: { main: files } });
  const all = repository.tree("main", { recursive: true }).map((one) => ({ ...one, id: one.sha }));
  const id = repository.resolve("main^{tree}");
  const parentOf = ({ path }) => SizeIndex.split(path)[0];
  const property = fc.asyncProperty(fc.shuffledSubarray(all), async (entries) => {
    const incomplete = all.filter((entry) => !entries.includes(entry)).map(parentOf);
    const folders = ["", ...entries.filter(({ type }) => type === "tree").map(({ path }) => path)];
    const whole = folders.filter((path) => !incomplete.includes(path));
    assert.deepEqual(await GitHubSizes.completeFolders({ id, entries }), whole);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 100, examples: [[all]] });
});

test("a file counts as an LFS pointer by its size and the attributes above it", async () => {
  const attributes = {
    ".gitattributes": "# *.md filter=lfs\r\n*.psd filter=lfs -text\r\n/top.bin filter=lfs\r\n",
    "data/.gitattributes": "** filter=lfs",
    "closed/.gitattributes": null,
  };
  const expected = {
    "art/a.psd": "certain",
    "top.bin": "certain",
    "data/b.csv": "certain",
    "closed/c.csv": "possible",
    "d.csv": undefined,
    "e.md": undefined,
  };
  const paths = [...Object.keys(attributes), ...Object.keys(expected)];
  const index = indexOf([...paths.map((path) => [path, 130]), ["real.psd", 5000]]);
  await GitHubSizes.markLfsPointers(index, async (path) => attributes[path]);
  const certainty = ({ lfs }) => lfs && (lfs.unsizedFiles === 1 ? "certain" : "possible");
  const found = new Map(
    SizeReports.largestFiles(index, "").map((one) => [one.path, certainty(one)]),
  );
  for (const [path, lfs] of Object.entries({ ...expected, "real.psd": undefined })) {
    assert.equal(found.get(path), lfs, path);
  }
});

test("a total has each known LFS size, counts the unknown ones, and still gives Git's bytes", () => {
  const state = fc.oneof(fc.constantFrom("plain", "lfs", "possible-lfs", "not-lfs"), fc.nat());
  const files = fc.array(fc.tuple(folderPath, state), { maxLength: 30 });
  const property = fc.property(files, (given) => {
    const states = given.map(([folders, one], n) => [[...folders, `${n}.bin`].join("/"), one]);
    const index = indexOf(states.map(([path]) => [path, 130]));
    for (const [path, one] of states.filter(([, one]) => one !== "plain")) {
      const [folder, name] = SizeIndex.split(path);
      SizeIndex.mark(index.get(folder), name, typeof one === "number" ? "lfs" : one);
      if (typeof one === "number") {
        SizeIndex.setLfsSize(index.get(folder), name, one);
      }
    }
    SizeIndex.sum(index);
    for (const path of index.keys()) {
      const below = states.filter(([file]) => !path || file.startsWith(`${path}/`));
      const count = (wanted) => below.filter(([, one]) => one === wanted).length;
      const bytes = below.reduce((sum, [, one]) => sum + (typeof one === "number" ? one : 130), 0);
      const report = SizeReports.of(index, path);
      const notes = FolderSizes.notes(report).join();
      assert.equal(report.bytes, bytes);
      assert.equal(FolderSizes.bytesInGit(report), below.length * 130);
      assert.equal(FolderSizes.shortLabel(report).startsWith("≥"), count("lfs") > 0);
      assert.equal(Number(/Leaves out (\d+) LFS/.exec(notes)?.[1] ?? 0), count("lfs"));
      assert.equal(Number(/up to (\d+) LFS/.exec(notes)?.[1] ?? 0), count("possible-lfs"));
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 100 });
});

test("a tree cached without LFS sizes says what it leaves out, and GitLab is asked for them", () => {
  const index = indexOf([["art/a.psd", 130]]);
  SizeIndex.mark(index.get("art"), "a.psd", "lfs");
  for (const folder of index.values()) {
    folder.total = { bytes: 130, files: 1, isPartial: false, lfs: "certain" };
  }
  SizeIndex.upgrade(index);
  const notes = FolderSizes.notes(SizeReports.of(index, ""));
  assert.deepEqual(notes, ["Leaves out 1 LFS file of unknown size"]);
  const project = { provider: "gitlab", host: "gitlab.com", owner: "a", repo: "b", accountId: "" };
  const source = new Gangway.GitLabSizes(project);
  assert.equal(source.steps(index, "main", "").length, 1);
  SizeIndex.setLfsSize(index.get("art"), "a.psd", 5000);
  assert.equal(source.steps(index, "main", "").length, 0);
});

test("treemap boxes have their share of the area, stay inside, and don't overlap", () => {
  const weights = fc.array(fc.integer({ min: 1, max: 10_000 }), { minLength: 1, maxLength: 30 });
  const side = fc.integer({ min: 100, max: 1000 });
  const SLACK = 1e-4;
  const overlap = (a, b, start, length) =>
    Math.min(a[start] + a[length], b[start] + b[length]) - Math.max(a[start], b[start]) > SLACK;
  const property = fc.property(weights, side, side, (given, width, height) => {
    const sorted = given.toSorted((a, b) => b - a);
    const scale = (width * height) / sorted.reduce((total, weight) => total + weight);
    const boxes = Treemap.squarify(sorted, width, height);
    assert.equal(boxes.length, sorted.length);
    for (const [n, box] of boxes.entries()) {
      assert.ok(Math.abs(box.width * box.height - sorted[n] * scale) < SLACK);
      assert.ok(box.x + box.width < width + SLACK && box.y + box.height < height + SLACK);
      const meets = (other) =>
        overlap(box, other, "x", "width") && overlap(box, other, "y", "height");
      assert.ok(!boxes.slice(0, n).some(meets));
    }
  });
  fc.assert(property, SEEDED);
  assert.ok(Treemap.squarify([1, 1, 1, 1], 100, 100).every(({ width }) => width === 50));
});

test("sizes have three significant digits", () => {
  const cases = { 0: "0 B", 999: "999 B", 1000: "0.977 KB", 1536: "1.5 KB", 1048575: "1 MB" };
  for (const [bytes, text] of Object.entries(cases)) {
    assert.equal(Format.bytes(Number(bytes)), text);
  }
});
