/** "Alert me when this ends": single runs and pull requests that the user asked about. */
namespace Gangway.Subscriptions {
  /** For each account and kind. With more, a poll would be too complex a query for GitLab. */
  const MOST = 7;
  const LIFETIME_MS = 7 * 86_400_000;

  export function exist({ wishedPulls, wishedRuns }: WatchStates.State): boolean {
    return wishedPulls.length + wishedRuns.length > 0;
  }

  export function addPull(place: WithLogin<Place>, sender: Sender): Promise<void> {
    return asAccount(sender, place, async (account) => {
      const id = await WorkSources.of(account).pullId(place);
      const [pull] = (await Surveys.read(account, { ids: [id], withReviewing: false })).named;
      if (pull?.state !== "open") {
        throw pull ? Failures.invalid(`That is ${pull.state} already.`) : Failures.notFound(true);
      }
      const wish = { id, askedAt: Date.now(), memory: PullChanges.baseline(pull, Date.now()) };
      const others = withRoom((await WatchStates.get(account)).wishedPulls, id);
      await WatchStates.change(account, () => ({ wishedPulls: [...others, wish] }));
    });
  }

  export async function setRun(
    { repository, id, isWanted }: Messages.Table["watch.run"]["request"],
    sender: Sender,
  ) {
    if (!isWanted) {
      for (const account of await AccountSelector.candidates(repository, AccountSelector.NO_TAB)) {
        await drop(account, id);
      }
      return;
    }
    await asAccount(sender, repository, async (account) => {
      await WorkSources.of(account).run(repository, id);
      const wish = { id, askedAt: Date.now(), repository: Places.repository(repository) };
      const others = withRoom((await WatchStates.get(account)).wishedRuns, id);
      await WatchStates.change(account, () => ({ wishedRuns: [...others, wish] }));
    });
  }

  /** Each wish is dropped before its alert, so that no restart repeats it. Gives the ids that alerted. */
  export async function settlePulls(
    account: AccountSummary,
    named: Surveys.Examined[],
  ): Promise<string[]> {
    const ended: string[] = [];
    for (const wish of (await WatchStates.get(account)).wishedPulls) {
      const pull = named.find(({ item }) => item.id === wish.id);
      const { memory = wish.memory, events = [] } = pull
        ? PullChanges.since(wish.memory, pull, Date.now())
        : {};
      const checks = events.find(({ kind }) => kind === "checks");
      if (pull && (checks || pull.state !== "open")) {
        await drop(account, wish.id);
        await (checks && pull.state === "open"
          ? WatchAlerts.ofPull(account, pull, checks)
          : WatchAlerts.ofClosing(account, pull));
        ended.push(wish.id);
      } else {
        await WatchStates.change(account, ({ wishedPulls }) => ({
          wishedPulls: wishedPulls.map((one) => (one.id === wish.id ? { ...one, memory } : one)),
        }));
      }
    }
    return ended;
  }

  /** One that is refused, as until single sign-on is renewed, keeps waiting and holds up no other. */
  export async function settleRuns(account: AccountSummary): Promise<void> {
    for (const wish of (await WatchStates.get(account)).wishedRuns) {
      try {
        const run = await WorkSources.of(account).run(wish.repository, wish.id);
        if (run.isFinished) {
          await drop(account, wish.id);
          await WatchAlerts.ofRun(account, wish.repository, run);
        }
      } catch (error) {
        if (ApiError.is(error, "not-found")) {
          await drop(account, wish.id);
        } else if (!ApiError.is(error, "sso", "app-blocked", "missing-permission", "refused")) {
          throw error;
        }
      }
    }
  }

  export function dropExpired(account: AccountRef): Promise<void> {
    return WatchStates.change(account, ({ wishedPulls, wishedRuns }) => ({
      wishedPulls: wishedPulls.filter(isAlive),
      wishedRuns: wishedRuns.filter(isAlive),
    }));
  }

  async function asAccount(
    sender: Sender,
    subject: WithLogin<Repository>,
    work: (account: AccountSummary) => Promise<void>,
  ) {
    if (!(await DesktopAlerts.arePermitted())) {
      throw Failures.browser(
        "Gangway may not show alerts yet.",
        "Switch on desktop alerts in its settings, under Inbox.",
      );
    }
    await SenderAccount.read(sender, subject, (_, account) =>
      account ? work(account) : Promise.reject(Failures.needsAccount(subject.host)),
    );
  }

  function withRoom<T extends { id: string | number }>(wishes: T[], id: T["id"]): T[] {
    const others = wishes.filter((wish) => wish.id !== id);
    if (others.length >= MOST) {
      throw Failures.invalid(
        `Gangway is waiting for ${MOST} of these already, which is the limit.`,
      );
    }
    return others;
  }

  function drop(account: AccountRef, id: string | number): Promise<void> {
    return WatchStates.change(account, ({ wishedPulls, wishedRuns }) => ({
      wishedPulls: wishedPulls.filter((wish) => wish.id !== id),
      wishedRuns: wishedRuns.filter((wish) => wish.id !== id),
    }));
  }

  function isAlive({ askedAt }: WatchStates.Wish): boolean {
    return Date.now() - askedAt < LIFETIME_MS;
  }

  /** Runs `addAccount`, and hands the new account the wishes of those that it displaces. */
  export async function keepAcrossSignIn<T>(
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
