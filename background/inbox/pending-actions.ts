/**
 * Holds an inbox action back for a few seconds, so that the user can undo it. The sites can't mark
 * a notification as unread again, so the only way to undo an action is not to send it.
 *
 * The action waits in the stored mailbox, and doesn't depend on the popup. A timer sends it. If the
 * worker or the browser stops first, an alarm or the next start of the worker does. Sending and
 * undoing both remove the action in one transaction, so only one of them can happen, and only once.
 */
namespace Gangway.PendingActions {
  const UNDO_DELAY_MS = 6000;
  /** After this long, the stored list is too old to show whether a notification has new activity. */
  const LATE_AFTER_MS = 20_000;
  const ALARM = "inbox actions";

  let timer = 0;

  async function add({ action, targets }: Messages.Table["inbox.actLater"]["request"]) {
    const [id, sendAt] = [crypto.randomUUID(), Date.now() + UNDO_DELAY_MS];
    const withAccounts = targets.map(async ({ accountId, seen }) => ({
      account: await ThreadActions.requireAccount(accountId),
      seen,
    }));
    for (const { account, seen } of await Promise.all(withAccounts)) {
      await Mailboxes.change(account, (mailbox) => {
        const threads = ThreadActions.asSeen(mailbox, seen);
        const added = threads.length > 0 ? [{ id, action, threads, sendAt }] : [];
        return {
          ...ThreadActions.withHidden(mailbox, threads, { until: Infinity }),
          pending: [...mailbox.pending, ...added],
        };
      });
    }
    await schedule();
    await Indicators.update();
  }

  async function undo({ id }: { id: string }): Promise<void> {
    let wasWaiting = false;
    for (const account of await Accounts.list()) {
      await Mailboxes.change(account, (mailbox) => {
        const { dismissed, pending } = mailbox;
        for (const thread of pending.find((one) => one.id === id)?.threads ?? []) {
          wasWaiting = true;
          if (Mailboxes.isDismissed(mailbox, thread)) {
            delete dismissed[thread.id];
          }
        }
        return { dismissed, pending: pending.filter((one) => one.id !== id) };
      });
    }
    if (!wasWaiting) {
      throw Failures.invalid("It is too late to undo that. It has already been sent.");
    }
    await schedule();
    await Indicators.update();
  }

  async function sendDue(): Promise<void> {
    if (await schedule()) {
      await Promise.all((await Accounts.list()).map(sendDueOf));
      await schedule();
    }
  }

  /** One account's actions are sent one at a time, in the order in which the user took them. */
  function sendDueOf(account: AccountSummary): Promise<void> {
    return navigator.locks.request(`${ALARM} ${account.accountId}`, async () => {
      const due = (await Mailboxes.get(account)).pending.filter(isDue);
      const isLate = due.some(({ sendAt }) => Date.now() - sendAt > LATE_AFTER_MS);
      // A browser that has just started may have no network yet. The alarm tries again.
      if (!navigator.onLine || (isLate && !(await pollReachesSite(account)))) {
        return;
      }
      for (const { id } of due) {
        await send(account, id);
      }
    });
  }

  /** An action that is too far in the future means that the clock was set back. */
  function isDue({ sendAt }: Inbox.PendingAction): boolean {
    return sendAt <= Date.now() || sendAt > Date.now() + UNDO_DELAY_MS;
  }

  async function pollReachesSite(account: AccountSummary): Promise<boolean> {
    const startedAt = Date.now();
    await InboxPolling.pollNow(account);
    const { failure, attemptedAt } = await Mailboxes.get(account);
    return failure?.kind !== "offline" || attemptedAt < startedAt;
  }

  /** The popup may be closed by now, so a failure is stored for the Inbox tab to show. */
  async function send(account: AccountSummary, id: string): Promise<void> {
    const taken = await take(account, id);
    if (!taken) {
      return;
    }
    const { action, threads } = taken;
    try {
      await ThreadActions.sendHidden(account, action, threads);
    } catch (error) {
      const actionFailure = { action, error: ApiError.infoOf(error) };
      await Mailboxes.change(account, () => ({ actionFailure }));
    }
  }

  /** Removes the action from the mailbox. Returns nothing if it was undone or sent meanwhile. */
  async function take(account: AccountSummary, id: string) {
    let taken: Inbox.PendingAction | undefined;
    await Mailboxes.change(account, (mailbox) => {
      const found = mailbox.pending.find((one) => one.id === id);
      taken = found && { ...found, threads: stillWanted(found, mailbox) };
      return {
        ...(taken && ThreadActions.withSending(mailbox, taken.threads)),
        pending: mailbox.pending.filter((one) => one !== found),
      };
    });
    return taken;
  }

  /** New activity that arrived during the wait stays unread, unless the user unsubscribed. */
  function stillWanted({ action, threads }: Inbox.PendingAction, mailbox: Inbox.Mailbox) {
    const latest = new Map(mailbox.threads.map(({ id, updatedAt }) => [id, updatedAt]));
    const isUnchanged = ({ id, updatedAt }: Inbox.Thread) =>
      (latest.get(id) ?? updatedAt) === updatedAt;
    return action === "unsubscribe" ? threads : threads.filter(isUnchanged);
  }

  /** Sets the timer and the alarm for the waiting actions. Returns whether there are any. */
  function schedule(): Promise<boolean> {
    return navigator.locks.request(ALARM, async () => {
      const mailboxes = await Promise.all((await Accounts.list()).map(Mailboxes.get));
      const waiting = mailboxes.flatMap(({ pending }) => pending);
      clearTimeout(timer);
      if (waiting.length === 0) {
        await chrome.alarms.clear(ALARM);
        return false;
      }
      const times = waiting.filter((one) => !isDue(one)).map(({ sendAt }) => sendAt);
      const next = Math.min(...times, Date.now() + LATE_AFTER_MS);
      timer = setTimeout(sendDue, next - Date.now());
      await chrome.alarms.create(ALARM, { when: next, periodInMinutes: 1 });
      return true;
    });
  }

  Router.handle("inbox.actLater", add);
  Router.handle("inbox.undo", undo);
  chrome.alarms.onAlarm.addListener(({ name }) => name === ALARM && sendDue());
  addEventListener("online", sendDue);
  chrome.runtime.onStartup.addListener(sendDue);
  sendDue();
}
