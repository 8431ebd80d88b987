/** Finds the account that can read a repository, so that a view can show who it will act as. */
namespace Gangway.ChosenAccount {
  export async function of(repository: Repository, sender: Sender): Promise<AccountSummary | null> {
    const accounts = await AccountSelector.candidates(
      repository,
      SenderAccount.contextOfSender(sender, repository),
    );
    if (accounts.length < 2) {
      return accounts[0] ?? null;
    }
    const working = await SenderAccount.read(sender, repository, async (subject, account) => {
      await Forges.of(subject, { signal: sender.signal, attempts: 1 }).describe();
      return account;
    }).catch(ApiError.ignore);
    // If no account can read the repository, the view's own request will report why.
    return working ?? accounts[0] ?? null;
  }

  Router.handle("accounts.choose", of);
}
