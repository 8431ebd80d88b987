/**
 * Lets Gangway read with the browser's own sign-in to a site, without a token.
 *
 * The user turns this on for each host, and it is stored as an account without a `grant`. The user
 * can switch users on the site at any time, so `confirm` checks the login before each API read.
 */
namespace Gangway.SiteSignIn {
  /** Finds out who is signed in. `null` where the API ignores cookies, and so can't say. */
  const USER_READERS: Record<Provider, ((server: Host) => Promise<Profile>) | null> = {
    github: null,
    gitlab: readGitLabUser,
  };

  const checks = new InFlight<Profile>();

  export async function turnOn(server: Host): Promise<void> {
    const profile = await USER_READERS[server.provider]?.(server);
    await store(server, profile ?? profileOf(""));
  }

  /**
   * Throws if the site's user has changed. The account is then replaced by an empty one for the new
   * user.
   */
  export async function confirm(account: Account): Promise<void> {
    const profile = await checks.join(account.accountId, async () => {
      const current = await USER_READERS[account.provider]?.(account);
      if (!current) {
        throw Failures.signedOutOfSite(account);
      }
      if (current.login !== account.profile.login && (await Accounts.get(account.accountId))) {
        await store(account, current);
      }
      return current;
    });
    if (profile.login !== account.profile.login) {
      throw Failures.otherSiteUser(account.host, profile.login);
    }
  }

  function store(server: Host, profile: Profile): Promise<unknown> {
    return Accounts.add({ ...Places.server(server), profile }, ({ grant }) => !grant);
  }

  async function readGitLabUser(server: Host): Promise<Profile> {
    const call = { host: server, route: "GET /user", parameters: {} };
    const { data } = await ApiRequest.send(call, { usesSiteSignIn: true }).catch((error) => {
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
