/**
 * Reads refs, trees and file contents from GitHub. The contents of a public repository on
 * github.com come from its raw file servers, which need no token and don't count against the API's
 * rate limit.
 */
namespace Gangway {
  export class GitHubForge implements Forge {
    readonly contents: ForgeContents;
    private readonly api: Api.Client<{ owner: string; repo: string }>;
    private description?: Promise<RepositoryDescription>;

    constructor(
      client: Api.Client,
      private readonly repository: ForgeRepository,
      options: Api.RequestOptions,
    ) {
      this.api = client.with({ owner: repository.owner, repo: repository.repo });
      this.contents = new GitHubContents(repository, options, () => this.isOnPublicHosts());
    }

    async refsStartingWith(kind: RefKind, prefix: string) {
      const { data } = await this.api.request("GET /repos/{owner}/{repo}/git/matching-refs/{ref}", {
        ref: `${kind}/${prefix}`,
      });
      return { names: data.map(({ ref }) => ref.slice(`refs/${kind}/`.length)), isComplete: true };
    }

    async commitOf(revision: Revision): Promise<string> {
      const route = "GET /repos/{owner}/{repo}/commits/{ref}";
      const ref = Places.qualifiedRef(revision);
      const { data } = await this.api.request(route, { ref }, { format: "sha" }).catch((error) => {
        throw GitHubForge.toRefError(error, revision);
      });
      return String(data).trim();
    }

    async listTree(folder: Parameters<Forge["listTree"]>[0]): Promise<TreeListing> {
      const { commit, path, treeId, recursive } = folder;
      const { data } = await this.api.request(
        "GET /repos/{owner}/{repo}/git/trees/{tree_sha}",
        // Any value of `recursive`, even 0, turns it on.
        {
          tree_sha: treeId ?? (await this.treeIdOf(commit, path)),
          recursive: recursive ? "1" : undefined,
        },
        { fresh: true },
      );
      const entries = data.tree.map(({ path, type, mode, sha, size }) => {
        return { path, type: type as TreeEntry["type"], mode, id: sha, size };
      });
      return { id: data.sha, entries, truncated: data.truncated };
    }

    /**
     * Requests the commit and the tree in parallel, and lists again if the branch moved in between.
     */
    async resolveCommit(revision: Revision): Promise<ResolvedCommit> {
      const list = (commit: string) => this.listTree({ commit, path: "", recursive: true });
      if (Places.isFullCommitId(revision.ref)) {
        return { commit: revision.ref, tree: await list(revision.ref) };
      }
      const earlyListing = list(Places.qualifiedRef(revision)).catch(ApiError.ignore);
      const { commit, treeId, refKind } = await this.describeBranchFirst(revision);
      const tree = await earlyListing;
      if (tree?.id !== undefined && [commit, treeId].includes(tree.id)) {
        return { commit, refKind, tree };
      }
      // The plain name gave a different tree than the branch, so a tag may have the same name.
      if (refKind !== revision.refKind) {
        await this.assertNoOtherTag(revision.ref, commit);
      }
      return { commit, refKind, tree: await list(commit) };
    }

    async headOfPull(number: number) {
      const route = "GET /repos/{owner}/{repo}/pulls/{pull_number}";
      const { head } = (await this.api.request(route, { pull_number: number })).data;
      return { commit: head.sha, branch: head.ref };
    }

    /** GitHub's listings already have the sizes. */
    async addSizes(): Promise<void> {}

    describe(): Promise<RepositoryDescription> {
      this.description ??= this.api.request("GET /repos/{owner}/{repo}", {}).then(
        ({ data }) => ({
          defaultBranch: data.default_branch,
          isPublic: !data.private,
          // It is 0 until GitHub first calculates it.
          storageBytes: data.size * 1024 || undefined,
        }),
        (error) => {
          this.description = undefined;
          throw error;
        },
      );
      return this.description;
    }

    private async describeBranchFirst(revision: Revision) {
      const { ref, refKind } = revision;
      if (refKind || ref === "HEAD") {
        return { ...(await this.describeCommit(revision)), refKind };
      }
      const branch: Revision = { ref, refKind: "heads" };
      const found = await this.describeCommit(branch).catch(GitHubForge.ignoreMissingRef);
      return found
        ? { ...found, refKind: branch.refKind }
        : { ...(await this.describeCommit(revision)), refKind };
    }

    private async assertNoOtherTag(ref: string, commit: string): Promise<void> {
      const tagged = await this.commitOf({ ref, refKind: "tags" }).catch(
        GitHubForge.ignoreMissingRef,
      );
      if (tagged && tagged !== commit) {
        throw Failures.ambiguousRef(ref);
      }
    }

