namespace Gangway {
  type Index = SizeIndex.Index;
  type Step = () => Promise<void>;

  const TREE_ROUTE = "GET /projects/{id}/repository/tree";

  /** GitLab gives 100 names or 100 sizes a request, so only the folder in view is measured. */
  export class GitLabSizes implements Sizes.Source {
    constructor(private readonly repository: Repository) {}

    /** GitLab tells the storage size to members only. */
    async describe(): Promise<Sizes.RepositoryFacts> {
      const client = Transport.client(this.repository).with({ statistics: true });
      const id = Places.project(this.repository);
      const { data } = await client.request("GET /projects/{id}", { id });
      const { statistics } = data as { statistics?: { repository_size: number } };
      return { storageBytes: statistics?.repository_size || undefined };
    }

    commitOf(ref: string): Promise<string> {
      return Forges.of(this.repository).commitOf(ref);
    }

    async begin(): Promise<Index> {
      return SizeIndex.create();
    }

    steps(index: Index, commit: string, path: string): Step[] {
      const folder = index.get(path);
      const list = (recursive: boolean) => () => this.listPage(index, commit, path, recursive);
      // One recursive page covers most folders. Failing that, the rows in view come first.
      if (!folder?.isListed) {
        return [list(!folder?.progress?.recursive)];
      }
      const below = [...SizeIndex.walk(index, path, ({ total }) => total.isPartial)];
      const listing = below.some(([, inner]) => !inner.isListed) ? [list(true)] : [];
      const unsized = below.flatMap(([directory, { files, marks }]) =>
        [...files]
          .filter(([name, bytes]) => bytes === null && marks?.get(name) !== "missing")
          .map(([name]) => SizeIndex.join(directory, name)),
      );
      const sizing: Step[] = [];
      while (unsized.length > 0) {
        const paths = unsized.splice(0, GitLabBlobs.PATHS_PER_REQUEST);
        sizing.push(() => this.size(index, commit, paths));
      }
      return [...sizing, ...listing];
    }

    /** The client can't resume a list, which must outlive the worker here. */
    private async listPage(index: Index, ref: string, path: string, recursive: boolean) {
      const kind = recursive ? "recursive" : "flat";
      const cursor = index.get(path)?.progress?.[kind];
      const { provider, host } = this.repository;
      const id = Places.project(this.repository);
      const paging = { per_page: 100, pagination: "keyset" };
      const reply = await Transport.send({
        host: { provider, host },
        route: TREE_ROUTE,
        parameters: { id, ref, path: path || undefined, recursive, ...paging },
        pageUrl: cursor === true ? undefined : cursor,
        fresh: true,
      });
      const next = Api.linkTo("next", reply);
      const folder = SizeIndex.folderAt(index, path);
      folder.progress = { ...folder.progress, [kind]: next ?? true };
      SizeIndex.add(index, "", reply.data as Api.Data<typeof TREE_ROUTE>);
      if (!next) {
        SizeIndex.markListed(index, path, recursive);
      }
    }

    private async size(index: Index, commit: string, paths: string[]): Promise<void> {
      const sizes = await GitLabBlobs.sizes(this.repository, commit, paths);
      for (const path of paths) {
        const [directory, name] = SizeIndex.split(path);
        const folder = SizeIndex.folderAt(index, directory);
        const size = sizes.get(path);
        folder.files.set(name, size?.bytes ?? null);
        if (!size || size.lfsBytes !== undefined) {
          SizeIndex.mark(folder, name, size ? "lfs" : "missing");
        }
      }
    }
  }
}
