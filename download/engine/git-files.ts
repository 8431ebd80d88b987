namespace Gangway.GitFiles {
  /** The text of one of Git's own files, such as `.gitmodules`. It is empty if there is none. */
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
}
