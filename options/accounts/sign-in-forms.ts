/**
 * The ways to add an account: with a token, through OAuth, or with the browser's sign-in to the
 * site.
 *
 * The user first picks a site and what the token is for. The forms follow those two choices, so
 * that a new token gets no more access than it needs.
 */
namespace Gangway.SignInForms {
  /** What a token is for, and the least access that this needs. */
  interface Purpose {
    label: string;
    /** The scopes for a classic token or an OAuth app. */
    gitHubScopes: string[];
    /** Absent if a fine-grained token can't be used for this purpose. */
    fineGrained?: { permissions: Record<string, string>; note: string };
    gitLabScope: string;
  }

  const CODE: Purpose = {
    label: "Private code only",
    gitHubScopes: ["repo"],
    fineGrained: {
      permissions: { contents: "read", pull_requests: "read" },
      note: " that can only read",
    },
    gitLabScope: "read_api",
  };
  const INBOX: Purpose = {
    label: "Private code and the inbox",
    gitHubScopes: ["repo", "notifications"],
    gitLabScope: "api",
  };
  const EVERYTHING: Purpose = {
    label: "Everything",
    gitHubScopes: ["repo", "notifications", "project", "read:org"],
    fineGrained: {
      permissions: {
        contents: "read",
        deployments: "read",
        statuses: "read",
        actions: "write",
        issues: "write",
        pull_requests: "write",
      },
      note: " for everything except the inbox",
    },
    gitLabScope: "api",
  };
  const PURPOSES = [CODE, INBOX, EVERYTHING];

  /** Links to a site's page for a new token, with the access for the purpose filled in. */
  const TOKEN_LINKS: Record<Provider, (server: Host, purpose: Purpose) => Dom.Child[]> = {
    github: gitHubTokenLinks,
    gitlab: gitLabTokenLinks,
  };

  const SITE_SIGN_IN_FEATURES: Record<Provider, string> = {
    github: "download private repositories. Sizes and the inbox need a token",
    gitlab: "see sizes, repository info, to-do items and lists, and download private repositories",
  };

  export function render(signal: AbortSignal): Dom.Child[] {
    const [hostSelect, chosenHost] = hostPicker(signal);
    const [purposeSelect, chosenPurpose] = purposePicker();
    const scopes = () => chosenPurpose().gitHubScopes;
    const publisherApp = Publisher.CLIENT_ID ? OAuthForms.publisherApp(scopes, signal) : undefined;
    const ownAppResult = Views.resultArea();
    const ownApp = OAuthForms.ownApp(chosenHost, scopes, ownAppResult, signal);
    const tokenLinks = Dom.el("span");
    const siteSignInNote = Dom.el("p", { class: "gw-muted small" });
    const tokenResult = Views.resultArea();
    const siteSignInResult = Views.resultArea();
    const siteSignInButton = Views.asyncButton("", "", siteSignInResult, () =>
      useSiteSignIn(chosenHost()),
    );
    let shownHost: string | undefined;
    const update = () => {
      const host = chosenHost();
      if (host.host !== shownHost) {
        // These messages are about the previous site.
        shownHost = host.host;
        Dom.fill(tokenResult);
        Dom.fill(siteSignInResult);
        Dom.fill(ownAppResult);
      }
      publisherApp?.toggleAttribute("hidden", host.host !== Hosts.GITHUB.host);
      ownApp.hidden = !Providers.of(host).abilities.oauth;
      Dom.fill(tokenLinks, ...TOKEN_LINKS[host.provider](host, chosenPurpose()));
      siteSignInButton.textContent = `Use my ${host.host} sign-in`;
      siteSignInNote.textContent = describeSiteSignIn(host);
    };
    hostSelect.addEventListener("change", update);
    purposeSelect.addEventListener("change", update);
    update();
    return [
      Dom.el(
        "div",
        { class: "row sign-in-choices" },
        Views.field("Site", hostSelect),
        Views.field("Access needed", purposeSelect),
      ),
      publisherApp,
      tokenForm(chosenHost, tokenLinks, tokenResult),
      ownApp,
      Dom.el(
        "div",
        { class: "stack" },
        Dom.el("h3", {}, "Without a token"),
        siteSignInNote,
        siteSignInResult,
        Views.row(siteSignInButton),
      ),
    ];
  }

