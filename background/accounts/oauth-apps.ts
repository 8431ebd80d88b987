/**
 * Signs in through an OAuth App or a GitHub App, and checks, resets or revokes such an app's
 * tokens.
 *
 * In the device flow the user types a code on GitHub while we poll for the token. That can take
 * longer than the worker lives, so the flow's state is in `storage.session`, and an alarm wakes the
 * worker to continue. In the web flow the browser opens GitHub's sign-in page in a window.
 * https://docs.github.com/apps/oauth-apps/building-oauth-apps/authorizing-oauth-apps
 */
namespace Gangway.OAuthApps {
  // Device flow

  interface DeviceFlow {
    prompt: DevicePrompt;
    host: Host;
    app: OAuthApp;
    deviceCode: string;
    intervalMs: number;
    nextPollAt: number;
  }

  /** The name of the storage key, the lock and the alarm. */
  const DEVICE_FLOW = "deviceFlow";
  const SLOW_DOWN_MS = 5000;

  let pollTimer = 0;

  async function startDeviceFlow({ host, app, scopes }: OAuthRequest): Promise<void> {
    const fields = { client_id: app.clientId, scope: scopes.join(" ") };
    const reply = await OAuth.post(host, "device/code", fields);
    const { device_code, user_code, verification_uri = "", expires_in = 900, interval = 5 } = reply;
    if (!device_code || !user_code) {
      throw OAuth.failure(reply);
    }
    const prompt = {
      host: host.host,
      clientId: app.clientId,
      userCode: user_code,
      verificationUrl: verification_uri,
      expiresAt: Date.now() + expires_in * 1000,
    };
    await chrome.alarms.create(DEVICE_FLOW, { periodInMinutes: 0.5 });
    await schedulePoll({ prompt, host, app, deviceCode: device_code }, interval * 1000);
  }

  async function loadDeviceFlow(): Promise<DeviceFlow | undefined> {
    return (await chrome.storage.session.get<{ [DEVICE_FLOW]?: DeviceFlow }>(DEVICE_FLOW))[
      DEVICE_FLOW
    ];
  }

  async function schedulePoll(
    flow: Omit<DeviceFlow, "intervalMs" | "nextPollAt">,
    intervalMs: number,
  ) {
    await chrome.storage.session.set({
      [DEVICE_FLOW]: { ...flow, intervalMs, nextPollAt: Date.now() + intervalMs },
    });
    resumeIn(intervalMs);
  }

  function resumeIn(ms: number): void {
    clearTimeout(pollTimer);
    pollTimer = setTimeout(resumeDeviceFlow, ms);
  }

  async function endDeviceFlow(ended?: DeviceFlow): Promise<void> {
    await chrome.alarms.clear(DEVICE_FLOW);
    await (ended
      ? chrome.storage.session.set({ [DEVICE_FLOW]: ended })
      : chrome.storage.session.remove(DEVICE_FLOW));
  }

  function resumeDeviceFlow(): Promise<void> {
    return navigator.locks.request(DEVICE_FLOW, async () => {
      const flow = await loadDeviceFlow();
      if (!flow || flow.prompt.failure || flow.prompt.outcome) {
        return;
      }
      if (Date.now() < flow.nextPollAt) {
        return resumeIn(flow.nextPollAt - Date.now());
      }
      try {
        await poll(flow);
      } catch (error) {
        await endDeviceFlow({
          ...flow,
          prompt: { ...flow.prompt, failure: ApiError.infoOf(error) },
        });
      }
    });
  }

  async function poll(flow: DeviceFlow): Promise<void> {
    const reply =
      Date.now() > flow.prompt.expiresAt ? { error: "expired_token" } : await requestToken(flow);
    const wasCancelled = (await loadDeviceFlow())?.deviceCode !== flow.deviceCode;
    if (wasCancelled) {
      return;
    }
    if (reply.error === "authorization_pending") {
      return schedulePoll(flow, flow.intervalMs);
    }
    if (reply.error === "slow_down") {
      return schedulePoll(
        flow,
        reply.interval ? reply.interval * 1000 : flow.intervalMs + SLOW_DOWN_MS,
      );
    }
    const outcome = await SignIn.complete(flow.host, OAuth.toGrant(reply, flow.app));
    // The account now holds the app's secret, so remove it from the stored flow.
    const app = { clientId: flow.app.clientId };
    await endDeviceFlow({ ...flow, app, prompt: { ...flow.prompt, outcome } });
  }

