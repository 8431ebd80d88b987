namespace Gangway.AccountsSection {
  function hostPicker(signal: AbortSignal): [HTMLElement, () => Host] {
    const select = Dom.el("select", { class: "gw-input" });
    LiveSettings.watch(signal, (settings) => {
      const names = Hosts.all(settings).map(({ host }) => host);
      const known = [...select.options].map(({ value }) => value);
      const justAdded = known.length > 0 ? names.find((name) => !known.includes(name)) : undefined;
      const chosen = justAdded ?? select.value;
      Dom.fill(
        select,
        ...names.map((name) => Dom.el("option", { selected: name === chosen }, name)),
      );
      select.dispatchEvent(new Event("change"));
    });
    return [select, () => Hosts.find(select.value, LiveSettings.current()) ?? Hosts.GITHUB];
  }

  function render(signal: AbortSignal): Dom.Child[] {
    const [picker, chosenHost] = hostPicker(signal);
    const [purposePicker, purpose] = TokenPurposes.picker();
    const scopes = () => purpose().gitHubScopes;
    const oneButton = Publisher.CLIENT_ID ? PublisherSignIn.render(scopes, signal) : undefined;
    const tokenForm = new TokenForm(chosenHost);
    const oauth = OAuthForm.render(chosenHost, scopes, signal);
    const siteSignIn = new SiteSignInForm(chosenHost);
    const adapt = () => {
      siteSignIn.describe();
      tokenForm.showLinks(purpose());
      oneButton?.toggleAttribute("hidden", chosenHost().host !== Hosts.GITHUB.host);
      oauth.hidden = chosenHost().provider !== "github";
    };
    picker.addEventListener("change", adapt);
    purposePicker.addEventListener("change", adapt);
    adapt();
    const cards = new AccountCards();
    Accounts.onChange(() => cards.refresh(), signal);
    cards.refresh();
    const intro =
      "Public repositories work without an account. One adds private repositories, your inbox " +
      "and a higher rate limit. Add as many as you use. Tokens stay on this device.";
    return [
      Dom.el("p", { class: "gw-muted" }, intro),
      cards.element,
      Dom.el("h3", {}, "Sign in"),
      Dom.el(
        "div",
        { class: "row sign-in-choices" },
        Views.field("Host", picker),
        Views.field("What it is for", purposePicker),
      ),
      oneButton,
      tokenForm.element,
      oauth,
      siteSignIn.element,
      Dom.el("h3", {}, "Servers"),
      ...ServerList.render(signal),
    ];
  }

  Sections.add({ id: "accounts", title: "Accounts", icon: "key", order: 40, render });
}
