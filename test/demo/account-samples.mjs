// A second GitHub account with a private repository, a GitLab account, and runs that end.
import { runsOf } from "../stand-in/routes/github-actions.mjs";
import { addThread } from "../stand-in/routes/github-notifications.mjs";
import { addIssue, addPull, itemsOf } from "../stand-in/routes/github-work-items.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { addPipeline, pipelinesOf } from "../stand-in/routes/gitlab-work.mjs";

const PAYROLL = { "README.md": "# Payroll\n", "src/tax.ts": "export const rate = 0.2;\n" };

/** Gives the further users to sign in as. */
export function seed(world) {
  const atWork = { host: "github.com", login: "mona-at-initech" };
  const onGitLab = { host: "gitlab.com", login: "octocat" };
  const payroll = world.addRepository("initech/payroll", {
    private: true,
    members: [atWork.login],
    branches: { main: PAYROLL },
  });
  const title = "Round overtime to the minute";
  addPull(world, payroll, { number: 58, title, reviewers: [atWork.login], checks: "SUCCESS" });
  addThread(world, atWork, {
    repository: payroll,
    type: "PullRequest",
    number: 58,
    title,
    reason: "review_requested",
  });

  const project = world.findRepository("gitlab.com", "acme/tools/pipelines");
  const jobs = [{ name: "lint", allow_failure: false, web_url: `${project.url}/-/jobs/1` }];
  const pipeline = addPipeline(world, project, { status: "failed", ref: "cache-modules", jobs });
  addPipeline(world, project, { status: "running", name: "Nightly build", source: "schedule" });
  addPull(world, project, {
    number: 31,
    title: "Cache Go modules between jobs",
    author: onGitLab.login,
    pipeline,
  });
  addIssue(world, project, {
    number: 29,
    title: "Document the release job",
    assigned: [onGitLab.login],
  });
  addTodo(world, onGitLab, { project, number: 29, title: "Document the release job" });
  return [atWork, onGitLab];
}

/** Ends every run, pipeline and check that is under way. */
export function endRuns(world) {
  for (const repository of world.repositories) {
    for (const run of runsOf(world, repository).filter(({ conclusion }) => !conclusion)) {
      Object.assign(run, {
        status: "completed",
        conclusion: "success",
        updated_at: new Date().toISOString(),
      });
    }
    for (const pipeline of pipelinesOf(world, repository).filter(
      ({ status }) => status === "running",
    )) {
      pipeline.status = "success";
    }
  }
  for (const pull of itemsOf(world).filter(({ checks }) => checks === "PENDING")) {
    pull.checks = "SUCCESS";
  }
}
