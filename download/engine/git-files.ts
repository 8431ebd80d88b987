/**
 * Reads the files that have a meaning to Git: `.gitattributes` and `.gitmodules`.
 *
 * A file can look like an LFS pointer without being one, for example in documentation about LFS.
 * Git leaves such a file as it is, because `.gitattributes` doesn't put it in LFS. A download does
 * the same.
 */
namespace Gangway.GitFiles {
  /** The text of a file such as `.gitmodules`, or "" if it doesn't exist. */
  export async function read(
    { contents, plan, backoff }: DownloadContext,
    folder: string,
    name: string,
  ): Promise<string> {
    const rows = await plan.listing.rows(folder);
    const file = rows.find(({ path, type }) => type === "blob" && path.split("/").at(-1) === name);
    const [source] = file ? await contents.fileSources(plan.commit, file) : [];
    return source ? Http.text(await backoff.run(source)) : "";
  }

  /**
   * Saves a pointer as a normal file if the LFS server doesn't have it and LFS doesn't track it.
   */
  export async function acceptFalsePointers(context: DownloadContext): Promise<void> {
    const texts = new Map<string, string>();

    async function isTracked({ path }: TreeEntry): Promise<boolean> {
      const folders = ["", ...ArchiveNames.withAncestors(path).slice(0, -1)];
      for (const folder of folders.filter((one) => !texts.has(one))) {
        texts.set(folder, await read(context, folder, ".gitattributes"));
      }
      const files = folders.map((folder) => ({ folder, text: texts.get(folder) ?? "" }));
      const { isInLfs } = await DownloadParts.load("attributes");
      return isInLfs(path, files);
    }

    async function isUntracked({ files }: PendingBlob): Promise<boolean> {
      for (const file of files) {
        if (await isTracked(file)) {
          return false;
        }
      }
      return true;
    }

    for (const item of context.pending.lfsObjects) {
      const isAbsent = item.failure?.kind === "refused" || item.failure?.kind === "not-found";
      // If `.gitattributes` can't be read, the file stays missing.
      if (isAbsent && (await isUntracked(item).catch(ApiError.ignore))) {
        await context.pending.acceptPointer(item);
      }
    }
  }
}
