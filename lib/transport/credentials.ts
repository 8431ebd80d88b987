/** Chooses the identity for a request, and deals with a token that the host refuses. */
namespace Gangway.Credentials {
  /** GitHub locks out those who keep sending a bad token. */
  const REST_AFTER_REJECTION_MS = 60_000;

  type Work<T> = (identity: Exchange.Identity) => Promise<T>;

  /** With `mayBePublic`, a refused token doesn't stop what needs none. */
  export async function use<T>(host: string, mayBePublic: boolean, work: Work<T>): Promise<T> {
    const account = await Accounts.get(host);
    if (!account) {
      return work({ owner: { host, session: "" } });
    }
    try {
      return await asAccount(account, work);
    } catch (error) {
      if (!mayBePublic || !ApiError.is(error, "bad-token")) {
        throw error;
      }
      return work({}).catch((second) => {
        throw ApiError.is(second, "not-found", "needs-account") ? error : second;
      });
    }
  }

  async function asAccount<T>(stored: Account, work: Work<T>): Promise<T> {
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
  async function afterRejection<T>(refused: Account, work: Work<T>): Promise<T> {
    const renewed = await Refresh.after(refused);
    try {
      if (renewed?.session !== refused.session || renewed.grant.token === refused.grant.token) {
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

  async function attempt<T>(account: Account, work: Work<T>): Promise<T> {
    const { host, session, grant } = account;
    const result = await work({
      owner: { host, session },
      authorization: `Bearer ${grant.token}`,
      clientId: grant.app?.clientId,
    });
    if (account.rejectedAt !== undefined) {
      await Accounts.amend(account, { rejectedAt: undefined });
    }
    return result;
  }
}
