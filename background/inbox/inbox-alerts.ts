/** Desktop alerts. `chrome.notifications` exists only while its permission is granted. */
namespace Gangway.InboxAlerts {
  /** More at once become one alert: desktops drop or queue the rest. */
  const MOST_SINGLE_ALERTS = 3;
  export const SUMMARY = "summary";

  export async function announce(account: AccountSummary, news: Inbox.Thread[]): Promise<void> {
    const settings = await Settings.load();
    const isWanted = settings.inboxAlerts && !QuietHours.include(new Date(), settings);
    if (news.length === 0 || !isWanted || !(await isPermitted())) {
      return;
    }
    const { shown } = Mailboxes.sliceOf(account, await Mailboxes.get(account), settings);
    const ids = new Set(news.map(({ id }) => id));
    const threads = shown.filter(({ id }) => ids.has(id));
    if (threads.length > MOST_SINGLE_ALERTS) {
      await summarise(account, threads);
      return;
    }
    const whose = (await Mailboxes.holders()).length > 1 && account.login;
    const dismiss = account.provider === "gitlab" ? "Mark done" : "Mark read";
    for (const thread of threads.toReversed()) {
      const facts = [thread.repository || account.host, ThreadKinds.reasonOf(thread).label, whose];
      const message = facts.filter(Boolean).join(" · ");
      await show(
        alertId(account, thread.id),
        thread.title,
        message,
        TokenLimits.canWrite(account) ? ["Open", dismiss] : ["Open"],
      );
    }
  }

  /** Takes down the alerts of threads that are no longer in the inbox. */
  export async function clearOutdated(slices: Inbox.Slice[]): Promise<void> {
    if (!(await isPermitted())) {
      return;
    }
    const current = new Set(
      slices.flatMap(({ account, shown }) =>
        shown.flatMap(({ id }) => [alertId(account, id), alertId(account, SUMMARY)]),
      ),
    );
    const onScreen = Object.keys(await chrome.notifications.getAll());
    const outdated = onScreen.filter((id) => !current.has(id));
    await Promise.all(outdated.map((id) => chrome.notifications.clear(id)));
  }

  async function summarise(account: AccountSummary, threads: Inbox.Thread[]): Promise<void> {
    const whose = Logins.shortLabel(account, await Mailboxes.holders());
    const title = `${threads.length} new notifications ${whose === account.host ? "on" : "for"} ${whose}`;
    const first = threads.slice(0, MOST_SINGLE_ALERTS).map((thread) => thread.title);
    const message = [...first, `and ${threads.length - first.length} more`].join("\n");
    return show(alertId(account, SUMMARY), title, message, ["Open"]);
  }

  export async function show(id: string, title: string, message: string, labels: string[]) {
    const iconUrl = chrome.runtime.getURL("icons/128.png");
    const plain = { type: "basic", iconUrl, title, message } as const;
    // Replacing an alert that is still there would be silent.
    await chrome.notifications.clear(id);
    try {
      const buttons = labels.map((label) => ({ title: label }));
      await chrome.notifications.create(id, { ...plain, buttons });
    } catch {
      // Firefox has no buttons, and throws if given any.
      await chrome.notifications.create(id, plain);
    }
  }

  function alertId({ session }: DataOwner, threadId: string): string {
    return `${session} ${threadId}`;
  }

  function isPermitted(): Promise<boolean> {
    return chrome.permissions.contains({ permissions: ["notifications"] });
  }
}
