// Pull requests and issues in GraphQL: by number, by repository and by search.
import { canSee } from "../access.mjs";
import { connection, graphQlError } from "../graphql.mjs";
import { nodesOf } from "./github-graph.mjs";

export const itemsOf = (world) => world.topic("work items", () => []);

/**
 * `fields` are GraphQL's own (`title`, `state`, `isDraft`, `reviewDecision`, `mergeable`…), and:
 * `author`, a login; `assigned`, `mentioned` and `reviewers`, lists of logins; `reviews`, a map from
 * login to state; `checks`, the state of the rollup; `fork`, the repository with the branch;
 * `checkRuns`, `{ name, conclusion, startedAt }` each, in place of `checks`; `opinions`,
 * `{ id, login, state, commit }` each; `reviewedAt`, the commit of the reviews;
 * `queueEvent`, the latest event about the merge queue; `threads`, each `{ isResolved }`;
 * `isUnchecked`, until the next check for conflicts; `error`, to send in place of the item.
 */
export function addPull(world, repository, fields = {}) {
  const usual = {
    isDraft: false,
    mergeable: "MERGEABLE",
    headRefName: "topic",
    headRefOid: "a".repeat(40),
    reviews: {},
    opinions: [],
    isInMergeQueue: false,
  };
  const own = { __typename: "PullRequest", ...usual, ...fields };
  return addItem(world, repository, "PR", "pull", own);
}

export function addIssue(world, repository, fields = {}) {
  return addItem(world, repository, "I", "issues", { __typename: "Issue", ...fields });
}

function addItem(world, repository, prefix, section, fields) {
  const taken = itemsIn(repository, world).map((item) => item.number);
  const number = fields.number ?? Math.max(0, ...taken) + 1;
  const now = new Date().toISOString();
  const item = {
    ...{ title: "Update", state: "OPEN", author: "hubot", createdAt: now, updatedAt: now },
    ...{ assigned: [], mentioned: [], reviewers: [], labels: [] },
    ...{ id: `${prefix}_${repository.id}_${number}`, number, repository },
    url: `${repository.url}/${section}/${number}`,
    ...fields,
  };
  noteChanges(item);
  itemsOf(world).push(item);
  nodesOf(world).set(item.id, item);
  return item;
}

const lastSeen = new WeakMap();

/**
 * Tests change items directly. As on the hosts, a review or a push then moves `updatedAt`, while
 * checks don't, and a conflict comes from a push to the target branch.
 */
export function noteChanges(item) {
  const { opinions, reviews, reviewers, headRefOid, state, isDraft, mergeable, updatedAt } = item;
  const activity = JSON.stringify([opinions, reviews, reviewers, headRefOid, state, isDraft]);
  const before = lastSeen.get(item) ?? { activity, mergeable, updatedAt };
  if (before.activity !== activity && before.updatedAt === updatedAt) {
    item.updatedAt = new Date(Math.max(Date.now(), Date.parse(updatedAt) + 1000)).toISOString();
  }
  if (before.mergeable !== mergeable) {
    item.targetPushes = (item.targetPushes ?? 0) + 1;
  }
  lastSeen.set(item, { activity, mergeable, updatedAt: item.updatedAt });
  return item;
}

function itemsIn(repository, world) {
  return itemsOf(world).filter((item) => item.repository === repository);
}

function pageOf(items, args, limit = Infinity) {
  const ordered = items.map(noteChanges).sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
  const answers = ordered.map((item) => item.error ?? item);
  return connection(answers.slice(0, limit), args);
}

const SEARCH_LIMIT = 1000;
const QUALIFIERS = {
  is: (item, value) =>
    ({ pr: "PullRequest", issue: "Issue" })[value] === item.__typename ||
    value.toUpperCase() === item.state,
  archived: (item, value) => String(Boolean(item.repository.api?.archived)) === value,
  author: (item, login) => item.author === login,
  assignee: (item, login) => item.assigned.includes(login),
  mentions: (item, login) => item.mentioned.includes(login),
  "review-requested": (item, login) => item.reviewers.includes(login),
  "reviewed-by": (item, login) => login in (item.reviews ?? {}),
  "-author": (item, login) => item.author !== login,
  sort: (_, value) => value === "updated-desc",
};

function search({ query, ...args }, { world, host, user }) {
  const terms = query.replaceAll("@me", user.login).split(" ");
  const qualifiers = terms.map((term) => term.split(":"));
  const found = itemsOf(world).filter(
    (item) =>
      item.repository.host === host &&
      canSee(user, item.repository) &&
      qualifiers.every(([name, value]) => QUALIFIERS[name](item, value)),
  );
  return { issueCount: found.length, ...pageOf(found, args, SEARCH_LIMIT) };
}

