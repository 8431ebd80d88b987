/** Chooses among a host's accounts, and goes on to the next when one is refused. */
namespace Gangway.AccountSelector {
  type Subject = WithLogin & { owner?: string };
  type Work<S extends Subject, T> = (
    subject: WithAccount<S>,
    account?: AccountSummary,
  ) => Promise<T>;

  /** For work that no page asked for. */
  export const NO_TAB: TabContext = {
    viewer: async () => undefined,
    isIsolated: async () => false,
  };

  /** When each account last reached an owner. */
  const reached = new HistoryCache<number>("reached-owners", { entries: 500, bytes: Infinity });

  /** Without any account, `work` runs for nobody. A refusal offers the site's sign-in. */
  export async function read<S extends Subject, T>(
    subject: S,
    where: TabContext,
    work: Work<S, T>,
  ): Promise<T> {
    const attempt = async () => inTurn(subject, await candidates(subject, where), where, work);
    try {
      return await attempt().catch((error) =>
        ApiError.is(error, "other-user") ? attempt() : Promise.reject(error),
      );
    } catch (error) {
      throw await withOffer(error, subject);
    }
  }

  /** A refused write was not carried out, so the same user's other tokens may try it. */
  export async function write<S extends Subject, T>(
    subject: S,
    where: TabContext,
    work: Work<S, T>,
  ): Promise<T> {
    const all = await candidates(subject, where);
    const [first] = all;
    const own = all.filter((one) => first && Accounts.isSameUser(one, first));
    if (first && !own.some(Accounts.canWrite)) {
      throw Failures.needsToken(subject.host);
    }
    return inTurn(subject, own.filter(Accounts.canWrite), where, work);
  }

  /** The accounts that may serve, best first. */
  export async function candidates(subject: Subject, where: TabContext) {
    const { host, login } = subject;
    const onHost = (await Accounts.all()).filter((one) => one.host === host && one.login);
    const of = (name = "") =>
      onHost.filter((one) => Accounts.isSameUser(one, { host, login: name }));
    if (login && of(login).length === 0) {
      throw Failures.needsAccount(host);
    }
    const allowed = login ? of(login) : onHost;
    const pinned = pinnedAmong(allowed, subject);
    if (pinned || allowed.length < 2) {
      return pinned ? [pinned] : allowed;
    }
    const viewers = login ? [] : of(await where.viewer());
    return byLastReach(viewers.length > 0 ? viewers : allowed, subject);
  }

  /** Whether another sign-in might get past `error`. */
  export function isRefusal(error: unknown): error is ApiError {
    const isTurnedAway = ApiError.is(error, "not-found", "needs-account", "not-json");
    return Credentials.isAboutToken(error) || (isTurnedAway && !error.info.isOutcomeUnknown);
  }

  export async function siteSignInOn({ host }: Host): Promise<AccountSummary | undefined> {
    return (await Accounts.all()).find((one) => one.host === host && one.tokenKind === "site");
  }

  async function inTurn<S extends Subject, T>(
    subject: S,
    accounts: AccountSummary[],
    where: TabContext,
    work: Work<S, T>,
  ): Promise<T> {
    const refusals: ApiError[] = [];
    const hasToken = accounts.some(Accounts.canWrite);
    for (const account of accounts.length > 0 ? accounts : [undefined]) {
      try {
        const result =
          account?.tokenKind === "site" && !hasToken
            ? await onSiteOrForNobody(subject, account, where, work)
            : await under(subject, account, where, work);
        if (account && accounts.length > 1 && subject.owner) {
          await reached.set(account, namespaceOf(subject), Date.now()).catch(ApiError.ignore);
        }
        return result;
      } catch (error) {
        if (!isRefusal(error)) {
          throw error;
        }
        refusals.push(error);
      }
    }
    // "Not found" says least about what to do.
    throw refusals.find(({ kind }) => kind !== "not-found") ?? refusals[0];
  }

  async function under<S extends Subject, T>(
    subject: S,
    account: AccountSummary | undefined,
    where: TabContext,
    work: Work<S, T>,
  ): Promise<T> {
    if (account?.tokenKind === "site" && (await where.isIsolated())) {
      throw Failures.isolatedTab(subject.host);
    }
    return work({ ...subject, accountId: account?.accountId ?? "" }, account);
  }

  /** What is public stays readable while the site is signed out, and in a private window. */
  async function onSiteOrForNobody<S extends Subject, T>(
    subject: S,
    account: AccountSummary,
    where: TabContext,
    work: Work<S, T>,
  ): Promise<T> {
    try {
      return await under(subject, account, where, work);
    } catch (error) {
      if (!ApiError.is(error, "needs-account")) {
        throw error;
      }
      return under(subject, undefined, where, work).catch((second) => {
        throw isRefusal(second) ? error : second;
      });
    }
  }

  async function withOffer(error: unknown, subject: Subject): Promise<unknown> {
    const mayHelp = subject.owner && isRefusal(error) && !(await siteSignInOn(subject));
    return mayHelp
      ? new ApiError({ ...error.info, offersSiteSignIn: Places.server(subject) })
      : error;
  }

  /** A subgroup's pin comes before its group's. */
  function pinnedAmong(accounts: AccountSummary[], { owner = "" }: Subject) {
    const names = owner.toLowerCase().split("/");
    const innermostFirst = names.map((_, up) => names.slice(0, names.length - up).join("/"));
    return innermostFirst
      .map((name) => accounts.find(({ pinnedOwners }) => pinnedOwners.includes(name)))
      .find(Boolean);
  }

  /** A token always comes before the site's sign-in. */
  async function byLastReach(accounts: AccountSummary[], subject: Subject) {
    const timed = await Promise.all(
      accounts.map(async (account) => {
        const at = Accounts.canWrite(account) && (await reached.get(account, namespaceOf(subject)));
        return { account, at: at || 0 };
      }),
    );
    return timed.sort((a, b) => b.at - a.at).map(({ account }) => account);
  }

  function namespaceOf({ owner = "" }: Subject): string {
    return owner.toLowerCase().replace(/\/.*/, "");
  }
}
