/** Lists the files that a pull request, a commit or a comparison changes on GitHub. */
namespace Gangway {
  export class GitHubChanges implements Changes.Reader {
    private static readonly MAX_FILES = { ofCommit: 3000, ofComparison: 300 };

    private readonly api: Api.Client<{ owner: string; repo: string }>;

    constructor(
      client: Api.Client,
      private readonly repository: Repository,
    ) {
      this.api = client.with({ owner: repository.owner, repo: repository.repo });
    }

    async ofPull(pull_number: number, shown?: string): Promise<Changes.List> {
      const route = "GET /repos/{owner}/{repo}/pulls/{pull_number}";
      const describe = async () => (await this.api.request(route, { pull_number })).data;
      const { title, body, head, base, changed_files: total } = await describe();
      const summary = { title, description: body ?? "", commit: shown ?? head.sha };
      if (summary.commit !== head.sha) {
        const earlier = { repository: this.repository, commit: summary.commit };
        return { ...summary, ...(await this.ofComparison({ base: base.sha }, earlier)) };
      }
      const files: Changes.File[] = [];
      for await (const page of this.api.pages(`${route}/files`, { pull_number, per_page: 100 })) {
        files.push(...page.data.map(GitHubChanges.fileOf));
      }
      if ((await describe()).head.sha !== head.sha) {
        throw ChangeLists.headMovedError();
      }
      const truncationWarning =
        files.length < total
          ? ChangeLists.describeTruncation(
              this.repository,
              files.length,
              total.toLocaleString("en"),
            )
          : undefined;
      return { ...summary, files, truncationWarning };
    }

    async ofCommit(commit: string): Promise<Changes.List> {
      const route = "GET /repos/{owner}/{repo}/commits/{ref}";
      const files: Changes.File[] = [];
      let message = "";
      for await (const { data } of this.api.pages(route, { ref: commit })) {
        message = data.commit.message;
        files.push(...(data.files ?? []).map(GitHubChanges.fileOf));
      }
      const listed = this.withWarningAtLimit(GitHubChanges.MAX_FILES.ofCommit, files);
      return { ...ChangeLists.splitCommitMessage(message), commit, ...listed };
    }

    /** GitHub paginates a comparison by commits, and only the first page lists the files. */
    async ofComparison(
      { base, isStraight }: { base: string; isStraight?: boolean },
      { repository: { owner, repo }, commit }: { repository: Repository; commit: string },
    ) {
      const isFork = owner !== this.repository.owner || repo !== this.repository.repo;
      const basehead = `${base}...${isFork ? `${owner}:` : ""}${commit}`;
      const route = "GET /repos/{owner}/{repo}/compare/{basehead}";
      const { data } = await this.api.request(route, { basehead, per_page: 1 });
      if (isStraight && data.behind_by > 0) {
        throw Failures.invalid("GitHub's API can't compare with two dots. Use three.");
      }
      const files = (data.files ?? []).map(GitHubChanges.fileOf);
      return this.withWarningAtLimit(GitHubChanges.MAX_FILES.ofComparison, files);
    }

    private withWarningAtLimit(limit: number, files: Changes.File[]) {
      const mayBeTruncated = files.length >= limit;
      const truncationWarning = mayBeTruncated
        ? ChangeLists.describeTruncation(this.repository, files.length)
        : undefined;
      return { files, truncationWarning };
    }

    private static fileOf(entry: Api.Schemas["diff-entry"]): Changes.File {
      const { filename: path, status, patch } = entry;
      if (status === "removed") {
        return { path, status: "deleted", patch };
      }
      const formerPath = status === "renamed" ? entry.previous_filename : undefined;
      const isOnlyRenamed = Boolean(formerPath) && entry.changes === 0;
      return {
        path,
        status: status === "added" ? status : "changed",
        formerPath,
        patch,
        isOnlyRenamed,
      };
    }
  }
}
