/** The one user that the inbox, the badge and the Work tab show, if one was picked on this device. */
namespace Gangway.ShownUser {
  /** Holds a session's id, which names nobody to the content scripts that can read it. */
  const KEY = "shownAccount";

  export async function get(): Promise<AccountSummary | undefined> {
    const { [KEY]: session } = await chrome.storage.local.get(KEY);
    return Shape.text(session) ? Accounts.summary(session) : undefined;
  }

  /** An empty `session` shows all again. */
  export function set(session: string): Promise<void> {
    return chrome.storage.local.set({ [KEY]: session });
  }

  export async function narrow<T>(all: T[], accountOf: (one: T) => AccountSummary): Promise<T[]> {
    const shown = await get();
    return shown ? all.filter((one) => Logins.areSame(accountOf(one), shown)) : all;
  }

  export function onChange(listener: () => void, signal?: AbortSignal): void {
    const { onChanged } = chrome.storage.local;
    const relay = (changes: object) => KEY in changes && listener();
    onChanged.addListener(relay);
    signal?.addEventListener("abort", () => onChanged.removeListener(relay));
  }
}
