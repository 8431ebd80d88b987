/**
 * Lists the files that a merge request, a commit or a comparison changes on GitLab.
 *
 * GitLab truncates a diff at limits that each server sets, and its replies don't say so:
 * https://docs.gitlab.com/administration/diff_limits
 */
namespace Gangway {
  interface FileCountReply {
    project: { mergeRequest: { diffStatsSummary: { fileCount: number } | null } | null } | null;
  }

  const FILE_COUNT_QUERY = `query ChangedFileCount($project: ID!, $iid: String!) {
    project(fullPath: $project) { mergeRequest(iid: $iid) { diffStatsSummary { fileCount } } }
  }`;

  export class GitLabChanges implements Changes.Reader {
    private static readonly DEFAULT_LIMITS = { files: 1000, lines: 50_000 };

    private readonly api: Api.Client<{ id: string }>;

    constructor(
      private readonly client: Api.Client,
      private readonly repository: WithAccount<Repository>,
      private readonly signal: AbortSignal,
    ) {
      this.api = client.with({ id: Places.project(repository) });
    }

    async ofPull(iid: number): Promise<Changes.List> {
      const route = "GET /projects/{id}/merge_requests/{iid}";
      const describe = async () => (await this.api.request(route, { iid })).data;
      const { sha } = await describe();
      if (!sha) {
        throw Failures.noCommitsInPull();
      }
      const [files, counted = 0] = await Promise.all([
        GitLabChanges.filesIn(this.api.pages(`${route}/diffs`, { iid, per_page: 30 })),
        this.countFiles(iid),
      ]);
      const { title, description, changes_count: stated, sha: now } = await describe();
      if (now !== sha) {
        throw ChangeLists.headMovedError();
      }
      const total = Math.max(counted, Number.parseInt(stated ?? "0", 10));
      const isUnsure = stated?.endsWith("+") || (!total && GitLabChanges.isAtLimit(files));
      const truncationWarning =
        files.length < total
          ? ChangeLists.describeTruncation(
              this.repository,
              files.length,
              total.toLocaleString("en"),
            )
          : this.warningIf(files, isUnsure);
      return { title, description: description ?? "", commit: sha, files, truncationWarning };
    }

    async ofCommit(sha: string): Promise<Changes.List> {
      const route = "GET /projects/{id}/repository/commits/{sha}";
      const [{ data }, files] = await Promise.all([
        this.api.request(route, { sha, stats: true }),
        GitLabChanges.filesIn(this.api.pages(`${route}/diff`, { sha, per_page: 100 })),
      ]);
      const lines = data.stats?.total ?? 0;
      // If a patch is missing, the line counts differ anyway and prove nothing.
      const lacksLines = files.every(({ patch }) => patch)
        ? GitLabChanges.linesIn(files) < lines
        : lines >= GitLabChanges.DEFAULT_LIMITS.lines;
      const truncationWarning = this.warningIf(files, lacksLines || GitLabChanges.isAtLimit(files));
      return {
        ...ChangeLists.splitCommitMessage(data.message ?? ""),
        commit: sha,
        files,
        truncationWarning,
      };
    }

    async ofComparison(
      { base, isStraight, baseProjectId }: Changes.Sides,
      { commit }: { commit: string },
    ) {
      const parameters = {
        from: base,
        to: commit,
        straight: isStraight,
        from_project_id:
          baseProjectId ??
          (await GitLabForks.baseProjectId(this.client, this.repository, this.signal)),
      };
      const { data } = await this.api.request("GET /projects/{id}/repository/compare", parameters);
      const files = data.diffs.map(GitLabChanges.fileOf);
      const mayBeTruncated = data.compare_timeout || GitLabChanges.isAtLimit(files);
      return { files, truncationWarning: this.warningIf(files, mayBeTruncated) };
    }

    private warningIf(files: Changes.File[], mayBeTruncated = false): string | undefined {
      return mayBeTruncated
        ? ChangeLists.describeTruncation(this.repository, files.length)
        : undefined;
    }

    private async countFiles(iid: number): Promise<number | undefined> {
      const variables = { project: Places.project(this.repository), iid: String(iid) };
      const answer = await this.client
        .graphql<FileCountReply>(FILE_COUNT_QUERY, variables)
        .catch(ApiError.ignore);
      return answer?.data.project?.mergeRequest?.diffStatsSummary?.fileCount;
    }

    private static isAtLimit(files: Changes.File[]): boolean {
      const limit = GitLabChanges.DEFAULT_LIMITS;
      return files.length >= limit.files || GitLabChanges.linesIn(files) >= limit.lines;
    }

    private static linesIn(files: Changes.File[]): number {
      return files.reduce((total, { patch }) => total + (patch?.match(/^[+-]/gm)?.length ?? 0), 0);
    }

    private static async filesIn(pages: AsyncIterable<Api.Reply<Changes.GitLabDiff[]>>) {
      const replies = await Array.fromAsync(pages);
      return replies.flatMap(({ data }) => data.map(GitLabChanges.fileOf));
    }

    private static fileOf(diff: Changes.GitLabDiff): Changes.File {
      const patch = diff.diff?.startsWith("@@") ? diff.diff : undefined;
      if (diff.deleted_file) {
        return { path: diff.old_path, status: "deleted", patch };
      }
      const formerPath = diff.renamed_file ? diff.old_path : undefined;
      return {
        path: diff.new_path,
        status: diff.new_file ? "added" : "changed",
        formerPath,
        patch,
        isOnlyRenamed: diff.renamed_file && !diff.diff && !diff.too_large && !diff.collapsed,
      };
    }
  }
}
