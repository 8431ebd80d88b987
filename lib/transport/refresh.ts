/** Renews expiring tokens. */
namespace Gangway.Refresh {
  const MARGIN_MS = 60_000;

  export function isDue({ grant }: Account): boolean {
    return Boolean(grant.refreshToken) && (grant.expiresAt ?? Infinity) < Date.now() + MARGIN_MS;
  }

  /** Held while a token is exchanged for another, across the worker and every page. */
  export function exclusively<T>(host: string, work: () => Promise<T>): Promise<T> {
    return navigator.locks.request(`token:${host}`, work);
  }

  /**
   * Gives the account with a token newer than `stale`'s, if one can be had. A refresh token works
   * once, so whoever waited for the lock finds the work done and doesn't repeat it.
   */
  export function after(stale: Account): Promise<Account | undefined> {
    return exclusively(stale.host, async () => {
      const account = await Accounts.get(stale.host);
      const { token, refreshToken, app } = account?.grant ?? {};
      if (!account || token !== stale.grant.token || !refreshToken || !app) {
        return account;
      }
      const answer = await OAuth.post(account.host, "oauth/access_token", {
        client_id: app.clientId,
        client_secret: app.clientSecret,
        grant_type: "refresh_token",
        refresh_token: refreshToken,
      });
      const isSpent = answer.error === "bad_refresh_token";
      const grant = isSpent
        ? { ...account.grant, refreshToken: undefined }
        : OAuth.toGrant(answer, app);
      await Accounts.amend(account, { grant });
      return { ...account, grant };
    });
  }
}
