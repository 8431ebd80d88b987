namespace Gangway {
  export class TokenForm {
    private readonly links = Dom.el("span");
    private readonly result = Views.resultArea();
    private readonly token = Dom.el("input", {
      class: "gw-input mono",
      type: "password",
      autocomplete: "off",
    });
    readonly element = Dom.el(
      "form",
      { class: "stack" },
      Views.field("Access token", this.token, this.links),
      this.result,
      Views.row(Views.asyncButton("Add account", "primary", this.result, () => this.add())),
    );

    constructor(private readonly chosenHost: () => Host) {}

    /** Links to the chosen host's page for a new token, filled in with what `purpose` needs. */
    showLinks({ gitHubScopes, fineGrained, gitLabScope }: TokenPurposes.Purpose): void {
      const server = this.chosenHost();
      const { provider, host } = server;
      const page = (path: string, query: Record<string, string>, label: string) =>
        Views.link(`${Places.root(server)}/${path}?${new URLSearchParams(query)}`, label);
      if (provider === "gitlab") {
        const query = { name: "Gangway", scopes: gitLabScope };
        Dom.fill(
          this.links,
          page("-/user_settings/personal_access_tokens", query, "Create a token"),
          ".",
        );
        return;
      }
      const classic = { description: "Gangway", scopes: gitHubScopes.join(",") };
      const narrow = { name: "Gangway", ...fineGrained?.permissions };
      const hostOption = host === Hosts.GITHUB.host ? "" : ` --hostname ${host}`;
      Dom.fill(
        this.links,
        page("settings/tokens/new", classic, "Create a classic token"),
        fineGrained && ", or a ",
        fineGrained && page("settings/personal-access-tokens/new", narrow, "fine-grained one"),
        fineGrained?.note,
        ". Or paste what ",
        Dom.el("code", {}, `gh auth token${hostOption}`),
        " prints, which has all the access of GitHub's CLI.",
      );
    }

    private async add(): Promise<string | undefined> {
      const host = this.chosenHost();
      await Servers.requireAccess(host);
      if (!(await AccountQuestions.beforePlainHttp(host, "Send the token"))) {
        return undefined;
      }
      const outcome = await Messages.send("accounts.addToken", { host, token: this.token.value });
      this.token.value = "";
      return outcome;
    }
  }
}
