/** What is asked before an account is lost in a way that the button's label doesn't say. */
namespace Gangway.AccountQuestions {
  export async function beforeDisconnecting(host: string): Promise<boolean> {
    const drafts = await draftsOf(host);
    const text = `This also erases ${drafts} for ${host}.`;
    return !drafts || Confirmation.ask({ title: "Disconnect?", text, confirm: "Disconnect" });
  }

  export async function beforeRemovingServer(host: string): Promise<boolean> {
    const [account, drafts] = await Promise.all([Accounts.summary(host), draftsOf(host)]);
    const text = `This also disconnects ${account?.login}, and erases the token${drafts && ` and ${drafts}`}.`;
    return !account || Confirmation.ask({ title: `Remove ${host}?`, text, confirm: "Remove" });
  }

  export async function beforeRevoking(host: string, action: TokenAction): Promise<boolean> {
    if (action !== "revoke-grant") {
      return action !== "revoke-token" || beforeDisconnecting(host);
    }
    const drafts = await draftsOf(host);
    return Confirmation.ask({
      title: "Revoke the grant?",
      text: `Every token that this app has for you stops working, on all your devices.${drafts && ` This also erases ${drafts}.`}`,
      confirm: "Revoke",
    });
  }

  /** `whoIsNext` is left out where only the sign-in itself will tell. */
  export async function beforeSigningIn(
    host: string,
    whoIsNext?: () => Promise<string>,
  ): Promise<boolean> {
    const { login, isRejected } = (await Accounts.summary(host)) ?? {};
    if (!login || isRejected || login === (await whoIsNext?.())) {
      return true;
    }
    return Confirmation.ask({
      title: `Replace ${login}?`,
      text: `Gangway keeps one account on ${host}, so signing in erases ${login}'s token.`,
      confirm: "Replace",
    });
  }

  /** Empty if there are none. */
  async function draftsOf(host: string): Promise<string> {
    const count = await Messages.send("issues.countDrafts", { host });
    if (count === 0) {
      return "";
    }
    return count === 1 ? "1 unsent issue" : `${count} unsent issues`;
  }
}
