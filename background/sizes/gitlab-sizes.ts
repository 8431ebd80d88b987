/**
 * Gets sizes from GitLab. One request gives only 100 names or 80 sizes, so only the folder that the
 * user sees is measured.
 */
namespace Gangway {
  type Index = SizeIndex.Index;
  type Step = () => Promise<void>;

  export class GitLabSizes implements SizeIndex.Source {
    private readonly forge: GitLabForge;

    constructor(repository: WithAccount<Repository>) {
      this.forge = new GitLabForge(Transport.client(repository), repository, {});
    }

    commitOf(revision: Revision): Promise<string> {
      return this.forge.commitOf(revision);
    }

    async begin(): Promise<Index> {
      return SizeIndex.create();
    }

    steps(index: Index, commit: string, path: string): Step[] {
      const folder = index.get(path);
      const list = (recursive: boolean) => () => this.listPage(index, commit, path, recursive);
      // One recursive page covers most folders. If it doesn't, the visible rows are listed first.
      if (!folder?.isListed) {
        return [list(!folder?.progress?.recursive)];
      }
      const below = [...SizeIndex.walk(index, path, hasUnknownSizes)];
      const listing = below.some(([, inner]) => !inner.isListed) ? [list(true)] : [];
      const unsized = below.flatMap(([directory, inner]) =>
        [...inner.files.keys()]
          .filter((name) => lacksSize(inner, name))
          .map((name) => SizeIndex.join(directory, name)),
      );
      const sizing: Step[] = [];
      while (unsized.length > 0) {
        const paths = unsized.splice(0, GitLabForge.PATHS_PER_REQUEST);
        sizing.push(() => this.size(index, commit, paths));
      }
      return [...sizing, ...listing];
    }

    /** Lists one page and stores the cursor, because the worker may stop before the next page. */
    private async listPage(index: Index, commit: string, path: string, recursive: boolean) {
      const kind = recursive ? "recursive" : "flat";
      const reached = index.get(path)?.progress?.[kind];
      const { entries, cursor } = await this.forge.listTreePage(
        { commit, path, recursive },
        reached === true ? undefined : reached,
      );
      const folder = SizeIndex.folderAt(index, path);
      folder.progress = { ...folder.progress, [kind]: cursor ?? true };
      SizeIndex.add(index, "", entries);
      if (!cursor) {
        SizeIndex.markListed(index, path, recursive);
      }
    }

    private async size(index: Index, commit: string, paths: string[]): Promise<void> {
      const sizes = await this.forge.blobSizes(commit, paths);
      for (const path of paths) {
        const [directory, name] = SizeIndex.split(path);
        const folder = SizeIndex.folderAt(index, directory);
        const size = sizes.get(path);
        folder.files.set(name, size?.bytes ?? null);
        if (!size || size.lfsBytes !== undefined) {
          SizeIndex.mark(folder, name, size ? "lfs" : "missing");
        }
        if (size?.lfsBytes !== undefined) {
          SizeIndex.setLfsSize(folder, name, size.lfsBytes);
        }
      }
    }
  }

  function hasUnknownSizes({ total }: SizeIndex.Folder): boolean {
    return total.isPartial || Boolean(total.lfs?.unsizedFiles);
  }

  /** A tree that an earlier release cached has LFS files without their real size. */
  function lacksSize({ files, marks, lfsSizes }: SizeIndex.Folder, name: string): boolean {
    const mark = marks?.get(name);
    return mark === "lfs" ? !lfsSizes?.has(name) : files.get(name) === null && mark !== "missing";
  }
}
