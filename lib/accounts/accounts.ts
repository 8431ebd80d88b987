/**
 * Stores the accounts. An account is one token, or the browser's own sign-in to a site, and a host
 * can have any number of them.
 *
 * They are in the extension's IndexedDB, where content scripts can't read them. Views get an
 * `AccountSummary`, which has no secrets.
 */
namespace Gangway.Accounts {
  /**
   * IndexedDB has no change event. Writing a random value to this key of `storage.local` wakes the
   * worker and notifies every open page.
   */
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

  /** Sorted by host. Within a host the default comes first, and the site's sign-in last. */
  export async function all(): Promise<AccountSummary[]> {
    const stored = await Database.read<StoredAccount[]>("accounts", (store) => store.getAll());
    const inOrder = (a: Account, b: Account) =>
      a.host.localeCompare(b.host) || Number(!a.grant) - Number(!b.grant) || a.rank - b.rank;
    return stored.map(fromStored).sort(inOrder).map(summarize);
  }

  /**
   * The accounts that have an inbox and lists. A site's sign-in is left out if its user has a
   * token.
   */
  export async function list(): Promise<AccountSummary[]> {
    const named = (await all()).filter(({ login }) => login);
    const alsoHasToken = (user: AccountSummary) =>
      named.some((other) => other.tokenKind !== "site" && isSameUser(other, user));
    return named.filter((account) => account.tokenKind !== "site" || !alsoHasToken(account));
  }

  export function anonymous<T extends Host>(place: T): WithAccount<T> {
    return { ...place, accountId: "" };
  }

  /** Stores a new account. If it replaces one, erases that one with its data, and returns it. */
  export async function add(
    account: Omit<Account, "accountId" | keyof AccountPreferences>,
    replaces: (other: Account) => boolean,
  ): Promise<AccountSummary | undefined> {
    const replaced = await Database.write(async (store) => {
      const stored = await Database.result<StoredAccount[]>(store("accounts").getAll());
      const found = stored
        .map(fromStored)
        .find((other) => other.host === account.host && replaces(other));
      const { rank = Date.now(), pinnedOwners = [] } = found ?? {};
      if (found) {
        erase(store, found);
      }
      store("accounts").put(
        toStored({ ...account, accountId: crypto.randomUUID(), rank, pinnedOwners }),
      );
      await eraseFormerUsers(store, account.host);
      return found;
    });
    if (replaced) {
      await MemoryCache.clear(replaced.host, replaced.accountId);
    }
    await notifyListeners();
    return replaced && summarize(replaced);
  }

  /** Erases the account and all data read with it. Also clears that host's signed-out cache. */
  export async function remove(account: AccountRef): Promise<void> {
    const erased = [account, { host: account.host, accountId: "" }];
    await Database.write(async (store) => {
      for (const one of erased) {
        erase(store, one);
      }
      await eraseFormerUsers(store, account.host);
    });
    await Promise.all(erased.map(({ host, accountId }) => MemoryCache.clear(host, accountId)));
    await notifyListeners();
  }

  /** Changes an account, unless it was disconnected meanwhile. */
  export async function update({ accountId }: AccountRef, changes: Partial<Account>) {
    await Database.write(async (store) => {
      const stored = await Database.result<StoredAccount | undefined>(
        store("accounts").get(accountId),
      );
      if (stored) {
        store("accounts").put(toStored({ ...fromStored(stored), ...changes }));
      }
    });
    await notifyListeners();
  }

  /** Calls `listener` when an account is added, removed or changed. */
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

  /** Erases what `UserStore` holds for users who have no account on the host any more. */
  async function eraseFormerUsers(store: Database.Stores, host: string): Promise<void> {
    const current = await userIdsOn(host, store);
    const ofUsers = IDBKeyRange.bound([host, USER_PREFIX], [host, `${USER_PREFIX}\uffff`]);
    for (const key of await Database.result(store("values").getAllKeys(ofUsers))) {
      if (!current.includes((key as string[])[1] ?? "")) {
        store("values").delete(key);
      }
    }
  }

