// Saved github.com pages come without styles or scripts. This gives them the stand-in's.
import { prc } from "./assets.mjs";

/** GitHub's private classes, without their hash, and the stand-in's that lay out the same. */
const LAYOUT_CLASSES = {
  OverviewContent: {
    Box_1: "overview-toolbar",
    Box_2: "overview-group",
    Box_4: "from-large",
    Box_5: "between-small-and-large",
    Box_6: "overview-group",
    Box_7: "overview-group from-small",
    Box_8: "from-large",
    Box_9: "below-large",
    Box_10: "below-small",
  },
  OverviewRepoFiles: { Box_1: "border rounded-2 mt-3", Box_3: "p-4 overflow-auto" },
  RefSelectorAnchoredOverlay: {
    RefSelectorOverlayBtn: "ref-picker",
    RefSelectorOverlayContainer: "d-flex gap-1 flex-items-center",
  },
  Table: { Box: "file-table" },
  DirectoryContent: {
    OverviewHeaderRow: "overview-head",
    Box: "name-small",
    Box_1: "name-large",
    Box_2: "date-head",
  },
  DirectoryRow: { Box: "react-directory-filename-column" },
  LatestCommit: {
    Box: "latest-commit flex-justify-between",
    Box_1: "overview-group overflow-hidden no-wrap",
  },
  CodeViewHeader: { Box_2: "path-bar", Box_6: "path-crumbs" },
  CodeViewLegacy: { contentPadding: "m-3", treePane: "hide-sm hide-md" },
  CodeViewFileTreeLayout: { sidebar: "hide-sm hide-md" },
  FileNameStickyHeader: { outerWrapper: "d-none" },
  DiffComparisonViewer: { HiddenSidePanel: "d-none" },
  StickyPullRequestHeader: { prHeader: "d-none" },
  CodeView: { contentWrapper: "m-3" },
  Breadcrumb: {
    container: "overview-group flex-wrap",
    list: "d-flex list-style-none",
    filename: "overview-group",
    filenameHeading: "f4 wb-break-word",
  },
  BlobViewContent: { blobContainer: "flex-1 min-width-0 border rounded-2" },
  BlobViewHeader: { Box_1: "blob-header", Box_2: "overview-group", Box_3: "blob-header-actions" },
  PullRequestHeader: {
    actionsAboveTitleOnNarrow: "page-header",
    inlineTitle: "inline-title",
    titleSuffix: "pull-number",
  },
  Diff: { diff: "diff react-diff" },
  DiffFileHeader: { "diff-file-header": "diff-header", "file-name": "file-name" },
};

/** Utilities lose their `tmp-`, and Primer's classes take the hash of the installed version. */
function classesFor(name) {
  const [, component, part] = /^(\w+)-module__(.+?)(?:(?:--|__)[\w-]{5}|__\w{7})$/.exec(name) ?? [];
  const primerPart = /^prc-(.+)-[\w-]{5}$/.exec(name)?.[1];
  const added = [
    LAYOUT_CLASSES[component]?.[part],
    name.startsWith("tmp-") && name.slice("tmp-".length),
    primerPart && prc(primerPart),
  ];
  return [...new Set([name, ...added.filter(Boolean)])];
}

/** The page as it is once React has hydrated it, with styles. */
export function restyled(page) {
  const styled = page
    .replace(/ class="([^"]*)"/g, (_, names) => {
      return ` class="${names.split(/\s+/).flatMap(classesFor).join(" ")}"`;
    })
    // They were saved in a wide window with the file tree open, which a narrow one would close.
    .replaceAll('data-is-hidden-narrow="true"', "")
    .replace(/<react-(app|partial)(?=[\s>])/g, '$& class="loaded"');
  const head = '<meta charset="utf-8"><link rel="stylesheet" href="/assets/github.css">';
  const themes = 'data-color-mode="auto" data-light-theme="light" data-dark-theme="dark"';
  return `<!doctype html><html lang="en" ${themes}>${head}${styled}`;
}
