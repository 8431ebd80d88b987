// What the sites give to their own sign-in, and how a server shows what it is.
import { repositoryOf } from "../access.mjs";
import { locate } from "../pages/listing.mjs";
import { encodePath } from "../pages/markup.mjs";
import { html, notFound, Reply, redirect, refusal } from "../replies.mjs";
import { sessionCookie } from "../site-sessions.mjs";
import { LINK_TOKEN } from "./github-contents.mjs";

/** Without `login`, it signs out. */
const signIn = ({ host, query: { login = "" } }) =>
  html("<!doctype html><title>Done</title>", { "set-cookie": sessionCookie(host, login) });

/** With `world.site.isSignInStale`, GitHub answers with its sign-in page, as a 200. */
function visibleTo(request) {
  if (request.siteUser && request.world.site.isSignInStale) {
    throw html("<!doctype html><title>Sign in to acme · GitHub</title><h1>Single sign-on</h1>");
  }
  return repositoryOf({ ...request, user: request.siteUser });
}

function treeList(request) {
  const repository = visibleTo(request);
  const { commit } = request.params;
  if (!/^[\da-f]{40}$/.test(commit) || !/json/.test(request.headers.accept)) {
    throw notFound();
  }
  const entries = repository.tree(commit, { recursive: true });
  return { paths: entries.filter(({ type }) => type === "blob").map(({ path }) => path) };
}

/** What a folder's page answers when it is asked as the site's own scripts ask. */
export function folderData(request) {
  const { ref, commit, path } = locate(visibleTo(request), request.params.tail);
  const route = { refInfo: { name: ref, currentOid: commit }, path: path || "/" };
  const isOld = request.world.site.markupYear === 2025;
  return { payload: isOld ? route : { [path ? "codeViewTreeRoute" : "codeViewRepoRoute"]: route } };
}

async function raw(request) {
  const { host, params } = request;
  const repository = visibleTo(request);
  const entry = repository.entryAt(params.commit, params.path);
  if (entry?.type !== "blob") {
    throw notFound();
  }
  const isLfs =
    host === "github.com" && repository.lfsContentOf(await repository.readBlob(entry.sha));
  const files = host === "github.com" ? "raw.githubusercontent.com" : `raw.${host}`;
  const start = isLfs ? "media.githubusercontent.com/media" : files;
  const tail = `${repository.fullName}/${params.commit}/${encodePath(params.path)}`;
  return redirect(`https://${start}/${tail}?token=${LINK_TOKEN}`);
}

export const routes = {
  "github-web": {
    "GET /test-sign-in": signIn,
    "GET /{owner}/{repo}/tree-list/{commit}": treeList,
    "GET /{owner}/{repo}/raw/{commit}/{path+}": raw,
  },
  "gitlab-web": { "GET /-/test-sign-in": signIn },
  "github-api": {
    "GET /meta": ({ host }) => {
      const version = host.endsWith(".example") && { "x-github-enterprise-version": "3.21.2" };
      return new Reply(200, { verifiable_password_authentication: false }, { ...version });
    },
  },
  "gitlab-api": {
    "GET /version": ({ user }) =>
      user ? { version: "19.4.1", revision: "0123abc" } : refusal(401, "401 Unauthorized"),
  },
};
