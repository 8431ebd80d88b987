/** Polls each account by itself. All that decides when is stored, so any start can carry on. */
namespace Gangway.InboxPolling {
  const ALARM = "inbox";
  /** A long list is pieced together from polls. Showing it reads it whole, at most this often. */
  const WHOLE_LIST_EVERY_MS = 3_600_000;

  /** Gives what the poll may take as known, or nothing to skip it. */
  type Plan = (mailbox: Inbox.Mailbox, isDue: boolean) => Inbox.Mailbox | false;

  const ifDue: Plan = (mailbox, isDue) => isDue && mailbox;
  const ifDueOrOffline: Plan = (mailbox, isDue) =>
    (isDue || mailbox.failure?.kind === "offline") && mailbox;
  const forShowing: Plan = (mailbox) =>
    Date.now() - mailbox.wholeListAt > WHOLE_LIST_EVERY_MS ? Mailboxes.EMPTY : mailbox;

  /** By accountId: polls that nobody waits for. One that hangs, as at start-up, mustn't hold up the tab's. */
  const unseen = new Map<string, AbortController>();

  export function pollNow(account: AccountSummary): Promise<void> {
    return poll(account, (mailbox) => mailbox);
  }

  async function pollAll(plan: Plan): Promise<void> {
    // Not only afterwards: the worker may be stopped before the polls end, and a restart empties
    // the badge. But no poll waits for the browser, which may still be starting.
    const outlets = Promise.all([setAlarm(), UnreadIndicators.update()]);
    const polls = polledAccounts().then((accounts) =>
      Promise.all(accounts.map((account) => poll(account, plan))),
    );
    await Promise.all([outlets, polls]);
    await setAlarm();
  }

  function poll(account: AccountSummary, plan: Plan): Promise<void> {
    if (plan === forShowing) {
      unseen.get(account.accountId)?.abort();
    }
    return navigator.locks.request(`inbox poll ${account.accountId}`, async () => {
      const controller = new AbortController();
      unseen.delete(account.accountId);
      if (plan === ifDue || plan === ifDueOrOffline) {
        unseen.set(account.accountId, controller);
      }
      const [mailbox, current] = await Promise.all([
        Mailboxes.get(account),
        Accounts.get(account.accountId),
      ]);
      const known = plan(mailbox, (await dueAt(mailbox)) <= Date.now());
      const news = known && current ? await readInto(account, known, controller.signal) : [];
      if (current) {
        await ThreadDetails.loadForFilters(account);
      }
      if (known && current) {
        await UnreadIndicators.update();
        await InboxAlerts.announce(account, news);
        await SignInAlerts.note(account, (await Mailboxes.get(account)).failure);
      }
    });
  }

  /** The news is stored as known before it is announced, so that no restart repeats it. */
  async function readInto(
    account: AccountSummary,
    known: Inbox.Mailbox,
    signal: AbortSignal,
  ): Promise<Inbox.Thread[]> {
    let news: Inbox.Thread[] = [];
    try {
      const list = await KeepAwake.during(UnreadList.read(InboxSources.of(account, signal), known));
      await Mailboxes.change(account, (before) => {
        news = PollResults.news(before, list.threads);
        return PollResults.ofList(before, list, Date.now());
      });
      return news;
    } catch (error) {
      if (!signal.aborted) {
        await Mailboxes.change(account, (before) =>
          PollResults.ofFailure(before, error, Date.now()),
        );
      }
      return [];
    }
  }

  function setAlarm(): Promise<void> {
    return navigator.locks.request("inbox alarm", async () => {
      const accounts = await polledAccounts();
      const times = await Promise.all(accounts.map(async (one) => dueAt(await Mailboxes.get(one))));
      if (times.length === 0) {
        await chrome.alarms.clear(ALARM);
        return;
      }
      // What is due already is being polled. The period takes over if that poll never ends.
      const coming = times.map((time) => (time > Date.now() ? time : Date.now() + 30_000));
      await chrome.alarms.create(ALARM, { when: Math.min(...coming), periodInMinutes: 1 });
    });
  }

  async function dueAt(mailbox: Inbox.Mailbox): Promise<number> {
    const { inboxPollMinutes } = await Settings.load();
    return PollTimes.dueAt(mailbox, inboxPollMinutes, Date.now());
  }

  async function polledAccounts(): Promise<AccountSummary[]> {
    return (await Mailboxes.holders()).filter(Accounts.readsNotifications);
  }

  function pollDue(): Promise<void> {
    return pollAll(ifDue);
  }

  Router.handle("inbox.poll", () => pollAll(ifDueOrOffline));
  Router.handle("inbox.refresh", () => pollAll(forShowing));
  addEventListener("online", () => pollAll(ifDueOrOffline));
  chrome.alarms.onAlarm.addListener(({ name }) => name === ALARM && pollDue());
  chrome.runtime.onStartup.addListener(pollDue);
  Accounts.onChange(pollDue);
  chrome.storage.sync.onChanged.addListener((changes) => {
    if (Object.keys(changes).some((key) => key.startsWith("inbox"))) {
      pollDue();
    }
  });
  // An update or a restart of the browser may have cleared the alarm.
  pollDue();
}
