/** What GitHub's pages say of the commit they show. */
namespace Gangway.GitHubShown {
  const EMBEDDED = 'script[data-target="react-app.embeddedData"]';
  const CLASSIC_DIFF = '.js-pull-refresh-on-pjax[data-url*="end_commit"]';

  const TIMEOUT_MS = 10_000;

  const payloads = new WeakMap<Element, GitHubPayload>();
  const lastSeen = new Map<string, string | undefined>();

  export function commit(place: Place): string | undefined {
    return (place.pr && (inAddress() ?? inClassicDiff(place))) || embedded(place);
  }

  /** After a navigation the branch may have moved, so the site is asked, at no cost in API quota. */
  export async function folderCommit(place: Place, signal: AbortSignal) {
    const key = `${Places.key(place)} ${place.ref}`;
    const found = embedded(place) ?? (await askSite(signal).catch(() => undefined));
    lastSeen.set(key, found ?? lastSeen.get(key));
    return lastSeen.get(key);
  }

  /** The last of the commits that the address narrows a pull request to. */
  export function inAddress(): string | undefined {
    return /\/pull\/\d+\/\w+\/(?:\w+\.\.+)?([\da-f]{7,})\/?$/.exec(location.pathname)?.[1];
  }

  function inClassicDiff({ pr }: Place): string | undefined {
    const address = document.querySelector(CLASSIC_DIFF)?.getAttribute("data-url");
    return address?.match(`/pull/${pr}/.*end_commit_oid=(\\w+)`)?.[1];
  }

  /** The JSON describes the first page loaded, so it counts only where the address agrees. */
  function embedded(place: Place): string | undefined {
    const script = document.querySelector(EMBEDDED);
    if (!script) {
      return undefined;
    }
    const payload = payloads.get(script) ?? parse(script);
    payloads.set(script, payload);
    const code = payload.codeViewLayoutRoute ?? payload;
    const { pullRequest, repository = code.repo } = payload.pullRequestsLayoutRoute ?? {};
    const project = `${repository?.ownerLogin}/${repository?.name}`.toLowerCase();
    const isHere = place.pr
      ? pullRequest?.number === place.pr
      : code.refInfo?.name === place.ref && (code.path || "/") === (place.path ?? "/");
    const diff = payload.pullRequestsChangesRoute?.comparison?.fullDiff;
    return isHere && project === Places.project(place).toLowerCase()
      ? (diff?.headOid ?? pullRequest?.headSha ?? code.refInfo?.currentOid)
      : undefined;
  }

  function parse(script: Element): GitHubPayload {
    try {
      return JSON.parse(script.textContent).payload ?? {};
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

  // Another tab of the same pull request would agree, though it may show a newer commit.
  function forget({ from }: NavigationCurrentEntryChangeEvent): void {
    const script = document.querySelector(EMBEDDED);
    if (script && URL.parse(from.url ?? "")?.pathname !== location.pathname) {
      payloads.set(script, {});
    }
  }

  globalThis.navigation?.addEventListener("currententrychange", forget);
}
