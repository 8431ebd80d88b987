namespace Gangway {
  const SERVES: Record<Provider, string> = {
    github: "downloads from private repositories. Sizes and the inbox need a token",
    gitlab: "sizes, downloads, facts, to-do items and lists",
  };

  /** Reading without a token, for those who may not or won't make one. */
  export class SiteSignInForm {
    private readonly note = Dom.el("p", { class: "gw-muted small" });
    private readonly result = Views.resultArea();
    private readonly button = Views.asyncButton(
      "Use my sign-in on this site",
      "",
      this.result,
      () => this.turnOn(),
    );
    readonly element = Dom.el(
      "div",
      { class: "stack" },
      Dom.el("h3", {}, "Without a token"),
      this.note,
      this.result,
      Views.row(this.button),
    );

    constructor(private readonly chosenHost: () => Host) {}

    describe(): void {
      const { host, provider } = this.chosenHost();
      this.note.textContent = `Gangway can read ${host} as whoever this browser is signed in as there. That serves ${SERVES[provider]}. It changes nothing on the site.`;
    }

    private async turnOn(): Promise<string> {
      const host = this.chosenHost();
      await Servers.requireAccess(host);
      await Messages.send("accounts.useSiteSignIn", { host });
      return `Gangway now reads ${host.host} with your sign-in there.`;
    }
  }
}
