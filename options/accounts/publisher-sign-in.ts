/** One button that signs in to github.com through the publisher's app, in a build that has one. */
namespace Gangway.PublisherSignIn {
  export function render(scopes: () => string[], signal: AbortSignal): HTMLElement {
    const result = Views.resultArea();
    const code = DeviceCode.render(signal, Publisher.began, () =>
      code.scrollIntoView({ block: "nearest" }),
    );

    async function signIn(): Promise<undefined> {
      const host = Hosts.GITHUB;
      await Servers.requireAccess(host);
      const app = { clientId: Publisher.CLIENT_ID };
      await Messages.send("accounts.startDeviceFlow", { host, app, scopes: scopes() });
    }
    const button = Views.asyncButton("Sign in with GitHub", "primary", result, signIn);
    button.prepend(Dom.icon("mark-github"));
    const alternative = Dom.el("span", { class: "gw-muted" }, "or add a token below.");
    return Dom.el("div", { class: "stack" }, Views.row(button, alternative), result, code);
  }
}
