import { notFound } from "../replies.mjs";

/** What a `/tree/` or `/blob/` address shows. `kinds` are the kinds of ref to try, in order. */
export function locate(repository, tail = repository.defaultBranch, kinds = undefined) {
  const { ref, kind, path, commit } = repository.splitRef(tail, kinds);
  const id = commit && repository.resolve(`${commit}:${path}`);
  if (!id) {
    throw notFound();
  }
  const refType = { heads: "branch", tags: "tag" }[kind] ?? "tree";
  return { repository, ref, refType, path, commit, id };
}

/** A folder's rows, folders first. With `joins`, a chain of only children is one row. */
export function rowsOf({ repository, id, path }, { joins }) {
  const rows = repository.tree(id).map((entry) => (joins ? joined(repository, entry) : entry));
  return rows
    .map((entry) => ({
      ...entry,
      name: entry.path,
      path: path ? `${path}/${entry.path}` : entry.path,
    }))
    .sort((a, b) => (a.type === "blob") - (b.type === "blob"));
}

function joined(repository, entry) {
  const children = entry.type === "tree" ? repository.tree(entry.sha) : [];
  const [child] = children;
  return children.length === 1 && child.type === "tree"
    ? joined(repository, { ...child, path: `${entry.path}/${child.path}` })
    : entry;
}
