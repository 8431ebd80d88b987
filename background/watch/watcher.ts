/**
 * The watch: polls each user's pull requests and subscriptions, and reports their events.
 *
 * A poll brings the pull requests up to date (`YourTurn`), compares the user's own with the stored
 * snapshots (`PullChanges`), and gives the events to `AlertStream`. A user is not polled while no
 * alert, badge or subscription needs it.
 */
namespace Gangway.Watcher {
  /** A user's accounts. Each token may see different repositories. */
  type UserAccounts = [AccountSummary, ...AccountSummary[]];

  /** The reasons to poll a user. */
  interface Needs {
    alerts: boolean;
    badge: boolean;
    subscriptions: boolean;
  }

  /** Search can leave out a pull request for a while, so a missing one keeps its snapshot. */
  const SNAPSHOT_LIFETIME_MS = 30 * 86_400_000;
  const TEMPORARY_FAILURES: Api.FailureKind[] = ["offline", "timeout", "server", "not-json"];

  const JOB: PollScheduler.Job = {
    alarmName: "watch",
    settingNames: /^(alertOn|badgeCounts|inboxAlerts|inboxQuiet|feature(Inbox|Work|Runs))/,
    dueTimes,
    pollDueAccounts: async () =>
      Promise.all((await users()).map((user) => AlertStream.collect(() => pollUser(user, false)))),
  };

  export function pollDue(): Promise<void> {
    return PollScheduler.run(JOB);
  }

  /** Polls a user out of turn, because the inbox or an action suggests that something changed. */
  export function pollNow(user: Accounts.User): Promise<void> {
    return PollScheduler.run(JOB, async () => {
      const accounts = (await users()).find(([one]) => Accounts.isSameUser(one, user));
      await (accounts && pollUser(accounts, true));
    });
  }

  /** Whether the watch may report events of this user. */
  export async function reportsFor(user: Accounts.User): Promise<boolean> {
    const { alerts, subscriptions } = await needsOf(user);
    return alerts || subscriptions;
  }

  /** Sets the alarm, which also shows the alerts that had to wait. */
  export function schedule(): Promise<void> {
    return PollScheduler.run(JOB, async () => undefined);
  }

  async function users(): Promise<UserAccounts[]> {
    return [...Map.groupBy(await Accounts.list(), Accounts.userKey).values()] as UserAccounts[];
  }

  async function dueTimes(): Promise<number[]> {
    const times = await AlertStream.dueTimes();
    for (const accounts of await users()) {
      const needs = await needsOf(accounts[0]);
      for (const account of needsPolling(needs) ? accounts : []) {
        times.push(dueAt(await WatchStates.get(account), needs));
      }
    }
    return times;
  }

  async function needsOf(user: Accounts.User): Promise<Needs> {
    const [settings, mayAlert] = await Promise.all([Settings.load(), DesktopAlerts.arePermitted()]);
    return {
      alerts: mayAlert && WatchAlerts.areOn(settings),
      badge: Badge.countsYourTurn(settings),
      subscriptions: mayAlert && (await Subscriptions.active(user)).length > 0,
    };
  }

  function needsPolling({ alerts, badge, subscriptions }: Needs): boolean {
    return alerts || badge || subscriptions;
  }

  function dueAt(state: Watch.AccountState, needs: Needs): number {
    const lacksBadgeCount = needs.badge && !state.yourTurnIds && !state.failure;
    return lacksBadgeCount ? 0 : WatchRules.dueAt(state, needs.subscriptions, Date.now());
  }

  function pollUser(accounts: UserAccounts, isOutOfTurn: boolean): Promise<void> {
    const [user] = accounts;
    return navigator.locks.request(`watch ${Accounts.userKey(user)}`, async () => {
      const needs = await needsOf(user);
      if (!needs.alerts && !needs.badge) {
        await forgetOwnPulls(accounts);
      }
      if (!needsPolling(needs)) {
        return;
      }
      const states = await Promise.all(accounts.map(WatchStates.get));
      const isDue = states.map((state) => dueAt(state, needs) <= Date.now());
      const isExtra = !isDue.includes(true);
      // A user's working accounts are polled together, so that each pull request is compared once.
      const polled = accounts.filter((_, index) => {
        const { failure, budgetFreeAt = 0 } = states[index] ?? {};
        return isDue[index] || (!failure && budgetFreeAt <= Date.now());
      });
      if (polled.length > 0 && (!isExtra || isOutOfTurn)) {
        await KeepAwake.during(poll(user, polled, needs, isExtra));
      }
    });
  }

  /** What happens while watching is off must not raise alerts when it is turned on again. */
  async function forgetOwnPulls(accounts: UserAccounts): Promise<void> {
    if ((await WatchStates.getUser(accounts[0])).since === undefined) {
      return;
    }
    await WatchStates.changeUser(accounts[0], () => ({ since: undefined, snapshots: {} }));
    for (const account of accounts) {
      await WatchStates.change(account, () => ({
        yourTurnIds: undefined,
        isBusy: false,
        attemptedAt: 0,
      }));
    }
  }

