import { addressOf, fileList, latestCommit } from "./github-file-list.mjs";
import { githubShell } from "./github-shell.mjs";
import { markup, octicon } from "./markup.mjs";
import { button, buttonGroup, iconButton } from "./primer.mjs";

const MENU = { "aria-haspopup": "true" };

const refPicker = ({ ref, refType }) =>
  button(markup`<span class="ref-selector-button-text-container">${ref}</span>`, {
    ...MENU,
    id: "ref-picker-repos-header-ref-selector",
    class: "ref-picker",
    "aria-label": `${ref} ${refType === "tag" ? "tag" : "branch"}`,
    leading: octicon("git-branch"),
    trailing: octicon("triangle-down"),
  });

function homeToolbar(where, { login, markupYear }) {
  const href = `/${where.repository.fullName}/branches`;
  const icon = (name) => octicon(name, "", markupYear > 2025);
  const code = { ...MENU, variant: "primary", trailing: icon("triangle-down") };
  return markup`<div class="overview-toolbar">
    <div class="overview-group">${refPicker(where)}
      <div class="from-large">${button("3 Branches", { href, variant: "invisible", leading: octicon("git-branch") })}${button("2 Tags", { href, variant: "invisible", leading: octicon("tag") })}</div>
      <div class="between-small-and-large">${iconButton("git-branch", "Branches", { href, variant: "invisible" })}${iconButton("tag", "Tags", { href, variant: "invisible" })}</div></div>
    <div class="overview-group">
      <div class="overview-group from-small">
        <div class="from-large"><input class="form-control go-to-file" aria-label="Go to file" placeholder="Go to file"></div>
        <div class="below-large">${button("Go to file")}</div>${login && iconButton("plus", "Add file", MENU)}</div>
      ${button("Code", { ...code, leading: icon("code") })}
      <div class="below-small">${iconButton("kebab-horizontal", "More actions", MENU)}</div></div></div>`;
}

function overview(where, site) {
  const about = markup`<h2 class="h4 mb-3">About</h2><p class="f4">Parts for building things.</p>
    <a class="Link--muted d-block" href="/${where.repository.fullName}/activity">${octicon("pulse", "mr-2")}Activity</a>`;
  return markup`<div class="overview container-xl"><div class="overview-main">${homeToolbar(where, site)}${fileList(where, site)}</div>
    <aside class="overview-about">${about}</aside></div>`;
}

/** Like every control here, the actions have a wide and a narrow copy. */
function pathBar(where, testIdOf, more) {
  const actions = (
    width,
  ) => markup`<div class="react-code-view-header-element--${width}"><div class="d-flex gap-2">
    ${width === "wide" && more}${iconButton("kebab-horizontal", "More options", { ...MENU, "data-testid": testIdOf(width) })}</div></div>`;
  return markup`<div id="StickyHeader"><div class="path-bar"><div class="path-crumbs">${refPicker(where)}
    <h1 class="f4 text-bold wb-break-word"><a data-testid="breadcrumbs-repo-link" href="${addressOf(where, "tree")}">${where.repository.name}</a> / ${where.path}</h1></div>
    ${actions("wide")}${actions("narrow")}</div></div>`;
}

function page(where, site, content) {
  const { repository, ref, refType, path, commit } = where;
  const repo = {
    defaultBranch: repository.defaultBranch,
    ownerLogin: repository.owner,
    name: repository.name,
  };
  const route = { repo, refInfo: { name: ref, refType, currentOid: commit }, path };
  const payload = site.markupYear === 2025 ? route : { codeViewLayoutRoute: route };
  const title = `${repository.fullName} at ${ref}`;
  return githubShell({ repository, site, title, content, payload });
}

const commitBox = (where) =>
  markup`<div class="border rounded-2 p-1 my-3">${latestCommit(where)}</div>`;

export function folderPage(where, site) {
  if (!where.path) {
    return page(where, site, overview(where, site));
  }
  const addFile = site.login && button("Add file", { ...MENU, trailing: octicon("triangle-down") });
  const bar = pathBar(where, () => "tree-overflow-menu-anchor", addFile);
  return page(where, site, markup`${bar}${commitBox(where)}${fileList(where, site)}`);
}

function fileActions(where, { hasOwnDownload }) {
  const small = (testId) => ({ size: "small", "data-testid": testId });
  const raw = buttonGroup(
    button("Raw", { ...small("raw-button"), href: addressOf(where, "raw", where.path) }),
    iconButton("copy", "Copy raw file", small("copy-raw-button")),
    ...(hasOwnDownload
      ? [iconButton("download", "Download raw file", small("download-raw-button"))]
      : []),
  );
  return markup`<div class="react-blob-header-edit-and-raw-actions">${raw}${iconButton("pencil", "Edit file", small("edit-button"))}</div>
    <div class="react-blob-header-edit-and-raw-actions-combined">${iconButton("kebab-horizontal", "Edit and raw actions", { ...MENU, ...small("more-file-actions-button"), variant: "invisible" })}</div>`;
}

export function filePage(where, site) {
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
    site,
    markup`${pathBar(where, (width) => `more-file-actions-button-nav-menu-${width}`)}${commitBox(where)}
  <div class="border rounded-2"><div class="blob-header"><span class="f6 fgColor-muted text-mono" data-testid="blob-size">${lines.length} lines</span>
    <div class="blob-header-actions">${fileActions(where, site)}</div></div>
    <div class="code"><textarea id="read-only-cursor-text-area" aria-label="file content" aria-readonly="true" inputmode="none"
      class="react-blob-textarea">\n${lines.join("\n")}</textarea><div class="react-code-file-contents"><div class="react-line-numbers">${numbers}</div>
      <div class="react-code-lines">${code}</div></div></div></div>`,
  );
}
