/**
 * Keeps each account's pull requests up to date, and with them "Your turn" in the popup and on the
 * badge. The watch's polls and the popup both call `refresh`.
 */
namespace Gangway.YourTurn {
  interface Options {
    /** Also reads the pull requests that the user reviews. Alerts don't need them. */
    withReviewing: boolean;
    isForced?: boolean;
    signal?: AbortSignal;
  }

  const PROGRESS_INTERVAL_MS = 1000;
  /** Pull requests that no list has any more are forgotten once there are this many. */
  const MAX_REMEMBERED = 2 * PullLists.MAX_PULLS;

  const stored = new Store<Watch.ListedPull[]>("listed-pulls");

  /** Reads the lists. A failure is stored for the badge, and thrown. */
  export function refresh(account: AccountSummary, options: Options): Promise<PullLists.Result> {
    return navigator.locks.request(`pull lists ${account.accountId}`, async () => {
      const reader = new StatusReader(
        account,
        (await WatchStates.get(account)).backoff,
        options.signal,
      );
      try {
        return await KeepAwake.during(readAndStore(account, reader, options));
      } catch (error) {
        if (!options.signal?.aborted) {
          await WatchStates.change(account, () => ({ failure: ApiError.infoOf(error) }));
        }
        throw error;
      } finally {
        // Only the popup passes a signal. What the user asks for doesn't delay the polls.
        await WatchStates.spend(account, options.signal ? 0 : reader.points, reader.backoff);
        await Indicators.update();
      }
    });
  }

  /** Takes a pull request off the list at once, after the user has reviewed it in Gangway. */
  export async function noteReview(place: WithAccount<Place>): Promise<void> {
    const reviewer = await Accounts.summary(place.accountId);
    const isReviewed = ({ status: { item } }: Watch.ListedPull) =>
      item.number === place.pr && Places.key(item.repository) === Places.key(place);
    const pull = reviewer && (await pullsOfUser(reviewer)).find(isReviewed);
    if (pull) {
      await WatchStates.changeUser(reviewer, ({ justReviewed }) => ({
        justReviewed: latest({ ...justReviewed, [pull.status.item.id]: Date.now() }),
      }));
      await recountUser(reviewer);
    }
  }

  async function readAndStore(account: AccountSummary, reader: StatusReader, options: Options) {
    const { withReviewing, isForced } = options;
    const known = (await stored.get(account)) ?? [];
    let progress = known;
    let shownAt = -Infinity;
    async function onProgress(pulls: Watch.ListedPull[]): Promise<void> {
      progress = pulls;
      if (options.signal && performance.now() - shownAt > PROGRESS_INTERVAL_MS) {
        shownAt = performance.now();
        TurnUpdates.send(account, await listsOf(account, pulls));
      }
    }
    // The user's own list comes first. It says more than the others, and a pull request can be in
    // two lists when its author's team is asked to review it.
    const roles: Watch.Role[] = withReviewing ? ["own", "requested", "reviewed"] : ["own"];
    const result = await PullLists.read(reader, known, { roles, isForced, onProgress }).catch(
      async (error) => {
        // The next attempt continues from the statuses that were read.
        await (progress !== known && stored.set(account, "", progress));
        throw error;
      },
    );
    const unread = withReviewing ? [] : known.filter((pull) => !pull.roles.includes("own"));
    const pulls = [...result.pulls, ...unread];
    await stored.set(account, "", pulls);
    await WatchStates.change(account, () => ({
      failure: undefined,
      partialErrors: result.errors,
      isTruncated: result.isTruncated,
      ...(!withReviewing && { yourTurnIds: undefined }),
    }));
    if (withReviewing) {
      await WatchStates.changeUser(account, (state) => {
        const { reviewedAt, dismissed, justReviewed } = TurnRules.remember(
          state,
          pulls,
          Date.now(),
        );
        return { reviewedAt: latest(reviewedAt), dismissed: latest(dismissed), justReviewed };
      });
      await recount(account, pulls);
    }
    return result;
  }

  function latest<T>(byId: Record<string, T>): Record<string, T> {
    return Object.fromEntries(Object.entries(byId).slice(-MAX_REMEMBERED));
  }

  async function listsOf(account: AccountSummary, pulls: Watch.ListedPull[]): Promise<Work.Lists> {
    const { partialErrors, isTruncated } = await WatchStates.get(account);
    const rows = TurnRules.rows(pulls, await WatchStates.getUser(account), Date.now());
    const pageOf = (items: Work.Item[]) => ({ items, total: items.length, after: null });
    return {
      pages: { yourTurn: pageOf(rows.waiting), dismissed: pageOf(rows.dismissed) },
      gaps: partialErrors,
      isTruncated,
    };
  }

  /** Stores the ids for the badge, and sends the rows to an open popup. */
  async function recount(account: AccountSummary, pulls: Watch.ListedPull[]): Promise<void> {
    const lists = await listsOf(account, pulls);
    const yourTurnIds = lists.pages.yourTurn?.items.map(({ id }) => id);
    await WatchStates.change(account, () => ({ yourTurnIds }));
    TurnUpdates.send(account, lists);
  }

  async function recountUser(user: AccountSummary): Promise<void> {
    for (const account of await accountsOf(user)) {
      const pulls = await stored.get(account);
      if (pulls && (await WatchStates.get(account)).yourTurnIds) {
        await recount(account, pulls);
      } else if (pulls) {
        TurnUpdates.send(account, await listsOf(account, pulls));
      }
    }
    await Indicators.update();
  }

  async function accountsOf(user: AccountSummary): Promise<AccountSummary[]> {
    return (await Accounts.list()).filter((one) => Accounts.isSameUser(one, user));
  }

  async function pullsOfUser(user: AccountSummary): Promise<Watch.ListedPull[]> {
    const all = await Promise.all((await accountsOf(user)).map((account) => stored.get(account)));
    return all.flatMap((pulls) => pulls ?? []);
  }

  async function required({ accountId, host }: AccountRef): Promise<AccountSummary> {
    const account = await Accounts.summary(accountId);
    if (!account) {
      throw Failures.needsAccount(host);
    }
    return account;
  }

  Router.handle("work.yourTurn", async (request, { signal }) => {
    const account = await required(request.account);
    // The polls may know more than the popup's cache, and these rows stay if the read fails.
    const known = (await WatchStates.get(account)).yourTurnIds && (await stored.get(account));
    if (known) {
      TurnUpdates.send(account, await listsOf(account, known));
    }
    const { isForced } = request;
    const { pulls } = await refresh(account, { withReviewing: true, isForced, signal });
    return listsOf(account, pulls);
  });

  Router.handle("work.dismiss", async ({ account: ref, id, isDismissed }) => {
    const account = await required(ref);
    const pull = (await pullsOfUser(account)).find(({ status }) => status.item.id === id);
    if (!pull) {
      throw Failures.invalid("That list is out of date. Refresh it and try again.");
    }
    await WatchStates.changeUser(account, (state) => {
      const { [id]: _, ...others } = state.dismissed;
      const current = TurnRules.stateOf(pull.status, TurnRules.reasonOf(pull, state, Date.now()));
      return { dismissed: isDismissed ? { ...others, [id]: current } : others };
    });
    await recountUser(account);
  });
}
