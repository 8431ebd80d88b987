namespace Gangway {
  export class GitLabContents implements ForgeContents {
    readonly archivesFolders = true;
    readonly archivesLfs = true;

    constructor(
      private readonly repository: Acting<Repository>,
      private readonly options: Api.RequestOptions,
    ) {}

    async fileSources(_commit: string, { id }: TreeEntry): Promise<ByteSource[]> {
      return [this.fromApi("GET /projects/{id}/repository/blobs/{sha}/raw", { sha: id })];
    }

    async lfsSources(commit: string, path: string, object: LfsObject): Promise<ByteSource[]> {
      const route = "GET /projects/{id}/repository/files/{file_path}/raw";
      return [
        this.fromApi(route, { file_path: path, ref: commit, lfs: true }),
        LfsBatch.source(this.repository, object, this.options.signal),
      ];
    }

    archive(commit: string, folder: string, withLfs = false): Promise<Response> {
      const parameters = { sha: commit, path: folder || undefined, include_lfs_blobs: withLfs };
      // GitLab takes the default mode for hotlinking, and answers 406.
      const route = "GET /projects/{id}/repository/archive.tar.gz";
      return this.fromApi(route, parameters, "same-origin")();
    }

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
