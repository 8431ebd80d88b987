/** Lets a view in a private window or a container offer the accounts, and store the user's choice. */
namespace Gangway.AccountChoice {
  async function choicesOn(host: string): Promise<AccountSummary[]> {
    return (await IsolatedTabs.choices()).filter((account) => account.host === host);
  }

  Router.handle("accounts.listChoices", async ({ host }) =>
    (await choicesOn(host)).map(({ accountId, login }) => ({ accountId, login })),
  );

  Router.handle("accounts.useHere", async ({ host, cookieStore, accountId }) => {
    if (!(await choicesOn(host)).some((account) => account.accountId === accountId)) {
      throw Failures.invalid("That account has been disconnected.");
    }
    await IsolatedTabs.choose(cookieStore, accountId);
  });

  Incognito.onLastWindowClosed(() => IsolatedTabs.choose(IsolatedTabs.PRIVATE, ""));
}
