namespace Gangway {
  const RAW_TIMEOUT_MS = 5000;

  /** One recursive listing gives every size, unless GitHub truncates it. */
  export class GitHubSizes implements Sizes.Source {
    constructor(private readonly repository: WithAccount<Repository>) {}

    async begin(revision: string): Promise<SizeIndex.Index> {
      const index = SizeIndex.create();
      await this.list(index, revision, "", true);
      return index;
    }

    steps(index: SizeIndex.Index, revision: string, path: string): (() => Promise<void>)[] {
      let known = path;
      while (!index.has(known)) {
        [known] = SizeIndex.split(known);
      }
      // Above the wanted folder, only the way down to it is of use.
      const isThere = known === path;
      const enters = ({ isListed, total }: SizeIndex.Folder) =>
        isThere && isListed && total.isPartial;
      return [...SizeIndex.walk(index, known, enters)]
        .filter(([, folder]) => !folder.isListed && !folder.progress?.flat)
        .map(([inner, { progress }]) => {
          return () => this.list(index, revision, inner, isThere && !progress?.recursive);
        });
    }

    markLfs(
      index: SizeIndex.Index,
      revision: string,
      { isPublic }: Partial<RepositoryDescription>,
    ) {
      const isOnRawHost = isPublic && this.repository.host === Hosts.GITHUB.host;
      return LfsSuspects.mark(index, async (path) =>
        isOnRawHost ? this.readRaw(`${revision}/${path}`).catch(ApiError.ignore) : undefined,
      );
    }

    /** The raw host costs none of the API's quota. */
    private async readRaw(tail: string): Promise<string | undefined> {
      const path = Encoding.segments(`${Places.project(this.repository)}/${tail}`);
      const url = `https://raw.githubusercontent.com/${path}`;
      const response = await Http.send(url, { timeoutMs: RAW_TIMEOUT_MS });
      return response.ok ? Http.text(response, RAW_TIMEOUT_MS) : undefined;
    }

    private async list(index: SizeIndex.Index, commit: string, path: string, recursive: boolean) {
      const folder = SizeIndex.folderAt(index, path);
      const wanted = { commit, path, treeId: folder.id, recursive };
      const listing = await Forges.of(this.repository).listTree(wanted);
      folder.id ??= listing.id;
      folder.progress = { ...folder.progress, [recursive ? "recursive" : "flat"]: true };
      SizeIndex.add(index, path, listing.entries);
      if (!listing.truncated) {
        SizeIndex.markListed(index, path, recursive);
        return;
      }
      for (const whole of await WholeFolders.among(listing)) {
        SizeIndex.markListed(index, SizeIndex.join(path, whole), false);
      }
    }
  }
}
