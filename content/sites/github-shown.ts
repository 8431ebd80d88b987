/** What GitHub's pages say of the commit they show. */
namespace Gangway.GitHubShown {
  const EMBEDDED = 'script[data-target="react-app.embeddedData"]';
  const CLASSIC_DIFF = '.js-pull-refresh-on-pjax[data-url*="end_commit"]';

  const TIMEOUT_MS = 10_000;

  const payloads = new WeakMap<Element, GitHubPayload>();
  const outdated = new WeakSet<GitHubPayload>();

  export function commit(place: Place): string | undefined {
    return (place.pr && (inAddress() ?? inClassicDiff(place))) || embedded(place);
  }

  /** After a navigation the branch may have moved, so the site is asked, at no cost in API quota. */
  export async function folderCommit(place: Place, signal: AbortSignal) {
    return embedded(place) ?? askSite(signal).catch(() => undefined);
  }

  /** What a name is doesn't change with the folder, so even stale data may say. */
  export function refType({ ref }: Place): string | undefined {
    const { refInfo } = codeRouteOf(firstPayload() ?? {});
    return refInfo?.name === ref ? refInfo?.refType : undefined;
  }

  /** The last of the commits that the address narrows a pull request to. */
  export function inAddress(): string | undefined {
    return /\/pull\/\d+\/\w+\/(?:\w+\.\.+)?([\da-f]{7,})\/?$/.exec(location.pathname)?.[1];
  }

  function inClassicDiff({ pr }: Place): string | undefined {
    const address = document.querySelector(CLASSIC_DIFF)?.getAttribute("data-url");
    return address?.match(`/pull/${pr}/.*end_commit_oid=(\\w+)`)?.[1];
  }

  /** Whether each file of the diff, by id, is deleted. */
  export function deletions(place: Place): Map<string, boolean> {
    const payload = currentPayload(place);
    const files = payload?.pullRequestsChangesRoute?.diffSummaries ?? payload?.diffEntryData ?? [];
    return new Map(
      files.map(({ pathDigest, changeType, status }) => [
        `diff-${pathDigest}`,
        /^(DELETED|REMOVED)$/.test(changeType ?? status ?? ""),
      ]),
    );
  }

  function embedded(place: Place): string | undefined {
    const payload = currentPayload(place);
    if (!payload) {
      return undefined;
    }
    const diff = payload.pullRequestsChangesRoute?.comparison?.fullDiff;
    const pull = payload.pullRequestsLayoutRoute?.pullRequest;
    return diff?.headOid ?? pull?.headSha ?? codeRouteOf(payload).refInfo?.currentOid;
  }

  /** The JSON describes the first page loaded, so it counts only where the address agrees. */
  function currentPayload(place: Place): GitHubPayload | undefined {
    const payload = firstPayload();
    return payload && !outdated.has(payload) && describes(payload, place) ? payload : undefined;
  }

  function firstPayload(): GitHubPayload | undefined {
    const script = document.querySelector(EMBEDDED);
    if (script && !payloads.has(script)) {
      payloads.set(script, parse(script));
    }
    return script ? payloads.get(script) : undefined;
  }

  function describes(payload: GitHubPayload, place: Place): boolean {
    if (place.commit) {
      return payload.commit?.oid.startsWith(place.commit) ?? false;
    }
    const { repo, refInfo, path } = codeRouteOf(payload);
    const { pullRequest, repository = repo } = payload.pullRequestsLayoutRoute ?? {};
    const project = `${repository?.ownerLogin}/${repository?.name}`;
    if (project.toLowerCase() !== Places.project(place).toLowerCase()) {
      return false;
    }
    return place.pr
      ? pullRequest?.number === place.pr
      : refInfo?.name === place.ref && (path || "/") === (place.path ?? "/");
  }

  function codeRouteOf(payload: GitHubPayload): CodeRoute {
    return payload.codeViewLayoutRoute ?? payload;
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
    const payload = URL.parse(from.url ?? "")?.pathname !== location.pathname && firstPayload();
    if (payload) {
      outdated.add(payload);
    }
  }

  globalThis.navigation?.addEventListener("currententrychange", forget);
}
