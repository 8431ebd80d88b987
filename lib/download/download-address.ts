/**
 * Passes a download request from the worker to the download page, in that page's URL.
 *
 * Two things can't be in the URL. A selection may have thousands of paths, so it is stored and the
 * URL has its id. And Chromium opens the page in a normal window even for a request from a private
 * window. The browser's history would keep that URL, so the whole query stays in memory and the URL
 * has only its id.
 */
namespace Gangway.DownloadAddress {
  const MAX_SELECTION_CHARACTERS = 8_000_000;

  const selections = new HistoryCache<string[]>("download-selections", {
    entries: 20,
    bytes: MAX_SELECTION_CHARACTERS,
  });

  export async function of(query: URLSearchParams, isPrivate: boolean): Promise<string> {
    const id = crypto.randomUUID();
    if (isPrivate) {
      await MemoryCache.set(keyOf(id), String(query));
    }
    return `/download/download.html?${isPrivate ? `private=${id}` : query}`;
  }

  /** For the download page: the URL that downloads another place with the same tab context. */
  export async function forAnother(place: Place): Promise<string> {
    const kept = [...(await read())].filter(([name]) => ["viewer", "isolated"].includes(name));
    return of(new URLSearchParams([["url", RepoUrl.format(place)], ...kept]), isPrivate());
  }

  /** For the download page: its own URL with `values` changed. `null` removes a value. */
  export async function withValues(values: Record<string, string | null>): Promise<string> {
    const query = await read();
    for (const [name, value] of Object.entries({ ...values, prefetch: null, behind: null })) {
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

  /** For the download page: its own query. */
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

  /** Stores the paths, and returns the id for `readSelection`. */
  export async function storeSelection(host: Host, paths: string[]): Promise<string> {
    if (!Array.isArray(paths) || paths.length === 0 || !paths.every(Shape.text)) {
      throw Failures.invalid("Tick at least one file or folder to download.");
    }
    const characters = paths.reduce((total, path) => total + path.length, 0);
    if (characters > MAX_SELECTION_CHARACTERS) {
      throw Failures.invalid("That is too many ticked rows. Download their folder instead.");
    }
    const id = crypto.randomUUID();
    await selections.set(Accounts.anonymous(host), id, paths, characters);
    return id;
  }

  export async function readSelection(host: Host, id: string): Promise<string[]> {
    const paths = await selections.get(Accounts.anonymous(host), id);
    if (!paths) {
      throw Failures.invalid("This selection has expired. Tick the rows again.");
    }
    return paths;
  }
}
