/**
 * Turns new notifications into events for `AlertStream`.
 *
 * A notification says that an issue or a pull request changed, but not how. If the watch may know
 * the cause, the event gets a topic and waits for the watch's next poll.
 */
namespace Gangway.InboxAlerts {
  const TODO_TOPICS: Record<string, string> = {
    review_submitted: "review",
    build_failed: "failed",
    unmergeable: "conflict",
  };
  /** These reasons say why the user follows the subject, and nothing about its latest update. */
  const FOLLOWING_REASONS = ["author", "comment", "manual", "state_change"];
  const COMMENT_ANCHOR = /#(issuecomment|discussion_r|commitcomment)/;
  const ENDINGS: Record<string, string> = { MERGED: "Merged", CLOSED: "Closed" };

  /** Returns whether the watch should poll now. */
  export async function report(account: AccountSummary, newThreads: Inbox.Thread[]) {
    const settings = await Settings.load();
    if (newThreads.length === 0 || !(await DesktopAlerts.areWanted(settings))) {
      return false;
    }
    const { shown } = Mailboxes.filtered(account, await Mailboxes.get(account), settings);
    const ids = new Set(newThreads.map(({ id }) => id));
    const needsAlert = (thread: Inbox.Thread) =>
      ids.has(thread.id) && !settings.inboxSilentReasons.includes(ThreadKinds.reasonOf(thread).id);
    const threads = shown.filter(needsAlert).reverse();
    const unexplained = threads.filter(
      ({ reason, url }) => FOLLOWING_REASONS.includes(reason) && !COMMENT_ANCHOR.test(url),
    );
    await ThreadDetails.loadFor(
      account,
      unexplained.map(({ id }) => id),
    );
    const { details } = await Mailboxes.get(account);
    const isWatched = await Watcher.reportsFor(account);
    const events = threads.map((thread): Alerts.Event => {
      const { id, updatedAt, title, repository, url } = thread;
      const state = details[id]?.updatedAt === updatedAt ? details[id].state : undefined;
      const ending = ENDINGS[state ?? ""];
      const topics = topicsOf(thread, ending !== undefined);
      return {
        ...{ id: `thread ${id} ${updatedAt}`, source: "inbox", kind: "notification" },
        ...{ title, url, topics, threadId: id, happenedAt: updatedAt },
        message: `${repository || account.host} · ${describe(thread, ending)}`,
        awaitsWatch: isWatched && topics.length > 0,
      };
    });
    await AlertStream.report(account, events);
    return events.some(({ awaitsWatch }) => awaitsWatch);
  }

  /** Says what happened, as far as the notification and the subject's state show it. */
  function describe(thread: Inbox.Thread, ending: string | undefined): string {
    const isComment = COMMENT_ANCHOR.test(thread.url);
    if (FOLLOWING_REASONS.includes(thread.reason)) {
      return isComment ? "New comment" : (ending ?? "New activity");
    }
    // GitHub keeps a reason such as "Review requested" for all later updates.
    const { label } = ThreadKinds.reasonOf(thread);
    return isComment ? `New comment · ${label}` : label;
  }

  /** A comment has no topic, because the watch doesn't report comments. */
  function topicsOf(thread: Inbox.Thread, isClosed: boolean): string[] {
    const { repository, number = 0, type, reason, title, url } = thread;
    const [, workflow, result, branch] =
      /^(.*) workflow run.* (failed|succeeded) for (\S+) branch$/.exec(title) ?? [];
    if (type === "CheckSuite" && branch) {
      const conclusion = result === "failed" ? "failed" : "passed";
      return ["", workflow].map((name) =>
        AlertRules.branchTopic(repository, branch, conclusion, name),
      );
    }
    // On GitHub a notification keeps the reason `mention`, whatever happens in it afterwards. A
    // line comment can be part of a review.
    const mayBeOwnPull =
      type === "PullRequest" && [...FOLLOWING_REASONS, "mention", "team_mention"].includes(reason);
    const causes = isClosed ? ["closed"] : ["review", "dequeued"];
    const names = mayBeOwnPull ? causes : [];
    if (type === "MergeRequest" && TODO_TOPICS[reason]) {
      names.push(TODO_TOPICS[reason]);
    }
    return url.includes("#issuecomment")
      ? []
      : names.map((name) => AlertRules.pullTopic(repository, number, name));
  }
}
