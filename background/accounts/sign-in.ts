/** Signing in with a token, which every other way ends in, and signing out. */
namespace Gangway.SignIn {
  /** Stores nothing unless the host accepts the token. */
  export async function complete({ provider, host }: Host, grant: Grant): Promise<void> {
    const profile = await profileOf({ provider, host }, grant.token);
    await Accounts.replace(host, { provider, host, grant, profile, session: crypto.randomUUID() });
  }

  function profileOf(host: Host, token: string): Promise<Profile> {
    return Profiles.read(Transport.clientAs(host, `Bearer ${token}`), token);
  }

  async function status(host: Host): Promise<Messages.Table["accounts.status"]["reply"]> {
    const account = await Accounts.get(host.host);
    if (!account) {
      throw Failures.needsAccount(host.host);
    }
    const client = Transport.client(host);
    const profile = await Profiles.read(client, account.grant.token);
    if (JSON.stringify(profile) !== JSON.stringify(account.profile)) {
      await Accounts.amend(account, { profile });
    }
    const installations =
      profile.tokenKind === "github-app" ? await installationsOf(client) : undefined;
    return { quota: await RateLimits.current(account), installations };
  }

  async function installationsOf(client: Api.Client): Promise<Installation[]> {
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

  Router.handle("accounts.addToken", async ({ host, token }) =>
    complete(host, { token: TokenText.read(token, host) }),
  );
  Router.handle("accounts.whoseToken", async ({ host, token }) => {
    const { login } = await profileOf(host, TokenText.read(token, host));
    return login;
  });
  Router.handle("accounts.disconnect", ({ host }) => Accounts.replace(host, null));
  Router.handle("accounts.status", status);
}