  async function poll(
    user: AccountSummary,
    accounts: AccountSummary[],
    needs: Needs,
    isExtra: boolean,
  ): Promise<void> {
    const startedAt = Date.now();
    const awaitedTopics = needs.subscriptions ? await Subscriptions.check(user, isExtra) : [];
    const own = new Map<string, Watch.PullStatus>();
    const failures: Api.ErrorInfo[] = [];
    const watched = needs.alerts || needs.badge ? accounts : [];
    for (const account of watched) {
      try {
        const { pulls } = await YourTurn.refresh(account, { withReviewing: needs.badge });
        for (const { status } of pulls.filter(({ roles }) => roles.includes("own"))) {
          own.set(status.item.id, own.get(status.item.id) ?? status);
        }
        await AlertStream.reportSignInState(account, undefined);
      } catch (error) {
        const failure = ApiError.infoOf(error);
        failures.push(failure);
        await AlertStream.reportSignInState(account, failure);
      }
    }
    const wasRead = failures.length < watched.length;
    const awaited = wasRead ? await reportChanges(user, [...own.values()], isExtra) : [];
    if (needs.alerts && (await Settings.load()).alertOnChecks) {
      awaitedTopics.push(...awaited.flatMap(WatchAlerts.awaitedTopics));
    }
    if (!failures.some(({ kind }) => TEMPORARY_FAILURES.includes(kind))) {
      await AlertStream.noteWatchPoll(user, startedAt, awaitedTopics);
    }
    const isBusy = awaited.length > 0 || [...own.values()].some(isChanging);
    for (const account of accounts) {
      await WatchStates.change(account, () => ({
        ...(!isExtra && { attemptedAt: Date.now() }),
        ...(wasRead && { isBusy }),
        ...(watched.length === 0 && { failure: undefined }),
      }));
    }
  }

  function isChanging({ isConflictCheckPending, autoMerge }: Watch.PullStatus): boolean {
    return isConflictCheckPending || autoMerge === "queued";
  }

  /** Returns the pull requests whose checks have no result yet. */
  async function reportChanges(user: AccountSummary, pulls: Watch.PullStatus[], isExtra: boolean) {
    const [state, settings] = await Promise.all([WatchStates.getUser(user), Settings.load()]);
    const now = Date.now();
    const since = state.since ?? now;
    const snapshots = Object.fromEntries(
      Object.entries(state.snapshots).filter(
        ([, { seenAt }]) => now - seenAt < SNAPSHOT_LIFETIME_MS,
      ),
    );
    const events: Alerts.Event[] = [];
    const awaited: Watch.PullStatus[] = [];
    for (const pull of pulls) {
      // An older pull request may have raised its alerts already, before its snapshot expired.
      const isNew = pull.createdAt > Math.max(since, now - SNAPSHOT_LIFETIME_MS);
      const before =
        state.snapshots[pull.item.id] ??
        (isNew ? PullChanges.emptySnapshot(now) : PullChanges.baseline(pull, now));
      const comparison = PullChanges.compare(before, pull, { now, isExtra });
      snapshots[pull.item.id] = comparison.snapshot;
      const wanted = comparison.events.filter((event) => WatchAlerts.isWanted(event, settings));
      events.push(...wanted.map((event) => WatchAlerts.ofPullEvent(pull, event)));
      if (comparison.awaitsChecks) {
        awaited.push(pull);
      }
    }
    // The events are stored first. If the worker stops in between, their ids prevent repeats.
    await AlertStream.report(user, events);
    await WatchStates.changeUser(user, () => ({ since, snapshots }));
    return awaited;
  }

  async function overviewOf(accounts: UserAccounts): Promise<Work.AlertOverview> {
    const [user] = accounts;
    const states = (await needsOf(user)).alerts
      ? await Promise.all(accounts.map(WatchStates.get))
      : [];
    return {
      user: { host: user.host, login: user.login },
      subscriptions: await Subscriptions.active(user),
      recent: await AlertStream.recent(user),
      problems: states.flatMap(({ failure, partialErrors }) => failure ?? partialErrors),
    };
  }

  // A subscription is stored even without the permission for alerts, because Firefox's prompt can
  // close the popup that asked for it.
  Router.handle("watch.pull", async ({ place, isWanted = true }, sender) => {
    if (isWanted) {
      await Subscriptions.addPull(place, sender);
    } else {
      for (const { user, id } of await Subscriptions.findForPull(place)) {
        await Subscriptions.remove(user, id);
      }
    }
    await schedule();
    return { mayAlert: await DesktopAlerts.arePermitted() };
  });
  Router.handle("watch.hasPull", async ({ place }) => {
    return (await Subscriptions.findForPull(place)).length > 0;
  });
  Router.handle("watch.run", async ({ repository, id, isWanted }, sender) => {
    if (isWanted) {
      await Subscriptions.addRun(repository, id, sender);
    } else {
      for (const user of await Subscriptions.usersOn(repository)) {
        await Subscriptions.remove(user, id);
      }
    }
    await schedule();
  });
  Router.handle("watch.cancel", async ({ user, id }) => {
    await Subscriptions.remove(user, id);
    await schedule();
  });
  Router.handle("watch.overview", async ({ isForced }, sender) => {
    const allowed = (await SenderAccount.allowed(sender, await Accounts.list())).map(
      Accounts.userKey,
    );
    const all = (await users()).filter(([user]) => allowed.includes(Accounts.userKey(user)));
    if (isForced) {
      await Promise.all(all.map(([user]) => AlertStream.collect(() => pollNow(user))));
    }
    return Promise.all(all.map(overviewOf));
  });
  Router.handle("actions.command", ({ repository, id, command }, sender) =>
    SenderAccount.write(sender, repository, async (target, account) => {
      await WorkSources.of(target).command(target, id, command);
      // The run may belong to one of the user's pull requests. The reply doesn't wait for the poll.
      if (account) {
        AlertStream.collect(() => pollNow(account));
      }
    }),
  );
  chrome.permissions.onAdded.addListener(pollDue);
  PollScheduler.register(JOB);
}
