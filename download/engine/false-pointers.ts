/** A file can look like an LFS pointer and be none, as in documentation. Git leaves it as it is. */
namespace Gangway.FalsePointers {
  /** Takes as plain files the pointers that LFS has no content for and doesn't track. */
  export async function settle(job: DownloadContext): Promise<void> {
    const texts = new Map<string, string>();

    async function isTracked({ path }: TreeEntry): Promise<boolean> {
      const folders = ["", ...ArchiveNames.lineage(path).slice(0, -1)];
      for (const folder of folders.filter((one) => !texts.has(one))) {
        texts.set(folder, await GitFiles.read(job, folder, ".gitattributes"));
      }
      const files = folders.map((folder) => ({ folder, text: texts.get(folder) ?? "" }));
      return GitAttributes.isInLfs(path, files);
    }

    async function isUntracked({ files }: WantedContent): Promise<boolean> {
      for (const file of files) {
        if (await isTracked(file)) {
          return false;
        }
      }
      return true;
    }

    for (const item of job.ledger.lfsObjects) {
      const isAbsent = item.failure?.kind === "refused" || item.failure?.kind === "not-found";
      // Without the attributes to go by, the content stays missing.
      if (isAbsent && (await isUntracked(item).catch(ApiError.ignore))) {
        await job.ledger.acceptPointer(item);
      }
    }
  }
}
