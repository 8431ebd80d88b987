/**
 * Chooses which of a host's accounts to use, and tries the next one if the host refuses it.
 *
 * An account that the user pinned to the repository's owner is used alone. Otherwise the candidates
 * are the accounts of the user that the page is signed in as, or else all of the host's accounts.
 * The one that last worked for this owner comes first. In a private window or a container, these
 * rules see only the accounts that `IsolatedTabs` allows.
 *
 * The callback gets the subject together with the chosen account's id, which also keys its caches.
 * An empty id means signed out.
 */
namespace Gangway.AccountSelector {
  type Subject = WithLogin & { owner?: string };
  type Work<S extends Subject, T> = (
    subject: WithAccount<S>,
    account?: AccountSummary,
  ) => Promise<T>;

  /** For work that no page asked for. */
  export const NO_TAB: TabContext = {
    viewer: async () => undefined,
    cookieStore: async () => undefined,
  };

  /** When each account last succeeded with a repository's owner. */
  const lastSuccess = new HistoryCache<number>("reached-owners", { entries: 500, bytes: Infinity });

  /** Runs `work` signed out if there is no account. If all are refused, the error has a remedy. */
  export async function read<S extends Subject, T>(
    subject: S,
    tab: TabContext,
    work: Work<S, T>,
  ): Promise<T> {
    const attempt = async () => tryEach(subject, await candidates(subject, tab), work);
    try {
      return await attempt().catch((error) =>
        ApiError.is(error, "other-user") ? attempt() : Promise.reject(error),
      );
    } catch (error) {
      throw await withRemedy(error, subject, tab);
    }
  }

  /** A refused write was not carried out, so the same user's other tokens may try it. */
  export async function write<S extends Subject, T>(
    subject: S,
    tab: TabContext,
    work: Work<S, T>,
  ): Promise<T> {
    const all = await candidates(subject, tab);
    const [first] = all;
    if (!first && (await tab.cookieStore())) {
      throw await withRemedy(Failures.needsAccount(subject.host), subject, tab);
    }
    const sameUser = all.filter((one) => first && Accounts.isSameUser(one, first));
    if (first && !sameUser.some(Accounts.canWrite)) {
      throw Failures.needsToken(subject.host);
    }
    return tryEach(subject, sameUser.filter(Accounts.canWrite), work);
  }

  /** The accounts that may be used, in the order in which to try them. */
  export async function candidates(subject: Subject, tab: TabContext) {
    const { host, login } = subject;
    const onHost = await allowedOn(host, tab);
    const accountsOf = (name = "") =>
      onHost.filter((one) => Accounts.isSameUser(one, { host, login: name }));
    if (login && accountsOf(login).length === 0) {
      throw Failures.needsAccount(host);
    }
    const allowed = login ? accountsOf(login) : onHost;
    const pinned = findPinned(allowed, subject);
    if (pinned || allowed.length < 2) {
      return pinned ? [pinned] : allowed;
    }
    const viewers = login ? [] : accountsOf(await tab.viewer());
    return sortByLastSuccess(viewers.length > 0 ? viewers : allowed, subject);
  }

  /** True if another account might succeed where this one failed. */
  export function isRefusal(error: unknown): error is ApiError {
    const isDenied = ApiError.is(error, "not-found", "needs-account", "not-json");
    return Credentials.isAboutToken(error) || (isDenied && !error.info.isOutcomeUnknown);
  }

  export async function siteSignInOn({ host }: Host): Promise<AccountSummary | undefined> {
    return (await Accounts.all()).find((one) => one.host === host && one.tokenKind === "site");
  }

  /** Set if `tab` is isolated, and the host has an account that the user could choose there. */
  export async function offerFor(
    { host }: Host,
    tab: TabContext,
  ): Promise<AccountOffer | undefined> {
    const cookieStore = await tab.cookieStore();
    if (!cookieStore) {
      return undefined;
    }
    const [allowed, choices] = await Promise.all([allowedOn(host, tab), IsolatedTabs.choices()]);
    const isUnused = (choice: AccountSummary) =>
      choice.host === host && !allowed.some((one) => Accounts.isSameUser(one, choice));
    return choices.some(isUnused) ? { host, cookieStore } : undefined;
  }

