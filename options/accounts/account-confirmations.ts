/** Asks the user to confirm an action that erases data or puts a token at risk. */
namespace Gangway.AccountConfirmations {
  export async function beforeDisconnecting(account: AccountSummary): Promise<boolean> {
    const drafts = await draftsLostWith(account);
    const text = `This also erases ${drafts} for ${account.host}.`;
    return !drafts || Views.askToConfirm({ title: "Disconnect?", text, confirm: "Disconnect" });
  }

  export async function beforeRemovingServer(host: string): Promise<boolean> {
    const onHost = (await Accounts.all()).filter((account) => account.host === host);
    const logins = Accounts.onePerUser(onHost.filter(Accounts.canWrite)).map(({ login }) => login);
    const drafts = await describeDrafts({ host });
    const tokens = onHost.length > 1 ? "the tokens" : "the token";
    const text = `This also disconnects ${logins.join(" and ")}, and erases ${tokens}${drafts && ` and ${drafts}`}.`;
    return (
      logins.length === 0 ||
      Views.askToConfirm({ title: `Remove ${host}?`, text, confirm: "Remove" })
    );
  }

  export async function beforeRevoking(account: AccountSummary, action: TokenAction) {
    if (action !== "revoke-grant") {
      return action !== "revoke-token" || beforeDisconnecting(account);
    }
    const drafts = await draftsLostWith(account);
    return Views.askToConfirm({
      title: "Revoke all of the app's access?",
      text: `Every token that this app has for you stops working, on all your devices.${drafts && ` This also erases ${drafts}.`}`,
      confirm: "Revoke",
    });
  }

  /** Asked at every sign-in, because the server may have been added by sync or by an import. */
  export async function beforePlainHttp(server: Host, confirm: string): Promise<boolean> {
    const question = {
      title: `${server.host} isn't encrypted`,
      text: "It uses plain HTTP, so your token is sent without encryption. Anyone on the network can read the token and use it.",
      confirm,
    };
    return !Places.isOnPlainHttp(server) || Views.askToConfirm(question);
  }

  /** Drafts belong to a user, so they are erased only with that user's last account. */
  async function draftsLostWith(account: AccountSummary): Promise<string> {
    const sameUser = (await Accounts.list()).filter((other) => Accounts.isSameUser(other, account));
    return sameUser.length > 1 || !account.login ? "" : describeDrafts(account);
  }

  /** Such as "2 unsent issues". Empty if there are none. */
  async function describeDrafts({
    host,
    login,
  }: {
    host: string;
    login?: string;
  }): Promise<string> {
    const { issues, reviews } = await Messages.send("drafts.count", { host, login });
    const parts = [
      issues > 0 && Format.count(issues, "unsent issue"),
      reviews > 0 && Format.count(reviews, "unsent review"),
    ];
    return parts.filter(Boolean).join(" and ");
  }
}
