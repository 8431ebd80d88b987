/**
 * Retries a download's requests, and pauses all of them during a rate limit or while offline.
 *
 * A download makes many requests at once. If each one retried by itself, they would all keep
 * hitting the limit. They share one pause instead, which the page also shows to the user.
 */
namespace Gangway {
  export class Backoff {
    private static readonly ATTEMPTS = 3;
    private static readonly FIRST_BACKOFF_MS = 300;
    private static readonly MAX_PROBE_DELAY_MS = 30_000;

    pause?: DownloadPause;
    private waiting?: Promise<void>;
    private probing?: Promise<boolean>;

    constructor(
      private readonly host: Host,
      private readonly signal: AbortSignal,
    ) {}

    async run<T>(request: () => Promise<T>): Promise<T> {
      for (let failures = 0; ; ) {
        await this.waitWhilePaused();
        try {
          return await request();
        } catch (error) {
          failures = await this.recover(error, failures);
        }
      }
    }

    async waitWhilePaused(): Promise<void> {
      while (this.waiting) {
        await this.waiting;
      }
      this.signal.throwIfAborted();
    }

    /**
     * Waits until the next attempt, and returns the new number of failures. Rethrows `error` if it
     * should not be retried.
     */
    async recover(error: unknown, failures: number): Promise<number> {
      this.signal.throwIfAborted();
      if (ApiError.is(error, "rate-limited")) {
        const until = Math.max(error.info.until ?? 0, Date.now() + 1000);
        await this.pauseAll(() => this.sleep({ cause: error.info, until }));
        return failures;
      }
      if (ApiError.is(error, "offline", "timeout") && !(await this.isReachable())) {
        await this.pauseAll(() => this.untilReachable());
        return failures;
      }
      if (!ApiError.is(error, "offline", "timeout", "server") || failures + 1 >= Backoff.ATTEMPTS) {
        throw error;
      }
      await Http.pause(Backoff.FIRST_BACKOFF_MS * 2 ** failures, this.signal);
      return failures + 1;
    }

    private pauseAll(wait: () => Promise<void>): Promise<void> {
      this.waiting ??= wait().finally(() => {
        this.waiting = undefined;
        this.pause = undefined;
      });
      return this.waiting;
    }

    private async untilReachable(): Promise<void> {
      const cause = Failures.offline(this.host.host).info;
      let delay = 1000;
      do {
        await this.sleep({ cause, until: navigator.onLine ? Date.now() + delay : undefined });
        delay = Math.min(delay * 2, Backoff.MAX_PROBE_DELAY_MS);
      } while (!(await this.isReachable()));
    }

    /** Polls the clock, because a long timer doesn't advance while the computer sleeps. */
    private async sleep(pause: DownloadPause): Promise<void> {
      const isDue = () => (pause.until ? Date.now() >= pause.until : navigator.onLine);
      this.pause = pause;
      while (!isDue()) {
        await Http.pause(200, this.signal);
      }
    }

    /**
     * Distinguishes a lost connection from one blocked or broken request. Any HTTP response counts.
     */
    private async isReachable(): Promise<boolean> {
      if (!navigator.onLine) {
        return false;
      }
      const init: Http.Init = { method: "HEAD", mode: "no-cors", signal: this.signal };
      this.probing ??= Http.send(`${Places.root(this.host)}/robots.txt`, init)
        .then(
          () => true,
          () => false,
        )
        .finally(() => {
          this.probing = undefined;
        });
      return this.probing;
    }
  }
}
