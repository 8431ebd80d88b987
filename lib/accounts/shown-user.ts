/** The user whom the inbox, the badge and the Work tab are filtered to, if one is selected. */
namespace Gangway.ShownUser {
  /** Holds an account's id and not its login, because content scripts can read `storage.local`. */
  const KEY = "shownAccount";

  export async function get(): Promise<AccountSummary | undefined> {
    const { [KEY]: accountId } = await chrome.storage.local.get(KEY);
    return Shape.text(accountId) ? Accounts.summary(accountId) : undefined;
  }

  /** An empty `accountId` shows all users again. */
  export function set(accountId: string): Promise<void> {
    return chrome.storage.local.set({ [KEY]: accountId });
  }

  /** Keeps the items that belong to the selected user, or all of them if no user is selected. */
  export async function filter<T>(all: T[], accountOf: (one: T) => AccountSummary): Promise<T[]> {
    const shown = await get();
    return shown ? all.filter((one) => Accounts.isSameUser(accountOf(one), shown)) : all;
  }

  export function onChange(listener: () => void, signal?: AbortSignal): void {
    const { onChanged } = chrome.storage.local;
    const relay = (changes: object) => KEY in changes && listener();
    onChanged.addListener(relay);
    signal?.addEventListener("abort", () => onChanged.removeListener(relay));
  }
}
