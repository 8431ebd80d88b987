/** Settles whose account a view of one repository uses, so that it can name that user. */
namespace Gangway.ChosenAccount {
  export async function of(repository: Repository, sender: Sender): Promise<AccountSummary | null> {
    const accounts = await AccountSelector.candidates(
      repository,
      SenderAccount.contextOfSender(sender, repository),
    );
    const options = { signal: sender.signal, attempts: 1 };
    const reaching =
      accounts.length > 1 &&
      SenderAccount.read(sender, repository, async (acting, account) => {
        await Forges.of(acting, options).describe();
        return account;
      });
    // If none reaches it, the view's own request says why.
    return (reaching && (await reaching.catch(ApiError.ignore))) || (accounts[0] ?? null);
  }

  Router.handle("accounts.choose", of);
}
