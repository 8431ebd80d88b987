/** Desktop alerts for new threads. */
namespace Gangway.InboxAlerts {
  /** More at once become one alert: desktops drop or queue the rest. */
  const MAX_SINGLE_ALERTS = 3;
  export const SUMMARY = "summary";
  const SAME_EVENTS: Record<string, string> = {
    "MergeRequest review_submitted": "review",
    "MergeRequest build_failed": "failed",
    "MergeRequest unmergeable": "conflict",
  };

  export async function announce(account: AccountSummary, news: Inbox.Thread[]): Promise<void> {
    const settings = await Settings.load();

    if (news.length === 0 || !(await DesktopAlerts.areWanted(settings))) {
      return;
    }
    const { shown } = Mailboxes.sliceOf(account, await Mailboxes.get(account), settings);
    const ids = new Set(news.map(({ id }) => id));
    const isAudible = (thread: Inbox.Thread) =>
      ids.has(thread.id) && !settings.inboxSilentReasons.includes(ThreadKinds.reasonOf(thread).id);
    const threads = await unclaimed(account, shown.filter(isAudible));
    if (threads.length > MAX_SINGLE_ALERTS) {
      await summarise(account, threads);
      return;
    }
    const whose = (await Mailboxes.holders()).length > 1 && account.login;
    const dismiss = account.provider === "gitlab" ? "Mark done" : "Mark read";
    for (const thread of threads.toReversed()) {
      const facts = [thread.repository || account.host, ThreadKinds.reasonOf(thread).label, whose];
      const message = facts.filter(Boolean).join(" · ");
      await DesktopAlerts.show(
        alertId(account, thread.id),
        thread.title,
        message,
        Accounts.canWrite(account) ? ["Open", dismiss] : ["Open"],
      );
    }
  }

  /** Takes down the alerts of threads that are no longer in the inbox. */
  export async function clearOutdated(slices: Inbox.Slice[]): Promise<void> {
    if (!(await DesktopAlerts.arePermitted())) {
      return;
    }
    const current = new Set(
      slices.flatMap(({ account, shown }) =>
        shown.flatMap(({ id }) => [alertId(account, id), alertId(account, SUMMARY)]),
      ),
    );
    const onScreen = Object.keys(await chrome.notifications.getAll());
    const outdated = onScreen.filter(
      (id) => !current.has(id) && !id.startsWith(DesktopAlerts.LINK),
    );
    await Promise.all(outdated.map((id) => chrome.notifications.clear(id)));
  }

  async function summarise(account: AccountSummary, threads: Inbox.Thread[]): Promise<void> {
    const whose = Accounts.shortUserLabel(account, await Mailboxes.holders());
    const title = `${threads.length} new notifications ${whose === account.host ? "on" : "for"} ${whose}`;
    const first = threads.slice(0, MAX_SINGLE_ALERTS).map((thread) => thread.title);
    const message = [...first, `and ${threads.length - first.length} more`].join("\n");
    return DesktopAlerts.show(alertId(account, SUMMARY), title, message, ["Open"]);
  }

  /** What the watch would call the same event. A comment is an event of its own. */
  function subjectsOf({
    repository,
    number = 0,
    type,
    reason,
    title,
    url,
  }: Inbox.Thread): string[] {
    const [, workflow, result, branch] =
      /^(.*) workflow run.* (failed|succeeded) for (\S+) branch$/.exec(title) ?? [];
    if (type === "CheckSuite" && branch) {
      const verdict = result === "failed" ? "failed" : "passed";
      return ["", workflow].map((name) => RecentAlerts.ofBranch(repository, branch, verdict, name));
    }
    // On GitHub a thread keeps the reason `mention`, whatever happens in it afterwards.
    const isOwnPull =
      type === "PullRequest" && ["author", "mention", "team_mention"].includes(reason);
    const kind = isOwnPull ? "review" : SAME_EVENTS[`${type} ${reason}`];
    return kind && !/#(issuecomment|discussion_r)/.test(url)
      ? [RecentAlerts.ofPull(repository, number, kind)]
      : [];
  }

  async function unclaimed(
    account: AccountSummary,
    threads: Inbox.Thread[],
  ): Promise<Inbox.Thread[]> {
    const free = await Promise.all(
      threads.map((thread) =>
        RecentAlerts.claim(account, "inbox", subjectsOf(thread), thread.updatedAt),
      ),
    );
    return threads.filter((_, index) => free[index]);
  }

  function alertId(account: AccountSummary, threadId: string): string {
    return `${Accounts.userKey(account)} ${threadId}`;
  }
}
