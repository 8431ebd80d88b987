/** The Projects board that a user has chosen. A board stored for the site is the fallback. */
namespace Gangway.BoardChoice {
  export function of(account: AccountSummary, { projectBoards }: Settings.Values) {
    return (
      (projectBoards[Accounts.userKey(account)] ?? projectBoards[account.host])?.id || undefined
    );
  }
}
