// Asks Git which files changed, for the hosts' lists of changed files.
const EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";
const MAX_PATCH_LENGTH = 200_000;
const STATUSES = { A: "added", D: "removed", R: "renamed", T: "changed", M: "modified" };

/** `patch` is missing for a binary file, a plain rename and a very large change. */
export function differences(repository, base, head) {
  const diff = (...args) => repository.git(["diff", "-M", base, head, ...args]).toString();
  const names = diff("--name-status", "-z").matchAll(/(?:R\d+\0([^\0]+)|([A-Z]))\0([^\0]+)\0/g);
  const patches = diff().split(/^(?=diff --git )/m);
  return [...names].map(([, former, letter = "R", path], index) => {
    const patch = /^@@[\s\S]*/m.exec(patches[index])?.[0];
    const changes = patch?.match(/^[+-]/gm).length ?? 0;
    const isTooLarge = patch?.length > MAX_PATCH_LENGTH;
    return { path, former, letter, changes, isTooLarge, patch: isTooLarge ? undefined : patch };
  });
}

export function mergeBase(repository, base, head) {
  try {
    return repository.git(["merge-base", base, head]).toString().trim();
  } catch {
    // Sample branches often share no history.
    return base;
  }
}

export function changesOfBranch(repository, sha) {
  const base = repository.resolve(`refs/heads/${repository.defaultBranch}`);
  return sha ? differences(repository, mergeBase(repository, base, sha), sha) : [];
}

export const changesOfCommit = (repository, sha) =>
  differences(repository, repository.resolve(`${sha}^`) ?? EMPTY_TREE, sha);

export function onGitHub(repository, changes, most = 3000) {
  return changes
    .slice(0, repository.diffLimit ?? most)
    .map(({ path, former, letter, changes, patch }) => ({
      filename: path,
      changes,
      status: STATUSES[letter],
      ...(former && { previous_filename: former }),
      ...(patch && { patch: patch.replace(/\n$/, "") }),
    }));
}
