namespace Gangway {
  interface Counted {
    project: { mergeRequest: { diffStatsSummary: { fileCount: number } | null } | null } | null;
  }

  const COUNT = `query ChangedFileCount($project: ID!, $iid: String!) {
    project(fullPath: $project) { mergeRequest(iid: $iid) { diffStatsSummary { fileCount } } }
  }`;

  /** GitLab cuts a diff at limits that each server sets, and its lists don't say so. */
  export class GitLabChanges implements Changes.Reader {
    private static readonly USUAL_LIMITS = { files: 1000, lines: 50_000 };

    private readonly api: Api.Client<{ id: string }>;

    constructor(
      private readonly client: Api.Client,
      private readonly repository: Repository,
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
        throw ChangeWords.movedOn();
      }
      const total = Math.max(counted, Number.parseInt(stated ?? "0", 10));
      const isUnsure = stated?.endsWith("+") || (!total && GitLabChanges.isAtLimit(files));
      const shortfall =
        files.length < total
          ? ChangeWords.shortfall(this.repository, files.length, total.toLocaleString("en"))
          : this.doubt(files, isUnsure);
      return { title, description: description ?? "", commit: sha, files, shortfall };
    }

    async ofCommit(sha: string): Promise<Changes.List> {
      const route = "GET /projects/{id}/repository/commits/{sha}";
      const [{ data }, files] = await Promise.all([
        this.api.request(route, { sha, stats: true }),
        GitLabChanges.filesIn(this.api.pages(`${route}/diff`, { sha, per_page: 100 })),
      ]);
      const lines = data.stats?.total ?? 0;
      // A diff that was withheld would explain the missing lines just as well.
      const lacksLines = files.every(({ patch }) => patch)
        ? GitLabChanges.linesIn(files) < lines
        : lines >= GitLabChanges.USUAL_LIMITS.lines;
      const shortfall = this.doubt(files, lacksLines || GitLabChanges.isAtLimit(files));
      return { ...ChangeWords.ofMessage(data.message ?? ""), commit: sha, files, shortfall };
    }

    async ofComparison(
      { base, isStraight, baseProjectId }: Changes.Sides,
      { commit }: { commit: string },
    ) {
      const parameters = {
        from: base,
        to: commit,
        straight: isStraight,
        from_project_id: baseProjectId,
      };
      const { data } = await this.api.request("GET /projects/{id}/repository/compare", parameters);
      const files = data.diffs.map(GitLabChanges.fileOf);
      const mayBeCut = data.compare_timeout || GitLabChanges.isAtLimit(files);
      return { files, shortfall: this.doubt(files, mayBeCut) };
    }

    private doubt(files: Changes.File[], mayBeCut = false): string | undefined {
      return mayBeCut ? ChangeWords.shortfall(this.repository, files.length) : undefined;
    }

    private async countFiles(iid: number): Promise<number | undefined> {
      const variables = { project: Places.project(this.repository), iid: String(iid) };
      const answer = await this.client.graphql<Counted>(COUNT, variables).catch(ApiError.ignore);
      return answer?.data.project?.mergeRequest?.diffStatsSummary?.fileCount;
    }

    private static isAtLimit(files: Changes.File[]): boolean {
      const most = GitLabChanges.USUAL_LIMITS;
      return files.length >= most.files || GitLabChanges.linesIn(files) >= most.lines;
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
