/** Keeps one event from raising two alerts, since the inbox and the watch can both hear of it. */
namespace Gangway.RecentAlerts {
  type Claim = { by: string; subject: string; at: number };

  const KEY = "recentAlerts";
  /** Longer than the watch's slowest poll and the one that confirms it. */
  const MEMORY_MS = 7 * 60_000;

  export function ofPull(
    repository: string,
    number: number,
    kind: "review" | "checks" | "conflict",
  ) {
    return `${repository}#${number} ${kind}`;
  }

  export function ofBranch(repository: string, branch: string, verdict: Work.Verdict) {
    return `${repository}@${branch} ${verdict}`;
  }

  /** Gives whether `by` may alert: false if another has just done so about any of `subjects`. */
  export function claim(account: AccountSummary, by: string, subjects: string[]): Promise<boolean> {
    const now = Date.now();
    const wanted = subjects.map((subject) => `${Logins.key(account)} ${subject}`.toLowerCase());
    return navigator.locks.request(KEY, async () => {
      const { [KEY]: stored = [] } = await chrome.storage.session.get<{ [KEY]?: Claim[] }>(KEY);
      const recent = stored.filter(({ at }) => now - at < MEMORY_MS);
      const isFree = !recent.some((other) => other.by !== by && wanted.includes(other.subject));
      const own = isFree ? wanted.map((subject) => ({ by, subject, at: now })) : [];
      await chrome.storage.session.set({ [KEY]: [...recent, ...own] });
      return isFree;
    });
  }
}
