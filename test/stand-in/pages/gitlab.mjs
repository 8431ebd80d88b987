// Our own pages, with the structure that GitLab's templates are known to have.
import { subPathOf } from "../world.mjs";
import { rowsOf } from "./listing.mjs";
import { encodePath, markup, octicon } from "./markup.mjs";

const REF_KINDS = { branch: "heads", tag: "tags" };

const icon = (name) => octicon(name, "gl-icon s16", false);

function button(label, { style = "btn-default btn-md", testId, menu, href } = {}) {
  const content = markup`<span class="gl-button-text">${label}</span>${menu && icon("chevron-down")}`;
  return href
    ? markup`<a class="btn gl-button ${style}" href="${href}">${content}</a>`
    : markup`<button class="btn gl-button ${style}" data-testid="${testId}">${content}</button>`;
}

/** Vue renders this once the page has loaded. */
const app = (content) => markup`<template class="vue-app">${content}</template>`;

/** The content scrolls inside a panel, whose width decides the breakpoints. */
function shell(repository, site, pageName, content, panelActions) {
  const root = subPathOf(repository.host);
  return markup`<!doctype html>
<html lang="en" class="gl-system page-with-panels">
<meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta content="GitLab" property="og:site_name">
<title>${repository.fullName} · GitLab</title>
<link rel="icon" href="data:,"><link rel="stylesheet" href="${root}/assets/gitlab.css">
<script>window.gon={};gon.relative_url_root="${root}";${site.login && markup`gon.current_username="${site.login}";`}</script>
<script src="${root}/assets/gitlab.js"></script>
<body data-page="${pageName}" data-project-full-path="${repository.fullName}" data-project-id="${repository.id}">
<header class="top-bar"><strong>GitLab</strong>${site.login ? markup`<div data-testid="user-dropdown"><a href="/${site.login}">@${site.login}</a></div>` : markup`<a href="/users/sign_in">Sign in</a>`}</header>
<div class="layout"><nav class="super-sidebar" aria-label="Project"><strong>${repository.name}</strong></nav>
<div class="panel"><div class="panel-header"><span class="panel-crumbs">${repository.owner} / <strong>${repository.name}</strong></span>${panelActions}</div>
<div class="panel-content"><main id="content-body">${content}</main></div></div></div>
</body></html>`;
}

function pathBar({ ref, path, repository }, controls) {
  return app(markup`<div class="tree-header"><div class="tree-ref-container">
    <div data-testid="ref-dropdown-container">${button(ref, { menu: true })}</div>
    <h1 class="tree-crumbs">${repository.name}${path && ` / ${path}`}</h1></div>${controls}</div>`);
}

/** A placeholder, until it comes near the panel. */
function row({ repository, ref, refType, commit }, { type, name, path, sha }) {
  const kind = REF_KINDS[refType] ? `?ref_type=${REF_KINDS[refType]}` : "";
  const own = `${new URL(repository.url).pathname}/-/${type}/${encodePath(`${ref}/${path}`)}${kind}`;
  const isSubmodule = type === "commit";
  return markup`<tr class="tree-item"><th class="tree-item-file-name" scope="row"></th><td class="tree-commit"></td><td></td
    ><template><th class="tree-item-file-name" scope="row"><a class="tree-item-link${isSubmodule && " is-submodule"}" data-testid="file-name-link" title="${name}"
      href="${isSubmodule ? `/vendor/library/-/tree/${sha}` : own}">${icon(type === "tree" ? "file-directory-fill" : "file")}<span>${name}</span></a></th
    ><td class="tree-commit"><a href="/${repository.fullName}/-/commit/${commit}">Keep the focus in the date picker after choosing a month</a></td
    ><td class="tree-time-ago"><time>11 months ago</time></td></template></tr>`;
}

export function folderPage(where, site) {
  const controls = markup`<div class="tree-controls" data-testid="tree-controls-container">${site.login && button("+", { menu: true })}${button("Find file")}
    <div class="project-code-holder"><div data-testid="code-dropdown">${button("Code", { style: "btn-confirm btn-md", menu: true })}</div></div></div>`;
  const parent =
    where.path &&
    markup`<tr class="tree-item"><td colspan="3" class="tree-item-file-name"><a href=".">..</a></td></tr>`;
  const rows = rowsOf(where, { joins: false }).map((entry) => row(where, entry));
  const table = markup`<div class="tree-content-holder"><div class="table-holder"><table class="tree-table" data-testid="file-tree-table" aria-live="polite">
    <thead><tr><th>Name</th><th class="tree-commit">Last commit</th><th class="tree-time-ago">Last update</th></tr></thead>
    <tbody>${parent}${rows}</tbody></table></div></div>`;
  const commit = markup`<div class="info-well"><strong>Keep the focus in the date picker</strong></div>`;
  const content = markup`${pathBar(where, controls)}${commit}${app(table)}`;
  return shell(where.repository, site, "projects:tree:show", content);
}

const LINES_PER_CHUNK = 70;

