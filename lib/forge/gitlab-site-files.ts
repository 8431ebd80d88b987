namespace Gangway {
  /**
   * Reads a public project through the site's own Raw and Download routes, with no token or cookie.
   * They may be limited, or lead to a sign-in page or to storage that Gangway can't reach. So after
   * the first failure they are asked no more, and the API takes over.
   */
  export class GitLabSiteFiles {
    private isClosed = false;

    constructor(
      private readonly repository: Repository,
      private readonly signal?: AbortSignal,
    ) {}

    file(commit: string, path: string): ByteSource {
      return (headers) => this.ask(`raw/${commit}/${Encoding.segments(path)}`, headers);
    }

    archive(commit: string, folder: string): Promise<Response> {
      const query = folder && `?path=${Encoding.component(folder)}`;
      return this.ask(`archive/${commit}/${commit}.tar.gz${query}`);
    }

    private async ask(route: string, headers?: Record<string, string>): Promise<Response> {
      const { repository, signal } = this;
      const project = Encoding.segments(Places.project(repository));
      const url = `${Places.root(repository)}/${project}/-/${route}`;
      // GitLab takes the default mode for hotlinking, and answers 406.
      const source = ByteSources.fromUrl(url, { signal, mode: "same-origin", redirect: "error" });
      const response = this.isClosed ? undefined : await source(headers).catch(ApiError.ignore);
      if (!response || response.headers.get("content-type")?.startsWith("text/html")) {
        this.isClosed = true;
        throw Failures.refused(`${repository.host} doesn't serve this without its API.`);
      }
      return response;
    }
  }
}
