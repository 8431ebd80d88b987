/** What is asked before a button does more, or risks more, than its label says. */
namespace Gangway.AccountQuestions {
  export async function beforeDisconnecting(account: AccountSummary): Promise<boolean> {
    const drafts = await draftsLostWith(account);
    const text = `This also erases ${drafts} for ${account.host}.`;
    return !drafts || Views.askToConfirm({ title: "Disconnect?", text, confirm: "Disconnect" });
  }

  export async function beforeRemovingServer(host: string): Promise<boolean> {
    const onHost = (await Accounts.all()).filter((account) => account.host === host);
    const logins = Accounts.onePerUser(onHost.filter(Accounts.canWrite)).map(({ login }) => login);
    const drafts = await draftsOf({ host });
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
      title: "Revoke the grant?",
      text: `Every token that this app has for you stops working, on all your devices.${drafts && ` This also erases ${drafts}.`}`,
      confirm: "Revoke",
    });
  }

  /** Asked again at each sign-in, since the server may have come from another device or a file. */
  export async function beforePlainHttp(server: Host, confirm: string): Promise<boolean> {
    const question = {
      title: `${server.host} isn't encrypted`,
      text: "It uses plain HTTP, so a token for it travels unencrypted, and anyone on the network between you can read and use it.",
      confirm,
    };
    return !Places.isOnPlainHttp(server) || Views.askToConfirm(question);
  }

  /** Drafts are a user's, and stay while any of that user's accounts does. */
  async function draftsLostWith(account: AccountSummary): Promise<string> {
    const own = (await Accounts.list()).filter((other) => Accounts.isSameUser(other, account));
    return own.length > 1 || !account.login ? "" : draftsOf(account);
  }

  /** Empty if there are none. */
  async function draftsOf({ host, login }: { host: string; login?: string }): Promise<string> {
    const count = await Messages.send("issues.countDrafts", { host, login });
    if (count === 0) {
      return "";
    }
    return Format.count(count, "unsent issue");
  }
}
