/** The stored accounts: any number of tokens for a host, and the site's own sign-in. */
namespace Gangway.Accounts {
  /** Holds only a random value. Writing it wakes the worker and reaches every open page. */
  const CHANGE_SIGNAL = "accountsChanged";

  /** The database keeps an account's id in the field `session`, which is also its key path. */
  type StoredAccount = Omit<Account, "accountId"> & { session: string };

  function fromStored({ session, ...rest }: StoredAccount): Account {
    return { ...rest, accountId: session };
  }

  function toStored({ accountId, ...rest }: Account): StoredAccount {
    return { ...rest, session: accountId };
  }

  export async function get(accountId: string): Promise<Account | undefined> {
    const stored = await Database.read<StoredAccount | undefined>("accounts", (accounts) =>
      accounts.get(accountId),
    );
    return stored && fromStored(stored);
  }

  export async function summary(accountId: string): Promise<AccountSummary | undefined> {
    const account = await get(accountId);
    return account && summarize(account);
  }

  /** By host. A host's default comes first, and the site's sign-in last. */
  export async function all(): Promise<AccountSummary[]> {
    const stored = await Database.read<StoredAccount[]>("accounts", (store) => store.getAll());
    const inOrder = (a: Account, b: Account) =>
      a.host.localeCompare(b.host) || Number(!a.grant) - Number(!b.grant) || a.rank - b.rank;
    return stored.map(fromStored).sort(inOrder).map(summarize);
  }

  /** Those with an inbox and lists of their own. A token takes the place of its user's sign-in. */
  export async function list(): Promise<AccountSummary[]> {
    const named = (await all()).filter(({ login }) => login);
    const hasToken = (user: AccountSummary) =>
      named.some((other) => other.tokenKind !== "site" && isSameUser(other, user));
    return named.filter((account) => account.tokenKind !== "site" || !hasToken(account));
  }

  export function anonymous<T extends Host>(place: T): WithAccount<T> {
    return { ...place, accountId: "" };
  }

  /** Stores a new account. Gives the one that it `replaces`, whose data is erased. */
  export async function add(
    given: Omit<Account, "accountId" | keyof Preference>,
    replaces: (other: Account) => boolean,
  ): Promise<AccountSummary | undefined> {
    const former = await Database.write(async (store) => {
      const stored = await Database.result<StoredAccount[]>(store("accounts").getAll());
      const found = stored
        .map(fromStored)
        .find((other) => other.host === given.host && replaces(other));
      const { rank = Date.now(), pinnedOwners = [] } = found ?? {};
      if (found) {
        erase(store, found);
      }
      store("accounts").put(
        toStored({ ...given, accountId: crypto.randomUUID(), rank, pinnedOwners }),
      );
      return found;
    });
    if (former) {
      await MemoryCache.clear(former.host, former.accountId);
    }
    await announce();
    return former && summarize(former);
  }

  /** Erases the account and all that was read with it. What belongs to nobody there goes too. */
  export async function remove(account: AccountRef): Promise<void> {
    const owners = [account, { host: account.host, accountId: "" }];
    await Database.write((store) => {
      for (const owner of owners) {
        erase(store, owner);
      }
    });
    await Promise.all(owners.map(({ host, accountId }) => MemoryCache.clear(host, accountId)));
    await announce();
  }

  /** Changes an account, unless it was disconnected meanwhile. */
  export async function amend({ accountId }: AccountRef, changes: Partial<Account>) {
    await Database.write(async (store) => {
      const stored = await Database.result<StoredAccount | undefined>(
        store("accounts").get(accountId),
      );
      if (stored) {
        store("accounts").put(toStored({ ...fromStored(stored), ...changes }));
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

  function erase(store: Database.Stores, { host, accountId }: AccountRef): void {
    store("values").delete(Database.startingWith(host, accountId));
    store("usage").delete(Database.startingWith(host, accountId));
    store("accounts").delete(accountId);
  }

  export function announce(): Promise<void> {
    return chrome.storage.local.set({ [CHANGE_SIGNAL]: crypto.randomUUID() });
  }

  function summarize(account: Account): AccountSummary {
    const { accountId, rank, pinnedOwners, grant, profile } = account;
    return {
      ...profile,
      ...Places.server(account),
      ...{ accountId, rank, pinnedOwners },
      tokenExpiresAt: grant?.expiresAt ?? profile.tokenExpiresAt,
      tokenEnding: grant?.token.slice(-4),
      clientId: grant?.app?.clientId,
      hasClientSecret: Boolean(grant?.app?.clientSecret),
      isRejected: account.rejectedAt !== undefined,
      refreshes: Boolean(grant?.refreshToken),
    };
  }

  type User = { host: string; login: string };

  /** Both hosts ignore the case of names. */
  export function userKey({ host, login }: User): string {
    return `${host}/${login.toLowerCase()}`;
  }

  export function isSameUser(a: User, b: User): boolean {
    return userKey(a) === userKey(b);
  }

  /** The first account of each user. */
  export function onePerUser<T extends User>(accounts: T[]): T[] {
    return accounts.filter(
      (one, index) => accounts.findIndex((other) => isSameUser(one, other)) === index,
    );
  }

  export function userLabel({ host, login }: User): string {
    return `${login} on ${host}`;
  }

  /** The host alone says whose something is, unless it has several users. */
  export function shortUserLabel(user: User, all: User[]): string {
    const hasCompany = all.some((other) => other.host === user.host && !isSameUser(other, user));
    return hasCompany ? userLabel(user) : user.host;
  }

  export function readsNotifications({ tokenKind, scopes }: Profile): boolean {
    return (
      ["gitlab", "site"].includes(tokenKind) || holdsAny(scopes ?? [], ["notifications", "repo"])
    );
  }

  /** Of tokens that read them, only GitLab's may be known to be read-only. */
  export function marksNotifications({ tokenKind, scopes }: Profile): boolean {
    return tokenKind !== "gitlab" || holdsAny(scopes ?? ["api"], ["api"]);
  }

  export function canWrite({ tokenKind }: Profile): boolean {
    return tokenKind !== "site";
  }

  export function tokenLimits(profile: Profile): string[] {
    const { tokenKind, scopes } = profile;
    // GitLab's fine-grained tokens have permissions instead, which it doesn't list.
    const hasScopes = scopes !== null && !scopes.includes("granular");
    const lacks = (...anyOf: string[]) => hasScopes && !holdsAny(scopes, anyOf);
    const limits: [boolean, string][] =
      tokenKind === "gitlab"
        ? [
            [lacks("api", "read_api"), "Private projects and to-dos need the read_api scope."],
            [lacks("api"), "Marking to-dos done needs the api scope."],
          ]
        : [
            [
              tokenKind === "fine-grained",
              "Fine-grained tokens can't read notifications or checks.",
            ],
            [tokenKind === "github-app", "GitHub App tokens can't read notifications."],
            [lacks("notifications", "repo"), "The inbox needs the notifications scope."],
            [lacks("repo"), "Private repositories, reviews and workflow runs need the repo scope."],
            [lacks("project"), "Adding to a Projects board needs the project scope."],
          ];
    return limits.filter(([applies]) => applies).map(([, limit]) => limit);
  }

  function holdsAny(scopes: string[], anyOf: string[]): boolean {
    return anyOf.some((scope) => scopes.includes(scope));
  }
}
