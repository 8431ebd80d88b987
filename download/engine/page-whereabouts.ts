namespace Gangway.PageWhereabouts {
  /** Those of the tab that started the download, as the worker noted them, and this tab's own. */
  export function of(query: URLSearchParams): TabContext {
    return {
      viewer: async () => query.get("viewer") ?? undefined,
      isIsolated: async () =>
        query.has("isolated") || SiteSignIn.isIsolated(await chrome.tabs.getCurrent()),
    };
  }
}
