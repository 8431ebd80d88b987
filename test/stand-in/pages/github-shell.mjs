// Our own pages, with the structure that GitHub's are known to have and none of its private classes.
import { markup, octicon, raw } from "./markup.mjs";

function reactApp(content, payload, { hydrationDelayMs }) {
  const data = JSON.stringify({ payload }).replaceAll("<", "\\u003c");
  const delay = hydrationDelayMs === Infinity ? "" : String(hydrationDelayMs);
  return markup`<react-app app-name="code-view" class="d-block" data-hydration-delay="${delay}">
  <script type="application/json" data-target="react-app.embeddedData">${raw(data)}</script>
  <div data-target="react-app.reactRoot"><div class="page-body">${content}</div></div></react-app>`;
}

/** `site` is the world's. A classic page has no React. */
export function githubShell({ repository, site, title, content, payload = {}, isClassic }) {
  const home = `/${repository.fullName}`;
  const tab = (href, icon, label) =>
    markup`<a class="UnderlineNav-item" href="${href}">${octicon(icon, "UnderlineNav-octicon")} ${label}</a>`;
  return markup`<!doctype html>
<html lang="en" data-color-mode="auto" data-light-theme="light" data-dark-theme="dark">
<meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="user-login" content="${site.login}">
<meta name="octolytics-dimension-repository_id" content="${repository.id}">
<meta name="octolytics-dimension-repository_nwo" content="${repository.fullName}">
<title>${title}</title>
<link rel="icon" href="data:,"><link rel="stylesheet" href="/assets/github.css">
<body class="${site.login ? "logged-in" : "logged-out"}">
<header class="bgColor-muted pt-3">
  <div class="px-3 pb-1 f4">${octicon("repo", "fgColor-muted")} ${repository.owner} / <strong>${repository.name}</strong></div>
  <nav aria-label="Repository" class="UnderlineNav px-2"><div class="UnderlineNav-body">
    ${tab(home, "code", "Code")}${tab(`${home}/issues`, "issue-opened", "Issues")}${tab(`${home}/actions`, "play", "Actions")}
  </div></nav>
</header>
<main>${isClassic ? markup`<div class="page-body">${content}</div>` : reactApp(content, payload, site)}</main>
<script src="/assets/github.js"></script>
</body></html>`;
}
