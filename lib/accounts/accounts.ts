/** The stored accounts: any number of tokens for a host, and the site's own sign-in. */
namespace Gangway.Accounts {
  /** Holds only a random value. Writing it wakes the worker and reaches every open page. */
  const CHANGE_SIGNAL = "accountsChanged";

  export function get(session: string): Promise<Account | undefined> {
    return Database.read("accounts", (accounts) => accounts.get(session));
  }

  export async function summary(session: string): Promise<AccountSummary | undefined> {
    const account = await get(session);
    return account && summarize(account);
  }

  /** By host. A host's default comes first, and the site's sign-in last. */
  export async function all(): Promise<AccountSummary[]> {
    const accounts = await Database.read<Account[]>("accounts", (store) => store.getAll());
    const inOrder = (a: Account, b: Account) =>
      a.host.localeCompare(b.host) || Number(!a.grant) - Number(!b.grant) || a.rank - b.rank;
    return accounts.sort(inOrder).map(summarize);
  }

  /** Those with an inbox and lists of their own. A token takes the place of its user's sign-in. */
  export async function list(): Promise<AccountSummary[]> {
    const named = (await all()).filter(({ login }) => login);
    const hasToken = (user: AccountSummary) =>
      named.some((other) => other.tokenKind !== "site" && Logins.areSame(other, user));
    return named.filter((account) => account.tokenKind !== "site" || !hasToken(account));
  }

  export function anonymous<T extends Host>(place: T): Acting<T> {
    return { ...place, session: "" };
  }

  /** Stores a new account. Gives the one that it `replaces`, whose data is erased. */
  export async function add(
    given: Omit<Account, "session" | keyof Preference>,
    replaces: (other: Account) => boolean,
  ): Promise<AccountSummary | undefined> {
    const former = await Database.write(async (store) => {
      const stored = await Database.result<Account[]>(store("accounts").getAll());
      const found = stored.find((other) => other.host === given.host && replaces(other));
      const { rank = Date.now(), pinnedOwners = [] } = found ?? {};
      if (found) {
        erase(store, found);
      }
      store("accounts").put({ ...given, session: crypto.randomUUID(), rank, pinnedOwners });
      return found;
    });
    if (former) {
      await SessionValues.clear(former.host, former.session);
    }
    await announce();
    return former && summarize(former);
  }

  /** Erases the account and all that was read with it. What belongs to nobody there goes too. */
  export async function remove(account: DataOwner): Promise<void> {
    const owners = [account, { host: account.host, session: "" }];
    await Database.write((store) => {
      for (const owner of owners) {
        erase(store, owner);
      }
    });
    await Promise.all(owners.map(({ host, session }) => SessionValues.clear(host, session)));
    await announce();
  }

  /** Changes an account, unless it was disconnected meanwhile. */
  export async function amend({ session }: DataOwner, changes: Partial<Account>) {
    await Database.write(async (store) => {
      const account = await Database.result<Account | undefined>(store("accounts").get(session));
      if (account) {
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

  function erase(store: Database.Stores, { host, session }: DataOwner): void {
    store("values").delete(Database.startingWith(host, session));
    store("usage").delete(Database.startingWith(host, session));
    store("accounts").delete(session);
  }

  export function announce(): Promise<void> {
    return chrome.storage.local.set({ [CHANGE_SIGNAL]: crypto.randomUUID() });
  }

  function summarize(account: Account): AccountSummary {
    const { session, rank, pinnedOwners, grant, profile } = account;
    return {
      ...profile,
      ...Places.server(account),
      ...{ session, rank, pinnedOwners },
      tokenExpiresAt: grant?.expiresAt ?? profile.tokenExpiresAt,
      tokenEnding: grant?.token.slice(-4),
      clientId: grant?.app?.clientId,
      hasClientSecret: Boolean(grant?.app?.clientSecret),
      isRejected: account.rejectedAt !== undefined,
      refreshes: Boolean(grant?.refreshToken),
    };
  }
}
