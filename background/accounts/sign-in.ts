/**
 * Adds and disconnects accounts, and reports their status. A pasted token and both OAuth flows all
 * end in `complete`.
 */
namespace Gangway.SignIn {
  /**
   * Stores the account if the site accepts the token. Returns a message for the user. `old` is the
   * account on whose card the user chose Replace token.
   */
  export async function complete(host: Host, grant: Grant, old?: AccountSummary): Promise<string> {
    const client = Transport.clientAs(host, `Bearer ${grant.token}`);
    const account = {
      ...Places.server(host),
      grant,
      profile: await Tokens.readProfile(client, grant.token),
    };
    const { login } = account.profile;
    if (old && !Accounts.isSameUser(old, { host: host.host, login })) {
      throw Failures.invalid(
        `That token belongs to ${login}, not to ${old.login}. To use it, add it as a new account below.`,
      );
    }
    // Replacing an account erases its data, and an earlier release kept subscriptions there.
    await WatchStates.migrate();
    const replaced = await Accounts.add(account, (other) =>
      old ? other.accountId === old.accountId : replacementKey(other) === replacementKey(account),
    );
    const replacement = replaced
      ? ` This replaced the token that ends in ${replaced.tokenEnding}.`
      : "";
    return `Signed in to ${host.host} as ${login}.${replacement}`;
  }

  /**
   * A new token replaces a stored one with the same key. Each fine-grained token has its own key,
   * because each can be for different repositories.
   */
  function replacementKey({
    grant,
    profile,
  }: Pick<Account, "grant" | "profile">): string | undefined {
    const { tokenKind, login, scopes } = profile;
    if (tokenKind === "fine-grained" || scopes?.includes("granular")) {
      return grant?.token;
    }
    const app = tokenKind === "github-app" ? grant?.app?.clientId : "";
    return [login.toLowerCase(), tokenKind, app].join();
  }

  async function status(host: WithAccount): Promise<Messages.Table["accounts.status"]["reply"]> {
    const account = await Accounts.get(host.accountId);
    if (!account) {
      throw Failures.needsAccount(host.host);
    }
    if (!account.grant) {
      await SiteSignIn.confirm(account);
      return { quota: {} };
    }
    const client = Transport.client(account);
    const profile = await Tokens.readProfile(client, account.grant.token);
    if (JSON.stringify(profile) !== JSON.stringify(account.profile)) {
      await Accounts.update(account, { profile });
    }
    const installations =
      profile.tokenKind === "github-app" ? await listInstallations(client) : undefined;
    return { quota: await RateLimits.current(account), installations };
  }

  async function listInstallations(client: Api.Client): Promise<Installation[]> {
    const found: Installation[] = [];
    for await (const { data } of client.pages("GET /user/installations", { per_page: 100 })) {
      for (const { account, repository_selection, html_url } of data.installations) {
        const name = account?.login ?? account?.slug;
        found.push({
          account: name ?? "",
          hasAllRepositories: repository_selection === "all",
          url: html_url,
        });
      }
    }
    return found;
  }

  Router.handle("accounts.addToken", async ({ host, token, replaces }) => {
    const old = replaces ? await Accounts.summary(replaces) : undefined;
    return complete(host, { token: Tokens.parse(token, host) }, old);
  });
  Router.handle("accounts.useSiteSignIn", async ({ host }, sender) => {
    if (await SenderAccount.contextOfSender(sender, host).cookieStore()) {
      throw Failures.isolatedTab(host.host);
    }
    await SiteSignIn.turnOn(host);
  });
  Router.handle("accounts.disconnect", async ({ host, accountId }) => {
    const isSelected = (one: AccountRef) =>
      one.host === host && one.accountId === (accountId ?? one.accountId);
    await Promise.all((await Accounts.all()).filter(isSelected).map(Accounts.remove));
  });
  Router.handle("accounts.status", status);
}
