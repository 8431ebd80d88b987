/**
 * Supplies an account's token or cookies to a request, and handles a refused token.
 *
 * After a 401 it refreshes the token and tries once more. An organisation can also refuse a valid
 * token, even for its public repositories. Such a read is repeated signed out, and the refusal is
 * remembered so that later reads need only one request.
 */
namespace Gangway.Credentials {
  /**
   * GitHub temporarily blocks a user who keeps sending a bad token ("Failed login limit").
   * https://docs.github.com/enterprise-server@3.7/rest/overview/other-authentication-methods
   */
  const PAUSE_AFTER_REJECTION_MS = 60_000;

  type Work<T> = (identity: ApiRequest.Identity) => Promise<T>;

  /** An organisation can change its policy, so its refusal is forgotten after this time. */
  const REFUSAL_LIFETIME_MS = 3_600_000;

  const refusals = new HistoryCache<number>("policy-refusals", { entries: 100, bytes: Infinity });

  /**
   * Runs `work` with the account's credentials. Pass `namespace`, the repository's owner, for a
   * read that may also succeed signed out.
   */
  export async function use<T>(
    { host, accountId }: AccountRef,
    namespace: string | undefined,
    work: Work<T>,
  ): Promise<T> {
    if (!accountId) {
      return work({ account: { host, accountId } });
    }
    const account = await Accounts.get(accountId);
    if (account?.host !== host) {
      throw Failures.needsAccount(host);
    }
    if (!Accounts.hasToken(account)) {
      return withSiteSignIn(account, work);
    }
    if (namespace === undefined) {
      return withToken(account, work);
    }
    const refusedAt = (await refusals.get(account, namespace)) ?? 0;
    return Date.now() - refusedAt < REFUSAL_LIFETIME_MS
      ? signedOutFirst(account, namespace, work)
      : tokenFirst(account, namespace, work);
  }

  async function tokenFirst<T>(account: TokenAccount, namespace: string, work: Work<T>) {
    try {
      return await withToken(account, work);
    } catch (error) {
      if (!isAboutToken(error)) {
        throw error;
      }
      const result = await work({}).catch((second) => {
        throw needsToken(second) || isAboutToken(second) ? error : second;
      });
      if (namespace && error.kind !== "bad-token") {
        await refusals.set(account, namespace, Date.now());
      }
      return result;
    }
  }

  async function signedOutFirst<T>(account: TokenAccount, namespace: string, work: Work<T>) {
    try {
      return await work({});
    } catch (error) {
      if (!needsToken(error)) {
        throw error;
      }
      const result = await withToken(account, work);
      await refusals.delete(account, namespace);
      return result;
    }
  }

  /** True if the host refused this token, so that another token or none may succeed. */
  export function isAboutToken(error: unknown): error is ApiError {
    const isForbidden = ApiError.is(error, "refused") && error.info.status === 403;
    return (
      isForbidden || ApiError.is(error, "bad-token", "sso", "app-blocked", "missing-permission")
    );
  }

  function needsToken(error: unknown): boolean {
    return ApiError.is(error, "not-found", "needs-account", "rate-limited");
  }

  async function withSiteSignIn<T>(account: Account, work: Work<T>): Promise<T> {
    const { host, accountId } = account;
    const identity = { account: { host, accountId }, server: account, usesSiteSignIn: true };
    return work(identity).catch((error) => {
      throw ApiError.is(error, "bad-token") ? Failures.signedOutOfSite(account) : error;
    });
  }

  async function withToken<T>(stored: TokenAccount, work: Work<T>): Promise<T> {
    if (Date.now() - (stored.rejectedAt ?? 0) < PAUSE_AFTER_REJECTION_MS) {
      throw Failures.badToken(stored.host, stored.accountId);
    }
    const account = OAuth.needsRefresh(stored) ? await OAuth.refresh(stored) : stored;
    if (!account) {
      throw Failures.needsAccount(stored.host);
    }
    try {
      return await sendToken(account, work);
    } catch (error) {
      if (!ApiError.is(error, "bad-token")) {
        throw error;
      }
      return retryWithNewToken(account, work);
    }
  }

  /** A 401 means that nothing was done, so even a write may be sent again with a new token. */
  async function retryWithNewToken<T>(refused: TokenAccount, work: Work<T>): Promise<T> {
    const renewed = await OAuth.refresh(refused);
    try {
      if (!renewed || renewed.grant.token === refused.grant.token) {
        throw Failures.badToken(refused.host, refused.accountId);
      }
      return await sendToken(renewed, work);
    } catch (error) {
      if (ApiError.is(error, "bad-token")) {
        await Accounts.update(refused, { rejectedAt: Date.now() });
      }
      throw error;
    }
  }

  async function sendToken<T>(account: TokenAccount, work: Work<T>): Promise<T> {
    const { host, accountId, grant } = account;
    const result = await work({
      account: { host, accountId },
      server: account,
      authorization: `Bearer ${grant.token}`,
      clientId: grant.app?.clientId,
    });
    if (account.rejectedAt !== undefined) {
      await Accounts.update(account, { rejectedAt: undefined });
    }
    return result;
  }
}
