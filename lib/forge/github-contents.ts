namespace Gangway {
  /** Public files come from the file hosts, which need no token and spend no API quota. */
  export class GitHubContents implements ForgeContents {
    readonly archivesFolders = false;

    constructor(
      private readonly repository: Repository,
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
        LfsBatch.source(this.repository, object, this.options.signal),
      ];
    }

    archive(commit: string): Promise<Response> {
      return this.fromApi("GET /repos/{owner}/{repo}/tarball/{ref}", { ref: commit })();
    }

    async isMetered(): Promise<boolean> {
      return !(await this.isOnPublicHosts());
    }

    private async fromPublicHost(root: string, commit: string, path: string) {
      const url = `${root}/${Places.project(this.repository)}/${commit}/${Encoding.segments(path)}`;
      const source = ByteSources.fromUrl(url, { signal: this.options.signal });
      return (await this.isOnPublicHosts()) ? [source] : [];
    }

    private fromApi(route: Api.Route, given: object, format?: string): ByteSource {
      const { owner, repo } = this.repository;
      const parameters = { owner, repo, ...given };
      return ByteSources.fromApi(this.repository, { ...this.options, route, parameters, format });
    }
  }
}
