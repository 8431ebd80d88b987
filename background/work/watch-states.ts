/** All that is stored for one account's watching, so that any run of the worker can carry on. */
namespace Gangway.WatchStates {
  /** What was last known of a pull request. */
  export interface Memory {
    seenAt: number;
    /** Its checks as the last poll saw them, to be seen again before they are believed. */
    sighting?: string;
    /** The last ending of checks that needs no further alert. */
    settled?: string;
    hasConflicts?: boolean;
    reviews?: string[];
  }

  /** Something that the user asked to hear the end of. */
  export interface Wish {
    askedAt: number;
  }

  export interface State {
    /** When watching began. What was so by then raises no alert. */
    since?: number;
    pulls: Record<string, Memory>;
    wishedPulls: (Wish & { id: string; memory: Memory })[];
    wishedRuns: (Wish & { id: number; repository: Repository })[];
    /** The head that a review was first seen at, for a host that doesn't say. By pull request. */
    reviewedAt: Record<string, { key: string; commit: string }>;
    /** The ids of the pull requests that wait for the user. Absent until they were read. */
    turn?: string[];
    attemptedAt: number;
    isBusy: boolean;
    failure?: Api.ErrorInfo;
  }

  const EMPTY: State = {
    pulls: {},
    wishedPulls: [],
    wishedRuns: [],
    reviewedAt: {},
    attemptedAt: 0,
    isBusy: false,
  };
  const store = new Store<State>("watch");

  export async function get(owner: AccountRef): Promise<State> {
    return { ...EMPTY, ...(await store.get(owner)) };
  }

  /** Merges what `changesTo` gives, in one transaction. After a sign-out it isn't called. */
  export async function change(owner: AccountRef, changesTo: (state: State) => Partial<State>) {
    await store.update(owner, "", (stored) => {
      const state = { ...EMPTY, ...stored };
      return { ...state, ...changesTo(state) };
    });
  }
}
