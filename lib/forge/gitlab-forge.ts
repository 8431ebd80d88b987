/** Reads refs, trees, sizes and file contents from GitLab. */
namespace Gangway {
  const REF_ROUTES = { heads: "branches", tags: "tags" } as const;

  type Folder = Parameters<Forge["listTree"]>[0];

  interface BlobSize {
    /** The blob's size, as Git has it. For an LFS file that is the pointer's. */
    bytes: number;
    /** The size of an LFS file's content, or `null` if GitLab doesn't give it. */
    lfsBytes?: number | null;
  }

  interface BlobSizesReply {
    project: { repository: { blobs: { nodes: (BlobNode | null)[] | null } | null } | null } | null;
  }

  /** `BigInt` fields may come as strings. */
  interface BlobNode {
    path: string;
    size: string | number | null;
    rawSize: string | number | null;
    storedExternally: boolean | null;
  }

  const BLOB_SIZES_QUERY = `query BlobSizes($project: ID!, $commit: String!, $paths: [String!]!) {
    project(fullPath: $project) {
      repository {
        blobs(ref: $commit, paths: $paths) { nodes { path size rawSize storedExternally } }
      }
    }
  }`;

  export class GitLabForge implements Forge {
    /**
     * A GraphQL query for sizes has a complexity of about 17, plus 2 for each path. The limit is 200
     * without a token.
     */
    static readonly PATHS_PER_REQUEST = 80;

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
      const route = `GET /projects/{id}/repository/${REF_ROUTES[kind]}` as const;
      const reply = await this.api.request(route, { search: `^${prefix}`, per_page: 100 });
      return { names: reply.data.map(({ name }) => name), isComplete: !Api.linkTo("next", reply) };
    }

    /** GitLab answers with the same 404 for a missing project, a missing ref and no commits. */
    async commitOf(revision: Revision): Promise<string> {
      try {
        return await this.requestCommit(revision);
      } catch (error) {
        if (!ApiError.is(error, "not-found")) {
          throw error;
        }
        const { data } = await this.api.request("GET /projects/{id}", {});
        const isEmpty = data.empty_repo ?? !data.default_branch;
        throw isEmpty ? Failures.emptyRepository() : Failures.noSuchRef(revision.ref);
      }
    }

