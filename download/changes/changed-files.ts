/**
 * Lists the files that a pull request, a commit or a comparison changes.
 *
 * Both hosts cut long lists short, and don't always say so. Each reader therefore looks for signs
 * of that, and sets `truncationWarning`, so that a partial list is never presented as complete.
 */
namespace Gangway.ChangedFiles {
  interface FileCountReply {
    project: { mergeRequest: { diffStatsSummary: { fileCount: number } | null } | null } | null;
  }

  const FILE_COUNT_QUERY = `query ChangedFileCount($project: ID!, $iid: String!) {
    project(fullPath: $project) { mergeRequest(iid: $iid) { diffStatsSummary { fileCount } } }
  }`;

  /** A site sign-in that only serves downloads can't list changes, so errors don't offer it. */
  async function read(session: DownloadSession, subject: Changes.Subject): Promise<Changes.Result> {
    const { place, tabContext } = session;
    try {
      const list = await AccountSelector.read(place, tabContext, (withAccount) =>
        readWithAccount(withAccount, session, subject),
      );
      return { ...list, choice: choiceOf(list), deletedPaths: deletedPathsOf(list) };
    } catch (error) {
      throw error instanceof ApiError && Providers.of(place).abilities.siteSignIn === "downloads"
        ? new ApiError({ ...error.info, offersSiteSignIn: undefined })
        : error;
    }
  }

  /** The files that exist at the head commit, or `undefined` if there are none. */
  function choiceOf({ commit, files }: Changes.List): DownloadChoice | undefined {
    const paths = files.filter(({ status }) => status !== "deleted").map(({ path }) => path);
    return paths.length > 0 ? { commit, paths, keepsFolders: true } : undefined;
  }

  /** Includes the old path of a renamed file, unless another file now has that path. */
  function deletedPathsOf(list: Changes.List): string[] {
    const present = new Set(choiceOf(list)?.paths);
    return list.files
      .map(({ status, path, formerPath }) => (status === "deleted" ? path : formerPath))
      .filter((path) => path !== undefined)
      .filter((path) => !present.has(path));
  }

  async function readWithAccount(
    place: WithAccount<Place>,
    { backoff, signal }: DownloadSession,
    { comparison, commit: shown }: Changes.Subject,
  ): Promise<Changes.List> {
    const options = { signal, attempts: 1, fresh: true };
    const send: Api.Send = (call) => backoff.run(() => Transport.send(call, place, signal));
    const forgeOf = (repository: Repository) =>
      Forges.of({ ...repository, accountId: place.accountId }, options, send);
    const Reader = READERS[place.provider];
    const client = new Api.Client(place, send).with({}, options);
    const reader = new Reader(
      client,
      { ...(comparison?.repository ?? place), accountId: place.accountId },
      signal,
    );
    const head = place.commit ?? place.ref;
    if (comparison && head) {
      const { repository, isStraight } = comparison;
      const base =
        comparison.base ?? (await forgeOf(repository).describe()).defaultBranch ?? "HEAD";
      const commit = await forgeOf(place).commitOf({ ref: head, refKind: place.refKind });
      const listed = await reader.ofComparison(
        { ...comparison, base },
        { repository: place, commit },
      );
      const title = `${base}${isStraight ? ".." : "..."}${head}`;
      return { title, description: "", commit, ...listed };
    }
    if (place.commit) {
      return reader.ofCommit(await forgeOf(place).commitOf({ ref: place.commit }));
    }
    if (place.pr === undefined) {
      throw Failures.invalid("Only a pull request, a commit or a comparison has changed files.");
    }
    return reader.ofPull(place.pr, shown);
  }

  class GitHubChanges implements Changes.Reader {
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
        throw headMovedError();
      }
      const truncationWarning =
        files.length < total
          ? describeTruncation(this.repository, files.length, total.toLocaleString("en"))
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
      return { ...splitCommitMessage(message), commit, ...listed };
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
        ? describeTruncation(this.repository, files.length)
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

  /**
   * GitLab truncates a diff at limits that each server sets, and its replies don't say so:
   * https://docs.gitlab.com/administration/diff_limits
   */
  class GitLabChanges implements Changes.Reader {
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
        throw headMovedError();
      }
      const total = Math.max(counted, Number.parseInt(stated ?? "0", 10));
      const isUnsure = stated?.endsWith("+") || (!total && GitLabChanges.isAtLimit(files));
      const truncationWarning =
        files.length < total
          ? describeTruncation(this.repository, files.length, total.toLocaleString("en"))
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
      return { ...splitCommitMessage(data.message ?? ""), commit: sha, files, truncationWarning };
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
      return mayBeTruncated ? describeTruncation(this.repository, files.length) : undefined;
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

  function splitCommitMessage(message: string): Pick<Changes.List, "title" | "description"> {
    const [title = "", ...rest] = message.split("\n");
    return { title, description: rest.join("\n").trim() };
  }

  /** Without `total`, the list has only reached the host's limit, and may still be complete. */
  function describeTruncation({ host }: Host, listed: number, total?: string): string {
    const count = listed.toLocaleString("en");
    return total
      ? `${host} listed only ${count} of the ${total} changed files.`
      : `${host} listed ${count} changed files, and cuts long lists short, so there may be more.`;
  }

  function headMovedError(): ApiError {
    return Failures.refused("A commit was pushed while the changed files were being listed.");
  }

  type ReaderClass = new (
    client: Api.Client,
    repository: WithAccount<Repository>,
    signal: AbortSignal,
  ) => Changes.Reader;

  const READERS: Record<Provider, ReaderClass> = { github: GitHubChanges, gitlab: GitLabChanges };

  DownloadParts.add("changes", { read });
}
