/** Whose data the Work, Actions and Repo tabs show, and of which repository. */
namespace Gangway.FeedScope {
  export interface Scope {
    repository: WithLogin<Repository>;
    account: AccountSummary;
    /** Resolves once the typing in the paste box has paused. Requests wait for it. */
    settled?: Promise<void>;
    /** Aborts when the repository or the accounts change, or the tab is left. */
    signal: AbortSignal;
  }

  export type Turn = Pick<Scope, "settled" | "signal">;

  const TYPING_PAUSE_MS = 500;

  /** Gives a function that ends the previous turn and begins one, which ends with `signal` too. */
  export function turns(signal: AbortSignal): () => AbortSignal {
    let current = new AbortController();
    return () => {
      current.abort();
      current = new AbortController();
      return AbortSignal.any([signal, current.signal]);
    };
  }

  /** Calls `listener` with the accounts, now and after each sign-in or disconnection. */
  export function watchAccounts(
    signal: AbortSignal,
    listener: (accounts: AccountSummary[], signal: AbortSignal) => void,
  ): void {
    const nextTurn = turns(signal);
    let sessions: string | undefined;
    const check = async () => {
      const accounts = await Accounts.list();
      const current = accounts.map(({ accountId }) => accountId).join();
      if (current !== sessions && !signal.aborted) {
        sessions = current;
        listener(accounts, nextTurn());
      }
    };
    Accounts.onChange(check, signal);
    check();
  }

  /** Calls `listener` now, and whenever the subject changes in what `keyOf` makes of it. */
  export function watchSubject(
    signal: AbortSignal,
    keyOf: (state: AddressBox.State) => string,
    listener: (state: AddressBox.State, turn: Turn) => void,
  ): void {
    const nextTurn = turns(signal);
    let key: string | undefined;
    AddressBox.watch((state) => {
      if (keyOf(state) !== key) {
        const settled = key === undefined ? undefined : typingPause();
        key = keyOf(state);
        listener(state, { settled, signal: nextTurn() });
      }
    }, signal);
  }

  /** Fills `panel` with the view of each repository in turn, or with why there is none. */
  export function showRepository(
    panel: HTMLElement,
    { accounts, signal }: { accounts: AccountSummary[]; signal: AbortSignal },
    { icon, gives }: { icon: IconName; gives: string },
    viewOf: (scope: Scope) => HTMLElement,
  ): void {
    watchSubject(signal, repositoryKey, async ({ place }, turn) => {
      Dom.fill(panel, Views.loading("Loading…"));
      const scope = place && (await scopeOf(place, accounts, turn));
      if (turn.signal.aborted) {
        return;
      }
      if (scope) {
        Dom.fill(panel, viewOf(scope));
      } else if (place || accounts.length === 0) {
        Dom.fill(panel, invitation(icon, gives, place?.host));
      } else {
        Dom.fill(panel, Views.blank(icon, `Paste a repository above to see ${gives}.`));
      }
    });
  }

  /** With several accounts on the host, the worker finds the one that reaches the repository. */
  export async function scopeOf(place: Place, accounts: AccountSummary[], turn: Turn) {
    const repository = Places.repository(place);
    const [first, second] = accounts.filter(({ host }) => host === place.host);
    let account = first;
    if (second) {
      await turn.settled;
      const choosing = Messages.send("accounts.choose", repository, turn.signal);
      account = (await choosing.catch(ApiError.ignore)) ?? first;
    }
    const scope: Scope | undefined = account && {
      repository: { ...repository, login: account.login },
      account,
      ...turn,
    };
    return scope;
  }

  export function invitation(
    icon: IconName,
    gives: string,
    host = "GitHub or GitLab",
  ): HTMLElement {
    return Views.blank(
      icon,
      `Sign in to ${host} to see ${gives}.`,
      Views.accountsButton("Sign in"),
    );
  }

  export function repositoryKey({ place }: AddressBox.State): string {
    return place ? Places.key(place) : "";
  }

  function typingPause(): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
  }
}
