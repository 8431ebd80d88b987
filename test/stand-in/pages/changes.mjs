import { createHash } from "node:crypto";

export const diffIdOf = (path) => `diff-${createHash("sha256").update(path).digest("hex")}`;

/** The files that differ between two commits, as Git sees them. */
export function changedFiles(repository, base, head) {
  const diff = (...args) => repository.git(["diff", "-M", base, head, ...args]).toString();
  const entries = diff("--name-status", "-z").matchAll(/(?:R\d+\0([^\0]+)|([A-Z]))\0([^\0]+)\0/g);
  return [...entries].map(([, formerPath, status, path]) => ({
    path,
    formerPath,
    id: diffIdOf(path),
    isDeleted: status === "D",
    rows: rowsOf(diff("--", formerPath ?? path, path)),
  }));
}

/** Each row has a `kind`, its `text`, and its line number on the `left` and `right` if any. */
function rowsOf(patch) {
  const next = {};
  const rows = [];
  for (const line of patch.split("\n")) {
    const [, left, right] = /^@@ -(\d+)\S* \+(\d+)/.exec(line) ?? [];
    const kind = { " ": "context", "+": "addition", "-": "deletion" }[line[0]];
    if (left) {
      Object.assign(next, { left: Number(left), right: Number(right) });
      rows.push({ kind: "hunk", text: line });
    } else if (kind && rows.length > 0) {
      rows.push({
        kind,
        text: line.slice(1),
        left: kind !== "addition" && next.left++,
        right: kind !== "deletion" && next.right++,
      });
    }
  }
  return rows;
}
