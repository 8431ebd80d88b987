/**
 * Reads, cancels and retries GitHub's workflow runs. An unchanged list is answered with 304, which
 * doesn't count against the rate limit.
 */
namespace Gangway.GitHubRuns {
  const PAGE_SIZE = 25;
  /** Below this share of the hourly rate limit, the list stops refreshing by itself. */
  const RESERVED_SHARE = 0.05;

  export async function list(repository: WithAccount<Repository>, signal?: AbortSignal) {
    const { owner, repo } = repository;
    const { data, headers } = await Transport.client(repository).request(
      "GET /repos/{owner}/{repo}/actions/runs",
      { owner, repo, per_page: PAGE_SIZE, exclude_pull_requests: true },
      { signal, attempts: 1 },
    );
    const share = Number(headers["x-ratelimit-remaining"]) / Number(headers["x-ratelimit-limit"]);
    return { runs: data.workflow_runs.map(runOf), isQuotaLow: share < RESERVED_SHARE };
  }

  export async function get(
    repository: WithAccount<Repository>,
    run_id: number,
  ): Promise<Work.Run> {
    const { owner, repo } = repository;
    const route = "GET /repos/{owner}/{repo}/actions/runs/{run_id}";
    return runOf((await Transport.client(repository).request(route, { owner, repo, run_id })).data);
  }

  export async function command(
    repository: WithAccount<Repository>,
    run_id: number,
    name: Work.RunCommand,
  ) {
    const { owner, repo } = repository;
    const action = name === "cancel" ? "cancel" : "rerun-failed-jobs";
    const route = `POST /repos/{owner}/{repo}/actions/runs/{run_id}/${action}` as const;
    await Transport.client(repository).request(route, { owner, repo, run_id });
  }

  /**
   * If a workflow sets `run-name`, GitHub reports it as both the name and the title. The name of
   * the workflow's file is shown then. See https://github.com/actions/runner/issues/4141
   */
  function workflowOf({ name, display_title, path }: Api.Schemas["workflow-run"]): string {
    return name && name !== display_title ? name : (path.split("@")[0]?.split("/").at(-1) ?? "");
  }

  function runOf(run: Api.Schemas["workflow-run"]): Work.Run {
    const isFinished = run.status === "completed";
    return {
      id: Number(run.id),
      attempt: run.run_attempt ?? 1,
      number: run.run_number,
      title: run.display_title,
      workflow: workflowOf(run),
      url: run.html_url,
      branch: run.head_branch,
      state: (isFinished && run.conclusion) || run.status || "queued",
      isFinished,
      startedAt: run.run_started_at ?? run.created_at,
      updatedAt: run.updated_at,
    };
  }
}
