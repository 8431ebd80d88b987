/** Renews expiring tokens. */
namespace Gangway.Refresh {
  const MARGIN_MS = 60_000;

  export function hasToken(account: Account | undefined): account is TokenAccount {
    return account?.grant !== undefined;
  }

  export function isDue({ grant }: TokenAccount): boolean {
    return Boolean(grant.refreshToken) && (grant.expiresAt ?? Infinity) < Date.now() + MARGIN_MS;
  }

  /** Held while a token is exchanged for another, across the worker and every page. */
  export function exclusively<T>({ accountId }: AccountRef, work: () => Promise<T>): Promise<T> {
    return navigator.locks.request(`token:${accountId}`, work);
  }

  /**
   * Gives the account with a token newer than `stale`'s, if one can be had. A refresh token works
   * once, so whoever waited for the lock finds the work done and doesn't repeat it.
   */
  export function after(stale: TokenAccount): Promise<TokenAccount | undefined> {
    return exclusively(stale, async () => {
      const account = await Accounts.get(stale.accountId);
      if (!hasToken(account)) {
        return undefined;
      }
      const { token, refreshToken, app } = account.grant;
      if (token !== stale.grant.token || !refreshToken || !app) {
        return account;
      }
      const answer = await OAuth.post(account, "oauth/access_token", {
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
