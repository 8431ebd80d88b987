/**
 * The download page's address. Chromium opens that page in an ordinary window, whose history would
 * keep it, so for a private window the address holds only the id of a query that stays in memory.
 */
namespace Gangway.DownloadAddress {
  export async function of(query: URLSearchParams, isPrivate: boolean): Promise<string> {
    const id = crypto.randomUUID();
    if (isPrivate) {
      await MemoryCache.set(keyOf(id), String(query));
    }
    return `/download/download.html?${isPrivate ? `private=${id}` : query}`;
  }

  /** For another place, on behalf of the same tab as the download page that calls this. */
  export async function forAnother(place: Place): Promise<string> {
    const kept = [...(await read())].filter(([name]) => ["viewer", "isolated"].includes(name));
    return of(new URLSearchParams([["url", RepoUrl.format(place)], ...kept]), isPrivate());
  }

  /** That of the download page that calls this, with some values set or, by `null`, dropped. */
  export async function changed(values: Record<string, string | null>): Promise<string> {
    const query = await read();
    for (const [name, value] of Object.entries({ ...values, "head-start": null, behind: null })) {
      if (value === null) {
        query.delete(name);
      } else {
        query.set(name, value);
      }
    }
    return of(query, isPrivate());
  }

  export function isPrivate(): boolean {
    return new URLSearchParams(location.search).has("private");
  }

  /** The query of the download page that calls this. */
  export async function read(): Promise<URLSearchParams> {
    const query = new URLSearchParams(location.search);
    if (!isPrivate()) {
      return query;
    }
    Incognito.notePrivateUse();
    return new URLSearchParams(await MemoryCache.get<string>(keyOf(query.get("private") ?? "")));
  }

  function keyOf(id: string): string[] {
    return ["download", id];
  }
}
