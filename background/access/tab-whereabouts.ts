namespace Gangway.TabWhereabouts {
  /** A busy or frozen page answers late, and its account is only the first to try. */
  const ANSWER_WITHIN_MS = 1500;

  /** The extension's own pages stand for the tab that is in front. */
  export function of({ kind, tab }: Sender, server: Host): Whereabouts {
    return inTab(kind === "own-page" ? undefined : tab, server);
  }

  /** Without a tab, the one in front. */
  export function inTab(tab: chrome.tabs.Tab | undefined, { host }: Host): Whereabouts {
    const shown = async () =>
      tab ?? (await chrome.tabs.query({ active: true, lastFocusedWindow: true }))[0];
    return {
      viewer: async () => viewerIn(await shown(), host),
      isIsolated: async () => SiteSignIn.isIsolated(await shown()),
    };
  }

  async function viewerIn(tab: chrome.tabs.Tab | undefined, host: string) {
    if (tab?.id === undefined) {
      return undefined;
    }
    const asking = Messages.sendToTab(tab.id, "page.viewer", undefined);
    const page = await Promise.race([asking, Http.pause(ANSWER_WITHIN_MS)]);
    return page?.host === host ? page.login : undefined;
  }
}
