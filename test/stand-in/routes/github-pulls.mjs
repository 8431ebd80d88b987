import { repositoryOf } from "../access.mjs";
import { notFound } from "../replies.mjs";

/**
 * `repository.pulls` maps numbers to `{ title, author, branch, fork }`, where `fork` is the
 * repository that has the branch if it isn't this one.
 */
export function pullOf(repository, number) {
  const pull = repository.pulls?.[number];
  if (!pull) {
    throw notFound();
  }
  const source = pull.fork ?? repository;
  const sha = source.resolve(`refs/heads/${pull.branch}`);
  return { title: "Update", author: "hubot", ...pull, number: Number(number), source, sha };
}

function side(repository, ref) {
  const { id, name, fullName, owner, url } = repository;
  const repo = { id, name, full_name: fullName, owner: { login: owner }, html_url: url };
  return { ref, sha: repository.resolve(`refs/heads/${ref}`), repo };
}

export const routes = {
  "github-api": {
    "GET /repos/{owner}/{repo}/pulls/{pull_number}": (request) => {
      const repository = repositoryOf(request);
      const { number, title, author, source, branch } = pullOf(
        repository,
        request.params.pull_number,
      );
      return {
        number,
        title,
        node_id: `PR_${repository.id}_${number}`,
        html_url: `${repository.url}/pull/${number}`,
        user: { login: author },
        head: side(source, branch),
        base: side(repository, repository.defaultBranch),
      };
    },
  },
};
