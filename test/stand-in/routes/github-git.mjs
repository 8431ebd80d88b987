import { filledRepositoryOf, repositoryOf } from "../access.mjs";
import { changesOfCommit, onGitHub } from "../differences.mjs";
import { notFound, paged, Reply, refusal } from "../replies.mjs";

/** `repository.api` adds to or overrides this. */
export function describeRepository(repository) {
  const counts = repository.git(["count-objects", "-v"]).toString();
  const [, loose, packed] = /size: (\d+).*size-pack: (\d+)/s.exec(counts);
  return {
    id: repository.id,
    name: repository.name,
    full_name: repository.fullName,
    owner: { login: repository.owner },
    html_url: repository.url,
    private: repository.private,
    default_branch: repository.defaultBranch,
    size: Number(loose) + Number(packed),
    has_issues: true,
    ...repository.api,
  };
}

function commit(request) {
  const repository = filledRepositoryOf(request);
  const sha = repository.resolve(`${request.params.ref}^{commit}`);
  if (!sha) {
    throw refusal(422, `No commit found for SHA: ${request.params.ref}`);
  }
  if (request.headers.accept.endsWith(".sha")) {
    return new Reply(200, sha);
  }
  const log = repository.git(["log", "-1", "--format=%T%n%cI%n%B", sha]).toString();
  const [tree, date, ...lines] = log.trim().split("\n");
  // Gangway asks for one file when it wants none, and diffing a huge sample would be slow.
  const changes = request.query.per_page === "1" ? [] : changesOfCommit(repository, sha);
  const page = paged(request, onGitHub(repository, changes), { usual: 300, most: 300 });
  const commit = { message: lines.join("\n"), committer: { date }, tree: { sha: tree } };
  const body = { sha, html_url: `${repository.url}/commit/${sha}`, commit, files: page.body };
  return new Reply(200, body, page.headers);
}

/** `repository.treeLimit` stands for GitHub's cap of 100,000 entries. */
function tree(request) {
  const repository = filledRepositoryOf(request);
  const named = repository.resolve(request.params.tree_sha);
  const sha = named && repository.resolve(`${named}^{tree}`);
  if (!sha) {
    throw notFound();
  }
  const recursive = "recursive" in request.query;
  const entries = repository.tree(sha, { recursive });
  const limit = (recursive && repository.treeLimit) || 100_000;
  return { sha, tree: entries.slice(0, limit), truncated: entries.length > limit };
}

function matchingRefs(request) {
  const refs = filledRepositoryOf(request).refs();
  return refs
    .filter(({ ref }) => ref.startsWith(`refs/${request.params.ref}`))
    .map(({ ref, sha }) => ({ ref, object: { type: "commit", sha } }));
}

export const routes = {
  "github-api": {
    "GET /repos/{owner}/{repo}": (request) => describeRepository(repositoryOf(request)),
    "GET /repos/{owner}/{repo}/commits/{ref}": commit,
    "GET /repos/{owner}/{repo}/git/trees/{tree_sha+}": tree,
    "GET /repos/{owner}/{repo}/git/matching-refs/{ref+}": matchingRefs,
  },
};
