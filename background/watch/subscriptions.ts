/**
 * "Alert me when this ends": subscriptions to single pull requests and runs.
 *
 * A subscription is stored with the account that could read its subject, and `Watcher` checks it at
 * each poll. It is removed before its alert is shown, so that a restart can't repeat the alert.
 */
namespace Gangway.Subscriptions {
  /** Per account and kind. With more pull requests, GitLab refuses the query as too complex. */
  const MAX_SUBSCRIPTIONS = 7;
  const LIFETIME_MS = 7 * 86_400_000;

  export function exist({ watchedPulls, watchedRuns }: Watch.State): boolean {
    return watchedPulls.length + watchedRuns.length > 0;
  }

  export function addPull(place: WithLogin<Place>, sender: Sender): Promise<void> {
    return withAccount(sender, place, async (account) => {
      const id = await PullStatuses.pullId(account, place);
      const [pull] = (await PullStatuses.read(account, { ids: [id], withReviewing: false })).byId;
      if (pull?.state !== "open") {
        throw pull ? Failures.invalid(`That is ${pull.state} already.`) : Failures.notFound(true);
      }
      const added = { id, askedAt: Date.now(), snapshot: PullChanges.baseline(pull, Date.now()) };
      const watchedPulls = addWithinLimit((await WatchStates.get(account)).watchedPulls, added);
      await WatchStates.change(account, () => ({ watchedPulls }));
    });
  }

  export function addRun(
    repository: WithLogin<Repository>,
    id: number,
    sender: Sender,
  ): Promise<void> {
    return withAccount(sender, repository, async (account) => {
      // Fails if this account can't read the run, and the next account is then tried.
      await WorkSources.of(account).run(repository, id);
      const added = { id, askedAt: Date.now(), repository: Places.repository(repository) };
      const watchedRuns = addWithinLimit((await WatchStates.get(account)).watchedRuns, added);
      await WatchStates.change(account, () => ({ watchedRuns }));
    });
  }

  export async function removeRun(repository: WithLogin<Repository>, id: number): Promise<void> {
    for (const account of await AccountSelector.candidates(repository, AccountSelector.NO_TAB)) {
      await remove(account, id);
    }
  }

  export function removeExpired(account: AccountRef): Promise<void> {
    return keepOnly(account, ({ askedAt }) => Date.now() - askedAt < LIFETIME_MS);
  }

  /** Alerts for each pull request that was closed or whose checks finished. Returns their ids. */
  export async function checkPulls(
    account: AccountSummary,
    pulls: Watch.PullStatusWithResult[],
  ): Promise<string[]> {
    const alertedIds: string[] = [];
    for (const { id, snapshot: before } of (await WatchStates.get(account)).watchedPulls) {
      const pull = pulls.find(({ item }) => item.id === id);
      if (!pull) {
        continue;
      }
      const { snapshot, events } = PullChanges.compare(before, pull, Date.now());
      const checksEvent = events.find(({ kind }) => kind === "checks");
      if (pull.state !== "open") {
        await remove(account, id);
        await WatchAlerts.showPullClosed(account, pull);
        alertedIds.push(id);
      } else if (checksEvent) {
        await remove(account, id);
        await WatchAlerts.showPullEvent(account, pull, checksEvent);
        alertedIds.push(id);
      } else {
        await WatchStates.change(account, ({ watchedPulls }) => ({
          watchedPulls: watchedPulls.map((one) => (one.id === id ? { ...one, snapshot } : one)),
        }));
      }
    }
    return alertedIds;
  }

  /**
   * Alerts for each run that has finished. If the host refuses access to a run, for example until
   * single sign-on is renewed, its subscription stays and the other runs are still checked.
   */
  export async function checkRuns(account: AccountSummary): Promise<void> {
    for (const { id, repository } of (await WatchStates.get(account)).watchedRuns) {
      try {
        const run = await WorkSources.of(account).run(repository, id);
        if (run.isFinished) {
          await remove(account, id);
          await WatchAlerts.showRunFinished(account, repository, run);
        }
      } catch (error) {
        if (ApiError.is(error, "not-found")) {
          await remove(account, id);
        } else if (!ApiError.is(error, "sso", "app-blocked", "missing-permission", "refused")) {
          throw error;
        }
      }
    }
  }

  /**
   * Runs `addAccount`. If the new account replaces another account of the same user, as when a token
   * is renewed, it takes over that account's subscriptions.
   */
  export async function keepAcrossSignIn<T>(
    user: { host: string; login: string },
    addAccount: () => Promise<T>,
  ): Promise<T> {
    const accountsOfUser = async () =>
      (await Accounts.list()).filter((one) => Accounts.isSameUser(one, user));
    // The states are read first, because replacing an account erases its state.
    const before = await Promise.all(
      (await accountsOfUser()).map(async (account) => ({
        ...account,
        state: await WatchStates.get(account),
      })),
    );
    const result = await addAccount();
    const after = await accountsOfUser();
    const added = after.find((account) => !includesAccount(before, account));
    for (const account of before) {
      if (added && !includesAccount(after, account)) {
        await transfer(account.state, account, added);
      }
    }
    return result;
  }

  async function transfer(state: Watch.State, from: AccountRef, to: AccountRef): Promise<void> {
    await keepOnly(from, () => false);
    await WatchStates.change(to, ({ watchedPulls, watchedRuns }) => ({
      watchedPulls: [...watchedPulls, ...state.watchedPulls],
      watchedRuns: [...watchedRuns, ...state.watchedRuns],
    }));
    // `Watcher` saw the new account before it had subscriptions. This makes it look again.
    await Accounts.announce();
  }

  function includesAccount(accounts: AccountRef[], { accountId }: AccountRef): boolean {
    return accounts.some((one) => one.accountId === accountId);
  }

  async function withAccount(
    sender: Sender,
    repository: WithLogin<Repository>,
    subscribe: (account: AccountSummary) => Promise<void>,
  ): Promise<void> {
    if (!(await DesktopAlerts.arePermitted())) {
      throw Failures.browser(
        "Gangway may not show alerts yet.",
        "Switch on desktop alerts in its settings, under Inbox.",
      );
    }
    await SenderAccount.read(sender, repository, (_, account) =>
      account ? subscribe(account) : Promise.reject(Failures.needsAccount(repository.host)),
    );
  }

  function addWithinLimit<T extends { id: string | number }>(subscriptions: T[], added: T): T[] {
    const others = subscriptions.filter(({ id }) => id !== added.id);
    if (others.length >= MAX_SUBSCRIPTIONS) {
      throw Failures.invalid(
        `Gangway is waiting for ${MAX_SUBSCRIPTIONS} of these already, which is the limit.`,
      );
    }
    return [...others, added];
  }

  function remove(account: AccountRef, id: string | number): Promise<void> {
    return keepOnly(account, (subscription) => subscription.id !== id);
  }

  function keepOnly(
    account: AccountRef,
    isKept: (subscription: Watch.PullSubscription | Watch.RunSubscription) => boolean,
  ): Promise<void> {
    return WatchStates.change(account, ({ watchedPulls, watchedRuns }) => ({
      watchedPulls: watchedPulls.filter(isKept),
      watchedRuns: watchedRuns.filter(isKept),
    }));
  }
}
