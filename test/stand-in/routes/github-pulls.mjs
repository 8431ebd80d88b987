import { repositoryOf, userOf } from "../access.mjs";
import { notFound, Reply } from "../replies.mjs";

/**
 * `repository.pulls` maps numbers to `{ title, author, branch, fork, merged }`, where `fork` is the
 * repository that has the branch if it isn't this one.
 */
export function pullOf(repository, number) {
  const pull = repository.pulls?.[number];
  if (!pull) {
    throw notFound();
  }
  const source = pull.fork ?? repository;
  const sha = source.resolve(`refs/heads/${pull.branch}`);
  if (pull.fork && sha && !repository.resolve(`${sha}^{commit}`)) {
    // As on GitHub, the base repository has the commits of a fork's pull request.
    repository.git(["fetch", "-q", source.folder, `refs/heads/${pull.branch}`]);
  }
  return { title: "Update", author: "hubot", ...pull, number: Number(number), source, sha };
}

function side(repository, ref) {
  const { id, name, fullName, owner, url } = repository;
  const repo = { id, name, full_name: fullName, owner: { login: owner }, html_url: url };
  return { ref, sha: repository.resolve(`refs/heads/${ref}`), repo };
}

function describePull(request) {
  const repository = repositoryOf(request);
  const pull = pullOf(repository, request.params.pull_number);
  const { number, title, author, source, branch, merged = false } = pull;
  return {
    number,
    title,
    merged,
    state: merged ? "closed" : "open",
    node_id: `PR_${repository.id}_${number}`,
    html_url: `${repository.url}/pull/${number}`,
    user: { login: author },
    head: side(source, branch),
    base: side(repository, repository.defaultBranch),
  };
}

/** The reviews that were accepted, oldest first. */
export const reviewsOf = (world) => world.topic("reviews", () => []);

function createReview(request) {
  const { login } = userOf(request);
  const repository = repositoryOf(request);
  const { number, author, sha } = pullOf(repository, request.params.pull_number);
  const { event, body = "", commit_id: commit = sha } = request.body;
  const problem = [
    author === login && event !== "COMMENT" && "Can not approve your own pull request",
    event !== "APPROVE" && !body && "Body can't be blank",
    repository.resolve(`${commit}^{commit}`) !== commit &&
      "The commit is not part of the pull request",
  ].find(Boolean);
  if (problem) {
    throw new Reply(422, { message: "Unprocessable Entity", errors: [problem] });
  }
  reviewsOf(request.world).push({
    pull: `${repository.fullName}#${number}`,
    login,
    event,
    body,
    commit,
  });
  return { body, commit_id: commit, user: { login } };
}

function describeMergeRequest(request) {
  const { sha, branch } = pullOf(repositoryOf(request), request.params.merge_request_iid);
  return { sha, source_branch: branch };
}

export const routes = {
  "github-api": {
    "GET /repos/{owner}/{repo}/pulls/{pull_number}": describePull,
    "POST /repos/{owner}/{repo}/pulls/{pull_number}/reviews": createReview,
  },
  "gitlab-api": {
    "GET /projects/{id}/merge_requests/{merge_request_iid}": describeMergeRequest,
  },
};
