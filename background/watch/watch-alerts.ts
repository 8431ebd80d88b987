/** The words of the watch's alerts. */
namespace Gangway.WatchAlerts {
  const SWITCHES = {
    checks: "alertOnChecks",
    approval: "alertOnApproval",
    changes: "alertOnChangeRequest",
    conflict: "alertOnConflict",
  } as const;
  const CHECKS: Partial<Record<Work.Verdict, string>> = {
    passed: "Checks passed",
    failed: "Checks failed",
    stopped: "Checks were stopped",
  };
  const RUNS: Record<string, string> = {
    success: "succeeded",
    failure: "failed",
    cancelled: "was cancelled",
    timed_out: "timed out",
  };
  const RUN_VERDICTS: Record<string, Work.Verdict> = { success: "passed", failure: "failed" };

  export function areOn(settings: Settings.Values): boolean {
    return settings.inboxAlerts && Object.values(SWITCHES).some((name) => settings[name]);
  }

  /** Checks that were stopped are told only to someone who asked. */
  export function isWanted(event: PullChanges.Event, settings: Settings.Values): boolean {
    return (
      settings[SWITCHES[event.kind]] &&
      !(event.kind === "checks" && event.ending.verdict === "stopped")
    );
  }

  export async function ofPull(
    account: AccountSummary,
    pull: Work.Standing,
    event: PullChanges.Event,
  ) {
    const { item } = pull;
    if (await RecentAlerts.claim(account, account.accountId, subjectsOf(item, event))) {
      const failed = event.kind === "checks" && event.ending.verdict === "failed";
      const link = failed ? (event.ending.failed?.url ?? pull.checks?.url) : undefined;
      await show(account, item, headline(event), link);
    }
  }

  export function ofClosing(
    account: AccountSummary,
    { item, state }: Work.Standing,
  ): Promise<void> {
    return show(account, item, state === "merged" ? "Merged" : "Closed");
  }

  export async function ofRun(
    account: AccountSummary,
    repository: Repository,
    run: Work.Run,
  ): Promise<void> {
    const title = `${run.workflow} #${run.number} ${RUNS[run.state] ?? "has ended"}`;
    const url = Hosts.holds(account, run.url)
      ? run.url
      : RepoUrl.pageUrl(Places.repository(repository));
    const project = Places.project(repository);
    const verdict = RUN_VERDICTS[run.state] ?? "stopped";
    const subject = RecentAlerts.ofBranch(project, run.branch ?? "", verdict, run.workflow);
    if (await RecentAlerts.claim(account, account.accountId, [subject])) {
      await DesktopAlerts.showLink(url, title, `${project} · ${run.title}`);
    }
  }

  /** The inbox can't tell one review from another, but the user's other tokens can. */
  function subjectsOf({ repository, number, pull }: Work.Item, event: PullChanges.Event): string[] {
    const project = Places.project(repository);
    const ofPull = (what: string) => RecentAlerts.ofPull(project, number, what);
    if (event.kind === "checks") {
      const { verdict } = event.ending;
      const branch = pull?.head?.ref;
      return [
        ofPull(verdict),
        ...(branch ? [RecentAlerts.ofBranch(project, branch, verdict)] : []),
      ];
    }
    return event.kind === "conflict"
      ? [ofPull("conflict")]
      : [ofPull("review"), ofPull(headline(event))];
  }

  function headline(event: PullChanges.Event): string {
    if (event.kind === "checks") {
      const { verdict, failed } = event.ending;
      return failed ? `Check failed: ${failed.name}` : (CHECKS[verdict] ?? "Checks ended");
    }
    if (event.kind === "conflict") {
      return "New conflict";
    }
    return `${event.login} ${event.kind === "approval" ? "approved" : "requested changes"}`;
  }

  /** A check's page may be on any CI service, but it is a web page. */
  async function show(account: AccountSummary, item: Work.Item, title: string, link?: string) {
    const { repository, number } = item;
    const own = RepoUrl.pageUrl({ ...repository, kind: "pr", pr: number });
    const whose = Accounts.onePerUser(await Accounts.list()).length > 1 && account.login;
    const facts = [
      `${Places.project(repository)}${Providers.of(account).labels.pullSign}${number}`,
      item.title,
      whose,
    ];
    await DesktopAlerts.showLink(
      link && /^https?:\/\//.test(link) ? link : own,
      title,
      facts.filter(Boolean).join(" · "),
    );
  }
}
