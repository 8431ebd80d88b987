/** Turns what the watch finds into events for `AlertStream`, and says which the user wants. */
namespace Gangway.WatchAlerts {
  const SETTING_NAMES = {
    checks: "alertOnChecks",
    approval: "alertOnApproval",
    changes: "alertOnChangeRequest",
    conflict: "alertOnConflict",
    dequeued: "alertOnQueueRemoval",
  } as const;
  const CHECK_TITLES: Record<Watch.CheckConclusion, string> = {
    running: "Checks are running",
    passed: "Checks passed",
    failed: "Checks failed",
    stopped: "Checks were stopped",
    blocked: "Pipeline is waiting for a manual job",
  };
  const RUN_OUTCOMES: Record<string, [words: string, kind: Alerts.Kind]> = {
    success: ["succeeded", "passed"],
    failure: ["failed", "failed"],
    timed_out: ["timed out", "failed"],
    cancelled: ["was cancelled", "stopped"],
    waiting: ["is waiting for a manual job", "blocked"],
  };

  export function areOn(settings: Settings.Values): boolean {
    const hasKindOn = Object.values(SETTING_NAMES).some((name) => settings[name]);
    return settings.featureWork && settings.inboxAlerts && hasKindOn;
  }

  /** Stopped checks raise an alert only for a pull request that the user subscribed to. */
  export function isWanted(event: PullChanges.Event, settings: Settings.Values): boolean {
    return (
      settings[SETTING_NAMES[event.kind]] &&
      !(event.kind === "checks" && event.result.conclusion === "stopped")
    );
  }

  export function ofPullEvent(pull: Watch.PullStatus, event: PullChanges.Event): Alerts.Event {
    const common = { ...aboutPull(pull), id: event.id };
    if (event.kind === "checks") {
      const { conclusion, failed } = event.result;
      // The link comes from a CI service. It may be on any site, but only a web address is opened.
      const link = conclusion === "failed" ? (failed?.url ?? pull.checks?.url) : undefined;
      return {
        ...common,
        kind: conclusion === "running" ? "other" : conclusion,
        title: failed ? `Check failed: ${failed.name}` : CHECK_TITLES[conclusion],
        url: link && /^https?:\/\//.test(link) ? link : common.url,
        topics: checksTopics(pull, conclusion),
      };
    }
    const { kind } = event;
    if ("review" in event) {
      const { login, submittedAt = common.happenedAt } = event.review;
      const title = `${login} ${kind === "approval" ? "approved" : "requested changes"}`;
      return { ...common, kind, title, topics: [topicOf(pull, "review")], happenedAt: submittedAt };
    }
    const title = kind === "conflict" ? "New conflict" : "Removed from the merge queue";
    return { ...common, kind, title, topics: [topicOf(pull, kind)] };
  }

  export function ofClosedPull(pull: Watch.PullStatus): Alerts.Event {
    const isMerged = pull.state === "merged";
    return {
      ...aboutPull(pull),
      id: `${pull.item.id} ${pull.state}`,
      kind: isMerged ? "merged" : "closed",
      title: isMerged ? "Merged" : "Closed",
      // The inbox takes the notification for a review if it can't read the pull request's state.
      topics: [topicOf(pull, "closed"), topicOf(pull, "review")],
    };
  }

  export function ofRun(repository: Repository, run: Work.Run): Alerts.Event {
    const [words, kind] = RUN_OUTCOMES[run.state] ?? ["has ended", "stopped"];
    const project = Places.project(repository);
    return {
      id: `run ${run.id} ${run.attempt} ${run.state}`,
      source: "watch",
      kind,
      title: `${run.workflow} #${run.number} ${words}`,
      message: `${project} · ${run.title}`,
      url: runUrl(repository, run),
      topics: [AlertRules.branchTopic(project, run.branch ?? "", kind, run.workflow)],
      happenedAt: Date.now(),
    };
  }

  /** For a subscription that ends without the result that it was waiting for. */
  export function ofAbandoned(subscription: Work.Subscription, title: string): Alerts.Event {
    const { id, askedAt, reference, url } = subscription;
    return {
      ...{ id: `${id} ${askedAt} abandoned`, source: "watch", kind: "other", title, url },
      message: [reference, subscription.title].filter(Boolean).join(" · "),
      topics: [],
      happenedAt: Date.now(),
    };
  }

  /** The topics on which the watch will report once the pull request's checks have ended. */
  export function awaitedTopics(pull: Watch.PullStatus): string[] {
    const isFailing = ["FAILURE", "ERROR"].includes(pull.item.pull.checks ?? "");
    return checksTopics(pull, isFailing ? "failed" : "passed");
  }

  export function describePull({ item }: Watch.PullStatus) {
    const { repository, number, title } = item;
    const sign = Providers.of(repository).labels.pullSign;
    return {
      title,
      reference: `${Places.project(repository)}${sign}${number}`,
      url: RepoUrl.pageUrl({ ...repository, kind: "pr", pr: number }),
    };
  }

  export function runUrl(repository: Repository, { url }: Work.Run): string {
    return Hosts.holds(repository, url) ? url : RepoUrl.pageUrl(Places.repository(repository));
  }

  function aboutPull(pull: Watch.PullStatus) {
    const { title, reference, url } = describePull(pull);
    const message = `${reference} · ${title}`;
    return { source: "watch", message, url, happenedAt: Date.now() } as const;
  }

  function topicOf({ item }: Watch.PullStatus, name: string): string {
    return AlertRules.pullTopic(Places.project(item.repository), item.number, name);
  }

  /** The branch is named with its own repository. A fork's `main` isn't the base's `main`. */
  function checksTopics(pull: Watch.PullStatus, conclusion: Watch.CheckConclusion): string[] {
    const { head } = pull.item.pull;
    const ofBranch =
      head?.ref && AlertRules.branchTopic(Places.project(head), head.ref, conclusion);
    return [topicOf(pull, conclusion), ...(ofBranch ? [ofBranch] : [])];
  }
}
