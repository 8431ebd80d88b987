/** Downloads a private repository without a token, by using the browser's sign-in to the site. */
namespace Gangway.SiteReaders {
  const AS_JSON = { accept: "application/json", "x-requested-with": "XMLHttpRequest" };
  const ROUTES = ["codeViewTreeRoute", "codeViewRepoRoute", "codeViewLayoutRoute"];
  const isRefInfo = Shape.object({ name: Shape.text, currentOid: Shape.text });

  /**
   * Reads a repository through the routes that GitHub's own pages use. They are undocumented, and
   * give no blob ids, modes or sizes, so the files can't be verified.
   */
  class GitHubSiteReader implements SiteReader {
    readonly archivesFolders = false;
    readonly archivesLfs = false;
    private readonly home: string;

    constructor(
      private readonly repository: Repository,
      private readonly signal: AbortSignal,
    ) {
      this.home = RepoUrl.pageUrl(Places.repository(repository));
    }

    /** Resolves the ref. It also finds the commit, unless `shown` gives it. */
    async pin(place: Place, shown = place.commit): Promise<{ place: Place; commit: string }> {
      if (shown && Places.isFullCommitId(shown) && !Places.nextReading(place)) {
        return { place, commit: shown };
      }
      if (place.pr && !shown) {
        throw Failures.needsAccount(place.host);
      }
      const { name, currentOid } = await this.refInfo(GitHubSiteReader.folderOf(place, shown));
      const commit = shown && Places.isFullCommitId(shown) ? shown : currentOid;
      return { place: Places.withRef(place, name) ?? place, commit };
    }

    async resolveCommit({ ref: commit }: Revision): Promise<ResolvedCommit> {
      const { paths } = await this.json(`${this.home}/tree-list/${commit}`);
      if (!Shape.listOf(Shape.text)(paths)) {
        throw this.changed();
      }
      const entries = paths.map(
        (path): TreeEntry => ({ path, type: "blob", mode: "100644", id: "" }),
      );
      const folders = new Set(
        paths.flatMap((path) => ArchiveNames.withAncestors(path).slice(0, -1)),
      );
      for (const path of folders) {
        entries.push({ path, type: "tree", mode: "040000", id: "" });
      }
      return { commit, tree: { entries, truncated: false } };
    }

    async fileSources(commit: string, { path }: TreeEntry): Promise<ByteSource[]> {
      const url = `${this.home}/raw/${commit}/${Encoding.segments(path)}`;
      return [
        async (headers) => {
          const response = await this.get(url, headers);
          if (!this.isFile(response)) {
            response.body?.cancel();
            throw GitHubSiteReader.isPage(response) ? this.signedOut() : this.changed();
          }
          return response;
        },
      ];
    }

    /**
     * The raw route resolves LFS files itself, so a pointer means that the content doesn't exist.
     */
    async lfsSources(): Promise<ByteSource[]> {
      throw Failures.refused("The site gave this LFS file's pointer, and not its content.");
    }

    async usesApiQuota(): Promise<boolean> {
      return false;
    }

    private static folderOf(place: Place, shown?: string): string {
      const { ref = shown ?? "HEAD", refKind, path = "", kind } = place;
      const folder = kind === "blob" ? path.replace(/\/?[^/]*$/, "") : path;
      return [refKind && `refs/${refKind}`, ref, folder].filter(Boolean).join("/");
    }

    private async refInfo(tail: string) {
      const { payload } = await this.json(`${this.home}/tree/${Encoding.segments(tail)}`);
      const routes = Shape.isObject(payload)
        ? [...ROUTES.map((name) => payload[name]), payload]
        : [];
      const found = routes.map((route) => Shape.isObject(route) && route.refInfo).find(isRefInfo);
      if (!found || !Places.isFullCommitId(found.currentOid)) {
        throw this.changed();
      }
      return found;
    }

    private async json(url: string): Promise<Record<string, unknown>> {
      const response = await this.get(url, AS_JSON);
      const text = await Http.text(response);
      if (GitHubSiteReader.isPage(response)) {
        throw /<title>[^<]*sign.in/i.test(text) ? this.signedOut() : this.changed();
      }
      const parsed = Failures.parseJson(this.repository, text);
      return Shape.isObject(parsed) ? parsed : {};
    }

    private get(url: string, headers?: Record<string, string>): Promise<Response> {
      const source = ByteSources.fromUrl(url, { signal: this.signal, credentials: "include" });
      return source(headers).catch((error) => {
        throw ApiError.is(error, "not-found") ? this.notFound() : error;
      });
    }

    /**
     * A sign-in page also has status 200, so only a raw file server's response counts as a file.
     */
    private isFile(response: Response): boolean {
      const { hostname, pathname } = new URL(response.url);
      const own = new URL(this.home).hostname;
      const isOnFileHost =
        hostname.endsWith(".githubusercontent.com") ||
        [`raw.${own}`, `media.${own}`].includes(hostname) ||
        (hostname === own && response.redirected && /^\/(raw|media)\//.test(pathname));
      return isOnFileHost && !GitHubSiteReader.isPage(response);
    }

    /** The file servers send even an HTML file as plain text. */
    private static isPage({ headers }: Response): boolean {
      return /html/.test(headers.get("content-type") ?? "");
    }

    private signedOut(): ApiError {
      return Failures.signedOutOfSite(this.repository);
    }

    private notFound(): ApiError {
      const nextStep =
        "Check that you are signed in to the site, and that you can open the repository there.";
      return new ApiError({ ...Failures.notFound(true).info, nextStep });
    }

    private changed(): ApiError {
      return new ApiError({
        kind: "refused",
        message: `${this.repository.host} sent a reply that Gangway doesn't understand, so your sign-in can't be used for this download.`,
        nextStep: "Add a token under Accounts instead.",
        isAboutAccount: true,
      });
    }
  }

  type ReaderClass = new (repository: Repository, signal: AbortSignal) => SiteReader;

  /** GitLab needs no reader, because its API accepts the site's cookies. */
  const READERS: Record<Provider, ReaderClass | undefined> = {
    github: GitHubSiteReader,
    gitlab: undefined,
  };

  DownloadParts.add("site-sign-in", {
    readerOf(repository, signal) {
      const Reader = READERS[repository.provider];
      return Reader && new Reader(repository, signal);
    },
  });
}
