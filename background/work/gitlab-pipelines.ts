/** Reads, cancels and retries GitLab's pipelines, which the Actions tab shows as runs. */
namespace Gangway.GitLabPipelines {
  const PAGE_SIZE = 25;
  /**
   * Maps GitLab's statuses to GitHub's. GitLab keeps adding statuses for unfinished pipelines, so
   * an unknown status counts as running.
   */
  const STATES: Record<string, [state: string, conclusion: Watch.CheckConclusion]> = {
    success: ["success", "passed"],
    failed: ["failure", "failed"],
    canceled: ["cancelled", "stopped"],
    skipped: ["skipped", "stopped"],
    manual: ["waiting", "blocked"],
    scheduled: ["waiting", "running"],
    running: ["in_progress", "running"],
    created: ["queued", "running"],
  };

  export function conclusionOf(status: string): Watch.CheckConclusion {
    return STATES[status.toLowerCase()]?.[1] ?? "running";
  }

  export async function list(
    repository: WithAccount<Repository>,
    signal?: AbortSignal,
  ): Promise<Work.Runs> {
    const options = { signal, attempts: 1 };
    const { data } = await apiOf(repository).request(
      "GET /projects/{id}/pipelines",
      { per_page: PAGE_SIZE },
      options,
    );
    return { runs: data.map(runOf), isQuotaLow: false };
  }

  export async function get(
    repository: WithAccount<Repository>,
    pipeline_id: number,
  ): Promise<Work.Run> {
    const route = "GET /projects/{id}/pipelines/{pipeline_id}";
    const { data } = await apiOf(repository).request(route, { pipeline_id });
    return runOf(data);
  }

  export async function command(
    repository: WithAccount<Repository>,
    pipeline_id: number,
    name: Work.RunCommand,
  ) {
    const route = `POST /projects/{id}/pipelines/{pipeline_id}/${name}` as const;
    const { data } = await apiOf(repository).request(route, { pipeline_id });
    // GitLab answers 200 even when there was nothing to cancel.
    if (name === "cancel" && ["success", "failed", "skipped"].includes(data.status)) {
      throw Failures.refused("That pipeline had ended already, so nothing was cancelled.");
    }
  }

  function runOf(pipeline: Api.GitLabPipeline): Work.Run {
    const { id, iid, name, ref, source = "pipeline", status, updated_at } = pipeline;
    const [state = status, conclusion = "running"] = STATES[status] ?? [];
    const mergeRequest = /^refs\/merge-requests\/(\d+)\//.exec(ref ?? "")?.[1];
    return {
      id,
      // A retry keeps the pipeline's id and has no number, so the time identifies the attempt.
      attempt: Date.parse(updated_at),
      number: iid ?? id,
      title: name || `Pipeline #${id}`,
      workflow: source.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase()),
      url: pipeline.web_url,
      branch: mergeRequest ? `!${mergeRequest}` : ref,
      state,
      isFinished: conclusion !== "running" && conclusion !== "blocked",
      isBlocked: conclusion === "blocked",
      startedAt: pipeline.created_at,
      updatedAt: updated_at,
      isUntimed: true,
    };
  }

  function apiOf(repository: WithAccount<Repository>) {
    return Transport.client(repository).with({ id: Places.project(repository) });
  }
}
