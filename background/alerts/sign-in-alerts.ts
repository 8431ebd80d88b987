/** One alert for an account that has stopped working, since its other alerts stop with it. */
namespace Gangway.SignInAlerts {
  const raised = new Store<true>("sign-in-alert");

  /** Call it after each poll, with its failure if it had one. */
  export function note(account: AccountSummary, failure?: Api.ErrorInfo): Promise<void> {
    return navigator.locks.request(`sign-in alert ${account.accountId}`, async () => {
      const wasRaised = await raised.get(account);
      if (!failure && wasRaised) {
        await raised.delete(account);
      }
      const isSignedOut = failure?.kind === "bad-token" || failure?.kind === "needs-account";
      if (isSignedOut && !wasRaised && (await DesktopAlerts.areWanted(await Settings.load()))) {
        await raised.set(account, "", true);
        const message = `Gangway can't read ${Accounts.userLabel(account)} until then.`;
        await DesktopAlerts.showLink(
          "/options/options.html#accounts",
          `Sign in to ${account.host} again`,
          message,
        );
      }
    });
  }
}
