/** Decides which of the watch's events the user wants an alert for, and writes those alerts. */
namespace Gangway.WatchAlerts {
  const SETTING_NAMES = {
    checks: "alertOnChecks",
    approval: "alertOnApproval",
    changes: "alertOnChangeRequest",
    conflict: "alertOnConflict",
  } as const;
  const CHECK_TITLES: Partial<Record<Watch.CheckConclusion, string>> = {
    passed: "Checks passed",
    failed: "Checks failed",
    stopped: "Checks were stopped",
  };
  const RUN_OUTCOMES: Record<string, string> = {
    success: "succeeded",
    failure: "failed",
    cancelled: "was cancelled",
    timed_out: "timed out",
  };
  const RUN_CONCLUSIONS: Record<string, Watch.CheckConclusion> = {
    success: "passed",
    failure: "failed",
  };

  export function areOn(settings: Settings.Values): boolean {
    return settings.inboxAlerts && Object.values(SETTING_NAMES).some((name) => settings[name]);
  }

  /** Stopped checks raise an alert only for a pull request that the user subscribed to. */
  export function isWanted(event: PullChanges.Event, settings: Settings.Values): boolean {
    return (
      settings[SETTING_NAMES[event.kind]] &&
      !(event.kind === "checks" && event.result.conclusion === "stopped")
    );
  }

  export async function showPullEvent(
    account: AccountSummary,
    pull: Watch.PullStatus,
    event: PullChanges.Event,
  ) {
    const { item } = pull;
    if (await RecentAlerts.claim(account, account.accountId, eventKeys(item, event))) {
      const failed = event.kind === "checks" && event.result.conclusion === "failed";
      const link = failed ? (event.result.failed?.url ?? pull.checks?.url) : undefined;
      await show(account, item, titleOf(event), link);
    }
  }

  export function showPullClosed(
    account: AccountSummary,
    { item, state }: Watch.PullStatus,
  ): Promise<void> {
    return show(account, item, state === "merged" ? "Merged" : "Closed");
  }

  export async function showRunFinished(
    account: AccountSummary,
    repository: Repository,
    run: Work.Run,
  ): Promise<void> {
    const title = `${run.workflow} #${run.number} ${RUN_OUTCOMES[run.state] ?? "has ended"}`;
    const url = Hosts.holds(account, run.url)
      ? run.url
      : RepoUrl.pageUrl(Places.repository(repository));
    const project = Places.project(repository);
    const conclusion = RUN_CONCLUSIONS[run.state] ?? "stopped";
    const key = RecentAlerts.branchKey(project, run.branch ?? "", conclusion, run.workflow);
    if (await RecentAlerts.claim(account, account.accountId, [key])) {
      await DesktopAlerts.showLink(url, title, `${project} · ${run.title}`);
    }
  }

  /**
   * The keys by which `RecentAlerts` recognises a repeat. A review has two: a general one, because
   * the inbox can't tell reviews apart, and an exact one for the user's other tokens.
   */
  function eventKeys({ repository, number, pull }: Work.Item, event: PullChanges.Event): string[] {
    const project = Places.project(repository);
    const keyOf = (eventName: string) => RecentAlerts.pullKey(project, number, eventName);
    if (event.kind === "checks") {
      const { conclusion } = event.result;
      const branch = pull?.head?.ref;
      return [
        keyOf(conclusion),
        ...(branch ? [RecentAlerts.branchKey(project, branch, conclusion)] : []),
      ];
    }
    return event.kind === "conflict"
      ? [keyOf("conflict")]
      : [keyOf("review"), keyOf(titleOf(event))];
  }

  function titleOf(event: PullChanges.Event): string {
    if (event.kind === "checks") {
      const { conclusion, failed } = event.result;
      return failed ? `Check failed: ${failed.name}` : (CHECK_TITLES[conclusion] ?? "Checks ended");
    }
    if (event.kind === "conflict") {
      return "New conflict";
    }
    return `${event.login} ${event.kind === "approval" ? "approved" : "requested changes"}`;
  }

  /** `link` comes from a CI service. It may be on any host, but only a web address is opened. */
  async function show(account: AccountSummary, item: Work.Item, title: string, link?: string) {
    const { repository, number } = item;
    const pullUrl = RepoUrl.pageUrl({ ...repository, kind: "pr", pr: number });
    const login = Accounts.onePerUser(await Accounts.list()).length > 1 && account.login;
    const parts = [
      `${Places.project(repository)}${Providers.of(account).labels.pullSign}${number}`,
      item.title,
      login,
    ];
    await DesktopAlerts.showLink(
      link && /^https?:\/\//.test(link) ? link : pullUrl,
      title,
      parts.filter(Boolean).join(" · "),
    );
  }
}
