// A pull request's two diff views: React's at /changes, and the classic one at /files.
import { changedFiles } from "./changes.mjs";
import { branchLink, githubShell, pullHeader, pullTabs } from "./github-shell.mjs";
import { markup, octicon } from "./markup.mjs";

const MARKERS = { addition: "+", deletion: "-", context: " " };
const TOKEN =
  /(\/\/.*)|("[^"]*")|\b(async|await|const|export|from|function|if|import|return)\b|./gs;

function coloured(text) {
  return [...text.matchAll(TOKEN)].map(([token, comment, string, keyword]) => {
    const style = (comment && "pl-c") || (string && "pl-s") || (keyword && "pl-k");
    return style ? markup`<span class="${style}">${token}</span>` : token;
  });
}

function diffStat({ rows }) {
  const count = (kind) => String(rows.filter((row) => row.kind === kind).length);
  return markup`<span class="diff-stat wide"><ins>+${count("addition")}</ins> <del>−${count("deletion")}</del></span>`;
}

function reactRow(row) {
  if (row.kind === "hunk") {
    return markup`<tr class="diff-line-row hunk"><td colspan="3" class="diff-hunk-cell"><div class="diff-text-inner">${row.text}</div></td></tr>`;
  }
  const number = (side) =>
    row[side]
      ? markup`<td class="new-diff-line-number" data-diff-side="${side}" data-line-number="${row[side]}"></td>`
      : markup`<td class="new-diff-line-number"></td>`;
  return markup`<tr class="diff-line-row ${row.kind}">${number("left")}${number("right")}
    <td class="diff-text-cell" data-code-marker="${MARKERS[row.kind]}"><div class="diff-text-inner">${coloured(row.text)}</div></td></tr>`;
}

function reactFile(file) {
  const { id, path, formerPath, rows } = file;
  const name = formerPath
    ? markup`<span aria-hidden="true">…${formerPath.slice(-12)} → …${path.slice(-12)}</span><span class="sr-only">${formerPath} renamed to ${path}</span>`
    : markup`\u200e${path}\u200e`;
  return markup`<div role="region" id="${id}" aria-label="${path}" class="panel diff">
    <div data-diff-header-wrapper class="bar panel-header">${octicon("chevron-down")}
      <h3 class="grow file-name"><a href="#${id}"><code>${name}</code></a></h3>${diffStat(file)}
      <div class="bar"><button class="btn" aria-pressed="false" aria-label="Not Viewed">${octicon("square")} Viewed</button></div></div>
    <div class="diff-lines"><table data-diff-anchor="${id}">${rows.map(reactRow)}</table></div></div>`;
}

function classicRow(id, row) {
  if (row.kind === "hunk") {
    return markup`<tr class="hunk"><td colspan="2" class="blob-num"></td><td class="blob-code blob-code-inner blob-code-hunk">${row.text}</td></tr>`;
  }
  const number = (side, line) =>
    line
      ? markup`<td class="blob-num" id="${id}${side}${line}" data-line-number="${line}"></td>`
      : markup`<td class="blob-num empty-cell"></td>`;
  return markup`<tr class="${row.kind}">${number("L", row.left)}${number("R", row.right)}
    <td class="blob-code" data-code-marker="${MARKERS[row.kind]}"><span class="blob-code-inner">${coloured(row.text)}</span></td></tr>`;
}

function classicFile(file) {
  const { id, path, formerPath, isDeleted, rows } = file;
  return markup`<copilot-diff-entry data-file-path="${path}">
    <div id="${id}" class="file js-file panel diff" data-file-deleted="${String(isDeleted)}">
    <div class="file-header bar panel-header" data-path="${path}">${octicon("chevron-down")}${diffStat(file)}
      <div class="file-info grow file-name"><a href="#${id}">${formerPath && `${formerPath} → `}${path}</a></div>
      <div class="file-actions"><div class="d-flex"><button class="btn" aria-label="Show options">${octicon("kebab-horizontal")}</button></div></div></div>
    <div class="diff-lines"><table class="diff-table" data-diff-anchor="${id}">${rows.map((row) => classicRow(id, row))}</table></div>
    </div></copilot-diff-entry>`;
}

function classicHeader(repository, { number, title, author, source, branch, merged }) {
  const reference = (owner, name) => {
    const { text, href } = branchLink(repository, owner, name);
    return markup`<span class="commit-ref" title="${owner.fullName}:${name}"><a href="${href}">${text}</a></span>`;
  };
  const state = merged ? "Merged" : "Open";
  return markup`<div class="bar"><h1 class="gh-header-title grow">${title} <span class="muted">#${number}</span></h1>
    <div class="gh-header-actions bar"><button class="btn">${octicon("code")} Code</button></div></div>
  <p class="gh-header-meta muted"><span class="State State--${state.toLowerCase()}">${state}</span>
    ${author} wants to merge into ${reference(repository, repository.defaultBranch)} from ${reference(source, branch)}</p>
  ${pullTabs(repository, number, "files")}`;
}

/** `range` is a commit or `a..b`. Either way the diff runs from the base to its last commit. */
function comparison(repository, pull, range) {
  const baseOid = repository.resolve(repository.defaultBranch);
  const headOid = range ? repository.resolve(range.split("..").at(-1)) : pull.sha;
  return { baseOid, headOid, files: changedFiles(repository, baseOid, headOid) };
}

export function pullPayload(repository, { number, sha, branch }) {
  return {
    pullRequestsLayoutRoute: {
      pullRequest: { number, headSha: sha, headBranch: branch },
      repository: { ownerLogin: repository.owner, name: repository.name },
    },
  };
}

export function changesPage(repository, pull, range) {
  const { files, ...fullDiff } = comparison(repository, pull, range);
  return githubShell({
    repository,
    title: pull.title,
    content: markup`${pullHeader(repository, pull)}${files.map(reactFile)}`,
    payload: {
      ...pullPayload(repository, pull),
      pullRequestsChangesRoute: { comparison: { fullDiff } },
    },
  });
}

export function filesPage(repository, pull, range) {
  const { files, baseOid, headOid } = comparison(repository, pull, range);
  const refresh = `/${repository.fullName}/pull/${pull.number}/show_partial_comparison?base_commit_oid=${baseOid}&end_commit_oid=${headOid}`;
  return githubShell({
    repository,
    title: pull.title,
    content: markup`${classicHeader(repository, pull)}
      <div class="js-pull-refresh-on-pjax" data-url="${refresh}" hidden></div>${files.map(classicFile)}`,
  });
}
