/** Desktop alerts for new threads. */
namespace Gangway.InboxAlerts {
  /** More threads than this share one alert, because desktops drop or queue a burst of alerts. */
  const MAX_SINGLE_ALERTS = 3;
  export const SUMMARY_ID = "summary";
  const WATCH_EVENT_NAMES: Record<string, string> = {
    "MergeRequest review_submitted": "review",
    "MergeRequest build_failed": "failed",
    "MergeRequest unmergeable": "conflict",
  };

  export async function show(account: AccountSummary, newThreads: Inbox.Thread[]): Promise<void> {
    const settings = await Settings.load();

    if (newThreads.length === 0 || !(await DesktopAlerts.areWanted(settings))) {
      return;
    }
    const { shown } = Mailboxes.filtered(account, await Mailboxes.get(account), settings);
    const ids = new Set(newThreads.map(({ id }) => id));
    const needsAlert = (thread: Inbox.Thread) =>
      ids.has(thread.id) && !settings.inboxSilentReasons.includes(ThreadKinds.reasonOf(thread).id);
    const threads = await withoutRepeats(account, shown.filter(needsAlert));
    if (threads.length > MAX_SINGLE_ALERTS) {
      await showSummary(account, threads);
      return;
    }
    const login = (await Mailboxes.accounts()).length > 1 && account.login;
    const dismissLabel = `Mark ${Providers.of(account).labels.dismissed}`;
    for (const thread of threads.toReversed()) {
      const parts = [thread.repository || account.host, ThreadKinds.reasonOf(thread).label, login];
      const message = parts.filter(Boolean).join(" · ");
      await DesktopAlerts.show(
        alertId(account, thread.id),
        thread.title,
        message,
        Accounts.canWrite(account) ? ["Open", dismissLabel] : ["Open"],
      );
    }
  }

  /** Closes the alerts of threads that are no longer in the inbox. */
  export async function clearOutdated(inboxes: Inbox.Filtered[]): Promise<void> {
    if (!(await DesktopAlerts.arePermitted())) {
      return;
    }
    const current = new Set(
      inboxes.flatMap(({ account, shown }) =>
        shown.flatMap(({ id }) => [alertId(account, id), alertId(account, SUMMARY_ID)]),
      ),
    );
    const onScreen = Object.keys(await chrome.notifications.getAll());
    const outdated = onScreen.filter(
      (id) => !current.has(id) && !id.startsWith(DesktopAlerts.LINK_PREFIX),
    );
    await Promise.all(outdated.map((id) => chrome.notifications.clear(id)));
  }

  async function showSummary(account: AccountSummary, threads: Inbox.Thread[]): Promise<void> {
    const userLabel = Accounts.shortUserLabel(account, await Mailboxes.accounts());
    const title = `${threads.length} new notifications ${userLabel === account.host ? "on" : "for"} ${userLabel}`;
    const first = threads.slice(0, MAX_SINGLE_ALERTS).map((thread) => thread.title);
    const message = [...first, `and ${threads.length - first.length} more`].join("\n");
    return DesktopAlerts.show(alertId(account, SUMMARY_ID), title, message, ["Open"]);
  }

  /**
   * The keys under which the watch reports the same event to `RecentAlerts`. A comment has none,
   * because the watch doesn't report comments.
   */
  function eventKeys({ repository, number = 0, type, reason, title, url }: Inbox.Thread): string[] {
    const [, workflow, result, branch] =
      /^(.*) workflow run.* (failed|succeeded) for (\S+) branch$/.exec(title) ?? [];
    if (type === "CheckSuite" && branch) {
      const conclusion = result === "failed" ? "failed" : "passed";
      return ["", workflow].map((name) =>
        RecentAlerts.branchKey(repository, branch, conclusion, name),
      );
    }
    // On GitHub a thread keeps the reason `mention`, whatever happens in it afterwards.
    const isOwnPull =
      type === "PullRequest" && ["author", "mention", "team_mention"].includes(reason);
    const kind = isOwnPull ? "review" : WATCH_EVENT_NAMES[`${type} ${reason}`];
    return kind && !/#(issuecomment|discussion_r)/.test(url)
      ? [RecentAlerts.pullKey(repository, number, kind)]
      : [];
  }

  async function withoutRepeats(
    account: AccountSummary,
    threads: Inbox.Thread[],
  ): Promise<Inbox.Thread[]> {
    const mayAlert = await Promise.all(
      threads.map((thread) =>
        RecentAlerts.claim(account, "inbox", eventKeys(thread), thread.updatedAt),
      ),
    );
    return threads.filter((_, index) => mayAlert[index]);
  }

  function alertId(account: AccountSummary, threadId: string): string {
    return `${Accounts.userKey(account)} ${threadId}`;
  }
}
