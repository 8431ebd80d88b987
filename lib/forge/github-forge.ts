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
        throw GitHubForge.explain(error, revision);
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

    /** Asks for both at once, and lists again should the branch have moved in between. */
    async overview(revision: Revision): Promise<Overview> {
      const list = (commit: string) => this.listTree({ commit, path: "", recursive: true });
      if (Places.isFullCommitId(revision.ref)) {
        return { commit: revision.ref, tree: await list(revision.ref) };
      }
      const early = list(Places.qualifiedRef(revision)).catch(ApiError.ignore);
      const { commit, treeId, refKind } = await this.describeBranchFirst(revision);
      const tree = await early;
      if (tree?.id !== undefined && [commit, treeId].includes(tree.id)) {
        return { commit, refKind, tree };
      }
      // The bare name gave another tree than the branch's, which may be a tag's.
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

    /** GitHub's listings have them all. */
    async addSizes(): Promise<void> {}

    describe(): Promise<RepositoryDescription> {
      this.description ??= this.api.request("GET /repos/{owner}/{repo}", {}).then(
        ({ data }) => ({
          defaultBranch: data.default_branch,
          isPublic: !data.private,
          // It is 0 until GitHub first works it out.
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
      const found = await this.describeCommit(branch).catch(GitHubForge.unlessMissing);
      return found
        ? { ...found, refKind: branch.refKind }
        : { ...(await this.describeCommit(revision)), refKind };
    }

    private async assertNoOtherTag(ref: string, commit: string): Promise<void> {
      const tagged = await this.commitOf({ ref, refKind: "tags" }).catch(GitHubForge.unlessMissing);
      if (tagged && tagged !== commit) {
        throw Failures.ambiguousRef(ref);
      }
    }

    /** This reply includes a diff, which GitHub gives up on for a huge commit. */
    private async describeCommit(revision: Revision): Promise<{ commit: string; treeId?: string }> {
      try {
        const route = "GET /repos/{owner}/{repo}/commits/{ref}";
        const ref = Places.qualifiedRef(revision);
        const { data } = await this.api.request(route, { ref, per_page: 1 }, { fresh: true });
        return { commit: data.sha, treeId: data.commit.tree.sha };
      } catch (thrown) {
        const error = GitHubForge.explain(thrown, revision);
        if (ApiError.is(error, "refused", "server", "timeout")) {
          return { commit: await this.commitOf(revision) };
        }
        throw error;
      }
    }

    private static explain(error: unknown, { ref }: Revision): unknown {
      const said = error instanceof ApiError ? error.info.hostMessage : undefined;
      return /no commit found/i.test(said ?? "") ? Failures.noSuchRef(ref) : error;
    }

    private static unlessMissing(error: unknown): undefined {
      if (!ApiError.is(error, "no-such-ref")) {
        throw error;
      }
    }

    /** Only github.com has known file hosts, and what was listed without an account is public. */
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
}
