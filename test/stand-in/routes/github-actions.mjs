// Workflow runs and deployments. The workflows are the files in the repository.
import { load } from "js-yaml";
import { repositoryOf, userOf } from "../access.mjs";
import { connection } from "../graphql.mjs";
import { notFound, pagedUnder, Reply, refusal } from "../replies.mjs";

/** Newest first. */
export const runsOf = (world, repository) => world.topic(`runs ${repository.id}`, () => []);
const deploymentsOf = (world, repository) => world.topic(`deployments ${repository.id}`, () => []);

/** `fields` are those of the REST API. */
export function addRun(world, repository, fields = {}) {
  const runs = runsOf(world, repository);
  const id = 1000 + runs.length;
  const now = new Date().toISOString();
  const run = {
    ...{ id, run_number: runs.length + 1, run_attempt: 1, name: "CI", display_title: "Update" },
    path: ".github/workflows/ci.yml",
    ...{ head_branch: "main", status: "completed", conclusion: "success" },
    ...{ created_at: now, run_started_at: now, updated_at: now },
    html_url: `${repository.url}/actions/runs/${id}`,
    ...fields,
  };
  runs.unshift(run);
  return run;
}

/** Add them oldest first. `status` has the fields of GraphQL's `DeploymentStatus`, or is null. */
export function addDeployment(world, repository, { ref = "main", status = {}, ...fields }) {
  deploymentsOf(world, repository).unshift({
    ref: ref && { name: ref },
    commitOid: repository.resolve("HEAD"),
    createdAt: new Date().toISOString(),
    latestStatus: status && { state: "SUCCESS", ...status },
    ...fields,
  });
}

function writableRepositoryOf(request) {
  if (userOf(request).permission === "READ") {
    throw refusal(403, "Must have admin rights to Repository.");
  }
  return repositoryOf(request);
}

function runOf(request) {
  const runs = runsOf(request.world, writableRepositoryOf(request));
  const run = runs.find(({ id }) => String(id) === request.params.run_id);
  if (!run) {
    throw notFound();
  }
  return run;
}

function listRuns(request) {
  const runs = runsOf(request.world, repositoryOf(request));
  return pagedUnder("workflow_runs", request, runs);
}

function cancel(request) {
  const run = runOf(request);
  if (run.status === "completed") {
    throw refusal(409, "Cannot cancel a workflow run that is completed.");
  }
  Object.assign(run, { status: "completed", conclusion: "cancelled" });
  return new Reply(202, {});
}

function rerunFailedJobs(request) {
  const run = runOf(request);
  const again = { run_attempt: run.run_attempt + 1, run_started_at: new Date().toISOString() };
  Object.assign(run, { status: "queued", conclusion: null, ...again });
  return new Reply(201, {});
}

function dispatch(request) {
  const repository = writableRepositoryOf(request);
  const { ref, inputs = {} } = request.body;
  const file = repository.resolve(`${ref}:.github/workflows/${request.params.workflow_id}`);
  if (!file) {
    throw refusal(422, `No ref found for: ${ref}`);
  }
  const { name, on } = load(repository.read(file).toString());
  const unexpected = Object.keys(inputs).filter((key) => !on.workflow_dispatch?.inputs?.[key]);
  if (unexpected.length > 0) {
    throw refusal(422, `Unexpected inputs provided: ${JSON.stringify(unexpected)}`);
  }
  const queued = { status: "queued", conclusion: null, head_branch: ref };
  addRun(request.world, repository, { name, display_title: name, ...queued });
  return new Reply(204);
}

function environments(repository, args, { world }) {
  const deployments = deploymentsOf(world, repository);
  const isCompleted = ({ latestStatus }) => /SUCCESS|FAILURE|ERROR/.test(latestStatus?.state);
  const names = [...new Set(deployments.map(({ environment }) => environment))].sort();
  const described = names.map((name) => ({
    name,
    latestCompletedDeployment: deployments.find(
      (one) => one.environment === name && isCompleted(one),
    ),
  }));
  return connection(described, args);
}

export const routes = {
  "github-api": {
    "GET /repos/{owner}/{repo}/actions/runs": listRuns,
    "GET /repos/{owner}/{repo}/actions/runs/{run_id}": runOf,
    "POST /repos/{owner}/{repo}/actions/runs/{run_id}/cancel": cancel,
    "POST /repos/{owner}/{repo}/actions/runs/{run_id}/rerun-failed-jobs": rerunFailedJobs,
    "POST /repos/{owner}/{repo}/actions/workflows/{workflow_id}/dispatches": dispatch,
  },
};

export const graphqlFields = {
  Repository: {
    environments,
    deployments: (repository, args, { world }) =>
      connection(deploymentsOf(world, repository), args),
  },
};
