/**
 * GitHub doesn't say what a truncated listing leaves out. But a tree's id is the hash of its
 * entries, so hashing those that came proves which folders are whole.
 */
namespace Gangway.WholeFolders {
  const encoder = new TextEncoder();
  const SHA_256_DIGITS = 64;

  /** The paths, from the listed folder, of the folders whose direct entries are all there. */
  export async function among({ id, entries }: TreeListing): Promise<string[]> {
    const children = Map.groupBy(entries, ({ path }) => SizeIndex.split(path)[0]);
    const folders = [{ path: "", id }, ...entries.filter(({ type }) => type === "tree")];
    const verdicts = await Promise.all(
      folders.map((folder) => hashesTo(folder.id ?? "", children.get(folder.path) ?? [])),
    );
    return folders.filter((_, index) => verdicts[index]).map(({ path }) => path);
  }

  async function hashesTo(treeId: string, entries: TreeEntry[]): Promise<boolean> {
    const algorithm = treeId.length === SHA_256_DIGITS ? "SHA-256" : "SHA-1";
    const digest = new Uint8Array(await crypto.subtle.digest(algorithm, treeObject(entries)));
    return digest.join() === bytesOf(treeId).join();
  }

  function treeObject(entries: TreeEntry[]): Uint8Array<ArrayBuffer> {
    const sortKey = ({ path, type }: TreeEntry) => (type === "tree" ? `${path}/` : path);
    const parts = entries
      .toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
      .flatMap(({ path, mode, id }) => [
        encoder.encode(`${mode.replace(/^0/, "")} ${SizeIndex.split(path)[1]}\0`),
        bytesOf(id),
      ]);
    const length = parts.reduce((total, part) => total + part.length, 0);
    const header = encoder.encode(`tree ${length}\0`);
    const object = new Uint8Array(header.length + length);
    let offset = 0;
    for (const part of [header, ...parts]) {
      object.set(part, offset);
      offset += part.length;
    }
    return object;
  }

  function bytesOf(hex: string): Uint8Array {
    const bytes = new Uint8Array(hex.length >> 1);
    return bytes.map((_, index) => Number.parseInt(hex.slice(index * 2, index * 2 + 2), 16));
  }
}
