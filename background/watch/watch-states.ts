/**
 * Stores the watch's state for each account, so that a restarted worker can continue from it.
 * An earlier release used other names for some fields. They are renamed when the state is read.
 */
namespace Gangway.WatchStates {
  type OldSnapshot = Watch.PullSnapshot & { sighting?: string; settled?: string };

  interface OldState extends Omit<Watch.State, "watchedPulls" | "watchedRuns" | "yourTurnIds"> {
    wishedPulls: (Watch.Subscription & { id: string; memory: OldSnapshot })[];
    wishedRuns: Watch.RunSubscription[];
    turn?: string[];
  }

  const EMPTY: Watch.State = {
    pulls: {},
    watchedPulls: [],
    watchedRuns: [],
    reviewedAt: {},
    attemptedAt: 0,
    isBusy: false,
  };
  const store = new Store<Watch.State | OldState>("watch");

  export async function get(account: AccountRef): Promise<Watch.State> {
    return fromStored(await store.get(account));
  }

  /**
   * Merges the result of `changesTo` into the state, in one transaction. If the account has been
   * removed, `changesTo` isn't called.
   */
  export async function change(
    account: AccountRef,
    changesTo: (state: Watch.State) => Partial<Watch.State>,
  ): Promise<void> {
    await store.update(account, "", (stored) => {
      const state = fromStored(stored);
      return { ...state, ...changesTo(state) };
    });
  }

  function fromStored(stored: Watch.State | OldState | undefined): Watch.State {
    return { ...EMPTY, ...(stored && "wishedPulls" in stored ? migrate(stored) : stored) };
  }

  function migrate({ pulls, wishedPulls, wishedRuns, turn, ...rest }: OldState): Watch.State {
    const snapshots = Object.entries(pulls).map(([id, old]) => [id, migrateSnapshot(old)]);
    return {
      ...rest,
      pulls: Object.fromEntries(snapshots),
      watchedPulls: wishedPulls.map(({ id, askedAt, memory }) => ({
        id,
        askedAt,
        snapshot: migrateSnapshot(memory),
      })),
      watchedRuns: wishedRuns,
      yourTurnIds: turn,
    };
  }

  function migrateSnapshot({ sighting, settled, ...rest }: OldSnapshot): Watch.PullSnapshot {
    return { ...rest, checksFingerprint: sighting, lastNotified: settled };
  }
}
