/**
 * Passes a download request from the worker to the download page, in that page's URL.
 *
 * Two things can't be in the URL. A selection may have thousands of paths, so it is stored and the
 * URL has its id. And Chromium opens the page in a normal window even for a request from a private
 * window. The browser's history would keep that URL, so the whole query stays in `storage.session`
 * and the URL has only its id. An alarm removes the query after its tab is closed.
 */
namespace Gangway.DownloadAddress {
  export const SWEEP_ALARM = "sweep-private-downloads";
  const SWEEP_MINUTES = 5;
  const KEY_START = "private-download:";
  const MAX_SELECTION_CHARACTERS = 8_000_000;

  const selections = new HistoryCache<string[]>("download-selections", {
    entries: 20,
    bytes: MAX_SELECTION_CHARACTERS,
  });

  /** `family` is the first part of the id. A page shares it with the URLs that it links to. */
  export async function of(
    query: URLSearchParams,
    isPrivate: boolean,
    family: string = crypto.randomUUID(),
  ): Promise<string> {
    if (!isPrivate) {
      return `/download/download.html?${query}`;
    }
    const id = `${family}.${crypto.randomUUID()}`;
    await chrome.storage.session.set({ [KEY_START + id]: String(query) });
    await sweepLater();
    return `/download/download.html?private=${id}`;
  }

  /** Removes the private queries that no open download page can use. */
  export async function sweep(): Promise<void> {
    const stored = await chrome.storage.session.get(null);
    const pages = await chrome.runtime.getContexts({});
    const inUse = new Set(pages.map(({ documentUrl = "" }) => familyOf(idIn(documentUrl))));
    const { true: kept = [], false: unused = [] } = Object.groupBy(
      Object.keys(stored).filter((key) => key.startsWith(KEY_START)),
      (key) => String(inUse.has(familyOf(key.slice(KEY_START.length)))),
    );
    await chrome.storage.session.remove(unused);
    if (kept.length > 0) {
      await sweepLater();
    }
  }

  function sweepLater(): Promise<void> {
    return chrome.alarms.create(SWEEP_ALARM, { delayInMinutes: SWEEP_MINUTES });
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
    return of(query, isPrivate(), familyOf(idIn(location.href)));
  }

  export function isPrivate(): boolean {
    return idIn(location.href) !== undefined;
  }

  /** For the download page: its own query. */
  export async function read(): Promise<URLSearchParams> {
    const id = idIn(location.href);
    if (id === undefined) {
      return new URLSearchParams(location.search);
    }
    Incognito.notePrivateUse();
    const { [KEY_START + id]: query } = await chrome.storage.session.get(KEY_START + id);
    // The query is gone after the browser restarts. What the user does next must stay private.
    return new URLSearchParams(Shape.text(query) ? query : { isolated: IsolatedTabs.PRIVATE });
  }

  function idIn(url: string): string | undefined {
    return URL.parse(url)?.searchParams.get("private") ?? undefined;
  }

  function familyOf(id: string | undefined): string | undefined {
    return id?.split(".")[0];
  }

  /** Stores the paths, and returns the id for `readSelection`. */
  export async function storeSelection(host: Host, paths: string[]): Promise<string> {
    if (!Array.isArray(paths) || paths.length === 0 || !paths.every(Shape.text)) {
      throw Failures.invalid("Tick at least one file or folder to download.");
    }
    const characters = paths.reduce((total, path) => total + path.length, 0);
    if (characters > MAX_SELECTION_CHARACTERS) {
      throw Failures.invalid("Too many rows are ticked. Download their folder instead.");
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
