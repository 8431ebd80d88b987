// Checks a saved ZIP: the system's unzip unpacks it, and Git says what should be there.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { lstatSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const digest = (bytes) => createHash("sha256").update(bytes).digest("hex");

export function unzip(...args) {
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  return execFileSync("unzip", args, { env, encoding: "utf8", maxBuffer: Infinity });
}

/** Maps each file, link and empty folder below `folder` to its Git mode and a digest. */
export function filesOnDisk(folder, prefix = "", found = {}) {
  for (const name of readdirSync(folder)) {
    const file = path.join(folder, name);
    const stats = lstatSync(file);
    if (stats.isSymbolicLink()) {
      found[prefix + name] = `120000 ${digest(readlinkSync(file))}`;
    } else if (stats.isFile()) {
      found[prefix + name] =
        `${stats.mode & 0o100 ? 100755 : 100644} ${digest(readFileSync(file))}`;
    } else if (readdirSync(file).length === 0) {
      found[prefix + name] = "160000";
    } else {
      filesOnDisk(file, `${prefix}${name}/`, found);
    }
  }
  return found;
}

export function unpacked(zip) {
  const folder = mkdtempSync(path.join(tmpdir(), "gangway-unzipped-"));
  try {
    unzip("-q", zip, "-d", folder);
    return filesOnDisk(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The same for a Git tree under the name `top`, with LFS pointers resolved. */
export async function filesInGit(repository, treeish, top, keeps = () => true) {
  const found = {};
  for (const { path: name, type, mode, sha } of repository.tree(treeish, { recursive: true })) {
    if (type !== "tree" && keeps(name)) {
      const blob = type === "blob" && (await repository.readBlob(sha));
      found[`${top}/${name}`] = blob
        ? `${mode} ${digest(repository.lfsContentOf(blob) ?? blob)}`
        : mode;
    }
  }
  return found;
}

export async function assertEqualsTree(zip, ...tree) {
  const expected = await filesInGit(...tree);
  assert.notDeepEqual(expected, {});
  assert.deepEqual(unpacked(zip), expected);
}
