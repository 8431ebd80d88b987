/** Runs a message's work under the account that suits its sender. */
namespace Gangway.SenderAccount {
  type Work<S extends Host, T> = (subject: WithAccount<S>, account?: AccountSummary) => Promise<T>;

  export async function read<S extends WithLogin, T>(sender: Sender, subject: S, work: Work<S, T>) {
    try {
      return await AccountSelector.read(subject, contextOfSender(sender, subject), work);
    } catch (error) {
      // GitHub's sign-in serves downloads alone, which begin above a list of files.
      const isOfUse = subject.provider === "gitlab" || sender.kind === "content-script";
      throw error instanceof ApiError && !isOfUse
        ? new ApiError({ ...error.info, offersSiteSignIn: undefined })
        : error;
    }
  }

  export function write<S extends WithLogin, T>(sender: Sender, subject: S, work: Work<S, T>) {
    return AccountSelector.write(subject, contextOfSender(sender, subject), work);
  }

  /** A busy or frozen page answers late, and its account is only the first to try. */
  const ANSWER_WITHIN_MS = 1500;

  /** The extension's own pages stand for the tab that is in front. */
  export function contextOfSender({ kind, tab }: Sender, server: Host): TabContext {
    return contextOfTab(kind === "own-page" ? undefined : tab, server);
  }

  /** Without a tab, the one in front. */
  export function contextOfTab(tab: chrome.tabs.Tab | undefined, { host }: Host): TabContext {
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
