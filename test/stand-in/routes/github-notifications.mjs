import { userOf } from "../access.mjs";
import { connection, graphQlError } from "../graphql.mjs";
import { notFound, paged, Reply, refusal } from "../replies.mjs";

const HOUR_MS = 3_600_000;
const API_FOLDERS = {
  Issue: "issues",
  PullRequest: "pulls",
  Commit: "commits",
  Release: "releases",
  Discussion: "discussions",
};

/** A user's threads, and the `headers` that come with their list. A test may change both. */
export function inboxOf(world, { host, login }) {
  return world.topic(`inbox ${host} ${login}`, () => ({
    threads: [],
    headers: { "x-poll-interval": 60 },
    clock: Math.floor((Date.now() - HOUR_MS) / 1000) * 1000,
  }));
}

/**
 * Adds an unread thread, by default newer than all before. `repository` needs `id`, `fullName` and
 * `url`, or is `null` once deleted. `number` ends the subject's address, and `null` leaves it out.
 * `commentPath` is the latest comment's. `subject` is what GraphQL knows, or `null` for nothing.
 */
export function addThread(world, user, details) {
  const { threads } = inboxOf(world, user);
  const number = threads.length + 1;
  const usual = { number, title: `Thread ${number}`, type: "Issue", reason: "subscribed" };
  const thread = { id: String(number), ...usual };
  threads.push(thread);
  return updateThread(world, user, thread, details);
}

/** New activity, which makes a thread unread and the newest. */
export function updateThread(world, user, thread, changes = {}) {
  const inbox = inboxOf(world, user);
  inbox.clock += 1000;
  return Object.assign(thread, { unread: true, updatedAt: inbox.clock }, changes);
}

function ownInbox(request) {
  const user = userOf(request);
  if (!user.scopes?.some((scope) => ["notifications", "repo"].includes(scope))) {
    throw refusal(403, "Resource not accessible by personal access token");
  }
  return inboxOf(request.world, user);
}

function ownThread(request) {
  const thread = ownInbox(request).threads.find(({ id }) => id === request.params.thread_id);
  if (!thread?.repository) {
    throw notFound();
  }
  return thread;
}

function describe(thread, root) {
  const { id, unread, reason, title, type, number, commentPath, repository } = thread;
  const api = `${root}/repos/${repository?.fullName}`;
  const url = API_FOLDERS[type] && number !== null ? `${api}/${API_FOLDERS[type]}/${number}` : null;
  return {
    id,
    unread,
    reason,
    updated_at: new Date(thread.updatedAt).toISOString().replace(/\.\d+/, ""),
    subject: { title, type, url, latest_comment_url: commentPath ? `${api}/${commentPath}` : url },
    repository: repository && {
      id: repository.id,
      full_name: repository.fullName,
      html_url: repository.url,
    },
  };
}

function list(request) {
  const { threads, headers, clock } = ownInbox(request);
  const unread = threads.filter((one) => one.unread).sort((a, b) => b.updatedAt - a.updatedAt);
  const reply = paged(request, unread, { most: 50, usual: 50 });
  const root = request.url.href.split("/notifications")[0];
  reply.body = reply.body.map((thread) => describe(thread, root));
  reply.offSpec = reply.body.some(({ subject, repository }) => !subject.url || !repository);
  // As reported of GitHub: the validator follows new activity only, so reading still gives 304.
  Object.assign(reply.headers, headers, { etag: `"${clock}"` });
  return reply;
}

function markRead(threads, { body }) {
  const until = body?.last_read_at ? Date.parse(body.last_read_at) : Infinity;
  for (const thread of threads.filter(({ updatedAt }) => updatedAt <= until)) {
    thread.unread = false;
  }
  return new Reply(205);
}

function markRepositoryRead(request) {
  const name = `${request.params.owner}/${request.params.repo}`;
  const { threads } = ownInbox(request);
  const own = threads.filter(({ repository }) => repository?.fullName === name);
  return own.length > 0 ? markRead(own, request) : notFound();
}

export const routes = {
  "github-api": {
    "GET /notifications": list,
    "PUT /notifications": (request) => markRead(ownInbox(request).threads, request),
    "PUT /repos/{owner}/{repo}/notifications": markRepositoryRead,
    "PATCH /notifications/threads/{thread_id}": (request) =>
      markRead([ownThread(request)], request),
    "DELETE /notifications/threads/{thread_id}": (request) => {
      Object.assign(ownThread(request), { unread: false, isDone: true });
      return new Reply(204);
    },
    "PUT /notifications/threads/{thread_id}/subscription": (request) => {
      const { ignored } = request.body;
      ownThread(request).isIgnored = ignored;
      return { ignored, subscribed: !ignored };
    },
    "GET /repos/{owner}/{repo}/releases/{release_id}": (request) => {
      const isWanted = ({ tag, number }) => tag && String(number) === request.params.release_id;
      const thread = ownInbox(request).threads.find(isWanted);
      const page = thread && `${thread.repository.url}/releases/tag/${thread.tag}`;
      return page ? { tag_name: thread.tag, html_url: page } : notFound();
    },
  },
};

export const graphql = {
  resource({ url }, request) {
    const isWanted = ({ repository, type, number }) =>
      url === `${repository?.url}/${type === "Issue" ? "issues" : "pull"}/${number}`;
    const thread = ownInbox(request).threads.find(isWanted);
    if (!thread || thread.subject === null) {
      throw graphQlError("NOT_FOUND", `Could not resolve to a resource at ${url}.`);
    }
    const {
      state = "OPEN",
      isDraft = false,
      checks,
      review,
      author = "hubot",
    } = thread.subject ?? {};
    const reviews = { [request.user.login]: review };
    return { __typename: thread.type, state, isDraft, checks, reviews, author };
  },
};

export const graphqlFields = {
  Repository: {
    /** A thread's `comments` are `{ id, replies }`, and a higher id is a later comment. */
    discussion(repository, { number }, request) {
      const thread = ownInbox(request).threads.find(
        (one) =>
          one.type === "Discussion" &&
          one.repository?.fullName === repository.fullName &&
          one.number === number,
      );
      const commentOf = ({ id, replies = [] }) => ({
        url: `${repository.url}/discussions/${number}#discussioncomment-${id}`,
        createdAt: new Date(id * 1000).toISOString(),
        replies: (args) => connection(replies.map(commentOf), args),
      });
      return (
        thread && { comments: (args) => connection((thread.comments ?? []).map(commentOf), args) }
      );
    },
  },
};
