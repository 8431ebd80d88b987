namespace Gangway {
  /** Refreshes a feed while the page is visible, waiting twice as long after each failure. */
  export class FeedPoller<T> {
    private static readonly LONGEST_WAIT_MS = 300_000;

    private timer = 0;
    private failures = 0;

    /** `waitAfter` gives the milliseconds until the next refresh, or `null` for none. */
    constructor(
      private readonly feed: Feed<T>,
      private readonly waitAfter: (value: T | undefined) => number | null,
      private readonly signal: AbortSignal,
    ) {}

    start(): void {
      const { feed, signal } = this;
      feed.onChange(() => this.schedule(), signal);
      signal.addEventListener("abort", () => clearTimeout(this.timer));
      document.addEventListener("visibilitychange", () => this.followVisibility(), { signal });
    }

    private schedule(): void {
      const { isLoading, failure, value } = this.feed;
      clearTimeout(this.timer);
      if (isLoading) {
        return;
      }
      this.failures = failure ? this.failures + 1 : 0;
      const wait = this.waitAfter(value);
      if (wait !== null && !document.hidden) {
        const backedOff = Math.min(wait * 2 ** this.failures, FeedPoller.LONGEST_WAIT_MS);
        this.timer = setTimeout(() => this.feed.refresh(), backedOff);
      }
    }

    private followVisibility(): void {
      clearTimeout(this.timer);
      if (!document.hidden && !this.feed.isLoading && this.waitAfter(this.feed.value) !== null) {
        this.feed.refresh();
      }
    }
  }
}
