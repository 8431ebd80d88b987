/**
 * Reads which commit a GitHub page shows, mostly from the JSON that GitHub embeds for React.
 *
 * That JSON describes the first page that the tab loaded, and GitHub doesn't update it on a soft
 * navigation. So it is used only while it agrees with the address, and never after the tab has
 * moved to another path.
 */
namespace Gangway.GitHubPayload {
  interface CodeRoute {
    repo?: { ownerLogin: string; name: string };
    refInfo?: { name: string; refType?: string; currentOid: string };
    path?: string;
  }

  interface CommitRoute {
    commit?: { oid: string };
    diffEntryData?: ChangedFile[];
  }

  interface ChangesRoute {
    comparison?: { fullDiff?: { headOid: string } };
    diffSummaries?: ChangedFile[];
  }

  interface ChangedFile {
    pathDigest: string;
    changeType?: string;
    status?: string;
  }

  /** Older servers have the fields of the code route and the commit route at the top level. */
  interface Payload extends CodeRoute, CommitRoute {
    codeViewLayoutRoute?: CodeRoute;
    commitRoute?: CommitRoute;
    pullRequestsLayoutRoute?: {
      pullRequest?: { number: number; headSha: string };
      repository?: CodeRoute["repo"];
    };
    pullRequestsChangesRoute?: ChangesRoute;
    /** Replaces the route above when the diff is limited to a range of commits. */
    pullRequestsChangesWithRangeRoute?: ChangesRoute;
  }

  const SCRIPT = 'script[data-target="react-app.embeddedData"]';
  const CLASSIC_DIFF = '.js-pull-refresh-on-pjax[data-url*="end_commit"]';
  const TIMEOUT_MS = 10_000;

  const parsed = new WeakMap<Element, Payload>();
  const stale = new WeakSet<Payload>();

  export function commit(place: Place): string | undefined {
    const ofPull = place.pr && (commitInAddress() ?? commitOfClassicDiff(place));
    return ofPull || embeddedCommit(place);
  }

  /** After a soft navigation the branch may have moved, so this requests the page again. */
  export async function fetchFolderCommit(place: Place, signal: AbortSignal) {
    return embeddedCommit(place) ?? fetchCommit(signal).catch(() => undefined);
  }

  /** The last commit of the range, if the address limits a pull request's diff to one. */
  export function commitInAddress(): string | undefined {
    return /\/pull\/\d+\/\w+\/(?:\w+\.\.+)?([\da-f]{7,})\/?$/.exec(location.pathname)?.[1];
  }

  /** The ref of the first page that the tab loaded. The caller must check it against the address. */
  export function firstRef(): CodeRoute["refInfo"] {
    return codeRouteOf(firstPayload() ?? {}).refInfo;
  }

  /** Whether each file of the diff is deleted, by the id of its element. */
  export function deletions(place: Place): Map<string, boolean> {
    const payload = currentPayload(place) ?? {};
    const files = changesRouteOf(payload)?.diffSummaries ?? commitRouteOf(payload).diffEntryData;
    return new Map(
      files?.map(({ pathDigest, changeType, status }) => [
        `diff-${pathDigest}`,
        /^(DELETED|REMOVED)$/.test(changeType ?? status ?? ""),
      ]),
    );
  }

  function commitOfClassicDiff({ pr }: Place): string | undefined {
    const address = document.querySelector(CLASSIC_DIFF)?.getAttribute("data-url");
    return address?.match(`/pull/${pr}/.*end_commit_oid=(\\w+)`)?.[1];
  }

  function embeddedCommit(place: Place): string | undefined {
    const payload = currentPayload(place) ?? {};
    const diff = changesRouteOf(payload)?.comparison?.fullDiff;
    const pull = payload.pullRequestsLayoutRoute?.pullRequest;
    return diff?.headOid ?? pull?.headSha ?? codeRouteOf(payload).refInfo?.currentOid;
  }

  /** GitHub doesn't document that it answers with JSON. If it sends HTML, that has the same field. */
  async function fetchCommit(signal: AbortSignal): Promise<string | undefined> {
    const response = await fetch(location.href, {
      headers: { accept: "application/json, text/html;q=0.5" },
      cache: "no-store",
      signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
    });
    return /"currentOid":"(\w+)"/.exec(await response.text())?.[1];
  }

  function currentPayload(place: Place): Payload | undefined {
    const payload = firstPayload();
    return payload && !stale.has(payload) && describes(payload, place) ? payload : undefined;
  }

  function firstPayload(): Payload | undefined {
    const script = document.querySelector(SCRIPT);
    if (script && !parsed.has(script)) {
      parsed.set(script, parse(script));
    }
    return script ? parsed.get(script) : undefined;
  }

  function parse(script: Element): Payload {
    try {
      return JSON.parse(script.textContent).payload ?? {};
    } catch {
      return {};
    }
  }

  function describes(payload: Payload, place: Place): boolean {
    if (place.commit) {
      return commitRouteOf(payload).commit?.oid.startsWith(place.commit) ?? false;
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

  function codeRouteOf(payload: Payload): CodeRoute {
    return payload.codeViewLayoutRoute ?? payload;
  }

  function commitRouteOf(payload: Payload): CommitRoute {
    return payload.commitRoute ?? payload;
  }

  function changesRouteOf(payload: Payload): ChangesRoute | undefined {
    return payload.pullRequestsChangesRoute ?? payload.pullRequestsChangesWithRangeRoute;
  }

  /** Another tab of the same pull request agrees with the JSON, but may show a newer commit. */
  function markStale({ from }: NavigationCurrentEntryChangeEvent): void {
    const hasMoved = URL.parse(from.url ?? "")?.pathname !== location.pathname;
    const payload = hasMoved && firstPayload();
    if (payload) {
      stale.add(payload);
    }
  }

  globalThis.navigation?.addEventListener("currententrychange", markStale);
}
