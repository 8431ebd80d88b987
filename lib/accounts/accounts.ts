/** The stored accounts, one per host. */
namespace Gangway.Accounts {
  /** Holds only a random value. Writing it wakes the worker and reaches every open page. */
  const CHANGE_SIGNAL = "accountsChanged";

  export function get(host: string): Promise<Account | undefined> {
    return Database.read("accounts", (accounts) => accounts.get(host));
  }

  export async function list(): Promise<AccountSummary[]> {
    const accounts = await Database.read<Account[]>("accounts", (store) => store.getAll());
    return accounts.map(summarize);
  }

  export async function summary(host: string): Promise<AccountSummary | undefined> {
    const account = await get(host);
    return account && summarize(account);
  }

  /** The key for what is read from `host` now, signed in or not. */
  export async function owner(host: string): Promise<DataOwner> {
    return { host, session: (await get(host))?.session ?? "" };
  }

  /** Replaces the host's account, and erases all that was stored for the one before. */
  export async function replace(host: string, account: Account | null): Promise<void> {
    await Database.write((store) => {
      store("values").delete(Database.startingWith(host));
      store("usage").delete(Database.startingWith(host));
      store("accounts").delete(host);
      if (account) {
        store("accounts").put(account);
      }
    });
    await SessionValues.clear(host);
    await announce();
  }

  /** Changes an account, unless it was disconnected meanwhile. */
  export async function amend({ host, session }: DataOwner, changes: Partial<Account>) {
    await Database.write(async (store) => {
      const account = await Database.result<Account | undefined>(store("accounts").get(host));
      if (account?.session === session) {
        store("accounts").put({ ...account, ...changes });
      }
    });
    await announce();
  }

  /** Hears sign-in, disconnection, and a token being refreshed, refused or accepted again. */
  export function onChange(listener: () => void, signal?: AbortSignal): void {
    const { onChanged } = chrome.storage.local;
    const relay = (changes: object) => CHANGE_SIGNAL in changes && listener();
    onChanged.addListener(relay);
    signal?.addEventListener("abort", () => onChanged.removeListener(relay));
  }

  function announce(): Promise<void> {
    return chrome.storage.local.set({ [CHANGE_SIGNAL]: crypto.randomUUID() });
  }

  function summarize(account: Account): AccountSummary {
    const { provider, host, session, grant, profile } = account;
    return {
      ...profile,
      provider,
      host,
      session,
      tokenExpiresAt: grant.expiresAt ?? profile.tokenExpiresAt,
      isRejected: account.rejectedAt !== undefined,
      clientId: grant.app?.clientId,
      hasClientSecret: Boolean(grant.app?.clientSecret),
      refreshes: Boolean(grant.refreshToken),
    };
  }
}
