/** OAuth's device flow. Its whole state is in `storage.session`, so a new worker carries on. */
namespace Gangway.DeviceFlow {
  interface Flow {
    prompt: DevicePrompt;
    host: Host;
    app: OAuthApp;
    deviceCode: string;
    intervalMs: number;
    nextPollAt: number;
  }

  /** Names the stored flow, its lock and the alarm that wakes a stopped worker for it. */
  const NAME = "deviceFlow";
  const SLOW_DOWN_MS = 5000;

  let timer = 0;

  async function load(): Promise<Flow | undefined> {
    return (await chrome.storage.session.get<{ [NAME]?: Flow }>(NAME))[NAME];
  }

  async function start({ host, app, scopes }: OAuthRequest): Promise<void> {
    const fields = { client_id: app.clientId, scope: scopes.join(" ") };
    const answer = await OAuth.post(host, "device/code", fields);
    const {
      device_code,
      user_code,
      verification_uri = "",
      expires_in = 900,
      interval = 5,
    } = answer;
    if (!device_code || !user_code) {
      throw OAuth.failure(answer);
    }
    const prompt = {
      host: host.host,
      clientId: app.clientId,
      userCode: user_code,
      verificationUrl: verification_uri,
      expiresAt: Date.now() + expires_in * 1000,
    };
    await chrome.alarms.create(NAME, { periodInMinutes: 0.5 });
    await wait({ prompt, host, app, deviceCode: device_code }, interval * 1000);
  }

  async function wait(flow: Omit<Flow, "intervalMs" | "nextPollAt">, intervalMs: number) {
    await chrome.storage.session.set({
      [NAME]: { ...flow, intervalMs, nextPollAt: Date.now() + intervalMs },
    });
    wakeIn(intervalMs);
  }

  function wakeIn(ms: number): void {
    clearTimeout(timer);
    timer = setTimeout(resume, ms);
  }

  async function end(ended?: Flow): Promise<void> {
    await chrome.alarms.clear(NAME);
    await (ended
      ? chrome.storage.session.set({ [NAME]: ended })
      : chrome.storage.session.remove(NAME));
  }

  function resume(): Promise<void> {
    return navigator.locks.request(NAME, async () => {
      const flow = await load();
      if (!flow || flow.prompt.failure || flow.prompt.outcome) {
        return;
      }
      if (Date.now() < flow.nextPollAt) {
        return wakeIn(flow.nextPollAt - Date.now());
      }
      try {
        await poll(flow);
      } catch (error) {
        await end({ ...flow, prompt: { ...flow.prompt, failure: ApiError.infoOf(error) } });
      }
    });
  }

  async function poll(flow: Flow): Promise<void> {
    const answer =
      Date.now() > flow.prompt.expiresAt ? { error: "expired_token" } : await ask(flow);
    const wasCancelled = (await load())?.deviceCode !== flow.deviceCode;
    if (wasCancelled) {
      return;
    }
    if (answer.error === "authorization_pending") {
      return wait(flow, flow.intervalMs);
    }
    if (answer.error === "slow_down") {
      return wait(flow, answer.interval ? answer.interval * 1000 : flow.intervalMs + SLOW_DOWN_MS);
    }
    const outcome = await SignIn.complete(flow.host, OAuth.toGrant(answer, flow.app));
    // The app's secret is the account's from here on.
    const app = { clientId: flow.app.clientId };
    await end({ ...flow, app, prompt: { ...flow.prompt, outcome } });
  }

  async function ask({ host, app, deviceCode }: Flow): Promise<OAuth.Answer> {
    try {
      return await OAuth.post(host, "oauth/access_token", {
        client_id: app.clientId,
        device_code: deviceCode,
        grant_type: "urn:ietf:params:oauth:grant-type:device_code",
      });
    } catch (error) {
      // The code is still good, so a hiccup only means waiting on.
      if (ApiError.is(error, "offline", "timeout", "server", "not-json")) {
        return { error: "authorization_pending" };
      }
      throw error;
    }
  }

  Router.handle("accounts.startDeviceFlow", start);
  Router.handle("accounts.cancelDeviceFlow", () => end());
  chrome.alarms.onAlarm.addListener(({ name }) => name === NAME && resume());
  resume();
}
