import { readFileSync } from "node:fs";
import * as github from "../pages/github-code.mjs";
import { pullPayload } from "../pages/github-diff.mjs";
import { githubShell, pullHeader } from "../pages/github-shell.mjs";
import * as gitlab from "../pages/gitlab.mjs";
import { locate } from "../pages/listing.mjs";
import { markup } from "../pages/markup.mjs";
import { html, notFound, Reply } from "../replies.mjs";
import { pullOf } from "./github-pulls.mjs";

const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-src 'none'";

/** The site's own sign-in isn't modelled: its pages show private repositories to everyone. */
export function sitePage(render) {
  return (request) => {
    const { world, host, params } = request;
    const repository = world.findRepository(
      host,
      params.project ?? `${params.owner}/${params.repo}`,
    );
    return repository
      ? html(render(repository, params, request), { "content-security-policy": POLICY })
      : notFound();
  };
}

function asset({ params: { name } }) {
  const type = name.endsWith(".css") ? "text/css" : "text/javascript";
  return new Reply(200, readFileSync(new URL(`../pages/${name}`, import.meta.url)), {
    "content-type": type,
  });
}

const plainGitHubPage = (repository, title, content = markup`<h1>${title}</h1>`) =>
  githubShell({ repository, title, content });

const commitHeader = (
  sha,
) => markup`<div class="bar"><h1 class="grow" data-component="PH_Title">Commit ${sha.slice(0, 7)}</h1>
  <div class="bar" data-component="PH_Actions"><button class="btn">Browse files</button></div></div>`;

const plainGitLabPage = (repository, title, actions) =>
  gitlab.gitlabShell(
    repository,
    "projects:show",
    markup`<div class="bar"><h1 class="grow">${title}</h1><div class="bar ${actions}"></div></div>`,
  );

export const routes = {
  "github-web": {
    "GET /assets/{name}": asset,
    "GET /{page}": ({ params }) =>
      html(
        markup`<!doctype html><title>${params.page}</title><main><h1>${params.page}</h1></main>`,
      ),
    "GET /{owner}/{repo}": sitePage((repository) =>
      repository.isEmpty
        ? plainGitHubPage(repository, "Quick setup")
        : github.folderPage(locate(repository)),
    ),
    "GET /{owner}/{repo}/tree/{tail+}": sitePage((repository, { tail }) =>
      github.folderPage(locate(repository, tail)),
    ),
    "GET /{owner}/{repo}/blob/{tail+}": sitePage((repository, { tail }) =>
      github.filePage(locate(repository, tail)),
    ),
    "GET /{owner}/{repo}/pull/{number}": sitePage((repository, { number }) => {
      const pull = pullOf(repository, number);
      const content = pullHeader(repository, pull);
      return githubShell({
        repository,
        title: pull.title,
        content,
        payload: pullPayload(repository, pull),
      });
    }),
    "GET /{owner}/{repo}/commit/{sha}": sitePage((repository, { sha }) =>
      plainGitHubPage(repository, sha, commitHeader(sha)),
    ),
    "GET /{owner}/{repo}/{rest+}": sitePage((repository, { rest }) =>
      plainGitHubPage(repository, rest),
    ),
  },
  "gitlab-web": {
    "GET /assets/{name}": asset,
    "GET /{project+}": sitePage((repository) =>
      repository.isEmpty
        ? plainGitLabPage(repository, "Empty project")
        : gitlab.folderPage(locate(repository)),
    ),
    "GET /{project+}/-/tree/{tail+}": sitePage((repository, { tail }) =>
      gitlab.folderPage(locate(repository, tail)),
    ),
    "GET /{project+}/-/blob/{tail+}": sitePage((repository, { tail }) =>
      gitlab.filePage(locate(repository, tail)),
    ),
    "GET /{project+}/-/merge_requests/{number}": sitePage((repository, { number }) =>
      plainGitLabPage(repository, `Merge request !${number}`, "js-issuable-actions"),
    ),
    "GET /{project+}/-/commit/{sha}": sitePage((repository, { sha }) =>
      plainGitLabPage(repository, `Commit ${sha.slice(0, 8)}`, "page-content-header"),
    ),
  },
};
