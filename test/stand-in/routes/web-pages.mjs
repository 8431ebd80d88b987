import { assetText } from "../pages/assets.mjs";
import * as github from "../pages/github-code.mjs";
import { changesPage, commitPage, comparePage, filesPage } from "../pages/github-diff.mjs";
import { historyPage, issuePage, wikiPage } from "../pages/github-other.mjs";
import { conversationPage } from "../pages/github-pull.mjs";
import { githubShell } from "../pages/github-shell.mjs";
import * as gitlab from "../pages/gitlab.mjs";
import { locate } from "../pages/listing.mjs";
import { markup } from "../pages/markup.mjs";
import { html, notFound, Reply } from "../replies.mjs";
import { pullOf } from "./github-pulls.mjs";
import { folderData } from "./site-sign-in.mjs";

const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-src 'none'";

/** Pages show private repositories to everyone, so that most tests need no sign-in to the site. */
function sitePage(render) {
  return (request) => {
    const { world, host, params, siteUser } = request;
    const site = { ...world.site, ...(siteUser && { login: siteUser.login }) };
    const repository = world.findRepository(
      host,
      params.project ?? `${params.owner}/${params.repo}`,
    );
    return repository
      ? html(render(repository, { ...params, query: request.query }, site), {
          "content-security-policy": POLICY,
        })
      : notFound();
  };
}

function asset({ params: { name } }) {
  return new Reply(200, assetText(name), {
    "content-type": name.endsWith(".css") ? "text/css" : "text/javascript",
    "cache-control": "max-age=3600",
  });
}

const plainPage = (repository, title, site) =>
  githubShell({ repository, site, title, content: markup`<h1>${title}</h1>` });

const codePage = (render) =>
  sitePage((repository, { tail }, site) => render(locate(repository, tail), site));

/** GitLab prefers the tag of two that share a name, unless `ref_type` says otherwise. */
const gitLabCodePage = (render) =>
  sitePage((repository, { tail, query: { ref_type } }, site) =>
    render(locate(repository, tail, ref_type ? [ref_type] : ["tags", "heads"]), site),
  );

const diffPage = (render) =>
  sitePage((repository, { number, range }, site) =>
    render(repository, pullOf(repository, number), range, site),
  );

const isNumber = (text) => /^\d+$/.test(text);

const gitLabIssuePage = sitePage((repository, { number }, site) =>
  isNumber(number)
    ? gitlab.issuePage(repository, number, site)
    : gitlab.emptyPage(repository, site),
);

const gitLabComparePage = sitePage((repository, _, site) => gitlab.comparePage(repository, site));

export const routes = {
  "github-web": {
    "GET /assets/{name}": asset,
    "GET /{page}": ({ params }) =>
      html(
        markup`<!doctype html><title>${params.page}</title><main><h1>${params.page}</h1></main>`,
      ),
    "GET /{owner}/{repo}": sitePage((repository, _, site) =>
      repository.isEmpty
        ? plainPage(repository, "Quick setup", site)
        : github.folderPage(locate(repository), site),
    ),
    "GET /{owner}/{repo}/tree/{tail+}": (request) =>
      request.headers["x-requested-with"]
        ? folderData(request)
        : codePage(github.folderPage)(request),
    "GET /{owner}/{repo}/blob/{tail+}": codePage(github.filePage),
    "GET /{owner}/{repo}/pull/{number}": sitePage((repository, { number }, site) =>
      conversationPage(repository, pullOf(repository, number), site),
    ),
    "GET /{owner}/{repo}/pull/{number}/changes": diffPage(changesPage),
    "GET /{owner}/{repo}/pull/{number}/changes/{range}": diffPage(changesPage),
    "GET /{owner}/{repo}/pull/{number}/files": diffPage(filesPage),
    "GET /{owner}/{repo}/pull/{number}/files/{range}": diffPage(filesPage),
    "GET /{owner}/{repo}/commit/{sha}": sitePage((repository, { sha }, site) =>
      commitPage(repository, sha, site),
    ),
    "GET /{owner}/{repo}/compare/{range+}": sitePage((repository, { range }, site) =>
      comparePage(repository, range, site),
    ),
    "GET /{owner}/{repo}/issues/{number}": sitePage((repository, { number }, site) =>
      isNumber(number) ? issuePage(repository, number, site) : plainPage(repository, number, site),
    ),
    "GET /{owner}/{repo}/commits/{tail+}": codePage(historyPage),
    "GET /{owner}/{repo}/wiki": sitePage((repository, _, site) => wikiPage(repository, site)),
    "GET /{owner}/{repo}/{rest+}": sitePage((repository, { rest }, site) =>
      plainPage(repository, rest, site),
    ),
  },
  "gitlab-web": {
    "GET /assets/{name}": asset,
    "GET /{project+}": sitePage((repository, _, site) =>
      repository.isEmpty
        ? gitlab.emptyPage(repository, site)
        : gitlab.folderPage(locate(repository), site),
    ),
    "GET /{project+}/-/{rest+}": sitePage((repository, _, site) =>
      gitlab.emptyPage(repository, site),
    ),
    "GET /{project+}/-/tree/{tail+}": gitLabCodePage(gitlab.folderPage),
    "GET /{project+}/-/blob/{tail+}": gitLabCodePage(gitlab.filePage),
    "GET /{project+}/-/merge_requests/{number}": sitePage((repository, { number }, site) =>
      gitlab.mergeRequestPage(repository, number, site),
    ),
    "GET /{project+}/-/compare": gitLabComparePage,
    "GET /{project+}/-/compare/{range+}": gitLabComparePage,
    "GET /{project+}/-/issues/{number}": gitLabIssuePage,
    "GET /{project+}/-/work_items/{number}": gitLabIssuePage,
    "GET /{project+}/-/wikis/{page+}": sitePage((repository, _, site) =>
      gitlab.wikiPage(repository, site),
    ),
    "GET /{project+}/-/commit/{sha}": sitePage((repository, { sha }, site) =>
      gitlab.commitPage(repository, sha, site),
    ),
  },
};
