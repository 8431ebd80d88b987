/**
 * Runs a message's handler with the right account. It calls `AccountSelector` with what the
 * sender's tab knows: who is signed in there, and whether the tab is private.
 */
namespace Gangway.SenderAccount {
  type Work<S extends Host, T> = (subject: WithAccount<S>, account?: AccountSummary) => Promise<T>;

  /** A busy or frozen page may not answer. The accounts are then tried without knowing its user. */
  const PAGE_TIMEOUT_MS = 1500;

  export async function read<S extends WithLogin, T>(sender: Sender, subject: S, work: Work<S, T>) {
    try {
      return await AccountSelector.read(subject, contextOfSender(sender, subject), work);
    } catch (error) {
      // A sign-in that works only for downloads is offered only by the download page.
      const mayHelp = Providers.of(subject).abilities.siteSignIn === "reading";
      throw error instanceof ApiError && !mayHelp
        ? new ApiError({ ...error.info, offersSiteSignIn: undefined })
        : error;
    }
  }

  export function write<S extends WithLogin, T>(sender: Sender, subject: S, work: Work<S, T>) {
    return AccountSelector.write(subject, contextOfSender(sender, subject), work);
  }

  /** For the extension's own pages, the active tab is used. */
  export function contextOfSender({ kind, tab }: Sender, server: Host): TabContext {
    return contextOfTab(kind === "own-page" ? undefined : tab, server);
  }

  /** Without `tab`, the active tab is used. */
  export function contextOfTab(tab: chrome.tabs.Tab | undefined, { host }: Host): TabContext {
    const findTab = async () =>
      tab ?? (await chrome.tabs.query({ active: true, lastFocusedWindow: true }))[0];
    return {
      viewer: async () => signedInLogin(await findTab(), host),
      isIsolated: async () => SiteSignIn.isIsolated(await findTab()),
    };
  }

  async function signedInLogin(tab: chrome.tabs.Tab | undefined, host: string) {
    if (tab?.id === undefined) {
      return undefined;
    }
    const asking = Messages.sendToTab(tab.id, "page.viewer", undefined);
    const page = await Promise.race([asking, Http.pause(PAGE_TIMEOUT_MS)]);
    return page?.host === host ? page.login : undefined;
  }
}
