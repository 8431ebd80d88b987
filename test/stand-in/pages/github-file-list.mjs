import { rowsOf } from "./listing.mjs";
import { encodePath, markup, octicon } from "./markup.mjs";
import { button } from "./primer.mjs";

const KINDS = {
  "040000": { kind: "Directory", icon: "file-directory-fill", route: "tree" },
  120000: { kind: "Symlink to file", icon: "file-symlink-file", route: "blob" },
  160000: { kind: "Submodule", icon: "file-submodule" },
};
const FILE = { kind: "File", icon: "file", route: "blob" };

export const addressOf = ({ repository, ref }, route, path) =>
  `/${repository.fullName}/${route}/${encodePath(path ? `${ref}/${path}` : ref)}`;

function row(where, entry, index) {
  const { kind, icon, route } = KINDS[entry.mode] ?? FILE;
  const href = route ? addressOf(where, route, entry.path) : `/vendor/library/tree/${entry.sha}`;
  const label = route ? entry.name : `${entry.name} @ ${entry.sha.slice(0, 7)}`;
  const name = markup`<div class="react-directory-filename-column">${octicon(icon)}<div class="overflow-hidden">
      <div class="react-directory-filename-cell"><div class="react-directory-truncate"><a class="Link--primary" aria-label="${entry.name}, (${kind})" href="${href}">${label}</a></div></div></div></div>`;
  return markup`<tr class="react-directory-row" id="folder-row-${String(index)}"
    ><td class="react-directory-row-name-cell-small-screen" colspan="2">${name}</td
    ><td class="react-directory-row-name-cell-large-screen" colspan="1">${name}</td
    ><td class="react-directory-row-commit-cell"><div class="react-directory-commit-message"><a class="Link--secondary" href="/${where.repository.fullName}/commit/${where.commit}">Keep the focus in the date picker after choosing a month</a></div></td
    ><td><div class="react-directory-commit-age">11 months ago</div></td></tr>`;
}

export function latestCommit({ repository, commit }) {
  const history = button("History", {
    href: `/${repository.fullName}/commits`,
    variant: "invisible",
    size: "small",
    leading: octicon("history"),
  });
  return markup`<div class="latest-commit"><strong>hubot</strong><span class="flex-1 fgColor-muted">${commit.slice(0, 7)}</span>${history}</div>`;
}

function table(where, firstRow) {
  const rows = rowsOf(where, { joins: true }).slice(0, 1000);
  return markup`<table aria-labelledby="folders-and-files" class="file-table"
    ><thead class="${!where.path && "overview-head"}"><tr><th colspan="2" class="name-small">Name</th><th colspan="1" class="name-large">Name</th
    ><th class="hide-sm">Last commit message</th><th class="date-head">Last commit date</th></tr></thead
    ><tbody>${firstRow}${rows.map((entry, index) => row(where, entry, index))}</tbody></table>`;
}

/** At the root, the latest commit is a box of its own above the table. It used to be its first row. */
export function fileList(where, { markupYear }) {
  const heading = markup`<h2 id="folders-and-files" class="sr-only">Folders and files</h2>`;
  if (where.path) {
    const parent = addressOf(where, "tree", where.path.split("/").slice(0, -1).join("/"));
    const up = markup`<tr><td colspan="3"><a data-testid="up-tree" class="react-directory-filename-column Link--muted" href="${parent}">${octicon("file-directory-fill")}<span>..</span></a></td></tr>`;
    return markup`<div data-hpc="true">${heading}<div data-testid="directory-content">${table(where, up)}</div></div>`;
  }
  if (markupYear === 2025) {
    const first = markup`<tr><td colspan="3" class="bgColor-muted p-1 rounded-top-2">${latestCommit(where)}</td></tr>`;
    return markup`<div data-hpc="true">${heading}${table(where, first)}</div>`;
  }
  return markup`<div data-hpc="true"><div class="bgColor-muted p-1 border rounded-top-2">${latestCommit(where)}</div>
    ${heading}<div data-testid="directory-content" class="below-commit">${table(where)}</div></div>`;
}