    private async requestCommit({ ref, refKind }: Revision): Promise<string> {
      if (refKind) {
        const route = `GET /projects/{id}/repository/${REF_ROUTES[refKind]}/{name}` as const;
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
      const reply = await this.requestTree(folder, "keyset", cursor);
      return { entries: reply.data, cursor: Api.linkTo("next", reply) };
    }

    /** Servers from before mid-2022 refuse this, and a huge tree may take them too long. */
    private async listAtOnce(folder: Folder): Promise<TreeEntry[] | undefined> {
      try {
        return folder.recursive ? (await this.requestTree(folder, "none")).data : undefined;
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

    /** The commit is known to exist, so a 404 means that the folder doesn't. */
    private requestTree(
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

    async resolveCommit(revision: Revision): Promise<ResolvedCommit> {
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

    /** A download works without sizes, so a failure here only leaves some unknown. */
    async addSizes(commit: string, files: TreeEntry[]): Promise<void> {
      const batches = Map.groupBy(files, (_, index) =>
        Math.floor(index / GitLabForge.PATHS_PER_REQUEST),
      );
      const { remaining = Infinity } = await RateLimits.current(this.repository);
      if (batches.size > remaining / 2) {
        return;
      }
      await Promise.all(
        [...batches.values()].map(async (batch) => {
          const paths = batch.map(({ path }) => path);
          const sizes = await this.blobSizes(commit, paths).catch(ApiError.ignore);
          for (const file of batch) {
            file.size = sizes?.get(file.path)?.bytes;
          }
        }),
      );
    }

    /** GitLab's tree listings have no sizes, so they are requested by path. */
    blobSizes(commit: string, paths: string[]): Promise<Map<string, BlobSize>> {
      return fetchBlobSizes(this.repository, commit, paths, this.options);
    }

    /** GitLab gives the storage size only to members. */
    async describe(): Promise<RepositoryDescription> {
      const { data } = await this.api.request("GET /projects/{id}", { statistics: true });
      return {
        defaultBranch: data.default_branch ?? undefined,
        isPublic: data.visibility === "public",
        storageBytes: data.statistics?.repository_size || undefined,
      };
    }
  }

  class GitLabContents implements ForgeContents {
    readonly archivesFolders = true;
    readonly archivesLfs = true;

    private readonly site?: GitLabSiteFiles;

    constructor(
      private readonly repository: ForgeRepository,
      private readonly options: Api.RequestOptions,
    ) {
      // The site gives no LFS pointers, without which those files couldn't be checked.
      if (repository.isPublic && repository.hasLfs === false) {
        this.site = new GitLabSiteFiles(repository, options.signal);
      }
    }

    async fileSources(commit: string, { id, path }: TreeEntry): Promise<ByteSource[]> {
      const viaApi = this.fromApi("GET /projects/{id}/repository/blobs/{sha}/raw", { sha: id });
      return this.site ? [this.site.file(commit, path), viaApi] : [viaApi];
    }

    async lfsSources(commit: string, path: string, object: LfsObject): Promise<ByteSource[]> {
      const route = "GET /projects/{id}/repository/files/{file_path}/raw";
      return [
        this.fromApi(route, { file_path: path, ref: commit, lfs: true }),
        ByteSources.fromLfs(this.repository, object, this.options.signal),
      ];
    }

    async archive(commit: string, folder: string, withLfs = false): Promise<Response> {
      const parameters = { sha: commit, path: folder || undefined, include_lfs_blobs: withLfs };
      // GitLab treats the default fetch mode as hotlinking, and answers 406:
      // https://github.com/unjs/giget/pull/123
      const route = "GET /projects/{id}/repository/archive.tar.gz";
      const fromSite = await this.site?.archive(commit, folder).catch(ApiError.ignore);
      return fromSite ?? this.fromApi(route, parameters, "same-origin")();
    }

    /** gitlab.com counts requests to the site too. */
    async usesApiQuota(): Promise<boolean> {
      return true;
    }

    private fromApi(route: Api.Route, given: object, mode?: RequestMode): ByteSource {
      const parameters = { id: Places.project(this.repository), ...given };
      const call = { ...this.options, route, parameters, format: "raw" };
      return ByteSources.fromApi(this.repository, call, mode);
    }
  }

  /**
   * Reads a public project through the site's Raw and Download routes, with no token or cookie.
   * These routes can be rate-limited, or redirect to a sign-in page or to storage that Gangway
   * can't reach. After the first failure, only the API is used.
   */
  class GitLabSiteFiles {
    private hasFailed = false;

    constructor(
      private readonly repository: Repository,
      private readonly signal?: AbortSignal,
    ) {}

    file(commit: string, path: string): ByteSource {
      return (headers) => this.request(`raw/${commit}/${Encoding.segments(path)}`, headers);
    }

    archive(commit: string, folder: string): Promise<Response> {
      const query = folder && `?path=${Encoding.component(folder)}`;
      return this.request(`archive/${commit}/${commit}.tar.gz${query}`);
    }

    private async request(route: string, headers?: Record<string, string>): Promise<Response> {
      const { repository, signal } = this;
      const project = Encoding.segments(Places.project(repository));
      const url = `${Places.root(repository)}/${project}/-/${route}`;
      // GitLab treats the default fetch mode as hotlinking, and answers 406:
      // https://github.com/unjs/giget/pull/123
      const source = ByteSources.fromUrl(url, { signal, mode: "same-origin", redirect: "error" });
      const response = this.hasFailed ? undefined : await source(headers).catch(ApiError.ignore);
      if (!response || response.headers.get("content-type")?.startsWith("text/html")) {
        this.hasFailed = true;
        throw Failures.refused(`${repository.host} doesn't serve this without its API.`);
      }
      return response;
    }
  }

  /** Sizes by path from the repository's root. A path that GitLab doesn't find is left out. */
  async function fetchBlobSizes(
    repository: WithAccount<Repository>,
    commit: string,
    paths: string[],
    options?: Api.RequestOptions,
  ): Promise<Map<string, BlobSize>> {
    const found = new Map<string, BlobSize>();
    let batchSize = GitLabForge.PATHS_PER_REQUEST;
    for (let start = 0; start < paths.length; ) {
      const batch = paths.slice(start, start + batchSize);
      try {
        for (const { path, size, rawSize, storedExternally } of await queryBlobs(
          repository,
          commit,
          batch,
          options,
        )) {
          if (size !== null) {
            const realBytes = rawSize === null ? null : Number(rawSize);
            const lfsBytes = storedExternally ? realBytes : undefined;
            found.set(path, { bytes: Number(size), lfsBytes });
          }
        }
        start += batch.length;
      } catch (error) {
        // Retry with fewer paths. Some GitLab versions count a higher complexity per path, and with
        // the browser's sign-in the paths are in the URL, which can get too long.
        if (batch.length === 1 || !isTooLarge(error)) {
          throw error;
        }
        batchSize = Math.ceil(batch.length / 2);
      }
    }
    return found;
  }

  async function queryBlobs(
    repository: WithAccount<Repository>,
    commit: string,
    paths: string[],
    options?: Api.RequestOptions,
  ) {
    const variables = { project: Places.project(repository), commit, paths };
    const { data, errors } = await Transport.client(repository).graphql<BlobSizesReply>(
      BLOB_SIZES_QUERY,
      variables,
      options,
    );
    const nodes = data.project?.repository?.blobs?.nodes;
    if (!nodes) {
      throw errors[0] ? new ApiError(errors[0]) : Failures.notFound(repository.accountId !== "");
    }
    return nodes.filter((node) => node !== null);
  }

  function isTooLarge(error: unknown): boolean {
    const { status, hostMessage = "" } = ApiError.is(error, "refused") ? error.info : {};
    return status === 414 || /complexity/i.test(hostMessage);
  }
}
