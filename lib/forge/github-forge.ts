namespace Gangway {
  export class GitHubForge implements Forge {
    readonly contents: ForgeContents;
    private readonly api: Api.Client<{ owner: string; repo: string }>;
    private description?: Promise<RepositoryDescription>;

    constructor(
      client: Api.Client,
      private readonly repository: Repository,
      options: Api.RequestOptions,
    ) {
      this.api = client.with({ owner: repository.owner, repo: repository.repo });
      this.contents = new GitHubContents(repository, options, () => this.isOnPublicHosts());
    }

    async refsStartingWith(kind: "heads" | "tags", prefix: string): Promise<string[]> {
      const { data } = await this.api.request("GET /repos/{owner}/{repo}/git/matching-refs/{ref}", {
        ref: `${kind}/${prefix}`,
      });
      return data.map(({ ref }) => ref.slice(`refs/${kind}/`.length));
    }

    async commitOf(ref: string): Promise<string> {
      const route = "GET /repos/{owner}/{repo}/commits/{ref}";
      const { data } = await this.api.request(route, { ref }, { format: "sha" });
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
    async overview(ref: string): Promise<{ commit: string; tree: TreeListing }> {
      const list = (commit: string) => this.listTree({ commit, path: "", recursive: true });
      if (/^[\da-f]{40}$/.test(ref)) {
        return { commit: ref, tree: await list(ref) };
      }
      const early = list(ref).catch(ApiError.ignore);
      const { commit, treeId } = await this.describeCommit(ref);
      const tree = await early;
      const isOfCommit = tree?.id !== undefined && [commit, treeId].includes(tree.id);
      return { commit, tree: isOfCommit ? tree : await list(commit) };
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

    /** This reply includes a diff, which GitHub gives up on for a huge commit. */
    private async describeCommit(ref: string): Promise<{ commit: string; treeId?: string }> {
      try {
        const route = "GET /repos/{owner}/{repo}/commits/{ref}";
        const { data } = await this.api.request(route, { ref, per_page: 1 }, { fresh: true });
        return { commit: data.sha, treeId: data.commit.tree.sha };
      } catch (error) {
        if (
          ApiError.is(error, "refused") &&
          /no commit found/i.test(error.facts.hostMessage ?? "")
        ) {
          throw Failures.noSuchRef(ref);
        }
        if (ApiError.is(error, "refused", "server", "timeout")) {
          return { commit: await this.commitOf(ref) };
        }
        throw error;
      }
    }

    /** Only github.com has known file hosts, and what was listed without an account is public. */
    private async isOnPublicHosts(): Promise<boolean> {
      const { host } = this.repository;
      if (host !== Hosts.GITHUB.host) {
        return false;
      }
      return !(await Accounts.get(host)) || (await this.describe()).isPublic;
    }

    /** Walks down from the root, since asking for `commit:path` is undocumented. */
    private async treeIdOf(commit: string, path: string): Promise<string> {
      let treeId = commit;
      for (const name of path.split("/").filter(Boolean)) {
        const { entries } = await this.listTree({ commit, path: "", treeId, recursive: false });
        const folder = entries.find((entry) => entry.path === name && entry.type === "tree");
        if (!folder) {
          throw Failures.refused(`There is no folder ${path} at ${Places.shortRef(commit)}.`, 404);
        }
        treeId = folder.id;
      }
      return treeId;
    }
  }
}
