namespace Gangway {
  const FOLDERS = { heads: "branches", tags: "tags" } as const;

  type Folder = Parameters<Forge["listTree"]>[0];

  export class GitLabForge implements Forge {
    readonly contents: ForgeContents;
    private readonly api: Api.Client<{ id: string }>;

    constructor(
      client: Api.Client,
      private readonly repository: ForgeRepository,
      private readonly options: Api.RequestOptions,
    ) {
      this.contents = new GitLabContents(repository, options);
      this.api = client.with({ id: Places.project(repository) });
    }

    async refsStartingWith(kind: RefKind, prefix: string) {
      const route = `GET /projects/{id}/repository/${FOLDERS[kind]}` as const;
      const reply = await this.api.request(route, { search: `^${prefix}`, per_page: 100 });
      return { names: reply.data.map(({ name }) => name), isComplete: !Api.linkTo("next", reply) };
    }

    /** GitLab answers 404 alike for a missing project, a missing ref and no commits. */
    async commitOf(revision: Revision): Promise<string> {
      try {
        return await this.askCommit(revision);
      } catch (error) {
        if (!ApiError.is(error, "not-found")) {
          throw error;
        }
        const { data } = await this.api.request("GET /projects/{id}", {});
        const isEmpty = data.empty_repo ?? !data.default_branch;
        throw isEmpty ? Failures.emptyRepository() : Failures.noSuchRef(revision.ref);
      }
    }

    private async askCommit({ ref, refKind }: Revision): Promise<string> {
      if (refKind) {
        const route = `GET /projects/{id}/repository/${FOLDERS[refKind]}/{name}` as const;
        return (await this.api.request(route, { name: ref })).data.commit.id;
      }
      const route = "GET /projects/{id}/repository/commits/{sha}";
      return (await this.api.request(route, { sha: ref, stats: false })).data.id;
    }

    async listTree(folder: Folder): Promise<TreeListing> {
      const { path, limit = Infinity } = folder;
      const listed = (await this.listAtOnce(folder)) ?? (await this.listInPages(folder));
      const prefixLength = path ? path.length + 1 : 0;
      const entries = listed.map(({ id, type, mode, path: fullPath }) => {
        return { id, type, mode, path: fullPath.slice(prefixLength) };
      });
      return { entries, truncated: entries.length > limit };
    }

    /** Paths are from the root. `cursor` leads to the next page, and may be stored until then. */
    async listTreePage(folder: Folder, cursor?: string) {
      const reply = await this.askTree(folder, "keyset", cursor);
      return { entries: reply.data, cursor: Api.linkTo("next", reply) };
    }

    /** Servers from before mid-2022 refuse this, and a huge tree may take them too long. */
    private async listAtOnce(folder: Folder): Promise<TreeEntry[] | undefined> {
      try {
        return folder.recursive ? (await this.askTree(folder, "none")).data : undefined;
      } catch (error) {
        if (ApiError.is(error, "server", "timeout") || ApiError.infoOf(error).status === 400) {
          return undefined;
        }
        throw error;
      }
    }

    private async listInPages(folder: Folder): Promise<TreeEntry[]> {
      const entries: TreeEntry[] = [];
      let cursor: string | undefined;
      do {
        const page = await this.listTreePage(folder, cursor);
        entries.push(...page.entries);
        cursor = page.cursor;
      } while (cursor && entries.length <= (folder.limit ?? Infinity));
      return entries;
    }

    /** The commit is known to be there, so a 404 is about the folder. */
    private askTree(
      { commit, path, recursive }: Folder,
      pagination: "keyset" | "none",
      pageUrl?: string,
    ) {
      const parameters = {
        ref: commit,
        path: path || undefined,
        recursive,
        per_page: 100,
        pagination,
      };
      return this.api
        .request("GET /projects/{id}/repository/tree", parameters, { fresh: true, pageUrl })
        .catch((error) => {
          const message = `There is no folder ${path} at ${Places.shortRef({ ref: commit })}.`;
          throw path && ApiError.is(error, "not-found") ? Failures.missing(message) : error;
        });
    }

    async overview(revision: Revision): Promise<Overview> {
      const { ref, refKind } = revision;
      const commit = await this.commitOf(revision);
      // A name that only looks like a commit id led to another commit.
      const isName = Places.mayBeCommit(revision) && !commit.startsWith(ref);
      return { commit, refKind: isName ? "heads" : refKind };
    }

    async headOfPull(iid: number) {
      const { data } = await this.api.request("GET /projects/{id}/merge_requests/{iid}", { iid });
      return { commit: data.sha ?? undefined, branch: data.source_branch };
    }

    /** A download can do without sizes, so a failure here only leaves some unknown. */
    async addSizes(commit: string, files: TreeEntry[]): Promise<void> {
      const { repository, options } = this;
      const batches = Map.groupBy(files, (_, index) =>
        Math.floor(index / GitLabBlobs.PATHS_PER_REQUEST),
      );
      const { remaining = Infinity } = await RateLimits.current(repository);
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
