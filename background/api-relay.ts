/** Sends the API calls of the popup and of content scripts, which hold no tokens. */
namespace Gangway.ApiRelay {
  /** All that a content script may call, and only for the repository its tab shows. */
  const PAGE_ROUTES: string[] = [
    "GET /repos/{owner}/{repo}/pulls/{pull_number}",
  ] satisfies Api.Route[];

  function isPageCall(call: Api.Call, { place }: Router.Sender): boolean {
    const { host, route, parameters, pageUrl, headers = {} } = call;
    return (
      place !== null &&
      PAGE_ROUTES.includes(route) &&
      host.host === place.host &&
      host.provider === place.provider &&
      parameters.owner === place.owner &&
      parameters.repo === place.repo &&
      !pageUrl &&
      Object.keys(headers).length === 0
    );
  }

  Router.handle("api.call", isPageCall, (call, { signal }) => Transport.send(call, signal));
}
