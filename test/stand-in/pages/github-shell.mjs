// Our own pages with the hooks that GitHub's are known to have, and none of its generated classes.
import { encodePath, markup, octicon, raw } from "./markup.mjs";

export function githubShell({ repository, title, content, payload = {}, login = "" }) {
  const data = JSON.stringify({ payload }).replaceAll("<", "\\u003c");
  const home = `/${repository.fullName}`;
  return markup`<!doctype html>
<html lang="en" data-color-mode="auto" class="github">
<meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="user-login" content="${login}">
<meta name="octolytics-dimension-repository_id" content="${repository.id}">
<meta name="octolytics-dimension-repository_nwo" content="${repository.fullName}">
<title>${title}</title>
<link rel="icon" href="data:,"><link rel="stylesheet" href="/assets/site.css">
<link rel="stylesheet" href="/assets/diff.css">
<script defer src="/assets/site.js"></script><script defer src="/assets/diff.js"></script>
<body class="${login ? "logged-in" : "logged-out"}">
<header class="site-header">
  <div>${octicon("repo")} ${repository.owner} / <strong>${repository.name}</strong></div>
  <nav aria-label="Repository">
    <a href="${home}">${octicon("code")} Code</a>
    <a href="${home}/issues">${octicon("issue-opened")} Issues</a>
    <a href="${home}/actions">${octicon("play")} Actions</a>
  </nav>
</header>
<react-app app-name="code-view">
  <script type="application/json" data-target="react-app.embeddedData">${raw(data)}</script>
  <main>${content}</main>
</react-app>
</body></html>`;
}

/** The text and address of a link to one of a pull request's two branches. */
export function branchLink(base, source, branch) {
  const text = source === base ? branch : `${source.owner}:${branch}`;
  return { text, href: `/${source.fullName}/tree/${encodePath(branch)}` };
}

export function pullTabs(repository, number, diffRoute = "changes") {
  const home = `/${repository.fullName}/pull/${number}`;
  return markup`<nav aria-label="Pull request navigation tabs" class="bar pull-tabs">
  <a href="${home}">${octicon("comment-discussion")} Conversation</a>
  <a id="prs-files-anchor-tab" href="${home}/${diffRoute}">${octicon("file-diff")} Files changed</a>
</nav>`;
}

export function pullHeader(repository, { number, title, author, source, branch, merged }) {
  const branchName = (owner, name) => {
    const { text, href } = branchLink(repository, owner, name);
    return markup`<a data-component="BranchName" href="${href}">${text}</a>`;
  };
  const [status, state] = merged ? ["pullMerged", "Merged"] : ["pullOpened", "Open"];
  return markup`<div class="bar" data-component="PageHeader">
  <div data-component="TitleArea" class="grow">
    <h1 data-component="PH_Title"><span class="markdown-title">${title}</span> <span class="muted">#${number}</span></h1>
  </div>
  <div data-component="PH_Actions" class="bar"><button class="btn" data-variant="default">${octicon("code")} Code</button></div>
</div>
<p class="muted"><span data-component="StateLabel" data-status="${status}">${state}</span>
  ${author} wants to merge into ${branchName(repository, repository.defaultBranch)} from ${branchName(source, branch)}</p>
${pullTabs(repository, number)}`;
}
