/**
 * Prevents two alerts for one event. The inbox and the watch can both report an event, and so can
 * two tokens of one user. Before it alerts, each reporter claims the keys that describe the event.
 * Only the first claim succeeds.
 */
namespace Gangway.RecentAlerts {
  /** The first of `reporters` alerted. The others were refused because of this claim. */
  type Claim = { reporters: string[]; key: string; at: number };

  const STORAGE_KEY = "recentAlerts";
  /** Longer than the watch's slowest interval plus the poll that confirms a result. */
  const SAME_EVENT_MS = 7 * 60_000;
  /** Longer than the inbox's slowest interval. */
  const CLAIM_LIFETIME_MS = 70 * 60_000;

  /** `event` is "review", "conflict", a conclusion of the checks, or a review alert's title. */
  export function pullKey(repository: string, number: number, event: string): string {
    return `${repository}#${number} ${event}`;
  }

  /** Without `workflow`, the key stands for all checks of the branch. */
  export function branchKey(
    repository: string,
    branch: string,
    conclusion: Watch.CheckConclusion,
    workflow = "",
  ) {
    return `${repository}@${branch} ${conclusion} ${workflow}`;
  }

  /**
   * Returns whether `reporter` may alert. It may not if another reporter has claimed one of
   * `eventKeys` shortly before the event, or after it. A claim refuses each reporter only once,
   * because that reporter's next report is a new event.
   */
  export function claim(
    account: AccountSummary,
    reporter: string,
    eventKeys: string[],
    happenedAt = Date.now(),
  ): Promise<boolean> {
    const now = Date.now();
    const keys = eventKeys.map((key) => `${Accounts.userKey(account)} ${key}`.toLowerCase());
    const isSameEvent = ({ reporters, key, at }: Claim) =>
      keys.includes(key) && !reporters.includes(reporter) && happenedAt - at < SAME_EVENT_MS;
    return navigator.locks.request(STORAGE_KEY, async () => {
      const { [STORAGE_KEY]: stored = [] } = await chrome.storage.session.get<{
        [STORAGE_KEY]?: Claim[];
      }>(STORAGE_KEY);
      const recent = stored.filter(({ at }) => now - at < CLAIM_LIFETIME_MS);
      const earlier = recent.filter(isSameEvent);
      for (const { reporters } of earlier) {
        reporters.push(reporter);
      }
      const added =
        earlier.length > 0 ? [] : keys.map((key) => ({ reporters: [reporter], key, at: now }));
      await chrome.storage.session.set({ [STORAGE_KEY]: [...recent, ...added] });
      return earlier.length === 0;
    });
  }
}
