/** Which Projects board a user adds to. A host's own entry serves each user who has none. */
namespace Gangway.BoardChoice {
  export function of(account: AccountSummary, { projectBoards }: Settings.Values) {
    return (
      (projectBoards[Accounts.userKey(account)] ?? projectBoards[account.host])?.id || undefined
    );
  }
}
