/** GitHub's OAuth endpoints. They are on the web host, and report failures inside a 200. */
namespace Gangway.OAuth {
  export interface Answer {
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

  const EXPIRED = "The code expired before it was entered. Start again for a new one.";
  const EXPLANATIONS: Record<string, string> = {
    access_denied: "The sign-in was declined on GitHub.",
    bad_refresh_token: "The sign-in has expired. Sign in again.",
    bad_verification_code: "GitHub didn't accept the sign-in code. Start again.",
    device_flow_disabled: "Device flow is off for this app. Enable it in the app's settings.",
    expired_token: EXPIRED,
    token_expired: EXPIRED,
    incorrect_client_credentials: "GitHub doesn't know this client ID or secret. Copy them again.",
    incorrect_device_code: "GitHub no longer knows this code. Start again for a new one.",
    redirect_uri_mismatch: "The app has another callback URL. Register the one shown here.",
    unsupported_grant_type: "This server doesn't support this way of signing in. Use a token.",
  };

  /** Never retried: codes and refresh tokens work once. */
  export async function post(
    server: Host,
    path: "device/code" | "oauth/access_token",
    fields: Record<string, string | undefined>,
  ): Promise<Answer> {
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
    const answer = Failures.parseJson(server, await Http.text(response));
    return Shape.isObject(answer) ? answer : {};
  }

  export function failure({ error = "no token", error_description }: Answer): ApiError {
    const unexplained = `GitHub refused the sign-in: ${error_description ?? error}`;
    const message = Object.hasOwn(EXPLANATIONS, error) ? EXPLANATIONS[error] : undefined;
    return Failures.refused(message ?? unexplained);
  }

  export function toGrant(answer: Answer, app: OAuthApp): Grant {
    if (!answer.access_token) {
      throw failure(answer);
    }
    return {
      token: answer.access_token,
      refreshToken: answer.refresh_token,
      expiresAt: answer.expires_in ? Date.now() + answer.expires_in * 1000 : undefined,
      app,
    };
  }
}
