/**
 * Turns events into desktop alerts. Every alert about an event goes through this file.
 *
 * The inbox, the watch and subscriptions `report` events, which are stored per user. When the polls
 * that are running have finished, `deliver` drops the repeats, combines a burst into summaries and
 * shows the rest. Shown events are kept, to recognise repeats, to route clicks and for the popup's
 * list of recent alerts. `AlertRules` has the rules.
 */
namespace Gangway.AlertStream {
  type User = Accounts.User;
  type Entry = { account: AccountSummary; event: Alerts.PendingEvent };

  /** A slow site delays the other sites' alerts by no more than this. */
  const MAX_COLLECT_MS = 5000;
  const HISTORY_MS = 7 * 86_400_000;
  const MAX_HISTORY = 1000;
  const SOURCE_ORDER: Alerts.Event["source"][] = ["account", "subscription", "watch", "inbox"];

  const states = new UserStore<Alerts.State>("alerts", {
    pending: [],
    shown: [],
    watchedAt: 0,
    awaitedTopics: [],
  });
  const signInAlertShown = new Store<true>("sign-in-alert");
  const runningPolls = new Set<Promise<unknown>>();

  /** Runs a poll, and then shows its alerts together with those of the polls that overlap it. */
  export async function collect(poll: () => Promise<unknown>): Promise<void> {
    const running = poll();
    runningPolls.add(running);
    await running.finally(() => runningPolls.delete(running));
    if (await hasPending()) {
      await Promise.race([Promise.allSettled(runningPolls), Http.pause(MAX_COLLECT_MS)]);
      await navigator.locks.request("alerts", deliver);
    }
  }

  /** Drops events while alerts are off and in quiet hours, unless the user subscribed to them. */
  export async function report(user: User, events: Alerts.Event[]): Promise<void> {
    if (events.length === 0) {
      return;
    }
    const areWanted = await DesktopAlerts.areWanted(await Settings.load());
    const kept = events.filter(({ source }) => areWanted || source === "subscription");
    await navigator.locks.request("alerts", () =>
      states.change(user, (state) => ({ pending: AlertRules.enqueue(state, kept, Date.now()) })),
    );
  }

  export function noteWatchPoll(user: User, watchedAt: number, awaitedTopics: string[]) {
    return states.change(user, () => ({ watchedAt, awaitedTopics }));
  }

  export async function watermark(user: User): Promise<Inbox.Watermark | undefined> {
    return (await states.get(user)).watermark;
  }

  export function setWatermark(user: User, watermark: Inbox.Watermark | undefined): Promise<void> {
    return states.change(user, () => ({ watermark }));
  }

  /**
   * Call this after each poll. When an account's token stops working, its alerts stop too, so the
   * user gets one alert about that.
   */
  export function reportSignInState(account: AccountSummary, failure: Api.ErrorInfo | undefined) {
    return navigator.locks.request(`sign-in alert ${account.accountId}`, async () => {
      const wasShown = await signInAlertShown.get(account);
      if (!failure && wasShown) {
        await signInAlertShown.delete(account);
      }
      const isSignedOut = failure?.kind === "bad-token" || failure?.kind === "needs-account";
      // A poll also fails in this way if the user replaces its token meanwhile.
      const isNews = isSignedOut && !wasShown && (await Accounts.get(account.accountId));
      if (isNews && (await DesktopAlerts.areWanted(await Settings.load()))) {
        await signInAlertShown.set(account, "", true);
        await report(account, [
          {
            ...{ id: `sign-in ${Random.id()}`, source: "account", kind: "other", topics: [] },
            title: `Sign in to ${account.host} again`,
            message: `You get no alerts for ${Accounts.userLabel(account)} until you do.`,
            url: chrome.runtime.getURL("options/options.html#accounts"),
            happenedAt: Date.now(),
          },
        ]);
      }
    });
  }

  /** When to try again to show the events that are waiting. */
  export async function dueTimes(): Promise<number[]> {
    const isWaiting = (await DesktopAlerts.arePermitted()) && (await hasPending());
    return isWaiting ? [Date.now() + AlertRules.BURST_MS] : [];
  }

  /** The newest first. It includes subscriptions' alerts that wait for the end of quiet hours. */
  export async function recent(user: User): Promise<Work.AlertEntry[]> {
    const { shown, pending } = await states.get(user);
    return [...shown, ...pending.filter(({ source }) => source === "subscription")]
      .map(({ kind, title, message, url, happenedAt }) => ({
        kind,
        title,
        message,
        url,
        happenedAt,
      }))
      .sort((a, b) => b.happenedAt - a.happenedAt);
  }

  /** The page that a click on an alert opens. */
  export async function urlOf(alertId: string): Promise<string | undefined> {
    const shown = (await allStates()).flatMap(({ state }) => state.shown);
    return shown.findLast((event) => event.alertId === alertId)?.url;
  }