function listed(type) {
  return (repository, { states, ...args }, { world }) => {
    const isWanted = (item) => item.__typename === type && (states?.includes(item.state) ?? true);
    return pageOf(itemsIn(repository, world).filter(isWanted), args);
  };
}

function numbered(...types) {
  return (repository, { number }, { world }) => {
    const isWanted = (item) => item.number === number && types.includes(item.__typename);
    const item = itemsIn(repository, world).find(isWanted);
    const missing = `Could not resolve to ${types.join(" or ")} with the number of ${number}.`;
    return item?.error ?? item ?? graphQlError("NOT_FOUND", missing);
  };
}

const author = (item) =>
  item.author && { __typename: item.author.endsWith("[bot]") ? "Bot" : "User", login: item.author };
const labels = (item, args) => connection(item.labels, args);

/**
 * As on GitHub, the state is FAILURE while other checks still run, and replaced runs are counted.
 */
function rollup({ checks, checkRuns, hidesCheckRuns }) {
  if (!checkRuns) {
    const status = {
      __typename: "StatusContext",
      context: "ci",
      state: checks,
      createdAt: "2026-01-01T00:00:00Z",
    };
    return checks && { state: checks, contexts: (args) => connection([status], args) };
  }
  const states = checkRuns.map(({ conclusion }) => conclusion ?? "IN_PROGRESS");
  const isFailing = states.some((state) => /FAILURE|CANCELLED/.test(state));
  const nodes = checkRuns.map((run) => {
    const refusal = graphQlError("FORBIDDEN", "Resource not accessible by personal access token");
    const status = run.conclusion ? "COMPLETED" : "IN_PROGRESS";
    const usual = {
      detailsUrl: `https://ci.example/${run.name}`,
      checkSuite: {},
      startedAt: "2026-01-01T00:00:00Z",
    };
    return hidesCheckRuns ? refusal : { __typename: "CheckRun", status, ...usual, ...run };
  });
  return {
    state: isFailing ? "FAILURE" : states.includes("IN_PROGRESS") ? "PENDING" : "SUCCESS",
    contexts: (args) => ({
      ...connection(nodes, args),
      checkRunCountsByState: states.map((state) => ({ state, count: 1 })),
    }),
  };
}

function headCommit(pull) {
  const suites = (pull.checkRuns ?? []).flatMap(({ startedAt }) =>
    startedAt ? { updatedAt: startedAt } : [],
  );
  const checkSuites = (args) => connection(suites, args);
  return { oid: pull.headRefOid, statusCheckRollup: rollup(pull), checkSuites };
}

/** GitHub checks for conflicts when it is asked, and has the answer only for a later request. */
function mergeable(pull) {
  if (pull.isUnchecked) {
    setImmediate(() => Object.assign(pull, { isUnchecked: false }));
  }
  return pull.isUnchecked ? "UNKNOWN" : pull.mergeable;
}

const userNamed = (login) => ({ __typename: "User", login });

export const graphql = { search };

export const graphqlFields = {
  Repository: {
    pullRequests: listed("PullRequest"),
    issues: listed("Issue"),
    pullRequest: numbered("PullRequest"),
    issue: numbered("Issue"),
    issueOrPullRequest: numbered("Issue", "PullRequest"),
  },
  Issue: { author, labels },
  PullRequest: {
    headRepository: (pull) => pull.fork ?? pull.repository,
    author,
    labels,
    statusCheckRollup: rollup,
    commits: (pull, args) => connection([{ commit: headCommit(pull) }], args),
    baseRef: ({ targetPushes = 0 }) => ({
      target: { __typename: "Commit", oid: String(targetPushes).padStart(40, "0") },
    }),
    mergeable,
    mergeStateStatus: (pull) =>
      pull.mergeStateStatus ??
      { MERGEABLE: "CLEAN", CONFLICTING: "DIRTY" }[mergeable(pull)] ??
      "UNKNOWN",
    reviewThreads: ({ threads = [] }, args) => connection(threads, args),
    timelineItems: ({ queueEvent }, args) => connection(queueEvent ? [queueEvent] : [], args),
    viewerLatestReview: ({ reviews, reviewedAt, headRefOid }, _, { user }) =>
      reviews[user.login] && {
        id: "own",
        state: reviews[user.login],
        commit: { oid: reviewedAt ?? headRefOid },
      },
    reviewRequests: ({ reviewers }, args) =>
      connection(
        reviewers.map((login) => ({ requestedReviewer: userNamed(login) })),
        args,
      ),
    latestOpinionatedReviews: ({ opinions = [], headRefOid }, args) => {
      const describe = ({ login, commit = headRefOid, ...review }) => ({
        ...review,
        author: userNamed(login),
        commit: { oid: commit },
      });
      return connection(opinions.map(describe), args);
    },
  },
};
