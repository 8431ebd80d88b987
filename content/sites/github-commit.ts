/** Learns from GitHub's pages which commit they show, at no cost to the API's quota. */
namespace Gangway.GitHubCommit {
  interface Layout {
    codeViewLayoutRoute?: Layout;
    repo?: { ownerLogin: string; name: string };
    refInfo?: { name: string; currentOid: string };
    path?: string;
  }

  const TIMEOUT_MS = 10_000;
  const FRESH_MS = 30_000;
  let isFirstUse = true;

  /**
   * The embedded JSON describes the first page loaded. After that the branch may have moved, so
   * the site is asked for the page's data, as its own scripts ask.
   */
  export async function shown(place: Place, signal: AbortSignal): Promise<string | undefined> {
    const { repo, refInfo, path } = embeddedLayout();
    const isSameRef =
      repo &&
      Places.key({ ...place, owner: repo.ownerLogin, repo: repo.name }) === Places.key(place) &&
      refInfo?.name === place.ref;
    const embedded = isSameRef ? refInfo?.currentOid : undefined;
    const isNew = isFirstUse && performance.now() < FRESH_MS;
    const isFresh = isNew && (path || "/") === (place.path ?? "/");
    isFirstUse = false;
    return (isFresh && embedded) || ((await askSite(signal).catch(() => undefined)) ?? embedded);
  }

  function embeddedLayout(): Layout {
    const script = document.querySelector('script[data-target="react-app.embeddedData"]');
    try {
      const payload: Layout = JSON.parse(script?.textContent ?? "").payload;
      return payload.codeViewLayoutRoute ?? payload;
    } catch {
      return {};
    }
  }

  /** JSON on request is undocumented, but the page itself holds the same field. */
  async function askSite(signal: AbortSignal): Promise<string | undefined> {
    const response = await fetch(location.href, {
      headers: { accept: "application/json, text/html;q=0.5" },
      cache: "no-store",
      signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
    });
    return /"currentOid":"(\w+)"/.exec(await response.text())?.[1];
  }
}
