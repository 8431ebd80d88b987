// The pages of a repository that show no code: an issue, the history and the wiki.
import { githubShell } from "./github-shell.mjs";
import { markup, octicon } from "./markup.mjs";
import { button, iconButton, pageHeader } from "./primer.mjs";

const ISSUE_TITLE = "The date picker loses the focus after choosing a month";

export function issuePage(repository, number, site) {
  const buttons = markup`<div class="d-flex gap-2">${site.login && button("Edit")}${button("New issue", { variant: "primary" })}
    ${iconButton("copy", "Copy link", { variant: "invisible" })}</div>`;
  const header = pageHeader({
    title: markup`<span class="f1 text-normal markdown-title">${ISSUE_TITLE}</span>`,
    suffix: markup`<span class="pull-number pl-2 fgColor-muted f1-light lh-condensed">#${number}</span>`,
    actions: buttons,
  });
  const content = markup`<div class="container-xl"><div data-testid="issue-header">${header}</div></div>`;
  return githubShell({ repository, site, title: ISSUE_TITLE, content });
}

/** Older servers have another id on the picker. */
export function historyPage({ repository, ref }, site) {
  const picker = button(ref, {
    id: site.markupYear === 2025 ? "branch-picker-commits" : "ref-picker-commits",
    "aria-haspopup": "true",
    leading: octicon("git-branch"),
    trailing: octicon("triangle-down"),
  });
  const content = markup`<div class="container-xl">${pageHeader({ title: "Commits" })}
    <div class="d-flex flex-wrap flex-justify-between gap-2 mt-3"><div class="d-flex">${picker}</div>
      <div class="d-flex gap-2">${button("All users")}${button("All time")}</div></div></div>`;
  return githubShell({ repository, site, title: "Commits", content });
}

export function wikiPage(repository, site) {
  const edit = site.login && markup`<button class="btn btn-sm">Edit</button>`;
  const content = markup`<div class="container-xl d-flex flex-column flex-md-row gh-header"><h1 class="gh-header-title f1 text-normal flex-auto">Home</h1>
    <div class="gh-header-actions d-flex flex-items-center gap-2">${edit}<button class="btn btn-sm btn-primary">New page</button></div></div>`;
  return githubShell({ repository, site, isClassic: true, title: "Home", content });
}
