namespace Gangway {
  /** Public files come from the file hosts, which need no token and spend no API quota. */
  export class GitHubContents implements ForgeContents {
    readonly archivesFolders = false;
    readonly archivesLfs = false;
    private arePublicHostsSpent = false;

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
        LfsBatch.source(this.repository, object, this.options.signal),
      ];
    }

    /** The API only redirects, and for a public repository it is known where to. */
    async archive(commit: string): Promise<Response> {
      const { repository, options } = this;
      const viaApi = this.fromApi("GET /repos/{owner}/{repo}/tarball/{ref}", { ref: commit });
      if (repository.host !== Hosts.GITHUB.host || (repository.accountId && !repository.isPublic)) {
        return viaApi();
      }
      const url = `https://codeload.github.com/${Places.project(repository)}/legacy.tar.gz/${commit}`;
      return ByteSources.fromUrl(url, { signal: options.signal })().catch(() => viaApi());
    }

    async isMetered(): Promise<boolean> {
      return this.arePublicHostsSpent || !(await this.isOnPublicHosts());
    }

    /** The file hosts have a limit of their own. From there, the API and the tarball take over. */
    private async fromPublicHost(root: string, commit: string, path: string) {
      const url = `${root}/${Places.project(this.repository)}/${commit}/${Encoding.segments(path)}`;
      const ask = ByteSources.fromUrl(url, { signal: this.options.signal });
      const source: ByteSource = (headers) =>
        ask(headers).catch((error) => {
          if (ApiError.is(error, "rate-limited")) {
            this.arePublicHostsSpent = true;
            throw Failures.ofOneSource(error);
          }
          throw error;
        });
      return (await this.isMetered()) ? [] : [source];
    }

    private fromApi(route: Api.Route, given: object, format?: string): ByteSource {
      const { owner, repo } = this.repository;
      const parameters = { owner, repo, ...given };
      return ByteSources.fromApi(this.repository, { ...this.options, route, parameters, format });
    }
  }
}
