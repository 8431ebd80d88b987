import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { after, test } from "node:test";
import fc from "fast-check";
import { GitRepository } from "../stand-in/git-repository.mjs";
import { unzip } from "../support/archives.mjs";
import { AWKWARD, noise } from "../support/downloads.mjs";
import { Gangway, SEEDED } from "../support/library.mjs";

const { ArchiveNames, CheckedContent, DiskNames, DownloadProgress, LfsPointer, TarReader, Zip } =
  Gangway;
// The download page loads this part on demand. Naming it loads it here.
void Gangway.StreamingHash;

const folder = mkdtempSync(path.join(tmpdir(), "gangway-engine-"));
after(() => rmSync(folder, { recursive: true }));

async function* inPieces(bytes, length) {
  for (let start = 0; start < bytes.length; start += length) {
    yield bytes.subarray(start, start + length);
  }
}

async function untar(bytes, pieceLength) {
  const found = {};
  for await (const file of new TarReader(inPieces(bytes, pieceLength)).files()) {
    const chunks = [];
    for await (const chunk of file.content) {
      chunks.push(chunk);
    }
    found[file.path] = Buffer.concat(chunks);
  }
  return found;
}

test("content too large to hash at once is verified as it streams", async () => {
  const bytes = noise(3_000_000);
  const damaged = Buffer.concat([bytes.subarray(1), bytes.subarray(0, 1)]);
  const idOf = (name, prefix = "") => createHash(name).update(prefix).update(bytes).digest("hex");
  const size = bytes.length;
  const checks = [
    (chunks) => CheckedContent.ofBlob({ id: idOf("sha1", `blob ${size}\0`), size }, chunks),
    (chunks) => CheckedContent.ofBlob({ id: idOf("sha256", `blob ${size}\0`), size }, chunks),
    (chunks) => CheckedContent.ofLfsObject({ oid: idOf("sha256"), size }, chunks),
  ];
  for (const check of checks) {
    const read = async (sent) => buffer((await check(inPieces(sent, 70_001))).chunks);
    assert.ok(bytes.equals(await read(bytes)));
    await assert.rejects(read(damaged), /checksum/);
  }
});

test("the tar reader gives Git's blobs however the bytes are cut, and rejects a broken archive", async () => {
  const repository = new GitRepository(path.join(folder, "repository"), "main");
  const files = Object.entries(AWKWARD).filter(([name]) => !name.endsWith(".gitattributes"));
  repository.commit("main", Object.fromEntries(files));
  const blobs = repository.tree("main", { recursive: true }).filter(({ type }) => type === "blob");
  const expected = Object.fromEntries(blobs.map((blob) => [blob.path, repository.read(blob.sha)]));
  const tar = repository.git(["archive", "main"]);
  for (const pieceLength of [37, 511, 512, 513, tar.length]) {
    assert.deepEqual(await untar(tar, pieceLength), expected);
  }
  await assert.rejects(untar(tar.subarray(0, 50_000), 999), /ends too soon/);
  await assert.rejects(untar(noise(5000), 999), /not a tar/);
});

const entryAt = (name, offset, size = 0) => {
  return {
    name: Buffer.from(name),
    mode: 0o100644,
    isDeflated: false,
    crc: 0,
    size,
    packedSize: size,
    offset,
  };
};
const TIME = Zip.dosDateTime(new Date(2026, 11, 31, 23, 59));

function directoryOf(entries, offset) {
  const headers = Buffer.concat(entries.map((entry) => Zip.centralHeader(entry, TIME)));
  return Buffer.concat([headers, Zip.endRecord(entries.length, headers.length, offset)]);
}

test("Zip64: unzip reads 70,000 entries", () => {
  const entries = Array.from({ length: 70_000 }, (_, index) =>
    entryAt(String(100_000 + index), index * 36),
  );
  const locals = Buffer.concat(entries.map((entry) => Zip.localHeader(entry, TIME)));
  const file = path.join(folder, "many.zip");
  writeFileSync(file, Buffer.concat([locals, directoryOf(entries, locals.length)]));
  assert.match(unzip("-tq", file), /^No errors/);
  assert.match(unzip("-Zt", file), /^70000 files/);
});

