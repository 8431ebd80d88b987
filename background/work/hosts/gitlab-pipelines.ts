/** GitLab's pipelines, as runs. */
namespace Gangway.GitLabPipelines {
  const COUNT = 25;
  /** In GitHub's words. The list of those under way has grown, so any other counts as running. */
  const STATES: Record<string, [state: string, verdict: Work.Verdict]> = {
    success: ["success", "passed"],
    failed: ["failure", "failed"],
    canceled: ["cancelled", "stopped"],
    skipped: ["skipped", "stopped"],
    manual: ["waiting", "blocked"],
    scheduled: ["waiting", "blocked"],
    running: ["in_progress", "running"],
    created: ["queued", "running"],
  };

  export function verdictOf(status: string): Work.Verdict {
    return STATES[status.toLowerCase()]?.[1] ?? "running";
  }

  export async function list(
    repository: WithAccount<Repository>,
    signal?: AbortSignal,
  ): Promise<Work.Runs> {
    const options = { signal, attempts: 1 };
    const { data } = await apiOf(repository).request(
      "GET /projects/{id}/pipelines",
      { per_page: COUNT },
      options,
    );
    return { runs: data.map(runOf), isQuotaLow: false };
  }

  export async function one(
    repository: WithAccount<Repository>,
    pipeline_id: number,
  ): Promise<Work.Run> {
    return runOf(
      (
        await apiOf(repository).request("GET /projects/{id}/pipelines/{pipeline_id}", {
          pipeline_id,
        })
      ).data,
    );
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

  /** A fork's pipeline is in the fork, which its address names. */
  export async function ending(
    account: WithAccount,
    { checks }: Work.Standing,
  ): Promise<Work.Ending> {
    const project = RepoUrl.fromUrl(checks?.url ?? "", [account]);
    if (!project || !checks?.runId) {
      return { verdict: "failed" };
    }
    const { data } = await apiOf({ ...project, accountId: account.accountId })
      .request("GET /projects/{id}/pipelines/{pipeline_id}/jobs", {
        pipeline_id: checks.runId,
        scope: "failed",
        per_page: 100,
      })
      .catch((error) => (AccountSelector.isRefusal(error) ? { data: [] } : Promise.reject(error)));
    const job = data.find(({ allow_failure }) => !allow_failure);
    return { verdict: "failed", failed: job && { name: job.name, url: job.web_url } };
  }

  function runOf(pipeline: Api.GitLabPipeline): Work.Run {
    const { id, iid, name, ref, source = "pipeline", status, updated_at } = pipeline;
    const [state = status, verdict = "running"] = STATES[status] ?? [];
    const request = /^refs\/merge-requests\/(\d+)\//.exec(ref ?? "")?.[1];
    return {
      id,
      // A retry is the same pipeline again.
      attempt: Date.parse(updated_at),
      number: iid ?? id,
      title: name || `Pipeline #${id}`,
      workflow: source.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase()),
      url: pipeline.web_url,
      branch: request ? `!${request}` : ref,
      state,
      isFinished: verdict !== "running" && verdict !== "blocked",
      startedAt: pipeline.created_at,
      updatedAt: updated_at,
      isUntimed: true,
    };
  }

  function apiOf(repository: WithAccount<Repository>) {
    return Transport.client(repository).with({ id: Places.project(repository) });
  }
}
