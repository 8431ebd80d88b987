/** Reads the status of a GitLab user's merge requests, in one GraphQL query. */
namespace Gangway.GitLabPullStatus {
  type List = WorkGraph.Nodes<MergeRequests.Node>;
  type Reply = { user: { own: List; reviewing?: List } | null } & Record<
    `byId${number}`,
    MergeRequests.Node | null
  >;

  export async function read(
    account: AccountSummary,
    query: Watch.StatusQuery,
    signal?: AbortSignal,
  ): Promise<Watch.Statuses> {
    const { data, errors } = await MergeRequests.ask<Reply>(account, queryText(query), {}, signal);
    const user = WorkGraph.required(data.user, errors);
    const toStatus = (node: MergeRequests.Node) => statusOf(account, node);
    return {
      own: WorkGraph.present(user.own).map(toStatus),
      reviewing: WorkGraph.present(user.reviewing).map((node) =>
        MergeRequests.reviewStatusOf(account, node),
      ),
      byId: query.ids.flatMap((_, index) => data[`byId${index}`] ?? []).map(toStatus),
      partialErrors: errors,
    };
  }

  export async function pullId(place: WithAccount<Place>): Promise<string> {
    const { data } = await Transport.client(place).request(
      "GET /projects/{id}/merge_requests/{iid}",
      { id: Places.project(place), iid: place.pr ?? 0 },
    );
    return `gid://gitlab/MergeRequest/${data.id}`;
  }

  /** Finds the job that failed the pipeline. */
  export async function verifyFailure(
    account: AccountSummary,
    { checks }: Watch.PullStatus,
  ): Promise<Watch.CheckResult> {
    // The pipeline may belong to a fork, so the project is taken from the pipeline's address.
    const project = RepoUrl.fromUrl(checks?.url ?? "", [account]);
    if (!project || !checks?.runId) {
      return { conclusion: "failed" };
    }
    const { data } = await Transport.client({ ...project, accountId: account.accountId })
      .request("GET /projects/{id}/pipelines/{pipeline_id}/jobs", {
        id: Places.project(project),
        pipeline_id: checks.runId,
        scope: "failed",
        per_page: 100,
      })
      .catch((error) => (AccountSelector.isRefusal(error) ? { data: [] } : Promise.reject(error)));
    const job = data.find(({ allow_failure }) => !allow_failure);
    return { conclusion: "failed", failed: job && { name: job.name, url: job.web_url } };
  }

  function queryText({ ids, withReviewing }: Watch.StatusQuery): string {
    const list = (alias: string, field: string) =>
      `${alias}: ${field}(${MergeRequests.OPEN_NEWEST_FIRST}, first: 50) { nodes { ...Row } }`;
    const own = list("own", "authoredMergeRequests");
    const reviewing = withReviewing ? list("reviewing", "reviewRequestedMergeRequests") : "";
    const byId = ids.map(
      (id, index) =>
        `byId${index}: mergeRequest(id: ${JSON.stringify(id)}) { ${MergeRequests.BASIC_FIELDS} }`,
    );
    return `query StatusOfPulls { user: currentUser { ${own} ${reviewing} } ${byId.join(" ")} }`;
  }

  function statusOf(account: AccountSummary, node: MergeRequests.Node): Watch.PullStatus {
    const { headPipeline: pipeline, state } = node;
    const item = MergeRequests.itemOf(account, node);
    const checks = pipeline && {
      conclusion: GitLabPipelines.conclusionOf(pipeline.status),
      count: 1,
      runId: Number(pipeline.id.split("/").at(-1)),
      url: pipeline.path ? new URL(Places.root(account)).origin + pipeline.path : undefined,
    };
    const areReviewsKnown = node.approvedBy?.nodes && node.reviewers !== null;
    return {
      item,
      state: state === "merged" || state === "closed" ? state : "open",
      createdAt: Date.parse(node.createdAt),
      headCommit: node.diffHeadSha ?? "",
      checks: checks ?? undefined,
      hasConflicts: MergeRequests.hasConflicts(node),
      reviews: areReviewsKnown ? MergeRequests.reviewsOf(node) : undefined,
      needsChanges: item.pull.decision === "CHANGES_REQUESTED",
      isApproved: item.pull.decision === "APPROVED",
    };
  }
}
