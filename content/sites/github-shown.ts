/** What GitHub's pages say of the commit they show. */
namespace Gangway.GitHubShown {
  const EMBEDDED = 'script[data-target="react-app.embeddedData"]';
  const CLASSIC_DIFF = '.js-pull-refresh-on-pjax[data-url*="end_commit"]';

  const payloads = new WeakMap<Element, GitHubPayload>();

  export function commit(place: Place): string | undefined {
    return (place.pr && (inAddress() ?? inClassicDiff(place))) || embedded(place);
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
    const payload: GitHubPayload =
      payloads.get(script) ?? JSON.parse(script.textContent).payload ?? {};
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

  // Another tab of the same pull request would agree, though it may show a newer commit.
  function forget({ from }: NavigationCurrentEntryChangeEvent): void {
    const script = document.querySelector(EMBEDDED);
    if (script && URL.parse(from.url ?? "")?.pathname !== location.pathname) {
      payloads.set(script, {});
    }
  }

  globalThis.navigation?.addEventListener("currententrychange", forget, { signal: Tab.signal });
}
