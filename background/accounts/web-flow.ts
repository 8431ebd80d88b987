/** OAuth's web flow, with PKCE and `state`. GitHub wants the client secret even so. */
namespace Gangway.WebFlow {
  function base64Url(bytes: Uint8Array): string {
    return bytes.toBase64({ alphabet: "base64url", omitPadding: true });
  }

  function randomText(): string {
    return base64Url(crypto.getRandomValues(new Uint8Array(32)));
  }

  async function authorize(host: Host, query: Record<string, string>): Promise<URLSearchParams> {
    const url = `${Places.root(host)}/login/oauth/authorize?${new URLSearchParams(query)}`;
    try {
      return new URL((await chrome.identity.launchWebAuthFlow({ url, interactive: true })) ?? "")
        .searchParams;
    } catch (error) {
      const isUnloaded = /could not be loaded/i.test((error as Error).message);
      throw Failures.browser(
        isUnloaded
          ? `The sign-in page of ${host.host} didn't load. Check the client ID and your connection.`
          : "The sign-in window was closed before the end.",
      );
    }
  }

  async function start({ host, app, scopes }: OAuthRequest): Promise<string> {
    const state = randomText();
    const verifier = randomText();
    const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(verifier));
    const common = { client_id: app.clientId, redirect_uri: chrome.identity.getRedirectURL() };
    const callback = await authorize(host, {
      ...common,
      scope: scopes.join(" "),
      state,
      code_challenge: base64Url(new Uint8Array(digest)),
      code_challenge_method: "S256",
    });
    if (callback.get("state") !== state) {
      throw Failures.refused(
        "The answer belongs to another sign-in, so it was ignored. Try again.",
      );
    }
    const code = callback.get("code");
    if (!code) {
      throw OAuth.failure(Object.fromEntries(callback));
    }
    const answer = await OAuth.post(host, "oauth/access_token", {
      ...common,
      client_secret: app.clientSecret,
      code,
      code_verifier: verifier,
    });
    return SignIn.complete(host, OAuth.toGrant(answer, app));
  }

  Router.handle("accounts.startWebFlow", start);
}
