/** "Alert me" was asked by the user, so it outlasts the token that it was asked with. */
namespace Gangway.InheritedWishes {
  /** Runs `addAccount`, and hands the new account the wishes of those that it displaces. */
  export async function across<T>(
    user: { host: string; login: string },
    addAccount: () => Promise<T>,
  ): Promise<T> {
    const watched = async () =>
      (await Accounts.list()).filter((one) => Accounts.isSameUser(one, user));
    const before = await Promise.all(
      (await watched()).map(async (account) => ({
        ...account,
        state: await WatchStates.get(account),
      })),
    );
    const result = await addAccount();
    const after = await watched();
    const heir = after.find((account) => !isAmong(before, account));
    for (const former of before) {
      if (heir && !isAmong(after, former)) {
        await handOver(former.state, former, heir);
      }
    }
    return result;
  }

  async function handOver(state: WatchStates.State, former: AccountRef, heir: AccountRef) {
    await WatchStates.change(former, () => ({ wishedPulls: [], wishedRuns: [] }));
    await WatchStates.change(heir, ({ wishedPulls, wishedRuns }) => ({
      wishedPulls: [...wishedPulls, ...state.wishedPulls],
      wishedRuns: [...wishedRuns, ...state.wishedRuns],
    }));
    // The watch has already looked at the new account, and found nothing to wait for.
    await Accounts.announce();
  }

  function isAmong(accounts: AccountRef[], { accountId }: AccountRef): boolean {
    return accounts.some((one) => one.accountId === accountId);
  }
}
