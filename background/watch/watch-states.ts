/**
 * Stores the watch's state, so that a restarted worker can continue from it.
 *
 * What the user has been told and has asked for is stored per user, so that it outlives a token.
 * Only the state of polling is stored per account. Earlier releases stored everything per account,
 * and `migrate` moves it.
 */
namespace Gangway.WatchStates {
  type OldSnapshot = Watch.PullSnapshot & { sighting?: string; settled?: string };
  type OldPull = { id: string; askedAt: number; memory?: OldSnapshot; snapshot?: OldSnapshot };
  type OldRun = Pick<Watch.RunSubscription, "id" | "askedAt" | "repository">;

  /** Some fields have had two names. */
  interface OldState extends Pick<Watch.AccountState, "attemptedAt" | "isBusy" | "failure"> {
    since?: number;
    pulls: Record<string, OldSnapshot>;
    reviewedAt: Watch.UserState["reviewedAt"];
    wishedPulls?: OldPull[];
    watchedPulls?: OldPull[];
    wishedRuns?: OldRun[];
    watchedRuns?: OldRun[];
    turn?: string[];
    yourTurnIds?: string[];
  }

  const EMPTY: Watch.AccountState = {
    attemptedAt: 0,
    isBusy: false,
    partialErrors: [],
    isTruncated: false,
    backoff: { halvings: 0, changedAt: 0 },
    budgetFreeAt: 0,
  };
  const accounts = new Store<Partial<Watch.AccountState> | OldState>("watch");
  const users = new UserStore<Watch.UserState>("watched", {
    snapshots: {},
    watchedPulls: [],
    watchedRuns: [],
    reviewedAt: {},
    dismissed: {},
    justReviewed: {},
  });
  let migration: Promise<void> | undefined;

  export async function get(account: AccountRef): Promise<Watch.AccountState> {
    await migrate();
    return { ...EMPTY, ...(await accounts.get(account)) };
  }

  /** Merges the result of `changesTo` into the state, in one transaction. */
  export async function change(
    account: AccountRef,
    changesTo: (state: Watch.AccountState) => Partial<Watch.AccountState>,
  ): Promise<void> {
    await migrate();
    await accounts.update(account, "", (stored) => {
      const state = { ...EMPTY, ...stored };
      return { ...state, ...changesTo(state) };
    });
  }

  /** Records what some requests have cost, and how large later ones may be. */
  export function spend(account: AccountRef, points: number, backoff: Watch.Backoff) {
    return change(account, ({ budgetFreeAt }) => ({
      backoff,
      budgetFreeAt: WatchRules.afterSpending(budgetFreeAt, points, Date.now()),
    }));
  }

  export async function getUser(user: Accounts.User): Promise<Watch.UserState> {
    await migrate();
    return users.get(user);
  }

  export async function changeUser(
    user: Accounts.User,
    changesTo: (state: Watch.UserState) => Partial<Watch.UserState>,
  ): Promise<void> {
    await migrate();
    await users.change(user, changesTo);
  }

  /** Runs once in each worker. It may be interrupted, because running it again adds nothing twice. */
  export function migrate(): Promise<void> {
    migration ??= migrateAll().catch((error) => {
      migration = undefined;
      throw error;
    });
    return migration;
  }

  async function migrateAll(): Promise<void> {
    for (const account of await Accounts.all()) {
      const old = await accounts.get(account);
      if (old && "pulls" in old) {
        await users.change(account, (state) => mergeOld(state, old, account));
        const { attemptedAt, isBusy, failure, turn, yourTurnIds = turn } = old;
        await accounts.set(account, "", { attemptedAt, isBusy, failure, yourTurnIds });
      }
    }
  }

  /** Old subscriptions have no title. Their first poll adds it. */
  function mergeOld(state: Watch.UserState, old: OldState, host: Host): Partial<Watch.UserState> {
    const snapshots = Object.entries(old.pulls).map(([id, one]) => [id, migrateSnapshot(one)]);
    const pulls = (old.watchedPulls ?? old.wishedPulls ?? []).map(
      ({ id, askedAt, memory, snapshot = memory }) => ({
        ...{ id, askedAt, title: `A ${Providers.of(host).labels.pull}`, url: Places.root(host) },
        snapshot: migrateSnapshot(snapshot ?? { seenAt: askedAt }),
      }),
    );
    const runs = (old.watchedRuns ?? old.wishedRuns ?? []).map((run) => ({
      ...run,
      title: `Run ${run.id}`,
      url: RepoUrl.pageUrl(Places.repository(run.repository)),
    }));
    const unique = <T extends Work.Subscription>(all: T[]) => [
      ...new Map(all.map((one) => [one.id, one])).values(),
    ];
    return {
      since: state.since ?? old.since,
      snapshots: { ...Object.fromEntries(snapshots), ...state.snapshots },
      watchedPulls: unique([...pulls, ...state.watchedPulls]),
      watchedRuns: unique([...runs, ...state.watchedRuns]),
      reviewedAt: { ...old.reviewedAt, ...state.reviewedAt },
    };
  }

  function migrateSnapshot({ sighting, settled, ...rest }: OldSnapshot): Watch.PullSnapshot {
    return { checksFingerprint: sighting, lastNotified: settled, ...rest };
  }
}
