/**
 * Calls GitHub's OAuth endpoints, and refreshes tokens that expire.
 *
 * These endpoints are on the web host and not on the API host. They report a failure with status
 * 200 and an `error` field.
 * https://docs.github.com/apps/oauth-apps/building-oauth-apps/authorizing-oauth-apps
 */
namespace Gangway.OAuth {
  export interface Reply {
    error?: string;
    error_description?: string;
    access_token?: string;
    refresh_token?: string;
    expires_in?: number;
    interval?: number;
    device_code?: string;
    user_code?: string;
    verification_uri?: string;
  }

  const REFRESH_MARGIN_MS = 60_000;

  const EXPIRED = "The code expired before it was entered. Start again for a new one.";
  const EXPLANATIONS: Record<string, string> = {
    access_denied: "The sign-in was declined on GitHub.",
    bad_refresh_token: "The sign-in has expired. Sign in again.",
    bad_verification_code: "GitHub didn't accept the sign-in code. Start again.",
    device_flow_disabled: "Device flow is off for this app. Turn it on in the app's settings.",
    expired_token: EXPIRED,
    token_expired: EXPIRED,
    incorrect_client_credentials: "GitHub doesn't know this client ID or secret. Copy them again.",
    incorrect_device_code: "GitHub no longer knows this code. Start again for a new one.",
    redirect_uri_mismatch: "The app has a different callback URL. Register the one shown here.",
    unsupported_grant_type: "This server doesn't support this way of signing in. Use a token.",
  };

  /** Never retried, because a code or a refresh token can be used only once. */
  export async function post(
    server: Host,
    path: "device/code" | "oauth/access_token",
    fields: Record<string, string | undefined>,
  ): Promise<Reply> {
    const response = await Http.send(`${Places.root(server)}/login/${path}`, {
      method: "POST",
      headers: { accept: "application/json", "content-type": "application/json" },
      body: JSON.stringify(fields),
      // A redirect would carry the body, and so the secret, to another host.
      redirect: "error",
    });
    if (response.status >= 500) {
      throw Failures.server(server.host, response.status);
    }
    if (response.status === 404) {
      return { error: "incorrect_client_credentials" };
    }
    const reply = Failures.parseJson(server, await Http.text(response));
    return Shape.isObject(reply) ? reply : {};
  }

  export function failure({ error = "no token", error_description }: Reply): ApiError {
    const unexplained = `GitHub refused the sign-in: ${error_description ?? error}`;
    const message = Object.hasOwn(EXPLANATIONS, error) ? EXPLANATIONS[error] : undefined;
    return Failures.refused(message ?? unexplained);
  }

  export function toGrant(reply: Reply, app: OAuthApp): Grant {
    if (!reply.access_token) {
      throw failure(reply);
    }
    return {
      token: reply.access_token,
      refreshToken: reply.refresh_token,
      expiresAt: reply.expires_in ? Date.now() + reply.expires_in * 1000 : undefined,
      app,
    };
  }

  export function needsRefresh({ grant }: TokenAccount): boolean {
    return (
      Boolean(grant.refreshToken) && (grant.expiresAt ?? Infinity) < Date.now() + REFRESH_MARGIN_MS
    );
  }

  /** Only one of the worker and the open pages may replace a token at a time. */
  export function withTokenLock<T>({ accountId }: AccountRef, work: () => Promise<T>): Promise<T> {
    return navigator.locks.request(`token:${accountId}`, work);
  }

  /**
   * Returns the account with a new token, if it can be refreshed. A refresh token works only once,
   * so this does nothing if another caller refreshed it while we waited for the lock.
   */
  export function refresh(stale: TokenAccount): Promise<TokenAccount | undefined> {
    return withTokenLock(stale, async () => {
      const account = await Accounts.get(stale.accountId);
      if (!Accounts.hasToken(account)) {
        return undefined;
      }
      const { token, refreshToken, app } = account.grant;
      if (token !== stale.grant.token || !refreshToken || !app) {
        return account;
      }
      const reply = await post(account, "oauth/access_token", {
        client_id: app.clientId,
        client_secret: app.clientSecret,
        grant_type: "refresh_token",
        refresh_token: refreshToken,
      });
      const hasExpired = reply.error === "bad_refresh_token";
      const grant = hasExpired
        ? { ...account.grant, refreshToken: undefined }
        : toGrant(reply, app);
      await Accounts.update(account, { grant });
      return { ...account, grant };
    });
  }
}