  function notifyListeners(): Promise<void> {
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

  // Users. One user can have several accounts on a host, one for each token.

  export type User = { host: string; login: string };

  const USER_PREFIX = "user ";

  /** Takes the place of an account's id in the keys of `UserStore`. */
  export function userId({ login }: Pick<User, "login">): string {
    return USER_PREFIX + login.toLowerCase();
  }

  export async function userIdsOn(host: string, store: Database.Stores): Promise<string[]> {
    const stored = await Database.result<StoredAccount[]>(store("accounts").getAll());
    return stored.filter((one) => one.host === host).map(({ profile }) => userId(profile));
  }

  /** GitHub and GitLab ignore the case of names. */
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

  /** Just the host, unless several users are signed in to it. */
  export function shortUserLabel(user: User, all: User[]): string {
    const hasOtherUsers = all.some((other) => other.host === user.host && !isSameUser(other, user));
    return hasOtherUsers ? userLabel(user) : user.host;
  }

  // What a token can do

  type Scopes = Profile["scopes"];

  interface TokenRules {
    readsNotifications(scopes: Scopes): boolean;
    /** Asked only about a token that can read notifications. */
    marksNotifications(scopes: Scopes): boolean;
    /** Sentences that tell the user what the token can't do. */
    limits(scopes: Scopes): (string | false)[];
  }

  const GITHUB_TOKEN: TokenRules = {
    readsNotifications: (scopes) => hasAnyScope(scopes ?? [], "notifications", "repo"),
    marksNotifications: () => true,
    limits: (scopes) => [
      lacksScope(scopes, "notifications", "repo") && "The inbox needs the notifications scope.",
      lacksScope(scopes, "repo") &&
        "Private repositories, reviews and workflow runs need the repo scope.",
      lacksScope(scopes, "project") && "Adding to a Projects board needs the project scope.",
    ],
  };

  const TOKEN_RULES: Record<TokenKind, TokenRules> = {
    classic: GITHUB_TOKEN,
    "oauth-app": GITHUB_TOKEN,
    "fine-grained": {
      ...GITHUB_TOKEN,
      limits: () => ["Fine-grained tokens can't read notifications or checks."],
    },
    "github-app": {
      ...GITHUB_TOKEN,
      limits: () => ["GitHub App tokens can't read notifications."],
    },
    gitlab: {
      readsNotifications: () => true,
      marksNotifications: (scopes) => scopes?.includes("api") ?? true,
      limits: (scopes) => [
        lacksScope(scopes, "api", "read_api") &&
          "Private projects and to-dos need the read_api scope.",
        lacksScope(scopes, "api") && "Marking to-dos done needs the api scope.",
      ],
    },
    site: { readsNotifications: () => true, marksNotifications: () => true, limits: () => [] },
  };

  export function hasToken(account: Account | undefined): account is TokenAccount {
    return account?.grant !== undefined;
  }

  export function canWrite({ tokenKind }: Profile): boolean {
    return tokenKind !== "site";
  }

  export function readsNotifications({ tokenKind, scopes }: Profile): boolean {
    return TOKEN_RULES[tokenKind].readsNotifications(scopes);
  }

  export function marksNotifications({ tokenKind, scopes }: Profile): boolean {
    return TOKEN_RULES[tokenKind].marksNotifications(scopes);
  }

  export function tokenLimits({ tokenKind, scopes }: Profile): string[] {
    return TOKEN_RULES[tokenKind].limits(scopes).filter((limit) => limit !== false);
  }

  function hasAnyScope(scopes: string[], ...wanted: string[]): boolean {
    return wanted.some((scope) => scopes.includes(scope));
  }

  /** False if the scopes are unknown. GitLab reports "granular" for any fine-grained token. */
  function lacksScope(scopes: Scopes, ...wanted: string[]): boolean {
    return scopes !== null && !scopes.includes("granular") && !hasAnyScope(scopes, ...wanted);
  }
}
