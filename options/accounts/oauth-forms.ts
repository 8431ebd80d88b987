/**
 * The forms that sign in through OAuth. The worker runs the flows, and these show their progress.
 */
namespace Gangway.OAuthForms {
  /** The form for the user's own OAuth App or GitHub App. */
  export function ownApp(
    chosenHost: () => Host,
    scopes: () => string[],
    result: HTMLElement,
    signal: AbortSignal,
  ): HTMLElement {
    const clientId = Dom.el("input", {
      class: "gw-input mono",
      autocomplete: "off",
      spellcheck: "false",
    });
    const secret = Dom.el("input", {
      class: "gw-input mono",
      type: "password",
      autocomplete: "off",
    });
    const callback = chrome.identity.getRedirectURL();

    async function readForm(): Promise<OAuthRequest | undefined> {
      const host = chosenHost();
      if (!clientId.value.trim()) {
        throw Failures.invalid("Enter the app's client ID.");
      }
      await HostAccess.requestOrThrow(host);
      if (!(await AccountConfirmations.beforePlainHttp(host, "Sign in"))) {
        return undefined;
      }
      return {
        host,
        scopes: scopes(),
        app: { clientId: clientId.value.trim(), clientSecret: secret.value.trim() || undefined },
      };
    }

    async function startWebFlow(): Promise<string | undefined> {
      if (!secret.value.trim()) {
        throw Failures.invalid(
          "Signing in by browser needs the client secret. Signing in with a code doesn't.",
        );
      }
      const oauthRequest = await readForm();
      if (!oauthRequest) {
        return undefined;
      }
      const outcome = await Messages.send("accounts.startWebFlow", oauthRequest);
      secret.value = "";
      return outcome;
    }

    async function startDeviceFlow(): Promise<undefined> {
      const oauthRequest = await readForm();
      return oauthRequest && Messages.send("accounts.startDeviceFlow", oauthRequest);
    }

    const details = Dom.el(
      "details",
      {},
      Dom.el("summary", {}, "Use your own OAuth App or GitHub App"),
    );
    const form = Dom.el(
      "form",
      { class: "stack" },
      Views.field("Client ID", clientId),
      Views.field(
        "Client secret",
        secret,
        "Needed to sign in by browser, and to check, reset or revoke a token.",
      ),
      Views.row(
        Dom.el("strong", {}, "Callback URL to register"),
        Dom.el("code", {}, callback),
        Views.copyButton("Copy URL", () => callback),
      ),
      result,
      deviceCode(
        signal,
        (prompt) => !Publisher.isOwnFlow(prompt),
        () => details.toggleAttribute("open", true),
      ),
      Views.row(
        Views.asyncButton("Sign in with a code", "", result, startDeviceFlow),
        Views.asyncButton("Sign in by browser", "", result, startWebFlow),
      ),
    );
    details.append(form);
    return details;
  }

  /** One button that signs in to github.com through the publisher's app, if the build has one. */
  export function publisherApp(scopes: () => string[], signal: AbortSignal): HTMLElement {
    const result = Views.resultArea();
    const code = deviceCode(signal, Publisher.isOwnFlow, () =>
      code.scrollIntoView({ block: "nearest" }),
    );

    async function signIn(): Promise<undefined> {
      const host = Hosts.GITHUB;
      await HostAccess.requestOrThrow(host);
      const app = { clientId: Publisher.CLIENT_ID };
      await Messages.send("accounts.startDeviceFlow", { host, app, scopes: scopes() });
    }
    const button = Views.asyncButton("Sign in with GitHub", "primary", result, signIn);
    button.prepend(Dom.icon("mark-github"));
    const alternative = Dom.el("span", { class: "gw-muted" }, "or add a token below.");
    return Dom.el("div", { class: "stack" }, Views.row(button, alternative), result, code);
  }

  type StoredFlow = { deviceFlow?: { prompt: DevicePrompt } };

  /**
   * Shows a device flow's code, and then its result. `isOwn` says whether this form started the
   * flow.
   */
  function deviceCode(
    signal: AbortSignal,
    isOwn: (prompt: DevicePrompt) => boolean,
    reveal: () => void,
  ): HTMLElement {
    const area = Views.resultArea();
    const countdown = Dom.el("span", { class: "gw-muted", role: "timer" });
    let shown: DevicePrompt | null = null;

    function updateCountdown(): void {
      const seconds = Math.max(Math.ceil(((shown?.expiresAt ?? 0) - Date.now()) / 1000), 0);
      countdown.textContent = `Expires in ${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    }

    async function refresh(): Promise<void> {
      // Read the flow from storage, because the worker may have been stopped.
      const stored = await chrome.storage.session.get<StoredFlow>("deviceFlow");
      const { prompt: latest } = stored.deviceFlow ?? {};
      const prompt = latest && isOwn(latest) ? latest : null;
      if (JSON.stringify(prompt) === JSON.stringify(shown) || (shown?.outcome && !prompt)) {
        return;
      }
      shown = prompt;
      updateCountdown();
      Dom.fill(area, prompt && promptView(prompt, countdown));
      if (prompt?.outcome) {
        // Remove the finished flow, so that its message isn't shown again on the next visit.
        await Messages.send("accounts.cancelDeviceFlow", undefined);
      } else if (prompt) {
        reveal();
      }
    }

    const timer = setInterval(updateCountdown, 1000);
    chrome.storage.session.onChanged.addListener(refresh);
    signal.addEventListener("abort", () => {
      clearInterval(timer);
      chrome.storage.session.onChanged.removeListener(refresh);
    });
    refresh();
    return area;
  }

  function promptView(prompt: DevicePrompt, countdown: HTMLElement): HTMLElement {
    if (prompt.outcome) {
      return Views.notice("success", prompt.outcome);
    }
    return prompt.failure ? Views.failure(prompt.failure) : codeCard(prompt, countdown);
  }

  function codeCard(
    { userCode, verificationUrl }: DevicePrompt,
    countdown: HTMLElement,
  ): HTMLElement {
    const cancel = () => Messages.send("accounts.cancelDeviceFlow", undefined);
    return Views.notice(
      "info",
      Dom.el("p", {}, "Enter this code at ", Views.link(verificationUrl, verificationUrl)),
      Views.row(
        Dom.el("code", { class: "user-code" }, userCode),
        Views.copyButton("Copy code", () => userCode),
        Views.button("Cancel", cancel, "gw-small"),
        countdown,
      ),
    );
  }
}
