/** Gives a request its account's identity, and deals with a token that the host refuses. */
namespace Gangway.Credentials {
  /** GitHub locks out those who keep sending a bad token. */
  const REST_AFTER_REJECTION_MS = 60_000;

  type Work<T> = (identity: Exchange.Identity) => Promise<T>;

  /** Policies change, so an organisation's refusal is trusted for a while only. */
  const REFUSAL_MEMORY_MS = 3_600_000;

  const refusals = new HistoryCache<number>("policy-refusals", { entries: 100, bytes: Infinity });

  /** For what may be public, `namespace` is who owns it. A refused token doesn't stop such a read. */
  export async function use<T>(
    { host, accountId }: AccountRef,
    namespace: string | undefined,
    work: Work<T>,
  ): Promise<T> {
    if (!accountId) {
      return work({ owner: { host, accountId } });
    }
    const account = await Accounts.get(accountId);
    if (account?.host !== host) {
      throw Failures.needsAccount(host);
    }
    if (!Refresh.hasToken(account)) {
      return onSite(account, work);
    }
    if (namespace === undefined) {
      return asAccount(account, work);
    }
    if (Date.now() - ((await refusals.get(account, namespace)) ?? 0) < REFUSAL_MEMORY_MS) {
      return work({}).catch(async (error) => {
        if (!needsToken(error)) {
          throw error;
        }
        const result = await asAccount(account, work);
        await refusals.delete(account, namespace);
        return result;
      });
    }
    try {
      return await asAccount(account, work);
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

  /** An organisation's policy can refuse a token even for its public repositories. */
  export function isAboutToken(error: unknown): error is ApiError {
    const isForbidden = ApiError.is(error, "refused") && error.info.status === 403;
    return (
      isForbidden || ApiError.is(error, "bad-token", "sso", "app-blocked", "missing-permission")
    );
  }

  function needsToken(error: unknown): boolean {
    return ApiError.is(error, "not-found", "needs-account", "rate-limited");
  }

  async function onSite<T>(account: Account, work: Work<T>): Promise<T> {
    const { host, accountId } = account;
    const identity = { owner: { host, accountId }, server: account, usesSiteSignIn: true };
    return work(identity).catch((error) => {
      throw ApiError.is(error, "bad-token") ? Failures.signedOutOfSite(account) : error;
    });
  }

  async function asAccount<T>(stored: TokenAccount, work: Work<T>): Promise<T> {
    if (Date.now() - (stored.rejectedAt ?? 0) < REST_AFTER_REJECTION_MS) {
      throw Failures.badToken(stored.host);
    }
    const account = Refresh.isDue(stored) ? await Refresh.after(stored) : stored;
    if (!account) {
      throw Failures.needsAccount(stored.host);
    }
    try {
      return await attempt(account, work);
    } catch (error) {
      if (!ApiError.is(error, "bad-token")) {
        throw error;
      }
      return afterRejection(account, work);
    }
  }

  /** A 401 means that nothing was done, so even a write may be sent again with a new token. */
  async function afterRejection<T>(refused: TokenAccount, work: Work<T>): Promise<T> {
    const renewed = await Refresh.after(refused);
    try {
      if (!renewed || renewed.grant.token === refused.grant.token) {
        throw Failures.badToken(refused.host);
      }
      return await attempt(renewed, work);
    } catch (error) {
      if (ApiError.is(error, "bad-token")) {
        await Accounts.amend(refused, { rejectedAt: Date.now() });
      }
      throw error;
    }
  }

  async function attempt<T>(account: TokenAccount, work: Work<T>): Promise<T> {
    const { host, accountId, grant } = account;
    const result = await work({
      owner: { host, accountId },
      server: account,
      authorization: `Bearer ${grant.token}`,
      clientId: grant.app?.clientId,
    });
    if (account.rejectedAt !== undefined) {
      await Accounts.amend(account, { rejectedAt: undefined });
    }
    return result;
  }
}
