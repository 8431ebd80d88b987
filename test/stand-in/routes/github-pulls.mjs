import { repositoryOf, userOf } from "../access.mjs";
import { changesOfBranch } from "../differences.mjs";
import { notFound, paged, Reply } from "../replies.mjs";
import { itemsOf } from "./github-work-items.mjs";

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
  const reply = new Reply(200, {
    number,
    title,
    body: pull.body ?? null,
    changed_files: changesOfBranch(repository, pull.sha).length,
    merged,
    state: merged ? "closed" : "open",
    node_id: `PR_${repository.id}_${number}`,
    html_url: `${repository.url}/pull/${number}`,
    user: { login: author },
    head: side(source, branch),
    base: side(repository, repository.defaultBranch),
  });
  if (request.world.nullsFromDepth < Infinity) {
    // The specification allows neither, but a deleted account and a deleted fork give them.
    Object.assign(reply, { offSpec: true });
    Object.assign(reply.body, { user: null, head: { ...reply.body.head, repo: null } });
  }
  return reply;
}

/** The reviews that were accepted, oldest first. */
export const reviewsOf = (world) => world.topic("reviews", () => []);

/** What "Start a review" on the site leaves: `{ pull, login, commit, comments }` each. */
export const pendingReviewsOf = (world) => world.topic("pending reviews", () => []);

const STATES = { APPROVE: "APPROVED", COMMENT: "COMMENTED", REQUEST_CHANGES: "CHANGES_REQUESTED" };
const PENDING_ID = 9000;

const pullNameOf = (request) => `${repositoryOf(request).fullName}#${request.params.pull_number}`;

function pendingOf(request) {
  const isOwn = ({ pull, login }) => pull === pullNameOf(request) && login === request.user?.login;
  return pendingReviewsOf(request.world).find(isOwn);
}

function listReviews(request) {
  const describe = ({ login, event, body = "", commit }, index) => ({
    id: event ? index + 1 : PENDING_ID,
    user: { login },
    state: STATES[event] ?? "PENDING",
    body,
    commit_id: commit,
  });
  const sent = reviewsOf(request.world).filter(({ pull }) => pull === pullNameOf(request));
  return paged(request, [...sent, pendingOf(request) ?? []].flat().map(describe));
}

function listPendingComments(request) {
  const comments = pendingOf(request)?.comments.map((body) => ({ body }));
  return comments ? paged(request, comments) : notFound();
}

function submitPending(request) {
  const pending = pendingOf(request);
  if (!pending || request.params.review_id !== String(PENDING_ID)) {
    throw notFound();
  }
  const all = pendingReviewsOf(request.world);
  all.splice(all.indexOf(pending), 1);
  reviewsOf(request.world).push({ ...pending, ...request.body });
  return { user: { login: pending.login } };
}

function createReview(request) {
  const { login } = userOf(request);
  const repository = repositoryOf(request);
  const { number, author, sha } = pullOf(repository, request.params.pull_number);
  const { event, body = "", commit_id: commit = sha } = request.body;
  const problem = [
    pendingOf(request) && "User can only have one pending review per pull request",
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
  const repository = repositoryOf(request);
  const isNamed = (item) =>
    item.repository === repository && String(item.number) === request.params.merge_request_iid;
  const listed = itemsOf(request.world).findIndex(isNamed);
  if (listed >= 0 && !repository.pulls?.[request.params.merge_request_iid]) {
    return { id: listed, state: "opened" };
  }
  const pull = pullOf(repository, request.params.merge_request_iid);
  const { sha, branch, source, merged, title, body = null } = pull;
  return {
    sha,
    title,
    description: body,
    // It stays so until GitLab has worked the diff out.
    changes_count: pull.changesCount ?? null,
    state: merged ? "merged" : "opened",
    source_branch: branch,
    target_branch: repository.defaultBranch,
    source_project_id: source.id,
    target_project_id: repository.id,
  };
}

export const routes = {
  "github-api": {
    "GET /repos/{owner}/{repo}/pulls/{pull_number}": describePull,
    "POST /repos/{owner}/{repo}/pulls/{pull_number}/reviews": createReview,
    "GET /repos/{owner}/{repo}/pulls/{pull_number}/reviews": listReviews,
    "GET /repos/{owner}/{repo}/pulls/{pull_number}/reviews/{review_id}/comments":
      listPendingComments,
    "POST /repos/{owner}/{repo}/pulls/{pull_number}/reviews/{review_id}/events": submitPending,
  },
  "gitlab-api": {
    "GET /projects/{id}/merge_requests/{merge_request_iid}": describeMergeRequest,
  },
};
