// What quick jump reads: search, and each user's own and starred repositories.
import { userOf } from "../access.mjs";
import { notFound, paged, pagedUnder, refusal } from "../replies.mjs";
import { itemsOf } from "./github-work-items.mjs";
import { factsOf } from "./repository-facts.mjs";

const FIRST_LISTED_ID = 100_000;

const listingsOf = (world) => world.topic("listings", () => []);

/**
 * Gives repositories that only lists and search know, with no Git behind them. Like those of the
 * world, they can go in a user's `own` and `starred`.
 */
export function addListings(world, fullNames, { host = "github.com", ...more } = {}) {
  return fullNames.map((fullName) => {
    const id = FIRST_LISTED_ID + listingsOf(world).length;
    const listing = { id, host, fullName, url: `https://${host}/${fullName}`, ...more };
    listingsOf(world).push(listing);
    return listing;
  });
}

function summary(world, repository) {
  const { description = null, stars = 0 } = { ...repository, ...factsOf(world, repository) };
  const { id, fullName, url } = repository;
  return { id, full_name: fullName, html_url: url, description, stargazers_count: stars };
}

function listOf(name) {
  return (request) => {
    const reply = paged(request, userOf(request)[name] ?? []);
    reply.body = reply.body.map((repository) => summary(request.world, repository));
    return reply;
  };
}

function gitLabProjects(request) {
  const listed = userOf(request)[request.query.starred ? "starred" : "own"] ?? [];
  const projects = listed.map(({ id, fullName }) => ({ id, path_with_namespace: fullName }));
  return paged(request, projects);
}

/** `candidates` returns `[text, item]` for each searchable item, and applies any qualifiers itself. */
function searchOver(candidates) {
  return (request) => {
    const { q } = request.query;
    const words = q.toLowerCase().match(/(?<!\S)[^\s:]+(?!\S)/g) ?? [];
    const items = candidates(request)
      .filter(([text]) => words.every((word) => text.toLowerCase().includes(word)))
      .map(([, item]) => item);
    return pagedUnder("items", request, items);
  };
}

function isVisible(repository, { host, user }) {
  return repository.host === host && (Boolean(user) || !repository.private);
}

function repositories(request) {
  const { world } = request;
  return [...world.repositories, ...listingsOf(world)]
    .filter((repository) => isVisible(repository, request))
    .map((repository) => [repository.fullName, summary(world, repository)]);
}

function issues(request) {
  const [, kind] = /\bis:(issue|pull-request)\b/.exec(request.query.q) ?? [];
  if (!kind) {
    throw refusal(422, "Query must include 'is:issue' or 'is:pull-request'");
  }
  return itemsOf(request.world)
    .filter((item) => isVisible(item.repository, request))
    .filter((item) => (item.__typename === "Issue") === (kind === "issue"))
    .map(({ title, number, url, state }) => {
      return [title, { title, number, html_url: url, state: state === "OPEN" ? "open" : "closed" }];
    });
}

function code(request) {
  userOf(request);
  return request.world.repositories
    .filter((repository) => isVisible(repository, request) && !repository.isEmpty)
    .flatMap((repository) => {
      const blobs = `${repository.url}/blob/${repository.resolve("HEAD")}`;
      return repository
        .tree("HEAD", { recursive: true })
        .filter(({ type }) => type === "blob")
        .map(({ path, sha }) => [
          repository.read(sha).toString(),
          { path, html_url: `${blobs}/${path}` },
        ]);
    });
}

export const routes = {
  "github-api": {
    // The id of a repository in the world never gets here: it is read as its name.
    "GET /repositories/{id}": () => {
      throw notFound();
    },
    "GET /user/repos": listOf("own"),
    "GET /user/starred": listOf("starred"),
    "GET /search/repositories": searchOver(repositories),
    "GET /search/issues": searchOver(issues),
    "GET /search/code": searchOver(code),
  },
  "gitlab-api": { "GET /projects": gitLabProjects },
};
