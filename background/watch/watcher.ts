/**
 * The watch: polls each account's pull requests and subscriptions, and raises their alerts.
 *
 * A poll reads the current status of the pull requests (`PullStatuses`), compares it with the stored
 * snapshots (`PullChanges`), stores the new snapshots, and then shows an alert for each event
 * (`WatchAlerts`). An account is not polled while no alert, badge or subscription needs it.
 */
namespace Gangway.Watcher {
  /** The reasons to poll an account. */
  interface Needs {
    alerts: boolean;
    badge: boolean;
    /** False in quiet hours: alerts that the user subscribed to are delayed, not dropped. */
    subscriptions: boolean;
  }

  interface PullEvent {
    pull: Watch.PullStatus;
    event: PullChanges.Event;
  }

  const BUSY_INTERVAL_MS = 60_000;
  const IDLE_INTERVAL_MS = 5 * 60_000;
  /** Search can leave out a pull request for a while, so a missing one keeps its snapshot. */
  const SNAPSHOT_LIFETIME_MS = 30 * 86_400_000;

  const JOB: PollScheduler.Job = {
    alarmName: "watch",
    settingNames: /^(alertOn|badgeCounts|inboxAlerts|inboxQuiet)/,
    dueTimes,
    pollDueAccounts: async () => Promise.all((await Accounts.list()).map(pollIfDue)),
  };

  export function pollDue(): Promise<void> {
    return PollScheduler.run(JOB);
  }

  async function dueTimes(): Promise<number[]> {
    const times: number[] = [];
    for (const account of await Accounts.list()) {
      const state = await WatchStates.get(account);
      const needs = await needsOf(state);
      if (needsPolling(needs)) {
        times.push(dueAt(state, needs));
      } else if (Subscriptions.exist(state)) {
        // No event marks the end of quiet hours, so look again later.
        times.push(Date.now() + IDLE_INTERVAL_MS);
      }
    }
    return times;
  }

  async function needsOf(state: Watch.State): Promise<Needs> {
    const [settings, mayAlert] = await Promise.all([Settings.load(), DesktopAlerts.arePermitted()]);
    const isQuiet = QuietHours.include(new Date(), settings);
    return {
      alerts: mayAlert && WatchAlerts.areOn(settings),
      badge: settings.badgeCounts === "your-turn",
      subscriptions: mayAlert && Subscriptions.exist(state) && !isQuiet,
    };
  }

  function needsPolling({ alerts, badge, subscriptions }: Needs): boolean {
    return alerts || badge || subscriptions;
  }

  function dueAt(state: Watch.State, needs: Needs): number {
    const { attemptedAt, failure, isBusy } = state;
    const wasClockSetBack = attemptedAt > Date.now();
    const lacksBadgeCount = needs.badge && !state.yourTurnIds && !failure;
    if (wasClockSetBack || lacksBadgeCount) {
      return 0;
    }
    const mayPollSoon = !failure || failure.kind === "offline";
    const expectsChange = isBusy || needs.subscriptions;
    const interval = mayPollSoon && expectsChange ? BUSY_INTERVAL_MS : IDLE_INTERVAL_MS;
    return Math.max(attemptedAt + interval, failure?.until ?? 0);
  }

  function pollIfDue(account: AccountSummary): Promise<void> {
    return navigator.locks.request(`watch ${account.accountId}`, async () => {
      const state = await WatchStates.get(account);
      const needs = await needsOf(state);
      if (!needs.alerts && !needs.badge && state.since !== undefined) {
        await forgetOwnPulls(account);
      }
      if (needsPolling(needs) && dueAt(state, needs) <= Date.now()) {
        const failure = await KeepAwake.during(poll(account, needs)).then(
          () => undefined,
          ApiError.infoOf,
        );
        await WatchStates.change(account, () => ({ attemptedAt: Date.now(), failure }));
        await Indicators.update();
        await DesktopAlerts.reportSignInState(account, failure);
      }
    });
  }

  /** What happens while watching is off must not raise alerts when it is turned on again. */
  function forgetOwnPulls(account: AccountRef): Promise<void> {
    return WatchStates.change(account, () => ({
      since: undefined,
      pulls: {},
      yourTurnIds: undefined,
      isBusy: false,
      attemptedAt: 0,
    }));
  }

  async function poll(account: AccountSummary, needs: Needs): Promise<void> {
    await Subscriptions.removeExpired(account);
    const { watchedPulls } = await WatchStates.get(account);
    const ids = needs.subscriptions ? watchedPulls.map(({ id }) => id) : [];
    const watchesOwn = needs.alerts || needs.badge;
    if (watchesOwn || ids.length > 0) {
      const statuses = await PullStatuses.read(account, { ids, withReviewing: needs.badge });
      const alertedIds = needs.subscriptions
        ? await Subscriptions.checkPulls(account, statuses.byId)
        : [];
      const events = watchesOwn ? await updateSnapshots(account, statuses.own) : [];
      if (needs.badge) {
        await YourTurn.update(account, statuses);
      }
      const isRepeat = ({ pull, event }: PullEvent) =>
        event.kind === "checks" && alertedIds.includes(pull.item.id);
      await showAlerts(
        account,
        events.filter((one) => !isRepeat(one)),
      );
    }
    if (needs.subscriptions) {
      await Subscriptions.checkRuns(account);
    }
  }

  /** Returns the events. They are stored before any alert, so that a restart can't repeat one. */
  async function updateSnapshots(
    account: AccountRef,
    ownPulls: Watch.PullStatusWithResult[],
  ): Promise<PullEvent[]> {
    const events: PullEvent[] = [];
    const now = Date.now();
    await WatchStates.change(account, ({ since, pulls }) => {
      const snapshots = Object.fromEntries(
        Object.entries(pulls).filter(([, { seenAt }]) => now - seenAt < SNAPSHOT_LIFETIME_MS),
      );
      let isBusy = false;
      for (const pull of ownPulls) {
        // An older pull request may have raised its alerts already, before its snapshot expired.
        const isNew =
          since !== undefined && pull.createdAt > Math.max(since, now - SNAPSHOT_LIFETIME_MS);
        const before =
          pulls[pull.item.id] ??
          (isNew ? PullChanges.emptySnapshot(now) : PullChanges.baseline(pull, now));
        const comparison = PullChanges.compare(before, pull, now);
        snapshots[pull.item.id] = comparison.snapshot;
        isBusy ||= comparison.isBusy;
        events.push(...comparison.events.map((event) => ({ pull, event })));
      }
      return { since: since ?? now, pulls: snapshots, isBusy };
    });
    return events;
  }

  async function showAlerts(account: AccountSummary, events: PullEvent[]): Promise<void> {
    const settings = await Settings.load();
    if (!(await DesktopAlerts.areWanted(settings))) {
      return;
    }
    for (const { pull, event } of events) {
      if (WatchAlerts.isWanted(event, settings)) {
        await WatchAlerts.showPullEvent(account, pull, event);
      }
    }
  }

  Router.handle("watch.pull", async ({ place }, sender) => {
    await Subscriptions.addPull(place, sender);
    await pollDue();
  });
  Router.handle("watch.run", async ({ repository, id, isWanted }, sender) => {
    await (isWanted
      ? Subscriptions.addRun(repository, id, sender)
      : Subscriptions.removeRun(repository, id));
    await pollDue();
  });
  chrome.permissions.onAdded.addListener(pollDue);
  PollScheduler.register(JOB);
}
