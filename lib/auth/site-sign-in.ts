/** The browser's own sign-in to a site, which the user may let Gangway read with. */
namespace Gangway.SiteSignIn {
  const checks = new InFlight<Profile>();

  export async function turnOn(server: Host): Promise<void> {
    const profile = server.provider === "gitlab" ? await whoIsOn(server) : profileOf("");
    await store(server, profile);
  }

  /** Throws unless the site still has the account's user. Another user gets a new, empty account. */
  export async function confirm(account: Account): Promise<void> {
    const profile = await checks.join(account.accountId, async () => {
      const current = await whoIsOn(account);
      if (current.login !== account.profile.login && (await Accounts.get(account.accountId))) {
        await store(account, current);
      }
      return current;
    });
    if (profile.login !== account.profile.login) {
      throw Failures.otherSiteUser(account.host, profile.login);
    }
  }

  /** A private window and a container each have cookies of their own. */
  export function isIsolated(tab?: chrome.tabs.Tab & { cookieStoreId?: string }): boolean {
    return (
      Boolean(tab?.incognito) || (tab?.cookieStoreId ?? "firefox-default") !== "firefox-default"
    );
  }

  /** Whether what `account` read may be shown in `tab`. */
  export function suits({ tokenKind }: AccountSummary, tab?: chrome.tabs.Tab): boolean {
    return tokenKind !== "site" || !isIsolated(tab);
  }

  function store(server: Host, profile: Profile): Promise<unknown> {
    return Accounts.add({ ...Places.server(server), profile }, ({ grant }) => !grant);
  }

  async function whoIsOn(server: Host): Promise<Profile> {
    const call = { host: server, route: "GET /user", parameters: {} };
    const { data } = await Exchange.reply(call, { usesSiteSignIn: true }).catch((error) => {
      // A proxy in front of the site answers with its own sign-in page.
      throw ApiError.is(error, "bad-token", "not-json") ? Failures.signedOutOfSite(server) : error;
    });
    if (!Shape.isObject(data) || !Shape.text(data.username)) {
      throw Failures.signedOutOfSite(server);
    }
    return profileOf(data.username, Shape.text(data.avatar_url) ? data.avatar_url : "");
  }

  function profileOf(login: string, avatarUrl = ""): Profile {
    return { login, avatarUrl, tokenKind: "site", scopes: null };
  }
}