const NEEDS_SPARSE_FILES = { skip: process.platform === "win32" && "Windows would write all 5 GB" };

test("Zip64: unzip reads a 5 GB entry's size, and the entry after it", NEEDS_SPARSE_FILES, () => {
  const large = entryAt("large", 0, 5e9);
  const header = Zip.localHeader(large, TIME);
  const last = { ...entryAt("last", header.length + 5e9, 3), crc: 0x352441c2 };
  const local = Buffer.concat([Zip.localHeader(last, TIME), Buffer.from("abc")]);
  const tail = Buffer.concat([local, directoryOf([large, last], last.offset + local.length)]);
  const file = path.join(folder, "sparse.zip");
  const descriptor = openSync(file, "w");
  writeSync(descriptor, header);
  writeSync(descriptor, tail, 0, tail.length, last.offset);
  closeSync(descriptor);
  // The unzip of macOS prints the year last.
  assert.match(unzip("-l", file), /5000000000 +(2026-12-31|12-31-2026) 23:59 +large/);
  assert.equal(unzip("-p", file, "last"), "abc");
});

test("a name that is accepted stays in its folder on Unix and on Windows", () => {
  const part = fc.constantFrom("a", "b", ".", "..", "/", "\\", " ", "C:");
  const name = fc.array(part, { minLength: 1, maxLength: 6 }).map((parts) => parts.join(""));
  const property = fc.property(name, name, (root, inner) => {
    const entry = { path: `${root}/${inner}`, type: "blob", mode: "100644" };
    fc.pre(DiskNames.unsafeEntries([entry]).size === 0);
    const top = ArchiveNames.topFolder({ root, place: { repo: "r" } });
    for (const system of [path.posix, path.win32]) {
      const resolved = system.resolve("/out", ArchiveNames.ofEntry(top, root, entry));
      assert.ok(`${resolved}${system.sep}`.startsWith(`${system.join("/out", top)}${system.sep}`));
    }
  });
  fc.assert(property, SEEDED);
  const harmless = ["..a", "a..", "...", ".github/x", "a\\b", "x.git"].map((one) => ({
    path: one,
  }));
  assert.equal(DiskNames.unsafeEntries(harmless).size, 0);
});

test("only a complete LFS pointer is parsed as one", () => {
  const oid = "ab".repeat(32);
  const lines = ["version https://git-lfs.github.com/spec/v1", `oid sha256:${oid}`, "size 12", ""];
  const read = (parts) => LfsPointer.parse(Buffer.from(parts.join("\n")));
  assert.deepEqual(read(lines.toSpliced(1, 0, "ext-0-foo sha256:00")), { oid, size: 12 });
  for (const other of [
    ["very like:", ...lines],
    lines.toSpliced(2, 1),
    [...lines, "x".repeat(1024)],
  ]) {
    assert.equal(read(other), undefined);
  }
});

test("the limits are 200,000 files and 8 GB", () => {
  DownloadProgress.checkLimits(200_000, 2 ** 33);
  assert.throws(() => DownloadProgress.checkLimits(200_001, 0), /more than 200,000 files/);
  assert.throws(() => DownloadProgress.checkLimits(1, 2 ** 33 + 1), /limited to 8 GB/);
});

test("time left counts the parts of a tarball still to be skipped", () => {
  const progress = Object.assign(new DownloadProgress(), { totalBytes: 1000, toSkip: 3000 });
  assert.deepEqual(progress.measureSpeed(0), {});
  Object.assign(progress, { skipped: 900, bytes: 100, received: 500 });
  assert.deepEqual(progress.measureSpeed(2000), { bytesPerSecond: 250, secondsLeft: 6 });
});
