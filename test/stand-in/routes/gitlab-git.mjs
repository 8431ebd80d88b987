import { canSee, repositoryOf } from "../access.mjs";
import { changesOfCommit } from "../differences.mjs";
import { notFound, paged, Reply } from "../replies.mjs";

/** `repository.api` adds to or overrides this. */
function project(request) {
  const repository = repositoryOf(request);
  return {
    id: repository.id,
    path_with_namespace: repository.fullName,
    web_url: repository.url,
    default_branch: repository.isEmpty ? null : repository.defaultBranch,
    visibility: repository.private ? "private" : "public",
    empty_repo: repository.isEmpty,
    ...forkFields(repository, request.user),
    ...repository.api,
  };
}

/** A fork has an `upstream`. GitLab gives the merge request settings only to a user. */
function forkFields({ upstream, targetsItself = false, hasMergeRequests = true }, user) {
  const isUpstreamVisible = upstream && canSee(user, upstream);
  return {
    ...(isUpstreamVisible && { forked_from_project: { id: upstream.id } }),
    ...(user && { merge_requests_enabled: hasMergeRequests }),
    ...(user && upstream && { mr_default_target_self: targetsItself }),
  };
}

function namesUnder(prefix) {
  return (request) => {
    const found = repositoryOf(request)
      .refs()
      .filter(({ ref }) => ref.startsWith(prefix + request.query.search.replace(/^\^/, "")));
    const names = found.map(({ ref }) => ({ name: ref.slice(prefix.length) }));
    return paged(request, names, { usual: 20 });
  };
}

function oneUnder(prefix) {
  return (request) => {
    const { name } = request.params;
    const id = repositoryOf(request).resolve(`${prefix}${name}^{commit}`);
    return id ? { name, commit: { id } } : notFound();
  };
}

function commit(request) {
  const repository = repositoryOf(request);
  const id = repository.resolve(`${request.params.sha}^{commit}`);
  if (!id || request.query.stats === "false") {
    return id ? { id } : notFound();
  }
  const message = repository.git(["log", "-1", "--format=%B", id]).toString();
  const total = changesOfCommit(repository, id).reduce((sum, { changes }) => sum + changes, 0);
  return { id, message, stats: { total } };
}

function tree(request) {
  const repository = repositoryOf(request);
  const { ref = "HEAD", path = "", recursive, per_page = 20, page_token = 0 } = request.query;
  const treeId = repository.resolve(`${ref}:${path}`);
  if (!treeId || repository.git(["cat-file", "-t", treeId]).toString() !== "tree\n") {
    throw notFound();
  }
  const entries = repository.tree(treeId, { recursive: recursive === "true" });
  const isWhole = request.query.pagination === "none";
  if (isWhole && (recursive !== "true" || repository.isOnOldServer)) {
    return new Reply(400, { error: "pagination does not have a valid value" });
  }
  const end = isWhole ? entries.length : Number(page_token) + Math.min(per_page, 100);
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
    "GET /projects/{id}/repository/branches/{name}": oneUnder("refs/heads/"),
    "GET /projects/{id}/repository/tags/{name}": oneUnder("refs/tags/"),
    "GET /projects/{id}/repository/commits/{sha}": commit,
    "GET /projects/{id}/repository/tree": tree,
  },
};
