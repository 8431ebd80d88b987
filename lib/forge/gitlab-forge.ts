namespace Gangway {
  export class GitLabForge implements Forge {
    private readonly api: Api.Client<{ id: string }>;

    constructor(client: Api.Client, repository: Repository) {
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
      const { commit, path, recursive } = folder;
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
      }
      return { entries, truncated: false };
    }
  }
}
