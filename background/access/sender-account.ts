/**
 * Runs a message's handler with the right account. It calls `AccountSelector` with what the
 * sender's tab knows: who is signed in there, and whether it is in a private window or a container.
 */
namespace Gangway.SenderAccount {
  type Work<S extends Host, T> = (subject: WithAccount<S>, account?: AccountSummary) => Promise<T>;

  export async function read<S extends WithLogin, T>(sender: Sender, subject: S, work: Work<S, T>) {
    try {
      return await AccountSelector.read(subject, contextOfSender(sender, subject), work);
    } catch (error) {
      throw error instanceof ApiError ? withRemediesFor(sender, subject, error) : error;
    }
  }

  export function write<S extends WithLogin, T>(sender: Sender, subject: S, work: Work<S, T>) {
    return AccountSelector.write(subject, contextOfSender(sender, subject), work);
  }

  /** Keeps the accounts that the sender may use. */
  export async function allowed(sender: Sender, accounts: AccountSummary[]) {
    const tab = siteTabOf(sender) ?? (await IsolatedTabs.activeTab());
    return IsolatedTabs.allowedInTab(accounts, tab);
  }

  /** The extension's own pages have no such tab, and follow the active one. */
  export function siteTabOf({ kind, tab }: Sender): chrome.tabs.Tab | undefined {
    return kind === "own-page" ? undefined : tab;
  }

  export function contextOfSender(sender: Sender, server: Host): TabContext {
    return contextOfTab(siteTabOf(sender), server);
  }

  /** Without `tab`, it uses the tab that is active now, even if the user then leaves it. */
  export function contextOfTab(tab: chrome.tabs.Tab | undefined, { host }: Host): TabContext {
    const finding = tab ?? IsolatedTabs.activeTab();
    return {
      async viewer() {
        const user = await IsolatedTabs.pageUserOf(await finding);
        return user?.host === host ? user.login : undefined;
      },
      cookieStore: async () => IsolatedTabs.cookieStoreOf(await finding),
    };
  }

  function withRemediesFor({ kind }: Sender, server: Host, error: ApiError): ApiError {
    const info = { ...error.info };
    // A sign-in that works only for downloads is offered only by the download page.
    if (Providers.of(server).abilities.siteSignIn === "downloads") {
      info.offersSiteSignIn = undefined;
    }
    // A site's page must not show the names of the accounts, so it has no buttons for them.
    if (kind === "content-script" && info.offersAccounts) {
      info.nextStep += " You can choose one in Gangway's popup.";
    }
    return new ApiError(info);
  }
}
