import { repositoryOf } from "../access.mjs";
import { notFound, Reply } from "../replies.mjs";

/** `repository.api` adds to or overrides this. */
function project(request) {
  const repository = repositoryOf(request);
  return {
    id: repository.id,
    path_with_namespace: repository.fullName,
    web_url: repository.url,
    default_branch: repository.isEmpty ? null : repository.defaultBranch,
    empty_repo: repository.isEmpty,
    ...repository.api,
  };
}

function namesUnder(prefix) {
  return (request) =>
    repositoryOf(request)
      .refs()
      .filter(({ ref }) => ref.startsWith(prefix + request.query.search.replace(/^\^/, "")))
      .map(({ ref }) => ({ name: ref.slice(prefix.length) }));
}

function commit(request) {
  const id = repositoryOf(request).resolve(`${request.params.sha}^{commit}`);
  return id ? { id } : notFound();
}

function tree(request) {
  const repository = repositoryOf(request);
  const { ref = "HEAD", path = "", recursive, per_page = 20, page_token = 0 } = request.query;
  const treeId = repository.resolve(`${ref}:${path}`);
  if (!treeId || repository.git(["cat-file", "-t", treeId]).toString() !== "tree\n") {
    throw notFound();
  }
  const entries = repository.tree(treeId, { recursive: recursive === "true" });
  const end = Number(page_token) + Math.min(per_page, 100);
  const next = new URL(request.url);
  next.searchParams.set("page_token", end);
  const page = entries.slice(page_token, end).map(({ sha, type, mode, path: inner }) => {
    return {
      id: sha,
      name: inner.split("/").at(-1),
      type,
      mode,
      path: path ? `${path}/${inner}` : inner,
    };
  });
  return new Reply(200, page, end < entries.length ? { link: `<${next}>; rel="next"` } : {});
}

export const routes = {
  "gitlab-api": {
    "GET /projects/{id}": project,
    "GET /projects/{id}/repository/branches": namesUnder("refs/heads/"),
    "GET /projects/{id}/repository/tags": namesUnder("refs/tags/"),
    "GET /projects/{id}/repository/commits/{sha}": commit,
    "GET /projects/{id}/repository/tree": tree,
  },
};
