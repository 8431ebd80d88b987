// GitLab's merge requests, issues and pipelines. The first two are the world's work items, which
// may also have `pipeline`, `approvers`, `reviewStates` by login, `isUnchecked` for
// conflicts that GitLab hasn't looked for since a push to the target branch, and `gitlab` for any other field.
import { canSee, repositoryOf, userOf } from "../access.mjs";
import { connection } from "../graphql.mjs";
import { notFound, paged, Reply } from "../replies.mjs";
import { itemsOf, noteChanges } from "./github-work-items.mjs";

/** Newest first. */
export const pipelinesOf = (world, repository) =>
  world.topic(`pipelines ${repository.id}`, () => []);

/** `fields` are those of the REST API, and `jobs`. */
export function addPipeline(world, repository, fields = {}) {
  const pipelines = pipelinesOf(world, repository);
  const id = 700 + pipelines.length;
  const now = new Date().toISOString();
  const pipeline = {
    id,
    ref: "main",
    status: "success",
    source: "push",
    created_at: now,
    updated_at: now,
    web_url: `${repository.url}/-/pipelines/${id}`,
    ...fields,
  };
  pipelines.unshift(pipeline);
  return pipeline;
}

const users = (logins, more = () => ({})) => ({
  nodes: logins.map((username) => ({ username, ...more(username) })),
});

function describeMergeRequest(world, item) {
  const { repository, number, pipeline, approvers = [], reviewStates = {} } = noteChanges(item);
  const mergeable = item.isUnchecked ? "UNKNOWN" : item.mergeable;
  const interaction = (login) => ({
    mergeRequestInteraction: { reviewState: reviewStates[login] ?? "UNREVIEWED" },
  });
  return {
    ...item,
    id: `gid://gitlab/MergeRequest/${itemsOf(world).indexOf(item)}`,
    iid: String(number),
    webUrl: `${repository.url}/-/merge_requests/${number}`,
    state: item.state === "OPEN" ? "opened" : item.state.toLowerCase(),
    draft: item.isDraft,
    sourceBranch: item.headRefName,
    sourceBranchExists: true,
    diffHeadSha: item.headRefOid,
    project: { fullPath: repository.fullName },
    sourceProject: { fullPath: (item.fork ?? repository).fullName },
    author: item.author && { username: item.author },
    headPipeline: pipeline && {
      id: `gid://gitlab/Ci::Pipeline/${pipeline.id}`,
      status: pipeline.status.toUpperCase(),
      path: new URL(pipeline.web_url).pathname,
      finishedAt: pipeline.finished_at,
    },
    detailedMergeStatus:
      { MERGEABLE: "MERGEABLE", CONFLICTING: "CONFLICT" }[mergeable] ?? "UNCHECKED",
    autoMergeEnabled: false,
    userPermissions: { canMerge: true },
    conflicts: mergeable === "CONFLICTING",
    mergeStatusEnum: {
      MERGEABLE: "CAN_BE_MERGED",
      CONFLICTING: "CANNOT_BE_MERGED",
      UNKNOWN: "UNCHECKED",
    }[mergeable],
    // GitLab reports `approved` whenever there are no approval rules.
    approved: true,
    approvedBy: users(approvers),
    reviewers: users(item.reviewers, interaction),
    ...item.gitlab,
  };
}

function openItems({ world, host, user }, type, isWanted, includesClosed = false) {
  const isListed = (item) =>
    item.__typename === type &&
    (includesClosed || item.state === "OPEN") &&
    item.repository.host === host &&
    canSee(user, item.repository);
  return itemsOf(world)
    .filter((item) => isListed(item) && isWanted(item))
    .sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
}

export const mergeRequestsIn = (request, isWanted) => (args) => {
  const isNamed = (item) => isWanted(item) && (args.iids?.includes(String(item.number)) ?? true);
  const found = openItems(request, "PullRequest", isNamed, !args.state).map((item) =>
    describeMergeRequest(request.world, item),
  );
  return { ...connection(found, args), count: found.length };
};

export function mergeRequestRoots(request) {
  const { world, user } = request;
  const mine = (isWanted) => mergeRequestsIn(request, isWanted);
  return {
    mergeRequest: ({ id }) => describeMergeRequest(world, itemsOf(world)[id.split("/").at(-1)]),
    currentUser: user && {
      username: user.login,
      authoredMergeRequests: mine(({ author }) => author === user.login),
      assignedMergeRequests: mine(({ assigned }) => assigned.includes(user.login)),
      // A reviewer stays listed after reviewing.
      reviewRequestedMergeRequests: mine(({ reviewers }) => reviewers.includes(user.login)),
    },
  };
}

function issues(request, isWanted) {
  const found = openItems(request, "Issue", isWanted).map((item) => {
    const { number, title, updatedAt, author, repository } = item;
    const web_url = `${repository.url}/-/issues/${number}`;
    return {
      id: itemsOf(request.world).indexOf(item),
      iid: number,
      title,
      web_url,
      updated_at: updatedAt,
      author: { username: author },
    };
  });
  const reply = paged(request, found, { usual: 20 });
  reply.headers["x-total"] = found.length;
  return reply;
}

function ownIssues(request) {
  const { login } = userOf(request);
  const isAssigned = request.query.scope === "assigned_to_me";
  return issues(request, ({ assigned, author }) =>
    isAssigned ? assigned.includes(login) : author === login,
  );
}

/** Only this list starts the conflict checks. GraphQL gives the stored state. */
function ownMergeRequests(request) {
  const { login } = userOf(request);
  const reply = paged(
    request,
    openItems(request, "PullRequest", ({ author }) => author === login),
  );
  for (const item of request.query.with_merge_status_recheck === "true" ? reply.body : []) {
    item.isUnchecked = false;
  }
  reply.body = reply.body.map(({ number }) => ({ iid: number }));
  return reply;
}

function pipelineOf(request) {
  const pipeline = pipelinesOf(request.world, repositoryOf(request)).find(
    ({ id }) => String(id) === request.params.number,
  );
  if (!pipeline) {
    throw notFound();
  }
  return pipeline;
}

function changing(from, status, replyStatus) {
  return (request) => {
    userOf(request);
    const pipeline = pipelineOf(request);
    // GitLab gives the same answer even if there was nothing to cancel or retry.
    if (from.test(pipeline.status)) {
      Object.assign(pipeline, { status, updated_at: new Date().toISOString() });
    }
    return new Reply(replyStatus, pipeline);
  };
}

export const routes = {
  "gitlab-api": {
    "GET /issues": ownIssues,
    "GET /merge_requests": ownMergeRequests,
    "GET /projects/{id}/issues": (request) => {
      const repository = repositoryOf(request);
      return issues(request, (item) => item.repository === repository);
    },
    "GET /projects/{id}/pipelines/{number}": pipelineOf,
    "GET /projects/{id}/pipelines/{number}/jobs": (request) =>
      paged(request, pipelineOf(request).jobs ?? []),
    "POST /projects/{id}/pipelines/{number}/cancel": changing(/running|pending/, "canceled", 200),
    "POST /projects/{id}/pipelines/{number}/retry": changing(/failed|canceled/, "running", 201),
  },
};
