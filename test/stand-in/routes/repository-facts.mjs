// A repository's facts, in each of the forms that GitHub and GitLab give them.
import { repositoryOf } from "../access.mjs";
import { paged, Reply } from "../replies.mjs";
import { graphql as roots } from "./github-graph.mjs";
import { itemsOf } from "./github-work-items.mjs";
import { pipelinesOf } from "./gitlab-work.mjs";

const allFacts = (world) => world.topic("facts", () => new Map());

export const factsOf = (world, repository) => allFacts(world).get(repository) ?? {};

/**
 * Takes `description`, `stars`, `forks`, `language`, `licence`, `kilobytes`, `archived`, `release`
 * (`{ tag, at }`) and `checks` (GraphQL's state, or an error). Issues and pull requests are the
 * world's work items.
 */
export function setFacts(world, repository, facts) {
  allFacts(world).set(repository, facts);
  const { description = null, stars = 0, forks = 0, licence, kilobytes = 0 } = facts;
  const common = { description, forks_count: forks, archived: Boolean(facts.archived) };
  const openCount = (...types) =>
    types.flatMap((type) => openItems(world, repository, type)).length;
  repository.api = repository.host.startsWith("gitlab.")
    ? {
        ...common,
        star_count: stars,
        license: licence ? { name: licence, nickname: null } : null,
        statistics: { repository_size: kilobytes * 1024 },
        last_activity_at: headOf(repository)?.committedDate,
        get open_issues_count() {
          return openCount("Issue");
        },
      }
    : {
        ...common,
        stargazers_count: stars,
        language: facts.language ?? null,
        license: licence ? { spdx_id: licence } : null,
        size: kilobytes,
        pushed_at: headOf(repository)?.committedDate,
        get open_issues_count() {
          return openCount("Issue", "PullRequest");
        },
      };
}

function openItems(world, repository, type) {
  return itemsOf(world).filter(
    (item) => item.repository === repository && item.__typename === type && item.state === "OPEN",
  );
}

function headOf(repository) {
  if (repository.isEmpty) {
    return null;
  }
  const log = repository.git(["log", "-1", "--format=%H%n%cI%n%s"]).toString();
  const [oid, committedDate, messageHeadline] = log.split("\n");
  return { oid, committedDate, messageHeadline, url: `${repository.url}/commit/${oid}` };
}

/** The head of the default branch of the repository that the query's variables name. */
function target(ref, _, request) {
  // A pull request's target branch has its own commit.
  if (ref.target) {
    return ref.target;
  }
  const { owner, repo: name } = request.body.variables;
  const repository = roots.repository({ owner, name }, request);
  const { checks } = factsOf(request.world, repository);
  const statusCheckRollup = typeof checks === "string" ? { state: checks } : checks;
  return { __typename: "Commit", ...headOf(repository), statusCheckRollup };
}

const fact =
  (read) =>
  (repository, _, { world }) =>
    read(factsOf(world, repository), repository);

export const graphqlFields = {
  Repository: {
    description: fact(({ description }) => description),
    stargazerCount: fact(({ stars = 0 }) => stars),
    forkCount: fact(({ forks = 0 }) => forks),
    diskUsage: fact(({ kilobytes = 0 }) => kilobytes),
    primaryLanguage: fact(({ language }) => language && { name: language }),
    licenseInfo: fact(({ licence }) => licence && { spdxId: licence, name: licence }),
    latestRelease: fact(({ release }, { url }) => {
      const { tag, at } = release ?? {};
      return release && { tagName: tag, publishedAt: at, url: `${url}/releases/tag/${tag}` };
    }),
  },
  Ref: { target },
};

const openPulls = (request) => openItems(request.world, repositoryOf(request), "PullRequest");

const gitLabFact = (read) => (request) => {
  const repository = repositoryOf(request);
  return read(factsOf(request.world, repository), repository);
};

const gitLabList = (read) => (request) => paged(request, gitLabFact(read)(request), { usual: 20 });

/** GitLab lists these first, though neither is the latest release or the branch's status. */
const UPCOMING_RELEASE = {
  tag_name: "v99",
  released_at: "2099-01-01T00:00:00Z",
  upcoming_release: true,
};
const SIDE_PIPELINE = { status: "canceled", source: "duo_workflow" };
const PIPELINE_STATUSES = { SUCCESS: "success", FAILURE: "failed", PENDING: "running" };

const pipelinesOfBranch = gitLabList(({ checks }) => [
  SIDE_PIPELINE,
  ...(checks ? [{ status: PIPELINE_STATUSES[checks], source: "push" }] : []),
]);

export const routes = {
  "github-api": {
    "GET /repos/{owner}/{repo}/pulls": (request) =>
      paged(
        request,
        openPulls(request).map(({ number, title }) => ({ number, title })),
      ),
  },
  "gitlab-api": {
    "GET /projects/{id}/merge_requests": (request) => {
      const open = openPulls(request).map(({ number }) => ({ iid: number }));
      const { body, headers } = paged(request, open, { usual: 20 });
      return new Reply(200, body, { ...headers, "x-total": open.length });
    },
    "GET /projects/{id}/languages": gitLabFact(({ language }) =>
      language ? { Shell: 8.5, [language]: 91.5 } : {},
    ),
    "GET /projects/{id}/releases": gitLabList(({ release }) => [
      UPCOMING_RELEASE,
      ...(release ? [{ tag_name: release.tag, released_at: release.at }] : []),
    ]),
    "GET /projects/{id}/pipelines": (request) =>
      request.query.ref
        ? pipelinesOfBranch(request)
        : paged(request, pipelinesOf(request.world, repositoryOf(request)), { usual: 20 }),
    "GET /projects/{id}/repository/commits": gitLabList((_, repository) => {
      const { messageHeadline, committedDate, url } = headOf(repository);
      return [{ title: messageHeadline, committed_date: committedDate, web_url: url }];
    }),
  },
};
