/** What an OAuth app may do with its own tokens, given its secret. */
namespace Gangway.AppTokens {
  async function manage(accountId: string, action: TokenAction): Promise<string> {
    const account = await Accounts.get(accountId);
    const app = account?.grant?.app;
    if (!Refresh.hasToken(account) || !app?.clientSecret) {
      throw Failures.invalid("This needs the app's client secret. Sign in again with it.");
    }
    const basic = new TextEncoder().encode(`${app.clientId}:${app.clientSecret}`).toBase64();
    const client = Transport.clientAs(account, `Basic ${basic}`);
    const given = { client_id: app.clientId, access_token: account.grant.token };
    if (action === "check") {
      await client.request("POST /applications/{client_id}/token", given);
      return "The token is valid.";
    }
    if (action === "reset") {
      const { data } = await client.request("PATCH /applications/{client_id}/token", given);
      const expiresAt = Date.parse(data.expires_at ?? "") || undefined;
      await Accounts.amend(account, { grant: { ...account.grant, token: data.token, expiresAt } });
      return "The token was replaced by a new one.";
    }
    const isGrant = action === "revoke-grant";
    await client.request(
      isGrant ? "DELETE /applications/{client_id}/grant" : "DELETE /applications/{client_id}/token",
      given,
    );
    await Accounts.remove(account);
    return isGrant
      ? "The app's access was revoked, with all its tokens."
      : "The token was revoked.";
  }

  Router.handle("accounts.manageToken", async ({ host, accountId, action }) => {
    const account = await Accounts.get(accountId);
    if (Refresh.hasToken(account) && Refresh.isDue(account)) {
      await Refresh.after(account);
    }
    try {
      return await Refresh.exclusively({ host, accountId }, () => manage(accountId, action));
    } catch (error) {
      // Here a 401 is about the app's credentials, and a 404 about the token.
      if (ApiError.is(error, "bad-token")) {
        throw OAuth.failure({ error: "incorrect_client_credentials" });
      }
      throw ApiError.is(error, "not-found") ? Failures.badToken(host) : error;
    }
  });
}
