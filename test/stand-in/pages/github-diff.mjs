// The pages that show a diff: React's for /changes and commits, the classic ones for the rest.
import { changedFiles } from "./changes.mjs";
import { classicFile, fileTree, reactFile } from "./github-diff-files.mjs";
import { classicPullHeader, pullHeader, pullPayload } from "./github-pull.mjs";
import { githubShell } from "./github-shell.mjs";
import { markup, octicon } from "./markup.mjs";
import { button, pageHeader } from "./primer.mjs";

const EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";

/** `range` is a commit or `a..b`. Either way the diff runs from the base to its last commit. */
function comparison(repository, pull, range) {
  const baseOid = repository.resolve(repository.defaultBranch);
  const headOid = range ? repository.resolve(range.split("..").at(-1)) : pull.sha;
  return { baseOid, headOid, files: changedFiles(repository, baseOid, headOid) };
}

function reactDiff(files, site, options) {
  return markup`<div class="d-flex gap-3 mt-3">${site.hasFileTree && fileTree(files)}<div class="flex-1 min-width-0">${files.map((file) => reactFile(file, options))}</div></div>`;
}

export function changesPage(repository, pull, range, site) {
  const { files, ...fullDiff } = comparison(repository, pull, range);
  const diffSummaries = files.map(({ id, path, isDeleted }) => ({
    path,
    pathDigest: id.replace("diff-", ""),
    changeType: isDeleted ? "DELETED" : "MODIFIED",
  }));
  const route = range?.includes("..")
    ? "pullRequestsChangesWithRangeRoute"
    : "pullRequestsChangesRoute";
  const submit = button("Submit review", { variant: "primary", "aria-haspopup": "true" });
  return githubShell({
    repository,
    site,
    title: pull.title,
    content: markup`${pullHeader(repository, pull, site)}<div class="d-flex flex-justify-end">${submit}</div>${reactDiff(files, site, { isInPull: true })}`,
    payload: {
      ...pullPayload(repository, pull),
      [route]: { comparison: { fullDiff }, diffSummaries },
    },
  });
}

export function filesPage(repository, pull, range, site) {
  const { files, baseOid, headOid } = comparison(repository, pull, range);
  const refresh = `/${repository.fullName}/pull/${pull.number}/show_partial_comparison?base_commit_oid=${baseOid}&end_commit_oid=${headOid}`;
  const blobs = `/${repository.fullName}/blob/${headOid}`;
  return githubShell({
    repository,
    site,
    isClassic: true,
    title: pull.title,
    content: markup`${classicPullHeader(repository, pull)}
      <div class="js-pull-refresh-on-pjax" data-url="${refresh}" hidden></div>${files.map((file) => classicFile(file, blobs))}`,
  });
}

export function commitPage(repository, sha, site) {
  const files = changedFiles(repository, repository.resolve(`${sha}^`) ?? EMPTY_TREE, sha);
  const href = `/${repository.fullName}/tree/${sha}`;
  const header = pageHeader({
    title: markup`Commit <span class="text-mono bgColor-muted rounded p-1">${sha.slice(0, 7)}</span>`,
    actions: button("Browse files", { href, leading: octicon("file-code") }),
  });
  const content = markup`${header}${reactDiff(files, site, { isInPull: false })}`;
  const diffEntryData = files.map(({ id, isDeleted }) => ({
    pathDigest: id.replace("diff-", ""),
    status: isDeleted ? "REMOVED" : "MODIFIED",
  }));
  const commitRoute = { commit: { oid: sha }, diffEntryData };
  const payload = site.markupYear === 2025 ? commitRoute : { commitRoute };
  return githubShell({ repository, site, title: sha, content, payload });
}

/** `range` is `head` or `base...head`, and a head in a fork is `owner:branch`. */
export function comparePage(repository, range, site) {
  const [head, base = repository.defaultBranch] = range.split(/\.{2,3}/).reverse();
  const [branch, owner] = head.split(":").reverse();
  const forks = Object.values(repository.pulls ?? {}).map(({ fork }) => fork);
  const source = owner ? forks.find((fork) => fork?.owner === owner) : repository;
  const sha = source.resolve(branch);
  if (owner) {
    repository.git(["fetch", "-q", source.folder, branch]);
  }
  const files = changedFiles(repository, repository.resolve(base), sha);
  const blobs = `/${source.fullName}/blob/${sha}`;
  const ends = markup`<div class="Box d-flex flex-wrap gap-2 flex-items-center p-3 mb-3 range-editor js-range-editor"><button class="btn btn-sm">base: ${base}</button><button class="btn btn-sm">compare: ${branch}</button></div>`;
  const content = markup`<h1 class="f2 text-normal mb-3">Comparing changes</h1>${ends}${files.map((file) => classicFile(file, blobs))}`;
  return githubShell({ repository, site, isClassic: true, title: range, content });
}