  async function allowedOn(host: string, tab: TabContext): Promise<AccountSummary[]> {
    const [all, cookieStore] = await Promise.all([Accounts.all(), tab.cookieStore()]);
    const onHost = all.filter((one) => one.host === host && one.login);
    if (!cookieStore || onHost.length === 0) {
      return onHost;
    }
    const login = await tab.viewer();
    return IsolatedTabs.allowedIn(onHost, cookieStore, login ? { host, login } : undefined);
  }

  async function tryEach<S extends Subject, T>(
    subject: S,
    accounts: AccountSummary[],
    work: Work<S, T>,
  ): Promise<T> {
    const refusals: ApiError[] = [];
    const hasToken = accounts.some(Accounts.canWrite);
    for (const account of accounts.length > 0 ? accounts : [undefined]) {
      try {
        const result =
          account?.tokenKind === "site" && !hasToken
            ? await runAsSiteUserOrSignedOut(subject, account, work)
            : await runAs(subject, account, work);
        if (account && accounts.length > 1 && subject.owner) {
          await lastSuccess.set(account, topLevelOwner(subject), Date.now()).catch(ApiError.ignore);
        }
        return result;
      } catch (error) {
        if (!isRefusal(error)) {
          throw error;
        }
        refusals.push(error);
      }
    }
    // Prefer an error that tells the user what to do, which "Not found" doesn't.
    throw refusals.find(({ kind }) => kind !== "not-found") ?? refusals[0];
  }

  function runAs<S extends Subject, T>(
    subject: S,
    account: AccountSummary | undefined,
    work: Work<S, T>,
  ): Promise<T> {
    return work({ ...subject, accountId: account?.accountId ?? "" }, account);
  }

  /** Public repositories must still work if the user is signed out of the site. */
  async function runAsSiteUserOrSignedOut<S extends Subject, T>(
    subject: S,
    account: AccountSummary,
    work: Work<S, T>,
  ): Promise<T> {
    try {
      return await runAs(subject, account, work);
    } catch (error) {
      if (!ApiError.is(error, "needs-account")) {
        throw error;
      }
      return runAs(subject, undefined, work).catch((second) => {
        throw isRefusal(second) ? error : second;
      });
    }
  }

  async function withRemedy(error: unknown, subject: Subject, tab: TabContext): Promise<unknown> {
    if (await tab.cookieStore()) {
      return withRemedyForIsolatedTab(error, subject, tab);
    }
    const mayHelp = subject.owner && isRefusal(error) && !(await siteSignInOn(subject));
    return mayHelp
      ? new ApiError({ ...error.info, offersSiteSignIn: Places.server(subject) })
      : error;
  }

  async function withRemedyForIsolatedTab(error: unknown, subject: Subject, tab: TabContext) {
    const isLimited = ApiError.is(error, "rate-limited") && error.info.isAboutAccount;
    if (!(error instanceof ApiError) || !(isLimited || isRefusal(error))) {
      return error;
    }
    const { info } = error;
    const offer = await offerFor(subject, tab);
    if (offer && info.kind !== "bad-token") {
      const place = IsolatedTabs.nameOf(offer.cookieStore);
      const reason = `In this ${place}, Gangway uses an account only if you choose it.`;
      const nextStep = isLimited ? `${info.nextStep} ${reason}` : reason;
      return new ApiError({
        ...info,
        nextStep,
        isAboutAccount: false,
        offersAccounts: offer,
      });
    }
    const hasNoToken = (await allowedOn(subject.host, tab)).length === 0;
    return !isLimited && hasNoToken && (await siteSignInOn(subject))
      ? Failures.isolatedTab(subject.host)
      : error;
  }

  /** A subgroup's pin comes before its group's. */
  function findPinned(accounts: AccountSummary[], { owner = "" }: Subject) {
    const names = owner.toLowerCase().split("/");
    const innermostFirst = names.map((_, up) => names.slice(0, names.length - up).join("/"));
    return innermostFirst
      .map((name) => accounts.find(({ pinnedOwners }) => pinnedOwners.includes(name)))
      .find(Boolean);
  }

  /** A token always comes before the site's sign-in. */
  async function sortByLastSuccess(accounts: AccountSummary[], subject: Subject) {
    const timed = await Promise.all(
      accounts.map(async (account) => {
        const at =
          Accounts.canWrite(account) && (await lastSuccess.get(account, topLevelOwner(subject)));
        return { account, at: at || 0 };
      }),
    );
    return timed.sort((a, b) => b.at - a.at).map(({ account }) => account);
  }

  function topLevelOwner({ owner = "" }: Subject): string {
    return owner.toLowerCase().replace(/\/.*/, "");
  }
}
