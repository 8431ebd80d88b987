import { githubShell } from "./github-shell.mjs";
import { rowsOf } from "./listing.mjs";
import { encodePath, markup, octicon } from "./markup.mjs";

const KINDS = {
  "040000": ["Directory", "file-directory-fill", "tree"],
  120000: ["Symlink to file", "file-symlink-file", "blob"],
  160000: ["Submodule", "file-submodule"],
};

const addressOf = ({ repository, ref }, route, path) =>
  `/${repository.fullName}/${route}/${encodePath(path ? `${ref}/${path}` : ref)}`;

function row(where, entry, index) {
  const [kind, icon, route] = KINDS[entry.mode] ?? ["File", "file", "blob"];
  const href = route ? addressOf(where, route, entry.path) : `/vendor/library/tree/${entry.sha}`;
  const label = route ? entry.name : `${entry.name} @ ${entry.sha.slice(0, 7)}`;
  const nameCell = (
    size,
    colspan,
  ) => markup`<td class="react-directory-row-name-cell-${size}-screen" colspan="${colspan}">
    <div class="react-directory-filename-column">${octicon(icon)}<div class="overflow-hidden">
      <div class="react-directory-filename-cell"><div class="react-directory-truncate">
        <a class="Link--primary" aria-label="${entry.name}, (${kind})" href="${href}">${label}</a>
      </div></div></div></div></td>`;
  return markup`<tr class="react-directory-row" id="folder-row-${String(index)}">
    ${nameCell("small", 2)}${nameCell("large", 1)}
    <td class="react-directory-row-commit-cell muted">Update ${where.ref}</td>
    <td><div class="react-directory-commit-age muted">last week</div></td></tr>`;
}

function table(where) {
  const parent = addressOf(where, "tree", where.path.split("/").slice(0, -1).join("/"));
  const rows = rowsOf(where, { joins: true }).slice(0, 1000);
  return markup`<div data-testid="directory-content"><table aria-labelledby="folders-and-files">
    <thead><tr><th colspan="2" class="narrow">Name</th><th class="wide">Name</th>
      <th class="hide-sm">Last commit message</th><th class="date">Last commit date</th></tr></thead>
    <tbody>${where.path && markup`<tr><td colspan="3"><a data-testid="up-tree" href="${parent}">..</a></td></tr>`}
    ${rows.map((entry, index) => row(where, entry, index))}</tbody></table></div>`;
}

const refPicker = ({
  ref,
}) => markup`<button class="btn" id="ref-picker-repos-header-ref-selector" aria-label="${ref} branch">
  ${octicon("git-branch")}<span class="ref-selector-button-text-container">${ref}</span>${octicon("triangle-down")}</button>`;

function pathBar(where, testIdOf) {
  const actions = (width) => markup`<div class="bar ${width}">
    <button class="btn" aria-label="More options" data-testid="${testIdOf(width)}">${octicon("kebab-horizontal")}</button></div>`;
  return markup`<div class="bar" id="StickyHeader">${refPicker(where)}
    <h1 class="grow crumbs"><a data-testid="breadcrumbs-repo-link" href="${addressOf(where, "tree")}">${where.repository.name}</a> / ${where.path}</h1>
    ${actions("wide")}${actions("narrow")}</div>`;
}

function page(where, content) {
  const { repository, ref, path, commit } = where;
  const repo = {
    defaultBranch: repository.defaultBranch,
    ownerLogin: repository.owner,
    name: repository.name,
  };
  const payload = {
    codeViewLayoutRoute: { repo, refInfo: { name: ref, currentOid: commit }, path },
  };
  return githubShell({ repository, title: `${repository.fullName} at ${ref}`, content, payload });
}

export function folderPage(where) {
  const homeBar = markup`<div class="bar">${refPicker(where)}<span class="grow"></span>
    <div class="bar"><button class="btn wide">Go to file</button>
    <button class="btn" data-variant="primary">${octicon("code")}<span data-component="text">Code</span>${octicon("triangle-down")}</button></div></div>`;
  const bar = where.path ? pathBar(where, () => "tree-overflow-menu-anchor") : homeBar;
  return page(
    where,
    markup`${bar}<h2 id="folders-and-files" hidden>Folders and files</h2>${table(where)}`,
  );
}

export function filePage(where) {
  const source = where.repository.read(where.id).toString();
  const lines = source.replace(/\n$/, "").split("\n");
  const numbers = lines.map(
    (_, index) =>
      markup`<div class="react-line-number" data-line-number="${index + 1}">${index + 1}</div>`,
  );
  const code = lines.map(
    (line, index) => markup`<div class="react-file-line" id="LC${index + 1}">${line}\n</div>`,
  );
  return page(
    where,
    markup`${pathBar(where, (width) => `more-file-actions-button-nav-menu-${width}`)}
  <div class="panel"><div class="bar panel-header"><span class="grow muted" data-testid="blob-size">${lines.length} lines</span>
    <div class="react-blob-header-edit-and-raw-actions bar"><div data-component="ButtonGroup">
      <a class="btn" data-testid="raw-button" href="${addressOf(where, "raw", where.path)}">Raw</a></div></div></div>
    <div class="code"><div class="react-code-file-contents"><div class="react-line-numbers">${numbers}</div>
      <div class="react-code-lines">${code}</div></div></div></div>`,
  );
}
