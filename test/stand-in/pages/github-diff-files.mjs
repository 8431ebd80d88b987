// One changed file, as React shows it and as the classic pages do.
import { encodePath, markup, octicon } from "./markup.mjs";
import { button, iconButton, segmentedControl } from "./primer.mjs";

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
  return markup`<span class="hide-sm f6 text-bold no-wrap"><span class="fgColor-success">+${count("addition")}</span> <span class="fgColor-danger">−${count("deletion")}</span></span>`;
}

/** A commit's page marks only the text cell, with the file's id, the side and the line number. */
function commitRow(id, row) {
  const anchor = id + (row.right ? `R${row.right}` : `L${row.left}`);
  const number = (side) => markup`<td class="new-diff-line-number"><code>${row[side]}</code></td>`;
  return markup`<tr class="diff-line-row ${row.kind}">${number("left")}${number("right")}<td class="diff-text-cell" data-line-anchor="${anchor}" data-code-marker="${MARKERS[row.kind]}"><div class="diff-text-inner">${coloured(row.text)}</div></td></tr>`;
}

function reactRow(id, row, isInPull) {
  if (row.kind === "hunk") {
    return markup`<tr class="diff-line-row hunk"><td colspan="3" class="diff-hunk-cell"><div class="diff-text-inner">${row.text}</div></td></tr>`;
  }
  if (!isInPull) {
    return commitRow(id, row);
  }
  const number = (side) =>
    row[side]
      ? markup`<td class="new-diff-line-number" data-diff-side="${side}" data-line-number="${row[side]}"></td>`
      : markup`<td class="new-diff-line-number"></td>`;
  return markup`<tr class="diff-line-row ${row.kind}">${number("left")}${number("right")}<td class="diff-text-cell" data-code-marker="${MARKERS[row.kind]}"><div class="diff-text-inner">${coloured(row.text)}</div></td></tr>`;
}

/** A deleted file has a placeholder and no rows, and so has a generated one. */
function reactLines({ id, path, rows, isDeleted }, isInPull) {
  return isDeleted || path.endsWith(".min.js")
    ? markup`<div class="text-center p-4">${button("Load Diff", { variant: "invisible" })}</div>`
    : markup`<table data-diff-anchor="${id}"><colgroup><col width="40"><col width="40"><col></colgroup><tbody>${rows.map((row) => reactRow(id, row, isInPull))}</tbody></table>`;
}

/** On a commit's page a file has neither an id nor Viewed. */
export function reactFile(file, { isInPull }) {
  const { id, path, formerPath } = file;
  const name = formerPath
    ? markup`<span aria-hidden="true">…${formerPath.slice(-12)} → …${path.slice(-12)}</span><span class="sr-only">${formerPath} renamed to ${path} </span>`
    : markup`\u200e${path}\u200e`;
  const views =
    /\.md$|lock/.test(path) &&
    segmentedControl("File view", {
      "Display the source diff": "code",
      "Display the rich diff": "file",
    });
  const viewed =
    isInPull &&
    button(markup`<span class="hide-sm">Viewed</span>`, {
      size: "small",
      "aria-pressed": "false",
      "aria-label": "Not Viewed",
      leading: octicon("square"),
    });
  const quiet = { size: "small", variant: "invisible" };
  return markup`<div role="region"${isInPull && markup` id="${id}"`} aria-label="${path}" class="diff react-diff">
    <div data-diff-header-wrapper="true"><div class="diff-header">${iconButton("chevron-down", "Collapse file", quiet)}
      <div class="d-flex px-1 flex-items-center overflow-hidden flex-1"><h3 class="file-name"><a class="Link--primary" href="#${id}"><code>${name}</code></a></h3></div>
      <div class="d-flex flex-row flex-justify-end flex-items-center gap-2">${diffStat(file)}${views}
        <div class="d-flex flex-items-center gap-2">${viewed}${iconButton("kebab-horizontal", "More options", { ...quiet, "aria-haspopup": "true" })}</div></div></div></div>
    <div class="diff-lines border rounded-bottom-2">${reactLines(file, isInPull)}</div></div>`;
}

export function fileTree(files) {
  const items = files.map(
    ({ id, path, isDeleted }) =>
      markup`<li role="treeitem"><div class="d-flex gap-2 py-1">${octicon(isDeleted ? "file-removed" : "file-diff", "fgColor-muted mt-1")}<a class="fgColor-default css-truncate css-truncate-overflow" href="#${id}">${path.split("/").at(-1)}</a></div></li>`,
  );
  return markup`<ul role="tree" aria-label="File tree" class="file-tree">${items}</ul>`;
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

/** `blobs` is the address under which the changed files are. */
export function classicFile(file, blobs) {
  const { id, path, formerPath, isDeleted, rows } = file;
  return markup`<copilot-diff-entry data-file-path="${path}">
    <div id="${id}" class="file js-file diff" data-file-deleted="${String(isDeleted)}">
    <div class="file-header d-flex flex-items-center" data-path="${path}">
      <div class="file-info flex-auto min-width-0 d-flex flex-items-center gap-2">${octicon("chevron-down")}${diffStat(file)}<a class="Link--primary file-name" href="#${id}">${formerPath && `${formerPath} → `}${path}</a></div>
      <div class="file-actions flex-shrink-0"><div class="d-flex flex-justify-end"><details class="details-reset px-2"><summary aria-label="Show options">${octicon("kebab-horizontal")}</summary>
        <a role="menuitem" href="${blobs}/${encodePath(path)}">View file</a></details></div></div></div>
    <div class="diff-lines"><table class="diff-table" data-diff-anchor="${id}">${rows.map((row) => classicRow(id, row))}</table></div>
    </div></copilot-diff-entry>`;
}
