namespace Gangway {
  export class GitLabForge implements Forge {
    readonly contents: ForgeContents;
    private readonly api: Api.Client<{ id: string }>;

    constructor(
      client: Api.Client,
      private readonly repository: Repository,
      private readonly options: Api.RequestOptions,
    ) {
      this.contents = new GitLabContents(repository, options);
      this.api = client.with({ id: Places.project(repository) });
    }

    async refsStartingWith(kind: "heads" | "tags", prefix: string): Promise<string[]> {
      const route =
        kind === "heads"
          ? "GET /projects/{id}/repository/branches"
          : "GET /projects/{id}/repository/tags";
      const { data } = await this.api.request(route, { search: `^${prefix}`, per_page: 100 });
      return data.map(({ name }) => name);
    }

    async commitOf(ref: string): Promise<string> {
      const route = "GET /projects/{id}/repository/commits/{sha}";
      return (await this.api.request(route, { sha: ref })).data.id;
    }

    async listTree(folder: Parameters<Forge["listTree"]>[0]): Promise<TreeListing> {
      const { path, limit = Infinity } = folder;
      const prefixLength = path ? path.length + 1 : 0;
      const entries: TreeEntry[] = [];
      let cursor: string | undefined;
      do {
        const page = await this.listTreePage(folder, cursor);
        for (const { id, type, mode, path: fullPath } of page.entries) {
          entries.push({ id, type, mode, path: fullPath.slice(prefixLength) });
        }
        cursor = page.cursor;
      } while (cursor && entries.length <= limit);
      return { entries, truncated: entries.length > limit };
    }

    /** Paths are from the root. `cursor` leads to the next page, and may be stored until then. */
    async listTreePage(
      { commit, path, recursive }: Parameters<Forge["listTree"]>[0],
      cursor?: string,
    ) {
      const reply = await this.api.request(
        "GET /projects/{id}/repository/tree",
        { ref: commit, path: path || undefined, recursive, per_page: 100, pagination: "keyset" },
        { fresh: true, pageUrl: cursor },
      );
      return { entries: reply.data, cursor: Api.linkTo("next", reply) };
    }

    /** GitLab answers 404 alike for a missing project, a missing ref and no commits. */
    async overview(ref: string): Promise<{ commit: string }> {
      try {
        return { commit: await this.commitOf(ref) };
      } catch (error) {
        if (!ApiError.is(error, "not-found")) {
          throw error;
        }
        const { data } = await this.api.request("GET /projects/{id}", {});
        const isEmpty = !data.default_branch || data.empty_repo;
        throw isEmpty ? Failures.emptyRepository() : Failures.noSuchRef(ref);
      }
    }

    async headOfPull(iid: number) {
      const { data } = await this.api.request("GET /projects/{id}/merge_requests/{iid}", { iid });
      return { commit: data.sha, branch: data.source_branch };
    }

    /** A download can do without sizes, so a failure here only leaves some unknown. */
    async addSizes(commit: string, files: TreeEntry[]): Promise<void> {
      const { repository, options } = this;
      const batches = Map.groupBy(files, (_, index) =>
        Math.floor(index / GitLabBlobs.PATHS_PER_REQUEST),
      );
      const { remaining = Infinity } = await RateLimits.current(
        await Accounts.owner(repository.host),
      );
      if (batches.size > remaining / 2) {
        return;
      }
      await Promise.all(
        [...batches.values()].map(async (batch) => {
          const paths = batch.map(({ path }) => path);
          const sizes = await GitLabBlobs.sizes(repository, commit, paths, options).catch(
            ApiError.ignore,
          );
          for (const file of batch) {
            file.size = sizes?.get(file.path)?.bytes;
          }
        }),
      );
    }

    /** GitLab tells the storage size to members only. */
    async describe(): Promise<RepositoryDescription> {
      const { data } = await this.api.request("GET /projects/{id}", { statistics: true });
      return {
        defaultBranch: data.default_branch ?? undefined,
        isPublic: data.visibility === "public",
        storageBytes: data.statistics?.repository_size || undefined,
      };
    }
  }
}
