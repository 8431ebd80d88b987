namespace Gangway {
  /** The Replace token button on an account's card, and the form that it opens. */
  export class TokenReplacement {
    readonly button = Views.button("Replace token", () => this.open(), "gw-small");
    readonly form: HTMLElement;
    private readonly token = Dom.el("input", {
      class: "gw-input mono",
      type: "password",
      autocomplete: "off",
    });

    /** The card is gone after a success, so `onReplaced` shows the message. */
    constructor(
      private readonly account: AccountSummary,
      private readonly onReplaced: (message: string) => void,
    ) {
      const result = Views.resultArea();
      this.form = Dom.el(
        "form",
        { class: "stack", hidden: true },
        Views.field("New token", this.token, ...SignInForms.replacementLinks(account)),
        result,
        Views.row(
          Views.asyncButton("Save token", "gw-small primary", result, () => this.save()),
          Views.button("Cancel", () => this.close(), "gw-small"),
        ),
      );
    }

    open(): void {
      this.form.hidden = false;
      this.button.hidden = true;
      this.token.focus();
    }

    private close(): void {
      this.token.value = "";
      this.form.hidden = true;
      this.button.hidden = false;
      this.button.focus();
    }

    private async save(): Promise<undefined> {
      const host = Places.server(this.account);
      await HostAccess.requestOrThrow(host);
      if (await AccountConfirmations.beforePlainHttp(host, "Send the token")) {
        const request = { host, token: this.token.value, replaces: this.account.accountId };
        this.onReplaced(await Messages.send("accounts.addToken", request));
      }
    }
  }
}
