namespace Gangway {
  export class GitHubForge implements Forge {
    private readonly api: Api.Client<{ owner: string; repo: string }>;

    constructor(client: Api.Client, { owner, repo }: Repository) {
      this.api = client.with({ owner, repo });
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
