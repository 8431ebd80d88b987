// The lists of changed files, truncated as the hosts truncate them. `repository.diffLimit` is that
// limit: GitHub's 3,000 or 300 files, and whatever a GitLab server has set.
import { repositoryOf } from "../access.mjs";
import {
  changesOfBranch,
  changesOfCommit,
  differences,
  mergeBase,
  onGitHub,
} from "../differences.mjs";
import { notFound, paged } from "../replies.mjs";
import { pullOf } from "./github-pulls.mjs";

const changesOfPull = (repository, number) =>
  changesOfBranch(repository, pullOf(repository, number).sha);

function onGitLab(repository, changes) {
  return changes
    .slice(0, repository.diffLimit ?? 1000)
    .map(({ path, former, letter, isTooLarge, patch }) => ({
      too_large: isTooLarge,
      old_path: former ?? path,
      new_path: path,
      new_file: letter === "A",
      renamed_file: letter === "R",
      deleted_file: letter === "D",
      diff: patch ?? "",
    }));
}

function sides(repository, ...names) {
  const commits = names.map((name) => repository.resolve(`${name}^{commit}`));
  if (commits.includes(null)) {
    throw notFound();
  }
  return commits;
}

function compareOnGitHub(request) {
  const repository = repositoryOf(request);
  const [, baseName, owner, headName] = /^(.*)\.\.\.(?:(.*):)?(.*)$/.exec(request.params.basehead);
  const fork = owner && request.world.findRepository(request.host, `${owner}/${repository.name}`);
  if (fork) {
    repository.git(["fetch", "-q", fork.folder, "refs/heads/*:refs/forks/*"]);
  }
  const [base, head] = sides(repository, baseName, headName);
  const parted = mergeBase(repository, base, head);
  const files = onGitHub(repository, differences(repository, parted, head), 300);
  return { behind_by: parted === base ? 0 : 1, files };
}

function compareOnGitLab(request) {
  const repository = repositoryOf(request);
  const { from, to, straight, from_project_id: id } = request.query;
  const isOther = id && id !== String(repository.id);
  const upstream = isOther && request.world.repositories.find((one) => String(one.id) === id);
  if (upstream) {
    repository.git(["fetch", "-q", upstream.folder, `${from}:refs/upstream/${from}`]);
  }
  const [base, head] = sides(repository, upstream ? `refs/upstream/${from}` : from, to);
  const start = straight === "true" ? base : mergeBase(repository, base, head);
  const changes = differences(repository, start, head);
  const diffs = onGitLab(repository, changes);
  return { diffs, compare_timeout: diffs.length < changes.length };
}

export const routes = {
  "github-api": {
    "GET /repos/{owner}/{repo}/pulls/{pull_number}/files": (request) => {
      const repository = repositoryOf(request);
      return paged(
        request,
        onGitHub(repository, changesOfPull(repository, request.params.pull_number)),
      );
    },
    "GET /repos/{owner}/{repo}/compare/{basehead}": compareOnGitHub,
  },
  "gitlab-api": {
    "GET /projects/{id}/merge_requests/{iid}/diffs": (request) => {
      const repository = repositoryOf(request);
      const diffs = onGitLab(repository, changesOfPull(repository, request.params.iid));
      return paged(request, diffs, { usual: 20, most: 30 });
    },
    "GET /projects/{id}/repository/commits/{sha}/diff": (request) => {
      const repository = repositoryOf(request);
      const [sha] = sides(repository, request.params.sha);
      return paged(request, onGitLab(repository, changesOfCommit(repository, sha)), { usual: 20 });
    },
    "GET /projects/{id}/repository/compare": compareOnGitLab,
  },
};