/** After the first chunk, lines are plain text until their chunk comes near the panel. */
function sourceChunks(source) {
  const lines = source.replace(/\n$/, "").split("\n");
  const chunks = [];
  for (let start = 0; start < lines.length; start += LINES_PER_CHUNK) {
    const chunk = lines.slice(start, start + LINES_PER_CHUNK);
    const numbered = chunk.map(
      (line, index) => markup`<span id="LC${start + index + 1}" class="line">${line}</span>\n`,
    );
    const code = markup`<code>${numbered}</code>`;
    const placeholder = markup`<code>${chunk.join("\n")}</code><template>${code}</template>`;
    chunks.push(markup`<pre class="code">${start === 0 ? code : placeholder}</pre>`);
  }
  return chunks;
}

export function filePage(where, site) {
  const { repository, ref, refType, path } = where;
  const kind = REF_KINDS[refType];
  const blame = `${new URL(repository.url).pathname}/-/blame/${encodePath(`${ref}/${path}`)}${kind ? `?ref_type=${kind}` : ""}`;
  const controls = markup`<div class="blob-controls" data-testid="blob-controls">${button("Find file")}${button("Blame", { href: blame })}</div>`;
  // Vue replaces this element with the header.
  const header = markup`<div id="js-repository-blob-header-app" data-ref="${ref}" data-ref-type="${kind}">${pathBar(where, controls)}</div>`;
  const download = site.hasOwnDownload && button("Download", { testId: "download-button" });
  const file = markup`<div class="file-holder"><div class="js-file-title"><strong>${where.path.split("/").at(-1)}</strong><div class="file-actions">${button("Raw")}${download}</div></div>
    ${sourceChunks(where.repository.read(where.id).toString())}</div>`;
  const content = markup`${header}${app(file)}`;
  return shell(where.repository, site, "projects:blob:show", content);
}

/** Its Code button is in the panel's header, among small buttons. */
export function mergeRequestPage(repository, number, site) {
  const small = { style: "btn-default btn-sm" };
  const actions = markup`<div class="js-issuable-actions">${site.login && button("Edit", small)}
    <div data-testid="mr-code-dropdown">${button("Code", { ...small, menu: true })}</div></div>`;
  const content = markup`<h1 class="page-title">Merge request !${number}</h1>`;
  return shell(repository, site, "projects:merge_requests:show", content, app(actions));
}

export function commitPage(repository, sha, site) {
  const content = markup`<div class="commit-header"><strong>Commit ${sha.slice(0, 8)}</strong>${button("Browse files")}
    ${app(markup`<div data-testid="commit-options-dropdown">${button("Options", { menu: true })}</div>`)}</div>`;
  return shell(repository, site, "projects:commit:show", content);
}

/** A fork compares with its upstream, by the rules for the target of a new merge request. */
function defaultTargetOf(repository) {
  const { upstream, targetsItself } = repository;
  const isAllowed =
    upstream?.hasMergeRequests !== false && upstream?.private === repository.private;
  return upstream && isAllowed && !targetsItself ? upstream : repository;
}

export function comparePage(repository, site) {
  const { id, fullName } = defaultTargetOf(repository);
  const compare = button("Compare", { style: "btn-confirm btn-md", testId: "compare-button" });
  const form = markup`<form class="js-signature-container"><h1 class="page-title">Compare revisions</h1>
    <div class="compare-actions">${compare}${site.login && button("Create merge request", { href: "#" })}</div></form>`;
  const content = markup`<div data-target-project="${JSON.stringify({ id, text: fullName })}"></div>${app(form)}`;
  return shell(repository, site, "projects:compare:show", content);
}

const moreMenu = (testId) =>
  markup`<div data-testid="${testId}"><button class="btn gl-button btn-default btn-default-tertiary btn-md btn-icon" aria-label="More actions">${icon("kebab-horizontal")}</button></div>`;

const titleBar = (title, actions) =>
  app(markup`<div class="title-bar"><h1 class="page-title">${title}</h1>${actions}</div>`);

/** Newer servers show an issue as a work item. */
export function issuePage(repository, number, site) {
  const edit = site.login && button("Edit");
  const actions =
    site.markupYear === 2025
      ? markup`<div class="detail-page-header-actions">${edit}${moreMenu("desktop-dropdown")}</div>`
      : markup`<div class="title-actions">${edit}<div>${moreMenu("work-item-actions-dropdown")}</div></div>`;
  const content = titleBar(`The date picker loses the focus (#${number})`, actions);
  return shell(repository, site, "projects:issues:show", content);
}

export function wikiPage(repository, site) {
  const actions = markup`<div class="title-actions">${site.login && button("Edit")}${moreMenu("wiki-more-dropdown")}</div>`;
  return shell(repository, site, "projects:wikis:show", titleBar("Home", actions));
}

export function emptyPage(repository, site) {
  return shell(
    repository,
    site,
    "projects:show",
    markup`<h1 class="page-title">Empty project</h1>`,
  );
}