    /**
     * This reply includes a diff, and fails for a huge commit. Then only the commit id is
     * requested.
     */
    private async describeCommit(revision: Revision): Promise<{ commit: string; treeId?: string }> {
      try {
        const route = "GET /repos/{owner}/{repo}/commits/{ref}";
        const ref = Places.qualifiedRef(revision);
        const { data } = await this.api.request(route, { ref, per_page: 1 }, { fresh: true });
        return { commit: data.sha, treeId: data.commit.tree.sha };
      } catch (thrown) {
        const error = GitHubForge.toRefError(thrown, revision);
        if (ApiError.is(error, "refused", "server", "timeout")) {
          return { commit: await this.commitOf(revision) };
        }
        throw error;
      }
    }

    private static toRefError(error: unknown, { ref }: Revision): unknown {
      const hostMessage = error instanceof ApiError ? error.info.hostMessage : undefined;
      return /no commit found/i.test(hostMessage ?? "") ? Failures.noSuchRef(ref) : error;
    }

    private static ignoreMissingRef(error: unknown): undefined {
      if (!ApiError.is(error, "no-such-ref")) {
        throw error;
      }
    }

    /** Only github.com has known file servers, and what was listed without an account is public. */
    private async isOnPublicHosts(): Promise<boolean> {
      const { host, accountId, isPublic } = this.repository;
      if (host !== Hosts.GITHUB.host) {
        return false;
      }
      return !accountId || (isPublic ?? (await this.describe()).isPublic);
    }

    /** Walks down from the root, since asking for `commit:path` is undocumented. */
    private async treeIdOf(commit: string, path: string): Promise<string> {
      let treeId = commit;
      for (const name of path.split("/").filter(Boolean)) {
        const { entries } = await this.listTree({ commit, path: "", treeId, recursive: false });
        const folder = entries.find((entry) => entry.path === name && entry.type === "tree");
        if (!folder) {
          throw Failures.refused(
            `There is no folder ${path} at ${Places.shortRef({ ref: commit })}.`,
            404,
          );
        }
        treeId = folder.id;
      }
      return treeId;
    }
  }

  class GitHubContents implements ForgeContents {
    readonly archivesFolders = false;
    readonly archivesLfs = false;
    private arePublicHostsLimited = false;

    constructor(
      private readonly repository: ForgeRepository,
      private readonly options: Api.RequestOptions,
      private readonly isOnPublicHosts: () => Promise<boolean>,
    ) {}

    async fileSources(commit: string, { path, id }: TreeEntry): Promise<ByteSource[]> {
      const route = "GET /repos/{owner}/{repo}/git/blobs/{file_sha}";
      return [
        ...(await this.fromPublicHost("https://raw.githubusercontent.com", commit, path)),
        this.fromApi(route, { file_sha: id }, "raw+json"),
      ];
    }

    async lfsSources(commit: string, path: string, object: LfsObject): Promise<ByteSource[]> {
      return [
        ...(await this.fromPublicHost("https://media.githubusercontent.com/media", commit, path)),
        ByteSources.fromLfs(this.repository, object, this.options.signal),
      ];
    }

    /**
     * The API only redirects to codeload, so a public repository's archive is requested there
     * directly.
     */
    async archive(commit: string): Promise<Response> {
      const { repository, options } = this;
      const viaApi = this.fromApi("GET /repos/{owner}/{repo}/tarball/{ref}", { ref: commit });
      if (repository.host !== Hosts.GITHUB.host || (repository.accountId && !repository.isPublic)) {
        return viaApi();
      }
      const url = `https://codeload.github.com/${Places.project(repository)}/legacy.tar.gz/${commit}`;
      return ByteSources.fromUrl(url, { signal: options.signal })().catch(() => viaApi());
    }

    async usesApiQuota(): Promise<boolean> {
      return this.arePublicHostsLimited || !(await this.isOnPublicHosts());
    }

    /**
     * The raw file servers have their own rate limit. After it, the API or the tarball is used.
     */
    private async fromPublicHost(root: string, commit: string, path: string) {
      const url = `${root}/${Places.project(this.repository)}/${commit}/${Encoding.segments(path)}`;
      const fromUrl = ByteSources.fromUrl(url, { signal: this.options.signal });
      const source: ByteSource = (headers) =>
        fromUrl(headers).catch((error) => {
          if (ApiError.is(error, "rate-limited")) {
            this.arePublicHostsLimited = true;
            throw Failures.ofOneSource(error);
          }
          throw error;
        });
      return (await this.usesApiQuota()) ? [] : [source];
    }

    private fromApi(route: Api.Route, given: object, format?: string): ByteSource {
      const { owner, repo } = this.repository;
      const parameters = { owner, repo, ...given };
      return ByteSources.fromApi(this.repository, { ...this.options, route, parameters, format });
    }
  }
}
