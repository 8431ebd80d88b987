// A pull request's header: React's, its Overview preview, and the classic one.
import { prc } from "./assets.mjs";
import { githubShell } from "./github-shell.mjs";
import { encodePath, markup, octicon } from "./markup.mjs";
import { button, pageHeader } from "./primer.mjs";

/** The text and address of a link to one of a pull request's two branches. */
function branchLink(base, source, branch) {
  const text = source === base ? branch : `${source.owner}:${branch}`;
  return { text, href: `/${source.fullName}/tree/${encodePath(branch)}` };
}

function tabs(repository, number, diffRoute = "changes") {
  const home = `/${repository.fullName}/pull/${number}`;
  return markup`<nav aria-label="Pull request navigation tabs" class="tabnav mt-3 width-full"><div class="tabnav-tabs">
  <a class="tabnav-tab" href="${home}">${octicon("comment-discussion")} Conversation</a>
  <a class="tabnav-tab" id="prs-files-anchor-tab" href="${home}/${diffRoute}">${octicon("file-diff")} Files changed</a>
</div></nav>`;
}

function summary(repository, { author, source, branch, merged, isQueued }) {
  const branchName = (owner, name) => {
    const { text, href } = branchLink(repository, owner, name);
    return markup`<a data-component="BranchName" class="${prc("BranchName-BranchName")}" href="${href}">${text}</a>`;
  };
  const unmerged = isQueued ? ["pullQueued", "Queued"] : ["pullOpened", "Open"];
  const [status, state] = merged ? ["pullMerged", "Merged"] : unmerged;
  return markup`<div class="d-flex flex-items-center gap-2 f5 text-normal fgColor-muted"><span data-component="StateLabel" data-size="medium" class="${prc("StateLabel-StateLabel")} flex-shrink-0" data-status="${status}">${state}</span>
    <span>${author} wants to merge into ${branchName(repository, repository.defaultBranch)} from ${branchName(source, branch)}</span></div>`;
}

const codeButton = () =>
  button("Code", {
    "aria-haspopup": "true",
    leading: octicon("code"),
    trailing: octicon("triangle-down"),
  });

/** It has no `PH_Title`, and a second bar that shows once the first has scrolled away. */
function previewHeader(repository, pull, { login }) {
  const actions =
    login && markup`<div data-component="PH_Actions" class="d-flex gap-2">${codeButton()}</div>`;
  return markup`<div class="sticky-bar d-flex"><strong class="flex-1">${pull.title}</strong>${actions}</div>
    <div><div class="d-flex flex-wrap flex-items-center flex-justify-between gap-2 mb-2"><h1 class="f1 text-normal"><span class="markdown-title">${pull.title}</span> <span class="fgColor-muted">#${pull.number}</span></h1>${actions}</div>
    ${summary(repository, pull)}${tabs(repository, pull.number)}</div>`;
}

export function pullHeader(repository, pull, site) {
  if (site.hasOverviewPreview) {
    return previewHeader(repository, pull, site);
  }
  return pageHeader({
    title: markup`<span class="f1 text-normal markdown-title">${pull.title}</span><span class="sr-only">- #${pull.number}</span>`,
    suffix: markup`<span class="pull-number pl-2 fgColor-muted f1-light lh-condensed">#${pull.number}</span>`,
    actions: site.login && codeButton(),
    description: summary(repository, pull),
    navigation: tabs(repository, pull.number),
  });
}

export function classicPullHeader(repository, { number, title, author, source, branch, merged }) {
  const reference = (owner, name) => {
    const { text, href } = branchLink(repository, owner, name);
    return markup`<span class="commit-ref branch-name" title="${owner.fullName}:${name}"><a href="${href}">${text}</a></span>`;
  };
  const state = merged ? "Merged" : "Open";
  return markup`<div class="gh-header sticky-header-wrapper" data-pull-is-open="${String(!merged)}"><div class="d-flex flex-column flex-md-row flex-items-start flex-md-items-center">
    <h1 class="gh-header-title mb-2 lh-condensed f1 text-normal flex-auto wb-break-word">${title} <span class="f1-light fgColor-muted">#${number}</span></h1>
    <div class="gh-header-actions mb-2 flex-shrink-0 d-flex flex-items-center gap-2"><button class="btn btn-sm btn-primary">New issue</button></div></div>
  <div class="gh-header-meta fgColor-muted"><span class="State State--${state.toLowerCase()} mr-2">${state}</span>
    ${author} wants to merge into ${reference(repository, repository.defaultBranch)} from ${reference(source, branch)}</div></div>
  ${tabs(repository, number, "files")}`;
}

export function pullPayload(repository, { number, sha, branch }) {
  return {
    pullRequestsLayoutRoute: {
      pullRequest: { number, headSha: sha, headBranch: branch },
      repository: { ownerLogin: repository.owner, name: repository.name },
    },
  };
}

export function conversationPage(repository, pull, site) {
  const comment = markup`<input class="form-control width-full" aria-label="Add a comment" placeholder="Add a comment">`;
  return githubShell({
    repository,
    site,
    title: pull.title,
    content: markup`<div class="container-xl">${pullHeader(repository, pull, site)}${comment}</div>`,
    payload: pullPayload(repository, pull),
  });
}
