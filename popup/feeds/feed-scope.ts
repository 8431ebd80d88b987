/**
 * Chooses the account and the repository that the Work, Actions and Repo tabs show.
 *
 * Both can change while a tab is open, because the user can sign in or edit the text box. Each
 * change builds the view again with a new `AbortSignal`, and aborts the previous view's requests.
 */
namespace Gangway.FeedScope {
  export interface Scope {
    repository: WithLogin<Repository>;
    account: AccountSummary;
    /** Resolves when the user stops typing in the text box. Requests wait for it. */
    typingPaused?: Promise<void>;
    /** Aborts when the repository or the accounts change, or the tab is left. */
    signal: AbortSignal;
  }

  export type Timing = Pick<Scope, "typingPaused" | "signal">;

  const TYPING_PAUSE_MS = 500;

  /**
   * Returns a function that makes a new signal and aborts the previous one. `signal` aborts all.
   */
  export function latestOnly(signal: AbortSignal): () => AbortSignal {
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
    const nextSignal = latestOnly(signal);
    let previousIds: string | undefined;
    const check = async () => {
      const accounts = await PageUser.accounts();
      const current = accounts.map(({ accountId }) => accountId).join();
      if (current !== previousIds && !signal.aborted) {
        previousIds = current;
        listener(accounts, nextSignal());
      }
    };
    PageUser.onChange(check, signal);
    check();
  }

  /** Calls `listener` now, and whenever `keyOf` gives a new value for the text box. */
  export function watchAddress(
    signal: AbortSignal,
    keyOf: (state: AddressBox.State) => string,
    listener: (state: AddressBox.State, timing: Timing) => void,
  ): void {
    const nextSignal = latestOnly(signal);
    let key: string | undefined;
    AddressBox.watch((state) => {
      if (keyOf(state) !== key) {
        const typingPaused = key === undefined ? undefined : typingPause();
        key = keyOf(state);
        listener(state, { typingPaused, signal: nextSignal() });
      }
    }, signal);
  }

  /** Fills `panel` with the current repository's view, or says why there is none. */
  export function showRepository(
    panel: HTMLElement,
    { accounts, signal }: { accounts: AccountSummary[]; signal: AbortSignal },
    { icon, contents }: { icon: IconName; contents: string },
    viewOf: (scope: Scope) => HTMLElement,
  ): void {
    watchAddress(signal, repositoryKey, async ({ place }, timing) => {
      Dom.fill(panel, Views.loading("Loading…"));
      const scope = place && (await scopeOf(place, accounts, timing));
      if (timing.signal.aborted) {
        return;
      }
      if (scope) {
        Dom.fill(panel, viewOf(scope));
      } else if (place || accounts.length === 0) {
        Dom.fill(panel, signInPrompt(icon, contents, place?.host));
      } else {
        Dom.fill(panel, Views.blank(icon, `Paste a repository above to see ${contents}.`));
      }
    });
  }

  /** With several accounts on the site, the worker finds one that has access to the repository. */
  export async function scopeOf(place: Place, accounts: AccountSummary[], timing: Timing) {
    const repository = Places.repository(place);
    const [first, second] = accounts.filter(({ host }) => host === place.host);
    let account = first;
    if (second) {
      await timing.typingPaused;
      const choosing = Messages.send("accounts.choose", repository, timing.signal);
      account = (await choosing.catch(ApiError.ignore)) ?? first;
    }
    const scope: Scope | undefined = account && {
      repository: { ...repository, login: account.login },
      account,
      ...timing,
    };
    return scope;
  }

  export function signInPrompt(icon: IconName, contents: string, host?: string): HTMLElement {
    const text = `Sign in to ${host ?? "GitHub or GitLab"} to see ${contents}.`;
    return (
      PageUser.choicePrompt(icon, contents, host) ??
      Views.blank(icon, text, Views.accountsButton("Sign in"))
    );
  }

  export function repositoryKey({ place }: AddressBox.State): string {
    return place ? Places.key(place) : "";
  }

  function typingPause(): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
  }
}
