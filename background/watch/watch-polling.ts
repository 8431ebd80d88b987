/** When each account's pull requests are looked at. With nothing to alert or count, never. */
namespace Gangway.WatchPolling {
  const ALARM = "watch";
  const BUSY_EVERY_MS = 60_000;
  const IDLE_EVERY_MS = 5 * 60_000;

  async function needsOf(state: WatchStates.State): Promise<WatchPoll.Needs> {
    const [settings, mayAlert] = await Promise.all([Settings.load(), DesktopAlerts.arePermitted()]);
    return {
      alerts: mayAlert && WatchAlerts.areOn(settings),
      badge: settings.badgeCounts === "your-turn",
      wishes: mayAlert && Subscriptions.exist(state) && !QuietHours.include(new Date(), settings),
    };
  }

  function dueAt(state: WatchStates.State, needs: WatchPoll.Needs): number {
    const { attemptedAt, failure, isBusy } = state;
    const lacksCount = needs.badge && !state.turn && !failure;
    if (attemptedAt > Date.now() || lacksCount) {
      return 0;
    }
    const isPassing = !failure || failure.kind === "offline";
    const wait = isPassing && (isBusy || needs.wishes) ? BUSY_EVERY_MS : IDLE_EVERY_MS;
    return Math.max(attemptedAt + wait, failure?.until ?? 0);
  }

  /** Gives when the account is next due, or nothing if it isn't watched. */
  function visit(account: AccountSummary): Promise<number | undefined> {
    return navigator.locks.request(`watch ${account.accountId}`, async () => {
      const state = await WatchStates.get(account);
      const needs = await needsOf(state);
      if (!needs.alerts && !needs.badge && state.since !== undefined) {
        // What happens while nobody watches is no news afterwards.
        await WatchStates.change(account, () => ({
          since: undefined,
          pulls: {},
          turn: undefined,
          isBusy: false,
          attemptedAt: 0,
        }));
      }
      if (!Object.values(needs).includes(true)) {
        return Subscriptions.exist(state) ? Date.now() + IDLE_EVERY_MS : undefined;
      }
      if (dueAt(state, needs) <= Date.now()) {
        await poll(account, needs);
      }
      return dueAt(await WatchStates.get(account), needs);
    });
  }

  async function poll(account: AccountSummary, needs: WatchPoll.Needs): Promise<void> {
    // The period takes over if the worker is stopped before this poll ends.
    await chrome.alarms.create(ALARM, { periodInMinutes: 1 });
    const failure = await KeepAwake.during(WatchPoll.run(account, needs)).then(
      () => undefined,
      ApiError.infoOf,
    );
    await WatchStates.change(account, () => ({ attemptedAt: Date.now(), failure }));
    await UnreadIndicators.update();
    await SignInAlerts.note(account, failure);
  }

  export async function pollDue(): Promise<void> {
    const visits = await Promise.all((await Accounts.list()).map(visit));
    const times = visits.filter((time) => time !== undefined);
    const when = Math.max(Math.min(...times), Date.now() + 1000);
    await (times.length > 0
      ? chrome.alarms.create(ALARM, { when, periodInMinutes: 1 })
      : chrome.alarms.clear(ALARM));
  }

  Router.handle("watch.pull", async ({ place }, sender) => {
    await Subscriptions.addPull(place, sender);
    await pollDue();
  });
  Router.handle("watch.run", async (request, sender) => {
    await Subscriptions.setRun(request, sender);
    await pollDue();
  });

  chrome.alarms.onAlarm.addListener(({ name }) => name === ALARM && pollDue());
  chrome.permissions.onAdded.addListener(pollDue);
  chrome.runtime.onStartup.addListener(pollDue);
  Accounts.onChange(pollDue);
  chrome.storage.sync.onChanged.addListener((changes) => {
    if (
      Object.keys(changes).some((key) => /^(alertOn|badgeCounts|inboxAlerts|inboxQuiet)/.test(key))
    ) {
      pollDue();
    }
  });
  // An update or a restart of the browser may have cleared the alarm.
  pollDue();
}
