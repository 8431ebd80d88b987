/**
 * Compares the popup's accounts with the browser tab that it was opened over. In a private window
 * or a container, the popup shows only the accounts that `IsolatedTabs` allows there.
 */
namespace Gangway.PageUser {
  /** Set if the tab is isolated, and some accounts could be chosen in it. */
  let unused: { cookieStore: string; accounts: AccountSummary[] } | undefined;

  /** The accounts that the popup may show and use. Views call this, and not `Accounts.list`. */
  export async function accounts(): Promise<AccountSummary[]> {
    const [all, tab] = await Promise.all([Accounts.list(), IsolatedTabs.activeTab()]);
    const allowed = await IsolatedTabs.allowedInTab(all, tab);
    const cookieStore = IsolatedTabs.cookieStoreOf(tab);
    const others = all.filter((one) => Accounts.canWrite(one) && !allowed.includes(one));
    unused = cookieStore ? { cookieStore, accounts: others } : undefined;
    return allowed;
  }

  /** Calls `listener` when the result of `accounts` may have changed. */
  export function onChange(listener: () => void, signal?: AbortSignal): void {
    Accounts.onChange(listener, signal);
    IsolatedTabs.onChoice(listener, signal);
  }

  /** Keeps the items that belong to an allowed account, and to the user picked in `UserPicker`. */
  export async function filter<T>(all: T[], userOf: (one: T) => Accounts.User): Promise<T[]> {
    const [allowed, picked] = await Promise.all([accounts(), ShownUser.get()]);
    const onlyPicked = allowed.filter((one) => picked && Accounts.isSameUser(one, picked));
    // The user may have been picked in an ordinary window, and not be allowed in this one.
    const shown = onlyPicked.length > 0 ? onlyPicked : allowed;
    return all.filter((one) => shown.some((user) => Accounts.isSameUser(user, userOf(one))));
  }

  /** The empty state for a view whose accounts exist, but may not be used here. */
  export function choicePrompt(icon: IconName, contents: string, host?: string) {
    if (!unused?.accounts.some((account) => !host || account.host === host)) {
      return undefined;
    }
    const place = IsolatedTabs.nameOf(unused.cookieStore);
    return Views.blank(icon, `Choose an account below to see ${contents} in this ${place}.`);
  }

  /**
   * Warns, until `signal` aborts, if the page is signed in as a different user than the popup would
   * act as. The warning goes below the tabs, so that they don't move.
   */
  export async function warn(signal: AbortSignal): Promise<void> {
    const pageUser = await IsolatedTabs.pageUserOf(await IsolatedTabs.activeTab());
    const area = Dom.el("div", { id: "page-user" });

    async function update(): Promise<void> {
      const onHost = (await accounts()).filter(({ host }) => host === pageUser?.host);
      const logins = Accounts.onePerUser(onHost).map(({ login }) => login);
      const warning = Views.otherUserWarning("What you do here", logins, pageUser?.login);
      area.remove();
      if (warning && !signal.aborted) {
        Dom.fill(area, warning);
        document.querySelector("#panels")?.prepend(area);
      }
    }

    if (pageUser && !signal.aborted) {
      signal.addEventListener("abort", () => area.remove());
      IsolatedTabs.onChoice(update, signal);
      await update();
    }
  }
}
