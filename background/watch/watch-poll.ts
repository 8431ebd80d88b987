/** One look at an account's pull requests, and the alerts that follow from it. */
namespace Gangway.WatchPoll {
  export interface Needs {
    alerts: boolean;
    badge: boolean;
    /** False in quiet hours, which a wish waits out. */
    wishes: boolean;
  }

  /** Search can leave a pull request out for a while, so its absence ends nothing. */
  const MEMORY_MS = 30 * 86_400_000;

  export async function run(account: AccountSummary, needs: Needs): Promise<void> {
    await Subscriptions.dropExpired(account);
    const ids = needs.wishes
      ? (await WatchStates.get(account)).wishedPulls.map(({ id }) => id)
      : [];
    const watchesOwn = needs.alerts || needs.badge;
    if (watchesOwn || ids.length > 0) {
      const survey = await Surveys.read(account, { ids, withReviewing: needs.badge });
      const told = needs.wishes ? await Subscriptions.settlePulls(account, survey.named) : [];
      const news = watchesOwn ? await compare(account, survey.own) : [];
      if (needs.badge) {
        await YourTurn.record(account, survey);
      }
      await announce(
        account,
        news.filter(({ pull, event }) => event.kind !== "checks" || !told.includes(pull.item.id)),
      );
    }
    if (needs.wishes) {
      await Subscriptions.settleRuns(account);
    }
  }

  type News = { pull: Work.Standing; event: PullChanges.Event }[];

  /** The news is stored as known before it is announced, so that no restart repeats it. */
  async function compare(account: AccountRef, own: Surveys.Examined[]): Promise<News> {
    const news: News = [];
    const now = Date.now();
    await WatchStates.change(account, ({ since, pulls }) => {
      const kept = Object.fromEntries(
        Object.entries(pulls).filter(([, { seenAt }]) => now - seenAt < MEMORY_MS),
      );
      let isBusy = false;
      for (const pull of own) {
        // An older one may have been told of already, and forgotten.
        const isNew = since !== undefined && pull.createdAt > Math.max(since, now - MEMORY_MS);
        const before =
          pulls[pull.item.id] ?? (isNew ? PullChanges.blank(now) : PullChanges.baseline(pull, now));
        const outcome = PullChanges.since(before, pull, now);
        kept[pull.item.id] = outcome.memory;
        isBusy ||= outcome.isBusy;
        news.push(...outcome.events.map((event) => ({ pull, event })));
      }
      return { since: since ?? now, pulls: kept, isBusy };
    });
    return news;
  }

  async function announce(account: AccountSummary, news: News): Promise<void> {
    const settings = await Settings.load();
    const wanted = (await DesktopAlerts.areWanted(settings)) ? news : [];
    for (const { pull, event } of wanted.filter((one) =>
      WatchAlerts.isWanted(one.event, settings),
    )) {
      await WatchAlerts.ofPull(account, pull, event);
    }
  }
}
