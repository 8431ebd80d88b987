// Our own pages with the hooks that GitLab's templates are known to have.
import { rowsOf } from "./listing.mjs";
import { encodePath, markup, octicon } from "./markup.mjs";

export function gitlabShell(repository, pageName, content) {
  return markup`<!doctype html>
<html lang="en" class="gl-system page-with-panels gitlab">
<meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${repository.fullName} · GitLab</title>
<link rel="icon" href="data:,"><link rel="stylesheet" href="/assets/site.css">
<script defer src="/assets/site.js"></script>
<body data-page="${pageName}" data-project-full-path="${repository.fullName}" data-project-id="${repository.id}">
<header class="site-header"><div>${repository.owner} / <strong>${repository.name}</strong></div></header>
<main id="content-body">${content}</main>
</body></html>`;
}

const pathBar = ({ ref, path, repository }, controls) => markup`<div class="bar">
  <div data-testid="ref-dropdown-container"><button class="btn">${ref} ${octicon("chevron-down")}</button></div>
  <h1 class="grow crumbs">${repository.name}${path && ` / ${path}`}</h1>${controls}</div>`;

function row({ repository, ref }, { type, name, path, sha }) {
  const own = `/${repository.fullName}/-/${type}/${encodePath(`${ref}/${path}`)}?ref_type=heads`;
  const isSubmodule = type === "commit";
  return markup`<tr class="tree-item"><th class="tree-item-file-name" scope="row">
    <a class="tree-item-link${isSubmodule && " is-submodule"}" data-testid="file-name-link" title="${name}"
      href="${isSubmodule ? `/vendor/library/-/tree/${sha}` : own}">${octicon(type === "tree" ? "file-directory-fill" : "file")} ${name}</a></th>
    <td class="hide-sm muted">Update ${ref}</td><td class="date muted">1 week ago</td></tr>`;
}

export function folderPage(where) {
  const controls = markup`<div class="tree-controls bar" data-testid="tree-controls-container"><button class="btn wide">Find file</button>
    <div class="project-code-holder bar"><div data-testid="code-dropdown"><button class="btn btn-confirm">Code</button></div></div></div>`;
  const parent =
    where.path &&
    markup`<tr class="tree-item"><td colspan="3" class="tree-item-file-name"><a href=".">..</a></td></tr>`;
  return gitlabShell(
    where.repository,
    "projects:tree:show",
    markup`${pathBar(where, controls)}
    <div class="tree-content-holder"><table data-testid="file-tree-table">
    <thead><tr><th>Name</th><th class="hide-sm">Last commit</th><th class="date">Last update</th></tr></thead>
    <tbody>${parent}${rowsOf(where, { joins: false }).map((entry) => row(where, entry))}</tbody></table></div>`,
  );
}

export function filePage(where) {
  const controls = markup`<div class="bar" data-testid="blob-controls"><button class="btn">Blame</button></div>`;
  return gitlabShell(
    where.repository,
    "projects:blob:show",
    markup`${pathBar(where, controls)}
    <div class="panel"><div class="js-file-title bar panel-header"><span class="grow">${where.path}</span><div class="file-actions bar"></div></div>
    <pre class="code">${where.repository.read(where.id).toString()}</pre></div>`,
  );
}
