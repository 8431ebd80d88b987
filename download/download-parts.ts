/**
 * The parts of the download page that most downloads don't need.
 *
 * A part is a folder `download/ID/` in which one file calls `add("ID", …)`. `npm run lists` finds
 * that call, and leaves the folder out of the page's first scripts. Other code never names a part's
 * namespaces. It calls `load`, and uses the functions that `DownloadPartTable` declares.
 */
namespace Gangway.DownloadParts {
  type Id = keyof DownloadPartTable;

  const loaded: Partial<DownloadPartTable> = {};

  export function add<K extends Id>(id: K, part: DownloadPartTable[K]): void {
    loaded[id] = part;
  }

  export async function load<K extends Id>(id: K): Promise<DownloadPartTable[K]> {
    if (!loaded[id]) {
      await LazyFiles.load(id);
    }
    const part = loaded[id];
    if (!part) {
      throw new Error(`download.html lists no files that add the part "${id}".`);
    }
    return part;
  }
}
