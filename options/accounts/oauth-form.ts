/** Signing in through the user's own OAuth App or GitHub App. */
namespace Gangway.OAuthForm {
  export function render(
    chosenHost: () => Host,
    scopes: () => string[],
    signal: AbortSignal,
  ): HTMLElement {
    const result = Views.resultArea();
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

    async function request(): Promise<OAuthRequest | undefined> {
      const host = chosenHost();
      if (!clientId.value.trim()) {
        throw Failures.invalid("Enter the app's client ID.");
      }
      await Servers.requireAccess(host);
      if (!(await AccountQuestions.beforePlainHttp(host, "Sign in"))) {
        return undefined;
      }
      return {
        host,
        scopes: scopes(),
        app: { clientId: clientId.value.trim(), clientSecret: secret.value.trim() || undefined },
      };
    }

    async function byBrowser(): Promise<string | undefined> {
      if (!secret.value.trim()) {
        throw Failures.invalid(
          "Signing in by browser needs the client secret. Signing in with a code doesn't.",
        );
      }
      const given = await request();
      if (!given) {
        return undefined;
      }
      const outcome = await Messages.send("accounts.startWebFlow", given);
      secret.value = "";
      return outcome;
    }

    async function byCode(): Promise<undefined> {
      const given = await request();
      return given && Messages.send("accounts.startDeviceFlow", given);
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
      DeviceCode.render(
        signal,
        (prompt) => !Publisher.began(prompt),
        () => details.toggleAttribute("open", true),
      ),
      Views.row(
        Views.asyncButton("Sign in with a code", "", result, byCode),
        Views.asyncButton("Sign in by browser", "", result, byBrowser),
      ),
    );
    details.append(form);
    return details;
  }
}
