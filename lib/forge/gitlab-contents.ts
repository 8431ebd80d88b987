namespace Gangway {
  export class GitLabContents implements ForgeContents {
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
        LfsBatch.source(this.repository, object, this.options.signal),
      ];
    }

    async archive(commit: string, folder: string, withLfs = false): Promise<Response> {
      const parameters = { sha: commit, path: folder || undefined, include_lfs_blobs: withLfs };
      // GitLab takes the default mode for hotlinking, and answers 406.
      const route = "GET /projects/{id}/repository/archive.tar.gz";
      const fromSite = await this.site?.archive(commit, folder).catch(ApiError.ignore);
      return fromSite ?? this.fromApi(route, parameters, "same-origin")();
    }

    /** gitlab.com counts requests to the site too. */
    async isMetered(): Promise<boolean> {
      return true;
    }

    private fromApi(route: Api.Route, given: object, mode?: RequestMode): ByteSource {
      const parameters = { id: Places.project(this.repository), ...given };
      const call = { ...this.options, route, parameters, format: "raw" };
      return ByteSources.fromApi(this.repository, call, mode);
    }
  }
}
