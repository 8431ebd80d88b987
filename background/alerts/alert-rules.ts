/**
 * The rules of the alert stream, as pure functions: which events are repeats, which must wait, and
 * how many events are combined into few alerts.
 */
namespace Gangway.AlertRules {
  /** Desktops drop or queue a burst of alerts, so no more than this many are shown in a minute. */
  export const MAX_BURST = 4;
  export const BURST_MS = 60_000;
  /** More events than this from one source share a summary. */
  const MAX_SINGLE_ALERTS = 3;
  /** The site creates a notification a little after its event. */
  const NOTIFICATION_LAG_MS = 2 * 60_000;
  /**
   * A notification waits this long at most for the watch to say what happened. Time asleep or
   * offline doesn't count, because the watch had no chance then.
   */
  const MAX_WAIT_MS = 2 * 3_600_000;

  /** In the order in which a summary lists them. */
  const KIND_LABELS: Record<Alerts.Kind, [one: string, many: string]> = {
    failed: ["failure", "failures"],
    changes: ["change request", "change requests"],
    dequeued: ["merge queue removal", "merge queue removals"],
    conflict: ["new conflict", "new conflicts"],
    blocked: ["manual job", "manual jobs"],
    approval: ["approval", "approvals"],
    passed: ["passed", "passed"],
    merged: ["merged", "merged"],
    closed: ["closed", "closed"],
    stopped: ["stopped", "stopped"],
    notification: ["notification", "notifications"],
    other: ["other update", "other updates"],
  };

  export function pullTopic(repository: string, number: number, name: string): string {
    return `${repository.toLowerCase()}#${number} ${name}`;
  }

  /** Without `workflow`, the topic stands for all checks of the branch. */
  export function branchTopic(repository: string, branch: string, result: string, workflow = "") {
    return `${repository.toLowerCase()}@${branch} ${result} ${workflow}`;
  }

  /** Adds the events that are neither pending nor shown. */
  export function enqueue(state: Alerts.State, events: Alerts.Event[], now: number) {
    const pending = new Map(state.pending.map((event) => [event.id, event]));
    const shownAt = new Map(state.shown.map((event) => [event.id, event.shownAt]));
    for (const event of events) {
      const wasShown = (shownAt.get(event.id) ?? -Infinity) >= (event.askedAt ?? 0);
      // A subscription replaces the same event from the watch, since it outlasts quiet hours.
      if (!wasShown && (!pending.has(event.id) || event.source === "subscription")) {
        pending.set(event.id, { ...event, reportedAt: now });
      }
    }
    return [...pending.values()];
  }

  /**
   * Sorts the pending events into those to show now and those that wait. A notification that only
   * repeats one of the watch's events is dropped, because the watch's alert says more.
   */
  export function triage(state: Alerts.State, now: number, isOnline: boolean) {
    const pending = state.pending.map((event) => ({
      ...event,
      wait: waitOf(event, now, isOnline),
    }));
    const shown = state.shown.map((event) => ({ ...event }));
    const causes: (Alerts.Event & { hasNotification?: boolean })[] = [...shown, ...pending].filter(
      ({ source }) => source !== "inbox",
    );
    const ready: Alerts.PendingEvent[] = [];
    const waiting: Alerts.PendingEvent[] = [];
    for (const event of pending) {
      const own = event.source === "inbox" ? causes.filter((one) => isCause(one, event)) : [];
      for (const cause of own) {
        // Each workflow of a commit sends its own notification.
        cause.hasNotification = !["failed", "passed"].includes(cause.kind);
      }
      if (own.length === 0) {
        (mustWait(event, state) ? waiting : ready).push(event);
      }
    }
    return { ready, waiting, shown };
  }

  function isCause(cause: Alerts.Event & { hasNotification?: boolean }, update: Alerts.Event) {
    return (
      !cause.hasNotification &&
      update.happenedAt <= cause.happenedAt + NOTIFICATION_LAG_MS &&
      update.topics.some((topic) => cause.topics.includes(topic))
    );
  }

  /** Pending events are looked at once a minute, so a much longer gap was spent asleep. */
  function waitOf({ wait, reportedAt }: Alerts.PendingEvent, now: number, isOnline: boolean) {
    const { lengthMs = 0, countedAt = reportedAt } = wait ?? {};
    const gapMs = Math.min(Math.abs(now - countedAt), 2 * BURST_MS);
    return { lengthMs: lengthMs + (isOnline ? gapMs : 0), countedAt: now };
  }

  function mustWait(event: Alerts.PendingEvent, state: Alerts.State): boolean {
    const { awaitsWatch, reportedAt, topics, wait } = event;
    if (!awaitsWatch || (wait?.lengthMs ?? 0) > MAX_WAIT_MS) {
      return false;
    }
    return state.watchedAt < reportedAt || topics.some((one) => state.awaitedTopics.includes(one));
  }

  /** How many more alerts may be shown now. */
  export function allowedNow(shown: Alerts.ShownEvent[], now: number): number {
    const recent = shown.filter(({ shownAt }) => Math.abs(now - shownAt) < BURST_MS);
    return MAX_BURST - new Set(recent.map(({ alertId, shownAt }) => `${alertId} ${shownAt}`)).size;
  }

  /**
   * Divides events into at most `limit` alerts. Events are combined within their groups first, the
   * largest group first, and across groups only if that isn't enough.
   */
  export function combine<T>(groups: T[][], limit: number): T[][] {
    if (limit <= 0) {
      return [];
    }
    let count = groups.flat().length;
    const summaries = new Set<T[]>();
    for (const group of groups.toSorted((a, b) => b.length - a.length)) {
      if (group.length > MAX_SINGLE_ALERTS || count > limit) {
        summaries.add(group);
        count -= group.length - 1;
      }
    }
    const alerts = groups.flatMap((one) =>
      summaries.has(one) ? [one] : one.map((item) => [item]),
    );
    return alerts.length > limit
      ? [...alerts.slice(0, limit - 1), alerts.slice(limit - 1).flat()]
      : alerts;
  }

  /** The text of a summary, which counts the events by kind. */
  export function summaryOf(events: Alerts.Event[]): { title: string; message: string } {
    const byKind = Map.groupBy(events, ({ kind }) => kind);
    const kinds = Object.entries(KIND_LABELS).flatMap(([kind, [one, many]]) => {
      const own = byKind.get(kind as Alerts.Kind);
      return own ? { own, text: `${own.length} ${own.length === 1 ? one : many}` } : [];
    });
    const lines = kinds.flatMap(({ own }) => own).map((one) => `${one.title}: ${one.message}`);
    return { title: kinds.map(({ text }) => text).join(", "), message: firstLines(lines) };
  }

  export function firstLines(lines: string[]): string {
    const more = lines.length - MAX_SINGLE_ALERTS;
    return [...lines.slice(0, MAX_SINGLE_ALERTS), ...(more > 0 ? [`and ${more} more`] : [])].join(
      "\n",
    );
  }
}
