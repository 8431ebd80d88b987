// Creating issues. `repository.labels` lists `{ name, color }`; `user.permission` may be "READ".
import { repositoryOf, userOf } from "../access.mjs";
import { connection } from "../graphql.mjs";
import { paged, Reply, refusal } from "../replies.mjs";
import { addIssue, itemsOf } from "./github-work-items.mjs";

const hasIssues = (repository) => repository.api?.has_issues ?? true;

function describe({ number, title, body, url, labels, createdAt }) {
  return { number, title, body: body || null, html_url: url, labels, created_at: createdAt };
}

function create(request) {
  const { login, permission } = userOf(request);
  const repository = repositoryOf(request);
  if (!hasIssues(repository)) {
    throw refusal(410, "Issues are disabled for this repo");
  }
  const { title, body, labels: names = [] } = request.body;
  const labels = permission === "READ" ? [] : names.map((name) => ({ name }));
  const issue = addIssue(request.world, repository, { title, body, labels, author: login });
  return new Reply(201, describe(issue));
}

function list(request) {
  const repository = repositoryOf(request);
  const { creator } = request.query;
  const found = itemsOf(request.world).filter(
    (item) => item.repository === repository && (!creator || item.author === creator),
  );
  return paged(request, found.toReversed().map(describe));
}

export const routes = {
  "github-api": {
    "POST /repos/{owner}/{repo}/issues": create,
    "GET /repos/{owner}/{repo}/issues": list,
  },
};

export const graphqlFields = {
  Repository: {
    hasIssuesEnabled: hasIssues,
    isArchived: (repository) => Boolean(repository.api?.archived),
    viewerPermission: ({ viewerPermission = "WRITE" }, _, { user }) =>
      user.permission ?? viewerPermission,
    labels: (repository, args) => connection(repository.labels ?? [], args),
  },
};