  async function allStates() {
    const accounts = await Mailboxes.accounts();
    return Promise.all(
      accounts.map(async (account) => ({ account, state: await states.get(account) })),
    );
  }

  async function hasPending(): Promise<boolean> {
    const [all, settings] = await Promise.all([allStates(), Settings.load()]);
    return all.some(({ state }) => state.pending.some((event) => isFeatureOn(event, settings)));
  }

  /** An event waits while its feature is off. */
  function isFeatureOn({ source, isAboutRun }: Alerts.Event, settings: Settings.Values): boolean {
    if (source === "inbox") {
      return settings.featureInbox;
    }
    return source === "account" || (isAboutRun ? settings.featureRuns : settings.featureWork);
  }

  async function deliver(): Promise<void> {
    const settings = await Settings.load();
    if (QuietHours.include(new Date(), settings) || !(await DesktopAlerts.arePermitted())) {
      return;
    }
    const now = Date.now();
    const users = await Promise.all(
      (await allStates()).map(async ({ account, state }) => {
        const inbox = Mailboxes.filtered(account, await Mailboxes.get(account), settings);
        const relevant = stillRelevant(state.pending, inbox.shown, settings);
        const pending = relevant.filter((event) => isFeatureOn(event, settings));
        const paused = relevant.filter((event) => !isFeatureOn(event, settings));
        const isOnline = !inbox.mailbox.failure;
        const { ready, waiting, shown } = AlertRules.triage({ ...state, pending }, now, isOnline);
        return { account, ready, waiting: [...paused, ...waiting], shown };
      }),
    );
    const groups = SOURCE_ORDER.flatMap((source) =>
      users.map(({ account, ready }) =>
        ready.filter((event) => event.source === source).map((event) => ({ account, event })),
      ),
    ).filter((group) => group.length > 0);
    const limit = AlertRules.allowedNow(
      users.flatMap(({ shown }) => shown),
      now,
    );
    const accounts = users.map(({ account }) => account);
    const alerts = AlertRules.combine(groups, limit).map((entries) => ({
      entries,
      ...alertOf(entries, accounts),
    }));
    // The events are marked first, so that a restart can't repeat an alert.
    for (const { account, ready, waiting, shown } of users) {
      const added = alerts.flatMap(({ id: alertId, entries }) =>
        entries
          .filter((entry) => entry.account === account)
          .map(({ event }) => ({ ...event, alertId, shownAt: now })),
      );
      const history = [...shown, ...added].filter(({ shownAt }) => now - shownAt < HISTORY_MS);
      await states.change(account, () => ({
        pending: alerts.length > 0 ? waiting : [...waiting, ...ready],
        shown: history.slice(-MAX_HISTORY),
      }));
    }
    for (const alert of alerts) {
      await DesktopAlerts.show(alert);
    }
  }

  /** While a notification waited, the user may have read it, or a newer update may have come. */
  function stillRelevant(
    pending: Alerts.PendingEvent[],
    unread: Inbox.Thread[],
    settings: Settings.Values,
  ): Alerts.PendingEvent[] {
    const isUnread = ({ threadId, happenedAt }: Alerts.Event) =>
      unread.some(({ id, updatedAt }) => id === threadId && updatedAt === happenedAt);
    return pending.filter(
      (event) =>
        event.source === "subscription" ||
        (settings.inboxAlerts && (event.source !== "inbox" || isUnread(event))),
    );
  }

  function alertOf(entries: Entry[], all: AccountSummary[]): DesktopAlerts.Alert {
    const [{ account, event }] = entries as [Entry];
    const events = entries.map((entry) => entry.event);
    if (entries.length === 1) {
      const { threadId, title, source } = event;
      const login = all.length > 1 && source !== "account" && account.login;
      const canMark = threadId !== undefined && Accounts.canWrite(account);
      return {
        id: threadId ? DesktopAlerts.threadAlertId(account, threadId) : `event ${Random.id()}`,
        title,
        message: [event.message, login].filter(Boolean).join(" · "),
        buttons: canMark ? ["Open", `Mark ${Providers.of(account).labels.dismissed}`] : ["Open"],
      };
    }
    if (entries.every((entry) => entry.account === account && entry.event.source === "inbox")) {
      const label = Accounts.shortUserLabel(account, all);
      return {
        id: DesktopAlerts.threadAlertId(account, DesktopAlerts.SUMMARY_ID),
        title: `${events.length} new notifications ${label === account.host ? "on" : "for"} ${label}`,
        message: AlertRules.firstLines(events.map(({ title }) => title).reverse()),
        buttons: ["Open"],
      };
    }
    return { id: `events ${Random.id()}`, ...AlertRules.summaryOf(events), buttons: ["Open"] };
  }
}