  async function requestToken({ host, app, deviceCode }: DeviceFlow): Promise<OAuth.Reply> {
    try {
      return await OAuth.post(host, "oauth/access_token", {
        client_id: app.clientId,
        device_code: deviceCode,
        grant_type: "urn:ietf:params:oauth:grant-type:device_code",
      });
    } catch (error) {
      // The code is still valid, so keep polling after a temporary failure.
      if (ApiError.is(error, "offline", "timeout", "server", "not-json")) {
        return { error: "authorization_pending" };
      }
      throw error;
    }
  }

  // Web flow

  /** Uses PKCE and `state`. GitHub requires the client secret even with PKCE. */
  async function startWebFlow({ host, app, scopes }: OAuthRequest): Promise<string> {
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
    const reply = await OAuth.post(host, "oauth/access_token", {
      ...common,
      client_secret: app.clientSecret,
      code,
      code_verifier: verifier,
    });
    return SignIn.complete(host, OAuth.toGrant(reply, app));
  }

  async function authorize(host: Host, query: Record<string, string>): Promise<URLSearchParams> {
    const url = `${Places.root(host)}/login/oauth/authorize?${new URLSearchParams(query)}`;
    try {
      return new URL((await chrome.identity.launchWebAuthFlow({ url, interactive: true })) ?? "")
        .searchParams;
    } catch (error) {
      const failedToLoad = /could not be loaded/i.test((error as Error).message);
      throw Failures.browser(
        failedToLoad
          ? `The sign-in page of ${host.host} didn't load. Check the client ID and your connection.`
          : "The sign-in window was closed before you finished signing in.",
      );
    }
  }

  function base64Url(bytes: Uint8Array): string {
    return bytes.toBase64({ alphabet: "base64url", omitPadding: true });
  }

  function randomText(): string {
    return base64Url(crypto.getRandomValues(new Uint8Array(32)));
  }

  // Managing a token, which needs the app's client secret

  async function manageToken({ host, accountId, action }: AccountRef & { action: TokenAction }) {
    const account = await Accounts.get(accountId);
    if (Accounts.hasToken(account) && OAuth.needsRefresh(account)) {
      await OAuth.refresh(account);
    }
    try {
      return await OAuth.withTokenLock({ host, accountId }, () => runAction(accountId, action));
    } catch (error) {
      // On these routes a 401 is about the app's credentials, and a 404 about the token.
      if (ApiError.is(error, "bad-token")) {
        throw OAuth.failure({ error: "incorrect_client_credentials" });
      }
      throw ApiError.is(error, "not-found") ? Failures.badToken(host, accountId) : error;
    }
  }

  async function runAction(accountId: string, action: TokenAction): Promise<string> {
    const account = await Accounts.get(accountId);
    const app = account?.grant?.app;
    if (!Accounts.hasToken(account) || !app?.clientSecret) {
      throw Failures.invalid("This needs the app's client secret. Sign in again with it.");
    }
    const basic = new TextEncoder().encode(`${app.clientId}:${app.clientSecret}`).toBase64();
    const client = Transport.clientAs(account, `Basic ${basic}`);
    const parameters = { client_id: app.clientId, access_token: account.grant.token };
    if (action === "check") {
      await client.request("POST /applications/{client_id}/token", parameters);
      return "The token is valid.";
    }
    if (action === "reset") {
      const { data } = await client.request("PATCH /applications/{client_id}/token", parameters);
      const expiresAt = Date.parse(data.expires_at ?? "") || undefined;
      await Accounts.update(account, { grant: { ...account.grant, token: data.token, expiresAt } });
      return "The token was replaced by a new one.";
    }
    const isGrant = action === "revoke-grant";
    await client.request(
      isGrant ? "DELETE /applications/{client_id}/grant" : "DELETE /applications/{client_id}/token",
      parameters,
    );
    await Accounts.remove(account);
    return isGrant
      ? "The app's access was revoked, with all its tokens."
      : "The token was revoked.";
  }

  Router.handle("accounts.startWebFlow", startWebFlow);
  Router.handle("accounts.manageToken", manageToken);
  Router.handle("accounts.startDeviceFlow", startDeviceFlow);
  Router.handle("accounts.cancelDeviceFlow", () => endDeviceFlow());
  chrome.alarms.onAlarm.addListener(({ name }) => name === DEVICE_FLOW && resumeDeviceFlow());
  resumeDeviceFlow();
}
