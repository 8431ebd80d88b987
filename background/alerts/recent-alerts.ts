/** Keeps one event from raising two alerts, since the inbox and the watch can both hear of it. */
namespace Gangway.RecentAlerts {
  /** `heardBy` is who alerted, then each who kept silent because of that. */
  type Claim = { heardBy: string[]; subject: string; at: number };

  const KEY = "recentAlerts";
  /** Longer than the watch's slowest poll and the one that confirms it. */
  const SAME_EVENT_MS = 7 * 60_000;
  /** Longer than the inbox's slowest poll. */
  const MEMORY_MS = 70 * 60_000;

  /** `event` is `review`, `conflict`, a verdict of the checks, or something narrower. */
  export function ofPull(repository: string, number: number, event: string): string {
    return `${repository}#${number} ${event}`;
  }

  /** Without `workflow`, of all the branch's checks. */
  export function ofBranch(
    repository: string,
    branch: string,
    verdict: Work.Verdict,
    workflow = "",
  ) {
    return `${repository}@${branch} ${verdict} ${workflow}`;
  }

  /**
   * Gives whether `by` may alert: false if another did so about any of `subjects` around the time of
   * the event or since. One alert silences each of the others once, as their next is a new event.
   */
  export function claim(
    account: AccountSummary,
    by: string,
    subjects: string[],
    happenedAt = Date.now(),
  ): Promise<boolean> {
    const now = Date.now();
    const wanted = subjects.map((subject) =>
      `${Accounts.userKey(account)} ${subject}`.toLowerCase(),
    );
    const isSameEvent = ({ heardBy, subject, at }: Claim) =>
      wanted.includes(subject) && !heardBy.includes(by) && happenedAt - at < SAME_EVENT_MS;
    return navigator.locks.request(KEY, async () => {
      const { [KEY]: stored = [] } = await chrome.storage.session.get<{ [KEY]?: Claim[] }>(KEY);
      const recent = stored.filter(({ at }) => now - at < MEMORY_MS);
      const earlier = recent.filter(isSameEvent);
      for (const { heardBy } of earlier) {
        heardBy.push(by);
      }
      const own =
        earlier.length > 0 ? [] : wanted.map((subject) => ({ heardBy: [by], subject, at: now }));
      await chrome.storage.session.set({ [KEY]: [...recent, ...own] });
      return earlier.length === 0;
    });
  }
}
