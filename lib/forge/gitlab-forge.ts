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
      const { commit, path, recursive, limit = Infinity } = folder;
      const pages = this.api.pages(
        "GET /projects/{id}/repository/tree",
        { ref: commit, path: path || undefined, recursive, per_page: 100, pagination: "keyset" },
        { fresh: true },
      );
      const prefixLength = path ? path.length + 1 : 0;
      const entries: TreeEntry[] = [];
      for await (const { data } of pages) {
        for (const { id, type, mode, path: fullPath } of data) {
          entries.push({ id, type, mode, path: fullPath.slice(prefixLength) });
        }
        if (entries.length > limit) {
          return { entries, truncated: true };
        }
      }
      return { entries, truncated: false };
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
        const isEmpty = !data.default_branch || ("empty_repo" in data && data.empty_repo);
        throw isEmpty ? Failures.emptyRepository() : Forges.noSuchRef(ref);
      }
    }

    async headOfPull(iid: number): Promise<string> {
      return (await this.api.request("GET /projects/{id}/merge_requests/{iid}", { iid })).data.sha;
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
      await Promise.allSettled(
        [...batches.values()].map(async (batch) => {
          const paths = batch.map(({ path }) => path);
          const sizes = await GitLabBlobs.sizes(repository, commit, paths, options);
          for (const file of batch) {
            file.size = sizes.get(file.path)?.bytes;
          }
        }),
      );
    }

    /** Only a project's members may see it. */
    async storageBytes(): Promise<number> {
      return 0;
    }
  }
}