  /** Links to the page for a new token that has about the same access as the account's old one. */
  export function replacementLinks(account: AccountSummary): Dom.Child[] {
    const scopes = account.scopes?.filter((scope) => scope !== "granular") ?? [];
    const sameAccess = { ...EVERYTHING, gitHubScopes: scopes, gitLabScope: scopes.join(",") };
    return TOKEN_LINKS[account.provider](account, scopes.length > 0 ? sameAccess : EVERYTHING);
  }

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

  function purposePicker(): [HTMLElement, () => Purpose] {
    const options = PURPOSES.map((one) => Dom.el("option", { selected: one === INBOX }, one.label));
    const select = Dom.el("select", { class: "gw-input" }, ...options);
    return [select, () => PURPOSES[select.selectedIndex] ?? INBOX];
  }

  function tokenForm(chosenHost: () => Host, links: HTMLElement, result: HTMLElement): HTMLElement {
    const token = Dom.el("input", {
      class: "gw-input mono",
      type: "password",
      autocomplete: "off",
    });

    async function addAccount(): Promise<string | undefined> {
      const host = chosenHost();
      await HostAccess.requestOrThrow(host);
      if (!(await AccountConfirmations.beforePlainHttp(host, "Send the token"))) {
        return undefined;
      }
      const outcome = await Messages.send("accounts.addToken", { host, token: token.value });
      token.value = "";
      return outcome;
    }

    return Dom.el(
      "form",
      { class: "stack" },
      Views.field("Access token", token, links),
      result,
      Views.row(Views.asyncButton("Add account", "primary", result, addAccount)),
    );
  }

  function gitHubTokenLinks(server: Host, { gitHubScopes, fineGrained }: Purpose): Dom.Child[] {
    const classicQuery = { description: "Gangway", scopes: gitHubScopes.join(",") };
    const fineGrainedQuery = { name: "Gangway", ...fineGrained?.permissions };
    const hostOption = server.host === Hosts.GITHUB.host ? "" : ` --hostname ${server.host}`;
    return [
      pageLink(server, "settings/tokens/new", classicQuery, "Create a classic token"),
      fineGrained && ", or a ",
      fineGrained &&
        pageLink(
          server,
          "settings/personal-access-tokens/new",
          fineGrainedQuery,
          "fine-grained one",
        ),
      fineGrained?.note,
      ". You can also paste the output of ",
      Dom.el("code", {}, `gh auth token${hostOption}`),
      ", which has all the access that GitHub's CLI has.",
    ];
  }

  function gitLabTokenLinks(server: Host, { gitLabScope }: Purpose): Dom.Child[] {
    const query = { name: "Gangway", scopes: gitLabScope };
    return [
      pageLink(server, "-/user_settings/personal_access_tokens", query, "Create a token"),
      ".",
    ];
  }

  function pageLink(server: Host, path: string, query: Record<string, string>, label: string) {
    return Views.link(`${Places.root(server)}/${path}?${new URLSearchParams(query)}`, label);
  }

  async function useSiteSignIn(host: Host): Promise<string> {
    await HostAccess.requestOrThrow(host);
    await Messages.send("accounts.useSiteSignIn", { host });
    return `Gangway now uses your ${host.host} sign-in.`;
  }

  function describeSiteSignIn({ host, provider }: Host): string {
    return (
      `Gangway can read ${host} as the user who is signed in to it in this browser. ` +
      `This lets you ${SITE_SIGN_IN_FEATURES[provider]}. Gangway changes nothing on the site.`
    );
  }
}
