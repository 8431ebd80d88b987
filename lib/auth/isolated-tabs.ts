/**
 * Decides which accounts a private window or a Firefox container may use. Both have their own
 * cookies, and the code calls their tabs isolated.
 *
 * A token would tell the site who is visiting. So an isolated tab uses an account only if its page
 * is signed in as that user, or if the user has chosen the account there. One choice holds for all
 * private windows, or for one container. It is kept in memory only.
 */
namespace Gangway.IsolatedTabs {
  /** The cookie store of private windows. A container's has the id that Firefox gives it. */
  export const PRIVATE = "private";

  const CHOICE_PREFIX = "chosenAccount:";
  /** A busy or frozen page may not answer. Its user is then unknown. */
  const PAGE_TIMEOUT_MS = 1500;

  /** Returns `undefined` for an ordinary tab. */
  export function cookieStoreOf(tab?: chrome.tabs.Tab & { cookieStoreId?: string }) {
    if (tab?.incognito) {
      return PRIVATE;
    }
    return tab?.cookieStoreId === "firefox-default" ? undefined : tab?.cookieStoreId;
  }

  export function nameOf(cookieStore: string): string {
    return cookieStore === PRIVATE ? "private window" : "container";
  }

  /** The popup and the address bar have no tab of their own, and follow this one. */
  export async function activeTab(): Promise<chrome.tabs.Tab | undefined> {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    return tab;
  }

  /** The user that the tab's page is signed in as. */
  export async function pageUserOf(tab?: chrome.tabs.Tab): Promise<Accounts.User | undefined> {
    if (tab?.id === undefined) {
      return undefined;
    }
    const timeout = Promise.withResolvers<undefined>();
    const timer = setTimeout(timeout.resolve, PAGE_TIMEOUT_MS);
    const asking = Messages.sendToTab(tab.id, "page.viewer", undefined);
    const page = await Promise.race([asking, timeout.promise]);
    clearTimeout(timer);
    return page?.login ? { host: page.host, login: page.login } : undefined;
  }

  /** Keeps the accounts that `tab` may use. An ordinary tab may use all of them. */
  export async function allowedInTab(accounts: AccountSummary[], tab?: chrome.tabs.Tab) {
    const cookieStore = cookieStoreOf(tab);
    return cookieStore && accounts.length > 0
      ? allowedIn(accounts, cookieStore, await pageUserOf(tab))
      : accounts;
  }

  /**
   * On its own site, the chosen account replaces the page's user. A site's sign-in is never allowed,
   * because Gangway can send only the cookies of ordinary windows.
   */
  export async function allowedIn(
    accounts: AccountSummary[],
    cookieStore: string,
    pageUser?: Accounts.User,
  ): Promise<AccountSummary[]> {
    const chosen = await chosenIn(cookieStore);
    return accounts.filter((account) => {
      const user = chosen?.host === account.host ? chosen : pageUser;
      return user && Accounts.isSameUser(account, user) && Accounts.canWrite(account);
    });
  }

  /** One account for each user who can be chosen. */
  export async function choices(): Promise<AccountSummary[]> {
    return Accounts.onePerUser((await Accounts.all()).filter(Accounts.canWrite));
  }

  export async function chosenIn(cookieStore: string): Promise<AccountSummary | undefined> {
    const key = CHOICE_PREFIX + cookieStore;
    const { [key]: accountId } = await chrome.storage.session.get(key);
    return Shape.text(accountId) ? Accounts.summary(accountId) : undefined;
  }

  /** An empty `accountId` removes the choice. */
  export function choose(cookieStore: string, accountId: string): Promise<void> {
    const key = CHOICE_PREFIX + cookieStore;
    return accountId
      ? chrome.storage.session.set({ [key]: accountId })
      : chrome.storage.session.remove(key);
  }

  export function onChoice(listener: () => void, signal?: AbortSignal): void {
    const { onChanged } = chrome.storage.session;
    const relay = (changes: object) =>
      Object.keys(changes).some((key) => key.startsWith(CHOICE_PREFIX)) && listener();
    onChanged.addListener(relay);
    signal?.addEventListener("abort", () => onChanged.removeListener(relay));
  }
}
