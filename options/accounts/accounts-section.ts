namespace Gangway.AccountsSection {
  function render(signal: AbortSignal): Dom.Child[] {
    const cards = new AccountCards();
    Accounts.onChange(() => cards.refresh(), signal);
    cards.refresh();
    const intro =
      "Public repositories work without an account. An account adds private repositories, your inbox " +
      "and a higher rate limit. You can add several. Tokens stay on this computer.";
    return [
      Dom.el("p", { class: "gw-muted" }, intro),
      cards.element,
      Dom.el("h3", {}, "Sign in"),
      ...SignInForms.render(signal),
      Dom.el("h3", {}, "Servers"),
      ...Servers.render(signal),
    ];
  }

  Sections.add({
    id: "accounts",
    title: "Accounts",
    icon: "key",
    order: 40,
    manualPage: "sign-in",
    searchTerms: [
      "Sign in",
      "Access token",
      "Add account",
      "Replace token",
      "Servers",
      "GitHub Enterprise or self-managed GitLab",
    ],
    render,
  });
}
