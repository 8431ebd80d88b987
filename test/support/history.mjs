// Some tests build earlier commits. A shallow clone lacks those, and a source ZIP has no commits.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { ROOT } from "../../scripts/lib/root.mjs";

/** Test options that skip the test, with the reason, unless Git has `commit`. */
export function needsCommit(commit, root = ROOT) {
  // Git would otherwise answer for a repository that the ZIP was unpacked into.
  if (!existsSync(path.join(root, ".git"))) {
    return { skip: "this folder isn't a Git clone" };
  }
  const { status } = spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: root });
  return { skip: status !== 0 && `this clone lacks commit ${commit}; run git fetch --unshallow` };
}
