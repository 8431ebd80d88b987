/**
 * Polls each account's inbox, stores the result, and then updates the badge and shows alerts.
 * Accounts are polled independently, so that a slow site doesn't delay the others. `PollScheduler`
 * starts the regular polls, and the popup asks for extra ones.
 */
namespace Gangway.InboxPolling {
  /** Polls read only the start of a long list. For the popup it is read in full this often. */
  const WHOLE_LIST_INTERVAL_MS = 3_600_000;

  /** Returns the mailbox that the poll may build on, or `false` to skip the poll. */
  type Plan = (mailbox: Inbox.Mailbox, isDue: boolean) => Inbox.Mailbox | false;

  const ifDue: Plan = (mailbox, isDue) => isDue && mailbox;
  const ifDueOrOffline: Plan = (mailbox, isDue) =>
    (isDue || mailbox.failure?.kind === "offline") && mailbox;
  const forPopup: Plan = (mailbox) =>
    Date.now() - mailbox.wholeListAt > WHOLE_LIST_INTERVAL_MS ? Mailboxes.EMPTY : mailbox;
  /** A new title doesn't move a notification up, so only reading the whole list finds it. */
  const forRefreshButton: Plan = () => Mailboxes.EMPTY;

  /**
   * The running polls that no user is waiting for, by account id. The popup's poll aborts them, so
   * that it doesn't wait behind one that hangs.
   */
  const backgroundPolls = new Map<string, AbortController>();

  const JOB: PollScheduler.Job = {
    alarmName: "inbox",
    settingNames: /^(inbox|featureInbox)/,
    dueTimes,
    pollDueAccounts: () => pollAll(ifDue),
  };

  export async function pollNow(account: AccountSummary): Promise<void> {
    if ((await Settings.load()).featureInbox) {
      await poll(account, (mailbox) => mailbox);
    }
  }

  function run(plan: Plan, sender?: Sender): Promise<void> {
    return PollScheduler.run(JOB, () => pollAll(plan, sender));
  }

  /** With `sender`, it polls only the accounts that the sender's window may use. */
  async function pollAll(plan: Plan, sender?: Sender): Promise<void> {
    const polls = polledAccounts()
      .then((accounts) => (sender ? SenderAccount.allowed(sender, accounts) : accounts))
      .then((accounts) => Promise.all(accounts.map((account) => poll(account, plan))));
    // A restart of the browser empties the badge, so restore it without waiting for the polls.
    await Promise.all([Indicators.update(), polls, stopIfTurnedOff()]);
  }

  /** What arrives while the inbox is off must not raise alerts when it is turned on again. */
  async function stopIfTurnedOff(): Promise<void> {
    if ((await Settings.load()).featureInbox) {
      return;
    }
    for (const account of await Mailboxes.accounts()) {
      backgroundPolls.get(account.accountId)?.abort();
      await navigator.locks.request(lockOf(account), async () => {
        if ((await Mailboxes.get(account)).watermark) {
          await AlertStream.setWatermark(account, undefined);
          await Mailboxes.change(account, () => ({ watermark: undefined }));
        }
      });
    }
  }

  function lockOf({ accountId }: AccountRef): string {
    return `inbox poll ${accountId}`;
  }

  async function poll(account: AccountSummary, plan: Plan): Promise<void> {
    let needsWatch = false;
    await AlertStream.collect(async () => {
      needsWatch = await pollWithLock(account, plan);
      await (needsWatch && Watcher.pollNow(account));
    });
    // Alerts that had to wait are shown by the watch's alarm.
    if (needsWatch || (await AlertStream.dueTimes()).length > 0) {
      await Watcher.schedule();
    }
  }

  /** Returns whether the watch should poll now, to explain a new notification. */
  function pollWithLock(account: AccountSummary, plan: Plan): Promise<boolean> {
    if (plan === forPopup || plan === forRefreshButton) {
      backgroundPolls.get(account.accountId)?.abort();
    }
    return navigator.locks.request(lockOf(account), async () => {
      const controller = new AbortController();
      backgroundPolls.delete(account.accountId);
      if (plan === ifDue || plan === ifDueOrOffline) {
        backgroundPolls.set(account.accountId, controller);
      }
      const [mailbox, current] = await Promise.all([
        Mailboxes.get(account),
        Accounts.get(account.accountId),
      ]);
      const known = plan(mailbox, (await dueAt(mailbox)) <= Date.now());
      if (known && current) {
        await updateMailbox(account, known, controller.signal);
      }
      if (plan === forRefreshButton) {
        await ThreadDetails.expireAll(account);
      }
      if (current) {
        await ThreadDetails.loadForFilters(account);
      }
      if (!known || !current) {
        return false;
      }
      await Indicators.update();
      return reportEvents(account, mailbox.watermark);
    });
  }

  /**
   * The user's watermark outlives a token, so what arrived while a token was expired is new too. It
   * moves only after the events are stored, so that a stopped worker loses none.
   */
  async function reportEvents(account: AccountSummary, fallback: Inbox.Watermark | undefined) {
    const mailbox = await Mailboxes.get(account);
    await AlertStream.reportSignInState(account, mailbox.failure);
    if (mailbox.failure) {
      return false;
    }
    const stored = await AlertStream.watermark(account);
    const watermark = stored ?? fallback;
    const newThreads = InboxPollRules.newThreads({ ...mailbox, watermark }, mailbox.threads);
    const needsWatch = await InboxAlerts.report(account, newThreads);
    if (!stored || newThreads.length > 0) {
      await AlertStream.setWatermark(account, mailbox.watermark);
    }
    return needsWatch;
  }

  async function updateMailbox(
    account: AccountSummary,
    known: Inbox.Mailbox,
    signal: AbortSignal,
  ): Promise<void> {
    try {
      const list = await KeepAwake.during(UnreadList.read(InboxSources.of(account, signal), known));
      await Mailboxes.change(account, (before) =>
        InboxPollRules.afterSuccess(before, list, Date.now()),
      );
    } catch (error) {
      if (!signal.aborted) {
        await Mailboxes.change(account, (before) =>
          InboxPollRules.afterFailure(before, error, Date.now()),
        );
      }
    }
  }

  async function dueTimes(): Promise<number[]> {
    const accounts = await polledAccounts();
    return Promise.all(accounts.map(async (account) => dueAt(await Mailboxes.get(account))));
  }

  async function dueAt(mailbox: Inbox.Mailbox): Promise<number> {
    const { inboxPollMinutes } = await Settings.load();
    return InboxPollRules.dueAt(mailbox, inboxPollMinutes, Date.now());
  }

  async function polledAccounts(): Promise<AccountSummary[]> {
    const [{ featureInbox }, accounts] = await Promise.all([Settings.load(), Mailboxes.accounts()]);
    return featureInbox ? accounts.filter(Accounts.readsNotifications) : [];
  }

  Router.handle("inbox.poll", () => run(ifDueOrOffline));
  Router.handle("inbox.refresh", (request, sender) =>
    run(request?.isForced ? forRefreshButton : forPopup, sender),
  );
  addEventListener("online", () => run(ifDueOrOffline));
  PollScheduler.register(JOB);
}
